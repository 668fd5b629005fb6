#include "ui/canvas/ll-node-search.h"

#include "ui/compat/ll-compat.h"

#define MOST_ROWS 30

typedef enum
{
  MATCH_WHOLE,
  MATCH_START,
  MATCH_PART,
  MATCH_NONE,
} Match;

typedef struct
{
  LlDocument *document;
  LlCanvas *canvas;
  GtkWidget *popover, *entry, *list, *count;
  guint nodes[MOST_ROWS]; /* row by row */
  guint n_rows;
} Finder;

/* Without case or accents, so that "zurich" finds Zürich. */
static char *
fold (const char *text)
{
  g_autofree char *lower = NULL;
  g_autofree char *apart = NULL;
  GString *folded;

  if (g_str_is_ascii (text))
    return g_ascii_strdown (text, -1);
  lower = g_utf8_casefold (text, -1);
  apart = g_utf8_normalize (lower, -1, G_NORMALIZE_ALL);
  folded = g_string_new (NULL);
  for (const char *at = apart; at != NULL && *at != '\0'; at = g_utf8_next_char (at))
    if (!g_unichar_ismark (g_utf8_get_char (at)))
      g_string_append_unichar (folded, g_utf8_get_char (at));
  return g_string_free (folded, FALSE);
}

static Match
match_text (const char *text, const char *wanted)
{
  g_autofree char *folded = fold (text);
  const char *found = strstr (folded, wanted);

  if (found == NULL)
    return MATCH_NONE;
  return found > folded ? MATCH_PART : g_str_equal (folded, wanted) ? MATCH_WHOLE : MATCH_START;
}

static Match
match_node (const LlNode *node, const char *wanted)
{
  Match by_name = match_text (ll_node_name (node), wanted);

  return by_name == MATCH_NONE && match_text (node->id, wanted) == MATCH_WHOLE ? MATCH_PART : by_name;
}

static void
add_row (Finder *finder, const LlNetwork *network, guint index)
{
  const LlNode *node = ll_network_node (network, index);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *id =
      g_object_new (GTK_TYPE_LABEL, "label", node->id, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 8,
                    "visible", !g_str_equal (node->id, ll_node_name (node)), NULL);

  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", ll_node_name (node), "xalign", 0.0,
                                               "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END,
                                               "max-width-chars", 24, "single-line-mode", TRUE, NULL));
  gtk_widget_add_css_class (id, "dim-label");
  gtk_box_append (GTK_BOX (box), id);
  gtk_list_box_append (GTK_LIST_BOX (finder->list), box);
  ll_set_accessible_label (gtk_widget_get_parent (box), ll_node_name (node));
  finder->nodes[finder->n_rows++] = index;
}

static void
search (Finder *finder)
{
  const LlNetwork *network = ll_document_get_study (finder->document)->network;
  g_autofree char *wanted = g_strstrip (fold (gtk_editable_get_text (GTK_EDITABLE (finder->entry))));
  g_autofree Match *matches = g_new0 (Match, network->nodes->len + 1);
  g_autofree char *count = NULL;
  GtkListBox *list = GTK_LIST_BOX (finder->list);
  guint n_matches = 0;

  for (; finder->n_rows > 0; finder->n_rows--)
    gtk_list_box_remove (list, GTK_WIDGET (gtk_list_box_get_row_at_index (list, 0)));
  for (guint i = 0; i < network->nodes->len; i++)
    {
      matches[i] = match_node (ll_network_node (network, i), wanted);
      n_matches += matches[i] != MATCH_NONE;
    }
  for (Match match = MATCH_WHOLE; match < MATCH_NONE; match++)
    for (guint i = 0; i < network->nodes->len && finder->n_rows < MOST_ROWS; i++)
      if (matches[i] == match)
        add_row (finder, network, i);
  gtk_list_box_select_row (list, gtk_list_box_get_row_at_index (list, 0));

  count = n_matches == 0 ? g_strdup (_ ("No node has that name"))
                         : g_strdup_printf (_ ("The first %u of %u"), finder->n_rows, n_matches);
  gtk_label_set_text (GTK_LABEL (finder->count), count);
  gtk_widget_set_visible (finder->count, n_matches == 0 || n_matches > finder->n_rows);
}

static void
on_row_activated (Finder *finder, GtkListBoxRow *row)
{
  guint node = finder->nodes[gtk_list_box_row_get_index (row)];

  gtk_popover_popdown (GTK_POPOVER (finder->popover));
  if (node < ll_document_get_study (finder->document)->network->nodes->len)
    ll_canvas_go_to_node (finder->canvas, node);
  gtk_widget_grab_focus (GTK_WIDGET (finder->canvas));
}

static void
on_activate (Finder *finder)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (GTK_LIST_BOX (finder->list));

  if (row != NULL)
    on_row_activated (finder, row);
}

static void
on_stop (Finder *finder)
{
  gtk_popover_popdown (GTK_POPOVER (finder->popover));
  gtk_widget_grab_focus (GTK_WIDGET (finder->canvas));
}

static void
on_shown (Finder *finder)
{
  search (finder);
  gtk_widget_grab_focus (finder->entry);
  gtk_editable_select_region (GTK_EDITABLE (finder->entry), 0, -1);
}

GtkWidget *
ll_node_search_new (LlDocument *document, LlCanvas *canvas)
{
  Finder *finder = g_new (Finder, 1);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);

  *finder = (Finder){
    document, canvas, gtk_popover_new (), gtk_search_entry_new (), gtk_list_box_new (), gtk_label_new (NULL)
  };
  g_object_set_data_full (G_OBJECT (finder->popover), "finder", finder, g_free);
  g_object_set (finder->entry, "placeholder-text", _ ("Name or id"), NULL);
  ll_set_accessible_label (finder->entry, _ ("Name of the node to find"));
  ll_set_accessible_label (finder->list, _ ("Matching nodes"));
  gtk_widget_add_css_class (finder->list, "navigation-sidebar");
  gtk_widget_add_css_class (finder->count, "dim-label");
  gtk_box_append (GTK_BOX (box), finder->entry);
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", finder->list, "hscrollbar-policy",
                                GTK_POLICY_NEVER, "min-content-height", 200, "width-request", 240, NULL));
  gtk_box_append (GTK_BOX (box), finder->count);
  gtk_popover_set_child (GTK_POPOVER (finder->popover), box);

  g_signal_connect_swapped (finder->entry, "changed", G_CALLBACK (search), finder);
  g_signal_connect_swapped (finder->entry, "activate", G_CALLBACK (on_activate), finder);
  g_signal_connect_swapped (finder->entry, "stop-search", G_CALLBACK (on_stop), finder);
  g_signal_connect_swapped (finder->list, "row-activated", G_CALLBACK (on_row_activated), finder);
  g_signal_connect_data (finder->popover, "map", G_CALLBACK (on_shown), finder, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return finder->popover;
}

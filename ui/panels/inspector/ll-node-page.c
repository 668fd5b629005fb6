#include "core/base/ll-limits.h"
#include "ui/panels/inspector/ll-equipment-rows.h"

#include "core/base/ll-direction.h"

/* In pairs, of which a node has both or neither. */
static const struct
{
  LlKey key;
  gsize offset;
} coordinates[] = {
  { { .name = "latitude",
      .label = N_ ("Latitude"),
      .unit = "°",
      .minimum = -90,
      .maximum = 90,
      .help = N_ ("Degrees north; south is negative.") },
    offsetof (LlNode, latitude) },
  { { .name = "longitude",
      .label = N_ ("Longitude"),
      .unit = "°",
      .minimum = -180,
      .maximum = 180,
      .help = N_ ("Degrees east; west is negative.") },
    offsetof (LlNode, longitude) },
  { { .name = "x",
      .label = N_ ("Drawing x"),
      .minimum = -LL_MAX_COORDINATE,
      .maximum = LL_MAX_COORDINATE,
      .help = N_ ("Rightwards in the drawing. It implies no length.") },
    offsetof (LlNode, x) },
  { { .name = "y",
      .label = N_ ("Drawing y"),
      .minimum = -LL_MAX_COORDINATE,
      .maximum = LL_MAX_COORDINATE,
      .help = N_ ("Downwards in the drawing. It implies no length.") },
    offsetof (LlNode, y) },
};

typedef struct
{
  LlPage page;
  GtkLabel *id, *links_heading;
  LlField *label, *fields[G_N_ELEMENTS (coordinates)];
  LlEquipmentRows equipment;
  GtkWidget *link_list;
  GtkStringList *link_texts;
  GArray *links; /* the positions of those in the list */
} NodePage;

static guint
selected_node (NodePage *self)
{
  return g_array_index (ll_document_get_selected_nodes (self->page.document), guint, 0);
}

static gboolean
apply_label (gpointer data, LlField *field, const char *text, GError **error)
{
  NodePage *self = data;
  LlStudy *edited = ll_study_copy (ll_page_study (self));
  LlNode *node = ll_network_node (edited->network, selected_node (self));

  g_free (node->label);
  node->label = ll_text_is_blank (text) ? NULL : g_strstrip (g_strdup (text));
  ll_document_commit (self->page.document, edited, _ ("Rename Node"));
  return TRUE;
}

/* Emptying one of a pair removes both; a new pair waits for its second number. */
static gboolean
apply_coordinate (gpointer data, LlField *field, const char *text, GError **error)
{
  NodePage *self = data;
  guint first = field == self->fields[0] || field == self->fields[1] ? 0 : 2;
  double values[2] = { NAN, NAN };

  for (guint i = 0; i < 2 && !ll_text_is_blank (text); i++)
    {
      const LlKey *key = &coordinates[first + i].key;
      const char *typed = ll_field_get_text (self->fields[first + i]);

      if (ll_text_is_blank (typed))
        return ll_bad_input (error, _ ("%s is needed too."), _ (key->label));
      if (!ll_local_parse (key, typed, &values[i], error))
        return FALSE;
    }

  LlStudy *edited = ll_study_copy (ll_page_study (self));
  for (guint i = 0; i < 2; i++)
    G_STRUCT_MEMBER (double, ll_network_node (edited->network, selected_node (self)),
                     coordinates[first + i].offset) = values[i];
  ll_document_commit (self->page.document, edited, _ ("Move Node"));
  ll_fields_revert (self->fields[first]);
  ll_fields_revert (self->fields[first + 1]);
  return TRUE;
}

static void
on_link_picked (gpointer data, guint position)
{
  NodePage *self = data;
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (guint));

  g_array_append_val (links, g_array_index (self->links, guint, position));
  ll_document_select (self->page.document, NULL, links);
}

static void
show_links (NodePage *self, const LlNetwork *network, guint node)
{
  g_autoptr (GPtrArray) texts = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  g_array_set_size (self->links, 0);
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);
      gboolean outward = link->source == node;

      if (!outward && link->target != node)
        continue;
      g_array_append_val (self->links, i);
      g_ptr_array_add (texts,
                       ll_keep_left_to_right (g_strdup_printf (
                           "%s %s",
                           !link->directed ? "↔"
                           : outward       ? "→"
                                           : "←",
                           ll_node_name (ll_network_node (network, outward ? link->target : link->source)))));
    }
  ll_string_list_replace (self->link_texts, (const char *const *) texts->pdata);

  g_autofree char *heading =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u link", "%u links", texts->len), texts->len);
  gtk_label_set_text (self->links_heading, heading);
  gtk_widget_set_visible (self->link_list, texts->len > 0);
}

static void
refresh (LlPage *page)
{
  NodePage *self = (NodePage *) page;
  const LlNetwork *network = ll_page_study (self)->network;
  const LlNode *node = ll_network_node (network, selected_node (self));

  gtk_label_set_text (self->id, node->id);
  ll_field_set_placeholder (self->label, node->id);
  ll_field_show (self->label, node->label);
  for (guint i = 0; i < G_N_ELEMENTS (coordinates); i++)
    ll_field_show_number (self->fields[i], G_STRUCT_MEMBER (double, node, coordinates[i].offset));
  /* On a map, the drawing position has no effect. */
  for (guint i = 2; i < G_N_ELEMENTS (coordinates); i++)
    gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->fields[i])), isnan (node->latitude));
  ll_equipment_rows_refresh (&self->equipment);
  show_links (self, network, selected_node (self));
}

static void
free_page (gpointer data)
{
  g_array_unref (((NodePage *) data)->links);
  g_free (data);
}

LlPage *
ll_node_page_new (LlDocument *document)
{
  NodePage *self = ll_page_new (sizeof (NodePage), document, _ ("Node"), free_page);
  GtkBox *box = self->page.box;

  self->page.refresh = refresh;
  self->label = ll_field_add_row (box, _ ("Label"), apply_label, self);
  gtk_editable_set_alignment (self->label, 0);
  ll_form_set_help (self->label, _ ("The node's label. Without one it goes by its id."));
  self->id = ll_page_add_fact (box, _ ("Id"));
  ll_equipment_rows_add (&self->equipment, &self->page);
  for (guint i = 0; i < G_N_ELEMENTS (coordinates); i++)
    {
      g_autofree char *title = ll_key_title (&coordinates[i].key);

      self->fields[i] = ll_field_add_row (box, title, apply_coordinate, self);
      gtk_widget_set_size_request (GTK_WIDGET (self->fields[i]), 104, -1);
      ll_field_set_placeholder (self->fields[i], _ ("None"));
      ll_form_set_help (self->fields[i], _ (coordinates[i].key.help));
    }
  self->links = g_array_new (FALSE, FALSE, sizeof (guint));
  self->links_heading = ll_form_add_heading (box, "");
  self->link_texts = gtk_string_list_new (NULL);
  self->link_list = ll_pick_list_new (_ ("Links of this node"), self->link_texts, on_link_picked, self);
  gtk_box_append (box, self->link_list);
  return &self->page;
}

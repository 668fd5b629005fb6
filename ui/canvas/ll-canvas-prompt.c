/* An entry on the canvas, at the thing that it changes. Enter or a click elsewhere keeps the text, and Escape
 * drops it. */
#include "ui/canvas/ll-canvas-private.h"

#include "core/base/ll-limits.h"
#include "ui/panels/parts/ll-local-number.h"

/* Returns why @text will not do, or else applies it and returns NULL. */
typedef char *(*ApplyFunc) (LlCanvas *canvas, guint index, const char *text);

typedef struct
{
  LlCanvas *canvas;
  ApplyFunc apply;
  guint index;
  LlNetwork *network; /* that the index is of */
  GtkWidget *popover, *entry, *problem;
  gboolean done;
} Prompt;

static void
prompt_free (gpointer data)
{
  ll_network_unref (((Prompt *) data)->network);
  g_free (data);
}

static char *
try_text (Prompt *prompt)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (prompt->entry))));
  char *problem;

  if (prompt->done || !ll_network_equal (prompt->network, prompt->canvas->map->network))
    return NULL;
  prompt->done = TRUE;
  problem = prompt->apply (prompt->canvas, prompt->index, text);
  prompt->done = problem == NULL;
  return problem;
}

static void
on_activate (Prompt *prompt)
{
  g_autofree char *problem = try_text (prompt);

  if (problem == NULL)
    {
      gtk_popover_popdown (GTK_POPOVER (prompt->popover));
      return;
    }
  gtk_label_set_text (GTK_LABEL (prompt->problem), problem);
  gtk_widget_set_visible (prompt->problem, TRUE);
  gtk_widget_add_css_class (prompt->entry, "error");
}

static void
on_closed (Prompt *prompt)
{
  g_autofree char *problem = NULL;

  /* It is also closed when it is replaced, or when the window goes. */
  if (prompt->canvas->popover != prompt->popover || !gtk_widget_get_mapped (GTK_WIDGET (prompt->canvas)))
    return;
  problem = try_text (prompt);
  prompt->done = TRUE;
  if (problem != NULL)
    ll_document_tell (prompt->canvas->document, problem);
  gtk_widget_grab_focus (GTK_WIDGET (prompt->canvas));
}

static gboolean
on_key (GtkEventControllerKey *keys, guint key, guint code, GdkModifierType state, Prompt *prompt)
{
  if (key != GDK_KEY_Escape)
    return FALSE;
  prompt->done = TRUE;
  gtk_popover_popdown (GTK_POPOVER (prompt->popover));
  return TRUE;
}

static GtkEditable *
show_prompt (LlCanvas *self, LlHit hit, const char *title, const char *text, ApplyFunc apply)
{
  Prompt *prompt = g_new (Prompt, 1);
  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6),
            *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkEventController *keys = gtk_event_controller_key_new ();

  *prompt =
      (Prompt){ self,
                apply,
                hit.index,
                ll_network_ref (self->map->network),
                gtk_popover_new (),
                gtk_entry_new (),
                g_object_new (GTK_TYPE_LABEL, "visible", FALSE, "wrap", TRUE, "max-width-chars", 28, NULL) };
  g_object_set_data_full (G_OBJECT (prompt->popover), "prompt", prompt, prompt_free);
  gtk_editable_set_text (GTK_EDITABLE (prompt->entry), text);
  ll_set_accessible_label (prompt->entry, title);
  gtk_widget_add_css_class (prompt->problem, "error");
  gtk_box_append (GTK_BOX (row), gtk_label_new (title));
  gtk_box_append (GTK_BOX (row), prompt->entry);
  gtk_box_append (GTK_BOX (column), row);
  gtk_box_append (GTK_BOX (column), prompt->problem);
  gtk_popover_set_child (GTK_POPOVER (prompt->popover), column);

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect (keys, "key-pressed", G_CALLBACK (on_key), prompt);
  gtk_widget_add_controller (prompt->popover, keys);
  g_signal_connect_swapped (prompt->entry, "activate", G_CALLBACK (on_activate), prompt);
  g_signal_connect_swapped (prompt->popover, "closed", G_CALLBACK (on_closed), prompt);
  ll_canvas_reveal (self, ll_canvas_hit_point (self, hit));
  ll_canvas_show_popover (self, prompt->popover, ll_canvas_hit_point (self, hit));
  gtk_widget_grab_focus (prompt->entry);
  return GTK_EDITABLE (prompt->entry);
}

/* An empty name gives the node its id again. */
static char *
apply_name (LlCanvas *self, guint index, const char *text)
{
  const LlNode *old = ll_network_node (self->map->network, index);
  LlStudy *study;
  LlNode *node;

  if (g_str_equal (text[0] != '\0' ? text : old->id, ll_node_name (old)))
    return NULL;
  study = ll_canvas_begin_edit (self);
  node = ll_network_node (study->network, index);
  g_free (node->label);
  node->label = text[0] != '\0' ? g_strdup (text) : NULL;
  ll_document_commit (self->document, study, _ ("Rename Node"));
  return NULL;
}

void
ll_canvas_prompt_name (LlCanvas *self, guint node)
{
  show_prompt (self, (LlHit){ LL_HIT_NODE, node }, _ ("Name"),
               ll_node_name (ll_network_node (self->map->network, node)), apply_name);
}

static char *
apply_fibres (LlCanvas *self, guint index, const char *text)
{
  guint64 fibres;

  if (text[0] == '\0')
    return NULL;
  if (!g_ascii_string_to_unsigned (text, 10, 1, LL_MAX_FIBRES, &fibres, NULL))
    return g_strdup_printf (_ ("Fibres must be a whole number from 1 to %u, not “%s”."), LL_MAX_FIBRES, text);
  ll_canvas_set_fibres (self, 0, (int) fibres);
  return NULL;
}

/* The entry starts empty if the selected links differ. */
void
ll_canvas_prompt_fibres (LlCanvas *self)
{
  const GArray *links = ll_document_get_selected_links (self->document);
  LlHit hit = { LL_HIT_LINK, g_array_index (links, guint, 0) };
  guint fibres = ll_network_link (self->map->network, hit.index)->fibres;
  g_autofree char *text = g_strdup_printf ("%u", fibres);

  for (guint i = 0; i < links->len; i++)
    if (ll_network_link (self->map->network, g_array_index (links, guint, i))->fibres != fibres)
      text[0] = '\0';
  show_prompt (self, self->cursor.kind == LL_HIT_LINK ? self->cursor : hit, _ ("Fibres"), text, apply_fibres);
}

static const LlKey length_key = {
  .name = "length", .label = N_ ("Length"), .unit = N_ ("km"), .maximum = LL_MAX_LENGTH_KM
};

/* The first selected link; or the last, if the Link tool has just drawn it to a new node, which is then
 * selected. */
static guint
find_measured_link (LlCanvas *self)
{
  const GArray *links = ll_document_get_selected_links (self->document);
  guint last = self->map->network->links->len - 1;

  if (links->len > 0)
    return g_array_index (links, guint, 0);
  return self->tool->type == &ll_link_tool && last != LL_NONE
                 && ll_network_link (self->map->network, last)->target == self->map->network->nodes->len - 1
                 && self->map->nodes[self->map->network->nodes->len - 1].selected
             ? last
             : LL_NONE;
}

gboolean
ll_canvas_takes_length (LlCanvas *self)
{
  return find_measured_link (self) < self->map->network->links->len;
}

/* The stated length, if the selected links agree on it. */
static LlNumberText
common_length (LlCanvas *self, guint index)
{
  const GArray *links = ll_document_get_selected_links (self->document);
  double length = ll_network_link (self->map->network, index)->length_km;

  for (guint i = 0; i < links->len; i++)
    if (ll_network_link (self->map->network, g_array_index (links, guint, i))->length_km != length)
      length = NAN;
  return ll_local_number (length);
}

/* Emptying the entry takes the stated length away. */
static char *
apply_length (LlCanvas *self, guint index, const char *text)
{
  const GArray *links = ll_document_get_selected_links (self->document);
  g_autoptr (GError) error = NULL;
  double length = NAN;

  if (g_str_equal (text, common_length (self, index).text))
    return NULL;
  if (text[0] != '\0' && !ll_local_parse (&length_key, text, &length, &error))
    return g_strdup (error->message);

  LlStudy *study = ll_canvas_begin_edit (self);

  ll_network_link (study->network, index)->length_km = length;
  for (guint i = 0; i < links->len; i++)
    ll_network_link (study->network, g_array_index (links, guint, i))->length_km = length;
  ll_document_commit (self->document, study, _ ("Change Length"));
  return NULL;
}

void
ll_canvas_prompt_length (LlCanvas *self, const char *typed)
{
  g_autofree char *title = ll_key_title (&length_key);
  LlHit hit = { LL_HIT_LINK, find_measured_link (self) };
  LlNumberText present = common_length (self, hit.index);
  GtkEditable *entry = show_prompt (self, hit, title, typed != NULL ? typed : present.text, apply_length);

  if (typed != NULL)
    gtk_editable_set_position (entry, -1);
}

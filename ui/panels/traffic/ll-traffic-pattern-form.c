/* The form for a pattern of traffic. */
#include "ui/panels/parts/ll-field.h"
#include "ui/panels/traffic/ll-traffic-view-private.h"

#define FORM_WIDTH 300 /* px */

static const LlKey power_key = { .name = "power",
                                 .label = N_ ("Power of distance"),
                                 .maximum = LL_MAX_DISTANCE_POWER };
static const LlKey share_key = { .name = "share", .label = N_ ("Its share"), .unit = "%", .maximum = 100 };

typedef struct
{
  LlTrafficView *view;
  LlNetwork *network; /* whose nodes the chooser lists */
  GtkBox *box;
  GtkWidget *button, *node;
  GtkLabel *explanation, *error;

  GtkWidget *kind, *gravity, *hot_spot;
  LlField *power, *share;
} Form;

static void
free_form (gpointer data)
{
  Form *form = data;

  g_clear_pointer (&form->network, ll_network_unref);
  g_free (form);
}

static guint
chosen (GtkWidget *chooser)
{
  return gtk_drop_down_get_selected (GTK_DROP_DOWN (chooser));
}

/* When the form opens. A selected node is offered first. */
static void
list_nodes (Form *form)
{
  const LlNetwork *network = ll_document_get_study (form->view->document)->network;
  const GArray *selected = ll_document_get_selected_nodes (form->view->document);
  gboolean same = form->network != NULL && ll_networks_have_same_nodes (form->network, network);
  guint node = selected->len > 0 ? g_array_index (selected, guint, 0) : same ? chosen (form->node) : 0;
  g_autofree const char **names = g_new0 (const char *, network->nodes->len + 1);

  g_clear_pointer (&form->network, ll_network_unref);
  form->network = ll_network_ref (network);
  for (guint i = 0; i < network->nodes->len; i++)
    names[i] = ll_node_name (ll_network_node (network, i));
  ll_chooser_set_options (form->node, names);
  ll_chooser_show (form->node, node);
  ll_note_set (form->error, NULL);
}

static LlField *
add_number (Form *form, GtkBox *box, const LlKey *key, double value, GCallback confirm)
{
  g_autofree char *title = ll_key_title (key);
  LlField *field = ll_field_add_row (box, title, NULL, NULL);

  ll_field_show_number (field, value);
  g_signal_connect_swapped (field, "activate", confirm, form);
  return field;
}

static gboolean
read_number (Form *form, LlField *field, const LlKey *key, double *value)
{
  g_autoptr (GError) error = NULL;

  ll_local_parse (key, ll_field_get_text (field), value, &error);
  ll_note_set (form->error, error != NULL ? error->message : NULL);
  return error == NULL;
}

static void
apply_pattern (Form *form)
{
  LlPattern pattern = { .kind = chosen (form->kind), .hot_node = chosen (form->node) };

  if (pattern.kind == LL_PATTERN_GRAVITY
      && !read_number (form, form->power, &power_key, &pattern.distance_power))
    return;
  if (pattern.kind == LL_PATTERN_HOT_SPOT && !read_number (form, form->share, &share_key, &pattern.hot_share))
    return;
  pattern.hot_share /= 100;
  ll_traffic_editor_apply_pattern (form->view->editor, form->network, &pattern);
  gtk_menu_button_popdown (GTK_MENU_BUTTON (form->button));
}

static void
show_pattern (gpointer data, guint kind)
{
  static const char *const assumptions[] = {
    [LL_PATTERN_UNIFORM] =
        N_ ("Assumes that every ordered pair of nodes with a path offers the same traffic."),
    [LL_PATTERN_GRAVITY] =
        N_ ("Assumes that a node with more neighbours is a bigger place. A pair's traffic is the product of "
            "its nodes' numbers of neighbours, over a power of its route's length: in km if every link has "
            "one, else in hops. A power of 0 ignores distance."),
    [LL_PATTERN_HOT_SPOT] =
        N_ ("Assumes that a share of all traffic goes to or comes from one node, evenly, and that the other "
            "pairs share the rest evenly."),
  };
  Form *form = data;
  g_autofree char *text = g_strconcat (_ (assumptions[kind]), "\n\n",
                                       _ ("It replaces the demands. The load and pinned routes stay."), NULL);

  ll_note_set (form->explanation, text);
  ll_note_set (form->error, NULL);
  gtk_widget_set_visible (form->gravity, kind == LL_PATTERN_GRAVITY);
  gtk_widget_set_visible (form->hot_spot, kind == LL_PATTERN_HOT_SPOT);
}

GtkWidget *
ll_traffic_view_add_pattern_button (LlTrafficView *self, GtkBox *box)
{
  const char *const kinds[] = { _ ("Uniform"), _ ("Gravity"), _ ("Hot spot"), NULL };
  Form *form = g_new0 (Form, 1);
  GtkBox *gravity = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
  GtkBox *hot_spot = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  form->view = self;
  form->box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 6));
  gtk_widget_set_size_request (GTK_WIDGET (form->box), FORM_WIDTH, -1);
  g_object_set_data_full (G_OBJECT (form->box), "ll-form", form, free_form);
  form->kind = ll_chooser_new (_ ("Kind of pattern"), show_pattern, form);
  ll_chooser_set_options (form->kind, kinds);
  form->power = add_number (form, gravity, &power_key, 1, G_CALLBACK (apply_pattern));
  form->node = ll_chooser_new (_ ("Node"), NULL, NULL);
  ll_chooser_enable_search (form->node);
  ll_form_add_row (hot_spot, _ ("Node"), form->node);
  gtk_widget_set_size_request (form->node, FORM_WIDTH * 2 / 3, -1);
  form->share = add_number (form, hot_spot, &share_key, 50, G_CALLBACK (apply_pattern));
  form->gravity = GTK_WIDGET (gravity);
  form->hot_spot = GTK_WIDGET (hot_spot);
  gtk_box_append (form->box, form->kind);
  gtk_box_append (form->box, form->gravity);
  gtk_box_append (form->box, form->hot_spot);
  form->explanation = ll_form_add_note (form->box, "dim-label");
  form->error = ll_form_add_note (form->box, "error");
  gtk_widget_add_css_class (
      ll_form_add_button (form->box, _ ("Apply Pattern"), G_CALLBACK (apply_pattern), form),
      "suggested-action");
  show_pattern (form, LL_PATTERN_UNIFORM);

  /* A popover measures for more width than it gives, which would cut off a wrapped line. */
  GtkWidget *clamp = g_object_new (ADW_TYPE_CLAMP, "maximum-size", FORM_WIDTH, "child", form->box, NULL);
  form->button = ll_form_add_popover_button (box, NULL, _ ("Pattern"), clamp);
  g_signal_connect_swapped (gtk_menu_button_get_popover (GTK_MENU_BUTTON (form->button)), "show",
                            G_CALLBACK (list_nodes), form);
  return form->button;
}

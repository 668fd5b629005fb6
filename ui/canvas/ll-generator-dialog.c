#include "ui/canvas/ll-generator-dialog.h"

#include "core/layout/ll-generate.h"
#include "ui/compat/ll-compat.h"
#include "ui/figure/map/ll-map.h"

#define MOST_PREVIEWED_NODES 2000

typedef enum
{
  FIELD_NODES,
  FIELD_ROWS,
  FIELD_COLUMNS,
  FIELD_DEGREE,
  FIELD_SEED,
  FIELD_LENGTH,
  N_FIELDS,
} Field;

#define ONLY(shape) (1u << (shape))

static const struct
{
  const char *name, *title, *subtitle;
  double minimum, maximum, step, value;
  guint digits;
  guint shapes; /* that have it */
} fields[N_FIELDS] = {
  { "nodes", N_ ("Nodes"), NULL, 2, LL_MAX_GENERATED_NODES, 1, 12, 0, ~ONLY (LL_SHAPE_GRID) },
  { "rows", N_ ("Rows"), NULL, 1, LL_MAX_GENERATED_NODES, 1, 3, 0, ONLY (LL_SHAPE_GRID) },
  { "columns", N_ ("Columns"), NULL, 1, LL_MAX_GENERATED_NODES, 1, 4, 0, ONLY (LL_SHAPE_GRID) },
  { "degree", N_ ("Links at a node"), N_ ("On average"), 2, LL_MAX_MESH_DEGREE, 0.1, 3, 1,
    ONLY (LL_SHAPE_MESH) },
  { "seed", N_ ("Seed"), N_ ("One seed gives one mesh"), 0, 999999, 1, 1, 0, ONLY (LL_SHAPE_MESH) },
  { "length", N_ ("Link length (km)"), N_ ("On average; 0 states none"), 0, 100000, 10, 0, 1, ~0u },
};

typedef struct
{
  GtkWidget *window, *asker;
  LlGeneratedFunc generated;
  GtkWidget *shape, *rows[N_FIELDS], *spins[N_FIELDS], *preview, *summary, *accept;
  LlMap *map; /* of the preview, or NULL */
} Dialog;

static void
dialog_free (gpointer data)
{
  Dialog *dialog = data;

  g_clear_weak_pointer (&dialog->asker);
  g_clear_pointer (&dialog->map, ll_map_free);
  g_free (dialog);
}

static double
value_of (const Dialog *dialog, Field field)
{
  return gtk_spin_button_get_value (GTK_SPIN_BUTTON (dialog->spins[field]));
}

static LlRecipe
read_recipe (const Dialog *dialog)
{
  return (LlRecipe){
    .shape = adw_combo_row_get_selected (ADW_COMBO_ROW (dialog->shape)),
    .n_nodes = (guint) lround (value_of (dialog, FIELD_NODES)),
    .rows = (guint) lround (value_of (dialog, FIELD_ROWS)),
    .columns = (guint) lround (value_of (dialog, FIELD_COLUMNS)),
    .degree = rint (10 * value_of (dialog, FIELD_DEGREE)) / 10,
    .seed = (guint64) lround (value_of (dialog, FIELD_SEED)),
    .length_km = rint (10 * value_of (dialog, FIELD_LENGTH)) / 10,
  };
}

static void
draw_preview (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const Dialog *dialog = data;
  const LlTheme *theme = ll_current_theme ();
  LlViewport viewport = { width, height };

  ll_set_colour (cr, theme->background, 1);
  cairo_paint (cr);
  if (dialog->map == NULL)
    return;
  ll_map_fit (dialog->map, &viewport);
  ll_map_draw (dialog->map, cr, &viewport, theme, LL_MAP_WHOLE);
}

static LlMap *
preview_map (const LlRecipe *recipe)
{
  g_autoptr (LlStudy) study = ll_study_new ();

  ll_network_unref (study->network);
  study->network = ll_generate (recipe, NULL);
  return ll_map_new (study, NULL);
}

static char *
describe_size (guint n_nodes, guint n_links)
{
  g_autofree char *nodes =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u node", "%u nodes", n_nodes), n_nodes);
  g_autofree char *links =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u link", "%u links", n_links), n_links);

  return g_strjoin (", ", nodes, links, n_nodes > MOST_PREVIEWED_NODES ? _ ("too many to preview") : NULL,
                    NULL);
}

static void
update (Dialog *dialog)
{
  LlRecipe recipe = read_recipe (dialog);
  g_autoptr (GError) error = NULL;
  guint n_nodes = 0, n_links = 0;
  gboolean valid = ll_recipe_check (&recipe, &n_nodes, &n_links, &error);
  g_autofree char *summary = valid ? describe_size (n_nodes, n_links) : g_strdup (error->message);

  for (Field field = 0; field < N_FIELDS; field++)
    gtk_widget_set_visible (dialog->rows[field], (fields[field].shapes & ONLY (recipe.shape)) != 0);
  gtk_label_set_text (GTK_LABEL (dialog->summary), summary);
  gtk_widget_set_css_classes (dialog->summary, (const char *[]){ valid ? "dim-label" : "error", NULL });
  gtk_widget_set_sensitive (dialog->accept, valid);
  g_clear_pointer (&dialog->map, ll_map_free);
  if (valid && n_nodes <= MOST_PREVIEWED_NODES)
    dialog->map = preview_map (&recipe);
  gtk_widget_queue_draw (dialog->preview);
}

static void
accept_recipe (Dialog *dialog)
{
  LlRecipe recipe;
  LlNetwork *network;

  for (Field field = 0; field < N_FIELDS; field++)
    gtk_spin_button_update (GTK_SPIN_BUTTON (dialog->spins[field]));
  recipe = read_recipe (dialog);
  network = dialog->asker != NULL ? ll_generate (&recipe, NULL) : NULL;
  if (network == NULL)
    return;
  dialog->generated (dialog->asker, network);
  gtk_window_destroy (GTK_WINDOW (dialog->window));
}

static GtkWidget *
new_field_row (Dialog *dialog, Field field)
{
  GtkWidget *row = adw_action_row_new ();
  GtkWidget *spin =
      gtk_spin_button_new_with_range (fields[field].minimum, fields[field].maximum, fields[field].step);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), _ (fields[field].title));
  if (fields[field].subtitle != NULL)
    adw_action_row_set_subtitle (ADW_ACTION_ROW (row), _ (fields[field].subtitle));
  g_object_set (spin, "name", fields[field].name, "digits", fields[field].digits, "value",
                fields[field].value, "valign", GTK_ALIGN_CENTER, "width-chars", 7, NULL);
  ll_set_accessible_label (spin, _ (fields[field].title));
  gtk_widget_set_focusable (row, FALSE);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), spin);
  g_signal_connect_swapped (spin, "value-changed", G_CALLBACK (update), dialog);
  g_signal_connect_data (gtk_editable_get_delegate (GTK_EDITABLE (spin)), "activate",
                         G_CALLBACK (accept_recipe), dialog, NULL, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  dialog->spins[field] = spin;
  return row;
}

static GtkWidget *
new_form (Dialog *dialog, gboolean replaces)
{
  /* In the order of LlShape. */
  const char *names[] = { _ ("Line"), _ ("Ring"), _ ("Star"), _ ("Grid"), _ ("Random mesh"), NULL };
  g_autoptr (GtkStringList) shapes = gtk_string_list_new (names);
  GtkWidget *group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "width-request", 380, "hexpand", FALSE, NULL);

  if (replaces)
    adw_preferences_group_set_description (
        ADW_PREFERENCES_GROUP (group),
        _ ("This replaces the network and its traffic. Undo brings them back."));
  dialog->shape = g_object_new (ADW_TYPE_COMBO_ROW, "title", _ ("Shape"), "model", shapes, NULL);
  adw_combo_row_set_selected (ADW_COMBO_ROW (dialog->shape), LL_SHAPE_RING);
  adw_preferences_group_add (ADW_PREFERENCES_GROUP (group), dialog->shape);
  for (Field field = 0; field < N_FIELDS; field++)
    {
      dialog->rows[field] = new_field_row (dialog, field);
      adw_preferences_group_add (ADW_PREFERENCES_GROUP (group), dialog->rows[field]);
    }
  g_signal_connect_swapped (dialog->shape, "notify::selected", G_CALLBACK (update), dialog);
  return group;
}

static GtkWidget *
new_preview (Dialog *dialog)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 8);

  dialog->preview =
      g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", 320, "content-height", 290, "hexpand", TRUE,
                    "vexpand", TRUE, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
  ll_set_accessible_label (dialog->preview, _ ("Preview"));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (dialog->preview), draw_preview, dialog, NULL);
  dialog->summary = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 36, NULL);
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_FRAME, "child", dialog->preview, NULL));
  gtk_box_append (GTK_BOX (box), dialog->summary);
  return box;
}

static GtkWidget *
new_header (Dialog *dialog)
{
  GtkWidget *header = g_object_new (ADW_TYPE_HEADER_BAR, "show-start-title-buttons", FALSE,
                                    "show-end-title-buttons", FALSE, NULL);
  GtkWidget *cancel = gtk_button_new_with_mnemonic (_ ("_Cancel"));

  gtk_actionable_set_action_name (GTK_ACTIONABLE (cancel), "window.close");
  dialog->accept = gtk_button_new_with_mnemonic (_ ("_Generate"));
  gtk_widget_set_name (dialog->accept, "generate");
  gtk_widget_add_css_class (dialog->accept, "suggested-action");
  g_signal_connect_swapped (dialog->accept, "clicked", G_CALLBACK (accept_recipe), dialog);
  adw_header_bar_pack_start (ADW_HEADER_BAR (header), cancel);
  adw_header_bar_pack_end (ADW_HEADER_BAR (header), dialog->accept);
  return header;
}

void
ll_generator_dialog_show (GtkWidget *asker, gboolean replaces, LlGeneratedFunc generated)
{
  Dialog *dialog = g_new0 (Dialog, 1);
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *body = g_object_new (GTK_TYPE_BOX, "spacing", 18, "margin-start", 18, "margin-end", 18,
                                  "margin-top", 18, "margin-bottom", 12, NULL);
  GtkEventController *shortcuts = gtk_shortcut_controller_new ();

  g_set_weak_pointer (&dialog->asker, asker);
  dialog->generated = generated;
  gtk_box_append (GTK_BOX (body), new_form (dialog, replaces));
  gtk_box_append (GTK_BOX (body), new_preview (dialog));
  gtk_box_append (GTK_BOX (content), new_header (dialog));
  gtk_box_append (GTK_BOX (content), body);
  dialog->window =
      g_object_new (ADW_TYPE_WINDOW, "title", _ ("Generate a Network"), "content", content, "modal", TRUE,
                    "transient-for", gtk_widget_get_root (asker), "destroy-with-parent", TRUE, "resizable",
                    FALSE, "default-widget", dialog->accept, NULL);
  g_object_set_data_full (G_OBJECT (dialog->window), "dialog", dialog, dialog_free);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (shortcuts),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0), gtk_named_action_new ("window.close")));
  gtk_widget_add_controller (dialog->window, shortcuts);
  update (dialog);
  gtk_window_set_focus (GTK_WINDOW (dialog->window), dialog->shape);
  gtk_window_present (GTK_WINDOW (dialog->window));
}

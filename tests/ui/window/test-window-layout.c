/* Every model's pages and table editors fit a small screen, and Tab reaches each of their controls. The build
 * runs this in English and in German. */
#include "core/formats/ll-examples.h"
#include "tests/support/ll-widget-test.h"
#include "tests/ui/window/ll-plan-pages.h"
#include "ui/canvas/ll-canvas.h"
#include "ui/panels/parts/ll-sheet.h"
#include "ui/panels/tables/ll-table-window.h"
#include "ui/results/ll-chart-area.h"

#define SCREEN_WIDTH 1024
#define HALF_SCREEN_WIDTH 960
#define SCREEN_HEIGHT 700
#define LEAST_STATUS_WIDTH 120
#define MOST_TAB_STOPS 100

static void
assert_fits (gpointer window, const char *name)
{
  int width, height;

  gtk_widget_measure (window, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
  gtk_widget_measure (window, GTK_ORIENTATION_VERTICAL, MAX (width, SCREEN_WIDTH), &height, NULL, NULL, NULL);
  g_test_message ("%s needs %d x %d", name, width, height);
  if (width > (LL_IS_WINDOW (window) ? HALF_SCREEN_WIDTH : SCREEN_WIDTH) || height > SCREEN_HEIGHT)
    g_test_fail_printf ("%s needs %d x %d", name, width, height);
}

static gboolean
is_control (GtkWidget *widget)
{
  return GTK_IS_BUTTON (widget) || GTK_IS_CHECK_BUTTON (widget) || GTK_IS_SWITCH (widget)
         || ADW_IS_COMBO_ROW (widget) || GTK_IS_EDITABLE (widget) || GTK_IS_COLUMN_VIEW (widget)
         || GTK_IS_LIST_VIEW (widget) || LL_IS_CANVAS (widget) || LL_IS_SHEET (widget)
         || LL_IS_CHART_AREA (widget);
}

static gboolean
was_visited (GtkWidget *control, const GPtrArray *stops)
{
  for (guint i = 0; i < stops->len; i++)
    if (stops->pdata[i] == control || gtk_widget_is_ancestor (stops->pdata[i], control))
      return TRUE;
  return FALSE;
}

static void
check_visited (GtkWidget *widget, const GPtrArray *stops, const char *name)
{
  if (!gtk_widget_get_mapped (widget) || !gtk_widget_is_sensitive (widget) || GTK_IS_WINDOW_CONTROLS (widget))
    return;

  /* Tab stops once in a switcher, and the arrows do the rest. */
  if (is_control (widget) || GTK_IS_STACK_SWITCHER (widget) || ADW_IS_VIEW_SWITCHER (widget))
    {
      if (!was_visited (widget, stops))
        g_test_fail_printf ("%s: Tab misses %s (%s)", name, gtk_widget_get_name (widget),
                            gtk_widget_get_tooltip_text (widget));
      return;
    }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    check_visited (child, stops, name);
}

static void
assert_tab_goes_round (gpointer window, const char *name)
{
  g_autoptr (GPtrArray) stops = g_ptr_array_new_with_free_func (g_object_unref);

  gtk_window_set_focus (window, NULL);
  do
    {
      g_signal_emit_by_name (window, "move-focus", GTK_DIR_TAB_FORWARD);
      g_assert_cmpuint (stops->len, <, MOST_TAB_STOPS);
      if (gtk_window_get_focus (window) != NULL)
        g_ptr_array_add (stops, g_object_ref (gtk_window_get_focus (window)));
    }
  while (stops->len < 2 || stops->pdata[stops->len - 1] != stops->pdata[0]);
  g_test_message ("%s has %u stops", name, stops->len - 1);
  check_visited (window, stops, name);
  gtk_window_set_focus (window, NULL);
}

static void
check (gpointer window, const char *subject, const char *page)
{
  g_autofree char *name = g_strdup_printf ("%s-%s", subject, page);

  ll_wait_until (gtk_widget_get_width (window) > 0);
  ll_widget_test_wait_for_frame (window);
  ll_widget_test_wait_for_frame (window);
  ll_widget_test_screenshot (name);
  assert_fits (window, name);
  assert_tab_goes_round (window, name);
}

static void
check_table_editors (LlWindowFixture *fixture, const LlModel *model)
{
  for (const LlKey *key = model->keys; key->name != NULL; key++)
    if (key->kind != LL_KEY_NUMBER && key->kind != LL_KEY_CHOICE)
      {
        GtkWindow *editor = ll_table_window_new (GTK_WIDGET (fixture->window), fixture->document, key);

        gtk_window_present (editor);
        check (editor, model->name, key->name);
        gtk_window_destroy (editor);
      }
}

static void
check_network_pages (LlWindowFixture *fixture, const LlModel *model)
{
  g_autoptr (GArray) first = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (guint)), 1);

  ll_document_select (fixture->document, first, NULL);
  check (fixture->window, model->name, "node");
  ll_document_select (fixture->document, NULL, first);
  check (fixture->window, model->name, "link");
  ll_window_fixture_show (fixture, "traffic");
  ll_document_select_demand (fixture->document, 0, 2);
  check (fixture->window, model->name, "traffic");
}

static void
check_plan_pages (LlWindowFixture *fixture, const char *subject)
{
  for (guint i = 0; i < LL_N_PLAN_PAGES; i++)
    {
      ll_plan_pages_show (fixture, ll_plan_pages[i].name);
      ll_plan_pages_settle (fixture);
      check (fixture->window, subject, ll_plan_pages[i].name);
    }
  ll_plan_pages_show (fixture, "blocking");
}

static void
test_every_model (LlWindowFixture *fixture, gconstpointer data)
{
  const LlModel *model = NULL;

  gtk_window_set_default_size (GTK_WINDOW (fixture->window), SCREEN_WIDTH, SCREEN_HEIGHT);
  check (fixture->window, "window", "start");
  ll_window_fixture_activate (fixture, "win.new");
  check (fixture->window, "window", "empty");
  for (const char *const *name = ll_example_names (); *name != NULL; name++)
    {
      g_autoptr (LlStudy) example = ll_example_load (*name, NULL);

      if (example->model == model)
        continue;
      model = example->model;
      ll_window_fixture_open_example (fixture, *name);
      check (fixture->window, model->name, "results");
      check_table_editors (fixture, model);
      check_plan_pages (fixture, model->name);
      if (model->uses_network)
        check_network_pages (fixture, model);
    }
}

static void
check_figure_dialog (LlWindowFixture *fixture, const char *subject)
{
  ll_window_fixture_activate (fixture, "win.figure");

  GtkWindow *dialog = ll_window_fixture_find_dialog (fixture);

  check (dialog, subject, "figure");
  gtk_window_destroy (dialog);
}

static void
test_answers (LlWindowFixture *fixture, gconstpointer data)
{
  AdwStyleManager *style = adw_style_manager_get_default ();

  gtk_window_set_default_size (GTK_WINDOW (fixture->window), SCREEN_WIDTH, SCREEN_HEIGHT);
  ll_window_fixture_open_example (fixture, "nsfnet");
  ll_plan_pages_answer_all (fixture);
  check_plan_pages (fixture, "answered");
  check_figure_dialog (fixture, "answered");

  LlStudy *edited = ll_study_copy (ll_document_get_study (fixture->document));

  ll_network_link (edited->network, 0)->out_of_service = TRUE;
  ll_document_commit (fixture->document, edited, "Cut");
  adw_style_manager_set_color_scheme (style, ADW_COLOR_SCHEME_FORCE_DARK);
  check_plan_pages (fixture, "outdated");
  check_figure_dialog (fixture, "outdated");
  gtk_toggle_button_set_active (
      ll_widget_test_find (ll_plan_pages_show (fixture, "scenarios"), GTK_TYPE_TOGGLE_BUTTON, _ ("Blocking")),
      TRUE);
  ll_plan_pages_settle (fixture);
  check (fixture->window, "outdated", "blocking");
  adw_style_manager_set_color_scheme (style, ADW_COLOR_SCHEME_DEFAULT);
}

static void
test_growth_pages (LlWindowFixture *fixture, gconstpointer data)
{
  gtk_window_set_default_size (GTK_WINDOW (fixture->window), SCREEN_WIDTH, SCREEN_HEIGHT);
  ll_window_fixture_open_example (fixture, "ring-circuits");
  ll_plan_pages_show (fixture, "circuits");
  ll_plan_pages_settle (fixture);
  check (fixture->window, "growth", "circuits");
  ll_plan_pages_show (fixture, "forecast");
  check (fixture->window, "growth", "forecast");
}

static void
test_policies (LlWindowFixture *fixture, gconstpointer data)
{
  gtk_window_set_default_size (GTK_WINDOW (fixture->window), SCREEN_WIDTH, SCREEN_HEIGHT);
  ll_window_fixture_open_example (fixture, "nsfnet");
  gtk_toggle_button_set_active (ll_widget_test_find (ll_window_fixture_part (fixture, "parameters"),
                                                     GTK_TYPE_TOGGLE_BUTTON, _ ("Policies")),
                                TRUE);
  check (fixture->window, "otdm", "policies");
}

/* The answer leaves the status enough room to be read. */
static void
test_busy (LlWindowFixture *fixture, gconstpointer data)
{
  LlWindow *window = fixture->window;

  gtk_window_set_default_size (GTK_WINDOW (window), SCREEN_WIDTH, SCREEN_HEIGHT);
  ll_window_fixture_open_example (fixture, "nsfnet");

  LlStudy *edited = ll_study_copy (ll_document_get_study (fixture->document));

  edited->simulation.arrivals = 100000000000000;
  ll_document_commit (fixture->document, edited, "Arrivals");
  ll_window_fixture_activate (fixture, "win.run");
  ll_wait_until (ll_solver_get_fraction (ll_window_fixture_solver (fixture)) > 0);
  check (window, "window", "busy");
  g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (ll_window_fixture_part (fixture, "status"))), >=,
                   LEAST_STATUS_WIDTH);
}

/* A divider's handle may reach further than it looks. */
static void
test_clicks_beside_dividers (LlWindowFixture *fixture, gconstpointer data)
{
  ll_window_fixture_open_example (fixture, "nsfnet");

  GtkWidget *chooser =
      ll_widget_test_find (ll_window_fixture_show (fixture, "plan"), GTK_TYPE_MENU_BUTTON, "question");
  GtkWidget *fill_view = gtk_widget_get_last_child (gtk_widget_get_parent (chooser));
  GtkWidget *map = ll_window_fixture_part (fixture, "map");

  ll_wait_until (gtk_widget_get_width (fill_view) > 0);
  ll_widget_test_point_at (fill_view, 5, 2);
  ll_widget_test_input ("click 1");
  ll_wait_until (!gtk_widget_get_mapped (map));
  ll_window_fixture_activate (fixture, "win.fill-view");
  ll_widget_test_wait_for_frame (map);

  /* The network is wide, so the map is above. */
  int height = gtk_widget_get_height (map);

  ll_widget_test_point_at (map, 100, height + 3);
  ll_widget_test_input ("mousedown 1");
  ll_widget_test_point_at (map, 100, height - 27);
  ll_widget_test_input ("mouseup 1");
  ll_wait_until (gtk_widget_get_height (map) < height);
}

static void
test_dialogs (LlWindowFixture *fixture, gconstpointer data)
{
  const char *const actions[] = { "win.examples", "win.help", "win.shortcuts", "win.about",
                                  "canvas.generate" };
  LlCanvas *canvas = ll_widget_test_find (fixture->window, LL_TYPE_CANVAS, NULL);

  gtk_window_set_default_size (GTK_WINDOW (fixture->window), SCREEN_WIDTH, SCREEN_HEIGHT);
  ll_window_fixture_activate (fixture, "win.new");
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      g_assert_true (gtk_widget_activate_action (GTK_WIDGET (canvas), actions[i], NULL));

      GtkWindow *dialog = ll_window_fixture_find_dialog (fixture);

      check (dialog, "dialog", actions[i]);
      g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (dialog)), <=, SCREEN_WIDTH);
      g_assert_cmpint (gtk_widget_get_height (GTK_WIDGET (dialog)), <=, SCREEN_HEIGHT);
      gtk_window_destroy (dialog);
    }
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);

  /* GNOME's font, which is larger than GTK's own. */
  g_object_set (gtk_settings_get_default (), "gtk-font-name", "Cantarell 11", "gtk-xft-dpi", 96 * 1024, NULL);
  ll_window_test_add ("/layout/every-model", test_every_model);
  ll_window_test_add ("/layout/answers", test_answers);
  ll_window_test_add ("/layout/growth-pages", test_growth_pages);
  ll_window_test_add ("/layout/policies", test_policies);
  ll_window_test_add ("/layout/busy", test_busy);
  ll_window_test_add ("/layout/clicks-beside-dividers", test_clicks_beside_dividers);
  ll_window_test_add ("/layout/dialogs", test_dialogs);
  return ll_window_test_run ();
}

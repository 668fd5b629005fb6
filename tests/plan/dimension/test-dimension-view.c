/* The Dimension page in the real window. It runs in German too, with decimal commas. */
#include "core/plan/dimension/ll-dimension.h"
#include "tests/ui/panels/ll-panel-test.h"
#include "tests/ui/window/ll-window-fixture.h"
#include "ui/plan/dimension/ll-dimension-view.h"
#include "ui/results/ll-chart-area.h"

static const LlStudy *
study_of (LlWindowFixture *fixture)
{
  return ll_document_get_study (fixture->document);
}

static const LlDimensionAnswer *
answer_of (LlWindowFixture *fixture)
{
  return ll_study_get_dimension (study_of (fixture));
}

static void
show_page (LlWindowFixture *fixture, const char *name)
{
  ll_panel_test_wait_for_layout (ll_window_fixture_show (fixture, name));
}

static GtkWidget *
open_page (LlWindowFixture *fixture)
{
  GtkWidget *view = ll_widget_test_find (fixture->window, LL_TYPE_DIMENSION_VIEW, NULL);

  ll_window_fixture_settle (fixture);
  show_page (fixture, "dimension");
  return view;
}

/* 10 Erlangs on one link, for which the tables give 18 wavelengths at 1%. */
static GtkWidget *
open_link (LlWindowFixture *fixture)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (ll_window_fixture_part (fixture, "views"))))
    ll_window_fixture_open_example (fixture, "burst-by-wavelength");
  ll_document_replace (
      fixture->document,
      ll_test_study ("'network': {'nodes': [{'id': 'A', 'label': '<b>A&'}, {'id': 'B'}], 'links': "
                     "[{'source': 'A', 'target': 'B'}]},"
                     "'demands': [{'source': 'A', 'target': 'B'}], 'model': 'otdm', 'otdm': {'load': 10},"
                     "'setups': {'otdm': {'sweeps': ['wavelengths=10:24:2']}}"),
      NULL);
  return open_page (fixture);
}

static void
wait_for_worker (LlWindowFixture *fixture)
{
  ll_wait_until (!ll_worker_is_busy (ll_window_fixture_worker (fixture)));
  ll_window_fixture_settle (fixture);
}

static void
ask (LlWindowFixture *fixture, GtkWidget *view, const char *target)
{
  const LlDimensionAnswer *before = answer_of (fixture);

  ll_panel_test_enter (fixture->window, _ ("Blocking target"), target);
  ll_panel_test_press (view, _ ("Find"));
  ll_wait_until (answer_of (fixture) != before);
  wait_for_worker (fixture);
}

static gboolean
can_press (GtkWidget *view, const char *name)
{
  return gtk_widget_is_sensitive (ll_panel_test_find (view, GTK_TYPE_BUTTON, name));
}

static void
choose (GtkWidget *view, const char *name, guint position)
{
  gtk_drop_down_set_selected (ll_panel_test_find (view, GTK_TYPE_DROP_DOWN, name), position);
}

static void
take_picture (GtkWidget *view, const char *name)
{
  g_autofree char *file = g_strconcat ("dimension-", name, NULL);

  ll_panel_test_wait_for_layout (view);
  ll_widget_test_screenshot (file);
}

static guint
count_result_markers (LlWindowFixture *fixture)
{
  const LlChart *chart = ll_chart_area_get_chart (
      ll_widget_test_find (ll_window_fixture_part (fixture, "blocking-page"), LL_TYPE_CHART_AREA, NULL));

  return chart != NULL ? chart->markers->len : G_MAXUINT;
}

static void
test_export_takes_its_chart (LlWindowFixture *fixture, gconstpointer data)
{
  GtkWidget *view = open_link (fixture);

  ask (fixture, view, ll_local_number (0.01).text);
  g_assert_true (gtk_widget_activate_action (ll_widget_test_find (view, LL_TYPE_CHART_AREA, NULL),
                                             "chart.zoom-in", NULL));
  ll_window_fixture_activate (fixture, "win.export");

  GtkWindow *dialog = ll_window_fixture_find_dialog (fixture);
  GtkListBox *subjects = ll_widget_test_find (dialog, GTK_TYPE_LIST_BOX, NULL);

  g_assert_true (ll_widget_test_shows (gtk_list_box_get_selected_row (subjects), _ ("Chart in view")));
  ll_wait_until (ll_widget_test_shows (dialog, "183 × 127"));
  ll_widget_test_screenshot ("dimension-export");
  gtk_window_destroy (dialog);
}

static void
test_find_and_apply (LlWindowFixture *fixture, gconstpointer data)
{
  GtkWidget *view = open_link (fixture);
  const LlKey *key = ll_keys_find (study_of (fixture)->model->keys, "wavelengths");

  take_picture (view, "empty");
  ask (fixture, view, ll_local_number (0.01).text);
  g_assert_cmpfloat (answer_of (fixture)->found.value, ==, 18);
  g_assert_true (ll_widget_test_shows (view, ll_local_number (0.714).text));
  g_assert_true (ll_widget_test_shows (view, "<b>A&"));

  ll_panel_test_press (view, _ ("Apply"));
  g_assert_cmpfloat (ll_study_get_number (study_of (fixture), key), ==, 18);
  g_assert_false (can_press (view, _ ("Apply")));
  show_page (fixture, "blocking");
  ll_wait_until (count_result_markers (fixture) == 2);
  take_picture (GTK_WIDGET (fixture->window), "results");
  show_page (fixture, "dimension");
  ll_document_undo (fixture->document);
  g_assert_cmpfloat (ll_study_get_number (study_of (fixture), key), ==, 16);
  g_assert_true (can_press (view, _ ("Apply")));

  LlStudy *edited = ll_study_copy (study_of (fixture));

  ll_study_set_text (edited, "load", "20", NULL);
  ll_document_commit (fixture->document, edited, "Load");
  g_assert_true (
      ll_widget_test_shows (view, _ ("The study has changed since this was found. Find it again.")));
  g_assert_false (can_press (view, _ ("Apply")));
  take_picture (view, "out-of-date");

  ll_panel_test_press (view, _ ("Remove Answer"));
  g_assert_null (answer_of (fixture));
}

static void
test_targets (LlWindowFixture *fixture, gconstpointer data)
{
  GtkWidget *view = open_link (fixture);
  GtkEditable *highest = ll_widget_test_find (view, GTK_TYPE_ENTRY, _ ("Highest value"));

  ask (fixture, view, "1e-3");
  g_assert_cmpfloat (answer_of (fixture)->found.value, ==, 21);
  ask (fixture, view, "1 %");
  g_assert_cmpfloat (answer_of (fixture)->base.request.target, ==, 0.01);
  g_assert_cmpfloat (study_of (fixture)->target, ==, 0.01);
  ll_panel_test_enter (fixture->window, _ ("Blocking target"), "lots");
  ll_wait_until (ll_widget_test_shows (
      fixture->window, _ ("The target must be above 0 and at most 100%, such as 0.1% or 1e-6.")));
  ll_panel_test_press (view, _ ("Find"));
  g_assert_false (ll_worker_is_busy (ll_window_fixture_worker (fixture)));
  g_assert_cmpfloat (answer_of (fixture)->found.value, ==, 18);

  gtk_editable_set_text (highest, "12");
  ask (fixture, view, "1e-2");
  g_assert_false (answer_of (fixture)->met);
  g_assert_false (ll_widget_test_shows (view, _ ("Apply")));
  ll_document_undo (fixture->document);
  g_assert_cmpstr (gtk_editable_get_text (highest), ==, "");
}

static void
unfold_options (GtkWidget *view)
{
  gtk_toggle_button_set_active (ll_panel_test_find (view, GTK_TYPE_TOGGLE_BUTTON, "ask-options"), TRUE);
}

static void
start_endless_search (LlWindowFixture *fixture, GtkWidget *view)
{
  LlStudy *edited = ll_study_copy (study_of (fixture));

  edited->simulation.arrivals = 1000000000000;
  ll_document_commit (fixture->document, edited, "Arrivals");
  unfold_options (view);
  ll_panel_test_choose (view, _ ("Method"), _ ("Simulation"));
  ll_panel_test_press (view, _ ("Find"));
  ll_wait_until (ll_worker_get_fraction (ll_window_fixture_worker (fixture)) > 0);
}

static void
test_stop (LlWindowFixture *fixture, gconstpointer data)
{
  GtkWidget *view = open_link (fixture);

  start_endless_search (fixture, view);
  g_assert_true (ll_widget_test_shows (view, _ ("Searching…")));
  g_assert_null (ll_widget_test_find (view, GTK_TYPE_PROGRESS_BAR, NULL));
  take_picture (view, "running");
  ll_window_fixture_activate (fixture, "win.stop");
  wait_for_worker (fixture);
  g_assert_true (ll_widget_test_shows (view, _ ("Stopped. Nothing has changed.")));
  g_assert_null (answer_of (fixture));

  start_endless_search (fixture, view);
  open_link (fixture);
  g_assert_false (ll_widget_test_shows (view, _ ("Searching…")));

  /* The window closes with this one running. */
  start_endless_search (fixture, view);
}

static void
test_every_model (LlWindowFixture *fixture, gconstpointer data)
{
  static const struct
  {
    const char *example, *target;
    guint key, scope;
  } cases[] = {
    { "nsfnet", "1e-2", 0, 1 },
    { "reservation-load", "5e-2", 1, 0 },
    { "grooming-exact", "1e-2", 0, 0 },
    { "burst-converters", "1e-9", 0, 0 },
    { "star-transmit-loss", "1e-2", 0, 0 },
  };

  open_link (fixture);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      ll_document_replace (fixture->document, ll_test_example (cases[i].example), NULL);

      GtkWidget *view = open_page (fixture);
      int width, height;

      adw_style_manager_set_color_scheme (adw_style_manager_get_default (), i % 2 == 1
                                                                                ? ADW_COLOR_SCHEME_FORCE_DARK
                                                                                : ADW_COLOR_SCHEME_DEFAULT);
      unfold_options (view);
      choose (view, _ ("What to find"), cases[i].key);
      choose (view, _ ("What must meet the target"), cases[i].scope);
      ask (fixture, view, cases[i].target);
      take_picture (view, study_of (fixture)->model->name);
      g_assert_nonnull (ll_chart_area_get_chart (ll_widget_test_find (view, LL_TYPE_CHART_AREA, NULL)));
      gtk_widget_measure (view, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
      gtk_widget_measure (view, GTK_ORIENTATION_VERTICAL, 730, &height, NULL, NULL, NULL);
      g_assert_cmpint (width, <=, 730);
      g_assert_cmpint (height, <=, 260);

      if (!answer_of (fixture)->met)
        continue;
      if (can_press (view, _ ("Apply")))
        ll_panel_test_press (view, _ ("Apply"));
      g_assert_cmpfloat (ll_study_get_number (study_of (fixture), ll_dimension_get_key (answer_of (fixture))),
                         ==, ll_dimension_get_advice (answer_of (fixture), study_of (fixture)));
      g_assert_true (ll_plan_answer_is_current (answer_of (fixture), study_of (fixture)));
    }
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  ll_window_test_add ("/dimension-view/find-and-apply", test_find_and_apply);
  ll_window_test_add ("/dimension-view/export", test_export_takes_its_chart);
  ll_window_test_add ("/dimension-view/targets", test_targets);
  ll_window_test_add ("/dimension-view/stop", test_stop);
  ll_window_test_add ("/dimension-view/every-model", test_every_model);
  return ll_window_test_run ();
}

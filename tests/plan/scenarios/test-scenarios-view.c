/* The Scenarios page in the whole window, at 1024 x 700, with real input. */
#include "core/base/ll-file.h"
#include "core/formats/ll-study-file.h"
#include "core/plan/scenarios/ll-scenarios.h"
#include "tests/plan/scenarios/ll-scenario-test.h"
#include "tests/support/ll-widget-test.h"
#include "tests/ui/window/ll-window-fixture.h"
#include "ui/plan/scenarios/ll-scenario-row.h"
#include "ui/plan/scenarios/ll-scenarios-view.h"
#include "ui/results/ll-chart-area.h"
#include "ui/views/ll-blocking-view.h"

#define ODD_NAME "=1+1 <b>& %s"
#define PAIR                                                                                                 \
  "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': 'B'}]},"             \
  "'model': 'otdm', 'otdm': {'wavelengths': 2, 'timeslots': 1, 'load': 4}, 'simulation': {'arrivals': "      \
  "20000}, 'setups': {'otdm': {'sweeps': ['load=4,8'], 'methods': ['published', 'simulation']}}"

static const LlStudy *
study_of (LlWindowFixture *fixture)
{
  return ll_document_get_study (fixture->document);
}

static LlScenariosView *
view_of (LlWindowFixture *fixture)
{
  return ll_widget_test_find (fixture->window, LL_TYPE_SCENARIOS_VIEW, NULL);
}

static void
settle (LlWindowFixture *fixture)
{
  ll_wait_until (!ll_window_is_busy (fixture->window)
                 && ll_solver_get_state (ll_window_fixture_solver (fixture)) == LL_SOLVER_IDLE
                 && !ll_worker_is_busy (ll_window_fixture_worker (fixture))
                 && !ll_scenarios_view_is_busy (view_of (fixture)));
}

static void
show_page (LlWindowFixture *fixture)
{
  gtk_window_set_default_size (GTK_WINDOW (fixture->window), 1024, 700);
  ll_window_fixture_show (fixture, "compare");
  ll_wait_until (gtk_widget_get_width (GTK_WIDGET (view_of (fixture))) > 0);
  settle (fixture);
}

static GFile *
open_pair (LlWindowFixture *fixture)
{
  g_autoptr (LlStudy) study = ll_test_study (PAIR);
  g_autofree char *text = ll_study_to_text (study, NULL);
  GFile *file = g_file_new_build_filename (fixture->folder, "pair.lightload", NULL);

  g_assert_true (ll_file_write (file, text, strlen (text), NULL));
  ll_window_open (fixture->window, file);
  ll_window_fixture_settle (fixture);
  show_page (fixture);
  return file;
}

static void
run (LlWindowFixture *fixture)
{
  ll_window_fixture_activate (fixture, "win.run");
  show_page (fixture);
}

static void
set_key (LlWindowFixture *fixture, const char *key, const char *value)
{
  LlStudy *edited = ll_study_copy (study_of (fixture));

  g_assert_true (ll_study_set_text (edited, key, value, NULL));
  ll_document_commit (fixture->document, edited, "Set");
}

static void
click (gpointer widget)
{
  ll_wait_until (gtk_widget_get_width (widget) > 0);
  ll_widget_test_point_at (widget, gtk_widget_get_width (widget) / 2.0, gtk_widget_get_height (widget) / 2.0);
  ll_widget_test_input ("click 1");
}

static gpointer
find (LlWindowFixture *fixture, GType type, const char *name)
{
  return ll_widget_test_find (view_of (fixture), type, name);
}

static void
keep_as (LlWindowFixture *fixture, const char *name)
{
  GtkEditable *entry = find (fixture, GTK_TYPE_ENTRY, "scenario-name");

  gtk_editable_set_text (entry, name);
  g_signal_emit_by_name (entry, "activate");
  settle (fixture);
}

static GtkWidget *
row_at (LlWindowFixture *fixture, guint index)
{
  GtkWidget *row = find (fixture, LL_TYPE_SCENARIO_ROW, NULL);

  while (index-- > 0)
    row = gtk_widget_get_next_sibling (row);
  return row;
}

static void
act (LlWindowFixture *fixture, guint row, const char *action)
{
  g_assert_true (gtk_widget_activate_action_variant (row_at (fixture, row), action, NULL));
  settle (fixture);
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static char *
copy_table (LlWindowFixture *fixture)
{
  char *text = NULL;

  g_signal_emit_by_name (find (fixture, GTK_TYPE_BUTTON, "Copy Table"), "clicked");
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (fixture->window)), NULL, on_pasted,
                                 &text);
  ll_wait_until (text != NULL);
  return text;
}

static void
test_keep_change_compare_save_reopen (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = open_pair (fixture);

  g_assert_true (ll_widget_test_shows (view_of (fixture), "Compare Designs"));
  ll_widget_test_screenshot ("scenarios-empty");
  run (fixture);
  click (find (fixture, GTK_TYPE_ENTRY, "scenario-name"));
  ll_widget_test_input ("type '%s'", ODD_NAME);
  ll_widget_test_input ("key Return");
  ll_wait_until (ll_scenarios_count (study_of (fixture)) == 1);
  g_assert_null (ll_scenario_describe_state (ll_scenarios_nth (study_of (fixture), 0)));
  set_key (fixture, "wavelengths", "3");
  run (fixture);
  g_assert_true (ll_widget_test_shows (view_of (fixture), "Wavelengths: 3"));
  gtk_toggle_button_set_active (find (fixture, GTK_TYPE_TOGGLE_BUTTON, "Differences"), TRUE);
  g_assert_true (ll_widget_test_shows (view_of (fixture), ODD_NAME));

  g_autofree char *differences = copy_table (fixture);

  g_assert_cmpstr (differences, ==, "What differs\t'" ODD_NAME "\tCurrent design\nWavelengths\t2\t3\n");
  gtk_toggle_button_set_active (find (fixture, GTK_TYPE_TOGGLE_BUTTON, "Blocking"), TRUE);

  /* Erlang B at 2 Erlangs is 2/5 on two wavelengths, and 4/19 on three. */
  g_autofree char *blocking = copy_table (fixture);

  ll_assert_contains (blocking, "As published\t4\t40.0%\t21.1%\t0.526\n");
  ll_assert_contains (blocking, "lower");

  ll_window_fixture_activate (fixture, "win.save");
  settle (fixture);
  ll_window_fixture_open_example (fixture, "nsfnet");
  g_assert_false (gtk_widget_get_visible (row_at (fixture, 0)));
  ll_window_open (fixture->window, file);
  ll_window_fixture_settle (fixture);
  show_page (fixture);

  g_autofree char *reopened = copy_table (fixture);

  g_assert_cmpstr (reopened, ==, blocking);
  ll_window_fixture_show (fixture, "blocking");
  ll_window_fixture_settle (fixture);

  const LlChart *chart = ll_chart_area_get_chart (ll_widget_test_find (
      ll_widget_test_find (fixture->window, LL_TYPE_BLOCKING_VIEW, NULL), LL_TYPE_CHART_AREA, NULL));

  g_assert_cmpstr (ll_chart_group (chart, 1)->label, ==, ODD_NAME);
}

static void
test_edits_are_undone (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = open_pair (fixture);

  keep_as (fixture, "");

  /* The analysis has not followed this edit yet. */
  set_key (fixture, "wavelengths", "3");
  keep_as (fixture, "");
  g_assert_cmpstr (ll_scenarios_nth (study_of (fixture), 1)->name, ==, "Wavelengths 3");
  g_assert_true (ll_widget_test_shows (row_at (fixture, 1), "2 of 4 results not solved"));

  g_autoptr (LlStudy) before = ll_study_ref (study_of (fixture));

  act (fixture, 1, "scenario.solve");
  g_assert_false (ll_widget_test_shows (row_at (fixture, 1), "not solved"));
  click (ll_widget_test_find (row_at (fixture, 0), GTK_TYPE_CHECK_BUTTON, NULL));
  ll_wait_until (!ll_scenarios_nth (study_of (fixture), 0)->shown);
  click (ll_widget_test_find (row_at (fixture, 0), GTK_TYPE_ENTRY, NULL));
  ll_widget_test_input ("key ctrl+a type 'Wavelengths 3'");
  ll_widget_test_input ("key Return");
  ll_wait_until (ll_widget_test_shows (row_at (fixture, 0), "already"));
  ll_widget_test_input ("key ctrl+a type Two");
  ll_widget_test_input ("key Return");
  ll_wait_until (ll_scenarios_find (study_of (fixture), "Two", NULL) != NULL);
  act (fixture, 1, "scenario.first");

  /* The last row goes while its own menu is open. */
  GtkMenuButton *menu = ll_widget_test_find (row_at (fixture, 1), GTK_TYPE_MENU_BUTTON, NULL);

  click (menu);
  ll_wait_until (gtk_widget_get_mapped (GTK_WIDGET (gtk_menu_button_get_popover (menu))));
  ll_widget_test_screenshot ("scenarios-menu");
  gtk_widget_activate (gtk_widget_get_parent (GTK_WIDGET (ll_widget_test_find_label (menu, "elete"))));
  ll_wait_until (ll_scenarios_count (study_of (fixture)) == 1);
  click (ll_widget_test_find (row_at (fixture, 0), GTK_TYPE_CHECK_BUTTON, NULL));
  ll_wait_until (!ll_scenarios_nth (study_of (fixture), 0)->shown);
  settle (fixture);
  g_assert_true (ll_widget_test_shows (view_of (fixture), "All Scenarios Are Hidden"));
  for (guint i = 0; i < 6; i++)
    ll_document_undo (fixture->document);
  g_assert_true (ll_study_equal (study_of (fixture), before));
  g_assert_cmpstr (gtk_editable_get_text (ll_widget_test_find (row_at (fixture, 0), GTK_TYPE_ENTRY, NULL)),
                   ==, "Baseline");
}

static void
test_duplicates (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = open_pair (fixture);

  keep_as (fixture, " <i>שלום 😀 ");
  keep_as (fixture, "<i>שלום 😀");
  ll_window_fixture_answer ("“<i>שלום 😀 (2)”", "both");
  ll_wait_until (ll_scenarios_count (study_of (fixture)) == 2);
  set_key (fixture, "wavelengths", "5");
  keep_as (fixture, "<i>שלום 😀");
  ll_window_fixture_answer ("already", "replace");
  ll_wait_until (g_strcmp0 (ll_study_get (ll_scenarios_nth (study_of (fixture), 0)->design,
                                          ll_keys_find (study_of (fixture)->model->keys, "wavelengths")),
                            "5")
                 == 0);
  g_assert_cmpuint (ll_scenarios_count (study_of (fixture)), ==, 2);
}

static const LlRow *
simulated_row (LlWindowFixture *fixture)
{
  settle (fixture);

  const LlEntry *entry = ll_entry_at (ll_document_get_results (fixture->document)->entries, 2);

  g_assert_true (ll_method_has_interval (entry->block->method) && !entry->stale);
  return ll_test_row (entry->block, "all", "blocking");
}

static void
test_restore_loses_no_simulation (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = open_pair (fixture);

  run (fixture);
  keep_as (fixture, "Two");
  set_key (fixture, "wavelengths", "3");
  run (fixture);
  act (fixture, 0, "scenario.restore");
  ll_assert_agrees (simulated_row (fixture), 2.0 / 5);
  ll_document_undo (fixture->document);
  ll_assert_agrees (simulated_row (fixture), 4.0 / 19);
  ll_document_redo (fixture->document);
  ll_assert_agrees (simulated_row (fixture), 2.0 / 5);
}

static void
test_nothing_to_keep (LlWindowFixture *fixture, gconstpointer data)
{
  ll_window_fixture_activate (fixture, "win.new");
  show_page (fixture);
  keep_as (fixture, "Empty");
  g_assert_cmpuint (ll_scenarios_count (study_of (fixture)), ==, 0);
  ll_wait_until (ll_widget_test_find_label (fixture->window, "no up-to-date result") != NULL);
}

/* As `lightload-cli scenario keep` leaves a file: the chart has values before the study has results. */
static void
test_only_scenarios_are_solved (LlWindowFixture *fixture, gconstpointer data)
{
  ll_window_fixture_open_example (fixture, "nsfnet");

  LlStudy *study = ll_test_pair (3, "");

  ll_test_keep (study, "Two", ll_test_pair (2, ""));
  ll_window_fixture_show (fixture, "blocking");
  ll_document_replace (fixture->document, study, NULL);
  ll_window_fixture_settle (fixture);
  show_page (fixture);
  g_assert_true (ll_widget_test_shows (view_of (fixture), "21.1%"));
}

static gboolean
has_two_curves (LlChartArea *area)
{
  const LlChart *chart = ll_chart_area_get_chart (area);

  return chart != NULL && chart->series->len == 2 && ll_chart_series (chart, 0)->points->len > 3
         && ll_chart_series (chart, 1)->points->len > 3;
}

/* One link, so that each point is Erlang B. */
static void
test_curves (LlWindowFixture *fixture, gconstpointer data)
{
  ll_window_fixture_activate (fixture, "win.new");
  ll_document_replace (
      fixture->document,
      ll_test_study ("'model': 'otdm', 'otdm': {'wavelengths': 16, 'load': 10}, 'network': {'nodes': "
                     "[{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': 'B'}]}, "
                     "'demands': [{'source': 'A', 'target': 'B'}]"),
      NULL);
  show_page (fixture);
  keep_as (fixture, "Today");
  set_key (fixture, "wavelengths", "20");

  LlChartArea *area = find (fixture, LL_TYPE_CHART_AREA, NULL);

  settle (fixture);
  ll_wait_until (has_two_curves (area) && !ll_chart_area_get_chart (area)->summary.has_stale);
  for (guint s = 0; s < 2; s++)
    {
      const LlChartSeries *series = ll_chart_series (ll_chart_area_get_chart (area), s);

      for (guint i = 0; i < series->points->len; i++)
        {
          const LlChartPoint *point = ll_chart_point (series, i);

          g_assert_cmpfloat_with_epsilon (point->value, ll_test_erlang_b (point->x, s == 0 ? 20 : 16), 1e-9);
        }
    }
}

static void
test_fits (LlWindowFixture *fixture, gconstpointer data)
{
  const char *const pages[] = { "Designs", "Differences", "Blocking" };
  LlStudy *edited;
  int width, height;

  ll_window_fixture_open_example (fixture, "nsfnet");
  show_page (fixture);
  keep_as (fixture, "");
  set_key (fixture, "wavelengths", "20");
  keep_as (fixture, "A name that is much longer than the list is wide, to be cut");
  edited = ll_study_copy (study_of (fixture));
  for (guint i = 0; i < 5; i++)
    ll_network_link (edited->network, i)->fibres = 2;
  ll_document_commit (fixture->document, edited, "Set");
  settle (fixture);
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      g_autofree char *name = g_strconcat ("scenarios-", pages[i], NULL);

      gtk_toggle_button_set_active (find (fixture, GTK_TYPE_TOGGLE_BUTTON, _ (pages[i])), TRUE);
      ll_widget_test_screenshot (name);
      gtk_widget_measure (GTK_WIDGET (view_of (fixture)), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL,
                          NULL);
      gtk_widget_measure (GTK_WIDGET (view_of (fixture)), GTK_ORIENTATION_VERTICAL, 730, &height, NULL, NULL,
                          NULL);
      g_assert_cmpint (width, <=, 730);
      g_assert_cmpint (height, <=, 500); /* it has the map's room too */
    }

  /* With room, the chart stands beside a table. */
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), ADW_COLOR_SCHEME_FORCE_DARK);
  gtk_widget_set_size_request (GTK_WIDGET (view_of (fixture)), 1500, -1);
  ll_wait_until (gtk_widget_get_width (GTK_WIDGET (view_of (fixture))) >= 1500
                 && gtk_widget_get_width (find (fixture, LL_TYPE_CHART_AREA, NULL)) < 800);
  ll_widget_test_screenshot ("wide-scenarios");
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_object_set (gtk_settings_get_default (), "gtk-font-name", "Cantarell 11", "gtk-xft-dpi", 96 * 1024, NULL);
  ll_window_test_add ("/scenarios-view/walk", test_keep_change_compare_save_reopen);
  ll_window_test_add ("/scenarios-view/undo", test_edits_are_undone);
  ll_window_test_add ("/scenarios-view/duplicates", test_duplicates);
  ll_window_test_add ("/scenarios-view/restore", test_restore_loses_no_simulation);
  ll_window_test_add ("/scenarios-view/nothing", test_nothing_to_keep);
  ll_window_test_add ("/scenarios-view/only-scenarios", test_only_scenarios_are_solved);
  ll_window_test_add ("/scenarios-view/curves", test_curves);
  ll_window_test_add ("/scenarios-view/fits", test_fits);
  return ll_window_test_run ();
}

#include "tests/support/ll-widget-test.h"
#include "tests/ui/chart/ll-made-results.h"
#include "ui/figure/chart/ll-chart-layout.h"
#include "ui/panels/parts/ll-sheet.h"
#include "ui/results/ll-answer-bar.h"
#include "ui/results/ll-chart-area.h"
#include "ui/results/ll-result-sheet.h"
#include "ui/views/ll-blocking-view.h"

#define SWEEPS "load=80:200:20 wavelengths,timeslots=2/16,4/8,8/4,16/2"

typedef struct
{
  LlDocument *document;
  GtkWindow *window;
  LlJobs *jobs;
  GtkWidget *view; /* with the answer bar */
  LlChartArea *chart;
  LlResultSheet *table;
  LlSheet *sheet;
} Fixture;

static void
settle (Fixture *fixture)
{
  ll_wait_until (
      ll_blocking_view_is_settled (ll_widget_test_find (fixture->view, LL_TYPE_BLOCKING_VIEW, NULL)));
  ll_widget_test_wait_for_frame (fixture->view);
  ll_widget_test_wait_for_frame (fixture->view);
}

static void
set_up (Fixture *fixture, gconstpointer small)
{
  fixture->document = ll_document_new ();
  fixture->jobs = ll_jobs_new (fixture->document);
  fixture->view = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append (GTK_BOX (fixture->view), GTK_WIDGET (ll_answer_bar_new (fixture->document, fixture->jobs)));
  gtk_box_append (GTK_BOX (fixture->view),
                  ll_blocking_view_new (fixture->document, ll_jobs_get_curve (fixture->jobs)));

  /* The tests make their own results. */
  g_object_run_dispose (G_OBJECT (ll_jobs_get_solver (fixture->jobs)));
  ll_curve_give_way (ll_jobs_get_curve (fixture->jobs), TRUE);
  fixture->window = ll_widget_test_show (fixture->view, small ? 670 : 980, small ? 440 : 480);
  fixture->chart = ll_widget_test_find (fixture->view, LL_TYPE_CHART_AREA, NULL);
  fixture->table = ll_widget_test_find (fixture->view, LL_TYPE_RESULT_SHEET, NULL);
  fixture->sheet = ll_widget_test_find (fixture->view, LL_TYPE_SHEET, NULL);
}

static void
tear_down (Fixture *fixture, gconstpointer small)
{
  g_object_add_weak_pointer (G_OBJECT (fixture->view), (gpointer *) &fixture->view);
  g_object_add_weak_pointer (G_OBJECT (fixture->document), (gpointer *) &fixture->document);

  /* The window closes while the view is at work. */
  ll_document_set_results (fixture->document, NULL);
  g_main_context_iteration (NULL, FALSE);
  gtk_window_destroy (fixture->window);
  g_object_unref (fixture->jobs);
  g_object_unref (fixture->document);
  ll_wait_until (fixture->view == NULL && fixture->document == NULL);
}

static const LlStudy *
study_of (Fixture *fixture)
{
  return ll_document_get_study (fixture->document);
}

/* Takes @results. */
static void
show (Fixture *fixture, LlResults *results)
{
  ll_document_set_results (fixture->document, results);
  ll_results_unref (results);
  settle (fixture);
}

static LlResults *
full_results (Fixture *fixture, guint n_routes)
{
  LlResults *results = ll_made_sweep (study_of (fixture));

  ll_made_routes (study_of (fixture), results, n_routes);
  return results;
}

static void
open_study (Fixture *fixture, const char *chart, guint n_routes)
{
  ll_document_replace (fixture->document, ll_made_study ("otdm", SWEEPS, "published simulation", chart),
                       NULL);
  show (fixture, full_results (fixture, n_routes));
}

static gpointer
find (Fixture *fixture, const char *name)
{
  gpointer widget = ll_widget_test_find (fixture->view, GTK_TYPE_WIDGET, name);

  g_assert_nonnull (widget);
  return widget;
}

static void
click (gpointer widget)
{
  ll_widget_test_point_at (widget, gtk_widget_get_width (widget) / 2.0, gtk_widget_get_height (widget) / 2.0);
  ll_widget_test_input ("click 1");
}

static void
assert_headline (Fixture *fixture, const char *part)
{
  g_assert_true (ll_widget_test_shows (find (fixture, "answer"), part));
}

static void
assert_readout (Fixture *fixture, const char *part)
{
  g_autofree char *readout = ll_chart_area_dup_readout (fixture->chart);

  g_assert_nonnull (readout);
  ll_assert_contains (readout, part);
}

static void
test_empty_states (Fixture *fixture, gconstpointer small)
{
  LlResults *results;

  ll_document_replace (fixture->document, ll_made_study ("otdm", "", "simulation", NULL), NULL);
  settle (fixture);
  g_assert_true (ll_widget_test_shows (fixture->chart, "Press Run (Ctrl+R)"));
  ll_widget_test_screenshot ("results-ready");

  results = ll_made_results (study_of (fixture));
  ll_fail (&ll_made_block (results, results->entries, "simulation", 0)->error, LL_ERROR_NOTHING_TO_SOLVE,
           "Draw a link.");
  show (fixture, results);
  g_assert_true (ll_widget_test_shows (fixture->chart, "Draw a link."));
  g_assert_false (gtk_widget_get_mapped (find (fixture, "all-notices")));

  results = ll_made_results (study_of (fixture));
  ll_fail (&ll_made_block (results, results->entries, "simulation", 0)->error, LL_ERROR_TOO_LARGE,
           "<b>Too large");
  show (fixture, results);
  click (find (fixture, "all-notices"));
  ll_wait_until (ll_widget_test_shows (fixture->view, "Simulation: <b>Too large"));
  ll_widget_test_input ("key Escape");
}

static void
test_headline_and_staleness (Fixture *fixture, gconstpointer small)
{
  LlStudy *edited;
  LlResults *results;

  open_study (fixture, NULL, 182);
  assert_headline (fixture, "1.4%");
  gtk_test_accessible_assert_property (find (fixture, "answer"), GTK_ACCESSIBLE_PROPERTY_LABEL, "Answer");
  gtk_test_accessible_assert_property (
      find (fixture, "answer"), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
      "Blocking 1.4%, 95% interval 1.3% to 1.6%. Misses the target of 0.1%. Simulation.");
  gtk_test_accessible_assert_property (fixture->chart, GTK_ACCESSIBLE_PROPERTY_LABEL, "Results chart");

  g_autofree char *description = ll_chart_describe (ll_chart_area_get_chart (fixture->chart));

  gtk_test_accessible_assert_property (fixture->chart, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description);
  ll_widget_test_screenshot ("results-sweep");

  edited = ll_study_copy (study_of (fixture));
  g_assert_true (ll_study_set_text (edited, "assignment", "first-fit", NULL));
  ll_document_commit (fixture->document, edited, "Edit");
  settle (fixture);
  assert_headline (fixture, "Out of date");
  g_assert_false (ll_chart_area_get_chart (fixture->chart)->summary.has_fresh);
  g_assert_true (ll_widget_test_shows (fixture->table, "out of date"));
  ll_widget_test_screenshot ("results-stale");

  results = full_results (fixture, 182);
  g_array_set_size (results->entries, 28);
  g_array_set_size (results->current, 1);
  show (fixture, results);
  assert_headline (fixture, "Not yet checked against the target");
  g_assert_false (ll_widget_test_shows (fixture->view, "out of date"));
}

static void
test_hover_and_keys (Fixture *fixture, gconstpointer small)
{
  GtkWidget *area = GTK_WIDGET (fixture->chart);

  open_study (fixture, NULL, 182);

  g_autoptr (LlChartLayout) layout =
      ll_chart_layout_new (ll_chart_area_get_chart (fixture->chart), NULL, gtk_widget_get_width (area),
                           gtk_widget_get_height (area));

  ll_widget_test_point_at (area, ll_scale_map (&layout->x, 100) + 3, ll_scale_map (&layout->y, 0.005));
  assert_readout (fixture, "As published: 0.500%");
  ll_widget_test_screenshot ("results-hover");

  ll_widget_test_input ("click 1");
  ll_widget_test_input ("key Right");
  assert_readout (fixture, "Load (Erlangs): 120");
  ll_widget_test_input ("key Down Down End");
  assert_readout (fixture, "As published: 2.60%");

  show (fixture, full_results (fixture, 182));
  assert_readout (fixture, "As published: 2.60%");
  ll_widget_test_input ("key Escape");
  g_assert_null (ll_chart_area_dup_readout (fixture->chart));
}

static void
test_controls_commit (Fixture *fixture, gconstpointer small)
{
  open_study (fixture, NULL, 182);
  g_assert_null (ll_document_get_undo_action (fixture->document));

  click (find (fixture, "chart-log"));
  settle (fixture);
  g_assert_true (ll_study_section (study_of (fixture), NULL)->linear);
  g_assert_false (ll_chart_area_get_chart (fixture->chart)->y.logarithmic);
  ll_document_undo (fixture->document);
  g_assert_true (gtk_toggle_button_get_active (find (fixture, "chart-log")));

  click (find (fixture, "chart-item"));
  ll_wait_until (ll_widget_test_shows (fixture->view, "Route Seattle"));
  ll_widget_test_screenshot ("results-picker");
  gtk_editable_set_text (find (fixture, "item-search"), "route seattle ithaca");
  g_signal_emit_by_name (find (fixture, "item-search"), "activate");
  ll_wait_until (ll_study_section (study_of (fixture), NULL)->chart_item != NULL);
  g_assert_cmpstr (ll_study_section (study_of (fixture), NULL)->chart_item, ==, "route:0>11");

  gtk_drop_down_set_selected (find (fixture, "chart-preset"), 1);
  settle (fixture);
  g_assert_cmpstr (ll_study_section (study_of (fixture), NULL)->chart, ==, "routes");
  g_assert_null (ll_study_section (study_of (fixture), NULL)->chart_item);
  g_assert_cmpuint (ll_chart_area_get_chart (fixture->chart)->summary.n_values, ==, 2 * 182);
  g_assert_cmpuint (ll_result_rows_count (ll_result_sheet_get_rows (fixture->table)), ==, 182);
  ll_widget_test_screenshot ("results-routes");
}

/* As the space bar does: upwards, and the next time downwards. */
static void
sort_by (Fixture *fixture, guint column)
{
  ll_sheet_set_cursor (fixture->sheet, 0, column);
  gtk_widget_grab_focus (GTK_WIDGET (fixture->sheet));
  ll_widget_test_point_at (GTK_WIDGET (fixture->sheet), 5, 40);
  ll_widget_test_input ("key space");
  settle (fixture);
}

static void
choose_table (Fixture *fixture, const char *name)
{
  gtk_toggle_button_set_active (find (fixture, name), TRUE);
  settle (fixture);
}

static guint
count_columns (Fixture *fixture)
{
  return ll_result_rows_count_columns (ll_result_sheet_get_rows (fixture->table));
}

static void
test_large_table_keeps_its_place (Fixture *fixture, gconstpointer small)
{
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (fixture->sheet));
  double place;

  open_study (fixture, "routes", 500000);
  sort_by (fixture, 1);
  sort_by (fixture, 1);
  g_assert_cmpstr (ll_result_rows_item (ll_result_sheet_get_rows (fixture->table), 0), ==, "route:38461>6");

  gtk_adjustment_set_value (scroll, gtk_adjustment_get_upper (scroll) / 2);
  settle (fixture);
  place = gtk_adjustment_get_value (scroll);
  g_assert_cmpfloat (place, >, 1e6);
  g_assert_true (ll_widget_test_shows (fixture->table, "50.0%"));

  /* Half as many again: the same place now has 2/3. */
  show (fixture, full_results (fixture, 750000));
  g_assert_cmpfloat_with_epsilon (gtk_adjustment_get_value (scroll), place, 1);
  g_assert_true (ll_widget_test_shows (fixture->table, "66.7%"));
  ll_widget_test_screenshot ("results-large");

  sort_by (fixture, 1);
  ll_wait_until (gtk_adjustment_get_value (scroll) == 0);
  g_assert_cmpstr (ll_result_rows_item (ll_result_sheet_get_rows (fixture->table), 0), ==, "route:0>1");
}

static void
on_text_read (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static void
test_filter_activate_and_copy (Fixture *fixture, gconstpointer small)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (fixture->view);
  g_autofree char *text = NULL;
  guint source, target;
  LlResults *results;

  open_study (fixture, "routes", 182);
  gtk_editable_set_text (find (fixture, "table-filter"), "seattle ithaca");
  ll_wait_until (ll_result_rows_count (ll_result_sheet_get_rows (fixture->table)) == 2);
  settle (fixture);

  sort_by (fixture, 0);
  sort_by (fixture, 0);
  ll_widget_test_input ("click 1");
  ll_wait_until (ll_document_get_selected_demand (fixture->document, &source, &target));
  g_assert_true (source == 0 && target == 11);

  settle (fixture);
  ll_widget_test_input ("key ctrl+c");
  ll_wait_until (gdk_clipboard_is_local (clipboard));
  gdk_clipboard_read_text_async (clipboard, NULL, on_text_read, &text);
  ll_wait_until (text != NULL);
  ll_assert_contains (text, "\nSeattle");
  g_assert_null (strstr (text, "\nIthaca"));

  results = full_results (fixture, 182);
  ll_made_row (ll_entry_at (results->current, 0)->block, "link:1>0", "utilization", 0.5);
  show (fixture, results);
  choose_table (fixture, "table-links");
  ll_wait_until (ll_result_rows_count (ll_result_sheet_get_rows (fixture->table)) == 1);
  settle (fixture);
  ll_widget_test_input ("click 1");
  g_assert_cmpuint (g_array_index (ll_document_get_selected_links (fixture->document), guint, 0), ==,
                    ll_network_find_link (study_of (fixture)->network, 0, 1));

  gtk_editable_set_text (find (fixture, "table-filter"), "nowhere");
  ll_wait_until (ll_widget_test_shows (fixture->table, "No row matches"));
}

/* Columns come and go with the methods and the rows, whichever of them sorts. */
static void
test_columns_change (Fixture *fixture, gconstpointer small)
{
  open_study (fixture, NULL, 182);
  choose_table (fixture, "table-sweep");
  sort_by (fixture, 0);
  sort_by (fixture, 2);
  g_assert_cmpuint (count_columns (fixture), ==, 5);

  choose_table (fixture, "table-routes");
  g_assert_cmpuint (count_columns (fixture), ==, 4);

  /* The worst by the simulation comes first, and the analysis has them the other way round. */
  g_assert_cmpstr (ll_result_rows_item (ll_result_sheet_get_rows (fixture->table), 0), ==, "route:0>1");
  sort_by (fixture, 1);
  sort_by (fixture, 1);
  g_assert_cmpstr (ll_result_rows_item (ll_result_sheet_get_rows (fixture->table), 0), ==, "route:13>12");

  sort_by (fixture, 0);
  choose_table (fixture, "table-sweep");
  g_assert_cmpuint (ll_result_rows_count (ll_result_sheet_get_rows (fixture->table)), ==, 28);
}

static void
test_notices_leave_room (Fixture *fixture, gconstpointer small)
{
  LlResults *results;
  LlNotices *notices;

  open_study (fixture, NULL, 182);
  results = full_results (fixture, 182);
  notices = ll_entry_at (results->current, 1)->block->notices;
  for (guint i = 0; i < 9; i++)
    ll_notices_add (notices, NULL,
                    "Demand %u has no path, so all of its calls count as blocked in every method.", i);
  ll_notices_add (notices, "timeslots",
                  "With one timeslot the published analysis is 1.4 to 9 times too high. Check it by "
                  "simulation before you rely on it.");
  ll_entry_at (results->current, 1)->block->partial = TRUE;
  show (fixture, results);

  assert_headline (fixture, "provisional");
  ll_widget_test_screenshot (small ? "results-small" : "results-notices");
  g_assert_cmpint (gtk_widget_get_width (fixture->view), ==, small ? 670 : 980);
  g_assert_cmpint (gtk_widget_get_height (fixture->view), ==, small ? 440 : 480);
  g_assert_cmpint (gtk_widget_get_height (GTK_WIDGET (fixture->chart)), >=, small ? 150 : 200);
  g_assert_true (gtk_widget_get_mapped (GTK_WIDGET (fixture->table)));

  g_assert_false (ll_widget_test_shows (fixture->view, "Demand 0"));
  click (find (fixture, "all-notices"));
  ll_wait_until (ll_widget_test_shows (fixture->view, "Demand 0"));
  g_assert_true (ll_widget_test_shows (fixture->view, "9 times too high"));
  ll_widget_test_input ("key Escape");
  ll_wait_until (!ll_widget_test_shows (fixture->view, "Demand 0"));
}

int
main (int argc, char **argv)
{
  const struct
  {
    const char *path;
    void (*run) (Fixture *, gconstpointer);
    gboolean small;
  } tests[] = {
    { "/blocking-view/empty-states", test_empty_states },
    { "/blocking-view/headline-and-staleness", test_headline_and_staleness },
    { "/blocking-view/hover-and-keys", test_hover_and_keys },
    { "/blocking-view/controls-commit", test_controls_commit },
    { "/blocking-view/large-table-keeps-its-place", test_large_table_keeps_its_place },
    { "/blocking-view/filter-activate-and-copy", test_filter_activate_and_copy },
    { "/blocking-view/columns-change", test_columns_change },
    { "/blocking-view/notices-leave-room", test_notices_leave_room },
    { "/blocking-view/notices-leave-room-when-small", test_notices_leave_room, TRUE },
  };

  g_setenv ("GTK_A11Y", "test", TRUE);
  ll_widget_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add (tests[i].path, Fixture, GINT_TO_POINTER (tests[i].small), set_up, tests[i].run, tear_down);
  return g_test_run ();
}

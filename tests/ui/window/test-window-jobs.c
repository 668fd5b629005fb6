/* Long jobs in the real window, the report among them, while the user goes on working. A job's answer comes
 * through the main loop, so whatever a test does before it next waits happens during the job. */
#include "core/formats/ll-study-file.h"
#include "core/plan/dimension/ll-dimension.h"
#include "core/plan/scenarios/ll-scenarios.h"
#include "tests/support/ll-widget-test.h"
#include "tests/ui/window/ll-plan-pages.h"
#include "tests/ui/window/ll-stand-ins.h"
#include "ui/compat/ll-compat.h"
#include "ui/plan/scenarios/ll-scenario-row.h"

#define ENDLESS "100000000000000"
#define N_QUESTIONS 3 /* the pages before Scenarios */
#define REPORT "Ring-report.pdf"

static const LlStudy *
study_of (LlWindowFixture *fixture)
{
  return ll_document_get_study (fixture->document);
}

static void
open_ring (LlWindowFixture *fixture, const char *arrivals)
{
  g_autoptr (LlStudy) study = ll_test_study (
      "'title': 'Ring', 'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}], 'links': ["
      "{'source': 'A', 'target': 'B'}, {'source': 'B', 'target': 'C'}, {'source': 'C', 'target': 'A'}]},"
      "'model': 'otdm', 'otdm': {'load': 20, 'wavelengths': 8}, 'simulation': {'arrivals': %s},"
      "'setups': {'otdm': {'methods': ['published', 'simulation']}}",
      arrivals);
  g_autofree char *path = g_build_filename (fixture->folder, "Ring.lightload", NULL);
  g_autofree char *text = ll_study_to_text (study, NULL);
  g_autoptr (GFile) file = g_file_new_for_path (path);

  ll_stand_ins_use_folder (fixture->folder);
  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  ll_window_open (fixture->window, file);
  ll_window_fixture_settle (fixture);
}

static void
set_load (LlWindowFixture *fixture, double load)
{
  LlStudy *edited = ll_study_copy (study_of (fixture));

  g_assert_true (ll_study_set_number (edited, ll_keys_find (edited->model->keys, "load"), load, NULL));
  ll_document_commit (fixture->document, edited, "Load");
}

static double
load_of (const LlStudy *study)
{
  return ll_study_get_number (study, ll_keys_find (study->model->keys, "load"));
}

static gboolean
is_current (LlWindowFixture *fixture, const LlPlanPage *page)
{
  const LlPart *answer = ll_plan_pages_find_answer (fixture, page, study_of (fixture)->model);

  g_assert_nonnull (answer);
  return ll_plan_answer_is_current (answer, study_of (fixture));
}

static void
start (LlWindowFixture *fixture, const LlPlanPage *page)
{
  g_assert_true (ll_plan_pages_start (fixture, page));
  g_assert_true (ll_worker_is_busy (ll_window_fixture_worker (fixture)));
}

static void
test_edit (LlWindowFixture *fixture, gconstpointer data)
{
  open_ring (fixture, "20000");
  for (const LlPlanPage *page = ll_plan_pages; page < ll_plan_pages + N_QUESTIONS; page++)
    {
      start (fixture, page);
      set_load (fixture, 30);
      ll_plan_pages_settle (fixture);
      g_assert_cmpfloat (load_of (study_of (fixture)), ==, 30);
      g_assert_false (is_current (fixture, page));
      g_assert_null (ll_overlay_get_scores (ll_document_get_overlay (fixture->document)));
      set_load (fixture, 20);
      g_assert_true (is_current (fixture, page));
    }
}

static void
test_undo (LlWindowFixture *fixture, gconstpointer data)
{
  open_ring (fixture, "20000");
  for (const LlPlanPage *page = ll_plan_pages; page < ll_plan_pages + N_QUESTIONS; page++)
    {
      double before = load_of (study_of (fixture));

      set_load (fixture, before + 5);
      start (fixture, page);
      ll_window_fixture_activate (fixture, "win.undo");
      ll_plan_pages_settle (fixture);
      g_assert_cmpfloat (load_of (study_of (fixture)), ==, before);
      g_assert_false (is_current (fixture, page));
      set_load (fixture, before + 5);
      g_assert_true (is_current (fixture, page));
    }
}

static void
test_switch_model (LlWindowFixture *fixture, gconstpointer data)
{
  GtkDropDown *chooser = ll_widget_test_find (fixture->window, GTK_TYPE_DROP_DOWN, "Model");

  open_ring (fixture, "20000");

  const LlModel *asked = study_of (fixture)->model;
  guint position = gtk_drop_down_get_selected (chooser);

  for (guint i = 0; i < N_QUESTIONS; i++)
    {
      start (fixture, &ll_plan_pages[i]);
      gtk_drop_down_set_selected (chooser, (position + 1 + i) % ll_model_count ());
      ll_plan_pages_settle (fixture);
      g_assert_true (study_of (fixture)->model != asked);
      g_assert_null (ll_plan_pages_find_answer (fixture, &ll_plan_pages[i], study_of (fixture)->model));
      g_assert_null (ll_overlay_get_scores (ll_document_get_overlay (fixture->document)));
      gtk_drop_down_set_selected (chooser, position);
      g_assert_true (is_current (fixture, &ll_plan_pages[i]));
    }
}

static void
test_keep_during_edits (LlWindowFixture *fixture, gconstpointer data)
{
  open_ring (fixture, "20000");
  set_load (fixture, 25);
  g_assert_true (ll_plan_pages_start (fixture, &ll_plan_pages[N_QUESTIONS]));
  set_load (fixture, 30);
  ll_plan_pages_settle (fixture);
  g_assert_cmpfloat (load_of (study_of (fixture)), ==, 30);
  g_assert_cmpfloat (load_of (ll_scenarios_nth (study_of (fixture), 0)->design), ==, 25);
}

static void
test_second_job (LlWindowFixture *fixture, gconstpointer data)
{
  open_ring (fixture, "20000");
  ll_plan_pages_start (fixture, &ll_plan_pages[N_QUESTIONS]);
  ll_plan_pages_settle (fixture);
  for (guint first = 0; first < N_QUESTIONS; first++)
    {
      start (fixture, &ll_plan_pages[first]);
      for (guint second = 0; second < N_QUESTIONS; second++)
        if (second != first)
          {
            ll_plan_pages_start (fixture, &ll_plan_pages[second]);
            g_assert_false (ll_widget_test_shows (ll_window_fixture_part (fixture, "views"), "Stop"));
          }
      g_assert_true (gtk_widget_activate_action (
          ll_widget_test_find (fixture->window, LL_TYPE_SCENARIO_ROW, NULL), "scenario.solve", NULL));
      g_assert_cmpstr (ll_last_message (ll_widget_test_find (fixture->window, ADW_TYPE_TOAST_OVERLAY, NULL)),
                       ==, "Another job is running. Wait for it, or stop it first.");
      ll_plan_pages_settle (fixture);
      g_assert_true (is_current (fixture, &ll_plan_pages[first]));
    }
}

static void
test_new_question (LlWindowFixture *fixture, gconstpointer data)
{
  open_ring (fixture, "20000");
  start (fixture, &ll_plan_pages[0]);

  GtkEditable *target = ll_widget_test_find (GTK_WIDGET (fixture->window), GTK_TYPE_ENTRY, "Blocking target");

  gtk_editable_set_text (target, "0.02");
  g_signal_emit_by_name (gtk_editable_get_delegate (target), "activate");
  g_signal_emit_by_name (
      ll_widget_test_find (ll_plan_pages_show (fixture, "dimension"), GTK_TYPE_BUTTON, "Find"), "clicked");
  ll_plan_pages_settle (fixture);
  g_assert_cmpfloat (ll_study_get_dimension (study_of (fixture))->base.request.target, ==, 0.02);
}

static void
test_error_on_hidden_page (LlWindowFixture *fixture, gconstpointer data)
{
  ll_window_fixture_activate (fixture, "win.new");
  ll_window_fixture_settle (fixture);
  for (const LlPlanPage *page = ll_plan_pages; page < ll_plan_pages + N_QUESTIONS; page++)
    {
      ll_show_message (ll_widget_test_find (fixture->window, ADW_TYPE_TOAST_OVERLAY, NULL), "Before");
      start (fixture, page);
      ll_plan_pages_show (fixture, "blocking");
      ll_plan_pages_settle (fixture);
      g_assert_cmpstr (ll_last_message (ll_widget_test_find (fixture->window, ADW_TYPE_TOAST_OVERLAY, NULL)),
                       !=, "Before");
    }
}

/* Exporting does not wait here, so that a short job cannot end. */
static void
start_report (LlWindowFixture *fixture)
{
  ll_window_fixture_activate (fixture, "win.export-report");
  while (!ll_worker_is_busy (ll_window_fixture_worker (fixture)))
    g_main_context_iteration (NULL, TRUE);
}

static char *
read_report (LlWindowFixture *fixture)
{
  const char *const command[] = { "pdftotext", REPORT, "-", NULL };
  char *text = NULL;

  g_assert_true (g_spawn_sync (fixture->folder, (char **) command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL,
                               &text, NULL, NULL, NULL));
  return text;
}

static gboolean
shows_simulation (LlWindowFixture *fixture)
{
  const GArray *entries = ll_document_get_results (fixture->document)->entries;

  for (guint i = 0; i < entries->len; i++)
    if (!ll_entry_at (entries, i)->stale && ll_method_has_interval (ll_entry_at (entries, i)->block->method))
      return TRUE;
  return FALSE;
}

static const char *
last_message (LlWindowFixture *fixture)
{
  return ll_last_message (ll_widget_test_find (fixture->window, ADW_TYPE_TOAST_OVERLAY, NULL));
}

static void
test_report (LlWindowFixture *fixture, gconstpointer data)
{
  open_ring (fixture, "20000");
  ll_plan_pages_answer_all (fixture);
  g_assert_false (shows_simulation (fixture));
  start_report (fixture);

  /* This starts an analysis that knows nothing of the report's simulation. */
  set_load (fixture, 30);
  ll_window_fixture_activate (fixture, "win.undo");
  ll_plan_pages_settle (fixture);
  g_assert_cmpstr (last_message (fixture), ==, "Exported " REPORT ".");
  g_assert_true (shows_simulation (fixture));

  g_autofree char *text = read_report (fixture);
  const char *const words[] = {
    "Ring", "Simulation", "Dimensioning", "Bottlenecks", "Failures", "Scenarios"
  };

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    ll_assert_contains (text, words[i]);
}

static void
test_report_of_edited_study (LlWindowFixture *fixture, gconstpointer data)
{
  open_ring (fixture, "20000");
  set_load (fixture, 21.75);
  start_report (fixture);
  set_load (fixture, 33.25);
  ll_plan_pages_settle (fixture);
  ll_assert_contains (last_message (fixture), "as it was when the export began");
  g_assert_false (shows_simulation (fixture));

  g_autofree char *text = read_report (fixture);

  ll_assert_contains (text, "21.75");
  g_assert_null (strstr (text, "33.25"));
}

static void
start_endless_report (LlWindowFixture *fixture)
{
  g_autofree char *path = g_build_filename (fixture->folder, REPORT, NULL);

  open_ring (fixture, ENDLESS);
  g_assert_true (g_file_set_contents (path, "old", -1, NULL));
  start_report (fixture);
  ll_wait_until (ll_worker_get_status (ll_window_fixture_worker (fixture))[0] != '\0');
}

/* The folder has the study and the earlier report, and no more. */
static void
assert_nothing_written (LlWindowFixture *fixture)
{
  g_autofree char *path = g_build_filename (fixture->folder, REPORT, NULL);
  g_autofree char *text = NULL;
  g_autoptr (GDir) folder = g_dir_open (fixture->folder, 0, NULL);
  guint n_files = 0;

  while (g_dir_read_name (folder) != NULL)
    n_files++;
  g_assert_cmpuint (n_files, ==, 2);
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, "old");
}

static gboolean
is_enabled (LlWindowFixture *fixture, const char *action)
{
  return g_action_group_get_action_enabled (G_ACTION_GROUP (fixture->window), action);
}

static void
test_report_stopped (LlWindowFixture *fixture, gconstpointer data)
{
  start_endless_report (fixture);
  g_assert_false (is_enabled (fixture, "run") || is_enabled (fixture, "export-report"));
  ll_window_fixture_activate (fixture, "win.stop");
  ll_plan_pages_settle (fixture);
  g_assert_cmpstr (last_message (fixture), ==, "Stopped. No report was written.");
  g_assert_true (is_enabled (fixture, "run") && is_enabled (fixture, "export-report"));
  assert_nothing_written (fixture);
}

/* The job's thread holds the worker to its end. */
static void
test_report_and_close (LlWindowFixture *fixture, gconstpointer data)
{
  LlWorker *worker = ll_window_fixture_worker (fixture);

  start_endless_report (fixture);
  ll_window_fixture_activate (fixture, "win.close");
  ll_window_fixture_answer ("still being worked out", "cancel");
  g_assert_true (ll_worker_is_busy (worker));

  g_object_add_weak_pointer (G_OBJECT (worker), (gpointer *) &worker);
  g_object_add_weak_pointer (G_OBJECT (fixture->window), (gpointer *) &fixture->window);
  ll_window_fixture_activate (fixture, "win.close");
  ll_window_fixture_answer ("still being worked out", "stop");
  ll_wait_until (fixture->window == NULL && worker == NULL);
  assert_nothing_written (fixture);
}

static void
test_report_and_new_study (LlWindowFixture *fixture, gconstpointer data)
{
  start_endless_report (fixture);
  set_load (fixture, 30);
  ll_window_fixture_activate (fixture, "win.new");
  ll_window_fixture_answer ("not saved", "discard");
  ll_window_fixture_answer ("still being worked out", "cancel");
  g_assert_true (ll_worker_is_busy (ll_window_fixture_worker (fixture)));
  g_assert_cmpfloat (load_of (study_of (fixture)), ==, 30);

  ll_window_fixture_activate (fixture, "win.new");
  ll_window_fixture_answer ("not saved", "save");
  ll_window_fixture_answer ("still being worked out", "stop");
  g_assert_false (ll_worker_is_busy (ll_window_fixture_worker (fixture)));
  g_assert_cmpuint (study_of (fixture)->network->nodes->len, ==, 0);
  assert_nothing_written (fixture);
}

/* The refusal does not wait for the simulation. */
static void
test_report_unwritable (LlWindowFixture *fixture, gconstpointer data)
{
  g_autofree char *missing = g_build_filename (fixture->folder, "missing", NULL);

  open_ring (fixture, ENDLESS);
  ll_stand_ins_use_folder (missing);
  start_report (fixture);
  ll_window_fixture_answer (REPORT, "close");
  g_assert_true (is_enabled (fixture, "export-report"));
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  ll_window_test_add ("/jobs/edit", test_edit);
  ll_window_test_add ("/jobs/undo", test_undo);
  ll_window_test_add ("/jobs/switch-model", test_switch_model);
  ll_window_test_add ("/jobs/keep-during-edits", test_keep_during_edits);
  ll_window_test_add ("/jobs/second-job", test_second_job);
  ll_window_test_add ("/jobs/new-question", test_new_question);
  ll_window_test_add ("/jobs/error-on-hidden-page", test_error_on_hidden_page);
  ll_window_test_add ("/report/whole", test_report);
  ll_window_test_add ("/report/of-edited-study", test_report_of_edited_study);
  ll_window_test_add ("/report/stopped", test_report_stopped);
  ll_window_test_add ("/report/and-close", test_report_and_close);
  ll_window_test_add ("/report/and-new-study", test_report_and_new_study);
  ll_window_test_add ("/report/unwritable", test_report_unwritable);
  return ll_window_test_run ();
}

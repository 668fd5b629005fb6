/* What the window keeps: every model's results, the recovery copy and the recent files. */
#include "core/base/ll-file.h"
#include "core/formats/ll-study-save.h"
#include "core/plan/scenarios/ll-scenarios.h"
#include "tests/support/ll-widget-test.h"
#include "tests/ui/window/ll-window-fixture.h"
#include "ui/window/ll-recovery.h"

#include <fcntl.h>
#include <glib/gstdio.h>

typedef struct
{
  LlStudy *study;
  LlResults *results;
  GFile *file;
} Saved;

static void
saved_clear (Saved *saved)
{
  ll_study_unref (saved->study);
  ll_results_unref (saved->results);
  g_object_unref (saved->file);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Saved, saved_clear)

/* A file with a simulation and a scenario. */
static Saved
saved_make (LlWindowFixture *fixture)
{
  g_autoptr (LlStudy) example = ll_test_example ("nsfnet");
  Saved saved = { ll_test_single_run (example, "simulation", 20000), NULL,
                  g_file_new_build_filename (fixture->folder, "plan.lightload", NULL) };

  saved.results = ll_run (saved.study, &(LlRunOptions){ 1, LL_DETAIL_ALL, TRUE }, NULL, NULL);

  g_autoptr (LlScenario) scenario = ll_scenario_new ("Today", saved.study, saved.results, NULL);

  g_assert_true (ll_scenarios_put (saved.study, scenario, NULL, NULL));
  g_assert_true (ll_study_save (saved.study, saved.results, saved.file, NULL));
  return saved;
}

static void
assert_has_simulation (const LlResults *results, const Saved *saved)
{
  const LlBlock *wanted = ll_entry_at (saved->results->entries, 0)->block;

  g_assert_true (results != NULL && results->entries->len == 1);
  g_assert_false (ll_entry_at (results->entries, 0)->stale);
  g_assert_cmpuint (ll_entry_at (results->entries, 0)->block->rows->len, ==, wanted->rows->len);
  g_assert_cmpfloat (ll_block_overall (ll_entry_at (results->entries, 0)->block)->value, ==,
                     ll_block_overall (wanted)->value);
}

static void
choose (LlWindowFixture *fixture, const char *model, const char *method)
{
  LlStudy *edited = ll_study_copy (ll_document_get_study (fixture->document));

  edited->model = ll_model_find (model, NULL);
  g_strfreev (ll_study_section (edited, NULL)->methods);
  ll_study_section (edited, NULL)->methods = g_strsplit (method, ",", -1);
  ll_document_commit (fixture->document, edited, "Choose");
  ll_window_fixture_settle (fixture);
}

static void
save (LlWindowFixture *fixture)
{
  ll_window_fixture_activate (fixture, "win.save");
  ll_window_fixture_settle (fixture);
}

static void
open_file (LlWindowFixture *fixture, GFile *file)
{
  ll_window_open (fixture->window, file);
  ll_window_fixture_settle (fixture);
}

static void
test_results_outlive_another_choice (LlWindowFixture *fixture, gconstpointer data)
{
  g_auto (Saved) saved = saved_make (fixture);
  const char *const models[] = { "dir", "otdm" };

  open_file (fixture, saved.file);
  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    for (guint reopens = FALSE; reopens <= TRUE; reopens++)
      {
        choose (fixture, models[i], "published");
        if (reopens)
          {
            save (fixture);
            ll_window_fixture_activate (fixture, "win.new");
            open_file (fixture, saved.file);
          }
        choose (fixture, "otdm", "simulation");
        assert_has_simulation (ll_document_get_results (fixture->document), &saved);
      }
}

static void
store_titled (LlRecovery *recovery, const Saved *saved, const char *title)
{
  g_autoptr (LlStudy) edited = ll_study_copy (saved->study);
  g_autofree char *version = ll_file_query_version (saved->file);

  g_free (edited->title);
  edited->title = g_strdup (title);
  ll_recovery_store (recovery, edited, saved->results, "plan", saved->file, version);
}

static GFile *
find_results_copy (const LlRecovery *recovery)
{
  g_autoptr (GFile) folder = g_file_get_parent (ll_recovery_get_file (recovery));

  return g_file_get_child (folder, "results.lightload");
}

static void
assert_recovers (GFile *copy, const Saved *saved, const char *title)
{
  g_autoptr (LlOpened) opened = ll_recovery_open (copy, NULL, NULL);

  g_assert_cmpstr (opened->study->title, ==, title);
  g_assert_cmpuint (ll_scenarios_count (opened->study), ==, 1);
  assert_has_simulation (opened->results, saved);
}

static void
discard_abandoned (void)
{
  g_autoptr (GPtrArray) abandoned = ll_recovery_find_abandoned ();

  g_assert_cmpuint (abandoned->len, ==, 1);
  ll_recovery_discard (abandoned->pdata[0]);
}

static void
test_edits_leave_the_copied_results (LlWindowFixture *fixture, gconstpointer data)
{
  g_auto (Saved) saved = saved_make (fixture);
  LlRecovery *recovery = ll_recovery_new ();
  g_autoptr (GFile) copy = g_object_ref (ll_recovery_get_file (recovery)),
                    results = find_results_copy (recovery);

  store_titled (recovery, &saved, "First");
  ll_wait_until (g_file_query_exists (results, NULL));
  g_assert_true (g_file_set_attribute_uint64 (results, G_FILE_ATTRIBUTE_TIME_MODIFIED, 0, 0, NULL, NULL));

  g_autofree char *version = ll_file_query_version (results);

  store_titled (recovery, &saved, "Last");
  ll_recovery_free (recovery);
  g_assert_false (ll_file_has_changed (results, version));
  assert_recovers (copy, &saved, "Last");

  /* As after a kill before the results were first copied. */
  g_assert_true (g_file_delete (results, NULL, NULL));
  assert_recovers (copy, &saved, "Last");
  discard_abandoned ();
}

/* A pipe in the copy's place holds the writer up, and then shows all that it writes. */
static void
test_only_the_newest_edit_is_copied (LlWindowFixture *fixture, gconstpointer data)
{
  g_auto (Saved) saved = saved_make (fixture);
  LlRecovery *recovery = ll_recovery_new ();
  g_autofree char *path = g_file_get_path (ll_recovery_get_file (recovery)),
                  *folder = g_path_get_dirname (path);
  char text[1 << 16] = "";

  g_assert_true (g_mkdir_with_parents (folder, 0700) == 0 && mkfifo (path, 0600) == 0);
  for (guint i = 0; i < 10; i++)
    store_titled (recovery, &saved, i < 9 ? "Overtaken" : "Last");

  int reader = g_open (path, O_RDWR | O_NONBLOCK, 0);

  ll_recovery_free (recovery);
  g_assert_cmpint (read (reader, text, sizeof text - 1), >, 0);
  close (reader);
  ll_assert_contains (text, "\"Last\"");
  g_assert_true (strstr (text, "Overtaken") == g_strrstr (text, "Overtaken"));
  discard_abandoned ();
}

static void
recover (LlWindowFixture *fixture, const Saved *saved, gboolean file_changes)
{
  LlRecovery *recovery = ll_recovery_new ();

  store_titled (recovery, saved, "Recovered");
  ll_recovery_free (recovery);
  g_assert_true (!file_changes || ll_file_write (saved->file, "a command’s work", 18, NULL));
  ll_window_offer_recovery (fixture->window);
  ll_window_fixture_answer ("before “plan” was saved", "recover");
  ll_wait_until (g_strcmp0 (ll_document_get_study (fixture->document)->title, "Recovered") == 0);
  assert_has_simulation (ll_document_get_results (fixture->document), saved);
  save (fixture);
}

static void
test_recovered_work_saves (LlWindowFixture *fixture, gconstpointer data)
{
  g_auto (Saved) saved = saved_make (fixture);

  recover (fixture, &saved, FALSE);
  g_assert_false (ll_window_has_unsaved_work (fixture->window));
}

static void
test_recovered_work_asks_about_a_changed_file (LlWindowFixture *fixture, gconstpointer data)
{
  g_auto (Saved) saved = saved_make (fixture);

  recover (fixture, &saved, TRUE);
  ll_window_fixture_answer ("plan.lightload has been changed", "cancel");

  g_autoptr (GBytes) bytes = ll_file_read (saved.file, NULL, NULL);

  g_assert_cmpstr (g_bytes_get_data (bytes, NULL), ==, "a command’s work");
}

static gboolean
lists (LlWindowFixture *fixture, GFile *file)
{
  AdwSplitButton *open = ll_widget_test_find (fixture->window, ADW_TYPE_SPLIT_BUTTON, NULL);
  g_autoptr (GMenuModel) menu =
      g_menu_model_get_item_link (adw_split_button_get_menu_model (open), 1, "section");
  g_autofree char *uri = g_file_get_uri (file);

  for (int i = 0; i < g_menu_model_get_n_items (menu); i++)
    {
      g_autofree char *target = NULL;

      if (g_menu_model_get_item_attribute (menu, i, "target", "s", &target) && g_str_equal (target, uri))
        return TRUE;
    }
  return FALSE;
}

/* As GTK's file chooser lists it. */
static GFile *
choose_file (LlWindowFixture *fixture, const char *name, const char *text)
{
  GFile *file = g_file_new_build_filename (fixture->folder, name, NULL);
  g_autofree char *uri = g_file_get_uri (file);
  GtkRecentData entry = { .mime_type = (char *) "text/plain",
                          .app_name = (char *) "Lightload",
                          .app_exec = (char *) "lightload %u" };

  g_assert_true (text == NULL || ll_file_write (file, text, strlen (text), NULL));
  g_assert_true (gtk_recent_manager_add_full (gtk_recent_manager_get_default (), uri, &entry));
  return file;
}

static void
test_recent_files_can_be_opened (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) report = choose_file (fixture, "report.pdf", "%PDF");
  g_autoptr (GFile) rows = choose_file (fixture, "rows.csv", "method,value");
  g_autoptr (GFile) gone = choose_file (fixture, "gone.lightload", NULL);
  g_autoptr (GFile) links = choose_file (fixture, "links.csv", "source,target\nA,B\n");

  open_file (fixture, links);
  ll_wait_until (lists (fixture, links));
  g_assert_false (lists (fixture, report) || lists (fixture, rows) || lists (fixture, gone));

  g_assert_true (ll_file_write (links, "", 0, NULL));
  open_file (fixture, links);
  ll_window_fixture_answer ("empty", "close");
  ll_wait_until (!lists (fixture, links));
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  ll_window_test_add ("/keeping/another-choice", test_results_outlive_another_choice);
  ll_window_test_add ("/keeping/copied-results", test_edits_leave_the_copied_results);
  ll_window_test_add ("/keeping/newest-edit", test_only_the_newest_edit_is_copied);
  ll_window_test_add ("/keeping/recovered-saves", test_recovered_work_saves);
  ll_window_test_add ("/keeping/recovered-asks", test_recovered_work_asks_about_a_changed_file);
  ll_window_test_add ("/keeping/recent-files", test_recent_files_can_be_opened);
  return ll_window_test_run ();
}

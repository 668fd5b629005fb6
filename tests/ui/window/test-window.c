/* The whole window, in this process. */
#include "core/answer/ll-answer.h"
#include "core/base/ll-file.h"
#include "core/formats/import/ll-graphml-write.h"
#include "core/formats/ll-examples.h"
#include "core/formats/ll-results-text.h"
#include "core/formats/ll-study-file.h"
#include "core/layout/ll-generate.h"
#include "tests/support/ll-widget-test.h"
#include "tests/ui/window/ll-window-fixture.h"
#include "ui/canvas/ll-canvas.h"
#include "ui/figure/chart/ll-chart-export.h"
#include "ui/figure/map/ll-map-export.h"
#include "ui/panels/parts/ll-sheet.h"
#include "ui/window/ll-settings.h"
#include "ui/window/ll-window-figures.h"

#include <glib/gstdio.h>

static const LlStudy *
study_of (LlWindowFixture *fixture)
{
  return ll_document_get_study (fixture->document);
}

static const LlEntry *
current_entry (LlWindowFixture *fixture, const char *method)
{
  const LlResults *results = ll_document_get_results (fixture->document);

  for (guint i = 0; results != NULL && i < results->current->len; i++)
    if (g_str_equal (ll_entry_at (results->current, i)->block->method->name, method))
      return ll_entry_at (results->current, i);
  return NULL;
}

static double
best_blocking (LlWindowFixture *fixture)
{
  ll_window_fixture_settle (fixture);

  const LlEntry *entry = ll_answer_entry (ll_document_get_results (fixture->document));

  g_assert_true (entry != NULL && !entry->stale);
  return ll_test_value (entry->block, "all", "blocking");
}

static void
assert_answer (LlWindowFixture *fixture, double truth)
{
  g_assert_cmpfloat_with_epsilon (best_blocking (fixture), truth, 0.01);
  ll_assert_agrees (ll_block_overall (current_entry (fixture, "auto")->block), truth);
}

static void
set_key (LlWindowFixture *fixture, const char *key, const char *value)
{
  LlStudy *edited = ll_study_copy (study_of (fixture));

  g_assert_true (ll_study_set_text (edited, key, value, NULL));
  ll_document_commit (fixture->document, edited, "Set");
}

static GFile *
write_file (LlWindowFixture *fixture, const char *name, const char *text)
{
  GFile *file = g_file_new_build_filename (fixture->folder, name, NULL);

  g_assert_true (ll_file_write (file, text, strlen (text), NULL));
  return file;
}

static void
open_file (LlWindowFixture *fixture, GFile *file)
{
  ll_window_open (fixture->window, file);
  ll_window_fixture_settle (fixture);
}

static void
drag_between (LlCanvas *canvas, guint from, guint to)
{
  double x, y;

  ll_canvas_locate_node (canvas, from, &x, &y);
  ll_widget_test_point_at (GTK_WIDGET (canvas), x, y);
  ll_widget_test_input ("mousedown 1");
  ll_widget_test_point_at (GTK_WIDGET (canvas), x + 20, y + 20);
  ll_canvas_locate_node (canvas, to, &x, &y);
  ll_widget_test_point_at (GTK_WIDGET (canvas), x, y);
  ll_widget_test_input ("mouseup 1");
}

#define ONE_WAVELENGTH                                                                                       \
  "{\"format\": \"lightload-study\", \"version\": 1, \"model\": \"otdm\", \"otdm\": {\"wavelengths\": 1, "   \
  "\"load\": 6}}"

static void
test_draw_undo_save_reopen_solve (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = write_file (fixture, "drawn.lightload", ONE_WAVELENGTH);
  LlCanvas *canvas = ll_widget_test_find (fixture->window, LL_TYPE_CANVAS, NULL);
  const double corners[][2] = { { 100, 80 }, { 300, 80 }, { 100, 220 } };

  open_file (fixture, file);
  ll_widget_test_screenshot ("window-empty");
  ll_widget_test_point_at (GTK_WIDGET (canvas), 90, 70);
  ll_widget_test_input ("key n");
  for (guint i = 0; i < G_N_ELEMENTS (corners); i++)
    {
      ll_widget_test_point_at (GTK_WIDGET (canvas), corners[i][0], corners[i][1]);
      ll_widget_test_input ("click 1");
    }
  ll_widget_test_input ("key l");
  for (guint i = 0; i < 3; i++)
    drag_between (canvas, i, (i + 1) % 3);

  /* In a triangle each direction of a link carries its own pair's 1 Erlang, and Erlang B is 1/2. */
  g_assert_cmpuint (study_of (fixture)->network->links->len, ==, 3);
  assert_answer (fixture, 0.5);

  ll_widget_test_input ("key ctrl+a Delete");
  g_assert_cmpuint (study_of (fixture)->network->nodes->len, ==, 0);
  ll_widget_test_input ("key ctrl+z ctrl+z");
  g_assert_cmpuint (study_of (fixture)->network->links->len, ==, 2);
  g_assert_cmpfloat (best_blocking (fixture), >, 0.6);
  ll_widget_test_input ("key ctrl+shift+z ctrl+r");
  ll_window_fixture_settle (fixture);
  g_assert_true (ll_window_has_unsaved_work (fixture->window));

  g_autoptr (LlStudy) drawn = ll_study_ref (study_of (fixture));
  double before_saving = best_blocking (fixture);

  ll_widget_test_input ("key ctrl+s");
  ll_wait_until (!ll_window_has_unsaved_work (fixture->window));
  ll_widget_test_input ("key ctrl+n");
  g_assert_cmpuint (study_of (fixture)->network->nodes->len, ==, 0);
  g_assert_null (ll_document_get_undo_action (fixture->document));

  open_file (fixture, file);
  g_assert_true (ll_study_equal (study_of (fixture), drawn));
  assert_answer (fixture, 0.5);
  g_assert_cmpfloat (best_blocking (fixture), ==, before_saving);
}

static void
test_bad_file_changes_nothing (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = write_file (fixture, "cut.lightload", "{\"format\": \"lightload-study\", \"vers");

  ll_window_fixture_open_example (fixture, "nsfnet");
  set_key (fixture, "load", "77");

  const LlStudy *before = study_of (fixture);

  open_file (fixture, file);
  ll_window_fixture_answer ("cut.lightload: line 1", "close");
  g_assert_true (study_of (fixture) == before);
  g_assert_nonnull (ll_document_get_undo_action (fixture->document));
}

static void
test_asks_before_discarding (LlWindowFixture *fixture, gconstpointer data)
{
  ll_window_fixture_open_example (fixture, "nsfnet");
  set_key (fixture, "load", "77");
  gtk_window_close (GTK_WINDOW (fixture->window));
  ll_window_fixture_answer ("not saved", "cancel");
  ll_window_fixture_activate (fixture, "win.new");
  ll_window_fixture_answer ("not saved", "cancel");
  g_assert_cmpuint (study_of (fixture)->network->nodes->len, ==, 14);

  ll_document_undo (fixture->document);
  g_assert_false (ll_window_has_unsaved_work (fixture->window));
  ll_document_redo (fixture->document);
  ll_window_fixture_activate (fixture, "win.new");
  ll_window_fixture_answer ("not saved", "discard");
  g_assert_cmpuint (study_of (fixture)->network->nodes->len, ==, 0);
}

static void
test_failed_save_keeps_the_work (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = write_file (fixture, "gone.lightload", ONE_WAVELENGTH);

  open_file (fixture, file);
  set_key (fixture, "load", "77");
  g_assert_true (g_file_delete (file, NULL, NULL) && g_file_make_directory (file, NULL, NULL));
  gtk_window_close (GTK_WINDOW (fixture->window));
  ll_window_fixture_answer ("not saved", "save");
  ll_window_fixture_answer ("Is a directory", "close");
  g_assert_true (ll_window_has_unsaved_work (fixture->window));
}

static void
save_with_load (LlWindowFixture *fixture, const char *load)
{
  set_key (fixture, "load", load);
  ll_window_fixture_activate (fixture, "win.save");
  ll_window_fixture_settle (fixture);
}

static void
assert_file_holds (GFile *file, const char *part)
{
  g_autofree char *text = NULL;

  g_assert_true (g_file_load_contents (file, NULL, &text, NULL, NULL, NULL));
  ll_assert_contains (text, part);
}

static void
test_save_asks_about_a_changed_file (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = write_file (fixture, "both.lightload", ONE_WAVELENGTH);

  open_file (fixture, file);
  g_object_unref (write_file (fixture, "both.lightload", "another’s work"));
  save_with_load (fixture, "77");
  ll_widget_test_screenshot ("window-changed-file");
  ll_window_fixture_answer ("both.lightload has been changed", "cancel");
  assert_file_holds (file, "another’s work");
  g_assert_true (ll_window_has_unsaved_work (fixture->window));

  save_with_load (fixture, "78");
  ll_window_fixture_answer ("both.lightload has been changed", "overwrite");
  ll_window_fixture_settle (fixture);
  assert_file_holds (file, "\"load\": 78");

  /* Its own save is no change, and a later one by another is. */
  save_with_load (fixture, "79");
  assert_file_holds (file, "\"load\": 79");
  g_object_unref (write_file (fixture, "both.lightload", "more work"));
  save_with_load (fixture, "80");
  ll_window_fixture_answer ("both.lightload has been changed", "cancel");
  assert_file_holds (file, "more work");
}

static void
test_import_offers_two_way (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file =
      write_file (fixture, "drawn.graphml",
                  "<graphml><graph edgedefault='directed'><node id='a'/><node id='b'/><edge "
                  "source='a' target='b'/><edge source='a' target='a'/></graph></graphml>");

  open_file (fixture, file);
  ll_window_fixture_answer ("without a path", "two-way");
  g_assert_false (ll_network_link (study_of (fixture)->network, 0)->directed);
  ll_wait_until (ll_widget_test_shows (fixture->window, "to itself was dropped"));
}

static void
test_import_asks_for_the_layer (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = write_file (
      fixture, "layers.n2p",
      "<network><node id='a'/><node id='b'/><layer name='WDM'><link originNodeId='a' destinationNodeId='b' "
      "lengthInKm='1'/>"
      "<link originNodeId='b' destinationNodeId='a'/></layer><layer name='IP_core'><link originNodeId='a' "
      "destinationNodeId='b' lengthInKm='2'/><link originNodeId='b' "
      "destinationNodeId='a'/></layer></network>");
  const char *const responses[] = { "read", "0", "cancel" };
  const double lengths_km[] = { 1, 2, 2 };

  for (guint i = 0; i < G_N_ELEMENTS (responses); i++)
    {
      ll_window_open (fixture->window, file);
      ll_window_fixture_answer ("several layers", responses[i]);
      ll_window_fixture_settle (fixture);
      g_assert_cmpfloat (ll_network_link (study_of (fixture)->network, 0)->length_km, ==, lengths_km[i]);
    }
}

static void
start_endless_run (LlWindowFixture *fixture)
{
  LlStudy *edited = ll_study_copy (study_of (fixture));

  edited->simulation.arrivals = (guint64) LL_MAX_ARRIVALS;
  edited->simulation.seed++;
  ll_document_commit (fixture->document, edited, "Set");
  ll_window_fixture_activate (fixture, "win.run");
  g_assert_cmpint (ll_solver_get_state (ll_window_fixture_solver (fixture)), ==, LL_SOLVER_RUNNING);
  ll_wait_until (current_entry (fixture, "simulation") != NULL
                 && !current_entry (fixture, "simulation")->stale);
}

static void
test_stop_edit_and_close_during_a_run (LlWindowFixture *fixture, gconstpointer data)
{
  ll_window_fixture_open_example (fixture, "nsfnet");
  start_endless_run (fixture);
  ll_window_fixture_activate (fixture, "win.stop");
  ll_window_fixture_settle (fixture);
  g_assert_true (current_entry (fixture, "simulation")->block->partial);
  g_assert_true (ll_widget_test_shows (fixture->window, "Stopped"));

  double before = best_blocking (fixture);

  start_endless_run (fixture);
  set_key (fixture, "wavelengths", "8");
  g_assert_cmpfloat (best_blocking (fixture), >, 5 * before);
  g_assert_true (current_entry (fixture, "simulation")->stale);
  ll_widget_test_screenshot ("window-stale");

  /* The fixture closes the window. */
  start_endless_run (fixture);
}

static void
choose_every_method (LlWindowFixture *fixture)
{
  LlStudy *edited = ll_study_copy (study_of (fixture));
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (const LlMethod *method = edited->model->methods; method->name != NULL; method++)
    if (method->kind != LL_METHOD_AUTO) /* which the study's own values have anyway */
      g_strv_builder_add (names, method->name);
  g_strfreev (ll_study_section (edited, NULL)->methods);
  ll_study_section (edited, NULL)->methods = g_strv_builder_end (names);
  edited->simulation.arrivals = 20000;
  ll_document_commit (fixture->document, edited, "Set");
}

/* Each method has rows at the study's own values, or has said why it does not apply. */
static gboolean
has_every_method (LlWindowFixture *fixture)
{
  for (const LlMethod *method = study_of (fixture)->model->methods; method->name != NULL; method++)
    {
      const LlEntry *entry = current_entry (fixture, method->name);

      if (entry == NULL || entry->stale)
        return FALSE;
      g_assert_false (g_error_matches (entry->block->error, LL_ERROR, LL_ERROR_NO_CONVERGENCE));
      g_assert_true (entry->block->error != NULL || ll_test_value (entry->block, "all", "blocking") <= 1);
    }
  return TRUE;
}

static void
assert_exports (LlWindowFixture *fixture)
{
  const char *const names[] = { "figure.pdf", "figure.svg" };
  const LlResults *results = ll_document_get_results (fixture->document);
  g_autofree char *csv = ll_results_to_csv (results, FALSE);

  ll_assert_contains (csv, ",all,blocking,");
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (GFile) file = g_file_new_build_filename (fixture->folder, names[i], NULL);
      g_autoptr (GError) error = NULL;

      if (ll_chart_export (study_of (fixture), results, file, &error))
        ll_map_export (study_of (fixture), results, TRUE, file, &error);
      g_assert_no_error (error);
      g_assert_true (g_file_delete (file, NULL, NULL));
    }
}

/* The digits of a whole sweep would take most of the test's time. */
static void
open_roughly (LlWindowFixture *fixture, const char *name)
{
  LlStudy *study = ll_test_example (name);

  if (g_getenv ("LL_SCREENSHOTS") == NULL)
    study->simulation = (LlSimulationSettings){ 1, 0, 0.5, 300000 };
  ll_document_replace (fixture->document, study, NULL);
  ll_window_fixture_settle (fixture);
}

static void
test_every_example (LlWindowFixture *fixture, gconstpointer data)
{
  ll_widget_test_screenshot ("window-start");
  ll_window_fixture_open_example (fixture, "nsfnet");
  for (const char *const *name = ll_example_names (); *name != NULL; name++)
    {
      g_test_message ("Example %s", *name);
      open_roughly (fixture, *name);
      g_assert_cmpfloat (best_blocking (fixture), <, 1);
      if (g_getenv ("LL_SCREENSHOTS") != NULL)
        {
          ll_window_fixture_activate (fixture, "win.run");
          ll_window_fixture_settle (fixture);
          ll_widget_test_screenshot (*name);
        }

      choose_every_method (fixture);
      ll_window_fixture_activate (fixture, "win.run");
      ll_wait_until (has_every_method (fixture));
      ll_window_fixture_activate (fixture, "win.stop");
      ll_window_fixture_settle (fixture);
      assert_exports (fixture);
      ll_document_undo (fixture->document);
    }
}

static void
test_answer_follows (LlWindowFixture *fixture, gconstpointer data)
{
  /* Two wavelengths offered 2 Erlangs: the states weigh 1, 2 and 2, so Erlang B is 2/5. With one it is 2/3.
   */
  g_autoptr (GFile) file = write_file (fixture, "link.lightload",
                                       "{\"format\": \"lightload-study\", \"version\": 1, \"model\": "
                                       "\"otdm\", \"otdm\": {\"wavelengths\": 2, \"load\": 4}, "
                                       "\"network\": {\"nodes\": [{\"id\": \"A\"}, {\"id\": \"B\"}], "
                                       "\"links\": [{\"source\": \"A\", \"target\": \"B\"}]}}");

  open_file (fixture, file);
  assert_answer (fixture, 0.4);
  g_assert_false (ll_window_has_unsaved_work (fixture->window));
  g_assert_null (ll_document_get_undo_action (fixture->document));
  g_assert_true (ll_widget_test_shows (fixture->window, "Misses the target of 0.1%"));

  GtkWidget *target = ll_widget_test_find (fixture->window, GTK_TYPE_ENTRY, "Blocking target");

  gtk_widget_grab_focus (target);
  ll_widget_test_point_at (target, 5, 5);
  ll_widget_test_input ("key ctrl+a 5 0 percent Return");
  ll_wait_until (ll_widget_test_shows (fixture->window, "Meets the target of 50%"));
  set_key (fixture, "wavelengths", "1");
  assert_answer (fixture, 2.0 / 3);
  g_assert_true (ll_widget_test_shows (fixture->window, "Misses the target of 50%"));

  g_assert_null (current_entry (fixture, "refined"));
  gtk_toggle_button_set_active (
      ll_widget_test_find (fixture->window, GTK_TYPE_TOGGLE_BUTTON, "chart-refined"), TRUE);
  assert_answer (fixture, 2.0 / 3);
  ll_assert_close (ll_test_value (current_entry (fixture, "refined")->block, "all", "blocking"), 2.0 / 3,
                   1e-6);
}

static void
test_one_stop (LlWindowFixture *fixture, gconstpointer data)
{
  GtkWidget *stop = ll_window_fixture_part (fixture, "stop");

  ll_window_fixture_open_example (fixture, "nsfnet");
  set_key (fixture, "load", "1000");
  set_key (fixture, "wavelengths", "160");
  ll_wait_until (ll_solver_get_state (ll_window_fixture_solver (fixture)) == LL_SOLVER_ANALYSING);
  g_assert_true (g_action_group_get_action_enabled (G_ACTION_GROUP (fixture->window), "run"));
  g_assert_true (gtk_widget_get_mapped (stop));
  ll_widget_test_screenshot ("window-analysing");
  g_signal_emit_by_name (stop, "clicked");
  ll_window_fixture_settle (fixture);
  g_assert_false (gtk_widget_get_mapped (stop));
  g_assert_true (ll_widget_test_shows (ll_window_fixture_part (fixture, "answer"), "Run"));
}

/* How many points the foremost figure has against the load. */
static gsize
count_curve_points (LlWindowFixture *fixture)
{
  g_autoptr (GPtrArray) figures = ll_window_list_figures (fixture->window);
  const LlChart *chart = figures->len > 0 ? ((const LlFigureInView *) figures->pdata[0])->chart : NULL;

  return chart != NULL && g_strcmp0 (chart->x.id, "load") == 0 && !chart->summary.has_stale
             ? chart->summary.n_values
             : 0;
}

static void
test_large_import_opens_on_a_curve (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (LlStudy) generated = ll_study_new ();

  ll_network_unref (generated->network);
  generated->network = ll_generate (&(LlRecipe){ LL_SHAPE_MESH, 150, .degree = 3, .seed = 1 }, NULL);

  g_autofree char *text = ll_graphml_write (generated);
  g_autoptr (GFile) file = write_file (fixture, "large.graphml", text);

  open_file (fixture, file);
  ll_wait_until (count_curve_points (fixture) >= 5);
  g_assert_false (ll_window_has_unsaved_work (fixture->window));
  g_assert_null (ll_study_section (study_of (fixture), NULL)->sweeps[0]);

  GtkWidget *sheet =
      ll_widget_test_find (ll_window_fixture_part (fixture, "blocking-page"), LL_TYPE_SHEET, NULL);
  GtkWidget *inspector = ll_window_fixture_part (fixture, "inspector");

  g_assert_false (gtk_widget_get_mapped (inspector));
  ll_widget_test_point_at (sheet, 20, 40);
  ll_widget_test_input ("click 1");
  ll_wait_until (ll_document_get_selected_demand (fixture->document, NULL, NULL)
                 && gtk_widget_get_mapped (inspector));
  ll_widget_test_screenshot ("window-large");
}

static gboolean
is_shown (LlWindowFixture *fixture, const char *name)
{
  return gtk_widget_get_mapped (ll_window_fixture_part (fixture, name));
}

static void
test_views (LlWindowFixture *fixture, gconstpointer data)
{
  ll_window_fixture_open_example (fixture, "nsfnet");
  ll_widget_test_point_at (ll_window_fixture_part (fixture, "answer"), 5, 5);
  ll_widget_test_input ("key alt+1");
  ll_wait_until (is_shown (fixture, "network-page") && is_shown (fixture, "map"));
  ll_window_fixture_activate (fixture, "win.fill-map");
  g_assert_false (is_shown (fixture, "network-page"));
  ll_widget_test_input ("key alt+3");
  ll_wait_until (is_shown (fixture, "plan-page"));
  ll_window_fixture_activate (fixture, "win.fill-view");
  g_assert_true (!is_shown (fixture, "map") && is_shown (fixture, "answer"));

  /* A switch has no network to edit, and no links to cut. */
  ll_window_fixture_open_example (fixture, "burst-by-wavelength");
  g_assert_false (gtk_widget_get_mapped (ll_window_fixture_show (fixture, "network")));
  g_assert_false (gtk_widget_get_mapped (ll_window_fixture_show (fixture, "failures")));
  g_assert_true (is_shown (fixture, "blocking-page") && is_shown (fixture, "map"));
}

static void
test_toast_undoes (LlWindowFixture *fixture, gconstpointer data)
{
  ll_window_fixture_open_example (fixture, "nsfnet");
  ll_widget_test_point_at (ll_window_fixture_part (fixture, "answer"), 5, 5);
  ll_widget_test_input ("key ctrl+a Delete");
  ll_wait_until (study_of (fixture)->network->nodes->len == 0);

  GtkWidget *label = GTK_WIDGET (ll_widget_test_find_label (fixture->window, "Removed from the network"));

  g_signal_emit_by_name (
      ll_widget_test_find (gtk_widget_get_parent (gtk_widget_get_parent (label)), GTK_TYPE_BUTTON, NULL),
      "clicked");
  g_assert_cmpuint (study_of (fixture)->network->nodes->len, ==, 14);
}

static void
test_state_is_remembered (LlWindowFixture *fixture, gconstpointer data)
{
  ll_window_fixture_open_example (fixture, "nsfnet");
  gtk_window_set_default_size (GTK_WINDOW (fixture->window), 1100, 750);
  ll_wait_until (gtk_widget_get_width (GTK_WIDGET (fixture->window)) <= 1100);
  ll_window_fixture_activate (fixture, "win.show-sidebar");
  gtk_widget_activate_action (gtk_overlay_get_child (ll_window_fixture_part (fixture, "map")),
                              "canvas.show-land", NULL);
  ll_window_fixture_activate (fixture, "win.close");

  ll_window_fixture_open_window (fixture);
  ll_window_fixture_open_example (fixture, "nsfnet");

  GdkSurface *surface = gtk_native_get_surface (GTK_NATIVE (fixture->window));
  const char *const keys[] = { "window-size", "show-sidebar", "show-land" };
  g_autoptr (GSettings) settings = ll_settings_new ();
  gboolean shows_land = TRUE;

  g_object_get (gtk_overlay_get_child (ll_window_fixture_part (fixture, "map")), "show-land", &shows_land,
                NULL);
  g_assert_cmpint (gdk_surface_get_width (surface), ==, 1100);
  g_assert_cmpint (gdk_surface_get_height (surface), ==, 750);
  g_assert_false (gtk_widget_get_mapped (ll_window_fixture_part (fixture, "parameters")) || shows_land);
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    g_settings_reset (settings, keys[i]);
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  ll_window_test_add ("/window/draw-undo-save-reopen-solve", test_draw_undo_save_reopen_solve);
  ll_window_test_add ("/window/bad-file", test_bad_file_changes_nothing);
  ll_window_test_add ("/window/asks-before-discarding", test_asks_before_discarding);
  ll_window_test_add ("/window/changed-file", test_save_asks_about_a_changed_file);
  ll_window_test_add ("/window/failed-save", test_failed_save_keeps_the_work);
  ll_window_test_add ("/window/import-offers-two-way", test_import_offers_two_way);
  ll_window_test_add ("/window/import-asks-for-the-layer", test_import_asks_for_the_layer);
  ll_window_test_add ("/window/state-is-remembered", test_state_is_remembered);
  ll_window_test_add ("/window/large-import", test_large_import_opens_on_a_curve);
  ll_window_test_add ("/window/views", test_views);
  ll_window_test_add ("/window/toast-undoes", test_toast_undoes);
  ll_window_test_add ("/window/answer-follows", test_answer_follows);
  ll_window_test_add ("/window/slow-analysis", test_one_stop);
  ll_window_test_add ("/window/during-a-run", test_stop_edit_and_close_during_a_run);
  ll_window_test_add ("/window/every-example", test_every_example);
  return ll_window_test_run ();
}

/* A user who does anything at all: thousands of random actions in the real window, with warnings fatal.
 * LL_SEED and LL_ACTIONS give another run; --verbose prints each action. */
#include "core/base/ll-file.h"
#include "core/formats/ll-examples.h"
#include "core/formats/ll-study-file.h"
#include "core/plan/links/ll-link-answer.h"
#include "tests/support/ll-widget-test.h"
#include "tests/ui/window/ll-plan-pages.h"
#include "tests/ui/window/ll-random-user.h"
#include "tests/ui/window/ll-stand-ins.h"
#include "ui/canvas/ll-canvas.h"
#include "ui/plan/scenarios/ll-scenario-row.h"
#include "ui/results/ll-chart-area.h"

#define SHORT_PAUSE 0.1 /* s */
#define LONG_PAUSE 0.5
#define FORECAST_PAUSE 6.0

static const LlStudy *
study_of (User *user)
{
  return ll_document_get_study (user->fixture->document);
}

static GtkWidget *
canvas_of (User *user)
{
  return ll_widget_test_find (user->fixture->window, LL_TYPE_CANVAS, NULL);
}

/* GTK takes the focus from a hidden widget at the next frame. If a second goes before then, which no user is
 * quick enough for, GTK 4.8 and 4.18 keep a reference to the first for ever. */
static void
let_focus_move (GtkWindow *window)
{
  GtkWidget *focus = gtk_window_get_focus (window);

  if (focus != NULL && !gtk_widget_get_mapped (focus) && gtk_widget_get_mapped (GTK_WIDGET (window)))
    ll_widget_test_wait_for_frame (GTK_WIDGET (window));
}

static void
activate (User *user, const char *action)
{
  NOTE ("%s", action);
  gtk_widget_activate_action (canvas_of (user), action, NULL);
  let_focus_move (GTK_WINDOW (user->fixture->window));
}

/* The window in front: a dialog over the main window or over another dialog, or else the main window. */
static GtkWindow *
front_window (User *user)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  GtkWindow *front = GTK_WINDOW (user->fixture->window);

  for (GList *window = windows; window != NULL;)
    if (gtk_widget_get_visible (window->data) && gtk_window_get_transient_for (window->data) == front)
      {
        front = window->data;
        window = windows;
      }
    else
      window = window->next;
  return front;
}

/* The walk keeps to one window. A menu's item does not tell its action, so the actions are turned off. */
static void
turn_off_application_actions (void)
{
  GApplication *application = g_application_get_default ();
  g_auto (GStrv) names = g_action_group_list_actions (G_ACTION_GROUP (application));

  for (char **name = names; *name != NULL; name++)
    g_simple_action_set_enabled (
        G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (application), *name)), FALSE);
}

static void
use_control (User *user)
{
  use_control_in (user, GTK_WIDGET (front_window (user)));
}

static void
select_something (User *user)
{
  const LlNetwork *network = study_of (user)->network;
  gboolean of_nodes = roll (user, 2);
  guint count = of_nodes ? network->nodes->len : network->links->len;
  g_autoptr (GArray) chosen = g_array_new (FALSE, FALSE, sizeof (guint));

  NOTE ("select");
  for (guint i = count > 0 ? roll (user, count) : 0; i < count; i += 1 + roll (user, 2 * count))
    g_array_append_val (chosen, i);
  ll_document_select (user->fixture->document, of_nodes ? chosen : NULL, of_nodes ? NULL : chosen);
}

static void
command_canvas (User *user)
{
  static const char *const actions[] = {
    "canvas.add-node",  "canvas.add-node",       "canvas.link",   "canvas.link",      "canvas.delete",
    "canvas.cut",       "canvas.copy",           "canvas.paste",  "canvas.duplicate", "canvas.add-fibre",
    "canvas.arrange",   "canvas.zoom-in",        "canvas.fit",    "canvas.zoom-out",  "canvas.remove-fibre",
    "canvas.snap",      "canvas.show-land",      "canvas.rename", "canvas.fibres",    "canvas.generate",
    "canvas.converter", "canvas.out-of-service",
  };

  if (roll (user, 2) == 0)
    select_something (user);
  activate (user, PICK (user, actions));
}

static void
point_somewhere (User *user, GtkWidget *canvas)
{
  guint n_nodes = study_of (user)->model->uses_network ? study_of (user)->network->nodes->len : 0;
  double width = gtk_widget_get_width (canvas), height = gtk_widget_get_height (canvas);
  double x = g_rand_double (user->random) * width, y = g_rand_double (user->random) * height;

  if (n_nodes > 0 && roll (user, 4) > 0)
    ll_canvas_locate_node (LL_CANVAS (canvas), roll (user, n_nodes), &x, &y);
  ll_widget_test_point_at (canvas, CLAMP (x, 2, width - 2), CLAMP (y, 2, height - 2));
}

/* Real events. A key, or an undo, may come in the middle of a drag. */
static void
use_pointer_and_keys (User *user)
{
  static const char *const keys[] = { "s",      "n",      "l",      "l",      "r",       "p",
                                      "h",      "Escape", "ctrl+z", "Right",  "ctrl+Up", "Next",
                                      "Return", "space",  "Delete", "period", "Tab" };
  GtkWidget *canvas = canvas_of (user);
  const char *key = PICK (user, keys);
  guint button = roll (user, 6) > 0 ? 1 : 3;

  /* A save that ends may close the window. */
  if (gtk_widget_get_width (canvas) == 0 || ll_window_is_busy (user->fixture->window))
    return;
  NOTE ("drag with button %u and key %s", button, key);
  point_somewhere (user, canvas);
  ll_widget_test_input ("mousedown %u", button);

  /* The press may have met a dialog that has just come. With no window manager GTK would drag that itself,
   * and go on after a key has closed it, which is a fatal X error. */
  if (roll (user, 3) > 0 && front_window (user) == GTK_WINDOW (user->fixture->window))
    point_somewhere (user, canvas);
  ll_widget_test_input (roll (user, 3) > 0 ? "mouseup %2$u key %1$s" : "key %1$s mouseup %2$u", key, button);
}

static void
undo_or_redo (User *user)
{
  const char *action = roll (user, 3) > 0 ? "win.undo" : "win.redo";

  for (guint i = roll (user, 3); i < 3; i++)
    activate (user, action);
}

static void
switch_model (User *user)
{
  GtkDropDown *chooser = ll_widget_test_find (user->fixture->window, GTK_TYPE_DROP_DOWN, "Model");

  NOTE ("switch model");
  if (gtk_widget_get_mapped (GTK_WIDGET (chooser)))
    gtk_drop_down_set_selected (chooser, roll (user, ll_model_count ()));
}

static void
run_or_stop (User *user)
{
  activate (user, roll (user, 3) == 0 ? "win.run" : "win.stop");
  user->n_runs += ll_solver_get_state (ll_window_fixture_solver (user->fixture)) == LL_SOLVER_RUNNING;
}

static void
show_page (User *user, const char *name)
{
  NOTE ("show %s", name);
  ll_plan_pages_show (user->fixture, name);
  let_focus_move (GTK_WINDOW (user->fixture->window));
}

/* In CPU time, so that as many jobs end on a busy machine as on a quiet one. */
static void
wait_for_answers (User *user, double most_seconds)
{
  LlWindowFixture *fixture = user->fixture;
  clock_t end = clock () + (clock_t) (most_seconds * CLOCKS_PER_SEC);

  NOTE ("pause");
  while (clock () < end && ll_window_get_document (fixture->window) != NULL
         && (ll_worker_is_busy (ll_window_fixture_worker (fixture))
             || ll_solver_get_state (ll_window_fixture_solver (fixture)) != LL_SOLVER_IDLE))
    ll_widget_test_wait (10);
}

static const LlPlanPage *
pick_page (User *user)
{
  return roll (user, 2) == 0 ? &PICK (user, ll_plan_pages) : &PICK (user, ll_growth_pages);
}

static void
start_page (User *user, const LlPlanPage *page)
{
  show_page (user, page->name);
  if (page->button != NULL)
    ll_plan_pages_start (user->fixture, page);
}

static void
start_job (User *user)
{
  start_page (user, pick_page (user));
  if (roll (user, 4) == 0)
    wait_for_answers (user, LONG_PAUSE);
}

/* By chance alone, a page that needs growth or circuits would hardly ever meet a study that has them. */
static void
plan_for_growth (User *user)
{
  const LlPlanPage *page = &PICK (user, ll_growth_pages);

  ll_document_replace (user->fixture->document,
                       ll_test_example (page->button != NULL ? "vale" : "ring-circuits"), NULL);
  start_page (user, page);
  ll_widget_test_wait_for_frame (GTK_WIDGET (user->fixture->window));
  wait_for_answers (user, g_str_equal (page->name, "forecast") ? FORECAST_PAUSE : LONG_PAUSE);
  for (guint i = 0; i < 3 && front_window (user) == GTK_WINDOW (user->fixture->window); i++)
    use_control_in (user, ll_window_fixture_part (user->fixture, "plan-page"));
}

static void
use_page (User *user)
{
  if (roll (user, 2) == 0)
    show_page (user, roll (user, 4) == 0 ? "blocking" : pick_page (user)->name);
  use_control_in (user, adw_view_stack_get_visible_child (ll_window_fixture_part (user->fixture, "views")));
}

static void
set_policy (User *user)
{
  GtkWidget *fold = ll_widget_test_find (ll_window_fixture_part (user->fixture, "parameters"),
                                         GTK_TYPE_TOGGLE_BUTTON, "Policies");

  if (fold == NULL)
    return;
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (fold), TRUE);
  use_control_in (user, gtk_widget_get_parent (fold));
}

/* What the pages keep in their menus. */
static void
command_page (User *user)
{
  static const char *const of_links[] = { "links.copy", "links.export", "links.remove" };
  static const char *const of_scenario[] = { "scenario.restore", "scenario.solve", "scenario.first",
                                             "scenario.delete" };
  const char *name = ll_plan_pages[1 + roll (user, LL_N_PLAN_PAGES - 1)].name;

  show_page (user, name);

  GtkWidget *page = ll_plan_pages_show (user->fixture, name);
  GtkWidget *row = ll_widget_test_find (page, LL_TYPE_SCENARIO_ROW, NULL);
  const char *action = row != NULL ? PICK (user, of_scenario) : PICK (user, of_links);

  if (row != NULL && gtk_widget_get_next_sibling (row) != NULL && roll (user, 2) == 0)
    row = gtk_widget_get_next_sibling (row);
  NOTE ("%s", action);
  gtk_widget_activate_action (row != NULL ? row : page, action, NULL);
}

static void
zoom_chart (User *user)
{
  static const char *const actions[] = { "chart.zoom-in",    "chart.zoom-in",    "chart.zoom-out",
                                         "chart.reset-zoom", "chart.keep-range", "chart.clear-range" };
  GtkWidget *chart =
      ll_widget_test_find (ll_window_fixture_part (user->fixture, "blocking-page"), LL_TYPE_CHART_AREA, NULL);

  show_page (user, "blocking");
  for (guint i = roll (user, 3); i < 3; i++)
    {
      const char *action = PICK (user, actions);

      NOTE ("%s", action);
      gtk_widget_activate_action (chart, action, NULL);
    }
}

static void
publish (User *user)
{
  static const char *const actions[] = { "win.figure", "win.figure", "win.copy-chart", "win.print-chart",
                                         "win.export-report" };

  activate (user, PICK (user, actions));
}

static void
pause_for_answers (User *user)
{
  wait_for_answers (user, SHORT_PAUSE);
}

static void
open_text (User *user, const char *name, const char *text)
{
  g_autoptr (GFile) file = g_file_new_build_filename (user->fixture->folder, name, NULL);

  NOTE ("open %s", g_file_peek_path (file));
  if (!g_file_query_exists (file, NULL))
    g_assert_true (ll_file_write (file, text, strlen (text), NULL));
  ll_window_open (user->fixture->window, file);
}

/* A copy of an example or of the study with answers, or whatever was saved over it; or a table that is open
 * to doubt, and so comes up in the preview. */
static void
open_file (User *user)
{
  const char *const *names = ll_example_names ();
  const char *name = names[roll (user, g_strv_length ((char **) names))];
  g_autoptr (LlStudy) example = ll_example_load (name, NULL);
  g_autofree char *text = ll_study_to_text (example, NULL);
  guint kind = roll (user, 8);

  if (kind == 0)
    open_text (user, "links.csv", "A,B,2,80\nB,C,1,120\nC,A,1,95\n");
  else if (kind < 3)
    open_text (user, "planned", user->planned);
  else
    open_text (user, name, text);
}

static void
save (User *user)
{
  user->n_saves++;
  activate (user, "win.save");
}

static void
close_window (User *user)
{
  activate (user, "win.close");
}

static const struct
{
  void (*act) (User *user);
  guint share;
} habits[] = {
  { use_control, 21 },      { set_policy, 4 },
  { command_canvas, 13 },   { use_pointer_and_keys, 5 },
  { select_something, 3 },  { undo_or_redo, 8 },
  { switch_model, 3 },      { run_or_stop, 6 },
  { open_file, 3 },         { save, 2 },
  { close_window, 1 },      { start_job, 7 },
  { use_page, 10 },         { command_page, 4 },
  { zoom_chart, 2 },        { publish, 3 },
  { pause_for_answers, 4 }, { plan_for_growth, 1 },
};

static void
act (User *user)
{
  GtkWindow *front = front_window (user);
  gboolean in_dialog = front != GTK_WINDOW (user->fixture->window);
  guint habit = 0;

  user->n_in_preview += g_str_equal (G_OBJECT_TYPE_NAME (front), "LlImportDialog");
  if (in_dialog && roll (user, 8) == 0)
    {
      NOTE ("close %s", G_OBJECT_TYPE_NAME (front));
      gtk_window_close (front);
      return;
    }
  for (guint left = roll (user, 100); left >= habits[habit].share; habit++)
    left -= habits[habit].share;

  /* A table's editor leaves the main window in use. */
  if (in_dialog && (gtk_window_get_modal (front) || habits[habit].act == use_pointer_and_keys))
    use_control (user);
  else
    habits[habit].act (user);
}

/* Whatever the window lets a user make must be a study that can be opened again. */
static void
check_study (User *user)
{
  g_autofree char *text = ll_study_to_text (study_of (user), NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (LlStudy) again = ll_study_from_text (text, NULL, &error);

  g_assert_no_error (error);
  g_assert_true (ll_study_equal (again, study_of (user)));
  user->n_edits++;
  user->n_edits_in_jobs += user->job_is_running;
}

static gboolean
is_shown (User *user, const char *page)
{
  g_autofree char *name = g_strconcat (page, "-page", NULL);

  return gtk_widget_get_mapped (ll_window_fixture_part (user->fixture, name));
}

/* The map is coloured by an answer only while that is current and its page is in front. */
static void
check_scores (User *user)
{
  static const LlPlanPage pages[] = { { "bottlenecks" }, { "failures" }, { "forecast" } };
  const LlPlanAnswer *answer = NULL;

  if (ll_overlay_get_scores (ll_document_get_overlay (user->fixture->document)) == NULL)
    return;
  user->n_on_circuits += is_shown (user, "circuits");
  user->n_on_forecast += is_shown (user, "forecast");
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    if (is_shown (user, pages[i].name))
      answer = ll_plan_pages_find_answer (user->fixture, &pages[i], study_of (user)->model);
  g_assert_true (answer != NULL ? ll_plan_answer_is_current (answer, study_of (user))
                                : is_shown (user, "circuits"));
}

static void
count_jobs (User *user, LlWorker *worker)
{
  user->n_jobs += !user->job_is_running && ll_worker_is_busy (worker);
  user->job_is_running = ll_worker_is_busy (worker);
}

static void
start_window (User *user)
{
  g_signal_connect_swapped (user->fixture->document, "changed", G_CALLBACK (check_study), user);
  g_signal_connect_swapped (ll_window_fixture_worker (user->fixture), "progress", G_CALLBACK (count_jobs),
                            user);
  gtk_window_set_default_size (GTK_WINDOW (user->fixture->window), 1024, 700);
  user->n_windows++;
  open_file (user);
  ll_wait_until (!ll_window_is_busy (user->fixture->window));
}

static char *
make_planned_study (LlWindowFixture *fixture)
{
  ll_window_fixture_open_example (fixture, "nsfnet");
  ll_plan_pages_answer_all (fixture);

  char *text = ll_study_to_text (ll_document_get_study (fixture->document),
                                 ll_document_get_results (fixture->document));

  while (ll_document_get_undo_action (fixture->document) != NULL)
    ll_document_undo (fixture->document);
  return text;
}

static guint
number_from_environment (const char *name, guint usual)
{
  return g_getenv (name) != NULL ? (guint) g_ascii_strtoull (g_getenv (name), NULL, 10) : usual;
}

static void
test_random_actions (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (number_from_environment ("LL_SEED", 1));
  guint n_actions = number_from_environment ("LL_ACTIONS", 400);
  g_autofree char *planned = make_planned_study (fixture);
  User user = { fixture, random, .planned = planned };

  ll_stand_ins_use_folder (fixture->folder);
  turn_off_application_actions ();
  start_window (&user);

  /* It does not end during a save, which might close the window. */
  for (guint i = 0; i < n_actions || ll_window_is_busy (fixture->window); i++)
    {
      /* A save that ends can close the window in the middle of an action. */
      g_autoptr (LlWindow) window = g_object_ref (fixture->window);
      g_autoptr (LlDocument) document = g_object_ref (fixture->document);

      act (&user);
      ll_stand_ins_wait ();

      /* Mostly the next action comes before threads have answered, or the window is drawn. */
      if (roll (&user, 4) == 0)
        ll_widget_test_wait (roll (&user, 30));
      let_focus_move (front_window (&user));
      let_focus_move (GTK_WINDOW (window));

      if (ll_window_get_document (window) == NULL)
        {
          ll_window_fixture_open_window (fixture);
          start_window (&user);
        }
      if (ll_window_get_document (fixture->window) != NULL)
        check_scores (&user);
      g_assert_cmpuint (
          g_list_length (gtk_application_get_windows (GTK_APPLICATION (g_application_get_default ()))), <=,
          1);
    }
  g_signal_handlers_disconnect_by_data (fixture->document, &user);
  g_signal_handlers_disconnect_by_data (ll_window_fixture_worker (fixture), &user);
  g_test_message ("%u changes, %u runs, %u jobs with %u changes during them, %u saves, %u windows",
                  user.n_edits, user.n_runs, user.n_jobs, user.n_edits_in_jobs, user.n_saves, user.n_windows);
  g_test_message ("%u actions with a forecast on the map, %u with circuits, %u in the import preview",
                  user.n_on_forecast, user.n_on_circuits, user.n_in_preview);
  g_assert_cmpuint (user.n_edits, >, n_actions / 10);
  g_assert_cmpuint (user.n_runs, >, 0);
  g_assert_cmpuint (user.n_jobs, >, 0);
  while (front_window (&user) != GTK_WINDOW (fixture->window))
    gtk_window_close (front_window (&user));
  g_assert_true (g_action_group_get_action_enabled (G_ACTION_GROUP (fixture->window), "save"));

  gtk_window_destroy (GTK_WINDOW (g_steal_pointer (&fixture->window)));

  /* That each document is freed is left to the other window tests: GTK's leak of a hidden widget can also
   * come within one action, and a leaked page holds its document. */
  ll_widget_test_wait (500);
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);

  /* GTK miscounts a button whose press and release have a change of grab between them, and says so. That
   * depends on the X server's timing and harms nothing. */
  ll_widget_test_allow_warning ("Broken accounting of active state");

  /* The stand-in takes every print job. Should one slip past it, there is still no printer to be found. */
  g_object_set (gtk_settings_get_default (), "gtk-print-backends", "file", NULL);

  /* With no window manager a window may be used while it is not active, and GTK's blinking cursor warns of
   * that. */
  g_object_set (gtk_settings_get_default (), "gtk-cursor-blink", FALSE, NULL);
  ll_window_test_add ("/random/actions", test_random_actions);
  return ll_window_test_run ();
}

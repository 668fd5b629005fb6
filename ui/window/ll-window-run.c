#include "ui/window/ll-window-private.h"

static void
show_progress (LlWindow *self)
{
  LlSolverState state = ll_solver_get_state (self->solver);
  gboolean working = ll_worker_is_busy (self->worker);
  gboolean running = working || state == LL_SOLVER_RUNNING;
  gboolean busy = running || state == LL_SOLVER_ANALYSING;
  const char *status = working ? ll_worker_get_status (self->worker) : ll_solver_get_status (self->solver);

  ll_window_enable_action (self, "run", ll_window_shows_study (self) && !running);
  ll_window_enable_action (self, "check", ll_window_shows_study (self) && !running);
  ll_window_enable_action (self, "stop", busy);

  /* An analysis starts by itself, so it must not turn Run into Stop under the pointer. */
  gtk_stack_set_visible_child_name (self->run_buttons, running ? "stop" : "run");
  gtk_widget_set_visible (self->stop_analysis_button, busy && !running);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), busy);
  gtk_progress_bar_set_fraction (self->progress, working ? ll_worker_get_fraction (self->worker)
                                                         : ll_solver_get_fraction (self->solver));
  gtk_label_set_text (self->status, status);

  /* A narrow window shows only its end. */
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->status), status[0] != '\0' ? status : NULL);
}

/* Adds the model's simulation to the chosen methods. That alone is not work to be saved. */
static void
choose_simulation (LlWindow *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  g_autoptr (GPtrArray) methods = ll_study_list_methods (study);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (const LlMethod *method = study->model->methods; method->name != NULL; method++)
    if (method->kind == LL_METHOD_SIMULATION || g_ptr_array_find (methods, method, NULL))
      g_strv_builder_add (names, method->name);

  gboolean was_saved = !ll_window_has_unsaved_work (self);
  LlStudy *edited = ll_study_copy (study);
  LlSection *section = ll_study_section (edited, NULL);

  g_strfreev (section->methods);
  section->methods = g_strv_builder_end (names);
  ll_document_commit (self->document, edited, _ ("Choose Methods"));
  if (was_saved)
    ll_window_mark_saved (self, ll_document_get_study (self->document), self->saved_run_seconds);
}

static void
start_run (LlWindow *self, gboolean with_simulation)
{
  if (!ll_fields_apply_focused (GTK_WINDOW (self)))
    return;
  if (with_simulation)
    choose_simulation (self);
  if (!g_str_equal (gtk_stack_get_visible_child_name (self->lower_pages), "scenarios"))
    gtk_stack_set_visible_child_name (self->lower_pages, "results");
  ll_solver_run (self->solver);
}

/* Where nobody has chosen the methods, Run means "confirm this by simulation". */
static void
run (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  LlWindow *self = data;

  start_run (self, ll_study_section (ll_document_get_study (self->document), NULL)->methods[0] == NULL);
}

static void
check (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  start_run (self, TRUE);
}

static void
stop (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_solver_stop (LL_WINDOW (self)->solver);
  ll_worker_stop (LL_WINDOW (self)->worker);
}

void
ll_window_init_running (LlWindow *self)
{
  static const GActionEntry actions[] = { { "run", run }, { "check", check }, { "stop", stop } };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_signal_connect_swapped (self->solver, "progress", G_CALLBACK (show_progress), self);
  g_signal_connect_swapped (self->worker, "progress", G_CALLBACK (show_progress), self);
  show_progress (self);
}

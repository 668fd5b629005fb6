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
  ll_window_enable_action (self, "stop", busy);

  /* The answer starts by itself, so it must not turn Run into Stop under the pointer. */
  gtk_stack_set_visible_child_name (self->run_buttons, running ? "stop" : "run");
  gtk_widget_set_visible (self->stop_analysis_button, busy && !running);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), busy);
  gtk_progress_bar_set_fraction (self->progress, working ? ll_worker_get_fraction (self->worker)
                                                         : ll_solver_get_fraction (self->solver));
  gtk_label_set_text (self->status, status);

  /* A narrow window shows only its end. */
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->status), status[0] != '\0' ? status : NULL);
}

static void
run (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  LlWindow *self = data;

  if (!ll_fields_apply_focused (GTK_WINDOW (self)))
    return;
  if (!g_str_equal (gtk_stack_get_visible_child_name (self->lower_pages), "scenarios"))
    gtk_stack_set_visible_child_name (self->lower_pages, "results");
  ll_solver_run (self->solver);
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
  static const GActionEntry actions[] = { { "run", run }, { "stop", stop } };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_signal_connect_swapped (self->solver, "progress", G_CALLBACK (show_progress), self);
  g_signal_connect_swapped (self->worker, "progress", G_CALLBACK (show_progress), self);
  show_progress (self);
}

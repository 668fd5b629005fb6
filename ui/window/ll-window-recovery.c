#include "ui/window/ll-window-private.h"

#define DELAY_MS 500                 /* from a change to its copy */
#define DELAY_WHILE_RUNNING_MS 10000 /* results then change many times a second */

static void
keep_copy (gpointer data)
{
  LlWindow *self = data;
  g_autofree char *failure = ll_recovery_take_failure (self->recovery);

  self->recovery_source = 0;
  if (ll_window_has_unsaved_work (self))
    ll_recovery_store (self->recovery, ll_document_get_study (self->document),
                       ll_document_get_results_to_save (self->document), ll_window_get_study_name (self),
                       self->file, self->file_version);
  else
    ll_recovery_discard (self->recovery);

  if (failure != NULL && !self->recovery_has_failed)
    {
      g_autofree char *text = g_strdup_printf (_ ("Unsaved work would not survive a crash. %s"), failure);

      self->recovery_has_failed = TRUE;
      ll_document_tell (self->document, text);
    }
}

void
ll_window_schedule_recovery (LlWindow *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  gboolean only_results =
      study == self->recovery_study && ll_solver_get_state (self->solver) == LL_SOLVER_RUNNING;
  gint64 due =
      g_get_monotonic_time () + (only_results ? DELAY_WHILE_RUNNING_MS : DELAY_MS) * G_TIME_SPAN_MILLISECOND;

  self->recovery_study = study;
  if (self->recovery_source != 0 && self->recovery_due <= due)
    return;
  g_clear_handle_id (&self->recovery_source, g_source_remove);
  self->recovery_due = due;
  self->recovery_source =
      g_timeout_add_once (only_results ? DELAY_WHILE_RUNNING_MS : DELAY_MS, keep_copy, self);
}

void
ll_window_init_recovery (LlWindow *self)
{
  self->recovery = ll_recovery_new ();
  g_signal_connect_swapped (self->solver, "progress", G_CALLBACK (ll_window_schedule_recovery), self);
}

void
ll_window_end_recovery (LlWindow *self)
{
  g_clear_handle_id (&self->recovery_source, g_source_remove);
  ll_recovery_discard (self->recovery);
  g_clear_pointer (&self->recovery, ll_recovery_free);
  g_clear_pointer (&self->abandoned, g_ptr_array_unref);
  g_clear_pointer (&self->recovering, ll_recovery_free);
}

static void
on_recovered (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (LlWindow) self = data;
  g_autoptr (LlOpened) opened = ll_window_read_finish (self, result);
  g_autoptr (LlRecovery) recovery = g_steal_pointer (&self->recovering);

  if (opened == NULL || recovery == NULL)
    return;

  /* The old copy goes on as this window's own, so the work is never without one. */
  ll_window_adopt (self, opened, opened->file);
  ll_recovery_free (self->recovery);
  self->recovery = g_steal_pointer (&recovery);
  if (self->source_name == NULL)
    self->source_name = g_strdup (ll_recovery_get_name (self->recovery));
  ll_window_mark_saved (self, NULL, 0);
}

static void offer_next (LlWindow *self);

static void
on_answered (GtkWidget *window, const char *response, gpointer data)
{
  LlWindow *self = LL_WINDOW (window);
  g_autoptr (LlRecovery) recovery = g_ptr_array_steal_index (self->abandoned, 0);

  if (g_str_equal (response, "discard"))
    ll_recovery_discard (recovery);
  else if (g_str_equal (response, "recover"))
    {
      LlWindow *home =
          ll_window_is_vacant (self) ? self : ll_window_new (gtk_window_get_application (GTK_WINDOW (self)));

      home->recovering = g_steal_pointer (&recovery);
      ll_window_read_copy_async (home, ll_recovery_get_file (home->recovering), on_recovered);
      gtk_window_present (GTK_WINDOW (home));
    }
  offer_next (self);
}

static void
offer_next (LlWindow *self)
{
  if (self->abandoned->len == 0)
    return;

  const LlRecovery *recovery = self->abandoned->pdata[0];
  /* Translators: a date and time, as g_date_time_format takes it. */
  g_autofree char *time = g_date_time_format (ll_recovery_get_time (recovery), _ ("%e %B at %H:%M"));
  g_autofree char *body =
      g_strdup_printf (_ ("Lightload ended before “%s” was saved. There is a copy from %s."),
                       ll_recovery_get_name (recovery), g_strchug (time));
  const LlResponse answers[] = {
    { "later", _ ("_Later") },
    { "discard", _ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE },
    { "recover", _ ("_Recover"), ADW_RESPONSE_SUGGESTED },
    { NULL },
  };

  ll_ask (GTK_WIDGET (self), _ ("Recover Unsaved Work?"), body, answers, on_answered, NULL);
}

void
ll_window_offer_recovery (LlWindow *self)
{
  g_return_if_fail (self->abandoned == NULL);

  self->abandoned = ll_recovery_find_abandoned ();
  offer_next (self);
}

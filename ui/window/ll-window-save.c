#include "core/base/ll-file.h"
#include "core/formats/ll-study-file.h"
#include "core/formats/ll-study-save.h"
#include "ui/window/ll-recent.h"
#include "ui/window/ll-window-private.h"

/* A shorter run is sooner repeated than a question about it is answered. */
#define RUN_SECONDS_WORTH_SAVING 20

gboolean
ll_window_has_unsaved_work (LlWindow *self)
{
  const LlStudy *study = ll_document_get_study (self->document);

  return self->saved_study == NULL
         || (study != self->saved_study && !ll_study_equal (study, self->saved_study))
         || ll_solver_get_run_seconds (self->solver) - self->saved_run_seconds > RUN_SECONDS_WORTH_SAVING;
}

void
ll_window_mark_saved (LlWindow *self, const LlStudy *study, double run_seconds)
{
  g_autoptr (LlStudy) old = self->saved_study;

  self->saved_study = study != NULL ? ll_study_ref (study) : NULL;
  self->saved_run_seconds = run_seconds;
  ll_window_refresh (self);
}

static gboolean
write_study (const LlWrite *write, GError **error)
{
  if (!ll_file_has_changed (write->file, write->version))
    return ll_study_save (write->study, write->results, write->file, error);

  g_autofree char *name = ll_file_display_name (write->file);

  g_set_error (
      error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
      _ ("%s has been changed by another program or window. Those changes are lost if you overwrite it."),
      name);
  return FALSE;
}

static void choose_and_save (LlWindow *self, LlWindowFunc next);
static void save_then (LlWindow *self, LlWindowFunc next);

static void
on_overwrite_answered (GtkWidget *window, const char *response, gpointer next)
{
  LlWindow *self = LL_WINDOW (window);

  self->asking = FALSE;
  if (g_str_equal (response, "save-as"))
    choose_and_save (self, next);
  else if (g_str_equal (response, "overwrite"))
    {
      g_clear_pointer (&self->file_version, g_free);
      save_then (self, next);
    }
}

static void
ask_to_overwrite (LlWindow *self, const char *reason, LlWindowFunc next)
{
  const LlResponse answers[] = {
    { "cancel", _ ("_Cancel") },
    { "overwrite", _ ("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE },
    { "save-as", _ ("Save _As…"), ADW_RESPONSE_SUGGESTED },
    { NULL },
  };

  self->asking = TRUE;
  ll_ask (GTK_WIDGET (self), _ ("Overwrite the Changed File?"), reason, answers, on_overwrite_answered, next);
}

static void
on_saved (LlWindow *self, const LlWrite *write, const GError *error)
{
  LlWindowFunc next = self->after_saving;

  self->saving = FALSE;
  self->after_saving = NULL;
  if (error != NULL)
    {
      ll_window_refresh (self);
      if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG))
        ask_to_overwrite (self, error->message, next);
      else
        ll_show_error (GTK_WIDGET (self), _ ("Cannot Save the Study"), error->message);
      return;
    }
  g_set_object (&self->file, write->file);
  g_free (self->file_version);
  self->file_version = g_strdup (write->version);
  g_free (self->source_name);
  self->source_name = ll_file_display_stem (write->file);
  self->saved_since_read = TRUE;
  ll_window_mark_saved (self, write->study, write->run_seconds);
  ll_recent_add (write->file);
  if (next != NULL)
    ll_window_let_go (self, next);
}

/* @next, which may be NULL, follows once the study is saved. */
static void
save_to (LlWindow *self, GFile *file, LlWindowFunc next)
{
  self->saving = TRUE;
  self->after_saving = next;
  ll_window_refresh (self);
  ll_window_write (self, file, write_study, on_saved);
}

static void
save_to_chosen (GtkWidget *window, GFile *file, gpointer next)
{
  save_to (LL_WINDOW (window), file, next);
}

static void
choose_and_save (LlWindow *self, LlWindowFunc next)
{
  g_autofree char *name = ll_window_suggest_name (self, LL_STUDY_ENDING);

  ll_choose_file_to_save (GTK_WIDGET (self), _ ("Save the Study"), name, save_to_chosen, next);
}

static void
save_then (LlWindow *self, LlWindowFunc next)
{
  if (self->file != NULL)
    save_to (self, self->file, next);
  else
    choose_and_save (self, next);
}

static void
on_job_answered (GtkWidget *window, const char *response, gpointer next)
{
  LL_WINDOW (window)->asking = FALSE;
  if (g_str_equal (response, "stop"))
    ((LlWindowFunc) next) (LL_WINDOW (window));
}

/* The job ends with its study. It is asked about last, so that Cancel at any question leaves it running. */
static void
let_job_go (LlWindow *self, LlWindowFunc next)
{
  const LlResponse answers[] = {
    { "cancel", _ ("_Cancel") },
    { "stop", _ ("_Stop"), ADW_RESPONSE_DESTRUCTIVE },
    { NULL },
  };

  if (!ll_worker_is_busy (self->worker))
    next (self);
  else if (!self->asking)
    {
      self->asking = TRUE;
      ll_ask (GTK_WIDGET (self), _ ("Stop the Job?"),
              _ ("An answer or a report is still being worked out. It is lost if you stop now."), answers,
              on_job_answered, next);
    }
}

static void
on_answered (GtkWidget *window, const char *response, gpointer next)
{
  LlWindow *self = LL_WINDOW (window);

  self->asking = FALSE;
  if (g_str_equal (response, "save"))
    save_then (self, next);
  else if (g_str_equal (response, "discard"))
    let_job_go (self, next);
}

void
ll_window_let_go (LlWindow *self, LlWindowFunc next)
{
  ll_fields_apply_focused (GTK_WINDOW (self));
  if (self->saving)
    self->after_saving = next;
  else if (!ll_window_has_unsaved_work (self))
    let_job_go (self, next);
  else if (!self->asking)
    {
      g_autofree char *body = g_strdup_printf (
          _ ("“%s” has changes or results that are not saved. They are lost if you discard them."),
          ll_window_get_study_name (self));
      const LlResponse answers[] = {
        { "cancel", _ ("_Cancel") },
        { "discard", _ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE },
        { "save", _ ("_Save"), ADW_RESPONSE_SUGGESTED },
        { NULL },
      };

      self->asking = TRUE;
      ll_ask (GTK_WIDGET (self), _ ("Save the Study?"), body, answers, on_answered, next);
    }
}

static void
save (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_fields_apply_focused (GTK_WINDOW (self));
  save_then (self, NULL);
}

static void
save_as (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_fields_apply_focused (GTK_WINDOW (self));
  choose_and_save (self, NULL);
}

void
ll_window_init_saving (LlWindow *self)
{
  static const GActionEntry actions[] = { { "save", save }, { "save-as", save_as } };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
}

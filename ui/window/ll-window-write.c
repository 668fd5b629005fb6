#include "core/base/ll-file.h"
#include "ui/window/ll-window-private.h"

typedef struct
{
  LlWrite write;
  LlWriteFunc run;
  LlWrittenFunc written;
  LlWindow *window;
  GApplication *application;
} Job;

static void
run_job (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  GError *error = NULL;
  g_autoptr (LlFileLock) lock = ll_file_lock (job->write.file, &error);
  gboolean is_written = lock != NULL && job->run (&job->write, &error);

  if (is_written)
    {
      g_free (job->write.version);
      job->write.version = ll_file_query_version (job->write.file);
    }

  /* The program may end as soon as the task has. */
  g_clear_pointer (&lock, ll_file_unlock);
  if (is_written)
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
finish_job (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Job *job = data;
  g_autoptr (GError) error = NULL;

  g_task_propagate_boolean (G_TASK (result), &error);
  job->window->n_writes--;
  if (job->window->document != NULL)
    job->written (job->window, &job->write, error);
  ll_study_unref (job->write.study);
  g_clear_pointer (&job->write.results, ll_results_unref);
  g_object_unref (job->write.file);
  g_free (job->write.version);
  g_object_unref (job->window);
  g_application_release (job->application);
}

void
ll_window_write (LlWindow *self, GFile *file, LlWriteFunc write, LlWrittenFunc written)
{
  const LlResults *results = ll_document_get_results_to_save (self->document);
  gboolean is_own = self->file != NULL && g_file_equal (file, self->file);
  Job *job = g_new (Job, 1);
  g_autoptr (GTask) task = g_task_new (NULL, NULL, finish_job, job);

  *job = (Job){
    .write = { ll_study_ref (ll_document_get_study (self->document)),
               results != NULL ? ll_results_ref (results) : NULL, ll_solver_get_run_seconds (self->solver),
               g_object_ref (file), is_own ? g_strdup (self->file_version) : NULL },
    .run = write,
    .written = written,
    .window = g_object_ref (self),
    .application = G_APPLICATION (gtk_window_get_application (GTK_WINDOW (self))),
  };

  /* Closing the last window must not cut the write short. */
  g_application_hold (job->application);
  self->n_writes++;
  g_task_set_task_data (task, job, NULL);
  g_task_run_in_thread (task, run_job);
}

char *
ll_window_suggest_name (LlWindow *self, const char *suffix)
{
  const char *stem = self->source_name != NULL ? self->source_name : ll_window_get_study_name (self);

  return g_strdelimit (g_strconcat (stem, suffix, NULL), "/\n", '-');
}

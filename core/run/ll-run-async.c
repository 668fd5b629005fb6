#include "core/run/ll-run-async.h"

typedef struct
{
  LlStudy *study;
  LlRunOptions options;

  GMutex lock; /* over the rest */
  LlProgress latest;
  gboolean posted, finished;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  ll_study_unref (job->study);
  if (job->options.previous != NULL)
    ll_results_unref ((LlResults *) job->options.previous);
  if (job->latest.results != NULL)
    ll_results_unref ((LlResults *) job->latest.results);
  g_mutex_clear (&job->lock);
  g_free (job);
}

static gboolean
deliver_progress (gpointer task)
{
  Job *job = g_task_get_task_data (task);

  g_mutex_lock (&job->lock);
  LlProgress progress = job->latest;
  gboolean finished = job->finished;
  g_autoptr (LlResults) results = (LlResults *) g_steal_pointer (&job->latest.results);
  job->posted = FALSE;
  g_mutex_unlock (&job->lock);

  if (!finished && !g_cancellable_is_cancelled (g_task_get_cancellable (task)))
    job->options.progress (&progress, job->options.progress_data);
  return G_SOURCE_REMOVE;
}

/* At most one delivery is pending, so a busy main loop skips reports and never falls behind. */
static void
post_progress (const LlProgress *progress, gpointer task)
{
  Job *job = g_task_get_task_data (task);
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&job->lock);
  g_autoptr (LlResults) undelivered = (LlResults *) job->latest.results;

  job->latest = *progress;
  job->latest.results =
      progress->results != NULL ? ll_results_ref (progress->results) : g_steal_pointer (&undelivered);
  if (!job->posted)
    {
      g_autoptr (GSource) idle = g_idle_source_new ();

      g_task_attach_source (task, idle, deliver_progress);
      job->posted = TRUE;
    }
}

static void
work (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  LlRunOptions options = job->options;
  GError *error = NULL;

  options.progress = options.progress != NULL ? post_progress : NULL;
  options.progress_data = task;

  LlResults *results = ll_run (job->study, &options, cancellable, &error);

  g_mutex_lock (&job->lock);
  job->finished = TRUE;
  g_mutex_unlock (&job->lock);
  if (results != NULL)
    g_task_return_pointer (task, results, (GDestroyNotify) ll_results_unref);
  else
    g_task_return_error (task, error);
}

void
ll_run_async (gpointer source, const LlStudy *study, const LlRunOptions *options, GCancellable *cancellable,
              GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (source, cancellable, callback, data);
  Job *job = g_new0 (Job, 1);

  job->study = ll_study_ref (study);
  job->options = *options;
  if (options->previous != NULL)
    ll_results_ref (options->previous);
  g_mutex_init (&job->lock);
  g_task_set_task_data (task, job, job_free);
  g_task_set_check_cancellable (task, FALSE);
  g_task_run_in_thread (task, work);
}

LlResults *
ll_run_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

#include "ui/panels/parts/ll-job.h"

typedef struct
{
  GCancellable **slot;
  const LlJobKind *kind;
  gpointer job, owner;
} Running;

static void
work (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Running *running = data;

  if (!g_cancellable_is_cancelled (cancellable))
    running->kind->work (running->job, cancellable);
  g_task_return_boolean (task, TRUE);
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Running *running = data;

  if (g_task_propagate_boolean (G_TASK (result), NULL))
    {
      g_clear_object (running->slot);
      running->kind->done (running->owner, running->job);
    }
  running->kind->free (running->job);
}

void
ll_job_start (GCancellable **slot, const LlJobKind *kind, gpointer job, gpointer owner)
{
  Running *running = g_new (Running, 1);

  *running = (Running){ slot, kind, job, owner };
  ll_job_cancel (slot);
  *slot = g_cancellable_new ();

  /* With no source object, no widget can be freed on the worker. */
  g_autoptr (GTask) task = g_task_new (NULL, *slot, on_finished, running);
  g_task_set_task_data (task, running, NULL);
  g_task_run_in_thread (task, work);
}

void
ll_job_cancel (GCancellable **slot)
{
  g_cancellable_cancel (*slot);
  g_clear_object (slot);
}

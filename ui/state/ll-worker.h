/* Does a window's long jobs, such as a search or a report, one at a time. The window shows their progress and
 * Stop. Signal `progress`: a job began, moved on or ended. Dispose of it to stop it for good. */
#pragma once

#include "core/run/ll-work.h"
#include "ui/state/ll-document.h"

#define LL_TYPE_WORKER (ll_worker_get_type ())
G_DECLARE_FINAL_TYPE (LlWorker, ll_worker, LL, WORKER, GObject)

typedef struct
{
  /* On a thread. It touches only @job, which holds a snapshot of the study, and later the answer or error. */
  void (*work) (gpointer job, const LlWork *work);

  /* On the main thread, after Stop too. The study may have been edited meanwhile. It is not called once the
   * owner is gone or another study is open. */
  void (*done) (gpointer owner, gpointer job);
  GDestroyNotify free; /* on the main thread, always */
} LlWorkerJobKind;

LlWorker *ll_worker_new (LlDocument *document);

/* Takes @job. While another is running and has not been stopped, it tells the user so and gives FALSE. @owner
 * is a GObject, to which no reference is kept. */
gboolean ll_worker_start (LlWorker *self, const LlWorkerJobKind *kind, gpointer job, gpointer owner);
void ll_worker_stop (LlWorker *self);

gboolean ll_worker_is_busy (LlWorker *self);
double ll_worker_get_fraction (LlWorker *self);

/* What the job is doing; may be empty. */
const char *ll_worker_get_status (LlWorker *self);

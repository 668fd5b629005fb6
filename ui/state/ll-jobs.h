/* The one owner of a window's background work: the solver that follows each edit, the worker for long jobs,
 * and the curve against load, which gives way to both. Dispose of it to stop them for good.
 *
 * Properties, to bind to:
 *   busy        something is at work, and has been for long enough to show
 *   running     that is Run or a long job, and not what follows an edit
 *   waiting     Run has something to do: a method that waits for it, or work that was stopped
 *   fraction    0 to 1
 *   status      what is being done, or how it ended; may be empty
 */
#pragma once

#include "ui/state/ll-curve.h"
#include "ui/state/ll-solver.h"
#include "ui/state/ll-worker.h"

#define LL_TYPE_JOBS (ll_jobs_get_type ())
G_DECLARE_FINAL_TYPE (LlJobs, ll_jobs, LL, JOBS, GObject)

LlJobs *ll_jobs_new (LlDocument *document);

/* Every chosen method, and whatever was stopped. */
void ll_jobs_run (LlJobs *self);
void ll_jobs_stop (LlJobs *self);

LlSolver *ll_jobs_get_solver (LlJobs *self);
LlWorker *ll_jobs_get_worker (LlJobs *self);
LlCurve *ll_jobs_get_curve (LlJobs *self);

#include "ui/state/ll-solver.h"

#include "core/run/ll-fingerprint.h"
#include "core/run/ll-run-async.h"
#include "ui/figure/chart/ll-chart-export.h"

#define FOLLOW_DELAY_MS 30 /* gathers the edits of a drag */
#define WORTH_SHOWING_MS 300

struct _LlSolver
{
  GObject parent;

  LlDocument *document;
  LlStudy *asked;            /* the study that the latest job is, or will be, for */
  GCancellable *cancellable; /* of the job whose results are wanted, or NULL */
  guint start_source, slow_source;

  LlSolverState state;
  double fraction;
  char *status;
  gint64 start_time;
  double run_seconds;
};

G_DEFINE_FINAL_TYPE (LlSolver, ll_solver, G_TYPE_OBJECT)

static guint progress_signal;

static double
seconds_running (LlSolver *self)
{
  return self->state == LL_SOLVER_RUNNING
             ? (double) (g_get_monotonic_time () - self->start_time) / G_USEC_PER_SEC
             : 0;
}

/* Takes @status. */
static void
set_state (LlSolver *self, LlSolverState state, double fraction, char *status)
{
  if (state != self->state)
    {
      self->run_seconds += seconds_running (self);
      self->start_time = g_get_monotonic_time ();
    }
  self->state = state;
  self->fraction = fraction;
  g_free (self->status);
  self->status = status;
  g_signal_emit (self, progress_signal, 0);
}

static void
abandon_job (LlSolver *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_handle_id (&self->start_source, g_source_remove);
  g_clear_handle_id (&self->slow_source, g_source_remove);
}

static void
on_progress (const LlProgress *progress, gpointer data)
{
  LlSolver *self = data;

  if (progress->results != NULL)
    ll_document_set_results (self->document, progress->results);
  if (self->state != LL_SOLVER_FOLLOWING)
    set_state (self, self->state, progress->fraction, ll_progress_describe (progress));
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  LlSolver *self = LL_SOLVER (source);
  g_autoptr (GError) error = NULL;
  g_autoptr (LlResults) results = ll_run_finish (result, &error);

  if (g_task_get_cancellable (G_TASK (result)) != self->cancellable)
    return;

  char *status = NULL;

  if (g_cancellable_is_cancelled (self->cancellable))
    status = g_strdup (_ ("Stopped"));
  else if (self->state == LL_SOLVER_RUNNING && results != NULL)
    status = g_strdup_printf (_ ("Run finished in %.1f s"), seconds_running (self));
  abandon_job (self);
  if (results != NULL)
    ll_document_set_results (self->document, results);
  else
    ll_document_tell (self->document, error->message);
  set_state (self, LL_SOLVER_IDLE, 0, status);
}

static void
start_job (LlSolver *self, gboolean quick_only)
{
  const LlStudy *study = ll_document_get_study (self->document);
  const LlRunOptions options = {
    .detail = ll_chart_sweeps_an_item (study) ? LL_DETAIL_ALL : LL_DETAIL_IF_SMALL,
    .with_answer = TRUE,
    .quick_only = quick_only,
    .keep_going = TRUE,
    .with_preview = TRUE,
    .previous = ll_document_get_results (self->document),
    .progress = on_progress,
    .progress_data = self,
  };

  self->cancellable = g_cancellable_new ();
  ll_run_async (self, study, &options, self->cancellable, on_finished, NULL);
}

static void
start_following (gpointer data)
{
  LlSolver *self = data;

  self->start_source = 0;
  start_job (self, TRUE);
}

static void
show_as_slow (gpointer data)
{
  LlSolver *self = data;

  self->slow_source = 0;
  set_state (self, LL_SOLVER_ANALYSING, 0, g_strdup (_ ("Solving…")));
}

static void
follow (LlSolver *self)
{
  /* A start that is already due is not put off, so that results follow a long drag too. */
  if (self->start_source != 0)
    return;
  abandon_job (self);
  self->start_source = g_timeout_add_once (FOLLOW_DELAY_MS, start_following, self);
  self->slow_source = g_timeout_add_once (WORTH_SHOWING_MS, show_as_slow, self);
  set_state (self, LL_SOLVER_FOLLOWING, 0, NULL);
}

static void
on_changed (LlSolver *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  g_autoptr (LlStudy) before = g_steal_pointer (&self->asked);

  self->asked = ll_study_ref (study);
  if (before != NULL && ll_studies_solve_alike (before, study)
      && ll_chart_sweeps_an_item (study) <= ll_chart_sweeps_an_item (before))
    return;
  if (self->state == LL_SOLVER_RUNNING && before != NULL)
    ll_document_tell (self->document, _ ("The run was stopped, since the study changed."));
  follow (self);
}

static void
on_replaced (LlSolver *self)
{
  abandon_job (self);
  g_clear_pointer (&self->asked, ll_study_unref);
  set_state (self, LL_SOLVER_IDLE, 0, NULL);
  self->run_seconds = 0;
}

void
ll_solver_run (LlSolver *self)
{
  if (self->state == LL_SOLVER_RUNNING)
    return;
  abandon_job (self);
  start_job (self, FALSE);
  set_state (self, LL_SOLVER_RUNNING, 0, g_strdup (_ ("Solving…")));
}

void
ll_solver_adopt (LlSolver *self, const LlResults *results)
{
  if (self->state == LL_SOLVER_RUNNING)
    return;

  /* A job that began before would end without them. */
  follow (self);
  ll_document_set_results (self->document, results);
}

void
ll_solver_stop (LlSolver *self)
{
  g_cancellable_cancel (self->cancellable);
}

static void
ll_solver_dispose (GObject *object)
{
  LlSolver *self = LL_SOLVER (object);

  abandon_job (self);
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  g_clear_object (&self->document);
  g_clear_pointer (&self->asked, ll_study_unref);
  g_clear_pointer (&self->status, g_free);
  G_OBJECT_CLASS (ll_solver_parent_class)->dispose (object);
}

static void
ll_solver_class_init (LlSolverClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_solver_dispose;
  progress_signal =
      g_signal_new ("progress", LL_TYPE_SOLVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ll_solver_init (LlSolver *self)
{
}

LlSolver *
ll_solver_new (LlDocument *document)
{
  LlSolver *self = g_object_new (LL_TYPE_SOLVER, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  return self;
}

LlSolverState
ll_solver_get_state (LlSolver *self)
{
  return self->state;
}

double
ll_solver_get_fraction (LlSolver *self)
{
  return self->fraction;
}

const char *
ll_solver_get_status (LlSolver *self)
{
  return self->status != NULL ? self->status : "";
}

double
ll_solver_get_run_seconds (LlSolver *self)
{
  return self->run_seconds + seconds_running (self);
}

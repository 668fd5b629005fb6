#include "ui/state/ll-curve.h"

#include "core/answer/ll-answer.h"
#include "core/plan/scenarios/ll-scenario-curves.h"
#include "core/plan/scenarios/ll-scenarios.h"
#include "core/run/ll-fingerprint.h"
#include "core/run/ll-grid.h"
#include "core/run/ll-load-curve.h"
#include "core/run/ll-run-async.h"
#include "ui/figure/chart/ll-chart-export.h"

#define START_DELAY_MS 150 /* lets a run of edits pass */

struct _LlCurve
{
  GObject parent;

  LlDocument *document;
  gboolean giving_way;
  gboolean has_failed, was_run;
  gboolean rests; /* it is finished, has failed or was stopped */

  LlLoadRange range;
  LlStudy *ranged;          /* the study that the range was found for, or NULL */
  LlStudy *followed;        /* the document's, when it was last seen */
  LlStudy *study;           /* with the sweep; NULL unless there is a curve */
  LlResults *results;       /* of that; there whenever it is */
  LlScenarioCurves *others; /* or NULL */

  GCancellable *cancellable; /* of the job at work, or NULL */
  guint start_source;
  double fraction;
};

G_DEFINE_FINAL_TYPE (LlCurve, ll_curve, G_TYPE_OBJECT)

static guint changed_signal, progress_signal;

static void
abandon_job (LlCurve *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_handle_id (&self->start_source, g_source_remove);
  self->fraction = 0;
}

static void
set_results (LlCurve *self, const LlResults *results)
{
  g_autoptr (LlResults) old = self->results;

  self->results = results != NULL ? ll_results_ref (results) : NULL;
  g_signal_emit (self, changed_signal, 0);
}

/* Lays the last range over the document's study. What no longer holds stays, stale. */
static void
lay_out (LlCurve *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  g_autoptr (LlResults) results = NULL;

  g_clear_pointer (&self->study, ll_study_unref);
  if (self->ranged != NULL && self->ranged->model == study->model && ll_load_curve_suits (study))
    {
      g_autoptr (GPtrArray) no_sweeps = g_ptr_array_new ();
      g_autoptr (LlResults) none = ll_results_new (study->model, no_sweeps);

      self->study = ll_load_curve_study_new (study, self->range);
      results = ll_results_match (self->results != NULL ? self->results : none, self->study, NULL);
    }
  if (results == NULL)
    g_clear_pointer (&self->study, ll_study_unref);
  set_results (self, results);
}

static void
on_progress (const LlProgress *progress, gpointer data)
{
  LlCurve *self = data;

  if (progress->results != NULL)
    set_results (self, progress->results);
  self->fraction = progress->fraction;
  g_signal_emit (self, progress_signal, 0);
}

typedef struct
{
  LlStudy *study;
  LlScenarioCurves *known; /* or NULL */
} Others;

static void
others_free (gpointer data)
{
  Others *others = data;

  ll_study_unref (others->study);
  g_clear_pointer (&others->known, ll_scenario_curves_unref);
  g_free (others);
}

static void
solve_others (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Others *others = data;

  g_task_return_pointer (
      task, ll_scenario_curves_solve (others->study, others->known, &(LlWork){ .cancellable = cancellable }),
      (GDestroyNotify) ll_scenario_curves_unref);
}

static void
on_others_solved (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (LlCurve) self = data;

  if (g_task_get_cancellable (G_TASK (result)) != self->cancellable)
    return;
  g_clear_pointer (&self->others, ll_scenario_curves_unref);
  self->others = g_task_propagate_pointer (G_TASK (result), NULL);
  g_signal_emit (self, changed_signal, 0);
  ll_curve_stop (self);
}

static void
go_on_to_others (LlCurve *self)
{
  if (ll_scenario_curves_cover (self->others, self->followed))
    {
      ll_curve_stop (self);
      return;
    }

  Others others = { ll_study_ref (self->followed),
                    self->others != NULL ? ll_scenario_curves_ref (self->others) : NULL };
  g_autoptr (GTask) task = g_task_new (NULL, self->cancellable, on_others_solved, g_object_ref (self));

  g_task_set_task_data (task, g_memdup2 (&others, sizeof others), others_free);
  g_task_run_in_thread (task, solve_others);
}

static void
on_solved (GObject *source, GAsyncResult *result, gpointer data)
{
  LlCurve *self = LL_CURVE (source);
  g_autoptr (LlResults) results = ll_run_finish (result, NULL);

  if (g_task_get_cancellable (G_TASK (result)) != self->cancellable)
    return;
  if (results != NULL)
    set_results (self, results);
  go_on_to_others (self);
}

/* A method that waits for Run joins the curve once it has been run for the study itself. */
static gboolean
has_been_run (const LlResults *own)
{
  for (guint i = 0; own != NULL && i < own->current->len; i++)
    {
      const LlEntry *entry = ll_entry_at (own->current, i);

      if (!ll_method_is_quick (entry->block->method) && entry->block->method->kind != LL_METHOD_AUTO
          && !entry->stale && !entry->block->partial)
        return TRUE;
    }
  return FALSE;
}

static void
solve (LlCurve *self)
{
  if (self->study == NULL)
    {
      ll_curve_stop (self);
      return;
    }

  const LlRunOptions options = {
    .detail = ll_chart_sweeps_an_item (self->study) ? LL_DETAIL_ALL : LL_DETAIL_NONE,
    .with_answer = TRUE,
    .quick_only = !self->was_run,
    .keep_going = TRUE,
    .with_preview = TRUE,
    .previous = self->results,
    .progress = on_progress,
    .progress_data = self,
  };

  ll_run_async (self, self->study, &options, self->cancellable, on_solved, NULL);
}

static void
find_range (GTask *task, gpointer source, gpointer study, GCancellable *cancellable)
{
  LlLoadRange range;
  gboolean found = ll_load_range_find (study, &range, cancellable);

  g_task_return_pointer (task, found ? g_memdup2 (&range, sizeof range) : NULL, g_free);
}

static void
on_range_found (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (LlCurve) self = data;
  g_autofree LlLoadRange *range = g_task_propagate_pointer (G_TASK (result), NULL);

  if (g_task_get_cancellable (G_TASK (result)) != self->cancellable)
    return;
  g_clear_pointer (&self->ranged, ll_study_unref);
  self->has_failed = range == NULL;
  if (range != NULL)
    {
      self->range = *range;
      self->ranged = ll_study_ref (g_task_get_task_data (G_TASK (result)));
    }
  lay_out (self);
  solve (self);
}

static void
start (gpointer data)
{
  LlCurve *self = data;
  const LlStudy *study = ll_document_get_study (self->document);

  self->start_source = 0;
  self->cancellable = g_cancellable_new ();
  if (self->ranged != NULL && ll_load_range_is_shared (self->ranged, study))
    {
      solve (self);
      return;
    }

  g_autoptr (GTask) task = g_task_new (NULL, self->cancellable, on_range_found, g_object_ref (self));

  g_task_set_task_data (task, ll_study_ref (study), (GDestroyNotify) ll_study_unref);
  g_task_run_in_thread (task, find_range);
}

static void
start_or_pause (LlCurve *self)
{
  const LlEntry *answer = ll_answer_entry (ll_document_get_results (self->document));
  gboolean was_busy = ll_curve_is_busy (self);

  if (self->giving_way || self->rests || answer == NULL || answer->stale
      || !ll_load_curve_suits (ll_document_get_study (self->document)))
    abandon_job (self);
  else if (!was_busy)
    self->start_source = g_timeout_add_once (START_DELAY_MS, start, self);
  if (was_busy != ll_curve_is_busy (self))
    g_signal_emit (self, progress_signal, 0);
}

static void
on_changed (LlCurve *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  g_autoptr (LlStudy) before = g_steal_pointer (&self->followed);

  self->followed = ll_study_ref (study);
  if (before == NULL || !ll_studies_solve_alike (before, study)
      || ll_study_get_target (before) != ll_study_get_target (study)
      || ll_load_curve_suits (before) != ll_load_curve_suits (study)
      || ll_chart_sweeps_an_item (before) < ll_chart_sweeps_an_item (study)
      || (ll_study_get_part (before, &ll_scenarios_kind) != ll_study_get_part (study, &ll_scenarios_kind)
          && !ll_scenario_curves_cover (self->others, study)))
    {
      ll_curve_stop (self);
      self->rests = self->has_failed = FALSE;
    }
  lay_out (self);
  start_or_pause (self);
}

static void
on_results_changed (LlCurve *self)
{
  gboolean was_run = has_been_run (ll_document_get_results (self->document));

  self->rests &= self->was_run || !was_run;
  self->was_run = was_run;
  start_or_pause (self);
}

static void
forget (LlCurve *self)
{
  abandon_job (self);
  g_clear_pointer (&self->ranged, ll_study_unref);
  g_clear_pointer (&self->followed, ll_study_unref);
  g_clear_pointer (&self->study, ll_study_unref);
  g_clear_pointer (&self->results, ll_results_unref);
  g_clear_pointer (&self->others, ll_scenario_curves_unref);
}

void
ll_curve_give_way (LlCurve *self, gboolean giving_way)
{
  self->giving_way = giving_way;
  start_or_pause (self);
}

void
ll_curve_stop (LlCurve *self)
{
  self->rests = TRUE;
  abandon_job (self);
  g_signal_emit (self, progress_signal, 0);
}

void
ll_curve_resume (LlCurve *self)
{
  self->rests = FALSE;
  start_or_pause (self);
}

gboolean
ll_curve_is_busy (LlCurve *self)
{
  return self->cancellable != NULL || self->start_source != 0;
}

gboolean
ll_curve_has_failed (LlCurve *self)
{
  return self->has_failed;
}

double
ll_curve_get_fraction (LlCurve *self)
{
  return self->fraction;
}

LlStudy *
ll_curve_dup_charted (LlCurve *self, LlResults **results)
{
  const LlResults *own = ll_document_get_results (self->document);

  /* With no answer at all, the document's results say why. */
  if (self->study != NULL && ll_answer_entry (own) != NULL)
    {
      *results = ll_load_curve_join (self->study, self->results, own);
      return ll_scenario_curves_lay_over (self->others, self->followed, self->study);
    }
  *results = own != NULL ? ll_results_ref (own) : NULL;
  return ll_load_curve_name_chart (ll_document_get_study (self->document));
}

static void
ll_curve_dispose (GObject *object)
{
  LlCurve *self = LL_CURVE (object);

  forget (self);
  self->rests = TRUE;
  g_signal_handlers_disconnect_by_data (self->document, self);
  G_OBJECT_CLASS (ll_curve_parent_class)->dispose (object);
}

static void
ll_curve_finalize (GObject *object)
{
  g_object_unref (LL_CURVE (object)->document);
  G_OBJECT_CLASS (ll_curve_parent_class)->finalize (object);
}

static void
ll_curve_class_init (LlCurveClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_curve_dispose;
  G_OBJECT_CLASS (class)->finalize = ll_curve_finalize;
  changed_signal =
      g_signal_new ("changed", LL_TYPE_CURVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  progress_signal =
      g_signal_new ("progress", LL_TYPE_CURVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ll_curve_init (LlCurve *self)
{
}

LlCurve *
ll_curve_new (LlDocument *document)
{
  LlCurve *self = g_object_new (LL_TYPE_CURVE, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (forget), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (document, "results-changed", G_CALLBACK (on_results_changed), self);
  return self;
}

#include "core/answer/ll-check.h"

#include "core/base/ll-number.h"
#include "core/run/ll-prepared.h"

#define PRECISION 0.1
#define MOST_ARRIVALS 1000000
#define MOST_WARM_UP 5e6 /* arrivals */
#define MOST_POINTS 4
#define TOLERATED 1.25 /* the factor by which an analysis may be outside the interval */

gboolean
ll_analysis_serves (const LlStudy *study, GCancellable *cancellable)
{
  if (ll_study_has_only_circuits (study))
    return FALSE;

  const LlMethod *analysis = study->model->methods;

  if (analysis != ll_model_default_method (study->model))
    return FALSE;
  if (analysis->note_left_out == NULL)
    return TRUE;

  g_autoptr (GPtrArray) methods = g_ptr_array_new ();
  g_autoptr (LlGrid) grid = ll_grid_new (study, methods, FALSE, NULL, NULL);
  g_autoptr (LlPrepared) prepared = ll_prepared_new (study, 1, cancellable);
  g_autoptr (LlNotices) left_out = ll_notices_new ();

  /* Bad input is for the run itself to report. */
  for (guint point = 0;
       grid != NULL && point < grid->n_points && ll_prepared_enter (prepared, grid, point, NULL); point++)
    {
      analysis->note_left_out (prepared->problem, left_out);
      if (left_out->len > 0
          || (analysis->estimate_seconds != NULL
              && isinf (analysis->estimate_seconds (prepared->problem, 1))))
        return FALSE;
    }
  return TRUE;
}

/* @study is changed. @place is NULL, or says where in a sweep it is. */
static gboolean
disagrees (LlStudy *study, const LlBlock *block, const char *place, const LlWork *work, LlNotices *notices)
{
  const LlRow *analysed = ll_block_overall (block);

  if (analysed == NULL || block->method->kind != LL_METHOD_ANALYSIS)
    return FALSE;
  study->simulation = (LlSimulationSettings){ study->simulation.seed, .precision = PRECISION,
                                              .max_arrivals = MOST_ARRIVALS, .most_warm_up = MOST_WARM_UP };

  const LlMethod *simulation = ll_model_method_of_kind (study->model, LL_METHOD_SIMULATION);
  g_autoptr (LlBlock) check = ll_work_solve (work, _ ("Checking"), study, simulation, FALSE, NULL);
  const LlRow *simulated = check != NULL ? ll_block_overall (check) : NULL;

  if (simulated == NULL
      || (analysed->value <= TOLERATED * simulated->high && TOLERATED * analysed->value >= simulated->low))
    return FALSE;

  g_autofree char *text = g_strdup_printf (
      _ ("The analysis gives a blocking of %s, but a short simulation gives %s (%s to %s). For the right "
         "answer, give "
         "--method auto."),
      ll_number_rounded (analysed->value, 2).text, ll_number_rounded (simulated->value, 2).text,
      ll_number_rounded (simulated->low, 2).text, ll_number_rounded (simulated->high, 2).text);

  if (place != NULL && place[0] != '\0')
    ll_notices_add (notices, NULL, _ ("At %s: %s"), place, text);
  else
    ll_notices_add (notices, NULL, "%s", text);
  return TRUE;
}

void
ll_check_by_simulation (const LlStudy *study, const LlBlock *block, const LlWork *work, LlNotices *notices)
{
  g_autoptr (LlStudy) copy = ll_study_copy (study);

  disagrees (copy, block, NULL, work, notices);
}

void
ll_check_results_by_simulation (const LlStudy *study, const LlResults *results, const LlWork *work,
                                LlNotices *notices)
{
  guint n_entries = results->entries->len, n_checks = MIN (n_entries, MOST_POINTS);

  for (guint i = 0; i < n_checks; i++)
    {
      const LlEntry *entry = ll_entry_at (results->entries, i * (n_entries - 1) / MAX (n_checks - 1, 1));
      g_autoptr (GArray) settings = ll_sweeps_settings_at (results->sweeps, entry->point);
      g_autoptr (LlStudy) copy = ll_study_copy_at (study, settings, NULL);
      g_autofree char *place = ll_results_describe_point (results, entry->point);

      if (copy != NULL && disagrees (copy, entry->block, place, work, notices))
        return;
    }
}

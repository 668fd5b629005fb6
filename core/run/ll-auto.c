#include "core/run/ll-auto.h"

#include "core/base/ll-number.h"
#include "core/run/ll-driver-private.h"
#include "core/run/ll-splitting.h"

/* Splitting is chosen only early in a run, since a choice by the result itself would bias the results that it
 * keeps. */
#define LAST_CHOICE (5 * LL_FIRST_ARRIVALS)

#define PATIENCE 20        /* with no loss in this part of the cap, more arrivals would say little */
#define ESTIMATE_SECONDS 5 /* that an analysis may take when it stands in */

#define TWO_STATES_LAST 20 /* holding times after the warm-up, for a difference to count */

/* The rows of another method, or NULL. Its notices stay in that block. */
static LlBlock *
solve_by (const LlMethod *method, gconstpointer problem, const LlContext *context)
{
  g_autoptr (LlBlock) block = ll_block_new (method);
  LlContext own = *context;

  own.block = block;
  own.notices = block->notices;
  return method->solve (problem, &own, NULL) && ll_block_check (block, NULL) ? g_steal_pointer (&block)
                                                                             : NULL;
}

static gboolean
solve_exactly (gconstpointer problem, LlContext *context)
{
  const LlMethod *method = context->study->model->methods;

  while (method->name != NULL
         && (method->is_exact_and_cheap == NULL || !method->is_exact_and_cheap (problem)))
    method++;

  g_autoptr (LlBlock) exact = method->name != NULL ? solve_by (method, problem, context) : NULL;

  for (guint i = 0; exact != NULL && i < exact->rows->len; i++)
    {
      LlRow row = *ll_block_row (exact, i);

      row.low = row.high = row.value;
      ll_block_add_row (context->block, &row);
    }
  context->block->by = LL_BY_EXACT;

  /* An exact 0 is one that is too small to compute, and a notice says so. */
  for (guint i = 0; exact != NULL && ll_block_overall (exact)->value == 0 && i < exact->notices->len; i++)
    ll_notices_add_kind (context->notices, LL_NOTICE_INFO, NULL, "%s",
                         ((const LlNotice *) exact->notices->pdata[i])->text);
  return exact != NULL;
}

/* The best analysis, if it takes the design as it is and does not take long; or NULL. */
static LlBlock *
analyse (gconstpointer problem, const LlContext *context)
{
  const LlMethod *method = context->study->model->methods;
  g_autoptr (LlNotices) left_out = ll_notices_new ();

  if (method->note_left_out != NULL)
    method->note_left_out (problem, left_out);
  if (left_out->len > 0
      || (method->estimate_seconds != NULL && method->estimate_seconds (problem, 1) > ESTIMATE_SECONDS))
    return NULL;
  return solve_by (method, problem, context);
}

/* Where the simulation saw nothing, puts the analysis's value beside the simulation's bound, if it is within
 * it. */
static void
add_estimates (gconstpointer problem, LlContext *context)
{
  LlBlock *block = context->block;
  g_autoptr (LlBlock) analysis = context->study->simulation.clear_of > 0 ? NULL : analyse (problem, context);

  if (analysis == NULL || ll_block_overall (analysis)->value == 0
      || ll_block_overall (analysis)->value > ll_block_overall (block)->high)
    return;
  block->by = LL_BY_ANALYSIS;
  for (LlRow *row = &g_array_index (block->rows, LlRow, 0); row <= ll_block_row (block, block->rows->len - 1);
       row++)
    {
      const LlRow *estimate = row->value == 0 ? ll_block_find (analysis, row->item, row->metric) : NULL;

      if (estimate != NULL && estimate->value <= row->high)
        row->value = estimate->value;
    }
}

/* For a design that cannot be simulated at all. */
static gboolean
only_estimate (gconstpointer problem, LlContext *context)
{
  g_autoptr (LlBlock) analysis = analyse (problem, context);

  for (guint i = 0; analysis != NULL && i < analysis->rows->len; i++)
    {
      LlRow row = *ll_block_row (analysis, i);
      const LlMetric *metric = ll_model_find_metric (context->study->model, row.metric);

      row.low = 0;
      row.high = metric != NULL && metric->unit == NULL ? MAX (row.value, 1) : G_MAXDOUBLE;
      ll_block_add_row (context->block, &row);
    }
  context->block->by = LL_BY_ANALYSIS;
  return analysis != NULL;
}

static void
note_two_states (const LlDriver *driver)
{
  const LlKey *reserve = ll_keys_find_role (driver->context->study->model->keys, LL_KEY_RESERVE);
  LlInterval calm = ll_sample_estimate_half (driver->sample, 0, FALSE),
             congested = ll_sample_estimate_half (driver->sample, 0, TRUE);

  ll_notices_add_kind (
      driver->context->notices, LL_NOTICE_TWO_STATES, reserve != NULL ? reserve->name : NULL,
      _ ("This design has two stable states. From a calm start its blocking is at most %s%%, but after a "
         "brief surge it stays at %s%%, because calls on long alternate paths crowd out others. %s"),
      ll_number_rounded (100 * calm.high, 2).text, ll_number_rounded (100 * congested.value, 2).text,
      reserve != NULL ? _ ("Trunk reservation is the usual cure: reserve a few channels on each link.")
                      : _ ("Fewer or shorter alternate paths are the usual cure."));
}

/* Plain rounds, until they are enough or @is_rare says that more would be in vain. */
static gboolean
run_plainly (LlDriver *driver, gboolean may_split, gboolean *is_rare, GError **error)
{
  const LlSimulationSettings *settings = &driver->context->study->simulation;
  guint64 limit = settings->arrivals > 0 ? settings->arrivals : settings->max_arrivals;
  guint64 lasting =
      (guint64) MIN (LL_REPLICATIONS * TWO_STATES_LAST * driver->plan.holding_time, (double) limit);

  for (guint64 goal = ll_driver_plan_round (driver); ll_driver_run_round (driver, goal, error);)
    {
      double blocking = ll_sample_estimate (driver->sample, 0).value;
      gboolean differ = driver->surges && ll_sample_halves_differ (driver->sample);

      if (differ && driver->counted < lasting)
        {
          goal = lasting;
          continue;
        }
      driver->sample->has_two_states = differ;
      if (differ || ll_driver_is_finished (driver))
        return TRUE;
      *is_rare = settings->arrivals == 0
                 && (may_split ? blocking < LL_RARE_BLOCKING && driver->counted <= LAST_CHOICE
                               : blocking == 0 && driver->counted >= limit / PATIENCE);
      if (*is_rare)
        return TRUE;
      ll_driver_report_estimate (driver);
      goal = ll_driver_plan_round (driver);
    }
  return FALSE;
}

static gboolean
simulate (gconstpointer problem, LlContext *context, gboolean may_split, LlReplicationsFunc watch,
          gpointer data, GError **error)
{
  const LlSimulator *simulator =
      ll_model_method_of_kind (context->study->model, LL_METHOD_SIMULATION)->simulator;
  g_autoptr (LlDriver) driver = ll_driver_new (simulator, problem, context, error);
  gboolean is_rare = FALSE;

  may_split = may_split && simulator->splitter != NULL;
  context->block->by = LL_BY_SIMULATION;
  if (driver == NULL || !ll_driver_begin (driver, 0, LL_REPLICATIONS, watch, data, error)
      || !run_plainly (driver, may_split, &is_rare, error))
    return FALSE;
  if (is_rare && may_split && !ll_driver_split (driver))
    {
      g_clear_pointer (&driver, ll_driver_free);
      return !g_cancellable_set_error_if_cancelled (context->cancellable, error)
             && simulate (problem, context, FALSE, watch, data, error);
    }
  if (!(is_rare && may_split) && !ll_driver_finish (driver, error))
    return FALSE;
  if (driver->sample->has_two_states)
    note_two_states (driver);
  if (ll_block_overall (context->block)->value == 0 && ll_block_overall (context->block)->high > 0)
    add_estimates (problem, context);
  return TRUE;
}

gboolean
ll_auto_solve (gconstpointer problem, LlContext *context, LlReplicationsFunc watch, gpointer data,
               GError **error)
{
  g_autoptr (GError) failure = NULL;

  if (solve_exactly (problem, context) || simulate (problem, context, TRUE, watch, data, &failure)
      || (g_error_matches (failure, LL_ERROR, LL_ERROR_TOO_LARGE) && only_estimate (problem, context)))
    return !g_cancellable_set_error_if_cancelled (context->cancellable, error);
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

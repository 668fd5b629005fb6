/* The driver's rounds under splitting. */
#include "core/base/ll-parallel.h"
#include "core/run/ll-driver-private.h"
#include "core/run/ll-splitting.h"

#define LEAST_BLOCKING 1e-12 /* that is looked for */

/* In holding times of each replication. */
#define SPLIT_WARM_UP 3
#define FIRST_SPLIT_ROUND 10

typedef struct
{
  LlDriver *driver;
  LlSplitting *splitting;
  gboolean is_warm;
  guint64 arrivals;                /* of each main trial in this round */
  guint64 worked[LL_REPLICATIONS]; /* the arrivals of all its trials so far */
  atomic_bool is_spoilt;
} SplitRun;

static void
advance_split (SplitRun *run, guint index, guint worker, guint64 arrivals)
{
  /* Five times its share of the cap: so many copies have met a state that they do not leave. */
  guint64 most = run->driver->context->study->simulation.max_arrivals / LL_REPLICATIONS * 5;
  guint64 slice = (guint64) MAX (run->driver->plan.holding_time, 64);

  for (guint64 done = 0; done < arrivals && !atomic_load (&run->is_spoilt); done += slice)
    {
      guint64 worked = ll_splitting_advance (run->splitting, index, worker, MIN (slice, arrivals - done),
                                             most - MIN (run->worked[index], most));

      if (worked == 0)
        atomic_store (&run->is_spoilt, TRUE);
      run->worked[index] += worked;
      ll_driver_count_progress (run->driver, worked);
    }
}

static void
run_split_round (guint index, guint worker, gpointer data)
{
  SplitRun *run = data;
  const LlDriver *driver = run->driver;
  LlTally *tallies = driver->sample->tallies + (gsize) index * driver->plan.kinds->len;

  if (!run->is_warm)
    {
      advance_split (run, index, worker, (guint64) (SPLIT_WARM_UP * (driver->plan.holding_time + 1)));
      driver->simulator->reset (driver->replications[index]);
      ll_splitting_reset (run->splitting, index);
    }
  advance_split (run, index, worker, run->arrivals);
  memset (tallies, 0, driver->plan.kinds->len * sizeof (LlTally));
  driver->simulator->tally (driver->replications[index], tallies);
  ll_splitting_tally (run->splitting, index, tallies);
}

/* The driver counts the arrivals of all the trials. FALSE if the run was spoilt or cancelled. */
static gboolean
run_split_rounds (LlDriver *driver, LlSplitting *splitting)
{
  SplitRun run = { driver, splitting,
                   .arrivals = (guint64) MAX (FIRST_SPLIT_ROUND * driver->plan.holding_time, 500) };

  ll_splitting_mark_outputs (splitting, driver->plan.kinds);
  driver->sample->coverage = ll_splitting_get_coverage (splitting);
  memset (driver->before, 0, sizeof driver->before);
  driver->n_rounds = 0;
  driver->expected += (double) driver->context->study->simulation.max_arrivals / 4;
  for (double length = 0;; run.is_warm = TRUE)
    {
      ll_parallel_for (driver->context->n_threads, LL_REPLICATIONS, run_split_round, &run);
      if (atomic_load (&run.is_spoilt))
        return FALSE;
      ll_driver_note_round (driver);
      length += (double) run.arrivals;
      driver->counted = 0;
      for (guint r = 0; r < LL_REPLICATIONS; r++)
        driver->counted += run.worked[r];
      if (ll_driver_is_finished (driver))
        return TRUE;
      ll_driver_report_estimate (driver);
      run.arrivals =
          (guint64) (length * ((double) ll_driver_plan_round (driver) / (double) driver->counted - 1)) + 1;
    }
}

/* A bound on `all` bounds each item's share of the losses too. */
static void
tighten_bounds (const LlDriver *driver, double bound)
{
  LlBlock *block = driver->context->block;
  const LlRow *all = ll_block_overall (block);
  double factor = bound / all->high;

  for (guint i = 0; factor < 1 && i < block->rows->len; i++)
    if (driver->plan.kinds->data[i] == LL_OUTPUT_SPLIT && ll_block_row (block, i)->high < 1)
      g_array_index (block->rows, LlRow, i).high *= factor;
}

gboolean
ll_driver_split (LlDriver *driver)
{
  const LlSimulationSettings *settings = &driver->context->study->simulation;
  double least_share = settings->clear_by_worst ? 1.0 / driver->plan.kinds->len : 1;
  double floor = MAX (LEAST_BLOCKING, settings->clear_of * least_share / 10);
  double seen = ll_sample_estimate (driver->sample, 0).value;
  LlSplitting *splitting = ll_splitting_new (driver->simulator, driver->shared, &driver->plan,
                                             driver->replications, seen, floor, driver->context);
  gboolean done = FALSE;

  if (splitting == NULL)
    return FALSE;
  driver->context->block->by = LL_BY_SPLITTING;
  if (ll_splitting_is_ready (splitting))
    done = run_split_rounds (driver, splitting) && ll_driver_finish (driver, NULL);
  else if (ll_splitting_get_bound (splitting) <= floor && seen == 0)
    {
      done = ll_driver_finish (driver, NULL);
      ll_splitting_mark_outputs (splitting, driver->plan.kinds);
      if (done)
        tighten_bounds (driver, floor);
    }
  ll_splitting_free (splitting);
  return done;
}

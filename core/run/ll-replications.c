#include "core/run/ll-replications.h"

#include "core/base/ll-number.h"
#include "core/base/ll-parallel.h"

#include <stdatomic.h>

#define FIRST_ARRIVALS 200000 /* before the precision is first tested */
#define SLICE 8192            /* arrivals between looks at the cancellable */
#define MAX_WARM_UP 2e10      /* arrivals, over all replications */
#define ESTIMATE_INTERVAL (G_TIME_SPAN_SECOND / 5)

struct _LlDriver
{
  const LlSimulator *simulator;
  LlContext *context;
  LlSimulationPlan plan;
  gpointer shared;
  gpointer replications[LL_REPLICATIONS];
  LlSample *sample; /* it owns the plan's outputs and kinds */

  guint64 counted, goal;     /* arrivals over all replications: before this round, and after it */
  atomic_uint_fast64_t done; /* so far, warm-up included */
  double expected;           /* by the end, warm-up included */

  LlReplicationsFunc watch;
  gpointer watch_data;
  GThread *caller;
};

static void add_output (LlSimulationPlan *plan, guint8 kind, LlRow *row, const char *item, va_list arguments)
    G_GNUC_PRINTF (4, 0);

static void
add_output (LlSimulationPlan *plan, guint8 kind, LlRow *row, const char *item, va_list arguments)
{
  g_autofree char *name = g_strdup_vprintf (item, arguments);

  row->item = name;
  ll_block_add_row (plan->outputs, row);
  g_byte_array_append (plan->kinds, &kind, 1);
}

void
ll_simulation_plan_add (LlSimulationPlan *plan, LlOutputKind kind, const char *metric, const char *item, ...)
{
  va_list arguments;

  va_start (arguments, item);
  add_output (plan, kind, &(LlRow){ .metric = metric }, item, arguments);
  va_end (arguments);
}

void
ll_simulation_plan_add_known (LlSimulationPlan *plan, double value, const char *metric, const char *item, ...)
{
  va_list arguments;

  va_start (arguments, item);
  add_output (plan, LL_OUTPUT_KNOWN, &(LlRow){ NULL, metric, value, value, value }, item, arguments);
  va_end (arguments);
}

void
ll_driver_free (LlDriver *driver)
{
  for (guint r = 0; r < LL_REPLICATIONS; r++)
    if (driver->replications[r] != NULL)
      driver->simulator->free_replication (driver->replications[r]);
  if (driver->shared != NULL && driver->simulator->free_shared != NULL)
    driver->simulator->free_shared (driver->shared);
  g_clear_pointer (&driver->sample, ll_sample_free);
  g_free (driver);
}

static void
report (LlDriver *driver, LlBlock *partial)
{
  double done = (double) atomic_load (&driver->done);

  driver->watch (partial, (guint64) MAX (done - driver->sample->count * driver->plan.warm_up, 0),
                 MIN (done / driver->expected, 1), driver->watch_data);
}

static void
advance (LlDriver *driver, gpointer replication, guint64 arrivals)
{
  GCancellable *cancellable = driver->context->cancellable;

  while (arrivals > 0 && !g_cancellable_is_cancelled (cancellable))
    {
      guint64 slice = MIN (arrivals, SLICE);

      driver->simulator->advance (replication, slice, cancellable);
      arrivals -= slice;
      atomic_fetch_add (&driver->done, slice);
      if (driver->watch != NULL && g_thread_self () == driver->caller)
        report (driver, NULL);
    }
}

static guint64
share_of (guint64 arrivals, guint replication)
{
  return arrivals / LL_REPLICATIONS + (replication < arrivals % LL_REPLICATIONS);
}

static void
run_round (guint position, guint worker, gpointer data)
{
  LlDriver *driver = data;
  const LlSimulator *simulator = driver->simulator;
  gsize n_outputs = driver->plan.kinds->len;
  guint index = driver->sample->first + position;
  LlTally *tallies = driver->sample->tallies + position * n_outputs;

  if (g_cancellable_is_cancelled (driver->context->cancellable))
    return;
  if (driver->replications[index] == NULL)
    {
      LlRandom random;

      /* Every point of a sweep draws the same streams, which keeps its curve smooth and makes a point's
       * result independent of the sweep that it is in. */
      ll_random_init (&random, driver->context->study->simulation.seed, index);
      driver->replications[index] = simulator->start (driver->shared, &random);
      advance (driver, driver->replications[index], (guint64) driver->plan.warm_up);
      simulator->reset (driver->replications[index]);
    }
  advance (driver, driver->replications[index],
           share_of (driver->goal, index) - share_of (driver->counted, index));
  memset (tallies, 0, n_outputs * sizeof (LlTally));
  simulator->tally (driver->replications[index], tallies);
}

static void
fill_block (const LlDriver *driver, LlBlock *block)
{
  block->arrivals = driver->counted;
  block->by = driver->context->block->by;
  block->replicates = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint r = 0; r < LL_REPLICATIONS; r++)
    {
      LlTally all = driver->sample->tallies[r * driver->plan.kinds->len];
      double blocking = all.whole > 0 ? all.part / all.whole : 0;

      g_array_append_val (block->replicates, blocking);
    }
  ll_sample_fill_block (driver->sample, block, driver->context->cancellable);
}

static double
precision_reached (const LlDriver *driver)
{
  LlRow all = ll_sample_estimate (driver->sample, 0);

  return ll_row_precision (&all);
}

/* The interval is widened by half, since it is looked at after every round. */
static gboolean
is_clear (const LlDriver *driver, const LlSimulationSettings *settings)
{
  LlRow all = ll_sample_estimate (driver->sample, 0);

  return settings->clear_of > 0 && !settings->clear_by_worst
         && (all.value + 1.5 * (all.high - all.value) < settings->clear_of
             || all.value - 1.5 * (all.value - all.low) > settings->clear_of);
}

static gboolean
is_finished (const LlDriver *driver, const LlSimulationSettings *settings)
{
  if (settings->arrivals > 0)
    return driver->counted >= settings->arrivals;
  return driver->counted >= settings->max_arrivals || precision_reached (driver) <= settings->precision
         || is_clear (driver, settings);
}

/* Rounds double, or end a little past where the precision should be met. They depend on results alone, never
 * on the clock, so that a seed gives one answer. */
static void
plan_round (LlDriver *driver, const LlSimulationSettings *settings)
{
  double limit = (double) (settings->arrivals > 0 ? settings->arrivals : settings->max_arrivals);
  double counted = (double) driver->counted;
  double needed = limit;

  if (settings->arrivals == 0 && counted > 0)
    needed =
        MIN (limit, counted * MAX (1.25, 1.2 * pow (precision_reached (driver) / settings->precision, 2)));
  driver->goal = (guint64) MIN (needed, MAX (2 * counted, FIRST_ARRIVALS));
  driver->expected = driver->sample->count * (needed / LL_REPLICATIONS + driver->plan.warm_up);
}

static gboolean
make_plan (LlDriver *driver, gconstpointer problem, GError **error)
{
  LlSimulationPlan *plan = &driver->plan;

  *plan = (LlSimulationPlan){ .loss_burst = 1, .outputs = ll_block_new (NULL), .kinds = g_byte_array_new () };
  driver->sample->outputs = plan->outputs;
  driver->sample->kinds = plan->kinds;
  driver->shared = driver->simulator->plan (problem, driver->context, plan, error);
  if (driver->shared == NULL)
    return FALSE;
  driver->sample->loss_burst = plan->loss_burst;
  plan->warm_up = ceil (plan->warm_up);
  if (!(LL_REPLICATIONS * plan->warm_up <= MAX_WARM_UP))
    return ll_fail (
        error, LL_ERROR_TOO_LARGE,
        _ ("The simulation would need %s arrivals only to warm up, and the limit is %s. Use an analysis."),
        ll_number_rounded (MIN (LL_REPLICATIONS * plan->warm_up, G_MAXDOUBLE), 2).text,
        ll_number_rounded (MAX_WARM_UP, 2).text);
  return TRUE;
}

LlDriver *
ll_driver_new (const LlSimulator *simulator, gconstpointer problem, LlContext *context, GError **error)
{
  g_autoptr (LlDriver) driver = g_new0 (LlDriver, 1);

  driver->simulator = simulator;
  driver->context = context;
  driver->sample = g_new0 (LlSample, 1);
  return make_plan (driver, problem, error) ? g_steal_pointer (&driver) : NULL;
}

const LlBlock *
ll_driver_get_outputs (const LlDriver *driver)
{
  return driver->plan.outputs;
}

static void
report_estimate (LlDriver *driver)
{
  g_autoptr (LlBlock) partial = ll_block_new (driver->context->block->method);

  partial->partial = TRUE;
  fill_block (driver, partial);
  if (!g_cancellable_is_cancelled (driver->context->cancellable))
    report (driver, partial);
}

static gboolean
run_rounds (LlDriver *driver, guint first, guint count, gboolean with_estimates, GError **error)
{
  const LlSimulationSettings *settings = &driver->context->study->simulation;
  gsize n_outputs = driver->plan.kinds->len;
  gint64 last_estimate = g_get_monotonic_time ();

  if (!ll_check_memory (count * (driver->plan.bytes + (double) n_outputs * sizeof (LlTally)), error))
    return FALSE;
  driver->caller = g_thread_self ();
  driver->sample->first = first;
  driver->sample->count = count;
  driver->sample->tallies = g_new0 (LlTally, count * n_outputs);
  do
    {
      if (with_estimates && driver->counted > 0
          && g_get_monotonic_time () - last_estimate > ESTIMATE_INTERVAL)
        {
          report_estimate (driver);
          last_estimate = g_get_monotonic_time ();
        }
      plan_round (driver, settings);
      ll_parallel_for (driver->context->n_threads, count, run_round, driver);
      if (g_cancellable_set_error_if_cancelled (driver->context->cancellable, error))
        return FALSE;
      driver->counted = driver->goal;
    }
  while (!is_finished (driver, settings));
  return TRUE;
}

LlSample *
ll_driver_sample (LlDriver *driver, guint first, guint count, guint64 *arrivals, LlReplicationsFunc watch,
                  gpointer data, GError **error)
{
  g_assert (count > 0 && first + count <= LL_REPLICATIONS);
  g_assert (count == LL_REPLICATIONS || driver->context->study->simulation.arrivals > 0);

  driver->watch = watch;
  driver->watch_data = data;
  if (!run_rounds (driver, first, count, FALSE, error))
    return NULL;
  *arrivals = driver->counted;
  return g_steal_pointer (&driver->sample);
}

gboolean
ll_replicate (const LlSimulator *simulator, gconstpointer problem, LlContext *context,
              LlReplicationsFunc watch, gpointer data, GError **error)
{
  g_autoptr (LlDriver) driver = ll_driver_new (simulator, problem, context, error);

  if (driver == NULL)
    return FALSE;
  driver->watch = watch;
  driver->watch_data = data;
  if (!run_rounds (driver, 0, LL_REPLICATIONS, watch != NULL, error))
    return FALSE;
  fill_block (driver, context->block);
  if (g_cancellable_set_error_if_cancelled (context->cancellable, error))
    return FALSE;
  ll_simulation_add_notices (context->block, &context->study->simulation, context->notices);
  return TRUE;
}

#include "core/run/ll-replications.h"

#include "core/base/ll-number.h"
#include "core/base/ll-parallel.h"

#include <stdatomic.h>

#define FIRST_ARRIVALS 200000 /* before the precision is first tested */
#define SLICE 8192            /* arrivals between looks at the cancellable */
#define MAX_WARM_UP 2e10      /* arrivals, over all replications */
#define ESTIMATE_INTERVAL (G_TIME_SPAN_SECOND / 5)
#define KNOWN 0xff /* beside the LlOutputKinds */

typedef struct
{
  const LlSimulator *simulator;
  LlContext *context;
  LlSimulationPlan plan;
  gpointer shared;
  gpointer replications[LL_REPLICATIONS];
  LlTally *tallies; /* by replication, then output */

  guint64 counted, goal;     /* arrivals over all replications: before this round, and after it */
  atomic_uint_fast64_t done; /* so far, warm-up included */
  double expected;           /* by the end, warm-up included */

  LlReplicationsFunc watch;
  gpointer watch_data;
  GThread *caller;
} Driver;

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
  add_output (plan, KNOWN, &(LlRow){ NULL, metric, value, value, value }, item, arguments);
  va_end (arguments);
}

static void
driver_clear (Driver *driver)
{
  for (guint r = 0; r < LL_REPLICATIONS; r++)
    if (driver->replications[r] != NULL)
      driver->simulator->free_replication (driver->replications[r]);
  if (driver->shared != NULL && driver->simulator->free_shared != NULL)
    driver->simulator->free_shared (driver->shared);
  ll_block_unref (driver->plan.outputs);
  g_byte_array_unref (driver->plan.kinds);
  g_free (driver->tallies);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Driver, driver_clear)

static void
report (Driver *driver, LlBlock *partial)
{
  double done = (double) atomic_load (&driver->done);

  driver->watch (partial, (guint64) MAX (done - LL_REPLICATIONS * driver->plan.warm_up, 0),
                 MIN (done / driver->expected, 1), driver->watch_data);
}

static void
advance (Driver *driver, gpointer replication, guint64 arrivals)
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
run_round (guint index, guint worker, gpointer data)
{
  Driver *driver = data;
  const LlSimulator *simulator = driver->simulator;
  gsize n_outputs = driver->plan.kinds->len;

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
  memset (driver->tallies + index * n_outputs, 0, n_outputs * sizeof (LlTally));
  simulator->tally (driver->replications[index], driver->tallies + index * n_outputs);
}

static LlRow
estimate (const Driver *driver, guint output)
{
  LlRow row = *ll_block_row (driver->plan.outputs, output);
  const GByteArray *kinds = driver->plan.kinds;

  if (kinds->data[output] == KNOWN)
    return row;

  const LlTally *tallies = driver->tallies + output;
  LlInterval interval =
      kinds->data[output] == LL_OUTPUT_MEAN
          ? ll_interval_of_mean (tallies, LL_REPLICATIONS, kinds->len)
          : ll_interval_of_proportion (tallies, LL_REPLICATIONS, kinds->len, driver->plan.loss_burst);

  return (LlRow){ row.item, row.metric, interval.value, interval.low, interval.high };
}

static void
fill_block (const Driver *driver, LlBlock *block)
{
  block->arrivals = driver->counted;
  for (guint i = 0; i < driver->plan.kinds->len && !g_cancellable_is_cancelled (driver->context->cancellable);
       i++)
    {
      LlRow row = estimate (driver, i);

      ll_block_add_row (block, &row);
    }
}

static double
precision_reached (const Driver *driver)
{
  LlRow all = estimate (driver, 0);

  if (all.high == all.low)
    return 0;
  return all.value > 0 ? (all.high - all.low) / 2 / all.value : INFINITY;
}

static gboolean
is_finished (const Driver *driver, const LlSimulationSettings *settings)
{
  if (settings->arrivals > 0)
    return driver->counted >= settings->arrivals;
  return driver->counted >= settings->max_arrivals || precision_reached (driver) <= settings->precision;
}

/* Rounds double, or end a little past where the precision should be met. They depend on results alone, never
 * on the clock, so that a seed gives one answer. */
static void
plan_round (Driver *driver, const LlSimulationSettings *settings)
{
  double limit = (double) (settings->arrivals > 0 ? settings->arrivals : settings->max_arrivals);
  double counted = (double) driver->counted;
  double needed = limit;

  if (settings->arrivals == 0 && counted > 0)
    needed =
        MIN (limit, counted * MAX (1.25, 1.2 * pow (precision_reached (driver) / settings->precision, 2)));
  driver->goal = (guint64) MIN (needed, MAX (2 * counted, FIRST_ARRIVALS));
  driver->expected = needed + LL_REPLICATIONS * driver->plan.warm_up;
}

static void
add_notices (const Driver *driver, const LlSimulationSettings *settings)
{
  LlNotices *notices = driver->context->notices;
  const LlBlock *block = driver->context->block;
  gboolean capped = settings->arrivals == 0 && precision_reached (driver) > settings->precision;
  gboolean lossless = ll_block_row (block, 0)->value == 0 && ll_block_row (block, 0)->high > 0;

  if (capped)
    ll_notices_add (
        notices, NULL,
        _ ("The simulation stopped at its cap of %s arrivals, short of the precision of %s%%. Its "
           "interval still holds; raise the cap to narrow it."),
        ll_number ((double) settings->max_arrivals).text,
        ll_number_rounded (100 * settings->precision, 6).text);
  if (lossless)
    ll_notices_add (notices, NULL,
                    _ ("The simulation saw no loss, so it gives only an upper bound on blocking."));
  for (guint i = 1; i < block->rows->len; i++)
    if (ll_block_row (block, i)->value == 0 && ll_block_row (block, i)->high == 1)
      {
        ll_notices_add (notices, NULL,
                        _ ("Some items were offered too little in the simulation to say anything: their "
                           "interval is 0 to 1."));
        break;
      }
}

static gboolean
make_plan (Driver *driver, gconstpointer problem, GError **error)
{
  LlSimulationPlan *plan = &driver->plan;

  *plan = (LlSimulationPlan){ .loss_burst = 1, .outputs = ll_block_new (NULL), .kinds = g_byte_array_new () };
  driver->shared = driver->simulator->plan (problem, driver->context, plan, error);
  if (driver->shared == NULL)
    return FALSE;
  plan->warm_up = ceil (plan->warm_up);
  if (!(LL_REPLICATIONS * plan->warm_up <= MAX_WARM_UP))
    return ll_fail (
        error, LL_ERROR_TOO_LARGE,
        _ ("The simulation would need %s arrivals only to warm up, and the limit is %s. Use an analysis."),
        ll_number_rounded (MIN (LL_REPLICATIONS * plan->warm_up, G_MAXDOUBLE), 2).text,
        ll_number_rounded (MAX_WARM_UP, 2).text);
  if (!ll_check_memory (LL_REPLICATIONS * (plan->bytes + (double) plan->kinds->len * sizeof (LlTally)),
                        error))
    return FALSE;
  driver->tallies = g_new0 (LlTally, (gsize) LL_REPLICATIONS * plan->kinds->len);
  return TRUE;
}

gboolean
ll_replicate (const LlSimulator *simulator, gconstpointer problem, LlContext *context,
              LlReplicationsFunc watch, gpointer data, GError **error)
{
  const LlSimulationSettings *settings = &context->study->simulation;
  g_auto (Driver) driver = {
    .simulator = simulator, .context = context, .watch = watch, .watch_data = data, .caller = g_thread_self ()
  };
  gint64 last_estimate = g_get_monotonic_time ();

  if (!make_plan (&driver, problem, error))
    return FALSE;
  do
    {
      if (watch != NULL && driver.counted > 0 && g_get_monotonic_time () - last_estimate > ESTIMATE_INTERVAL)
        {
          g_autoptr (LlBlock) partial = ll_block_new (context->block->method);

          partial->partial = TRUE;
          fill_block (&driver, partial);
          if (!g_cancellable_is_cancelled (context->cancellable))
            report (&driver, partial);
          last_estimate = g_get_monotonic_time ();
        }
      plan_round (&driver, settings);
      ll_parallel_for (context->n_threads, LL_REPLICATIONS, run_round, &driver);
      if (g_cancellable_set_error_if_cancelled (context->cancellable, error))
        return FALSE;
      driver.counted = driver.goal;
    }
  while (!is_finished (&driver, settings));

  fill_block (&driver, context->block);
  if (g_cancellable_set_error_if_cancelled (context->cancellable, error))
    return FALSE;
  add_notices (&driver, settings);
  return TRUE;
}

#include "core/base/ll-number.h"
#include "core/base/ll-parallel.h"
#include "core/run/ll-driver-private.h"

#define SLICE 8192       /* arrivals between looks at the cancellable */
#define MAX_WARM_UP 2e10 /* arrivals, over all replications */
#define CALLS_PER_ROUTE 100
#define MOST_FOR_ROUTES 2e6 /* arrivals */
#define ESTIMATE_INTERVAL (G_TIME_SPAN_SECOND / 5)

/* A surge eases off through these multiples of the traffic, since a sudden overload fills a network with
 * short calls, and it is the long detours of a milder one that keep it congested. */
static const double surge[] = { 2, 1.5, 1.25, 1.1 };
#define SURGE_STAGE 3 /* holding times */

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

static guint64
count_surge_stage (const LlDriver *driver, guint stage)
{
  return driver->surges ? (guint64) (SURGE_STAGE * surge[stage] * driver->plan.holding_time) : 0;
}

/* Over all replications. */
static double
count_warm_up (const LlDriver *driver)
{
  double arrivals = driver->sample->count * driver->plan.warm_up;

  for (guint stage = 0; stage < G_N_ELEMENTS (surge); stage++)
    arrivals += (double) count_surge_stage (driver, stage) * LL_REPLICATIONS / 2;
  return arrivals;
}

static void
report (LlDriver *driver, LlBlock *partial)
{
  double done = (double) atomic_load (&driver->done);

  driver->watch (partial, (guint64) MAX (done - count_warm_up (driver), 0), MIN (done / driver->expected, 1),
                 driver->watch_data);
}

void
ll_driver_count_progress (LlDriver *driver, guint64 arrivals)
{
  atomic_fetch_add (&driver->done, arrivals);
  if (driver->watch != NULL && g_thread_self () == driver->caller)
    report (driver, NULL);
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
      ll_driver_count_progress (driver, slice);
    }
}

static void
warm_up (LlDriver *driver, guint index)
{
  gpointer replication = driver->replications[index];

  for (guint stage = 0; driver->surges && index >= LL_REPLICATIONS / 2 && stage < G_N_ELEMENTS (surge);
       stage++)
    {
      driver->simulator->scale_load (replication, surge[stage]);
      advance (driver, replication, count_surge_stage (driver, stage));
      driver->simulator->scale_load (replication, 1);
    }
  advance (driver, replication, (guint64) driver->plan.warm_up);
  driver->simulator->reset (replication);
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
      warm_up (driver, index);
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

void
ll_driver_note_round (LlDriver *driver)
{
  LlTally gained[LL_REPLICATIONS];
  double arrivals = 0;

  for (gsize r = 0; r < LL_REPLICATIONS; r++)
    {
      gained[r] = driver->sample->tallies[r * driver->plan.kinds->len];
      ll_tally_add (&gained[r], driver->before[r], -1);
      ll_tally_add (&driver->before[r], gained[r], 1);
      arrivals += gained[r].whole;
    }

  LlInterval round = ll_interval_of_mean (gained, LL_REPLICATIONS, 1);

  driver->spreads[driver->n_rounds++ % LL_POOLED_ROUNDS] = pow (round.high - round.value, 2) * arrivals;
}

/* A run that stops as soon as its interval is narrow enough often stops when it is narrow by chance, and then
 * covers the truth only nine times in ten. The rounds' own spreads give a steadier half-width, which must
 * agree. */
static double
pool_half_widths (const LlDriver *driver)
{
  guint count = MIN (driver->n_rounds, LL_POOLED_ROUNDS);
  double sum = 0, arrivals = 0;

  for (guint i = 0; i < count; i++)
    sum += driver->spreads[i];
  for (guint r = 0; r < LL_REPLICATIONS; r++)
    arrivals += driver->before[r].whole;
  return sum > 0 ? sqrt (sum / count / arrivals) : 0;
}

static double
precision_reached (const LlDriver *driver)
{
  LlRow all = ll_sample_estimate (driver->sample, 0);

  /* What splitting does not look for, no longer run would find. */
  all.high = MAX (all.high * driver->sample->coverage, all.value);
  return fmax (ll_row_precision (&all), all.value > 0 ? pool_half_widths (driver) / all.value : 0);
}

/* 1 or -1 if the row is well above or below @blocking, and otherwise 0. Its interval is widened by half,
 * since it is looked at after every round. */
static int
compare_clearly (LlRow row, double blocking)
{
  return (row.value - 1.5 * (row.value - row.low) > blocking)
         - (row.value + 1.5 * (row.high - row.value) < blocking);
}

static gboolean
is_clear (const LlDriver *driver, const LlSimulationSettings *settings)
{
  const LlBlock *outputs = driver->plan.outputs;
  int highest = -1;

  for (guint i = 0; highest < 1 && i < (settings->clear_by_worst ? outputs->rows->len : 1); i++)
    if (g_str_equal (ll_block_row (outputs, i)->metric, ll_block_overall (outputs)->metric))
      {
        int side = compare_clearly (ll_sample_estimate (driver->sample, i), settings->clear_of);

        highest = MAX (highest, side);
      }
  return highest != 0;
}

/* At a high blocking, `all` is precise before most routes of a large network have seen ten calls, and the
 * worst routes would then be the unlucky ones. */
static double
count_least_arrivals (const LlDriver *driver)
{
  const LlStudy *study = driver->context->study;
  double n_nodes = study->network->nodes->len;
  double n_routes = study->demands != NULL ? study->demands->len : n_nodes * (n_nodes - 1);

  if (!driver->plan.is_auto || !study->model->uses_network || study->simulation.clear_of > 0
      || study->simulation.precision > LL_DEFAULT_PRECISION)
    return 0;
  return fmin (CALLS_PER_ROUTE * n_routes, MOST_FOR_ROUTES);
}

gboolean
ll_driver_is_finished (const LlDriver *driver)
{
  const LlSimulationSettings *settings = &driver->context->study->simulation;

  if (settings->arrivals > 0)
    return driver->counted >= settings->arrivals;
  return driver->counted >= settings->max_arrivals
         || (precision_reached (driver) <= settings->precision
             && (double) driver->counted >= count_least_arrivals (driver))
         || (settings->clear_of > 0 && is_clear (driver, settings));
}

/* Rounds depend on results alone, never on the clock, so that a seed gives one answer. Those of `simulation`
 * are the longer, and stay so that its seeds keep their digits. */
guint64
ll_driver_plan_round (LlDriver *driver)
{
  const LlSimulationSettings *settings = &driver->context->study->simulation;
  double limit = (double) (settings->arrivals > 0 ? settings->arrivals : settings->max_arrivals);
  double counted = (double) driver->counted, needed = limit;
  double least = driver->plan.is_auto ? 1.1 : 1.25, margin = driver->plan.is_auto ? 1.0 : 1.2;

  if (settings->arrivals == 0 && counted > 0)
    needed =
        MIN (limit,
             fmax (counted * MAX (least, margin * pow (precision_reached (driver) / settings->precision, 2)),
                   count_least_arrivals (driver)));
  driver->expected = driver->sample->count * needed / LL_REPLICATIONS + count_warm_up (driver);
  return (guint64) MIN (needed, MAX (2 * counted, LL_FIRST_ARRIVALS));
}

static gboolean
make_plan (LlDriver *driver, gconstpointer problem, GError **error)
{
  LlSimulationPlan *plan = &driver->plan;
  double asked = driver->context->study->simulation.most_warm_up, most = asked > 0 ? asked : MAX_WARM_UP;

  *plan = (LlSimulationPlan){ .loss_burst = 1,
                              .is_auto = driver->context->block != NULL
                                         && driver->context->block->method->kind == LL_METHOD_AUTO,
                              .outputs = ll_block_new (NULL),
                              .kinds = g_byte_array_new () };
  driver->sample->outputs = plan->outputs;
  driver->sample->kinds = plan->kinds;
  driver->shared = driver->simulator->plan (problem, driver->context, plan, error);
  if (driver->shared == NULL)
    return FALSE;
  driver->sample->loss_burst = plan->loss_burst;
  driver->sample->coverage = 1;
  driver->surges = plan->is_auto && plan->has_alternates;
  plan->warm_up = ceil (plan->warm_up);
  if (!(LL_REPLICATIONS * plan->warm_up <= most))
    return ll_fail (
        error, LL_ERROR_TOO_LARGE,
        _ ("The simulation would need %s arrivals only to warm up, and the limit is %s. Use an analysis."),
        ll_number_rounded (MIN (LL_REPLICATIONS * plan->warm_up, G_MAXDOUBLE), 2).text,
        ll_number_rounded (most, 2).text);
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

gboolean
ll_driver_begin (LlDriver *driver, guint first, guint count, LlReplicationsFunc watch, gpointer data,
                 GError **error)
{
  gsize n_outputs = driver->plan.kinds->len;

  if (!ll_check_memory (count * (driver->plan.bytes + (double) n_outputs * sizeof (LlTally)), error))
    return FALSE;
  driver->watch = watch;
  driver->watch_data = data;
  driver->caller = g_thread_self ();
  driver->last_estimate = g_get_monotonic_time ();
  driver->sample->first = first;
  driver->sample->count = count;
  driver->sample->tallies = g_new0 (LlTally, count * n_outputs);
  return TRUE;
}

gboolean
ll_driver_run_round (LlDriver *driver, guint64 goal, GError **error)
{
  driver->goal = goal;
  ll_parallel_for (driver->context->n_threads, driver->sample->count, run_round, driver);
  driver->counted = goal;
  if (driver->plan.is_auto)
    ll_driver_note_round (driver);
  return !g_cancellable_set_error_if_cancelled (driver->context->cancellable, error);
}

void
ll_driver_report_estimate (LlDriver *driver)
{
  if (driver->watch == NULL || g_get_monotonic_time () - driver->last_estimate < ESTIMATE_INTERVAL)
    return;

  g_autoptr (LlBlock) partial = ll_block_new (driver->context->block->method);

  partial->partial = TRUE;
  fill_block (driver, partial);
  if (!g_cancellable_is_cancelled (driver->context->cancellable))
    report (driver, partial);
  driver->last_estimate = g_get_monotonic_time ();
}

gboolean
ll_driver_finish (LlDriver *driver, GError **error)
{
  LlContext *context = driver->context;

  fill_block (driver, context->block);
  if (g_cancellable_set_error_if_cancelled (context->cancellable, error))
    return FALSE;
  ll_simulation_add_notices (context->block, &context->study->simulation, context->notices);
  return TRUE;
}

static gboolean
run_rounds (LlDriver *driver, gboolean with_estimates, GError **error)
{
  while (ll_driver_run_round (driver, ll_driver_plan_round (driver), error))
    {
      if (ll_driver_is_finished (driver))
        return TRUE;
      if (with_estimates)
        ll_driver_report_estimate (driver);
    }
  return FALSE;
}

LlSample *
ll_driver_sample (LlDriver *driver, guint first, guint count, guint64 *arrivals, LlReplicationsFunc watch,
                  gpointer data, GError **error)
{
  g_assert (count > 0 && first + count <= LL_REPLICATIONS);
  g_assert (count == LL_REPLICATIONS || driver->context->study->simulation.arrivals > 0);

  if (!ll_driver_begin (driver, first, count, watch, data, error) || !run_rounds (driver, FALSE, error))
    return NULL;
  *arrivals = driver->counted;
  return g_steal_pointer (&driver->sample);
}

gboolean
ll_replicate (const LlSimulator *simulator, gconstpointer problem, LlContext *context,
              LlReplicationsFunc watch, gpointer data, GError **error)
{
  g_autoptr (LlDriver) driver = ll_driver_new (simulator, problem, context, error);

  return driver != NULL && ll_driver_begin (driver, 0, LL_REPLICATIONS, watch, data, error)
         && run_rounds (driver, TRUE, error) && ll_driver_finish (driver, error);
}

#include "core/models/broadcast/ll-broadcast-simulation-plan.h"

#include "core/base/ll-number.h"

#define MIN_RATE 1e-6   /* packets per arrival slot: with fewer, a long run would outlast the clock */
#define MAX_WARM_UP 1e8 /* packets in a replication */
#define MAX_FILLING 2e5 /* frames allowed for a queue to find its level */

/* In frames, a few times what a queue takes to cross its buffer, by drift or else by chance. */
static double
estimate_filling (const LlBroadcastQueue *queue, const GArray *visits, guint frame)
{
  double arriving = queue->source.rate * frame, drift = arriving;

  for (guint i = 0; i < visits->len; i++)
    drift -= g_array_index (visits, LlBroadcastVisit, i).n_packets;
  if (visits->len == 0 || visits->len == frame)
    return 0.0;
  return fmin (MAX_FILLING, 4.0 * queue->buffer
                                / fmax (fabs (drift), arriving * (1.0 - queue->source.rate) / queue->buffer));
}

/* In arrival slots: 2000 frames, 50 cycles of each bursty source, and time for the large buffers to fill. */
static double
estimate_warm_up (const LlBroadcastProblem *problem)
{
  guint frame = problem->schedule->frame;
  double n_slots = 2000.0 * frame;

  for (guint i = 0; i < ll_broadcast_count_queues (&problem->star); i++)
    {
      const LlBroadcastSource *source = &problem->queues[i].source;

      if (source->emit[0] != source->emit[1])
        n_slots = fmax (n_slots, 50.0 * (1.0 / source->leave[0] + 1.0 / source->leave[1]));
      if (source->rate > 0.0)
        n_slots = fmax (
            n_slots, frame * estimate_filling (&problem->queues[i], ll_broadcast_visits (problem, i), frame));
    }
  for (guint i = 0; i < problem->star.n_nodes; i++)
    n_slots = fmax (n_slots, 4.0 * problem->receivers[i].buffer * problem->receivers[i].buffer);
  return n_slots;
}

/* A burst that overflows a queue loses its remaining packets together. */
static double
estimate_loss_burst (const LlBroadcastProblem *problem)
{
  double most = 0.0;

  for (guint i = 0; i < ll_broadcast_count_queues (&problem->star); i++)
    {
      const LlBroadcastSource *source = &problem->queues[i].source;
      guint peak = source->emit[1] > source->emit[0];

      most = fmax (most, source->emit[peak] / source->leave[peak] + source->rate * problem->schedule->frame);
    }
  return 2.0 + most;
}

/* @known is NAN for what must be measured. */
static void
plan_row (LlSimulationPlan *plan, LlOutputKind kind, const char *metric, const char *item, double known)
{
  if (isnan (known))
    ll_simulation_plan_add (plan, kind, metric, "%s", item);
  else
    ll_simulation_plan_add_known (plan, known, metric, "%s", item);
}

static void
plan_totals (LlSimulationPlan *plan, const char *item, gboolean has_traffic)
{
  plan_row (plan, LL_OUTPUT_PROPORTION, "blocking", item, has_traffic ? NAN : 0.0);
  plan_row (plan, LL_OUTPUT_MEAN, "mean_queue", item, has_traffic ? NAN : 0.0);
}

/* A queue with no traffic is always empty, and one that is never served is always full. */
static void
plan_queue (LlSimulationPlan *plan, const char *item, guint buffer, gboolean has_traffic, gboolean is_served)
{
  gboolean varies = has_traffic && is_served;
  guint fixed_length = has_traffic ? buffer : 0;

  plan_row (plan, LL_OUTPUT_PROPORTION, "blocking", item, varies ? NAN : (double) has_traffic);
  plan_row (plan, LL_OUTPUT_MEAN, "mean_queue", item, varies ? NAN : (double) fixed_length);
  for (guint length = 0; length <= buffer; length++)
    {
      char metric[32];

      g_snprintf (metric, sizeof metric, "occupancy:%u", length);
      plan_row (plan, LL_OUTPUT_PROPORTION, metric, item, varies ? NAN : (double) (length == fixed_length));
    }
}

static void
plan_rows (LlSimulationPlan *plan, const LlBroadcastProblem *problem, LlContext *context)
{
  gboolean any_fed = FALSE;

  plan_totals (plan, "all", problem->total_rate > 0.0);
  if (!context->detail)
    return;

  for (guint receiver = 0; receiver < problem->star.n_nodes; receiver++)
    any_fed |= ll_broadcast_is_fed (problem, receiver);
  plan_totals (plan, "tx", problem->total_rate > 0.0);
  plan_totals (plan, "rx", any_fed);

  for (guint queue = 0; queue < ll_broadcast_count_queues (&problem->star); queue++)
    {
      g_autofree char *item = ll_broadcast_name_queue (&problem->star, queue);

      if (g_cancellable_is_cancelled (context->cancellable))
        return;
      plan_queue (plan, item, problem->queues[queue].buffer, problem->queues[queue].source.rate > 0.0,
                  ll_broadcast_visits (problem, queue)->len > 0);
    }
  for (guint receiver = 0; receiver < problem->star.n_nodes; receiver++)
    {
      g_autofree char *item = ll_broadcast_name_receiver (receiver);

      plan_queue (plan, item, problem->receivers[receiver].buffer, ll_broadcast_is_fed (problem, receiver),
                  TRUE);
    }
}

static gboolean
check_feasible (const LlBroadcastProblem *problem, double warm_up, GError **error)
{
  if (problem->total_rate > 0.0 && problem->total_rate < MIN_RATE)
    return ll_fail (
        error, LL_ERROR_TOO_LARGE,
        _ ("A load of %s packets per packet time is too light to simulate; the least is %s. Use an "
           "analysis."),
        ll_number_rounded (problem->total_rate, 3).text, ll_number (MIN_RATE).text);
  if (warm_up > MAX_WARM_UP)
    return ll_fail (error, LL_ERROR_TOO_LARGE,
                    _ ("Each replication would need %s packets to warm up, and the most is %s. Use shorter "
                       "bursts, a shorter frame or an analysis."),
                    ll_number_rounded (warm_up, 2).text, ll_number_rounded (MAX_WARM_UP, 2).text);
  return TRUE;
}

gboolean
ll_broadcast_plan_simulation (const LlBroadcastProblem *problem, LlContext *context, LlSimulationPlan *plan,
                              GError **error)
{
  /* The 100 more let a very light load leave the empty state behind. */
  plan->warm_up = 100.0 + ceil (problem->total_rate * fmin (estimate_warm_up (problem), 1e300));
  if (!check_feasible (problem, plan->warm_up, error))
    return FALSE;

  plan->loss_burst = estimate_loss_burst (problem);
  plan_rows (plan, problem, context);
  return !g_cancellable_set_error_if_cancelled (context->cancellable, error);
}

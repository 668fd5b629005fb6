/* Each receiver by the best means that it can afford: its exact chain if that is small, or else jointly with
 * each feeder in turn, first alone and then with the crowd's level. */
#include "core/base/ll-number.h"
#include "core/models/broadcast/ll-broadcast-exact.h"
#include "core/models/broadcast/ll-broadcast-methods.h"
#include "core/models/broadcast/ll-broadcast-pairs.h"

#include <fenv.h>

/* The operations that one receiver is expected to take, at most, and how far it may overrun that. */
#define JOINT_BUDGET 2e8
#define CROWD_BUDGET 1e10
#define OVERRUN 5

#define JOINT_TOLERANCE 1e-7
#define MAX_BYTES 5e8
#define MAX_FRAMES 1e5
#define LEAST_PART 24   /* packets of a large buffer that are tried by themselves */
#define NEGLIGIBLE 1e-4 /* a state's chance over the packets lost in a slot */

/* The crowd is left out where bursts change the loss by less than this share, or where fewer packets than
 * this are lost in a slot. Without it the loss errs high. */
#define SMALL_CHANGE 0.05
#define SMALL_LOSS 1e-12

static void
list_feeders (LlBroadcastCrowd *crowd, const LlBroadcastProblem *problem, const LlBroadcastReceiver *receiver)
{
  *crowd = (LlBroadcastCrowd){ .n_levels = 1 };
  for (guint node = 0; node < problem->star.n_nodes; node++)
    if (ll_broadcast_feeds (problem, node, receiver))
      {
        guint queue = ll_broadcast_queue_for (problem, node, receiver);

        crowd->feeders[crowd->n_feeders++] = (LlBroadcastFeeder){
          .index = queue,
          .queue = problem->queues[queue],
          .visits = ll_broadcast_visits (problem, queue),
          .share = receiver->share[node],
          .others_share = receiver->others_share[node],
        };
      }
}

/* The chance below which a state cannot matter to a loss like that in @result. */
static double
find_negligible (const LlBroadcastProblem *problem, const LlBroadcastQueueResult *result)
{
  return NEGLIGIBLE * fmax (result->lost / problem->schedule->frame, LL_BROADCAST_PAIRS_RESOLUTION);
}

static void
trim_queues (LlBroadcastCrowd *crowd, const LlBroadcastAnalysis *analysis, double negligible)
{
  for (LlBroadcastFeeder *feeder = crowd->feeders; feeder < crowd->feeders + crowd->n_feeders; feeder++)
    {
      const double *occupancy = analysis->transmit[feeder->index]->result.occupancy;
      double beyond = 0.0;

      while (feeder->queue.buffer > 1 && beyond + occupancy[feeder->queue.buffer] < negligible)
        beyond += occupancy[feeder->queue.buffer--];
    }
}

static double
guess_frames (const LlBroadcastProblem *problem, const LlBroadcastReceiver *receiver)
{
  return 4.0 + 6.0 * receiver->buffer / problem->schedule->frame;
}

static double
guess_pairs_cost (const LlBroadcastProblem *problem, const LlBroadcastReceiver *receiver,
                  const LlBroadcastCrowd *crowd)
{
  return guess_frames (problem, receiver) * ll_broadcast_pairs_frame_cost (problem, crowd, receiver->buffer);
}

static gboolean
can_afford_crowd (const LlBroadcastProblem *problem, const LlBroadcastReceiver *receiver,
                  const LlBroadcastCrowd *crowd)
{
  return guess_pairs_cost (problem, receiver, crowd) <= CROWD_BUDGET
         && ll_broadcast_pairs_count_bytes (crowd, receiver->buffer) <= MAX_BYTES;
}

static gboolean
run_pairs (const LlBroadcastAnalysis *analysis, guint buffer, const LlBroadcastCrowd *crowd, double budget,
           LlBroadcastQueueResult *result, GError **error)
{
  double n_frames = budget / ll_broadcast_pairs_frame_cost (analysis->problem, crowd, buffer);

  return ll_broadcast_solve_pairs (analysis, crowd, buffer, (guint) CLAMP (n_frames, 10.0, MAX_FRAMES),
                                   result, error);
}

/* Carries the result for a buffer of @part on to the @whole, as its tail falls away from both ends. */
static void
extend_tail (LlBroadcastQueueResult *result, guint part, guint whole)
{
  guint near = part / 2, far = part * 3 / 4;
  double *occupancy = result->occupancy;
  double ratio =
      occupancy[far] < occupancy[near] ? pow (occupancy[far] / occupancy[near], 1.0 / (far - near)) : 0.0;

  for (guint length = part; length <= whole; length++)
    occupancy[length] = ratio * occupancy[length - 1];
  result->lost *= pow (ratio, whole - part);
}

/* The far end of a large buffer is the slowest to settle. It is not needed if a part of the buffer would
 * already lose too little to resolve. */
static gboolean
solve_part_of_buffer (const LlBroadcastAnalysis *analysis, guint buffer, const LlBroadcastCrowd *crowd,
                      LlBroadcastQueueResult *result)
{
  double least = LL_BROADCAST_PAIRS_RESOLUTION * analysis->problem->schedule->frame;

  for (guint part = LEAST_PART; part < buffer * 3 / 4; part += part / 2)
    {
      LlBroadcastQueueResult trial = *result;
      double beyond = 0.0;

      for (guint length = part; length <= buffer; length++)
        beyond += result->occupancy[length];
      if (beyond < least && run_pairs (analysis, part, crowd, CROWD_BUDGET, &trial, NULL)
          && trial.lost < least)
        {
          extend_tail (&trial, part, buffer);
          *result = trial;
          return TRUE;
        }
    }
  return FALSE;
}

/* Independent slots can bring whatever the real ones can, so a published loss that is truly 0 is exact. */
static gboolean
never_overflows (const LlBroadcastAnalysis *analysis, const LlBroadcastCrowd *crowd, double published)
{
  for (guint i = 0; i < crowd->n_feeders; i++)
    if (analysis->transmit[crowd->feeders[i].index]->result.underflowed)
      return FALSE;
  return published == 0.0 && !fetestexcept (FE_UNDERFLOW);
}

/* It starts from the published result, and gives that loss in @published. */
static gboolean
solve_without_crowd (const LlBroadcastAnalysis *analysis, guint index, LlBroadcastCrowd *crowd,
                     double *published, LlBroadcastQueueResult *result, GError **error)
{
  const LlBroadcastProblem *problem = analysis->problem;

  if (!ll_broadcast_independent_slots.solve (analysis, index, result, error))
    return FALSE;
  *published = result->lost;
  list_feeders (crowd, problem, &problem->receivers[index]);
  crowd->never_overflows = never_overflows (analysis, crowd, *published);
  trim_queues (crowd, analysis, find_negligible (problem, result));
  if (!solve_part_of_buffer (analysis, problem->receivers[index].buffer, crowd, result)
      && !run_pairs (analysis, problem->receivers[index].buffer, crowd, LL_BROADCAST_MAX_COST, result, error))
    return FALSE;
  if (!crowd->never_overflows && result->lost < LL_BROADCAST_PAIRS_RESOLUTION * problem->schedule->frame)
    result->doubt = LL_BROADCAST_UNRESOLVED;
  return TRUE;
}

/* Both ways of solving err high, so the lower loss stands. */
static void
add_crowd (const LlBroadcastAnalysis *analysis, const LlBroadcastReceiver *receiver, LlBroadcastCrowd *crowd,
           LlBroadcastQueueResult *result)
{
  double negligible = find_negligible (analysis->problem, result);
  LlBroadcastQueueResult crowded = *result;

  trim_queues (crowd, analysis, negligible);
  ll_broadcast_crowd_weigh (crowd, analysis->problem, negligible);
  if (crowd->n_levels == 1)
    return;
  if (!can_afford_crowd (analysis->problem, receiver, crowd)
      || !run_pairs (analysis, receiver->buffer, crowd, OVERRUN * CROWD_BUDGET, &crowded, NULL))
    result->doubt = LL_BROADCAST_CROWD_LEFT_OUT;
  else if (crowded.lost < result->lost)
    {
      /* Where the crowd corrects much, it leaves some too. */
      crowded.doubt = 2.0 * crowded.lost < result->lost ? LL_BROADCAST_LONG_BURSTS : LL_BROADCAST_NO_DOUBT;
      *result = crowded;
    }
}

/* 0 if the exact chain is too large. */
static guint
allow_joint_frames (const LlBroadcastProblem *problem, const LlBroadcastReceiver *receiver)
{
  double n_states, n_frames = JOINT_BUDGET / ll_broadcast_joint_frame_cost (problem, receiver, &n_states);

  return n_frames >= 4.0 * guess_frames (problem, receiver) ? (guint) fmin (OVERRUN * n_frames, MAX_FRAMES)
                                                            : 0;
}

static gboolean
solve_receiver (const LlBroadcastAnalysis *analysis, guint index, LlBroadcastQueueResult *result,
                GError **error)
{
  const LlBroadcastProblem *problem = analysis->problem;
  guint joint_frames = allow_joint_frames (problem, &problem->receivers[index]);
  LlBroadcastCrowd crowd;
  double published;

  if (joint_frames > 0
      && ll_broadcast_solve_joint (analysis, index, JOINT_TOLERANCE, joint_frames, result, NULL))
    return TRUE;

  ll_broadcast_result_begin (result);
  if (!solve_without_crowd (analysis, index, &crowd, &published, result, error))
    return FALSE;
  if (crowd.n_feeders > 1 && result->lost > (1.0 + SMALL_CHANGE) * published
      && result->lost > SMALL_LOSS * problem->schedule->frame)
    add_crowd (analysis, &problem->receivers[index], &crowd, result);
  return TRUE;
}

static gboolean
estimate_without_crowd (const LlBroadcastProblem *problem, guint index, double *cost, GError **error)
{
  LlBroadcastCrowd crowd;

  list_feeders (&crowd, problem, &problem->receivers[index]);
  ll_broadcast_independent_slots.estimate (problem, index, cost, NULL);
  *cost += guess_pairs_cost (problem, &problem->receivers[index], &crowd);
  return TRUE;
}

/* From the receiver's load. A light one settles at once, in a part of its buffer and of its feeders'. One
 * near full load takes about as many slots as a random walk over its buffer, and probably needs the crowd. */
static gboolean
estimate_likely_cost (const LlBroadcastProblem *problem, guint index, double *cost, GError **error)
{
  const LlBroadcastReceiver *receiver = &problem->receivers[index];
  double load = 0.0, buffer = receiver->buffer;
  LlBroadcastCrowd crowd;

  ll_broadcast_independent_slots.estimate (problem, index, cost, NULL);
  list_feeders (&crowd, problem, receiver);
  for (guint i = 0; i < crowd.n_feeders; i++)
    load += crowd.feeders[i].share * crowd.feeders[i].queue.source.rate;
  load = load > 1.0 ? 1.0 / load : load;

  double n_frames = 4.0 + fmin (150.0, pow (load * buffer, 2) / problem->schedule->frame);

  if (pow (load, buffer) < SMALL_LOSS)
    {
      *cost += n_frames * ll_broadcast_pairs_frame_cost (problem, &crowd, MIN (receiver->buffer, LEAST_PART))
               / 2.0;
      return TRUE;
    }
  *cost += n_frames * ll_broadcast_pairs_frame_cost (problem, &crowd, receiver->buffer);
  ll_broadcast_crowd_weigh (&crowd, problem, NEGLIGIBLE * pow (load, buffer));
  if (crowd.n_levels > 1 && can_afford_crowd (problem, receiver, &crowd))
    *cost += n_frames * ll_broadcast_pairs_frame_cost (problem, &crowd, receiver->buffer) / 2.0;
  return TRUE;
}

static gboolean
solve_quickly (const LlBroadcastAnalysis *analysis, guint index, LlBroadcastQueueResult *result,
               GError **error)
{
  LlBroadcastCrowd crowd;
  double published;

  return solve_without_crowd (analysis, index, &crowd, &published, result, error);
}

const LlBroadcastReceiverMethod ll_broadcast_paired_receivers = { estimate_without_crowd, solve_quickly };

double
ll_broadcast_estimate_refined (gconstpointer problem, guint n_threads)
{
  return ll_broadcast_estimate_seconds (problem, &(LlBroadcastReceiverMethod){ estimate_likely_cost },
                                        n_threads);
}

static void
add_notices (const LlBroadcastAnalysis *analysis, LlContext *context)
{
  gboolean shows_tiny_loss =
      context->detail || ll_broadcast_analysis_count_lost (analysis) < 1e3 * LL_BROADCAST_PAIRS_RESOLUTION;

  for (guint receiver = 0; receiver < analysis->problem->star.n_nodes; receiver++)
    {
      LlBroadcastDoubt doubt = analysis->received[receiver].doubt;

      if (doubt == LL_BROADCAST_LONG_BURSTS)
        ll_notices_add (
            context->notices, NULL,
            _ ("Long bursts meet at some receivers. This analysis can put their loss too high, by a "
               "third in tests. Check it by simulation."));
      if (doubt == LL_BROADCAST_CROWD_LEFT_OUT)
        ll_notices_add (
            context->notices, NULL,
            _ ("Some receivers are too large for the full analysis of their bursts. With long bursts, "
               "their loss can be several times too high. Check it by simulation."));
      if (doubt == LL_BROADCAST_UNRESOLVED && shows_tiny_loss)
        ll_notices_add (context->notices, NULL,
                        _ ("Some receivers lose under %s packets per packet time, the least that this method "
                           "resolves. Such a value, even 0, only means less than that."),
                        ll_number (LL_BROADCAST_PAIRS_RESOLUTION).text);
    }
}

gboolean
ll_broadcast_solve_refined (gconstpointer problem, LlContext *context, GError **error)
{
  static const LlBroadcastReceiverMethod method = { estimate_without_crowd, solve_receiver };
  g_autoptr (LlBroadcastAnalysis) analysis =
      ll_broadcast_analyse (problem, &method, context->n_threads, context->cancellable, error);

  if (analysis == NULL)
    return FALSE;
  add_notices (analysis, context);
  return ll_broadcast_analysis_report (analysis, context, error);
}

/* Each receiver together with every transmit queue that feeds it. Their joint law is stepped through frames
 * until it settles, one queue's factor at a time, so that no matrix is ever formed. */
#include "core/models/broadcast/ll-broadcast-exact.h"

#include "core/base/ll-number.h"
#include "core/models/broadcast/ll-broadcast-methods.h"

#define MAX_STATES 2e6
#define TOLERANCE 1e-12
#define CALM_FRAMES 3 /* in a row, to count as settled */
#define MIN_FRAMES 20 /* that settling takes at least */
#define MAX_FRAMES 1e6

/* The share of the law that sits out each frame. Without it a receiver that fills and empties by turns would
 * never settle. */
#define DAMPING 0.0625

typedef struct
{
  const LlBroadcastQueue *queue;
  const GArray *visits;
  guint next_visit;
  double share, others_share;
  gsize stride; /* between its states in a plane */
} Feeder;

/* A plane is the feeders' joint law at one length of the receiver. */
typedef struct
{
  Feeder feeders[LL_BROADCAST_MAX_NODES];
  guint n_feeders;
  guint buffer;
  gsize plane_size, n_states;
  double *law;

  /* Within a slot, the part that began it with an empty receiver, which therefore delivers nothing. */
  double *began_empty;
} Joint;

static void
joint_clear (Joint *joint)
{
  g_free (joint->law);
  g_free (joint->began_empty);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Joint, joint_clear)

double
ll_broadcast_joint_frame_cost (const LlBroadcastProblem *problem, const LlBroadcastReceiver *receiver,
                               double *n_states)
{
  double n_passes = 2.0 * problem->schedule->frame;

  *n_states = receiver->buffer + 1.0;
  for (guint node = 0; node < problem->star.n_nodes; node++)
    if (ll_broadcast_feeds (problem, node, receiver))
      {
        guint queue = ll_broadcast_queue_for (problem, node, receiver);
        const GArray *visits = ll_broadcast_visits (problem, queue);

        *n_states *= (double) ll_broadcast_count_states (&problem->queues[queue]);
        n_passes += 4.0 * problem->schedule->frame;
        for (guint i = 0; i < visits->len; i++)
          n_passes += 4.0 * g_array_index (visits, LlBroadcastVisit, i).n_packets;
      }
  return n_passes * *n_states;
}

static gboolean
estimate (const LlBroadcastProblem *problem, guint receiver, double *cost, GError **error)
{
  double n_states;

  *cost = MIN_FRAMES * ll_broadcast_joint_frame_cost (problem, &problem->receivers[receiver], &n_states);
  if (n_states > MAX_STATES)
    return ll_fail (
        error, LL_ERROR_TOO_LARGE,
        _ ("The exact chain of receiver %u and the queues that feed it has %s states, and the most "
           "is %s. Use fewer nodes, smaller buffers or simulation."),
        receiver + 1, ll_number_rounded (n_states, n_states < 1e9 ? 9 : 3).text,
        ll_number_rounded (MAX_STATES, 9).text);
  return TRUE;
}

/* Multiplies the law so far by that of one more feeder, which becomes the outermost index of a plane. */
static void
join_feeder (double *plane, gsize stride, const double *law, gsize n_states)
{
  for (gsize state = n_states; state-- > 0;)
    for (gsize i = 0; i < stride; i++)
      plane[state * stride + i] = law[state] * plane[i];
}

/* The receiver is empty, and the feeders, which do not depend on it or on each other, are stationary. */
static void
joint_init (Joint *joint, const LlBroadcastAnalysis *analysis, const LlBroadcastReceiver *receiver,
            gsize n_states)
{
  const LlBroadcastProblem *problem = analysis->problem;
  guint frame = problem->schedule->frame;

  joint->buffer = receiver->buffer;
  joint->n_states = n_states;
  joint->law = g_new0 (double, n_states);
  joint->began_empty = g_new0 (double, n_states);
  joint->plane_size = 1;
  joint->law[0] = 1.0;

  for (guint node = 0; node < problem->star.n_nodes; node++)
    if (ll_broadcast_feeds (problem, node, receiver))
      {
        guint queue = ll_broadcast_queue_for (problem, node, receiver);
        g_autofree double *law = ll_broadcast_transmit_law_at (analysis->transmit[queue],
                                                               (frame - analysis->shifts[queue]) % frame);

        joint->feeders[joint->n_feeders++] = (Feeder){ .queue = &problem->queues[queue],
                                                       .visits = ll_broadcast_visits (problem, queue),
                                                       .share = receiver->share[node],
                                                       .others_share = receiver->others_share[node],
                                                       .stride = joint->plane_size };
        join_feeder (joint->law, joint->plane_size, law, ll_broadcast_count_states (&problem->queues[queue]));
        joint->plane_size *= ll_broadcast_count_states (&problem->queues[queue]);
      }
}

static double
sum (const double *values, gsize count)
{
  double total = 0.0;

  for (gsize i = 0; i < count; i++)
    total += values[i];
  return total;
}

/* One service slot of @feeder, in the planes up to @top. Returns the packets lost. */
static double
send_packet (const Joint *joint, const Feeder *feeder, double *planes, guint top)
{
  gsize step = 2 * feeder->stride; /* one packet more in the feeder */
  gsize span = step * (feeder->queue->buffer + 1);
  double lost = 0.0;

  /* From the top down, so that each plane reads the one below before that changes. */
  for (guint length = top + 1; length-- > 0;)
    {
      double keep = length == joint->buffer ? 1.0 : feeder->others_share;
      double gain = length == 0 ? 0.0 : feeder->share;

      for (gsize base = 0; base < joint->plane_size; base += span)
        {
          double *here = planes + length * joint->plane_size + base;
          const double *below = length > 0 ? here - joint->plane_size : here;

          if (length == joint->buffer)
            lost += feeder->share * sum (here + step, span - step);
          for (gsize i = 0; i < step; i++)
            here[i] += keep * here[i + step] + gain * below[i + step];
          for (gsize i = step; i < span - step; i++)
            here[i] = keep * here[i + step] + gain * below[i + step];
          memset (here + span - step, 0, step * sizeof *here);
        }
    }
  return lost;
}

/* The deliveries and the service slots of one arrival slot. Returns the packets lost. */
static double
step_receiver (Joint *joint, guint slot, GCancellable *cancellable)
{
  gsize plane_bytes = joint->plane_size * sizeof *joint->law;
  guint top = 0;
  double lost = 0.0;

  memcpy (joint->began_empty, joint->law, plane_bytes);
  memset (joint->law, 0, plane_bytes);

  for (Feeder *feeder = joint->feeders; feeder < joint->feeders + joint->n_feeders; feeder++)
    {
      const LlBroadcastVisit *visit = &g_array_index (feeder->visits, LlBroadcastVisit, feeder->next_visit);

      if (visit->slot != slot)
        continue;
      feeder->next_visit = (feeder->next_visit + 1) % feeder->visits->len;
      for (guint i = 0; i < visit->n_packets && !g_cancellable_is_cancelled (cancellable); i++)
        {
          if (top < joint->buffer)
            memset (joint->began_empty + ++top * joint->plane_size, 0, plane_bytes);
          lost += send_packet (joint, feeder, joint->law, joint->buffer);
          lost += send_packet (joint, feeder, joint->began_empty, top);
        }
    }

  memmove (joint->law, joint->law + joint->plane_size, joint->buffer * plane_bytes);
  memset (joint->law + joint->buffer * joint->plane_size, 0, plane_bytes);
  for (gsize i = 0; i < (top + 1) * joint->plane_size; i++)
    joint->law[i] += joint->began_empty[i];
  return lost;
}

static void
step_sources (Joint *joint)
{
  for (const Feeder *feeder = joint->feeders; feeder < joint->feeders + joint->n_feeders; feeder++)
    {
      gsize span = feeder->stride * ll_broadcast_count_states (feeder->queue);

      for (gsize base = 0; base < joint->n_states; base += span)
        ll_broadcast_step_source (feeder->queue, joint->law + base, feeder->stride);
    }
}

/* Replaces the sums in @result with this frame's, and returns that of the receiver's length. */
static double
step_frame (Joint *joint, guint frame, LlBroadcastQueueResult *result, GCancellable *cancellable)
{
  double total_length = 0.0;

  result->lost = 0.0;
  memset (result->occupancy, 0, sizeof result->occupancy);
  for (guint slot = 0; slot < frame && !g_cancellable_is_cancelled (cancellable); slot++)
    {
      result->lost += step_receiver (joint, slot, cancellable);
      step_sources (joint);
      for (guint length = 0; length <= joint->buffer; length++)
        result->occupancy[length] += sum (joint->law + length * joint->plane_size, joint->plane_size);
    }
  for (guint length = 1; length <= joint->buffer; length++)
    total_length += length * result->occupancy[length];
  return total_length;
}

/* Mixes the law with the @earlier one and scales it to 1, in both. Returns how many states it has reached. */
static gsize
damp (Joint *joint, double *earlier)
{
  double weight = (1.0 - DAMPING) / sum (joint->law, joint->n_states);
  gsize n_reached = 0;

  for (gsize i = 0; i < joint->n_states; i++)
    {
      joint->law[i] = earlier[i] = weight * joint->law[i] + DAMPING * earlier[i];
      n_reached += earlier[i] > 0.0;
    }
  return n_reached;
}

static gboolean
is_calm (double value, double before, double tolerance)
{
  return fabs (value - before) <= tolerance * value || fmax (value, before) < LL_BROADCAST_TINY;
}

gboolean
ll_broadcast_solve_joint (const LlBroadcastAnalysis *analysis, guint index, double tolerance,
                          guint max_frames, LlBroadcastQueueResult *result, GError **error)
{
  const LlBroadcastProblem *problem = analysis->problem;
  double n_states;
  g_auto (Joint) joint = { 0 };
  g_autofree double *earlier = NULL;
  double last_lost = 0.0, last_length = 0.0;
  gsize most_reached = 0;
  guint n_calm = 0;

  ll_broadcast_joint_frame_cost (problem, &problem->receivers[index], &n_states);
  joint_init (&joint, analysis, &problem->receivers[index], (gsize) n_states);
  earlier = g_memdup2 (joint.law, joint.n_states * sizeof *earlier);

  for (guint n_frames = 0; n_frames < max_frames; n_frames++)
    {
      double length = step_frame (&joint, problem->schedule->frame, result, analysis->cancellable);
      gsize n_reached = damp (&joint, earlier);

      if (g_cancellable_set_error_if_cancelled (analysis->cancellable, error))
        return FALSE;

      /* While the law still spreads, the loss can rest at 0 only because no full state is reached yet. */
      if (is_calm (result->lost, last_lost, tolerance) && is_calm (length, last_length, tolerance)
          && n_reached <= most_reached)
        n_calm++;
      else
        n_calm = 0;
      if (n_calm == CALM_FRAMES)
        return TRUE;

      last_lost = result->lost;
      last_length = length;
      most_reached = MAX (most_reached, n_reached);
    }

  return ll_fail (
      error, LL_ERROR_NO_CONVERGENCE,
      _ ("The exact chain of receiver %u, with %s states, did not settle in %u frames. Use smaller "
         "buffers or simulation."),
      index + 1, ll_number_rounded (n_states, 9).text, max_frames);
}

static gboolean
solve_receiver (const LlBroadcastAnalysis *analysis, guint index, LlBroadcastQueueResult *result,
                GError **error)
{
  const LlBroadcastProblem *problem = analysis->problem;
  double n_states,
      frame_cost = ll_broadcast_joint_frame_cost (problem, &problem->receivers[index], &n_states);

  return ll_broadcast_solve_joint (analysis, index, TOLERANCE,
                                   (guint) fmin (MAX_FRAMES, LL_BROADCAST_MAX_COST / frame_cost), result,
                                   error);
}

/* A longer buffer takes more slots to settle. */
static gboolean
estimate_likely_cost (const LlBroadcastProblem *problem, guint receiver, double *cost, GError **error)
{
  if (!estimate (problem, receiver, cost, error))
    return FALSE;
  *cost *= 1.0 + (double) problem->receivers[receiver].buffer / problem->schedule->frame;
  return TRUE;
}

double
ll_broadcast_estimate_exact (gconstpointer problem, guint n_threads)
{
  return ll_broadcast_estimate_seconds (problem, &(LlBroadcastReceiverMethod){ estimate_likely_cost },
                                        n_threads);
}

gboolean
ll_broadcast_solve_exact (gconstpointer problem, LlContext *context, GError **error)
{
  static const LlBroadcastReceiverMethod joint_chain = { estimate, solve_receiver };

  return ll_broadcast_solve_with (problem, &joint_chain, context, error);
}

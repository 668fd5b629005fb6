/* McKinnon, Rouskas and Perros: a receiver by itself, fed in each slot by a fresh draw from what the transmit
 * queues send in that slot of the frame. */
#include "core/models/broadcast/ll-broadcast-analysis.h"
#include "core/models/broadcast/ll-broadcast-methods.h"

/* For each arrival slot, the law of the number of packets that reach the receiver. */
typedef struct
{
  gsize stride;
  double *laws; /* laws[slot * stride + count] */
  guint *most;  /* the largest count in each slot */
} Inflow;

static void
inflow_clear (Inflow *inflow)
{
  g_free (inflow->laws);
  g_free (inflow->most);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Inflow, inflow_clear)

/* Adds to a slot's @law, of counts up to @most, a node that sends n packets with probability sent[n]. This is
 * Horner's rule on the generating function, in which each packet is a factor others_share + share * t. */
static void
add_sender (double *law, guint most, const double *sent, guint n_packets, double share, double others_share)
{
  double sum[LL_BROADCAST_MAX_NODES + 1] = { 0 };

  for (guint n_sent = n_packets + 1; n_sent-- > 0;)
    {
      for (guint count = most + n_packets - n_sent; count > 0; count--)
        sum[count] = others_share * sum[count] + share * sum[count - 1];
      sum[0] *= others_share;
      for (guint count = 0; count <= most; count++)
        sum[count] += sent[n_sent] * law[count];
    }
  memcpy (law, sum, (most + n_packets + 1) * sizeof *law);
}

static void
inflow_init (Inflow *inflow, const LlBroadcastAnalysis *analysis, const LlBroadcastReceiver *receiver)
{
  const LlBroadcastProblem *problem = analysis->problem;
  guint frame = problem->schedule->frame;

  inflow->stride = ll_broadcast_to_service_slots (&problem->star, 1.0) + 1;
  inflow->laws = g_new0 (double, frame * inflow->stride);
  inflow->most = g_new0 (guint, frame);
  for (guint slot = 0; slot < frame; slot++)
    inflow->laws[slot * inflow->stride] = 1.0;

  for (guint node = 0; node < problem->star.n_nodes; node++)
    {
      guint queue = ll_broadcast_queue_for (problem, node, receiver);
      const LlBroadcastTransmit *chain = analysis->transmit[queue];
      const double *sent = chain->sent;

      if (!ll_broadcast_feeds (problem, node, receiver))
        continue;
      for (guint i = 0; i < chain->visits->len; i++)
        {
          const LlBroadcastVisit *visit = &g_array_index (chain->visits, LlBroadcastVisit, i);
          guint slot = (visit->slot + analysis->shifts[queue]) % frame;

          add_sender (inflow->laws + slot * inflow->stride, inflow->most[slot], sent, visit->n_packets,
                      receiver->share[node], receiver->others_share[node]);
          inflow->most[slot] += visit->n_packets;
          sent += visit->n_packets + 1;
        }
    }
}

/* One arrival slot of @n_lanes laws at once, laws[length * n_lanes + lane], from *laws by way of *spare. */
static void
step (const Inflow *inflow, guint slot, guint buffer, double **laws, double **spare, gsize n_lanes)
{
  double *before = *laws, *after = *spare;

  memset (after, 0, (buffer + 1) * n_lanes * sizeof *after);
  for (guint length = 0; length <= buffer; length++)
    for (guint count = 0; count <= inflow->most[slot]; count++)
      {
        double chance = inflow->laws[slot * inflow->stride + count];
        const double *restrict from = before + length * n_lanes;
        double *restrict to = after + (MIN (buffer, length + count) - (length > 0)) * n_lanes;

        for (gsize lane = 0; lane < n_lanes; lane++)
          to[lane] += chance * from[lane];
      }
  *laws = after;
  *spare = before;
}

static double
count_overflow (const Inflow *inflow, guint slot, guint buffer, const double *law)
{
  double lost = 0.0;

  for (guint count = 1; count <= inflow->most[slot]; count++)
    for (guint room = 0; room < count && room <= buffer; room++)
      lost += inflow->laws[slot * inflow->stride + count] * law[buffer - room] * (count - room);
  return lost;
}

static gboolean
solve_receiver (const LlBroadcastAnalysis *analysis, guint index, LlBroadcastQueueResult *result,
                GError **error)
{
  const LlBroadcastReceiver *receiver = &analysis->problem->receivers[index];
  GCancellable *cancellable = analysis->cancellable;
  guint frame = analysis->problem->schedule->frame;
  gsize n_states = receiver->buffer + 1;
  g_autofree double *matrix = g_new0 (double, (n_states * n_states));
  g_autofree double *law = g_new0 (double, (n_states * n_states));
  g_auto (Inflow) inflow = { 0 };

  inflow_init (&inflow, analysis, receiver);
  for (gsize length = 0; length < n_states; length++)
    matrix[length * n_states + length] = 1.0;
  for (guint slot = 0; slot < frame && !g_cancellable_is_cancelled (cancellable); slot++)
    step (&inflow, slot, receiver->buffer, &matrix, &law, n_states);
  ll_broadcast_solve_frame (matrix, n_states, law, cancellable);

  for (guint slot = 0; slot < frame && !g_cancellable_is_cancelled (cancellable); slot++)
    {
      result->lost += count_overflow (&inflow, slot, receiver->buffer, law);
      step (&inflow, slot, receiver->buffer, &law, &matrix, 1);
      for (gsize length = 0; length < n_states; length++)
        result->occupancy[length] += law[length];
    }
  return !g_cancellable_set_error_if_cancelled (cancellable, error);
}

static gboolean
estimate (const LlBroadcastProblem *problem, guint receiver, double *cost, GError **error)
{
  double n_states = problem->receivers[receiver].buffer + 1.0;

  *cost = (2.0 * problem->schedule->frame + problem->schedule->n_service_slots + n_states / 3.0) * n_states
          * (n_states + 8.0);
  return TRUE;
}

const LlBroadcastReceiverMethod ll_broadcast_independent_slots = { estimate, solve_receiver };

gboolean
ll_broadcast_solve_published (gconstpointer problem, LlContext *context, GError **error)
{
  if (!ll_broadcast_solve_with (problem, &ll_broadcast_independent_slots, context, error))
    return FALSE;
  ll_notices_add (context->notices, NULL,
                  _ ("The published method is exact at the transmit queues, but puts the loss at the "
                     "receivers too low: often by up to 10 times, and by many orders of magnitude where "
                     "bursts meet at a receiver that seldom overflows. Use the best analysis."));
  return TRUE;
}

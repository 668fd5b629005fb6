/* The exact chain of one transmit queue, which every analysis shares. A state is 2 * length + source state.
 */
#pragma once

#include "core/models/broadcast/ll-broadcast-problem.h"

/* Why the refined loss at a receiver needs a notice. */
typedef enum
{
  LL_BROADCAST_NO_DOUBT,
  LL_BROADCAST_UNRESOLVED,
  LL_BROADCAST_LONG_BURSTS,
  LL_BROADCAST_CROWD_LEFT_OUT,
} LlBroadcastDoubt;

/* Of a transmit or a receive queue, averaged over the frame. */
typedef struct
{
  double offered, lost; /* packets per arrival slot */
  double occupancy[LL_BROADCAST_MAX_BUFFER + 1];
  gboolean underflowed; /* a 0 above may stand for a number too small for a double */
  LlBroadcastDoubt doubt;
} LlBroadcastQueueResult;

/* Its frame is turned to open with the longest wait for service, so that queues that differ only by a shift
 * in time are the same chain. */
typedef struct
{
  LlBroadcastQueue queue;
  guint frame;
  GArray *visits; /* of LlBroadcastVisit, in the turned frame */

  /* Once solved: */
  LlBroadcastQueueResult result;
  double *opening_law; /* at the start of the turned frame */
  double *sent;        /* visit after visit, the probabilities of sending 0 .. n_packets */
} LlBroadcastTransmit;

/* @shift, which may be NULL, gets the arrival slot at which the turned frame opens. */
LlBroadcastTransmit *ll_broadcast_transmit_new (const LlBroadcastQueue *queue, const GArray *visits,
                                                guint frame, guint *shift);
void ll_broadcast_transmit_free (LlBroadcastTransmit *chain);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlBroadcastTransmit, ll_broadcast_transmit_free)

/* For a hash table of the distinct chains of one frame. */
guint ll_broadcast_transmit_hash (gconstpointer chain);
gboolean ll_broadcast_transmit_equal (gconstpointer a, gconstpointer b);

/* Roughly the arithmetic operations that solving takes. */
double ll_broadcast_transmit_cost (const LlBroadcastTransmit *chain);

/* When cancelled, the results mean nothing. */
void ll_broadcast_transmit_solve (LlBroadcastTransmit *chain, GCancellable *cancellable);

/* The law at the start of @slot of the turned frame, in a new array. */
double *ll_broadcast_transmit_law_at (const LlBroadcastTransmit *chain, guint slot);

static inline gsize
ll_broadcast_count_states (const LlBroadcastQueue *queue)
{
  return 2 * ((gsize) queue->buffer + 1);
}

/* Lets the source make its packet and change state, in @n_lanes laws at once: laws[state * n_lanes + lane].
 */
static inline void
ll_broadcast_step_source (const LlBroadcastQueue *queue, double *laws, gsize n_lanes)
{
  const LlBroadcastSource source = queue->source;
  const double stay[2] = { 1.0 - source.leave[0], 1.0 - source.leave[1] };

  /* From the top down, so that each length reads the one below before that changes. */
  for (guint length = queue->buffer + 1; length-- > 0;)
    {
      double *here = laws + 2 * length * n_lanes;
      const double *below = length > 0 ? here - 2 * n_lanes : here;
      double keep[2], gain[2];

      for (guint state = 0; state < 2; state++)
        {
          keep[state] = length == queue->buffer ? 1.0 : 1.0 - source.emit[state];
          gain[state] = length == 0 ? 0.0 : source.emit[state];
        }
      for (gsize lane = 0; lane < n_lanes; lane++)
        {
          double in_first = keep[0] * here[lane] + gain[0] * below[lane];
          double in_second = keep[1] * here[n_lanes + lane] + gain[1] * below[n_lanes + lane];

          here[lane] = stay[0] * in_first + source.leave[1] * in_second;
          here[n_lanes + lane] = source.leave[0] * in_first + stay[1] * in_second;
        }
    }
}

/* Solves a chain from arrivals[to * n_states + from], the outcome of stepping every state through a frame
 * side by side. It destroys that matrix. */
gboolean ll_broadcast_solve_frame (double *arrivals, gsize n_states, double *law, GCancellable *cancellable);

/* Call these round the work on one queue, on its thread. The second turns sums over the frame into means. */
void ll_broadcast_result_begin (LlBroadcastQueueResult *result);
void ll_broadcast_result_end (LlBroadcastQueueResult *result);

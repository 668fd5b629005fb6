/* The exact chain of one transmit queue, which every analysis shares. A state is 2 * length + source state.
 */
#pragma once

#include "core/models/broadcast/ll-broadcast-problem.h"

/* Of a transmit or a receive queue, averaged over the frame. */
typedef struct
{
  double offered, lost; /* packets per arrival slot */
  double occupancy[LL_BROADCAST_MAX_BUFFER + 1];
  gboolean underflowed; /* a 0 above may stand for a number too small for a double */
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
void ll_broadcast_step_source (const LlBroadcastQueue *queue, double *laws, gsize n_lanes);

/* Solves a chain from arrivals[to * n_states + from], the outcome of stepping every state through a frame
 * side by side. It destroys that matrix. */
gboolean ll_broadcast_solve_frame (double *arrivals, gsize n_states, double *law, GCancellable *cancellable);

/* Call these round the work on one queue, on its thread. The second turns sums over the frame into means. */
void ll_broadcast_result_begin (LlBroadcastQueueResult *result);
void ll_broadcast_result_end (LlBroadcastQueueResult *result);

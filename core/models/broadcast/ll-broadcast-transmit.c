#include "core/models/broadcast/ll-broadcast-transmit.h"

#include "core/numeric/ll-gth.h"

#include <fenv.h>

void
ll_broadcast_result_begin (LlBroadcastQueueResult *result)
{
  memset (result, 0, sizeof *result);
  feclearexcept (FE_UNDERFLOW);
}

static void
drop_if_tiny (LlBroadcastQueueResult *result, double *value)
{
  if (*value > 0.0 && *value < LL_BROADCAST_TINY)
    {
      *value = 0.0;
      result->underflowed = TRUE;
    }
}

void
ll_broadcast_result_end (LlBroadcastQueueResult *result)
{
  double n_slots = 0.0;

  /* Dividing by this sum, not by the frame, takes out the rounding that long frames gather. */
  for (guint length = 0; length <= LL_BROADCAST_MAX_BUFFER; length++)
    n_slots += result->occupancy[length];
  for (guint length = 0; length <= LL_BROADCAST_MAX_BUFFER; length++)
    {
      result->occupancy[length] /= n_slots;
      drop_if_tiny (result, &result->occupancy[length]);
    }
  result->offered /= n_slots;
  result->lost = fmin (result->lost / n_slots, result->offered);
  drop_if_tiny (result, &result->lost);
  result->underflowed |= fetestexcept (FE_UNDERFLOW) != 0;
}

gboolean
ll_broadcast_solve_frame (double *arrivals, gsize n_states, double *law, GCancellable *cancellable)
{
  for (gsize row = 0; row < n_states; row++)
    for (gsize column = 0; column < row; column++)
      {
        double swapped = arrivals[row * n_states + column];

        arrivals[row * n_states + column] = arrivals[column * n_states + row];
        arrivals[column * n_states + row] = swapped;
      }
  return ll_gth_solve (arrivals, n_states, law, cancellable);
}

/* The visit that ends the longest wait. */
static guint
find_opening_visit (const GArray *visits, guint frame)
{
  const LlBroadcastVisit *visit = (const LlBroadcastVisit *) visits->data;
  guint longest = visit[0].slot + frame - visit[visits->len - 1].slot;
  guint opening = 0;

  for (guint i = 1; i < visits->len; i++)
    if (visit[i].slot - visit[i - 1].slot > longest)
      {
        longest = visit[i].slot - visit[i - 1].slot;
        opening = i;
      }
  return opening;
}

LlBroadcastTransmit *
ll_broadcast_transmit_new (const LlBroadcastQueue *queue, const GArray *visits, guint frame, guint *shift)
{
  LlBroadcastTransmit *chain = g_new0 (LlBroadcastTransmit, 1);
  guint opening = 0, opening_slot = 0;

  if (visits->len > 0)
    {
      opening = find_opening_visit (visits, frame);
      opening_slot =
          (g_array_index (visits, LlBroadcastVisit, (opening + visits->len - 1) % visits->len).slot + 1)
          % frame;
    }

  chain->queue = *queue;
  chain->frame = frame;
  chain->visits = g_array_sized_new (FALSE, FALSE, sizeof (LlBroadcastVisit), visits->len);
  for (guint i = 0; i < visits->len; i++)
    {
      LlBroadcastVisit visit = g_array_index (visits, LlBroadcastVisit, (opening + i) % visits->len);

      visit.slot = (visit.slot + frame - opening_slot) % frame;
      g_array_append_val (chain->visits, visit);
    }
  if (shift != NULL)
    *shift = opening_slot;
  return chain;
}

void
ll_broadcast_transmit_free (LlBroadcastTransmit *chain)
{
  g_array_unref (chain->visits);
  g_free (chain->opening_law);
  g_free (chain->sent);
  g_free (chain);
}

guint
ll_broadcast_transmit_hash (gconstpointer chain)
{
  const LlBroadcastTransmit *self = chain;

  return g_double_hash (&self->queue.source.rate) + 31 * self->queue.buffer + 8191 * self->visits->len;
}

gboolean
ll_broadcast_transmit_equal (gconstpointer a, gconstpointer b)
{
  const LlBroadcastTransmit *one = a, *other = b;

  for (guint state = 0; state < 2; state++)
    if (one->queue.source.emit[state] != other->queue.source.emit[state]
        || one->queue.source.leave[state] != other->queue.source.leave[state])
      return FALSE;
  return one->queue.source.rate == other->queue.source.rate && one->queue.buffer == other->queue.buffer
         && one->visits->len == other->visits->len
         && (one->visits->len == 0
             || memcmp (one->visits->data, other->visits->data, one->visits->len * sizeof (LlBroadcastVisit))
                    == 0);
}

static gboolean
is_trivial (const LlBroadcastTransmit *chain)
{
  return chain->queue.source.rate == 0.0 || chain->visits->len == 0;
}

static guint
count_opening_wait (const LlBroadcastTransmit *chain)
{
  return g_array_index (chain->visits, LlBroadcastVisit, 0).slot;
}

double
ll_broadcast_transmit_cost (const LlBroadcastTransmit *chain)
{
  double n_states = (double) ll_broadcast_count_states (&chain->queue);
  double band = fmin (n_states, 2.0 * chain->frame);

  if (is_trivial (chain))
    return 0.0;
  return 16.0 * chain->frame * n_states
         + 4.0 * (chain->frame - count_opening_wait (chain) + 2) * n_states * n_states
         + n_states * n_states * band / 3.0;
}

static void
step_service (const LlBroadcastQueue *queue, guint n_packets, double *laws, gsize n_lanes)
{
  gsize width = 2 * n_lanes;
  gsize n_sent = MIN (n_packets, queue->buffer);
  gsize n_left = queue->buffer - n_sent;

  for (gsize length = 1; length <= n_sent; length++)
    for (gsize i = 0; i < width; i++)
      laws[i] += laws[length * width + i];
  memmove (laws + width, laws + (n_sent + 1) * width, n_left * width * sizeof *laws);
  memset (laws + (n_left + 1) * width, 0, n_sent * width * sizeof *laws);
}

/* Through the arrival slots from @first, which is no later than the first visit, up to @end. */
static void
step_slots (const LlBroadcastTransmit *chain, guint first, guint end, double *laws, gsize n_lanes,
            GCancellable *cancellable)
{
  const LlBroadcastVisit *visit = (const LlBroadcastVisit *) chain->visits->data;

  /* The last visit is in the frame's last slot, so the pointer never runs past it. */
  for (guint slot = first; slot < end && !g_cancellable_is_cancelled (cancellable); slot++)
    {
      if (visit->slot == slot)
        step_service (&chain->queue, (visit++)->n_packets, laws, n_lanes);
      ll_broadcast_step_source (&chain->queue, laws, n_lanes);
    }
}

/* Every state's law after the opening wait. With no service, a queue gains the same packets whatever it
 * holds, so only the two empty states are stepped. */
static double *
step_opening_wait (const LlBroadcastTransmit *chain, GCancellable *cancellable)
{
  gsize n_states = ll_broadcast_count_states (&chain->queue);
  g_autofree double *from_empty = g_new0 (double, 2 * n_states);
  double *laws = g_new0 (double, (n_states * n_states));

  from_empty[0] = from_empty[3] = 1.0;
  step_slots (chain, 0, count_opening_wait (chain), from_empty, 2, cancellable);

  for (gsize start = 0; start < n_states; start++)
    for (gsize gained = 0; gained < n_states; gained++)
      {
        gsize length = MIN (start / 2 + gained / 2, chain->queue.buffer);

        laws[(2 * length + gained % 2) * n_states + start] += from_empty[2 * gained + start % 2];
      }
  return laws;
}

/* Steps the stationary law once round the frame. */
static void
measure (LlBroadcastTransmit *chain, GCancellable *cancellable)
{
  const LlBroadcastQueue *queue = &chain->queue;
  const LlBroadcastVisit *visit = (const LlBroadcastVisit *) chain->visits->data;
  g_autofree double *law = g_memdup2 (chain->opening_law, ll_broadcast_count_states (queue) * sizeof *law);
  const double *full = law + 2 * queue->buffer;
  double *sent = chain->sent;

  for (guint slot = 0; slot < chain->frame && !g_cancellable_is_cancelled (cancellable); slot++)
    {
      if (visit->slot == slot)
        {
          for (guint length = 0; length <= queue->buffer; length++)
            sent[MIN (length, visit->n_packets)] += law[2 * length] + law[2 * length + 1];
          sent += visit->n_packets + 1;
          step_service (queue, (visit++)->n_packets, law, 1);
        }
      chain->result.lost += queue->source.emit[0] * full[0] + queue->source.emit[1] * full[1];
      ll_broadcast_step_source (queue, law, 1);
      for (guint length = 0; length <= queue->buffer; length++)
        chain->result.occupancy[length] += law[2 * length] + law[2 * length + 1];
    }
  chain->result.offered = chain->frame * queue->source.rate;
}

void
ll_broadcast_transmit_solve (LlBroadcastTransmit *chain, GCancellable *cancellable)
{
  gsize n_states = ll_broadcast_count_states (&chain->queue);
  g_autofree double *laws = NULL;
  gsize n_outcomes = 0;

  ll_broadcast_result_begin (&chain->result);
  if (is_trivial (chain))
    {
      chain->result.offered = chain->result.lost = chain->queue.source.rate;
      chain->result.occupancy[chain->queue.source.rate > 0.0 ? chain->queue.buffer : 0] = 1.0;
      return;
    }

  for (guint i = 0; i < chain->visits->len; i++)
    n_outcomes += g_array_index (chain->visits, LlBroadcastVisit, i).n_packets + 1;
  chain->sent = g_new0 (double, n_outcomes);
  chain->opening_law = g_new0 (double, n_states);

  laws = step_opening_wait (chain, cancellable);
  step_slots (chain, count_opening_wait (chain), chain->frame, laws, n_states, cancellable);
  if (!ll_broadcast_solve_frame (laws, n_states, chain->opening_law, cancellable))
    return;
  measure (chain, cancellable);
  ll_broadcast_result_end (&chain->result);
}

double *
ll_broadcast_transmit_law_at (const LlBroadcastTransmit *chain, guint slot)
{
  double *law = g_memdup2 (chain->opening_law, ll_broadcast_count_states (&chain->queue) * sizeof *law);

  step_slots (chain, 0, slot, law, 1, NULL);
  return law;
}

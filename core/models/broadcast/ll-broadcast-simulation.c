/* The star, packet by packet. Only slots in which something happens cost time: each transmit queue knows its
 * next arrival and its next turn to send, and a receiver catches up when a packet reaches it. */
#include "core/models/broadcast/ll-broadcast-arrivals.h"
#include "core/models/broadcast/ll-broadcast-methods.h"
#include "core/models/broadcast/ll-broadcast-simulation-plan.h"

/* A transmit queue that has traffic. */
typedef struct
{
  guint queue, buffer;
  LlBroadcastArrivals arrivals;
  const LlBroadcastVisit *visits;
  guint n_visits;
  LlAliasTable targets; /* over the receivers of its channel */
  guint8 receivers[LL_BROADCAST_MAX_NODES];
} Sender;

typedef struct
{
  const LlBroadcastProblem *problem;
  gboolean detail;
  Sender *senders;
  guint n_senders;
  guint n_leaves; /* of the agenda: a power of two */
  gsize n_lengths;
} Shared;

typedef struct
{
  guint64 offered, lost;
  guint64 *slots_at; /* by length: the slots that ended with it, before `since` */
  guint64 since;
  guint length;
} Queue;

typedef struct
{
  Queue queue;
  guint64 next_arrival, next_visit; /* arrival slots */
  guint visit, source_state;
} SenderState;

typedef struct
{
  Queue queue;         /* as it is during slot `since` */
  gboolean delivering; /* one of its packets leaves at the end of that slot */
} ReceiverState;

typedef struct
{
  guint64 slot, sender;
} Appointment;

typedef struct
{
  const Shared *shared;
  LlRandom random;
  guint64 now, counted_from;
  SenderState *senders;
  ReceiverState *receivers;
  Appointment *agenda; /* a tournament tree over the senders, with the earliest at 1 */
  guint64 *slots_at;   /* every queue's, end to end */
} Replication;

static void
sender_init (Sender *sender, const LlBroadcastProblem *problem, guint queue)
{
  const GArray *visits = ll_broadcast_visits (problem, queue);
  double shares[LL_BROADCAST_MAX_NODES];
  guint n_targets = 0;

  sender->queue = queue;
  sender->buffer = problem->queues[queue].buffer;
  sender->visits = (const LlBroadcastVisit *) visits->data;
  sender->n_visits = visits->len;
  ll_broadcast_arrivals_init (&sender->arrivals, &problem->queues[queue].source);

  for (guint target = 0; target < problem->star.n_nodes; target++)
    if (problem->receivers[target].channel == queue % problem->star.n_channels)
      {
        sender->receivers[n_targets] = (guint8) target;
        shares[n_targets++] = problem->receivers[target].share[queue / problem->star.n_channels];
      }
  ll_alias_table_init (&sender->targets, shares, n_targets);
}

static Shared *
shared_new (const LlBroadcastProblem *problem, gboolean detail)
{
  guint n_queues = ll_broadcast_count_queues (&problem->star);
  Shared *shared = g_new0 (Shared, 1);

  shared->problem = problem;
  shared->detail = detail;
  shared->senders = g_new0 (Sender, n_queues);
  for (guint queue = 0; queue < n_queues; queue++)
    if (problem->queues[queue].source.rate > 0.0)
      {
        sender_init (&shared->senders[shared->n_senders++], problem, queue);
        shared->n_lengths += problem->queues[queue].buffer + 1;
      }
  for (guint receiver = 0; receiver < problem->star.n_nodes; receiver++)
    shared->n_lengths += problem->receivers[receiver].buffer + 1;

  shared->n_leaves = 1;
  while (shared->n_leaves < shared->n_senders)
    shared->n_leaves *= 2;
  return shared;
}

static void
free_shared (gpointer data)
{
  Shared *shared = data;

  for (guint i = 0; i < shared->n_senders; i++)
    {
      ll_broadcast_arrivals_clear (&shared->senders[i].arrivals);
      ll_alias_table_clear (&shared->senders[i].targets);
    }
  g_free (shared->senders);
  g_free (shared);
}

static gpointer
plan_simulation (gconstpointer data, LlContext *context, LlSimulationPlan *plan, GError **error)
{
  const LlBroadcastProblem *problem = data;
  Shared *shared;

  if (!ll_broadcast_plan_simulation (problem, context, plan, error))
    return NULL;

  shared = shared_new (problem, context->detail);
  plan->bytes = (double) (shared->n_lengths * sizeof (guint64)
                          + shared->n_leaves * (sizeof (SenderState) + 2 * sizeof (Appointment)));
  return shared;
}

static inline void
set_length (Queue *queue, guint64 slot, guint length)
{
  queue->slots_at[queue->length] += slot - queue->since;
  queue->since = slot;
  queue->length = length;
}

/* Ends the slots before @slot, in which no more packets came. */
static inline void
catch_up (ReceiverState *receiver, guint64 slot)
{
  Queue *queue = &receiver->queue;

  while (queue->since < slot && queue->length > 0)
    {
      queue->length -= receiver->delivering;
      queue->slots_at[queue->length]++;
      queue->since++;
      receiver->delivering = queue->length > 0;
    }
  queue->slots_at[0] += slot - queue->since;
  queue->since = slot;
}

static inline void
receive (Replication *run, guint index)
{
  ReceiverState *receiver = &run->receivers[index];

  catch_up (receiver, run->now);
  receiver->queue.offered++;
  if (receiver->queue.length < run->shared->problem->receivers[index].buffer)
    receiver->queue.length++;
  else
    receiver->queue.lost++;
}

static inline void
send_packets (Replication *run, const Sender *sender, SenderState *state)
{
  const LlBroadcastVisit *visit = &sender->visits[state->visit];
  guint n_sent = MIN (state->queue.length, visit->n_packets);

  for (guint i = 0; i < n_sent; i++)
    receive (run, sender->receivers[ll_alias_table_draw (&sender->targets, ll_random_bits (&run->random))]);
  set_length (&state->queue, run->now, state->queue.length - n_sent);

  if (++state->visit == sender->n_visits)
    {
      state->visit = 0;
      state->next_visit += run->shared->problem->schedule->frame;
    }
  state->next_visit = state->queue.length == 0
                          ? LL_BROADCAST_NEVER
                          : state->next_visit - visit->slot + sender->visits[state->visit].slot;
}

/* The first turn to send after the present slot. */
static inline void
await_visit (const Replication *run, const Sender *sender, SenderState *state)
{
  guint frame = run->shared->problem->schedule->frame;
  guint phase = (guint) (run->now % frame);
  guint low = 0, high = sender->n_visits;

  while (low < high)
    {
      guint middle = (low + high) / 2;

      if (sender->visits[middle].slot <= phase)
        low = middle + 1;
      else
        high = middle;
    }
  state->visit = low < sender->n_visits ? low : 0;
  state->next_visit =
      run->now - phase + sender->visits[state->visit].slot + (low < sender->n_visits ? 0 : frame);
}

static inline void
make_packet (Replication *run, const Sender *sender, SenderState *state)
{
  state->queue.offered++;
  if (state->queue.length == sender->buffer)
    state->queue.lost++;
  else
    {
      if (state->queue.length == 0)
        await_visit (run, sender, state);
      set_length (&state->queue, run->now, state->queue.length + 1);
    }
  state->next_arrival =
      ll_broadcast_arrivals_draw (&sender->arrivals, run->now + 1, &state->source_state, &run->random);
}

static inline void
update_agenda (Replication *run, guint sender)
{
  const SenderState *state = &run->senders[sender];
  Appointment first = { MIN (state->next_arrival, state->next_visit), sender };

  for (guint place = run->shared->n_leaves + sender; place > 1; place /= 2)
    {
      /* By masks, since a branch here could not be predicted. */
      Appointment rival = run->agenda[place ^ 1];
      guint64 rival_wins = -(guint64) (rival.slot < first.slot);

      run->agenda[place] = first;
      first.slot ^= (first.slot ^ rival.slot) & rival_wins;
      first.sender ^= (first.sender ^ rival.sender) & rival_wins;
    }
  run->agenda[1] = first;
}

/* Within a slot the senders may go in any order: a receiver's fate depends only on how many packets come. */
static void
advance (gpointer replication, guint64 n_packets, GCancellable *cancellable)
{
  Replication *run = replication;

  while (n_packets > 0 && run->agenda[1].slot < LL_BROADCAST_NEVER)
    {
      guint index = (guint) run->agenda[1].sender;
      const Sender *sender = &run->shared->senders[index];
      SenderState *state = &run->senders[index];

      run->now = run->agenda[1].slot;
      if (state->next_visit == run->now)
        send_packets (run, sender, state);
      else
        {
          make_packet (run, sender, state);
          n_packets--;
        }
      update_agenda (run, index);
    }
}

static void
start_sender (Replication *run, guint index)
{
  const Sender *sender = &run->shared->senders[index];
  const LlBroadcastSource *source = &run->shared->problem->queues[sender->queue].source;
  SenderState *state = &run->senders[index];

  /* One that is never served would fill sooner or later, and stay full. */
  state->queue.length = sender->n_visits == 0 ? sender->buffer : 0;
  state->source_state = ll_random_uniform (&run->random) < ll_broadcast_source_share (source, 1);
  state->next_arrival = ll_broadcast_arrivals_draw (&sender->arrivals, 0, &state->source_state, &run->random);
  state->next_visit = LL_BROADCAST_NEVER;
  update_agenda (run, index);
}

static gpointer
start (gconstpointer data, const LlRandom *random)
{
  const Shared *shared = data;
  Replication *run = g_new0 (Replication, 1);
  guint64 *slots_at = g_new0 (guint64, shared->n_lengths);

  run->shared = shared;
  run->random = *random;
  run->slots_at = slots_at;
  run->senders = g_new0 (SenderState, shared->n_senders);
  run->receivers = g_new0 (ReceiverState, shared->problem->star.n_nodes);
  run->agenda = g_new0 (Appointment, 2 * shared->n_leaves);
  for (guint place = 0; place < 2 * shared->n_leaves; place++)
    run->agenda[place].slot = LL_BROADCAST_NEVER;

  for (guint i = 0; i < shared->n_senders; i++)
    {
      run->senders[i].queue.slots_at = slots_at;
      slots_at += shared->senders[i].buffer + 1;
      start_sender (run, i);
    }
  for (guint i = 0; i < shared->problem->star.n_nodes; i++)
    {
      run->receivers[i].queue.slots_at = slots_at;
      slots_at += shared->problem->receivers[i].buffer + 1;
    }
  return run;
}

static void
free_replication (gpointer replication)
{
  Replication *run = replication;

  g_free (run->senders);
  g_free (run->receivers);
  g_free (run->agenda);
  g_free (run->slots_at);
  g_free (run);
}

static void
reset (gpointer replication)
{
  Replication *run = replication;

  for (guint i = 0; i < run->shared->n_senders; i++)
    {
      Queue *queue = &run->senders[i].queue;

      queue->since = run->now;
      queue->offered = queue->lost = 0;
    }
  for (guint i = 0; i < run->shared->problem->star.n_nodes; i++)
    {
      catch_up (&run->receivers[i], run->now);
      run->receivers[i].queue.offered = run->receivers[i].queue.lost = 0;
    }
  memset (run->slots_at, 0, run->shared->n_lengths * sizeof *run->slots_at);
  run->counted_from = run->now;
}

/* Adds a queue to its @side's blocking and mean length, and writes its own rows unless @rows is NULL. */
static void
tally_queue (const Queue *queue, guint buffer, double n_slots, LlTally *side, LlTally *rows)
{
  double total_length = 0.0;

  for (guint length = 0; length <= buffer; length++)
    {
      total_length += length * (double) queue->slots_at[length];
      if (rows != NULL)
        rows[2 + length] = (LlTally){ (double) queue->slots_at[length], n_slots };
    }
  if (rows != NULL)
    {
      rows[0] = (LlTally){ (double) queue->lost, (double) queue->offered };
      rows[1] = (LlTally){ total_length, n_slots };
    }
  side[0].part += (double) queue->lost;
  side[0].whole += (double) queue->offered;
  side[1] = (LlTally){ side[1].part + total_length, n_slots };
}

/* Each queue is brought up to date in a copy. Returns where the rows go on. */
static LlTally *
tally_senders (const Replication *run, LlTally *side, LlTally *rows)
{
  const Shared *shared = run->shared;
  guint64 slots_at[LL_BROADCAST_MAX_BUFFER + 1];
  guint sender = 0;

  for (guint i = 0; i < ll_broadcast_count_queues (&shared->problem->star); i++)
    {
      guint buffer = shared->problem->queues[i].buffer;

      if (sender < shared->n_senders && shared->senders[sender].queue == i)
        {
          Queue copy = run->senders[sender++].queue;

          copy.slots_at = memcpy (slots_at, copy.slots_at, (buffer + 1) * sizeof *slots_at);
          set_length (&copy, run->now, copy.length);
          tally_queue (&copy, buffer, (double) (run->now - run->counted_from), side, rows);
        }
      if (rows != NULL)
        rows += buffer + 3;
    }
  return rows;
}

static void
tally_receivers (const Replication *run, LlTally *side, LlTally *rows)
{
  const LlBroadcastProblem *problem = run->shared->problem;
  guint64 slots_at[LL_BROADCAST_MAX_BUFFER + 1];

  for (guint i = 0; i < problem->star.n_nodes; i++)
    {
      guint buffer = problem->receivers[i].buffer;
      ReceiverState copy = run->receivers[i];

      copy.queue.slots_at = memcpy (slots_at, copy.queue.slots_at, (buffer + 1) * sizeof *slots_at);
      catch_up (&copy, run->now);
      tally_queue (&copy.queue, buffer, (double) (run->now - run->counted_from), side, rows);
      if (rows != NULL)
        rows += buffer + 3;
    }
}

static void
tally (gconstpointer replication, LlTally *tallies)
{
  const Replication *run = replication;
  LlTally transmit[2] = { 0 }, received[2] = { 0 };

  tally_receivers (run, received, tally_senders (run, transmit, run->shared->detail ? tallies + 6 : NULL));

  /* A very short run can lose more than it made, from the packets that were queued at its start. */
  tallies[0] = (LlTally){ fmin (transmit[0].part + received[0].part, transmit[0].whole), transmit[0].whole };
  tallies[1] = (LlTally){ transmit[1].part + received[1].part, received[1].whole };
  if (run->shared->detail)
    {
      memcpy (tallies + 2, transmit, sizeof transmit);
      memcpy (tallies + 4, received, sizeof received);
    }
}

const LlSimulator ll_broadcast_simulator = {
  .plan = plan_simulation,
  .free_shared = free_shared,
  .start = start,
  .free_replication = free_replication,
  .advance = advance,
  .reset = reset,
  .tally = tally,
};

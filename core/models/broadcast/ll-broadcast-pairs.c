/* A lane is one level of the other feeders and one length of the receiver, level * n_lengths + length. A
 * pair's law has a row of lanes for each state of its feeder, and a law of a count of packets has a row for
 * each count, so that every inner loop runs along the lanes. */
#include "core/models/broadcast/ll-broadcast-pairs.h"

#include "core/numeric/ll-fixed-point.h"
#include "core/numeric/ll-vector.h"

#define TOLERANCE 1e-4
#define SLOW_ERROR 1e-2           /* that may be left where the length drifts slowly over a large buffer */
#define OCCUPANCY_RESOLUTION 1e-3 /* of the tolerance, where there is no loss to find */
#define ACCELERATED_FRAMES 400

typedef struct
{
  const LlBroadcastFeeder *feeder;
  gsize n_rows;
  double *law;    /* within the unknowns */
  double *masses; /* at the frame's start, by row and level: these do not depend on the receiver */
  double *others; /* [other * n_levels + level]: the crowd's law without this feeder and that one */
  double *moves;  /* a row for each change of level from -reach up: its chance, by the lane that it leaves */
  guint reach;

  guint next_visit;
  guint n_packets; /* that it may send in this slot */
  double *sent; /* a row for each source state and count: what it sends the receiver, jointly with the lane */
} Pair;

typedef struct
{
  const LlBroadcastAnalysis *analysis;
  LlBroadcastQueueResult *result;
  Pair pairs[LL_BROADCAST_MAX_NODES];
  guint n_pairs;
  gsize n_levels, n_lengths, n_lanes, n_unknowns;
  double *unknowns;
  GPtrArray *memory;

  /* Scratch. */
  double *inflow;     /* the law of the packets from the other feeders, given the lane */
  guint most_inflow;  /* its largest count */
  gboolean is_common; /* it holds for every pair that has no weight and does not send in this slot */
  double *one_sender; /* the same for one of them */
  double *steps;      /* a row for each change of length from -1 up */
  gsize n_steps;      /* 0 while they do not match the inflow */
  double *stepped;    /* a pair's law */
} Solver;

static void
solver_clear (Solver *solver)
{
  g_clear_pointer (&solver->memory, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solver, solver_clear)

static double *
allocate (Solver *solver, gsize count)
{
  double *values = g_new0 (double, count);

  g_ptr_array_add (solver->memory, values);
  return values;
}

/* The packets that a channel can carry in one arrival slot. */
static guint
count_most_packets (const LlBroadcastProblem *problem)
{
  return ll_broadcast_to_service_slots (&problem->star, 1.0);
}

static void
lay_out_moves (Solver *solver, const LlBroadcastCrowd *crowd, guint index)
{
  Pair *pair = &solver->pairs[index];
  g_autofree double *moves = ll_broadcast_crowd_find_moves (crowd, index, &pair->reach);

  pair->moves = allocate (solver, (2 * pair->reach + 1) * solver->n_lanes);
  for (gsize lane = 0; lane < solver->n_lanes; lane++)
    {
      gsize from = lane / solver->n_lengths;

      for (gsize to = from - MIN (from, pair->reach); to < MIN (solver->n_levels, from + pair->reach + 1);
           to++)
        pair->moves[(to + pair->reach - from) * solver->n_lanes + lane] = moves[from * solver->n_levels + to];
    }
}

/* The feeder and the crowd are stationary, and independent of each other and of the receiver. */
static void
start_pair (Solver *solver, guint index)
{
  const LlBroadcastAnalysis *analysis = solver->analysis;
  Pair *pair = &solver->pairs[index];
  const LlBroadcastTransmit *chain = analysis->transmit[pair->feeder->index];
  g_autofree double *law = ll_broadcast_transmit_law_at (
      chain, (chain->frame - analysis->shifts[pair->feeder->index]) % chain->frame);

  pair->masses = allocate (solver, pair->n_rows * solver->n_levels);
  for (gsize state = 0; state < ll_broadcast_count_states (&chain->queue); state++)
    ll_add_scaled (pair->masses + MIN (state, pair->n_rows - 2 + state % 2) * solver->n_levels, law[state],
                   pair->others + index * solver->n_levels, solver->n_levels);
  for (gsize i = 0; i < pair->n_rows * solver->n_levels; i++)
    ll_add_scaled (pair->law + i * solver->n_lengths, pair->masses[i] / chain->frame,
                   solver->result->occupancy, solver->n_lengths);
}

static gsize
count_rows (const LlBroadcastCrowd *crowd)
{
  gsize n_rows = 0;

  for (guint i = 0; i < crowd->n_feeders; i++)
    n_rows += ll_broadcast_count_states (&crowd->feeders[i].queue);
  return n_rows;
}

static void
solver_init (Solver *solver, const LlBroadcastCrowd *crowd, guint buffer)
{
  gsize n_lanes = (gsize) crowd->n_levels * (buffer + 1), most_rows = 0;
  gsize n_counts = count_most_packets (solver->analysis->problem) + 1;
  double *law;

  solver->memory = g_ptr_array_new_with_free_func (g_free);
  solver->n_pairs = crowd->n_feeders;
  solver->n_levels = crowd->n_levels;
  solver->n_lengths = buffer + 1;
  solver->n_lanes = n_lanes;
  solver->n_unknowns = count_rows (crowd) * n_lanes;
  solver->unknowns = law = allocate (solver, solver->n_unknowns);
  for (guint i = 0; i < crowd->n_feeders && !g_cancellable_is_cancelled (solver->analysis->cancellable); i++)
    {
      Pair *pair = &solver->pairs[i];

      pair->feeder = &crowd->feeders[i];
      pair->n_rows = ll_broadcast_count_states (&pair->feeder->queue);
      pair->law = law;
      pair->sent = allocate (solver, 2 * n_counts * n_lanes);
      pair->others = allocate (solver, (gsize) crowd->n_feeders * crowd->n_levels);
      for (guint other = 0; other < crowd->n_feeders; other++)
        ll_broadcast_crowd_find_law (crowd, i, other, pair->others + (gsize) other * crowd->n_levels);
      lay_out_moves (solver, crowd, i);
      start_pair (solver, i);
      law += pair->n_rows * n_lanes;
      most_rows = MAX (most_rows, pair->n_rows);
    }
  solver->inflow = allocate (solver, n_counts * n_lanes);
  solver->one_sender = allocate (solver, (n_counts + 1) * n_lanes);
  solver->steps = allocate (solver, (n_counts + 1) * n_lanes);
  solver->stepped = allocate (solver, most_rows * n_lanes);
}

static inline void
add_products (double *restrict sum, const double *restrict one, const double *restrict other, gsize count)
{
  for (gsize i = 0; i < count; i++)
    sum[i] += one[i] * other[i];
}

/* Adds to a count of up to @most one packet of @feeder, which may be for another receiver. */
static inline void
add_packet (double *counts, guint most, const LlBroadcastFeeder *feeder, gsize n_lanes)
{
  double share = feeder->share, others_share = feeder->others_share;

  memset (counts + (most + 1) * n_lanes, 0, n_lanes * sizeof *counts);
  for (guint count = most + 1; count-- > 0;)
    {
      double *restrict here = counts + count * n_lanes, *restrict above = here + n_lanes;

      for (gsize lane = 0; lane < n_lanes; lane++)
        {
          above[lane] += share * here[lane];
          here[lane] *= others_share;
        }
    }
}

/* By Horner's rule, from the longest queue down. */
static inline void
find_sent (Pair *pair, gsize n_lanes)
{
  for (guint state = 0; state < 2; state++)
    {
      double *counts = pair->sent + state * (pair->n_packets + 1) * n_lanes;

      memset (counts, 0, n_lanes * sizeof *counts);
      for (guint queued = pair->feeder->queue.buffer + 1; queued-- > 0;)
        {
          if (queued < pair->n_packets)
            add_packet (counts, pair->n_packets - queued - 1, pair->feeder, n_lanes);
          ll_add_scaled (counts, 1.0, pair->law + (2 * queued + state) * n_lanes, n_lanes);
        }
    }
}

/* What @sender sends, as @viewer sees it in its own source @state. By Bayes's rule, each state of the sender
 * weighs its chance among the viewer's others, times the chance of the receiver's length in the sender's own
 * pair at the same level overall. */
static inline void
view_sender (Solver *solver, guint viewer, guint state, guint sender)
{
  const Pair *here = &solver->pairs[viewer], *there = &solver->pairs[sender];
  gsize n_levels = solver->n_levels, n_lengths = solver->n_lengths, n_lanes = solver->n_lanes;
  gsize n_counts = there->n_packets + 1, own_weight = here->feeder->weight[state];
  double *restrict counts = solver->one_sender, *restrict scales = counts + n_counts * n_lanes;

  memset (counts, 0, (n_counts + 1) * n_lanes * sizeof *counts);
  for (guint its_state = 0; its_state < 2; its_state++)
    {
      gsize weight = there->feeder->weight[its_state];
      gsize n_shared = n_levels - MIN (n_levels, MAX (weight, own_weight));

      for (gsize rest = 0; rest < n_shared; rest++)
        {
          double prior = there->others[sender * n_levels + rest + own_weight];
          double factor = prior > 0.0 ? here->others[sender * n_levels + rest] / prior : 0.0;

          for (gsize length = 0; length < n_lengths; length++)
            scales[rest * n_lengths + length] = factor;
        }
      for (gsize count = 0; count < n_counts && n_shared > 0; count++)
        add_products (counts + count * n_lanes + weight * n_lengths, scales,
                      there->sent + (its_state * n_counts + count) * n_lanes + own_weight * n_lengths,
                      n_shared * n_lengths);
    }

  /* In a lane that the sender's pair never reaches, it sends nothing. */
  memcpy (scales, counts, n_lanes * sizeof *scales);
  for (gsize count = 1; count < n_counts; count++)
    ll_add_scaled (scales, 1.0, counts + count * n_lanes, n_lanes);
  for (gsize lane = 0; lane < n_lanes; lane++)
    {
      double unreached = scales[lane] < G_MINDOUBLE ? 1.0 : 0.0;

      counts[lane] += unreached;
      scales[lane] = 1.0 / (scales[lane] + unreached);
    }
  for (gsize count = 0; count < n_counts; count++)
    for (gsize lane = 0; lane < n_lanes; lane++)
      counts[count * n_lanes + lane] *= scales[lane];
}

/* Adds the count of the one sender, of up to @n_packets, to the inflow. */
static inline void
join_sender (Solver *solver, guint n_packets)
{
  gsize n_lanes = solver->n_lanes;

  memset (solver->inflow + (solver->most_inflow + 1) * n_lanes, 0, n_packets * n_lanes * sizeof (double));
  for (guint count = solver->most_inflow + 1; count-- > 0;)
    {
      double *here = solver->inflow + count * n_lanes;

      for (guint more = 1; more <= n_packets; more++)
        add_products (here + more * n_lanes, here, solver->one_sender + more * n_lanes, n_lanes);
      for (gsize lane = 0; lane < n_lanes; lane++)
        here[lane] *= solver->one_sender[lane];
    }
  solver->most_inflow += n_packets;
}

static inline void
find_inflow (Solver *solver, guint viewer, guint state)
{
  const Pair *pair = &solver->pairs[viewer];
  gboolean is_common = pair->n_packets == 0 && pair->feeder->weight[0] + pair->feeder->weight[1] == 0;

  if (is_common && solver->is_common)
    return;
  solver->is_common = is_common;
  solver->n_steps = 0;
  solver->most_inflow = 0;
  for (gsize lane = 0; lane < solver->n_lanes; lane++)
    solver->inflow[lane] = 1.0;
  for (guint sender = 0; sender < solver->n_pairs; sender++)
    if (sender != viewer && solver->pairs[sender].n_packets > 0)
      {
        view_sender (solver, viewer, state, sender);
        join_sender (solver, solver->pairs[sender].n_packets);
      }
}

/* A count changes the length by one less than itself, but an empty receiver delivers nothing, and a full one
 * takes no more. */
static inline void
find_steps (Solver *solver)
{
  gsize n_lanes = solver->n_lanes, buffer = solver->n_lengths - 1, most = solver->most_inflow;
  double *steps = solver->steps;

  memcpy (steps, solver->inflow, (most + 1) * n_lanes * sizeof *steps);
  memset (steps + (most + 1) * n_lanes, 0, n_lanes * sizeof *steps);
  for (double *empty = steps; empty < steps + n_lanes; empty += solver->n_lengths)
    {
      for (gsize room = 0; room < MIN (most, buffer + 1); room++)
        for (gsize count = room + 1; count <= most; count++)
          {
            empty[room * n_lanes + buffer - room] += empty[count * n_lanes + buffer - room];
            empty[count * n_lanes + buffer - room] = 0.0;
          }
      for (gsize count = most + 1; count > 0; count--)
        empty[count * n_lanes] = empty[(count - 1) * n_lanes];
      empty[0] = 0.0;
    }
  solver->n_steps = MIN (most, buffer) + 2;
}

/* The chance that one more packet, beside the inflow, is lost in @row, when all in a slot run the same risk.
 */
static inline double
find_risk (const Solver *solver, const double *row)
{
  gsize buffer = solver->n_lengths - 1;
  double risk = 0.0;

  for (gsize count = 0; count <= solver->most_inflow; count++)
    for (gsize room = 0; room <= MIN (count, buffer); room++)
      {
        double chance = 0.0;

        for (gsize lane = buffer - room; lane < solver->n_lanes; lane += solver->n_lengths)
          chance += row[lane] * solver->inflow[count * solver->n_lanes + lane];
        risk += chance * (double) (count + 1 - room) / (double) (count + 1);
      }
  return risk;
}

static inline void
step_length (Solver *solver, const double *from, double *to)
{
  gsize n_lanes = solver->n_lanes;

  if (solver->n_steps == 0)
    find_steps (solver);
  add_products (to, solver->steps + 1, from + 1, n_lanes - 1);
  for (gsize rise = 0; rise + 1 < solver->n_steps; rise++)
    add_products (to + rise, solver->steps + (rise + 1) * n_lanes, from, n_lanes - rise);
}

/* The receiver's slot, for the rows of one source state. The feeder's own packets join the inflow one by one,
 * as its queue gets longer. */
static inline void
step_receiver (Solver *solver, const Pair *pair, guint state)
{
  const LlBroadcastFeeder *feeder = pair->feeder;
  gsize n_lanes = solver->n_lanes;

  for (guint queued = 0; queued <= feeder->queue.buffer; queued++)
    {
      guint n_sent = MIN (queued, pair->n_packets);
      const double *row = pair->law + (2 * queued + state) * n_lanes;

      if (queued > 0 && queued == n_sent)
        {
          double *senders = solver->one_sender;

          memcpy (senders, row, n_lanes * sizeof *row);
          for (guint longer = queued + 1; queued == pair->n_packets && longer <= feeder->queue.buffer;
               longer++)
            ll_add_scaled (senders, 1.0, pair->law + (2 * longer + state) * n_lanes, n_lanes);
          solver->result->lost += n_sent * feeder->share * find_risk (solver, senders);
          add_packet (solver->inflow, solver->most_inflow++, feeder, n_lanes);
          solver->n_steps = 0;
        }
      step_length (solver, row, solver->stepped + (2 * (queued - n_sent) + state) * n_lanes);
    }
}

static inline void
step_crowd (const Solver *solver, const Pair *pair)
{
  gsize n_lanes = solver->n_lanes;

  if (pair->reach == 0)
    {
      memcpy (pair->law, solver->stepped, pair->n_rows * n_lanes * sizeof *pair->law);
      return;
    }
  memset (pair->law, 0, pair->n_rows * n_lanes * sizeof *pair->law);
  for (gsize row = 0; row < pair->n_rows; row++)
    {
      const double *from = solver->stepped + row * n_lanes, *staying = pair->moves + pair->reach * n_lanes;
      double *to = pair->law + row * n_lanes;

      add_products (to, staying, from, n_lanes);
      for (gsize change = 1; change <= pair->reach; change++)
        {
          gsize shift = change * solver->n_lengths;

          add_products (to + shift, staying + change * n_lanes, from, n_lanes - shift);
          add_products (to, staying - change * n_lanes + shift, from + shift, n_lanes - shift);
        }
    }
}

/* Adds the pair's law to the lanes of @totals. */
LL_VECTORISED static void
step_pair (Solver *solver, guint index, double *totals)
{
  const Pair *pair = &solver->pairs[index];

  memset (solver->stepped, 0, pair->n_rows * solver->n_lanes * sizeof *solver->stepped);
  for (guint state = 0; state < 2; state++)
    {
      find_inflow (solver, index, state);
      step_receiver (solver, pair, state);
    }
  ll_broadcast_step_source (&pair->feeder->queue, solver->stepped, solver->n_lanes);
  step_crowd (solver, pair);
  for (gsize row = 0; row < pair->n_rows; row++)
    ll_add_scaled (totals, 1.0, pair->law + row * solver->n_lanes, solver->n_lanes);
}

LL_VECTORISED static void
open_slot (Solver *solver, guint slot)
{
  solver->is_common = FALSE;
  for (Pair *pair = solver->pairs; pair < solver->pairs + solver->n_pairs; pair++)
    {
      const GArray *visits = pair->feeder->visits;
      const LlBroadcastVisit *visit = &g_array_index (visits, LlBroadcastVisit, pair->next_visit);

      pair->n_packets = visit->slot == slot ? MIN (visit->n_packets, pair->feeder->queue.buffer) : 0;
      if (pair->n_packets == 0)
        continue;
      pair->next_visit = (pair->next_visit + 1) % visits->len;
      find_sent (pair, solver->n_lanes);
    }
}

/* Points the pairs at @laws, and gives the feeders and the crowd their known laws again: acceleration can
 * disturb those, and with long bursts they would take long to recover. */
static void
take_laws (Solver *solver, double *laws)
{
  for (Pair *pair = solver->pairs; pair < solver->pairs + solver->n_pairs; pair++)
    {
      pair->law = laws;
      for (gsize i = 0; i < pair->n_rows * solver->n_levels; i++, laws += solver->n_lengths)
        {
          double total = 0.0;

          for (gsize length = 0; length < solver->n_lengths; length++)
            total += laws[length];

          double scale = total > LL_BROADCAST_TINY ? pair->masses[i] / total : 1.0;

          for (gsize length = 0; length < solver->n_lengths; length++)
            laws[length] *= scale;
        }
    }
}

/* Watches the loss, and the chance of each length or more: the mean can settle while the tail still grows. */
static void
step_frame (const double *unknowns, double *next, double *watched, gpointer data)
{
  Solver *solver = data;
  LlBroadcastQueueResult *result = solver->result;
  g_autofree double *totals = g_new0 (double, solver->n_lanes);
  double tail = 0.0;

  memcpy (next, unknowns, solver->n_unknowns * sizeof *next);
  take_laws (solver, next);
  result->lost = 0.0;
  for (guint slot = 0; slot < solver->analysis->problem->schedule->frame; slot++)
    {
      if (g_cancellable_is_cancelled (solver->analysis->cancellable))
        return;
      open_slot (solver, slot);
      for (guint i = 0; i < solver->n_pairs; i++)
        step_pair (solver, i, totals);
    }

  memset (result->occupancy, 0, sizeof result->occupancy);
  for (gsize lane = 0; lane < solver->n_lanes; lane++)
    result->occupancy[lane % solver->n_lengths] += totals[lane] / solver->n_pairs;
  for (gsize length = solver->n_lengths; length-- > 1;)
    watched[length] = tail += result->occupancy[length];
  watched[0] = result->lost;
}

gboolean
ll_broadcast_solve_pairs (const LlBroadcastAnalysis *analysis, const LlBroadcastCrowd *crowd, guint buffer,
                          guint max_frames, LlBroadcastQueueResult *result, GError **error)
{
  g_auto (LlFlushing) flushing = ll_flushing_begin ();
  g_auto (Solver) solver = { .analysis = analysis, .result = result };
  double tolerance = fmin (TOLERANCE, SLOW_ERROR * analysis->problem->schedule->frame / buffer / buffer);
  LlFixedPoint iteration = {
    .upper = INFINITY,
    .step = step_frame,
    .data = &solver,
    .n_watched = buffer + 1,
    .relative = tolerance,
    .absolute = tolerance * (crowd->never_overflows ? OCCUPANCY_RESOLUTION : LL_BROADCAST_PAIRS_RESOLUTION),
    .max_rounds = MIN (max_frames, ACCELERATED_FRAMES),
  };

  solver_init (&solver, crowd, buffer);
  if (g_cancellable_set_error_if_cancelled (analysis->cancellable, error))
    return FALSE;
  iteration.unknowns = solver.unknowns;
  iteration.n_unknowns = solver.n_unknowns;
  if (ll_fixed_point_solve (&iteration, analysis->cancellable, NULL))
    return TRUE;

  /* Acceleration heeds only the likely states, and can keep the rare ones from settling. */
  iteration.plain = TRUE;
  iteration.max_rounds = max_frames;
  return ll_fixed_point_solve (&iteration, analysis->cancellable, error);
}

double
ll_broadcast_pairs_frame_cost (const LlBroadcastProblem *problem, const LlBroadcastCrowd *crowd, guint buffer)
{
  double n_lanes = crowd->n_levels * (buffer + 1.0) + 24.0; /* a loop has a cost of its own */
  double frame = problem->schedule->frame, n_packets = 0.0, n_senders = 0.0; /* in a mean slot */

  for (const LlBroadcastFeeder *feeder = crowd->feeders; feeder < crowd->feeders + crowd->n_feeders; feeder++)
    for (guint i = 0; i < feeder->visits->len; i++)
      {
        n_packets +=
            MIN (g_array_index (feeder->visits, LlBroadcastVisit, i).n_packets, feeder->queue.buffer) / frame;
        n_senders += 1.0 / frame;
      }

  double each_row = 8.0 + fmin (n_packets, buffer) + fmin (crowd->n_levels - 1, 10.0);
  double n_views = 2.0 * (crowd->n_levels > 1 ? crowd->n_feeders : n_senders + 1.0);

  /* Vector operations count for less. */
  return 0.4 * frame * n_lanes
         * ((double) count_rows (crowd) * each_row + n_views * n_packets * (8.0 + n_packets / 2.0));
}

double
ll_broadcast_pairs_count_bytes (const LlBroadcastCrowd *crowd, guint buffer)
{
  return ll_fixed_point_count_bytes (
      &(LlFixedPoint){ .n_unknowns = count_rows (crowd) * crowd->n_levels * (buffer + 1) });
}

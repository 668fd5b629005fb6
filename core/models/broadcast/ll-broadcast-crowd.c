#include "core/models/broadcast/ll-broadcast-crowd.h"

#define MOST_LEVELS 16 /* unless the feeders that weigh 1 are more */
#define MOST_WEIGHT 4
#define MOST_NAMED 5   /* feeders that the level can tell apart */
#define RARE_MOVE 1e-3 /* of the likeliest, from the same level */

/* Packets per arrival slot that a burst adds at the receiver. 0 for a source without memory. */
static double
measure_surge (const LlBroadcastFeeder *feeder, guint frame)
{
  const LlBroadcastSource *source = &feeder->queue.source;
  double capacity = 0.0;

  if (source->leave[0] + source->leave[1] >= 1.0)
    return 0.0;
  for (guint i = 0; i < feeder->visits->len; i++)
    capacity += g_array_index (feeder->visits, LlBroadcastVisit, i).n_packets / (double) frame;
  return feeder->share * fmin (fabs (source->emit[1] - source->emit[0]), capacity);
}

static void
set_weight (LlBroadcastFeeder *feeder, guint weight)
{
  guint burst_state = feeder->queue.source.emit[1] > feeder->queue.source.emit[0];

  feeder->weight[burst_state] = weight;
}

/* The largest surge weighs @most. Returns the sum of the weights. */
static guint
weigh_by_surge (LlBroadcastCrowd *crowd, const double *surges, guint most)
{
  guint total = 0;
  gboolean all_equal = TRUE;

  for (guint i = 0; i < crowd->n_feeders; i++)
    all_equal &= lround (most * surges[i]) % most == 0;
  for (guint i = 0; i < crowd->n_feeders; i++)
    {
      guint weight = (guint) lround (most * surges[i]) / (all_equal ? most : 1);

      set_weight (&crowd->feeders[i], weight);
      total += weight;
    }
  return total;
}

/* With powers of 2, the level tells which feeders are in a burst. */
static guint
weigh_by_name (LlBroadcastCrowd *crowd, const double *surges, double least)
{
  guint weight = 1;

  for (guint i = 0; i < crowd->n_feeders; i++)
    if (surges[i] > least)
      {
        set_weight (&crowd->feeders[i], weight);
        weight *= 2;
      }
  return weight - 1;
}

static guint
choose_weights (LlBroadcastCrowd *crowd, guint frame)
{
  const double least = 0.5 / MOST_WEIGHT;
  double surges[LL_BROADCAST_MAX_NODES] = { 0 }, largest = 0.0;
  guint n_bursty = 0;

  for (guint i = 0; i < crowd->n_feeders; i++)
    {
      surges[i] = measure_surge (&crowd->feeders[i], frame);
      largest = fmax (largest, surges[i]);
    }
  if (largest == 0.0)
    return 0;
  for (guint i = 0; i < crowd->n_feeders; i++)
    {
      surges[i] /= largest;
      n_bursty += surges[i] > least;
    }
  if (n_bursty <= MOST_NAMED)
    return weigh_by_name (crowd, surges, least);

  for (guint most = MOST_WEIGHT;; most--)
    {
      guint total = weigh_by_surge (crowd, surges, most);

      if (total < MOST_LEVELS || most == 1)
        return total;
    }
}

void
ll_broadcast_crowd_weigh (LlBroadcastCrowd *crowd, const LlBroadcastProblem *problem, double negligible)
{
  double law[LL_BROADCAST_MAX_NODES + 1], beyond = 0.0;

  crowd->n_levels = choose_weights (crowd, problem->schedule->frame) + 1;
  ll_broadcast_crowd_find_law (crowd, crowd->n_feeders, crowd->n_feeders, law);
  while (crowd->n_levels > 2 && beyond + law[crowd->n_levels - 1] < negligible)
    beyond += law[--crowd->n_levels];
}

void
ll_broadcast_crowd_find_law (const LlBroadcastCrowd *crowd, guint one, guint other, double *law)
{
  memset (law, 0, crowd->n_levels * sizeof *law);
  law[0] = 1.0;
  for (guint i = 0; i < crowd->n_feeders; i++)
    {
      const LlBroadcastFeeder *feeder = &crowd->feeders[i];
      guint burst_state = feeder->weight[1] > 0, weight = feeder->weight[burst_state];
      double bursting = ll_broadcast_source_share (&feeder->queue.source, burst_state);
      double quiet = ll_broadcast_source_share (&feeder->queue.source, 1 - burst_state);

      if (i == one || i == other || weight == 0)
        continue;
      for (guint level = crowd->n_levels; level-- > 0;)
        law[level] = quiet * law[level] + (level >= weight ? bursting * law[level - weight] : 0.0);
    }
}

/* Adds one source to the joint law of the level in two slots running. */
static void
join_source (const LlBroadcastFeeder *feeder, gsize n_levels, double *joint)
{
  const LlBroadcastSource *source = &feeder->queue.source;
  double chances[2][2];

  for (guint state = 0; state < 2; state++)
    {
      chances[state][state] = ll_broadcast_source_share (source, state) * (1.0 - source->leave[state]);
      chances[state][1 - state] = ll_broadcast_source_share (source, state) * source->leave[state];
    }
  for (gsize from = n_levels; from-- > 0;)
    for (gsize to = n_levels; to-- > 0;)
      {
        double sum = 0.0;

        for (guint before = 0; before < 2; before++)
          for (guint after = 0; after < 2; after++)
            if (from >= feeder->weight[before] && to >= feeder->weight[after])
              sum += chances[before][after]
                     * joint[(from - feeder->weight[before]) * n_levels + to - feeder->weight[after]];
        joint[from * n_levels + to] = sum;
      }
}

/* Only the rises count: the joint law is symmetric, so dropping a move both ways keeps the stationary law. */
static guint
find_reach (const double *joint, gsize n_levels)
{
  guint reach = 0;

  for (gsize from = 0; from < n_levels; from++)
    {
      const double *row = joint + from * n_levels;
      double likeliest = 0.0;

      for (gsize to = from + 1; to < n_levels; to++)
        {
          likeliest = fmax (likeliest, row[to]);
          if (row[to] > RARE_MOVE * likeliest)
            reach = MAX (reach, (guint) (to - from));
        }
    }
  return reach;
}

double *
ll_broadcast_crowd_find_moves (const LlBroadcastCrowd *crowd, guint feeder, guint *reach)
{
  gsize n_levels = crowd->n_levels;
  double *moves = g_new0 (double, (n_levels * n_levels));

  moves[0] = 1.0;
  for (guint i = 0; i < crowd->n_feeders; i++)
    if (i != feeder && crowd->feeders[i].weight[0] + crowd->feeders[i].weight[1] > 0)
      join_source (&crowd->feeders[i], n_levels, moves);

  *reach = find_reach (moves, n_levels);
  for (gsize from = 0; from < n_levels; from++)
    {
      double *row = moves + from * n_levels, total = 0.0;

      for (gsize to = 0; to < n_levels; to++)
        total += row[to];
      for (gsize to = 0; to < n_levels && total > 0.0; to++)
        row[to] /= total;
      for (gsize to = 0; to < n_levels; to++)
        if (to + *reach < from || to > from + *reach)
          row[from] += row[to];
    }
  return moves;
}

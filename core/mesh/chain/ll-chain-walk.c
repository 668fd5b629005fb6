/* The segments that start on one link make a tree, which a thread walks depth first. On the way out it finds
 * the chance of each state; on the way back, the load of the routes that are open from each state. */
#include "core/mesh/chain/ll-link-chain-private.h"
#include "core/numeric/ll-vector.h"

/* A count of usable wavelengths that is rarer than this has lost digits to that, and takes its neighbour's
 * rate. */
#define RARE 1e-9

/* Below this, a blocking has too few digits left to say which states are open. */
#define LEAST_OPEN 1e-8

/* A factor on chances, so that their products with a small load do not underflow. */
#define LIFT 1e250
#define UNDERFLOWING 1e-290

/* The law of the wavelengths usable on the whole segment. */
LL_VECTORISED static void
sum_rows (const LlLinkChain *self, const Level *level, double *law)
{
  memset (law, 0, self->length * sizeof (double));
  for (guint row = 0; row <= level->last_row; row++)
    {
      LlLanes sums = { 0 };

      for (guint block = row / LL_LANES; block <= level->last_column / LL_LANES; block++)
        sums += ((const LlLanes *) (level->chances + row * self->shape.stride))[block];
      law[row] = ll_lanes_sum (&sums);
    }
}

/* The calls that an earlier stretch blocks count too, and are worth nothing. */
static void
count_earlier (const LlLinkChain *self, Worker *worker, const LlEarlierStretches *earlier)
{
  for (guint usable = 0; usable < self->length; usable++)
    {
      worker->sums[usable] *= earlier->open;
      worker->totals[usable] = worker->totals[usable] * earlier->open + LIFT * earlier->blocked[usable];
    }
}

/* Writes, by usable on the level's last link, the mean of @values over the states with that many.
 * Where those are lost to underflow, it takes the best of them. */
LL_VECTORISED static void
average_columns (const LlLinkChain *self, Worker *worker, const Level *level, const double *values,
                 double *means)
{
  gsize stride = self->shape.stride;
  double below = 0.0;

  memset (worker->sums, 0, stride * sizeof (double));
  memset (worker->totals, 0, stride * sizeof (double));
  for (guint row = 0; row <= level->last_row; row++)
    for (guint block = row / LL_LANES; block <= level->last_column / LL_LANES; block++)
      {
        LlLanes chances = LIFT * ((const LlLanes *) (level->chances + row * stride))[block];

        ((LlLanes *) worker->sums)[block] += chances * ((const LlLanes *) (values + row * stride))[block];
        ((LlLanes *) worker->totals)[block] += chances;
      }
  if (level->first_hop > 0)
    count_earlier (self, worker, &level->earlier);

  means[0] = 0.0;
  for (guint usable = 1; usable < self->length; usable++)
    {
      gboolean among_few = (usable == 1 || below < LIFT * RARE) && usable <= level->last_column;
      double guess = among_few ? level->earlier.open * values[MIN (usable, level->last_row) * stride + usable]
                               : means[usable - 1];
      double doubt = (among_few ? 0.0 : RARE * below) + LIFT * UNDERFLOWING;

      means[usable] = (worker->sums[usable] + doubt * guess) / (worker->totals[usable] + doubt);
      below += worker->totals[usable];
    }
}

static void
sketch_hops (const LlLinkChain *self, const Level *levels, guint n_hops, LlHopMeans *hops)
{
  const LlSegments *segments = self->segments;

  for (guint hop = 0; hop < n_hops; hop++)
    {
      guint link = ll_segments_last_link (segments, levels[hop].segment);
      guint turn = segments->turn[levels[hop].segment];

      hops[hop] = (LlHopMeans){ .slots = self->input.slots[link],
                                .busy = self->mean_busy[link],
                                .load = self->input.loads[segments->of_link[link]] };
      if (hop == 0)
        continue;
      hops[hop - 1].apart = self->output.rivalry != NULL ? self->output.rivalry[turn].apart : 0.0;
      hops[hop - 1].going_on =
          MIN (self->input.turn_shares[LL_N_SIDES * turn + LL_BEFORE] * hops[hop - 1].busy,
               self->input.turn_shares[LL_N_SIDES * turn + LL_AFTER] * hops[hop].busy);
      hops[hop - 1].load_going_on =
          MIN (self->input.loads[segments->turns[turn].segment], MIN (hops[hop - 1].load, hops[hop].load));
    }
}

/* The correction multiplies -log (open), which is the blocking while that is small, and keeps it below 1. */
static Fate
find_stretch_fate (const LlLinkChain *self, Worker *worker, const Level *level)
{
  guint segment = level->segment, n_hops = self->segments->hops[segment] - level->first_hop;
  double blocked = worker->law[0], open = 0.0;

  for (guint usable = 1; usable < self->length; usable++)
    open += worker->law[usable];
  if (n_hops > 1 && blocked > LL_MESH_TINY && open > LL_MESH_TINY)
    {
      LlRouteSketch sketch = { self->mesh->wavelengths, n_hops, worker->hops, worker->parts,
                               worker->law[1] / blocked };
      double log_open = -log1p (blocked / open);

      for (guint hop = 0; hop < level->first_hop; hop++)
        segment = self->segments->rest[segment];
      sketch_hops (self, worker->levels + level->first_hop, n_hops, worker->hops);
      ll_segments_split (self->segments, segment, self->input.loads, worker->parts);
      log_open *= exp (ll_route_correction (&sketch, worker->correction_scratch));
      blocked = -expm1 (log_open);
      open = exp (log_open);
    }
  return (Fate){ blocked, open };
}

static Fate
find_whole_fate (const Level *level)
{
  return (Fate){ level->earlier_fate.blocked + level->earlier_fate.open * level->fate.blocked,
                 level->earlier_fate.open * level->fate.open };
}

/* The correction falls on the states with fewest usable wavelengths. */
LL_VECTORISED static void
start_values (const LlLinkChain *self, const Worker *worker, const Level *level, guint last_row)
{
  double share = self->shares[level->segment];
  double to_block = level->fate.open > LEAST_OPEN ? level->fate.blocked : 0.0;

  for (guint row = 0; row <= last_row; row++)
    {
      double blocked = row > 0 ? 0.0 : 1.0;
      LlLanes *values = (LlLanes *) (level->values + row * self->shape.stride);

      if (row > 0 && to_block > 0.0)
        blocked = to_block < worker->law[row] ? to_block / worker->law[row] : 1.0;
      to_block -= worker->law[row];
      level->stopped[row] = blocked;
      for (guint block = row / LL_LANES; block <= level->last_column / LL_LANES; block++)
        values[block] = (LlLanes){ 0 } + share * (1.0 - blocked);
    }
}

static void
start_tree (LlLinkChain *self, Level *level, guint link)
{
  level->last_row = level->last_column;
  memset (level->chances, 0, self->shape.size * sizeof (double));
  for (guint usable = 0; usable <= level->last_row; usable++)
    level->chances[usable * self->shape.stride + usable] = link_law (self, link)[usable];
}

static LlStretchEnd
stretch_end (const Level *level)
{
  return (LlStretchEnd){ level->last_row, level->chances, level->stopped };
}

static void
start_stretch (const LlLinkChain *self, Worker *worker, Level *level, const LlJunction *junction)
{
  LlStretchEnd end = stretch_end (level - 1);

  ll_conversion_forward (junction, &self->shape, &end, &level[-1].earlier, level->chances, &level->earlier,
                         worker->junction_scratch);
  level->last_row = level->last_column;
  level->first_hop = (guint) (level - worker->levels);
  level->earlier_fate = find_whole_fate (level - 1);
}

static void
extend_stretch (const LlLinkChain *self, Worker *worker, Level *level, const LlJunction *junction)
{
  ll_junction_forward (junction, &self->shape, level[-1].last_row, level[-1].chances, level->chances,
                       worker->junction_scratch);
  level->last_row = MIN (level[-1].last_row, level->last_column);
  level->first_hop = level[-1].first_hop;
  level->earlier_fate = level[-1].earlier_fate;
  level->earlier.open = level[-1].earlier.open;
  if (level->first_hop > 0)
    ll_junction_carry_law (junction, &self->shape, level[-1].earlier.blocked, level->earlier.blocked,
                           worker->junction_scratch);
  else
    memset (level->earlier.blocked, 0, self->length * sizeof (double));
}

static void
enter (LlLinkChain *self, Worker *worker, guint segment)
{
  const LlSegments *segments = self->segments;
  guint n_hops = segments->hops[segment], link = ll_segments_last_link (segments, segment), last_row;
  Level *level = &worker->levels[n_hops - 1];

  level->segment = segment;
  level->next_child = segments->children.first[segment];
  level->last_column = self->most_usable[link];
  if (n_hops == 1)
    start_tree (self, level, link);
  else if (ll_segments_converts (segments, segment))
    start_stretch (self, worker, level, &self->junctions[segments->turn[segment]]);
  else
    extend_stretch (self, worker, level, &self->junctions[segments->turn[segment]]);

  sum_rows (self, level, worker->law);
  last_row = level->last_row;
  level->last_row = find_most (worker->law, last_row);
  if (self->output.laws != NULL)
    memcpy (self->output.laws + segment * self->length, worker->law, self->length * sizeof (double));
  level->fate = self->ends[segment] ? find_stretch_fate (self, worker, level) : (Fate){ 0 };
  if (self->shares[segment] > 0.0)
    {
      self->output.blocked[segment] = find_whole_fate (level).blocked;
      self->output.open[segment] = find_whole_fate (level).open;
    }
  start_values (self, worker, level, last_row);
}

LL_VECTORISED static void
add_values (const LlLinkChain *self, const Level *level, const double *values)
{
  gsize stride = self->shape.stride;

  for (guint row = 0; row <= level->last_row; row++)
    for (guint block = row / LL_LANES; block <= level->last_column / LL_LANES; block++)
      ((LlLanes *) (level->values + row * stride))[block] +=
          ((const LlLanes *) (values + row * stride))[block];
}

static void
leave (LlLinkChain *self, Worker *worker, const Level *level)
{
  guint turn = self->segments->turn[level->segment];

  if (level->segment >= self->segments->n_prefixes)
    return;
  average_columns (self, worker, level, level->values, side_of (self, self->rates, level->segment, LL_AFTER));
  if (turn == LL_NONE)
    return;
  if (ll_segments_converts (self->segments, level->segment))
    {
      LlStretchEnd end = stretch_end (level - 1);

      ll_conversion_backward (&self->junctions[turn], &self->shape, &end, level->last_row, level->values,
                              worker->passed_back, worker->junction_scratch);
    }
  else
    ll_junction_backward (&self->junctions[turn], &self->shape, level[-1].last_row, level->values,
                          worker->passed_back, worker->junction_scratch);
  average_columns (self, worker, level - 1, worker->passed_back,
                   side_of (self, self->rates, level->segment, LL_BEFORE));
  add_values (self, level - 1, worker->passed_back);
}

void
ll_link_chain_walk_tree (guint link, guint worker_index, gpointer data)
{
  LlLinkChain *self = data;
  const LlGroups *children = &self->segments->children;
  Worker *worker = &self->workers[worker_index];
  g_auto (LlFlushing) flushing = ll_flushing_begin ();
  guint depth = 1;

  if (self->segments->of_link[link] >= self->n_walked || g_cancellable_is_cancelled (self->cancellable))
    return;

  enter (self, worker, self->segments->of_link[link]);
  while (depth > 0 && !g_cancellable_is_cancelled (self->cancellable))
    {
      Level *level = &worker->levels[depth - 1];

      if (level->next_child < children->first[level->segment + 1]
          && children->members[level->next_child] < self->n_walked)
        {
          enter (self, worker, children->members[level->next_child++]);
          depth++;
        }
      else
        {
          leave (self, worker, level);
          depth--;
        }
    }
}

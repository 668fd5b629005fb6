/* The segments that start on one link make a tree, which a thread walks depth first. On the way out it finds
 * the chance of each state; on the way back, the load of the routes that are open from each state. */
#include "core/models/mesh/ll-link-chain.h"

#include "core/base/ll-parallel.h"
#include "core/models/mesh/ll-junction.h"
#include "core/models/mesh/ll-route-correction.h"
#include "core/numeric/ll-vector.h"

/* Blocking falls as wavelengths become usable, so leaving out so small a chance of many changes it by no
 * greater a share. The chance of few is what small blocking is made of, and is kept to underflow. */
#define NEGLIGIBLE 1e-14

/* A count of usable wavelengths that is rarer than this has lost digits to that, and takes its neighbour's
 * rate. */
#define RARE 1e-9

/* In overload the rare chance of a usable wavelength is all that a route's calls have. */
#define ALWAYS_KEPT 2

/* Below this, a blocking has too few digits left to say which states are open. */
#define LEAST_OPEN 1e-8

/* A factor on chances, so that their products with a small load do not underflow. */
#define LIFT 1e250
#define UNDERFLOWING 1e-290

/* A segment on the path from the tree's root. */
typedef struct
{
  guint segment, next_child;
  guint last_row, last_column; /* of the states that matter */
  double *chances, *values;    /* matrices */
} Level;

typedef struct
{
  Level *levels;
  double *matrices, *passed_back, *junction_scratch;
  double *law, *sums, *totals; /* by usable */
  double *parts;
  LlHopMeans *hops;
  gpointer correction_scratch;
} Worker;

struct _LlLinkChain
{
  const LlMesh *mesh;
  const LlSegments *segments;
  GCancellable *cancellable;
  guint n_walked; /* segments */
  gsize length;   /* of an array by usable */
  LlChainInput input;
  LlChainOutput output;

  LlJunctionShape shape;
  LlJunction *junctions;
  double *junction_matrices;
  guint *most_usable; /* by link */
  double *mean_busy;  /* by link */
  double *shares;     /* by segment: of the network's load, on the routes that are just it */
  double *rates;      /* by segment, then as a turn's: from the routes that start with it */

  guint n_threads;
  Worker *workers;
};

static double *
side_of (const LlLinkChain *self, double *by_side, guint index, guint side)
{
  return by_side + ((gsize) index * LL_N_SIDES + side) * self->length;
}

static const double *
link_law (const LlLinkChain *self, guint link)
{
  return self->input.laws + link * self->length;
}

static guint
find_most (const double *law, guint most)
{
  for (double tail = law[most]; most > ALWAYS_KEPT && tail < NEGLIGIBLE; tail += law[most])
    most--;
  return most;
}

static void
measure_links (LlLinkChain *self)
{
  guint wavelengths = self->mesh->wavelengths;

  for (guint link = 0; link < self->mesh->n_links; link++)
    {
      const double *law = link_law (self, link);

      self->most_usable[link] = find_most (law, wavelengths);
      self->mean_busy[link] = 0.0;
      for (guint usable = 0; usable < wavelengths; usable++)
        self->mean_busy[link] += (wavelengths - usable) * law[usable];
    }
}

static void
update_junction (guint index, guint worker, gpointer data)
{
  LlLinkChain *self = data;
  const LlTurn *turn = &self->segments->turns[index];
  g_auto (LlFlushing) flushing = ll_flushing_begin ();
  LlJunctionSide before = { link_law (self, turn->from), self->most_usable[turn->from],
                            side_of (self, self->input.shares, index, LL_BEFORE) };
  LlJunctionSide after = { link_law (self, turn->to), self->most_usable[turn->to],
                           side_of (self, self->input.shares, index, LL_AFTER) };

  if (!g_cancellable_is_cancelled (self->cancellable))
    ll_junction_update (&self->junctions[index], &self->shape, &before, &after,
                        self->workers[worker].junction_scratch);
}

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

  means[0] = 0.0;
  for (guint usable = 1; usable < self->length; usable++)
    {
      gboolean among_few = (usable == 1 || below < LIFT * RARE) && usable <= level->last_column;
      double guess = among_few ? values[MIN (usable, level->last_row) * stride + usable] : means[usable - 1];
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
      hops[hop - 1].going_on =
          MIN (self->input.turn_shares[LL_N_SIDES * turn + LL_BEFORE] * hops[hop - 1].busy,
               self->input.turn_shares[LL_N_SIDES * turn + LL_AFTER] * hops[hop].busy);
      hops[hop - 1].load_going_on =
          MIN (self->input.loads[segments->turns[turn].segment], MIN (hops[hop - 1].load, hops[hop].load));
    }
}

/* The correction multiplies -log (open), which is the blocking while that is small, and keeps it below 1. */
static void
find_blocking (LlLinkChain *self, Worker *worker, guint n_hops)
{
  guint segment = worker->levels[n_hops - 1].segment;
  double blocked = worker->law[0], open = 0.0;

  for (guint usable = 1; usable < self->length; usable++)
    open += worker->law[usable];
  if (n_hops > 1 && blocked > LL_MESH_TINY && open > LL_MESH_TINY)
    {
      LlRouteSketch sketch = { self->mesh->wavelengths, n_hops, worker->hops, worker->parts,
                               worker->law[1] / blocked };
      double log_open = -log1p (blocked / open);

      sketch_hops (self, worker->levels, n_hops, worker->hops);
      ll_segments_split (self->segments, segment, self->input.loads, worker->parts);
      log_open *= exp (ll_route_correction (&sketch, worker->correction_scratch));
      blocked = -expm1 (log_open);
      open = exp (log_open);
    }
  self->output.blocked[segment] = blocked;
  self->output.open[segment] = open;
}

/* The correction falls on the states with fewest usable wavelengths. */
LL_VECTORISED static void
start_values (const LlLinkChain *self, const Worker *worker, const Level *level, guint last_row)
{
  double share = self->shares[level->segment];
  double to_block =
      self->output.open[level->segment] > LEAST_OPEN ? self->output.blocked[level->segment] : 0.0;

  for (guint row = 0; row <= last_row; row++)
    {
      double blocked = row > 0 ? 0.0 : 1.0;
      LlLanes *values = (LlLanes *) (level->values + row * self->shape.stride);

      if (row > 0 && to_block > 0.0)
        blocked = to_block < worker->law[row] ? to_block / worker->law[row] : 1.0;
      to_block -= worker->law[row];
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
  else
    {
      ll_junction_forward (&self->junctions[segments->turn[segment]], &self->shape, level[-1].last_row,
                           level[-1].chances, level->chances, worker->junction_scratch);
      level->last_row = MIN (level[-1].last_row, level->last_column);
    }

  sum_rows (self, level, worker->law);
  last_row = level->last_row;
  level->last_row = find_most (worker->law, last_row);
  if (self->output.laws != NULL)
    memcpy (self->output.laws + segment * self->length, worker->law, self->length * sizeof (double));
  if (self->shares[segment] > 0.0)
    find_blocking (self, worker, n_hops);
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
  ll_junction_backward (&self->junctions[turn], &self->shape, level[-1].last_row, level->values,
                        worker->passed_back, worker->junction_scratch);
  average_columns (self, worker, level - 1, worker->passed_back,
                   side_of (self, self->rates, level->segment, LL_BEFORE));
  add_values (self, level - 1, worker->passed_back);
}

static void
walk_tree (guint link, guint worker_index, gpointer data)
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

LL_VECTORISED static void
sum_rates (const LlLinkChain *self, const LlGroups *groups, guint group, guint side, double *sum)
{
  memset (sum, 0, self->length * sizeof (double));
  for (guint i = groups->first[group];
       i < groups->first[group + 1] && groups->members[i] < self->segments->n_prefixes; i++)
    ll_add_scaled (sum, 1.0, side_of (self, self->rates, groups->members[i], side), self->length);
}

const LlChainOutput *
ll_link_chain_update (LlLinkChain *self)
{
  const LlSegments *segments = self->segments;

  measure_links (self);
  ll_parallel_for (self->n_threads, segments->n_turns, update_junction, self);
  ll_parallel_for (self->n_threads, self->mesh->n_links, walk_tree, self);
  for (guint link = 0; link < self->mesh->n_links && !g_cancellable_is_cancelled (self->cancellable); link++)
    sum_rates (self, &segments->by_last_link, link, LL_AFTER, self->output.link_rates + link * self->length);
  for (guint turn = 0; turn < segments->n_turns && !g_cancellable_is_cancelled (self->cancellable); turn++)
    for (guint side = 0; side < LL_N_SIDES; side++)
      sum_rates (self, &segments->by_turn, turn, side, side_of (self, self->output.turn_rates, turn, side));
  return &self->output;
}

const LlChainInput *
ll_link_chain_get_input (LlLinkChain *self)
{
  return &self->input;
}

static gsize
count_worker_matrices (const LlMesh *mesh)
{
  return 2 * (gsize) mesh->routing->max_hops + 2 + LL_JUNCTION_SCRATCH_MATRICES;
}

static void
init_worker (const LlLinkChain *self, Worker *worker)
{
  guint max_hops = self->mesh->routing->max_hops;
  gsize size = self->shape.size;

  worker->matrices = ll_junction_new_matrices (&self->shape, count_worker_matrices (self->mesh));
  worker->levels = g_new0 (Level, max_hops);
  for (guint hop = 0; hop < max_hops; hop++)
    {
      worker->levels[hop].chances = worker->matrices + 2 * size * hop;
      worker->levels[hop].values = worker->levels[hop].chances + size;
    }
  worker->passed_back = worker->matrices + 2 * size * max_hops;
  worker->law = worker->passed_back + size;
  worker->sums = worker->law + self->shape.stride;
  worker->totals = worker->sums + self->shape.stride;
  worker->junction_scratch = worker->law + size;
  worker->parts = g_new (double, ll_part_index (0, max_hops));
  worker->hops = g_new (LlHopMeans, max_hops);
  worker->correction_scratch = g_malloc (ll_route_correction_scratch_bytes (max_hops));
}

static double
count_bytes (const LlLinkChain *self, gboolean segment_laws)
{
  const LlSegments *segments = self->segments;
  double n_matrices = (double) segments->n_turns * LL_JUNCTION_MATRICES
                      + (double) self->n_threads * (double) count_worker_matrices (self->mesh);
  double n_arrays = 2.0 * self->mesh->n_links + 2.0 * LL_N_SIDES * segments->n_turns
                    + (double) LL_N_SIDES * segments->n_prefixes + (segment_laws ? segments->count : 0);

  return (n_matrices * (double) ll_junction_matrix_size (self->mesh->wavelengths)
          + n_arrays * (double) self->length + 4.0 * segments->count)
         * sizeof (double);
}

static void
allocate (LlLinkChain *self, gboolean segment_laws)
{
  const LlSegments *segments = self->segments;
  gsize by_link = self->mesh->n_links * self->length, n_sides = (gsize) LL_N_SIDES * segments->n_turns;

  self->input = (LlChainInput){
    .slots = self->input.slots,
    .laws = g_new0 (double, by_link),
    .shares = g_new0 (double, n_sides * self->length),
    .turn_shares = g_new0 (double, n_sides),
    .loads = g_new0 (double, segments->count),
  };
  self->output = (LlChainOutput){
    .link_rates = g_new0 (double, by_link),
    .turn_rates = g_new0 (double, n_sides * self->length),
    .blocked = g_new0 (double, segments->count),
    .open = g_new0 (double, segments->count),
    .laws = segment_laws ? g_new0 (double, segments->count * self->length) : NULL,
  };
  self->most_usable = g_new (guint, self->mesh->n_links);
  self->mean_busy = g_new (double, self->mesh->n_links);
  self->shares = g_new0 (double, segments->count);
  self->rates = g_new0 (double, LL_N_SIDES * self->length * segments->n_prefixes);

  ll_junction_shape_init (&self->shape, self->mesh->wavelengths);
  /* Not zeroed: that can take seconds, and could not be cancelled. */
  self->junction_matrices =
      g_aligned_alloc (MAX (segments->n_turns, 1), LL_JUNCTION_MATRICES * self->shape.size * sizeof (double),
                       sizeof (LlLanes));
  self->junctions = g_new0 (LlJunction, segments->n_turns);
  for (guint turn = 0; turn < segments->n_turns; turn++)
    self->junctions[turn].matrices = self->junction_matrices + LL_JUNCTION_MATRICES * self->shape.size * turn;
  self->workers = g_new (Worker, self->n_threads);
  for (guint worker = 0; worker < self->n_threads; worker++)
    init_worker (self, &self->workers[worker]);
}

LlLinkChain *
ll_link_chain_new (const LlMesh *mesh, const LlSegments *segments, const guint *slots, gboolean segment_laws,
                   double other_bytes, const LlContext *context, GError **error)
{
  g_autofree LlLinkChain *self = g_new0 (LlLinkChain, 1);

  self->mesh = mesh;
  self->segments = segments;
  self->input.slots = slots;
  self->cancellable = context->cancellable;
  self->n_walked = segment_laws ? segments->count : segments->n_prefixes;
  self->length = mesh->wavelengths + 1;
  self->n_threads = ll_mesh_count_threads (context, self->n_walked * pow (mesh->wavelengths + 8.0, 3));
  if (!ll_check_memory (count_bytes (self, segment_laws) + other_bytes, error))
    return NULL;

  allocate (self, segment_laws);
  for (guint route = 0; route < mesh->routing->n_routes; route++)
    self->shares[segments->of_route[route]] += mesh->route_shares[route];
  self->output.blocked[0] = 1.0;
  return g_steal_pointer (&self);
}

void
ll_link_chain_free (LlLinkChain *self)
{
  if (self == NULL)
    return;
  for (Worker *worker = self->workers; worker < self->workers + self->n_threads; worker++)
    {
      g_aligned_free (worker->matrices);
      g_free (worker->levels);
      g_free (worker->parts);
      g_free (worker->hops);
      g_free (worker->correction_scratch);
    }
  g_free (self->workers);
  g_free (self->junctions);
  g_aligned_free (self->junction_matrices);
  ll_junction_shape_clear (&self->shape);
  g_free (self->rates);
  g_free (self->shares);
  g_free (self->mean_busy);
  g_free (self->most_usable);
  g_free (self->input.laws);
  g_free (self->input.shares);
  g_free (self->input.turn_shares);
  g_free (self->input.loads);
  g_free (self->output.link_rates);
  g_free (self->output.turn_rates);
  g_free (self->output.blocked);
  g_free (self->output.open);
  g_free (self->output.laws);
  g_free (self);
}

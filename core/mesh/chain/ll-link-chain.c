/* The chain's room, and the order of an update's steps. */
#include "core/base/ll-parallel.h"
#include "core/mesh/chain/ll-link-chain-private.h"
#include "core/numeric/ll-vector.h"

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

LL_VECTORISED static void
sum_rates (const LlLinkChain *self, const LlGroups *groups, guint group, guint side, double *sum)
{
  memset (sum, 0, self->length * sizeof (double));
  for (guint i = groups->first[group];
       i < groups->first[group + 1] && groups->members[i] < self->segments->n_prefixes; i++)
    ll_add_scaled (sum, 1.0, side_of (self, self->rates, groups->members[i], side), self->length);
}

/* Two-way calls load a turn in whichever sense their routes are read. */
static void
add_mirror_rates (const LlLinkChain *self, guint turn, guint mirror)
{
  for (guint side = 0; side < LL_N_SIDES; side++)
    {
      double *own = side_of (self, self->output.turn_rates, turn, side);
      double *other = side_of (self, self->output.turn_rates, mirror, LL_N_SIDES - 1 - side);

      for (guint usable = 0; usable < self->length; usable++)
        own[usable] = other[usable] += own[usable];
    }
}

const LlChainOutput *
ll_link_chain_update (LlLinkChain *self)
{
  const LlSegments *segments = self->segments;

  measure_links (self);
  if (self->rivals != NULL)
    self->output.rivalry = ll_turn_rivals_update (self->rivals, self->input.loads, self->cancellable);
  ll_parallel_for (self->n_threads, segments->n_turns, update_junction, self);
  ll_parallel_for (self->n_threads, self->mesh->n_links, ll_link_chain_walk_tree, self);
  for (guint link = 0; link < self->mesh->n_links && !g_cancellable_is_cancelled (self->cancellable); link++)
    sum_rates (self, &segments->by_last_link, link, LL_AFTER, self->output.link_rates + link * self->length);
  for (guint turn = 0; turn < segments->n_turns && !g_cancellable_is_cancelled (self->cancellable); turn++)
    for (guint side = 0; side < LL_N_SIDES; side++)
      sum_rates (self, &segments->by_turn, turn, side, side_of (self, self->output.turn_rates, turn, side));
  for (guint turn = 0; turn < segments->n_turns; turn++)
    if (segments->turns[turn].mirror < turn)
      add_mirror_rates (self, turn, segments->turns[turn].mirror);
  return &self->output;
}

const LlChainInput *
ll_link_chain_get_input (LlLinkChain *self)
{
  return &self->input;
}

/* The last are for two rows on each level. A matrix has at least LL_JUNCTION_BLOCK rows. */
static gsize
count_worker_matrices (const LlMesh *mesh)
{
  gsize max_hops = mesh->routing->max_hops;

  return 2 * max_hops + 2 + LL_JUNCTION_SCRATCH_MATRICES
         + 2 * max_hops / MAX (mesh->wavelengths, LL_JUNCTION_BLOCK) + 1;
}

static void
init_worker (const LlLinkChain *self, Worker *worker)
{
  guint max_hops = self->mesh->routing->max_hops;
  gsize size = self->shape.size;
  double *rows;

  worker->matrices = ll_junction_new_matrices (&self->shape, count_worker_matrices (self->mesh));
  worker->levels = g_new0 (Level, max_hops);
  rows = worker->matrices + size * (2 * max_hops + 2 + LL_JUNCTION_SCRATCH_MATRICES);
  for (guint hop = 0; hop < max_hops; hop++)
    {
      worker->levels[hop].stopped = rows + 2 * self->shape.stride * hop;
      worker->levels[hop].earlier =
          (LlEarlierStretches){ 1.0, worker->levels[hop].stopped + self->shape.stride };
      worker->levels[hop].earlier_fate = (Fate){ 0.0, 1.0 };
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
  self->ends = g_new0 (guint8, segments->count);
  self->rates = g_new0 (double, LL_N_SIDES * self->length * segments->n_prefixes);

  ll_junction_shape_init (&self->shape, self->mesh->wavelengths);
  /* Not zeroed: that can take seconds, and could not be cancelled. */
  self->junction_matrices =
      g_aligned_alloc (MAX (segments->n_turns, 1), LL_JUNCTION_MATRICES * self->shape.size * sizeof (double),
                       LL_JUNCTION_BLOCK * sizeof (double));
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
  for (guint segment = 1; segment < segments->count; segment++)
    {
      self->ends[segment] |= self->shares[segment] > 0.0;
      self->ends[ll_segments_parent (segments, segment)] |=
          segment < self->n_walked && ll_segments_converts (segments, segment);
    }
  if (segments->mirror != NULL)
    self->rivals = ll_turn_rivals_new (segments, slots, mesh->n_links, mesh->wavelengths);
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
  g_free (self->ends);
  ll_turn_rivals_free (self->rivals);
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

#include "core/plan/forecast/ll-sketch-private.h"

#define MOST_ROUNDS 12
#define SETTLED 0.02    /* the change in blocking from one round to the next */
#define NEGLIGIBLE 0.01 /* of the target: a share of calls that is not followed to another path */
#define REORDERINGS 3
#define NEAR_SHARE 0.15 /* of the circuits, that may fail to fit for their order alone */
#define NEARLY_FULL 0.999

static double
room_in (const LlPool *pool, double ease)
{
  return floor (pool->wavelengths * ease) - pool->held;
}

/* Holds as many of @wanted as fit, and returns those. */
static double
hold_path (LlSketch *sketch, const guint *arcs, guint n_hops, double wanted, double ease)
{
  for (guint hop = 0; hop < n_hops; hop++)
    wanted = fmin (wanted, room_in (ll_sketch_pool (sketch, arcs[hop]), ease));
  for (guint hop = 0; hop < n_hops; hop++)
    ll_sketch_pool (sketch, arcs[hop])->held += wanted;
  return n_hops > 0 ? wanted : 0;
}

/* Takes @wanted round the full links, and returns those that find no way. It blames the links that fence in
 * their source. */
static double
detour (LlSketch *sketch, const LlPair *pair, double wanted, double ease)
{
  LlGraph *graph = sketch->graph;
  g_autofree guint *last_arc = g_new (guint, graph->n_nodes), *path = g_new (guint, graph->n_nodes);

  for (guint n_hops = 1; wanted > 0 && n_hops > 0; wanted -= hold_path (sketch, path, n_hops, wanted, ease))
    {
      for (guint arc = 0; arc < graph->n_arcs; arc++)
        graph->arcs[arc].closed =
            sketch->circuits->graph->arcs[arc].closed || room_in (ll_sketch_pool (sketch, arc), ease) < 1;
      ll_graph_find_paths (graph, pair->source, last_arc);
      n_hops = 0;
      for (guint node = pair->target; node != pair->source && last_arc[node] != LL_NONE;
           node = graph->arcs[last_arc[node]].from)
        path[n_hops++] = last_arc[node];
    }
  for (guint arc = 0; wanted > 0 && arc < graph->n_arcs; arc++)
    {
      guint from = graph->arcs[arc].from, to = graph->arcs[arc].to;

      if ((from == pair->source || last_arc[from] != LL_NONE) && to != pair->source && last_arc[to] == LL_NONE
          && !sketch->circuits->graph->arcs[arc].closed)
        ll_sketch_pool (sketch, arc)->blame += wanted;
    }
  return wanted;
}

/* Each route in @order takes what it can of its shortest path, and then each takes its detours. @left gets
 * what remains of each. */
static double
place_in_order (LlSketch *sketch, const guint *order, double ease, double *left)
{
  const LlRouting *routing = sketch->circuits;
  double unplaced = 0;

  for (guint arc = 0; arc < sketch->graph->n_arcs; arc++)
    sketch->pools[arc].held = 0;

  for (guint i = 0; i < routing->n_routes; i++)
    {
      const LlRoute *route = &routing->routes[order[i]];

      left[i] = route->weight
                - hold_path (sketch, routing->hops + route->first_hop, route->n_hops, route->weight, ease);
    }
  for (guint i = 0; i < routing->n_routes; i++)
    {
      const LlRoute *route = &routing->routes[order[i]];
      double movable = fmin (left[i], route->weight - route->pinned_weight);

      if (movable > 0)
        left[i] += detour (sketch, &routing->pairs[route->pair], movable, ease) - movable;
      for (guint hop = 0; left[i] > 0 && hop < route->n_hops; hop++)
        {
          LlPool *pool = ll_sketch_pool (sketch, routing->hops[route->first_hop + hop]);

          pool->blame += room_in (pool, ease) < 1 ? left[i] : 0;
        }
      unplaced += left[i];
    }
  return unplaced;
}

/* Those that did not fit go first in the next attempt, so that others must make way. */
double
ll_sketch_place_circuits (LlSketch *sketch, double ease)
{
  guint n_routes = sketch->circuits->n_routes;
  g_autofree guint *order = g_memdup2 (sketch->circuit_order, n_routes * sizeof (guint));
  g_autofree guint *next = g_new (guint, n_routes);
  g_autofree double *left = g_new (double, n_routes);
  double unplaced = place_in_order (sketch, order, ease, left);
  gboolean is_near = unplaced <= NEAR_SHARE * sketch->circuits->total_weight;

  for (guint attempt = 0; is_near && unplaced > 0 && attempt < REORDERINGS; attempt++)
    {
      guint count = 0;

      for (guint fitted = 0; fitted < 2; fitted++)
        for (guint i = 0; i < n_routes; i++)
          if ((left[i] == 0) == fitted)
            next[count++] = order[i];
      memcpy (order, next, n_routes * sizeof (guint));
      unplaced = fmin (unplaced, place_in_order (sketch, order, ease, left));
    }
  return unplaced;
}

/* 1/B is the sum over k of c(c-1)...(c-k+1) / load^k, which serves a number of @channels that is not whole.
 */
static double
erlang_b (double load, double channels)
{
  double sum = 1, term = 1;

  if (load <= 0)
    return channels >= 1 ? 0 : 1;
  for (guint k = 0; k < channels && term > 1e-6 * sum && sum < 1e18; k++)
    sum += term *= (channels - k) / load;
  return 1 / sum;
}

static LlAlternate
path_of (const LlSketch *sketch, guint route, guint rank)
{
  const LlRoute *best = &sketch->calls->routes[route];

  if (rank == 0)
    return (LlAlternate){ sketch->calls->hops + best->first_hop, best->n_hops };
  return sketch->alternates != NULL && rank <= sketch->alternates->depth
             ? *ll_alternates_get (sketch->alternates, route, rank - 1)
             : (LlAlternate){ 0 };
}

/* Offers @erlangs to the first @n_paths of @route, and returns those that are lost. A route's paths share
 * links, so each link's `suspect` is the chance that it is full, given that the paths before were blocked. */
static double
offer_route (LlSketch *sketch, guint route, guint n_paths, double erlangs, gboolean with_blame)
{
  double least = NEGLIGIBLE * sketch->target * erlangs;
  guint rank = 0;

  for (LlAlternate path;
       rank < n_paths && erlangs > least && (path = path_of (sketch, route, rank)).n_hops > 0; rank++)
    {
      double open = 1, sum = 0;

      for (guint hop = 0; hop < path.n_hops; hop++)
        {
          open *= 1 - ll_sketch_pool (sketch, path.arcs[hop])->suspect;
          sum += ll_sketch_pool (sketch, path.arcs[hop])->suspect;
        }

      /* Where a path was blocked, one of its links was full and seldom two, so those chances add up. */
      double blocked = rank == 0 ? 1 - open : MIN (sum, 1), scale = 1 / MAX (blocked, G_MINFLOAT);

      for (guint hop = 0; hop < path.n_hops; hop++)
        {
          LlPool *pool = ll_sketch_pool (sketch, path.arcs[hop]);

          pool->next_offered += erlangs * (1 - blocked);
          pool->suspect = MIN (pool->suspect * scale, 1);
        }
      erlangs *= blocked;
    }
  while (rank-- > 0)
    {
      LlAlternate path = path_of (sketch, route, rank);

      for (guint hop = 0; hop < path.n_hops; hop++)
        {
          LlPool *pool = ll_sketch_pool (sketch, path.arcs[hop]);

          pool->blame += with_blame ? erlangs * pool->suspect : 0;
          pool->suspect = pool->full;
        }
    }
  return erlangs;
}

static double
offer_routes (LlSketch *sketch, gboolean with_blame)
{
  const LlRouting *routing = sketch->calls;
  double lost = 0;

  for (guint r = 0; r < routing->n_routes; r++)
    {
      double erlangs = sketch->load * sketch->shares[r];
      double pinned = erlangs * (routing->routes[r].pinned_weight / routing->routes[r].weight);

      lost += pinned > 0 ? offer_route (sketch, r, 1, pinned, with_blame) : 0;
      lost += erlangs > pinned ? offer_route (sketch, r, G_MAXUINT, erlangs - pinned, with_blame) : 0;
    }
  return lost / sketch->load;
}

double
ll_sketch_offer_calls (LlSketch *sketch, double ease)
{
  LlPool *end = sketch->pools + sketch->graph->n_arcs;
  double blocking = -1;
  gboolean settled = FALSE;

  for (LlPool *pool = sketch->pools; pool < end; pool++)
    {
      pool->channels =
          fmax (pool->wavelengths - pool->held, 0) * sketch->timeslots * sketch->efficiency * ease;
      pool->full = pool->suspect = pool->next_offered = 0;
    }
  for (guint round = 0; !settled; round++)
    {
      double before = blocking;

      /* The blame of the first rounds adds to that of the later, which differs little. */
      blocking = offer_routes (sketch, round > 0);
      settled = round == MOST_ROUNDS
                || (round > 1
                    && (fabs (blocking - before) <= SETTLED * blocking
                        || fmin (blocking, before) > LL_SKETCH_FAR_ABOVE * sketch->target));
      for (LlPool *pool = sketch->pools; !settled && pool < end; pool++)
        {
          double offered = pool->next_offered / (1 - pool->full);

          pool->offered = round > 1 ? (pool->offered + offered) / 2 : offered;
          pool->full = pool->suspect = fmin (erlang_b (pool->offered, pool->channels), NEARLY_FULL);
          pool->next_offered = 0;
        }
    }
  return blocking;
}

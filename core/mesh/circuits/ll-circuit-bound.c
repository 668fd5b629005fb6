#include "core/mesh/circuits/ll-circuit-bound.h"

#include "core/mesh/ll-mesh.h"
#include "core/numeric/ll-random.h"
#include "core/study/ll-path-search.h"

#define MOST_ROUNDS 400
#define MOST_ARCS_FOLLOWED 6e6 /* over all rounds: some tenths of a second */
#define ROUNDS_BETWEEN_TRIALS 4

/* Prices are tried in whole steps, so that their sums are exact and the bound is a proof. */
#define PRICE_STEPS 65536

/* A round raises a price by this over the root of the round's number, times the share of the link it fills.
 */
#define FIRST_RISE 2.0
#define LEAST_PRICE 1e-30

typedef struct
{
  const LlCircuitProblem *problem;
  GCancellable *cancellable;
  LlGraph graph; /* the problem's, with prices for lengths */
  LlPathSearch *search;
  double *prices, *loads; /* by pool; the loads are summed over the rounds */

  guint bound;
  GPtrArray *routes;
  LlRandom random;
} Pricing;

/* The route's arcs one at a time, backwards, from the latest search or the pin. */
static guint
arc_from_end (const Pricing *pricing, const LlBundle *bundle, guint n_before, guint previous)
{
  if (bundle->pinned)
    return n_before < bundle->own.n_hops ? bundle->own.arcs[bundle->own.n_hops - 1 - n_before] : LL_NONE;
  return ll_path_search_get_last_arc (pricing->search,
                                      n_before == 0 ? bundle->target : pricing->graph.arcs[previous].from);
}

static void
set_lengths (Pricing *pricing, const double *prices)
{
  for (guint arc = 0; arc < pricing->graph.n_arcs; arc++)
    if (!pricing->graph.arcs[arc].closed)
      pricing->graph.arcs[arc].millimetres = prices[pricing->problem->pool_of_arc[arc]];
}

static void
release_route (gpointer route)
{
  if (route != NULL)
    g_array_unref (route);
}

/* Each circuit of @bundle ends with the route of one round, the later ones being likelier. */
static void
sample_route (Pricing *pricing, const LlBundle *bundle, guint round)
{
  g_autoptr (GArray) route = NULL;

  for (guint circuit = bundle->first; circuit < bundle->first + bundle->count; circuit++)
    {
      if (ll_random_below (&pricing->random, round + 1) >= 2)
        continue;
      if (route == NULL)
        {
          route = g_array_new (FALSE, FALSE, sizeof (guint));
          for (guint arc = LL_NONE; (arc = arc_from_end (pricing, bundle, route->len, arc)) != LL_NONE;)
            g_array_prepend_val (route, arc);
        }
      release_route (pricing->routes->pdata[circuit]);
      pricing->routes->pdata[circuit] = g_array_ref (route);
    }
}

/* Sends every circuit by its cheapest route, and returns what they pay. In a @round, which counts from 1,
 * they load the links and raise their prices as they go. */
static double
send_circuits (Pricing *pricing, const double *prices, guint round)
{
  double rise = round > 0 ? FIRST_RISE / sqrt (round) : 0;
  const LlCircuitProblem *problem = pricing->problem;
  guint source = LL_NONE;
  double paid = 0;

  for (guint i = 0; i < problem->n_bundles; i++)
    {
      const LlBundle *bundle = &problem->bundles[problem->by_source[i]];

      if (bundle->source != source)
        {
          if (g_cancellable_is_cancelled (pricing->cancellable))
            break;
          set_lengths (pricing, prices);
          ll_path_search_run (pricing->search, source = bundle->source, NULL);
        }
      if (round > 0)
        sample_route (pricing, bundle, round);
      for (guint n = 0, arc = LL_NONE; (arc = arc_from_end (pricing, bundle, n, arc)) != LL_NONE; n++)
        {
          guint pool = problem->pool_of_arc[arc];
          double share = (double) bundle->count / ll_pool_capacity (&problem->pools[pool], pricing->bound);

          paid += bundle->count * prices[pool];
          pricing->prices[pool] *= 1 + rise * MIN (share, 1);
          pricing->loads[pool] += rise > 0 ? bundle->count : 0;
        }
    }
  return paid;
}

static double
price_capacity (const LlCircuitProblem *problem, const double *prices, guint wavelengths)
{
  double total = 0;

  for (guint pool = 0; pool < problem->n_pools; pool++)
    total += prices[pool] * ll_pool_capacity (&problem->pools[pool], wavelengths);
  return total;
}

/* Tries the present prices in @steps. With one step, they pick out a cut. */
static void
try_prices (Pricing *pricing, guint steps)
{
  const LlCircuitProblem *problem = pricing->problem;
  g_autofree double *whole = g_new (double, problem->n_pools);

  for (guint pool = 0; pool < problem->n_pools; pool++)
    whole[pool] = floor (pricing->prices[pool] * steps + 0.75);

  double paid = send_circuits (pricing, whole, 0);

  while (pricing->bound <= LL_MESH_MAX_WAVELENGTHS && price_capacity (problem, whole, pricing->bound) < paid)
    pricing->bound++;
}

static void
scale_prices (Pricing *pricing)
{
  double highest = 0;

  for (guint pool = 0; pool < pricing->problem->n_pools; pool++)
    highest = MAX (highest, pricing->prices[pool]);
  for (guint pool = 0; pool < pricing->problem->n_pools; pool++)
    pricing->prices[pool] = MAX (pricing->prices[pool] / highest, LEAST_PRICE);
}

/* Whether the mean of the rounds is a flow that fits within the bound, which then cannot rise. */
static gboolean
is_tight (const Pricing *pricing, guint n_rounds)
{
  for (guint pool = 0; pool < pricing->problem->n_pools; pool++)
    if (pricing->loads[pool]
        > (double) n_rounds * ll_pool_capacity (&pricing->problem->pools[pool], pricing->bound))
      return FALSE;
  return TRUE;
}

LlCircuitBound
ll_circuit_bound_find (const LlCircuitProblem *problem, guint of_interest, GCancellable *cancellable)
{
  const LlGraph *graph = problem->graph;
  g_autofree LlArc *arcs = g_memdup2 (graph->arcs, graph->n_arcs * sizeof (LlArc));
  g_autofree double *pool_prices = g_new (double, problem->n_pools),
                    *loads = g_new0 (double, problem->n_pools);
  Pricing pricing = { problem, cancellable, *graph, .prices = pool_prices, .loads = loads, .bound = 1 };
  double arcs_in_a_round = (double) MIN (problem->n_bundles, graph->n_nodes) * graph->n_arcs;
  guint n_rounds = (guint) CLAMP (MOST_ARCS_FOLLOWED / arcs_in_a_round, 1, MOST_ROUNDS);

  pricing.routes = g_ptr_array_new_with_free_func (release_route);
  g_ptr_array_set_size (pricing.routes, (int) problem->n_circuits);
  ll_random_init (&pricing.random, 1, 0);
  pricing.graph.arcs = arcs;
  pricing.graph.by_length = TRUE;

  g_autoptr (LlPathSearch) search = pricing.search = ll_path_search_new (&pricing.graph);

  for (guint pool = 0; pool < problem->n_pools; pool++)
    pool_prices[pool] = 1;
  try_prices (&pricing, 1);
  for (guint round = 1; round <= n_rounds && pricing.bound <= of_interest; round++)
    {
      send_circuits (&pricing, pool_prices, round);
      scale_prices (&pricing);
      if (round % ROUNDS_BETWEEN_TRIALS != 1)
        continue;
      try_prices (&pricing, PRICE_STEPS);
      try_prices (&pricing, 1);
      if (is_tight (&pricing, round))
        break;
    }

  double *prices = g_new (double, graph->n_arcs);

  for (guint arc = 0; arc < graph->n_arcs; arc++)
    prices[arc] = arcs[arc].closed ? 0 : pool_prices[problem->pool_of_arc[arc]];
  return (LlCircuitBound){ pricing.bound, prices, pricing.routes };
}

void
ll_circuit_bound_clear (LlCircuitBound *bound)
{
  g_free (bound->prices);
  g_clear_pointer (&bound->routes, g_ptr_array_unref);
}

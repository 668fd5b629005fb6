#include "core/study/ll-alternates.h"

#include "core/base/ll-limits.h"
#include "core/base/ll-parallel.h"
#include "core/study/ll-path-ranker.h"

#include <stdatomic.h>

/* About what it costs to wake a thread. */
#define HOPS_FOR_A_THREAD 10000

typedef struct
{
  LlAlternates *alternates;
  GCancellable *cancellable;
  const LlGraph *reversed;
  LlPathRanker **rankers; /* by worker, made when needed */

  /* The routes that may have alternates, as a list for each target. */
  guint *first_route, *next_route;

  atomic_uint_fast64_t n_hops; /* so far, with those of the first paths */

  LlPathWatch watch;
  GThread *caller;
  atomic_uint n_begun; /* targets */
} Search;

static gboolean
must_stop (Search *search)
{
  return atomic_load (&search->n_hops) > LL_MAX_ROUTE_HOPS
         || g_cancellable_is_cancelled (search->cancellable);
}

static void
rank_route (Search *search, LlPathRanker *ranker, guint index, GArray *block)
{
  LlAlternates *alternates = search->alternates;
  const LlRoute *route = &alternates->routing->routes[index];
  guint before = block->len, n_hops;

  ll_path_ranker_start (ranker, alternates->routing->hops + route->first_hop, route->n_hops);
  for (guint rank = 0; rank < alternates->depth; rank++)
    {
      const guint *arcs = ll_path_ranker_next (ranker, &n_hops, search->cancellable);

      if (arcs == NULL)
        break;
      alternates->paths[(gsize) index * alternates->depth + rank].n_hops = n_hops;
      g_array_append_vals (block, arcs, n_hops);
    }
  atomic_fetch_add (&search->n_hops, block->len - before);
}

static void
rank_target (guint target, guint worker, gpointer data)
{
  Search *search = data;
  LlAlternates *alternates = search->alternates;
  g_autoptr (GArray) block = g_array_new (FALSE, FALSE, sizeof (guint));
  double share = (double) atomic_fetch_add (&search->n_begun, 1) / alternates->routing->graph->n_nodes;

  if (search->watch.tell != NULL && g_thread_self () == search->caller)
    search->watch.tell (share, search->watch.data);
  for (guint r = search->first_route[target]; r != LL_NONE; r = search->next_route[r])
    {
      if (must_stop (search))
        return;
      if (search->rankers[worker] == NULL)
        search->rankers[worker] = ll_path_ranker_new (alternates->routing->graph, search->reversed);
      rank_route (search, search->rankers[worker], r, block);
    }
  if (block->len == 0)
    return;

  const guint *arcs = alternates->blocks->pdata[target] =
      g_memdup2 (block->data, block->len * sizeof (guint));

  for (guint r = search->first_route[target]; r != LL_NONE; r = search->next_route[r])
    for (guint rank = 0; rank < alternates->depth; rank++)
      {
        LlAlternate *path = &alternates->paths[(gsize) r * alternates->depth + rank];

        path->arcs = arcs;
        arcs += path->n_hops;
      }
}

/* Returns the hops of all the routes. */
static guint64
list_by_target (const LlRouting *routing, guint *first_route, guint *next_route)
{
  guint64 n_hops = 0;

  for (guint node = 0; node < routing->graph->n_nodes; node++)
    first_route[node] = LL_NONE;
  for (guint r = 0; r < routing->n_routes; r++)
    {
      const LlRoute *route = &routing->routes[r];
      guint target = routing->pairs[route->pair].target;

      n_hops += route->n_hops;
      if (route->n_hops == 0 || route->pinned_weight >= route->weight)
        continue;
      next_route[r] = first_route[target];
      first_route[target] = r;
    }
  return n_hops;
}

LlAlternates *
ll_alternates_new (const LlRouting *routing, guint depth, guint n_threads, LlPathWatch watch,
                   GCancellable *cancellable, GError **error)
{
  g_autofree guint *first_route = g_new (guint, routing->graph->n_nodes);
  g_autofree guint *next_route = g_new (guint, routing->n_routes);
  guint64 first_hops = list_by_target (routing, first_route, next_route);
  double likely_hops = MIN (2.0 * (double) first_hops * depth, LL_MAX_ROUTE_HOPS);

  if (!ll_check_memory (
          (double) routing->n_routes * depth * sizeof (LlAlternate) + likely_hops * sizeof (guint), error))
    return NULL;
  n_threads = (guint) CLAMP (likely_hops / HOPS_FOR_A_THREAD, 1, MAX (n_threads, 1));

  g_autoptr (LlAlternates) alternates = g_new (LlAlternates, 1);
  g_autoptr (LlGraph) reversed = ll_graph_new_reversed (routing->graph);
  g_autofree LlPathRanker **rankers = g_new0 (LlPathRanker *, n_threads);
  Search search = { alternates, cancellable, reversed, rankers,         first_route,
                    next_route, first_hops,  watch,    g_thread_self () };

  *alternates = (LlAlternates){ routing, depth, g_new0 (LlAlternate, (gsize) routing->n_routes * depth),
                                g_ptr_array_new_with_free_func (g_free) };
  g_ptr_array_set_size (alternates->blocks, (int) routing->graph->n_nodes);
  ll_parallel_for (n_threads, routing->graph->n_nodes, rank_target, &search);
  for (guint worker = 0; worker < n_threads; worker++)
    g_clear_pointer (&rankers[worker], ll_path_ranker_free);

  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  if (atomic_load (&search.n_hops) > LL_MAX_ROUTE_HOPS)
    {
      ll_fail (error, LL_ERROR_TOO_LARGE,
               _ ("With %u paths for each demand, the routes have more than the limit of %d hops in all. Use "
                  "fewer paths, or list fewer demands."),
               depth + 1, LL_MAX_ROUTE_HOPS);
      return NULL;
    }
  return g_steal_pointer (&alternates);
}

void
ll_alternates_free (LlAlternates *alternates)
{
  g_ptr_array_unref (alternates->blocks);
  g_free (alternates->paths);
  g_free (alternates);
}

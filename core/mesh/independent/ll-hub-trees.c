#include "core/mesh/independent/ll-hub-trees.h"

/* Any ranking of the hubs gives the same results, so a sample of the routes is enough to choose one. */
#define SAMPLED_HOPS 500000

static guint
hop_start (const LlRouting *routing, const LlRoute *route, guint hop)
{
  return routing->graph->arcs[routing->hops[route->first_hop + hop]].from;
}

/* Lists the visits of sampled routes to nodes, as two arrays of guint. */
static void
sample_visits (const LlRouting *routing, GArray *routes, GArray *nodes)
{
  double n_hops = 0.0;

  for (guint r = 0; r < routing->n_routes; r++)
    n_hops += routing->routes[r].n_hops;
  for (guint r = 0; r < routing->n_routes; r++)
    {
      /* Multiples of the golden ratio spread evenly, whatever the order of the routes. */
      if (r * 0x9e3779b9u * 0x1p-32 * n_hops > SAMPLED_HOPS)
        continue;
      for (guint hop = 0; hop < routing->routes[r].n_hops; hop++)
        {
          guint node = hop_start (routing, &routing->routes[r], hop);

          g_array_append_val (routes, r);
          g_array_append_val (nodes, node);
        }
    }
}

/* Each node's rank from 0. Next is always a node that nearly the most routes without a hub yet leave. */
static guint *
rank_nodes (const LlRouting *routing)
{
  guint n_nodes = routing->graph->n_nodes, n_ranked = 0, most = 0;
  g_autoptr (GArray) routes = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (guint));
  g_auto (LlGroups) visits = { 0 };
  g_autofree guint8 *has_hub = g_new0 (guint8, routing->n_routes);
  g_autofree guint *waiting = g_new (guint, n_nodes);
  guint *ranks = g_new (guint, n_nodes);

  sample_visits (routing, routes, nodes);
  ll_groups_init (&visits, n_nodes, (guint *) nodes->data, nodes->len);
  for (guint node = 0; node < n_nodes; node++)
    {
      ranks[node] = LL_NONE;
      waiting[node] = visits.first[node + 1] - visits.first[node];
      most = MAX (most, waiting[node]);
    }

  for (guint enough = most; n_ranked < n_nodes; enough -= MIN (enough, enough / 16 + 1))
    for (guint node = 0; node < n_nodes; node++)
      {
        if (ranks[node] != LL_NONE || waiting[node] < enough)
          continue;
        ranks[node] = n_ranked++;
        for (guint visit = visits.first[node]; visit < visits.first[node + 1]; visit++)
          {
            guint r = g_array_index (routes, guint, visits.members[visit]);

            for (guint hop = 0; !has_hub[r] && hop < routing->routes[r].n_hops; hop++)
              waiting[hop_start (routing, &routing->routes[r], hop)]--;
            has_hub[r] = TRUE;
          }
      }
  return ranks;
}

/* The rank of @route's hub, or LL_NONE; @cut gets the hop that leaves it. */
static guint
find_hub (const LlRouting *routing, const guint *ranks, const LlRoute *route, guint *cut)
{
  guint best = LL_NONE;

  for (guint hop = 0; hop < route->n_hops; hop++)
    {
      guint rank = ranks[hop_start (routing, route, hop)];

      if (rank < best)
        {
          best = rank;
          *cut = hop;
        }
    }
  return best;
}

static void
add_halves (LlHubTrees *trees, const LlMesh *mesh, guint root, guint r, guint cut)
{
  const LlRoute *route = &mesh->routing->routes[r];
  guint inward = root, outward = root;

  for (guint hop = cut; hop-- > 0;)
    inward = ll_path_forest_extend (trees->forest, inward, ll_mesh_hop (mesh, route, hop));
  for (guint hop = cut; hop < route->n_hops; hop++)
    outward = ll_path_forest_extend (trees->forest, outward, ll_mesh_hop (mesh, route, hop));
  trees->inward[r] = inward;
  trees->outward[r] = outward;
}

LlHubTrees *
ll_hub_trees_new (const LlMesh *mesh, GCancellable *cancellable, GError **error)
{
  const LlRouting *routing = mesh->routing;
  guint n_nodes = routing->graph->n_nodes;
  g_autoptr (LlHubTrees) trees = g_new0 (LlHubTrees, 1);
  g_autofree guint *ranks = rank_nodes (routing);
  g_autofree guint *hubs = g_new (guint, routing->n_routes);
  g_autofree guint *cuts = g_new0 (guint, routing->n_routes);
  g_auto (LlGroups) by_hub = { 0 };

  trees->forest = ll_path_forest_new ();
  trees->roots = g_new (guint, n_nodes + 1);
  trees->inward = g_new (guint, routing->n_routes);
  trees->outward = g_new (guint, routing->n_routes);
  for (guint r = 0; r < routing->n_routes; r++)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;
      hubs[r] = find_hub (routing, ranks, &routing->routes[r], &cuts[r]);
      trees->inward[r] = trees->outward[r] = LL_NONE;
    }

  ll_groups_init (&by_hub, n_nodes, hubs, routing->n_routes);
  for (guint hub = 0; hub < n_nodes; hub++)
    for (guint i = by_hub.first[hub]; i < by_hub.first[hub + 1]; i++)
      {
        if (g_cancellable_set_error_if_cancelled (cancellable, error))
          return NULL;
        if (i == by_hub.first[hub])
          trees->roots[trees->n_trees++] = ll_path_forest_add_root (trees->forest);
        add_halves (trees, mesh, trees->roots[trees->n_trees - 1], by_hub.members[i],
                    cuts[by_hub.members[i]]);
      }
  trees->roots[trees->n_trees] = trees->forest->n_nodes;
  ll_groups_init (&trees->routes_by_inward, trees->forest->n_nodes, trees->inward, routing->n_routes);
  return g_steal_pointer (&trees);
}

void
ll_hub_trees_free (LlHubTrees *trees)
{
  if (trees == NULL)
    return;
  ll_path_forest_free (trees->forest);
  g_free (trees->roots);
  g_free (trees->inward);
  g_free (trees->outward);
  ll_groups_clear (&trees->routes_by_inward);
  g_free (trees);
}

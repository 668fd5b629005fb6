#include "core/models/mesh/ll-converters.h"

#define MAX_NAMES 20

/* Shares are compared in these steps, so that the order of a sum does not break a tie. */
#define SHARE_STEP 1e-9

typedef struct
{
  guint node;
  double transit; /* the weight that passes through */
} Site;

static int
compare_sites (const void *left, const void *right)
{
  const Site *a = left, *b = right;

  if (a->transit != b->transit)
    return a->transit > b->transit ? -1 : 1;
  return (a->node > b->node) - (a->node < b->node);
}

static Site *
rank_sites (const LlRouting *routing)
{
  const LlGraph *graph = routing->graph;
  Site *sites = g_new0 (Site, graph->n_nodes);

  for (const LlRoute *route = routing->routes; route < routing->routes + routing->n_routes; route++)
    for (guint hop = 1; hop < route->n_hops; hop++)
      sites[graph->arcs[routing->hops[route->first_hop + hop]].from].transit += route->weight;
  for (guint node = 0; node < graph->n_nodes; node++)
    sites[node] = (Site){ node, round (sites[node].transit / routing->total_weight / SHARE_STEP) };
  qsort (sites, graph->n_nodes, sizeof (Site), compare_sites);
  return sites;
}

static void
note_placement (LlNotices *notices, gboolean everywhere, guint n_placed, const char *names)
{
  if (everywhere)
    ll_notices_add_kind (notices, LL_NOTICE_INFO, "converters", _ ("Every node has a converter."));
  else if (n_placed > MAX_NAMES)
    ll_notices_add_kind (
        notices, LL_NOTICE_INFO, "converters",
        _ ("Converters are placed at the %u nodes with most transit traffic. The first are: %s."), n_placed,
        names);
  else
    ll_notices_add_kind (
        notices, LL_NOTICE_INFO, "converters",
        g_dngettext (GETTEXT_PACKAGE, "A converter is placed at the node with most transit traffic: %s.",
                     "Converters are placed at the nodes with most transit traffic: %s.", n_placed),
        names);
}

gboolean *
ll_converters_place (LlContext *context, GError **error)
{
  const LlNetwork *network = context->study->network;
  guint n_nodes = network->nodes->len, wanted = ll_context_get_count (context, "converters");
  g_autofree gboolean *converters = g_new0 (gboolean, n_nodes);
  guint n_marked = 0, n_placed = 0;

  for (guint node = 0; node < n_nodes; node++)
    {
      converters[node] = ll_network_node (network, node)->converter;
      n_marked += converters[node] != FALSE;
    }
  if (wanted == 0)
    return g_steal_pointer (&converters);

  const LlRouting *intact = ll_context_get_intact_routing (context, error);

  if (intact == NULL)
    return NULL;

  g_autofree Site *sites = rank_sites (intact);
  g_autoptr (GString) names = g_string_new (NULL);

  for (const Site *site = sites; site < sites + n_nodes && n_placed < wanted; site++)
    {
      if (converters[site->node])
        continue;
      converters[site->node] = TRUE;
      if (++n_placed <= MAX_NAMES)
        g_string_append_printf (names, "%s%s", n_placed > 1 ? ", " : "",
                                ll_node_name (ll_network_node (network, site->node)));
    }
  note_placement (context->notices, n_marked + n_placed == n_nodes, n_placed, names->str);
  return g_steal_pointer (&converters);
}

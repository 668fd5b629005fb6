#include "core/mesh/ll-converters.h"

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

/* The first @count, as far as a notice has room. */
static char *
name_sites (const LlNetwork *network, const Site *sites, guint count)
{
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < MIN (count, MAX_NAMES); i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "",
                            ll_node_name (ll_network_node (network, sites[i].node)));
  if (count > MAX_NAMES)
    g_string_append (names, ", …");
  return g_string_free (names, FALSE);
}

static char *
word_placement (gboolean regenerates, gboolean in_order, guint n_placed, guint n_sites, const char *names)
{
  if (in_order)
    return g_strdup_printf (
        regenerates ? _ ("Regenerators go to the nodes with most transit traffic, in this order: %s.")
                    : _ ("Converters go to the nodes with most transit traffic, in this order: %s."),
        names);
  if (n_placed == n_sites)
    return g_strdup (regenerates ? _ ("Every node has a regenerator.") : _ ("Every node has a converter."));
  return g_strdup_printf (
      regenerates
          ? g_dngettext (GETTEXT_PACKAGE,
                         "A regenerator is placed at the node with most transit traffic: %s.",
                         "Regenerators are placed at the nodes with most transit traffic: %s.", n_placed)
          : g_dngettext (GETTEXT_PACKAGE, "A converter is placed at the node with most transit traffic: %s.",
                         "Converters are placed at the nodes with most transit traffic: %s.", n_placed),
      names);
}

/* One notice serves every point of a sweep. */
static void
note_placement (LlContext *context, const char *key, const Site *sites, guint n_sites, guint n_placed)
{
  gboolean swept = ll_context_is_swept (context, key);
  g_autofree char *names = name_sites (context->study->network, sites, swept ? n_sites : n_placed);
  g_autofree char *text =
      word_placement (context->study->model->regenerates, swept && n_sites > 0, n_placed, n_sites, names);

  ll_notices_add_kind (context->notices, LL_NOTICE_INFO, key, "%s", text);
}

/* For the map. */
static void
attach_placement (LlContext *context, const Site *sites, guint n_placed)
{
  GString *json = g_string_new ("[");

  for (guint i = 0; i < n_placed; i++)
    g_string_append_printf (json, "%s%u", i > 0 ? "," : "", sites[i].node);
  ll_context_attach (context, g_string_free (g_string_append_c (json, ']'), FALSE));
}

static Site *
rank_by_traffic (LlContext *context, GError **error)
{
  LlStudy by_circuits = *context->study;
  LlRoutingRule rule = ll_context_get_rule (context);
  g_autoptr (LlRouting) own = NULL;
  const LlRouting *intact;

  by_circuits.demands = by_circuits.circuits;
  rule.avoid_cuts = FALSE;
  if (ll_study_has_only_circuits (context->study))
    intact = own = ll_routing_new_by_rule (&by_circuits, rule, NULL, context->cancellable, error);
  else
    intact = ll_context_get_intact_routing (context, error);
  return intact != NULL ? rank_sites (intact) : NULL;
}

gboolean *
ll_converters_place (LlContext *context, GError **error)
{
  const LlNetwork *network = context->study->network;
  const char *key = ll_keys_find_role (context->study->model->keys, LL_KEY_CONVERTERS)->name;
  guint n_nodes = network->nodes->len, wanted = ll_context_get_count (context, key), n_sites = 0;
  g_autofree gboolean *converters = g_new0 (gboolean, n_nodes);

  for (guint node = 0; node < n_nodes; node++)
    converters[node] = ll_network_node (network, node)->converter;
  if (wanted == 0 && !ll_context_is_swept (context, key))
    return g_steal_pointer (&converters);

  g_autofree Site *sites = rank_by_traffic (context, error);

  if (sites == NULL)
    return NULL;
  for (guint i = 0; i < n_nodes; i++)
    if (!converters[sites[i].node])
      sites[n_sites++] = sites[i];
  for (guint i = 0; i < MIN (wanted, n_sites); i++)
    converters[sites[i].node] = TRUE;
  attach_placement (context, sites, MIN (wanted, n_sites));
  note_placement (context, key, sites, n_sites, MIN (wanted, n_sites));
  return g_steal_pointer (&converters);
}

gboolean
ll_converters_narrow (const LlStudy *study, LlDimensionRange *range, LlNotices *notices, GError **error)
{
  guint unmarked = 0;

  for (guint node = 0; node < study->network->nodes->len; node++)
    unmarked += !ll_network_node (study->network, node)->converter;
  range->to = range->jagged_to = unmarked;
  return TRUE;
}

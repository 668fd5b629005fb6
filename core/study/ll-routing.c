#include "core/study/ll-routing.h"

#include "core/base/ll-cause.h"
#include "core/base/ll-limits.h"
#include "core/study/ll-pair-table.h"
#include "core/study/ll-sweep.h"

const LlChoice ll_routing_measures[] = {
  { "hops", N_ ("Fewest hops") },
  { "length", N_ ("Shortest") },
  { NULL },
};

const LlChoice ll_routing_calls[] = {
  { "one-way", N_ ("One-way") },
  { "two-way", N_ ("Two-way") },
  { NULL },
};

typedef struct
{
  const LlGraph *graph;
  GArray *pairs, *routes, *hops;
  guint *last_arc; /* the tree of best paths from tree_source */
  guint tree_source;
  guint n_unpinned; /* demands whose pins gave way */
  const LlDemand *first_unpinned;
} Builder;

static gboolean
has_second_choice (const LlStudy *study, const GArray *settings, LlKeyRole role)
{
  const LlKey *key = ll_keys_find_role (study->model->keys, role);

  for (guint s = 0; settings != NULL && s < settings->len; s++)
    if (g_array_index (settings, LlSetting, s).key == key)
      return g_array_index (settings, LlSetting, s).value == 1;
  return key != NULL && ll_study_get_number (study, key) == 1;
}

LlRoutingRule
ll_routing_rule_of (const LlStudy *study, const GArray *settings)
{
  LlRoutingRule rule = { has_second_choice (study, settings, LL_KEY_ROUTING),
                         has_second_choice (study, settings, LL_KEY_CALLS) };

  for (guint i = 0; study->model->reroutes && i < study->network->links->len; i++)
    rule.avoid_cuts |= ll_network_link (study->network, i)->out_of_service != FALSE;
  return rule;
}

static LlGraph *
graph_for_rule (const LlNetwork *network, LlRoutingRule rule)
{
  LlGraph *graph = ll_graph_new (network);

  graph->by_length = rule.by_length && graph->has_lengths;
  for (LlArc *arc = graph->arcs; rule.avoid_cuts && arc < graph->arcs + graph->n_arcs; arc++)
    arc->closed = ll_network_link (network, arc->link)->out_of_service;
  for (LlArc *arc = graph->arcs; rule.two_way && arc < graph->arcs + graph->n_arcs; arc++)
    {
      guint back = ll_graph_find_arc (graph, arc->to, arc->from);

      arc->closed = arc->closed || back == LL_NONE || graph->arcs[back].closed;
    }
  return graph;
}

static gboolean
check_lengths (const LlNetwork *network, GError **error)
{
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      if (isnan (ll_network_link_length (network, link)))
        return ll_bad_input (error,
                             _ ("Routing by length needs the length of every link, but the link from %s to "
                                "%s has none. Give it one, or route by hops."),
                             ll_node_name (ll_network_node (network, link->source)),
                             ll_node_name (ll_network_node (network, link->target)))
               || ll_error_set_cause (error, LL_CAUSE_LINK, i);
    }
  return TRUE;
}

LlGraph *
ll_routing_graph_new (const LlNetwork *network, LlRoutingRule rule, GError **error)
{
  return !rule.by_length || check_lengths (network, error) ? graph_for_rule (network, rule) : NULL;
}

static guint
arc_before (const LlGraph *graph, const GArray *nodes, guint place)
{
  return ll_graph_find_arc (graph, g_array_index (nodes, guint, place - 1),
                            g_array_index (nodes, guint, place));
}

static gboolean
is_open (const LlGraph *graph, const GArray *nodes)
{
  for (guint n = 1; n < nodes->len; n++)
    {
      guint arc = arc_before (graph, nodes, n);

      if (arc == LL_NONE || graph->arcs[arc].closed)
        return FALSE;
    }
  return TRUE;
}

static void
grow_tree (Builder *builder, guint source)
{
  if (builder->tree_source != source)
    ll_graph_find_paths (builder->graph, source, builder->last_arc);
  builder->tree_source = source;
}

static void
append_best_path (Builder *builder, guint target)
{
  guint n_hops = 0;

  for (guint a = builder->last_arc[target]; a != LL_NONE; a = builder->last_arc[builder->graph->arcs[a].from])
    n_hops++;
  g_array_set_size (builder->hops, builder->hops->len + n_hops);

  guint place = builder->hops->len;
  for (guint a = builder->last_arc[target]; a != LL_NONE; a = builder->last_arc[builder->graph->arcs[a].from])
    g_array_index (builder->hops, guint, --place) = a;
}

static gboolean
check_progress (const Builder *builder, GCancellable *cancellable, GError **error)
{
  if (builder->hops->len > LL_MAX_ROUTE_HOPS)
    return ll_fail (error, LL_ERROR_TOO_LARGE,
                    _ ("The routes have more than the limit of %d hops in all. List fewer demands."),
                    LL_MAX_ROUTE_HOPS);
  return !g_cancellable_set_error_if_cancelled (cancellable, error);
}

gboolean
ll_graph_check_pair_count (const LlGraph *graph, GError **error)
{
  guint64 n_pairs = ll_graph_count_connected_pairs (graph);

  if (n_pairs > LL_MAX_DEMANDS)
    return ll_fail (error, LL_ERROR_TOO_LARGE,
                    _ ("Traffic between all pairs of nodes makes %.0f demands, and the limit is %d. List the "
                       "demands that matter."),
                    (double) n_pairs, LL_MAX_DEMANDS);
  return TRUE;
}

/* @intact says which pairs have traffic. It may be NULL if no arc is closed. */
static gboolean
route_all_pairs (Builder *builder, const LlGraph *intact, GCancellable *cancellable, GError **error)
{
  g_autofree guint *intact_tree = intact != NULL ? g_new (guint, intact->n_nodes) : NULL;
  const guint *reached = intact != NULL ? intact_tree : builder->last_arc;

  if (!ll_graph_check_pair_count (builder->graph, error))
    return FALSE;
  for (guint source = 0; source < builder->graph->n_nodes; source++)
    {
      if (builder->graph->first_arc[source] == builder->graph->first_arc[source + 1])
        continue;
      grow_tree (builder, source);
      if (intact != NULL)
        ll_graph_find_paths (intact, source, intact_tree);
      for (guint target = 0; target < builder->graph->n_nodes; target++)
        if (reached[target] != LL_NONE)
          {
            LlRoute route = { builder->pairs->len, builder->hops->len, 0, 1 };

            append_best_path (builder, target);
            route.n_hops = builder->hops->len - route.first_hop;
            g_array_append_val (builder->routes, route);
            g_array_append_val (builder->pairs, ((LlPair){ source, target, 1 }));
          }
      if (!check_progress (builder, cancellable, error))
        return FALSE;
    }
  return TRUE;
}

typedef struct
{
  const LlDemand *demand;
  guint pair;
} Listed;

static int
compare_listed (gconstpointer left, gconstpointer right)
{
  const Listed *a = left, *b = right;

  if (a->demand->source != b->demand->source)
    return a->demand->source < b->demand->source ? -1 : 1;
  return (a->pair > b->pair) - (a->pair < b->pair);
}

static int
compare_routes (gconstpointer left, gconstpointer right)
{
  const LlRoute *a = left, *b = right;

  return (a->pair > b->pair) - (a->pair < b->pair);
}

/* Numbers the pairs, and returns the demands by source and pair, so that each source needs one search. */
static GArray *
list_by_source (Builder *builder, const GArray *demands)
{
  g_autoptr (GHashTable) known = ll_pair_table_new ();
  GArray *listed = g_array_new (FALSE, FALSE, sizeof (Listed));

  for (guint i = 0; i < demands->len; i++)
    {
      const LlDemand *demand = &g_array_index (demands, LlDemand, i);
      guint pair = ll_pair_table_lookup (known, demand->source, demand->target);

      if (demand->weight == 0)
        continue;
      if (pair == LL_NONE)
        {
          pair = builder->pairs->len;
          ll_pair_table_insert (known, demand->source, demand->target, pair);
          g_array_append_val (builder->pairs, ((LlPair){ demand->source, demand->target, 0 }));
        }
      g_array_index (builder->pairs, LlPair, pair).weight += demand->weight;
      g_array_append_val (listed, ((Listed){ demand, pair }));
    }
  g_array_sort (listed, compare_listed);
  return listed;
}

/* Adds @route, whose hops are the last ones, or gives its weight to an earlier one on the same path. */
static void
merge_route (Builder *builder, const LlRoute *route)
{
  const guint *hops = (const guint *) builder->hops->data;

  for (guint r = builder->routes->len; r > 0; r--)
    {
      LlRoute *earlier = &g_array_index (builder->routes, LlRoute, r - 1);

      if (earlier->pair != route->pair)
        break;
      if (earlier->n_hops == route->n_hops
          && memcmp (hops + earlier->first_hop, hops + route->first_hop, route->n_hops * sizeof (guint)) == 0)
        {
          earlier->weight += route->weight;
          earlier->pinned_weight += route->pinned_weight;
          g_array_set_size (builder->hops, route->first_hop);
          return;
        }
    }
  g_array_append_val (builder->routes, *route);
}

static void
append_path (Builder *builder, const LlDemand *demand, LlRoute *route)
{
  if (demand->route != NULL && is_open (builder->graph, demand->route))
    {
      for (guint n = 1; n < demand->route->len; n++)
        {
          guint arc = arc_before (builder->graph, demand->route, n);

          g_array_append_val (builder->hops, arc);
        }
      route->pinned_weight = route->weight;
    }
  else
    {
      if (demand->route != NULL && builder->n_unpinned++ == 0)
        builder->first_unpinned = demand;
      grow_tree (builder, demand->source);
      append_best_path (builder, demand->target);
    }
  route->n_hops = builder->hops->len - route->first_hop;
}

static gboolean
route_listed (Builder *builder, const LlStudy *study, GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray) listed = list_by_source (builder, study->demands);

  for (guint i = 0; i < listed->len; i++)
    {
      const LlDemand *demand = g_array_index (listed, Listed, i).demand;
      LlRoute route = { g_array_index (listed, Listed, i).pair, builder->hops->len, 0, demand->weight };

      if (demand->route != NULL && !ll_route_check (study->network, builder->graph, demand->route, error))
        return FALSE;
      append_path (builder, demand, &route);
      merge_route (builder, &route);
      if (!check_progress (builder, cancellable, error))
        return FALSE;
    }
  g_array_sort (builder->routes, compare_routes);
  return TRUE;
}

static void
notice_missing_paths (const LlStudy *study, const LlRouting *routing, LlNotices *notices)
{
  const LlPair *first = NULL;
  guint count = 0;

  for (guint r = 0; r < routing->n_routes; r++)
    if (routing->routes[r].n_hops == 0 && count++ == 0)
      first = &routing->pairs[routing->routes[r].pair];
  if (first != NULL)
    ll_notices_add (
        notices, NULL,
        g_dngettext (GETTEXT_PACKAGE, "%u demand has no path, so its blocking is 1: from %s to %s.",
                     "%u demands have no path, so their blocking is 1. The first is from %s to %s.", count),
        count, ll_node_name (ll_network_node (study->network, first->source)),
        ll_node_name (ll_network_node (study->network, first->target)));

  double n_nodes = routing->graph->n_nodes;
  double left_out = n_nodes * (n_nodes - 1) - routing->n_pairs;

  if (study->demands == NULL && left_out > 0)
    ll_notices_add (
        notices, NULL,
        _ ("The load is spread over the pairs of nodes that have a path. Ordered pairs with none, "
           "which are left out: %.0f."),
        left_out);
}

static void
notice_unpinned (const LlNetwork *network, const Builder *builder, LlNotices *notices)
{
  if (builder->n_unpinned > 0)
    ll_notices_add (
        notices, NULL,
        g_dngettext (
            GETTEXT_PACKAGE,
            "%u demand is pinned to a link that it cannot use, so its pin is ignored: from %s to %s.",
            "%u demands are pinned to links that they cannot use, so their pins are ignored. The "
            "first is from %s to %s.",
            builder->n_unpinned),
        builder->n_unpinned, ll_node_name (ll_network_node (network, builder->first_unpinned->source)),
        ll_node_name (ll_network_node (network, builder->first_unpinned->target)));
}

static void
notice_one_way_links (const LlNetwork *network, const LlGraph *graph, LlNotices *notices)
{
  const LlArc *first = NULL;
  guint count = 0;

  for (const LlArc *arc = graph->arcs; arc < graph->arcs + graph->n_arcs; arc++)
    if (ll_graph_find_arc (graph, arc->to, arc->from) == LL_NONE && count++ == 0)
      first = arc;
  if (first != NULL)
    ll_notices_add (
        notices, "calls",
        g_dngettext (GETTEXT_PACKAGE, "Two-way calls cannot use %u link that has no way back: from %s to %s.",
                     "Two-way calls cannot use %u links that have no way back. The first is from %s to %s.",
                     count),
        count, ll_node_name (ll_network_node (network, first->from)),
        ll_node_name (ll_network_node (network, first->to)));
}

LlRouting *
ll_routing_new (const LlStudy *study, LlNotices *notices, GCancellable *cancellable, GError **error)
{
  return ll_routing_new_by_rule (study, ll_routing_rule_of (study, NULL), notices, cancellable, error);
}

LlRouting *
ll_routing_new_by_rule (const LlStudy *study, LlRoutingRule rule, LlNotices *notices,
                        GCancellable *cancellable, GError **error)
{
  if (study->network->links->len == 0)
    {
      ll_fail (error, LL_ERROR_NOTHING_TO_SOLVE,
               _ ("The network has no links, so there is nothing to solve. Draw some, or open a network."));
      return NULL;
    }
  if (rule.by_length && !check_lengths (study->network, error))
    return NULL;

  g_autoptr (LlGraph) intact = rule.avoid_cuts || rule.two_way ? ll_graph_new (study->network) : NULL;
  g_autoptr (LlRouting) routing = g_new0 (LlRouting, 1);
  g_autofree guint *last_arc = g_new (guint, study->network->nodes->len);

  routing->rule = rule;
  routing->graph = graph_for_rule (study->network, rule);

  Builder builder = { routing->graph,
                      g_array_new (FALSE, FALSE, sizeof (LlPair)),
                      g_array_new (FALSE, FALSE, sizeof (LlRoute)),
                      g_array_sized_new (FALSE, FALSE, sizeof (guint), 1),
                      last_arc,
                      LL_NONE };
  gboolean routed = study->demands != NULL ? route_listed (&builder, study, cancellable, error)
                                           : route_all_pairs (&builder, intact, cancellable, error);

  routing->n_pairs = builder.pairs->len;
  routing->n_routes = builder.routes->len;
  routing->pairs = (LlPair *) g_array_free (builder.pairs, FALSE);
  routing->routes = (LlRoute *) g_array_free (builder.routes, FALSE);
  routing->hops = (guint *) g_array_free (builder.hops, FALSE);
  if (!routed)
    return NULL;
  if (routing->n_routes == 0)
    {
      ll_fail (error, LL_ERROR_NOTHING_TO_SOLVE,
               _ ("The study has no demands with traffic, so there is nothing to solve. Add a demand whose "
                  "weight is above 0."));
      return NULL;
    }
  for (guint r = 0; r < routing->n_routes; r++)
    {
      routing->total_weight += routing->routes[r].weight;
      routing->max_hops = MAX (routing->max_hops, routing->routes[r].n_hops);
    }
  if (rule.two_way)
    notice_one_way_links (study->network, routing->graph, notices);
  notice_unpinned (study->network, &builder, notices);
  notice_missing_paths (study, routing, notices);
  return g_steal_pointer (&routing);
}

void
ll_routing_free (LlRouting *routing)
{
  ll_graph_free (routing->graph);
  g_free (routing->pairs);
  g_free (routing->routes);
  g_free (routing->hops);
  g_free (routing);
}

static GArray *
find_pin (const GArray *demands, guint source, guint target)
{
  for (guint i = 0; demands != NULL && i < demands->len; i++)
    {
      const LlDemand *demand = ll_demand_at (demands, i);

      if (demand->source == source && demand->target == target && demand->route != NULL)
        return demand->route;
    }
  return NULL;
}

GArray *
ll_study_find_route (const LlStudy *study, guint source, guint target, gboolean *pinned)
{
  g_autoptr (LlGraph) graph = graph_for_rule (study->network, ll_routing_rule_of (study, NULL));
  GArray *pin = find_pin (study->demands, source, target);

  if (pin == NULL)
    pin = find_pin (study->circuits, source, target);
  if (pinned != NULL)
    *pinned = pin != NULL;
  if (pin != NULL && is_open (graph, pin))
    return g_array_copy (pin);

  g_autofree guint *last_arc = g_new (guint, graph->n_nodes);

  ll_graph_find_paths (graph, source, last_arc);
  if (last_arc[target] == LL_NONE)
    return NULL;

  GArray *nodes = g_array_new (FALSE, FALSE, sizeof (guint));

  g_array_append_val (nodes, target);
  for (guint a = last_arc[target]; a != LL_NONE; a = last_arc[graph->arcs[a].from])
    g_array_prepend_val (nodes, graph->arcs[a].from);
  return nodes;
}

gboolean
ll_route_check (const LlNetwork *network, const LlGraph *graph, const GArray *nodes, GError **error)
{
  g_autoptr (GHashTable) visited = g_hash_table_new (NULL, NULL);

  if (nodes->len < 2)
    return ll_bad_input (error, _ ("a route needs two or more nodes"));
  for (guint n = 0; n < nodes->len; n++)
    {
      guint node = g_array_index (nodes, guint, n);
      guint previous = g_array_index (nodes, guint, MAX (n, 1) - 1);

      if (!g_hash_table_add (visited, GUINT_TO_POINTER (node)))
        return ll_bad_input (error, _ ("the route passes node \"%s\" twice"),
                             ll_network_node (network, node)->id);
      if (n > 0 && ll_graph_find_arc (graph, previous, node) == LL_NONE)
        return ll_bad_input (error, _ ("the route goes from \"%s\" to \"%s\", but no link does"),
                             ll_network_node (network, previous)->id, ll_network_node (network, node)->id);
    }
  return TRUE;
}

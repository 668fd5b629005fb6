#include "core/traffic/ll-traffic-pattern.h"

#include "core/study/ll-graph.h"
#include "core/traffic/ll-traffic.h"

/* A millimetre: a power of anything shorter could overflow. */
#define SHORTEST_KM 1e-6

/* Two directed links make their ends neighbours once. */
static guint *
count_neighbours (const LlGraph *graph)
{
  guint *counts = g_new0 (guint, graph->n_nodes);

  for (guint i = 0; i < graph->n_arcs; i++)
    {
      const LlArc *arc = &graph->arcs[i];

      counts[arc->from]++;
      counts[arc->to] += ll_graph_find_arc (graph, arc->to, arc->from) == LL_NONE;
    }
  return counts;
}

static gboolean
has_usable_lengths (const LlGraph *graph)
{
  for (guint i = 0; i < graph->n_arcs; i++)
    if (!(graph->arcs[i].length_km >= SHORTEST_KM))
      return FALSE;
  return TRUE;
}

/* Along the best paths from @source; NAN where there is none. O(nodes + links). */
static void
find_distances (const LlGraph *graph, guint source, gboolean in_km, double *distances)
{
  g_autofree guint *last_arc = g_new (guint, graph->n_nodes);
  g_autofree guint *pending = g_new (guint, graph->n_nodes);

  ll_graph_find_paths (graph, source, last_arc);
  for (guint node = 0; node < graph->n_nodes; node++)
    distances[node] = node == source ? 0 : NAN;
  for (guint target = 0; target < graph->n_nodes; target++)
    {
      guint depth = 0;

      for (guint node = target; isnan (distances[node]) && last_arc[node] != LL_NONE;
           node = graph->arcs[last_arc[node]].from)
        pending[depth++] = last_arc[node];
      while (depth > 0)
        {
          const LlArc *arc = &graph->arcs[pending[--depth]];

          distances[arc->to] = distances[arc->from] + (in_km ? arc->length_km : 1);
        }
    }
}

static void
weigh_by_gravity (GArray *demands, const LlNetwork *network, double power, LlNotices *notices)
{
  g_autoptr (LlGraph) graph = ll_graph_new (network);
  g_autofree guint *sizes = count_neighbours (graph);
  g_autofree double *distances = g_new0 (double, graph->n_nodes);
  gboolean in_km = has_usable_lengths (graph);
  guint source = LL_NONE;

  if (power > 0)
    ll_notices_add (notices, NULL, "%s",
                    in_km ? _ ("Distances were taken in km along each route.")
                          : _ ("Distances were taken in hops, since not every link has a length above 0."));
  for (guint i = 0; i < demands->len; i++)
    {
      LlDemand *demand = &g_array_index (demands, LlDemand, i);

      if (demand->source != source)
        {
          source = demand->source;
          find_distances (graph, source, in_km, distances);
        }
      demand->weight =
          (double) sizes[source] * sizes[demand->target] / pow (distances[demand->target], power);
    }
}

static gboolean
touches (const LlDemand *demand, guint node)
{
  return demand->source == node || demand->target == node;
}

static gboolean
weigh_by_hot_spot (GArray *demands, const LlPattern *pattern, LlNotices *notices, GError **error)
{
  guint n_hot = 0;

  for (guint i = 0; i < demands->len; i++)
    n_hot += touches (&g_array_index (demands, LlDemand, i), pattern->hot_node);
  if (n_hot == 0)
    return ll_bad_input (error, _ ("The hot spot has no links, so no traffic can reach it."));
  if (n_hot == demands->len)
    {
      ll_notices_add (notices, NULL, _ ("Every pair includes the hot spot, so it has all the traffic."));
      return TRUE;
    }
  for (guint i = 0; i < demands->len; i++)
    {
      LlDemand *demand = &g_array_index (demands, LlDemand, i);

      demand->weight = touches (demand, pattern->hot_node)
                           ? pattern->hot_share / n_hot
                           : (1 - pattern->hot_share) / (demands->len - n_hot);
    }
  return TRUE;
}

static gboolean
has_more_than_weights (const GArray *demands)
{
  for (guint i = 0; demands != NULL && i < demands->len; i++)
    if (ll_demand_at (demands, i)->route != NULL || ll_demand_at (demands, i)->extra != NULL
        || ll_demand_at (demands, i)->growth != NULL)
      return TRUE;
  return FALSE;
}

gboolean
ll_traffic_apply_pattern (LlStudy *study, const LlPattern *pattern, LlNotices *notices, GError **error)
{
  g_return_val_if_fail (pattern->distance_power >= 0 && pattern->distance_power <= LL_MAX_DISTANCE_POWER,
                        FALSE);
  g_return_val_if_fail (pattern->hot_share >= 0 && pattern->hot_share <= 1, FALSE);

  /* Left implied, uniform traffic goes on to include the nodes that are added later. */
  if (pattern->kind == LL_PATTERN_UNIFORM && !has_more_than_weights (study->demands))
    {
      g_clear_pointer (&study->demands, g_array_unref);
      return TRUE;
    }

  GArray *before = g_steal_pointer (&study->demands);
  g_autoptr (GArray) pairs = ll_traffic_get_demands (study, error);
  study->demands = before;
  if (pairs == NULL)
    return FALSE;
  if (pairs->len == 0)
    return ll_bad_input (error, _ ("The network has no links yet, so no pair of nodes can have traffic."));
  if (pattern->kind == LL_PATTERN_GRAVITY)
    weigh_by_gravity (pairs, study->network, pattern->distance_power, notices);
  if (pattern->kind == LL_PATTERN_HOT_SPOT && !weigh_by_hot_spot (pairs, pattern, notices, error))
    return FALSE;

  double mean = ll_traffic_total_weight (pairs) / pairs->len;
  for (guint i = 0; i < pairs->len; i++)
    g_array_index (pairs, LlDemand, i).weight /= mean;
  return ll_traffic_replace (study, pairs, LL_TRAFFIC_WEIGHTS, error);
}

#include "core/mesh/ll-mesh-rows.h"

#include "core/base/ll-number.h"

static char *
name_pair (const LlMesh *mesh, guint route)
{
  const LlPair *pair = &mesh->routing->pairs[mesh->routing->routes[route].pair];

  return ll_items_name (mesh->items, (LlItem){ LL_ITEM_ROUTE, pair->source, pair->target });
}

static char *
name_arc (const LlMesh *mesh, guint index)
{
  const LlArc *arc = &mesh->routing->graph->arcs[index];

  return ll_items_name (mesh->items, (LlItem){ LL_ITEM_LINK, arc->from, arc->to });
}

static gboolean
is_known (const LlRouteMetric *metric, const LlRoute *route)
{
  return route->n_hops == 0 || (route->n_hops == 1 && metric->needs_second_hop);
}

static double
known_value (const LlRouteMetric *metric, const LlRoute *route)
{
  return route->n_hops == 0 ? metric->without_path : 0.0;
}

static gboolean
all_known (const LlRouting *routing, const LlRouteMetric *metric, guint first, guint end)
{
  for (guint r = first; r < end; r++)
    if (!is_known (metric, &routing->routes[r]))
      return FALSE;
  return TRUE;
}

/* One past the last route of the pair that route @first belongs to. */
static guint
end_of_pair (const LlRouting *routing, guint first)
{
  guint end = first + 1;

  while (end < routing->n_routes && routing->routes[end].pair == routing->routes[first].pair)
    end++;
  return end;
}

double
ll_mesh_tidy_result (LlContext *context, double value, gboolean *noted)
{
  if (value >= LL_MESH_LEAST_RESULT)
    return MIN (value, 1.0);
  if (!*noted)
    ll_notices_add (context->notices, NULL,
                    _ ("Values below %s are too small to compute, and are shown as 0."),
                    ll_number (LL_MESH_LEAST_RESULT).text);
  *noted = TRUE;
  return 0.0;
}

/* The mean over routes @first up to @end, by load. */
static double
mean_result (const LlMesh *mesh, LlContext *context, const LlRouteMetric *metric, const double *values,
             guint first, guint end, gboolean *noted)
{
  const LlRouting *routing = mesh->routing;
  double whole = 0.0, mean = 0.0;

  if (routing->max_hops == 0)
    return metric->without_path;
  for (guint r = first; r < end; r++)
    whole += routing->routes[r].weight;
  for (guint r = first; r < end; r++)
    {
      const LlRoute *route = &routing->routes[r];

      mean += route->weight / whole * (is_known (metric, route) ? known_value (metric, route) : values[r]);
    }
  if (all_known (routing, metric, first, end) || (metric->needs_second_hop && mean == 0.0))
    return MIN (mean, 1.0);
  return ll_mesh_tidy_result (context, mean, noted);
}

/* Below 1 where two-way calls cannot fill @arc, since the way back has less. */
static double
usable_share (const LlMesh *mesh, guint arc)
{
  const LlMeshLink *link = &mesh->links[mesh->link_of_arc[arc]];

  return (double) link->fibres * link->wavelengths
         / ((double) mesh->routing->graph->arcs[arc].fibres * ll_mesh_count_arc_wavelengths (mesh, arc));
}

void
ll_mesh_add_rows (const LlMesh *mesh, LlContext *context, const LlRouteMetric *metrics, const double *values,
                  const double *utilization)
{
  const LlRouting *routing = mesh->routing;
  gsize n_routes = routing->n_routes;
  gboolean noted = FALSE;

  for (guint m = 0; metrics[m].name != NULL; m++)
    ll_context_add_row (context, metrics[m].name,
                        mean_result (mesh, context, &metrics[m], values + m * n_routes, 0, n_routes, &noted),
                        "all");
  if (!context->detail)
    return;

  for (guint first = 0, end; first < n_routes; first = end)
    {
      g_autofree char *item = name_pair (mesh, first);

      end = end_of_pair (routing, first);
      for (guint m = 0; metrics[m].name != NULL; m++)
        ll_context_add_row (
            context, metrics[m].name,
            mean_result (mesh, context, &metrics[m], values + m * n_routes, first, end, &noted), "%s", item);
    }
  for (guint a = 0; a < routing->graph->n_arcs; a++)
    {
      g_autofree char *item = name_arc (mesh, a);
      guint link = mesh->link_of_arc[a];
      double by_circuits = ll_mesh_get_circuit_share (mesh, a), by_calls = 0.0;

      if (link != LL_NONE)
        by_calls =
            (by_circuits > 0 ? utilization[link] : ll_mesh_tidy_result (context, utilization[link], &noted))
            * usable_share (mesh, a);
      ll_context_add_row (context, "utilization", MIN (by_calls + by_circuits, 1.0), "%s", item);
    }
}

static void
plan_pair (const LlMesh *mesh, const LlRouteMetric *metric, guint first, guint end, LlSimulationPlan *plan)
{
  const LlRoute *route = &mesh->routing->routes[first];
  g_autofree char *item = name_pair (mesh, first);

  /* A pair has a path by all of its routes or by none, so the first speaks for the rest. */
  if (all_known (mesh->routing, metric, first, end))
    ll_simulation_plan_add_known (plan, known_value (metric, route), metric->name, "%s", item);
  else
    ll_simulation_plan_add (plan, LL_OUTPUT_PROPORTION, metric->name, "%s", item);
}

void
ll_mesh_plan_rows (const LlMesh *mesh, gboolean detail, const LlRouteMetric *metrics,
                   const guint *link_of_arc, LlSimulationPlan *plan)
{
  const LlRouting *routing = mesh->routing;

  for (guint m = 0; metrics[m].name != NULL; m++)
    if (metrics[m].needs_second_hop && routing->max_hops < 2)
      ll_simulation_plan_add_known (plan, 0.0, metrics[m].name, "all");
    else
      ll_simulation_plan_add (plan, LL_OUTPUT_PROPORTION, metrics[m].name, "all");
  if (!detail)
    return;

  for (guint first = 0, end; first < routing->n_routes; first = end)
    {
      end = end_of_pair (routing, first);
      for (guint m = 0; metrics[m].name != NULL; m++)
        plan_pair (mesh, &metrics[m], first, end, plan);
    }
  for (guint a = 0; a < routing->graph->n_arcs; a++)
    {
      g_autofree char *item = name_arc (mesh, a);

      if (link_of_arc[a] == LL_NONE)
        ll_simulation_plan_add_known (plan, ll_mesh_get_circuit_share (mesh, a), "utilization", "%s", item);
      else
        ll_simulation_plan_add (plan, LL_OUTPUT_PROPORTION, "utilization", "%s", item);
    }
}

#include "core/mesh/circuits/ll-circuit-problem.h"

#include "core/base/ll-limits.h"
#include "core/mesh/ll-converters.h"
#include "core/mesh/ll-mesh.h"

#define BYTES_FOR_A_HOP 64 /* on two boards and in the placing */

static guint
count_own_wavelengths (const LlStudy *study, const LlArc *arc)
{
  guint own = ll_network_link (study->network, arc->link)->wavelengths;

  if (!study->model->heeds_link_wavelengths)
    return G_MAXUINT;
  return own > 0 ? own : LL_MESH_MAX_WAVELENGTHS;
}

static void
find_pools (LlCircuitProblem *problem, const LlStudy *study)
{
  const LlGraph *graph = problem->graph;

  problem->pools = g_new (LlPool, graph->n_arcs);
  problem->pool_of_arc = g_new (guint, graph->n_arcs);
  for (guint index = 0; index < graph->n_arcs; index++)
    {
      const LlArc *arc = &graph->arcs[index];
      guint back = problem->two_way ? ll_graph_find_arc (graph, arc->to, arc->from) : index;

      if (arc->closed || back < index)
        {
          problem->pool_of_arc[index] = arc->closed ? LL_NONE : problem->pool_of_arc[back];
          continue;
        }
      problem->pool_of_arc[index] = problem->n_pools;
      problem->pools[problem->n_pools++] = (LlPool){
        MIN (arc->fibres, graph->arcs[back].fibres),
        MIN (count_own_wavelengths (study, arc), count_own_wavelengths (study, &graph->arcs[back])),
      };
    }
}

static void
index_arcs_in (LlCircuitProblem *problem)
{
  const LlGraph *graph = problem->graph;
  g_autoptr (LlGraph) reversed = ll_graph_new_reversed (graph);

  problem->arcs_in = g_new (guint, graph->n_arcs);
  for (guint i = 0; i < graph->n_arcs; i++)
    problem->arcs_in[i] = ll_graph_find_arc (graph, reversed->arcs[i].to, reversed->arcs[i].from);
  problem->first_in = g_steal_pointer (&reversed->first_arc);
}

static int
compare_sources (gconstpointer left, gconstpointer right, gpointer bundles)
{
  guint a = ((LlBundle *) bundles)[*(const guint *) left].source;
  guint b = ((LlBundle *) bundles)[*(const guint *) right].source;

  return (a > b) - (a < b);
}

static void
list_circuits (LlCircuitProblem *problem, const GArray *circuits)
{
  problem->n_bundles = circuits->len;
  problem->bundles = g_new (LlBundle, circuits->len);
  problem->by_source = g_new (guint, circuits->len);
  problem->rows = g_new (guint, (gsize) ll_demands_total_weight (circuits));
  for (guint row = 0; row < circuits->len; row++)
    {
      const LlCircuit *circuit = ll_demand_at (circuits, row);

      problem->bundles[row] =
          (LlBundle){ circuit->source, circuit->target, problem->n_circuits, (guint) circuit->count };
      problem->by_source[row] = row;
      for (guint i = 0; i < problem->bundles[row].count; i++)
        problem->rows[problem->n_circuits++] = row;
    }
  g_qsort_with_data (problem->by_source, (int) circuits->len, sizeof (guint), compare_sources,
                     problem->bundles);
}

/* It appends nothing, and fails, if a link of the route is closed. */
static gboolean
append_pinned_route (GArray *arcs, const LlGraph *graph, const GArray *nodes)
{
  guint before = arcs->len;

  for (guint n = 1; n < nodes->len; n++)
    {
      guint arc =
          ll_graph_find_arc (graph, g_array_index (nodes, guint, n - 1), g_array_index (nodes, guint, n));

      if (graph->arcs[arc].closed)
        {
          g_array_set_size (arcs, before);
          return FALSE;
        }
      g_array_append_val (arcs, arc);
    }
  return TRUE;
}

static void
append_shortest_route (GArray *arcs, const LlGraph *graph, const guint *last_arc, guint target)
{
  guint first = arcs->len;

  for (guint arc = last_arc[target]; arc != LL_NONE; arc = last_arc[graph->arcs[arc].from])
    g_array_insert_val (arcs, first, arc);
}

static gboolean
find_own_routes (LlCircuitProblem *problem, LlContext *context, GError **error)
{
  const LlGraph *graph = problem->graph;
  g_autoptr (GArray) arcs = g_array_sized_new (FALSE, FALSE, sizeof (guint), 1);
  g_autofree guint *last_arc = g_new (guint, graph->n_nodes);
  guint searched = LL_NONE;
  double n_hops = 0;

  for (guint i = 0; i < problem->n_bundles; i++)
    {
      LlBundle *bundle = &problem->bundles[problem->by_source[i]];
      const GArray *pin = ll_demand_at (context->study->circuits, problem->by_source[i])->route;
      guint first = arcs->len;

      if (pin != NULL && !ll_route_check (context->study->network, graph, pin, error))
        return FALSE;
      if (bundle->source != searched)
        {
          if (g_cancellable_set_error_if_cancelled (context->cancellable, error)
              || !ll_check_memory (n_hops * BYTES_FOR_A_HOP, error))
            return FALSE;
          ll_graph_find_paths (graph, searched = bundle->source, last_arc);
        }
      bundle->pinned = pin != NULL && append_pinned_route (arcs, graph, pin);
      if (!bundle->pinned)
        append_shortest_route (arcs, graph, last_arc, bundle->target);
      bundle->own.n_hops = arcs->len - first;
      n_hops += (double) bundle->count * bundle->own.n_hops;
    }
  problem->own_arcs = (guint *) g_array_free (g_steal_pointer (&arcs), FALSE);
  for (guint i = 0, first = 0; i < problem->n_bundles; i++)
    {
      LlArcPath *own = &problem->bundles[problem->by_source[i]].own;

      own->arcs = problem->own_arcs + first;
      first += own->n_hops;
    }
  return ll_check_memory (n_hops * BYTES_FOR_A_HOP, error);
}

LlCircuitProblem *
ll_circuit_problem_new (LlContext *context, GError **error)
{
  const LlStudy *study = context->study;
  LlRoutingRule rule = ll_context_get_rule (context);
  g_autoptr (LlCircuitProblem) problem = g_new0 (LlCircuitProblem, 1);

  if (ll_demands_total_weight (study->circuits) > LL_MAX_CIRCUITS)
    {
      ll_fail (error, LL_ERROR_TOO_LARGE, _ ("The study has %.0f circuits, and the limit is %d."),
               ll_demands_total_weight (study->circuits), LL_MAX_CIRCUITS);
      return NULL;
    }
  problem->two_way = rule.two_way;
  problem->graph = ll_routing_graph_new (study->network, rule, error);
  if (problem->graph == NULL)
    return NULL;
  find_pools (problem, study);
  index_arcs_in (problem);
  list_circuits (problem, study->circuits);
  if (!find_own_routes (problem, context, error))
    return NULL;
  if (problem->n_circuits > 0 && problem->n_pools > 0
      && (problem->converters = ll_converters_place (context, error)) == NULL)
    return NULL;
  return g_steal_pointer (&problem);
}

void
ll_circuit_problem_free (LlCircuitProblem *problem)
{
  g_clear_pointer (&problem->graph, ll_graph_free);
  g_free (problem->converters);
  g_free (problem->arcs_in);
  g_free (problem->first_in);
  g_free (problem->pools);
  g_free (problem->pool_of_arc);
  g_free (problem->bundles);
  g_free (problem->by_source);
  g_free (problem->rows);
  g_free (problem->own_arcs);
  g_free (problem);
}

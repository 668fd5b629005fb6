#include "core/mesh/circuits/ll-circuit-stops.h"

typedef struct
{
  const LlCircuitProblem *problem;
  const LlLinkUse *uses; /* NULL: only closed arcs stop the way */
  guint8 *sides;         /* by node */
  guint *stack;
} Cutter;

enum
{
  NO_SIDE,
  NEAR_SIDE,
  FAR_SIDE,
};

static gboolean
has_room (const Cutter *cutter, guint arc)
{
  guint pool = cutter->problem->pool_of_arc[arc];

  return pool != LL_NONE && (cutter->uses == NULL || cutter->uses[pool].used < cutter->uses[pool].capacity);
}

/* Gives @side to the nodes without one that can be reached from @start, with the arcs or against them. The
 * near side spreads only where there is room. Each arc from the far side to the near one goes into @cut. */
static void
spread (const Cutter *cutter, guint start, gboolean forwards, guint8 side, GArray *cut)
{
  const LlCircuitProblem *problem = cutter->problem;
  const guint *first = forwards ? problem->graph->first_arc : problem->first_in;

  cutter->sides[cutter->stack[0] = start] = side;
  for (guint depth = 1; depth > 0;)
    {
      guint node = cutter->stack[--depth];

      for (guint i = first[node]; i < first[node + 1]; i++)
        {
          guint arc = forwards ? i : problem->arcs_in[i];
          guint next = forwards ? problem->graph->arcs[arc].to : problem->graph->arcs[arc].from;

          if (side == FAR_SIDE && cutter->sides[next] == NEAR_SIDE)
            g_array_append_val (cut, arc);
          else if (cutter->sides[next] == NO_SIDE && (side == FAR_SIDE || has_room (cutter, arc)))
            cutter->sides[cutter->stack[depth++] = next] = side;
        }
    }
}

/* The cut nearest to one end, from which no arc can be left out. FALSE if the ends are joined. */
static gboolean
find_cut (const Cutter *cutter, const LlBundle *bundle, gboolean at_source, GArray *cut)
{
  guint near = at_source ? bundle->source : bundle->target, far = at_source ? bundle->target : bundle->source;

  memset (cutter->sides, NO_SIDE, cutter->problem->graph->n_nodes);
  spread (cutter, near, at_source, NEAR_SIDE, cut);
  if (cutter->sides[far] == NEAR_SIDE)
    return FALSE;
  spread (cutter, far, !at_source, FAR_SIDE, cut);
  return TRUE;
}

static gboolean
find_smaller_cut (const LlCircuitProblem *problem, const LlBundle *bundle, const LlLinkUse *uses, GArray *cut)
{
  g_autofree guint8 *sides = g_new (guint8, problem->graph->n_nodes);
  g_autofree guint *stack = g_new (guint, problem->graph->n_nodes);
  Cutter cutter = { problem, uses, sides, stack };

  if (!find_cut (&cutter, bundle, TRUE, cut))
    return FALSE;

  guint at_source = cut->len;

  find_cut (&cutter, bundle, FALSE, cut);
  if (cut->len - at_source < at_source)
    g_array_remove_range (cut, 0, at_source);
  else
    g_array_set_size (cut, at_source);
  return TRUE;
}

static guint
count_free (const LlCircuitProblem *problem, const LlLinkUse *uses, guint arc)
{
  return uses[problem->pool_of_arc[arc]].capacity - uses[problem->pool_of_arc[arc]].used;
}

LlStopKind
ll_bundle_find_stops (const LlCircuitProblem *problem, const LlBundle *bundle, const LlLinkUse *uses,
                      GArray *stops)
{
  if (bundle->own.n_hops == 0)
    {
      find_smaller_cut (problem, bundle, NULL, stops);
      return LL_STOP_NO_PATH;
    }
  if (!bundle->pinned && find_smaller_cut (problem, bundle, uses, stops))
    return LL_STOP_FULL;

  guint fullest = bundle->own.arcs[0];

  for (guint hop = 1; hop < bundle->own.n_hops; hop++)
    if (count_free (problem, uses, bundle->own.arcs[hop]) < count_free (problem, uses, fullest))
      fullest = bundle->own.arcs[hop];
  g_array_append_val (stops, fullest);
  return bundle->pinned && count_free (problem, uses, fullest) == 0 ? LL_STOP_FULL : LL_STOP_CONTINUITY;
}

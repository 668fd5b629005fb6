/* Best paths by a graph's measure, over its open arcs: Dijkstra's search, or A* when it is given bounds. */
#pragma once

#include "core/study/ll-graph.h"

/* Hops then millimetres, or the reverse for a graph that is searched by length. */
typedef struct
{
  double first, second;
} LlPathCost;

static inline LlPathCost
ll_path_cost_add (LlPathCost a, LlPathCost b)
{
  return (LlPathCost){ a.first + b.first, a.second + b.second };
}

static inline int
ll_path_cost_compare (LlPathCost a, LlPathCost b)
{
  if (a.first != b.first)
    return a.first < b.first ? -1 : 1;
  return (a.second > b.second) - (a.second < b.second);
}

static inline LlPathCost
ll_arc_cost (const LlGraph *graph, guint arc)
{
  double length = graph->arcs[arc].millimetres;

  return graph->by_length ? (LlPathCost){ length, 1 } : (LlPathCost){ 1, length };
}

/* What narrows a search to one target. */
typedef struct
{
  guint target;
  const LlPathCost *remaining; /* by node: its least cost to the target with nothing barred, or INFINITY */
  const gboolean *barred_nodes, *barred_arcs;
} LlPathGoal;

/* Room for one search after another on one thread. It borrows @graph. */
typedef struct _LlPathSearch LlPathSearch;

LlPathSearch *ll_path_search_new (const LlGraph *graph);
void ll_path_search_free (LlPathSearch *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlPathSearch, ll_path_search_free)

/* Finds the best path from @source to the goal's target or, if @goal is NULL, to every node. Of equal costs,
 * the smallest sequence of node positions is best. */
void ll_path_search_run (LlPathSearch *search, guint source, const LlPathGoal *goal);

/* Of the best path to @node: LL_NONE and INFINITY if there is none, and LL_NONE and 0 at the source. */
guint ll_path_search_get_last_arc (const LlPathSearch *search, guint node);
LlPathCost ll_path_search_get_cost (const LlPathSearch *search, guint node);

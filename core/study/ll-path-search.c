#include "core/study/ll-path-search.h"

#include <math.h>

typedef struct
{
  guint64 run; /* the rest is of this run, and void in later ones */
  LlPathCost cost;
  guint last_arc, n_hops;
  gboolean settled;
} Label;

typedef struct
{
  LlPathCost bound;
  guint n_hops, node;
} Entry;

struct _LlPathSearch
{
  const LlGraph *graph;
  guint64 run;
  Label *labels;
  Entry *heap; /* each arc adds at most one */
  guint n_entries;
};

LlPathSearch *
ll_path_search_new (const LlGraph *graph)
{
  LlPathSearch *search = g_new0 (LlPathSearch, 1);

  search->graph = graph;
  search->labels = g_new0 (Label, graph->n_nodes + 1);
  search->heap = g_new0 (Entry, graph->n_arcs + 1);
  return search;
}

void
ll_path_search_free (LlPathSearch *search)
{
  g_free (search->labels);
  g_free (search->heap);
  g_free (search);
}

/* Fewer hops go first among equal bounds, so that all of a node's best ways in are seen before it is left. */
static gboolean
comes_before (const Entry *a, const Entry *b)
{
  int order = ll_path_cost_compare (a->bound, b->bound);

  return order != 0 ? order < 0 : a->n_hops < b->n_hops;
}

static void
push (LlPathSearch *search, Entry entry)
{
  guint place = search->n_entries++;

  for (; place > 0 && comes_before (&entry, &search->heap[(place - 1) / 2]); place = (place - 1) / 2)
    search->heap[place] = search->heap[(place - 1) / 2];
  search->heap[place] = entry;
}

static guint
pop (LlPathSearch *search)
{
  Entry *heap = search->heap, last = heap[--search->n_entries];
  guint node = heap[0].node, place = 0;

  for (guint child = 1; child < search->n_entries; child = 2 * place + 1)
    {
      child += child + 1 < search->n_entries && comes_before (&heap[child + 1], &heap[child]);
      if (!comes_before (&heap[child], &last))
        break;
      heap[place] = heap[child];
      place = child;
    }
  heap[place] = last;
  return node;
}

/* For two different nodes that are equally many hops from the source. */
static gboolean
has_smaller_sequence (const LlPathSearch *search, guint node, guint rival)
{
  gboolean smaller = FALSE;

  while (node != rival)
    {
      smaller = node < rival;
      node = search->graph->arcs[search->labels[node].last_arc].from;
      rival = search->graph->arcs[search->labels[rival].last_arc].from;
    }
  return smaller;
}

static void
follow_arc (LlPathSearch *search, guint index, const LlPathGoal *goal)
{
  const LlArc *arcs = search->graph->arcs, *arc = &arcs[index];
  const Label *from = &search->labels[arc->from];
  Label *to = &search->labels[arc->to];
  gboolean known = to->run == search->run;

  if (arc->closed || (known && to->settled)
      || (goal != NULL
          && (goal->barred_arcs[index] || goal->barred_nodes[arc->to]
              || isinf (goal->remaining[arc->to].first))))
    return;

  LlPathCost cost = ll_path_cost_add (from->cost, ll_arc_cost (search->graph, index));
  int order = known ? ll_path_cost_compare (cost, to->cost) : -1;

  if (order < 0)
    {
      *to = (Label){ search->run, cost, index, from->n_hops + 1 };
      push (search, (Entry){ goal != NULL ? ll_path_cost_add (cost, goal->remaining[arc->to]) : cost,
                             to->n_hops, arc->to });
    }
  else if (order == 0 && has_smaller_sequence (search, arc->from, arcs[to->last_arc].from))
    to->last_arc = index;
}

void
ll_path_search_run (LlPathSearch *search, guint source, const LlPathGoal *goal)
{
  const guint *first_arc = search->graph->first_arc;

  search->labels[source] = (Label){ ++search->run, .last_arc = LL_NONE };
  search->n_entries = 0;
  push (search, (Entry){ .node = source });
  while (search->n_entries > 0)
    {
      guint node = pop (search);

      if (goal != NULL && node == goal->target)
        return;
      if (search->labels[node].settled)
        continue;
      search->labels[node].settled = TRUE;
      for (guint arc = first_arc[node]; arc < first_arc[node + 1]; arc++)
        follow_arc (search, arc, goal);
    }
}

guint
ll_path_search_get_last_arc (const LlPathSearch *search, guint node)
{
  return search->labels[node].run == search->run ? search->labels[node].last_arc : LL_NONE;
}

LlPathCost
ll_path_search_get_cost (const LlPathSearch *search, guint node)
{
  return search->labels[node].run == search->run ? search->labels[node].cost
                                                 : (LlPathCost){ INFINITY, INFINITY };
}

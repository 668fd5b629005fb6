#include "core/study/ll-graph.h"

#include "core/base/ll-union-find.h"
#include "core/study/ll-path-search.h"

#include <math.h>
#include <stdlib.h>

static int
compare_arcs (const void *left, const void *right)
{
  const LlArc *a = left, *b = right;

  if (a->from != b->from)
    return a->from < b->from ? -1 : 1;
  return (a->to > b->to) - (a->to < b->to);
}

static void
index_arcs (LlGraph *graph)
{
  qsort (graph->arcs, graph->n_arcs, sizeof (LlArc), compare_arcs);
  graph->first_arc = g_new0 (guint, graph->n_nodes + 1);
  for (guint a = 0; a < graph->n_arcs; a++)
    graph->first_arc[graph->arcs[a].from + 1]++;
  for (guint n = 0; n < graph->n_nodes; n++)
    graph->first_arc[n + 1] += graph->first_arc[n];
}

static LlArc
turn_round (LlArc arc)
{
  guint from = arc.from;

  arc.from = arc.to;
  arc.to = from;
  return arc;
}

LlGraph *
ll_graph_new (const LlNetwork *network)
{
  LlGraph *graph = g_new0 (LlGraph, 1);

  graph->n_nodes = network->nodes->len;
  graph->arcs = g_new (LlArc, 2 * network->links->len + 1);
  graph->has_lengths = TRUE;
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);
      LlArc arc = { link->source, link->target, i, link->fibres,
                    .length_km = ll_network_link_length (network, link) };

      graph->has_lengths &= !isnan (arc.length_km);
      graph->arcs[graph->n_arcs++] = arc;
      if (!link->directed)
        graph->arcs[graph->n_arcs++] = turn_round (arc);
    }
  for (guint a = 0; graph->has_lengths && a < graph->n_arcs; a++)
    graph->arcs[a].millimetres = round (graph->arcs[a].length_km * 1e6);
  index_arcs (graph);
  return graph;
}

LlGraph *
ll_graph_new_reversed (const LlGraph *graph)
{
  LlGraph *reversed = g_memdup2 (graph, sizeof *graph);

  reversed->arcs = g_new (LlArc, graph->n_arcs + 1);
  for (guint a = 0; a < graph->n_arcs; a++)
    reversed->arcs[a] = turn_round (graph->arcs[a]);
  index_arcs (reversed);
  return reversed;
}

void
ll_graph_free (LlGraph *graph)
{
  g_free (graph->arcs);
  g_free (graph->first_arc);
  g_free (graph);
}

guint
ll_graph_find_arc (const LlGraph *graph, guint from, guint to)
{
  const LlArc *arc =
      bsearch (&(LlArc){ from, to }, graph->arcs + graph->first_arc[from],
               graph->first_arc[from + 1] - graph->first_arc[from], sizeof (LlArc), compare_arcs);

  return arc != NULL ? (guint) (arc - graph->arcs) : LL_NONE;
}

/* Breadth first, with each level kept in the order of its nodes' paths. Among equally short ways to a node,
 * the first one met is then the smallest sequence. O(arcs). */
static void
find_fewest_hops (const LlGraph *graph, guint source, guint *last_arc)
{
  g_autofree guint *queue = g_new (guint, graph->n_nodes);
  g_autofree gboolean *queued = g_new0 (gboolean, graph->n_nodes);
  g_autofree double *distance = g_new0 (double, graph->n_nodes);

  for (guint n = 0; n < graph->n_nodes; n++)
    last_arc[n] = LL_NONE;
  queue[0] = source;
  queued[source] = TRUE;
  for (guint level_start = 0, tail = 1; level_start < tail;)
    {
      guint level_end = tail;

      for (guint i = level_start; i < level_end; i++)
        for (guint a = graph->first_arc[queue[i]]; a < graph->first_arc[queue[i] + 1]; a++)
          {
            guint to = graph->arcs[a].to;

            if (queued[to] || graph->arcs[a].closed)
              continue;

            double length = distance[queue[i]] + graph->arcs[a].millimetres;
            if (last_arc[to] == LL_NONE || length < distance[to])
              last_arc[to] = a, distance[to] = length;
          }
      for (guint i = level_start; i < level_end; i++)
        for (guint a = graph->first_arc[queue[i]]; a < graph->first_arc[queue[i] + 1]; a++)
          if (last_arc[graph->arcs[a].to] == a)
            {
              queue[tail++] = graph->arcs[a].to;
              queued[graph->arcs[a].to] = TRUE;
            }
      level_start = level_end;
    }
}

static void
find_shortest (const LlGraph *graph, guint source, guint *last_arc)
{
  g_autoptr (LlPathSearch) search = ll_path_search_new (graph);

  ll_path_search_run (search, source, NULL);
  for (guint n = 0; n < graph->n_nodes; n++)
    last_arc[n] = ll_path_search_get_last_arc (search, n);
}

void
ll_graph_find_paths (const LlGraph *graph, guint source, guint *last_arc)
{
  if (graph->by_length)
    find_shortest (graph, source, last_arc);
  else
    find_fewest_hops (graph, source, last_arc);
}

/* The size of each component, at one of its nodes, and 0 at the others. */
static guint *
size_components (const LlNetwork *network)
{
  g_autofree guint *parent = g_new0 (guint, network->nodes->len + 1);
  guint *size = g_new0 (guint, network->nodes->len + 1);

  for (guint n = 0; n < network->nodes->len; n++)
    parent[n] = n;
  for (guint i = 0; i < network->links->len; i++)
    {
      guint root = ll_find_root (parent, ll_network_link (network, i)->source);

      parent[root] = ll_find_root (parent, ll_network_link (network, i)->target);
    }
  for (guint n = 0; n < network->nodes->len; n++)
    size[ll_find_root (parent, n)]++;
  return size;
}

guint
ll_network_count_components (const LlNetwork *network)
{
  g_autofree guint *size = size_components (network);
  guint count = 0;

  for (guint n = 0; n < network->nodes->len; n++)
    count += size[n] > 0;
  return count;
}

guint64
ll_network_count_joined_pairs (const LlNetwork *network)
{
  g_autofree guint *size = size_components (network);
  guint64 pairs = 0;

  for (guint n = 0; n < network->nodes->len; n++)
    pairs += (guint64) size[n] * size[n] - size[n];
  return pairs;
}

/* Counts who can reach whom, in linear time when few links are one-way or the network is strongly connected,
 * and 64 nodes at a time otherwise. */
#include "core/study/ll-graph.h"

#include <string.h>

/* Groups of nodes that all reach each other. An arc never leads to a later group. */
typedef struct
{
  guint n_groups;
  guint *group; /* for each node */
  guint *order; /* the nodes, by group */
} Groups;

/* Tarjan's search, with its own stack. */
static void
find_groups (const LlGraph *graph, Groups *groups)
{
  g_autofree guint *number = g_new0 (guint, graph->n_nodes + 1);
  g_autofree guint *lowest = g_new0 (guint, graph->n_nodes + 1);
  g_autofree guint *path = g_new0 (guint, graph->n_nodes + 1);
  g_autofree guint *open = g_new0 (guint, graph->n_nodes + 1);
  g_autofree guint *next_arc = g_memdup2 (graph->first_arc, (graph->n_nodes + 1) * sizeof (guint));
  guint n_seen = 0, n_open = 0, n_placed = 0;

  for (guint root = 0; root < graph->n_nodes; root++)
    {
      guint depth = number[root] == 0;

      path[0] = root;
      while (depth > 0)
        {
          guint node = path[depth - 1];

          if (number[node] == 0)
            {
              number[node] = lowest[node] = ++n_seen;
              open[n_open++] = node;
            }
          if (next_arc[node] < graph->first_arc[node + 1])
            {
              guint to = graph->arcs[next_arc[node]].to;

              if (number[to] == 0)
                path[depth++] = to;
              else
                {
                  lowest[node] = MIN (lowest[node], lowest[to]);
                  next_arc[node]++;
                }
              continue;
            }
          depth--;
          if (lowest[node] != number[node])
            continue;
          for (guint member = LL_NONE; member != node;)
            {
              member = open[--n_open];
              lowest[member] = LL_NONE;
              groups->group[member] = groups->n_groups;
              groups->order[n_placed++] = member;
            }
          groups->n_groups++;
        }
    }
}

guint64
ll_graph_count_connected_pairs (const LlGraph *graph)
{
  g_autofree guint *group = g_new0 (guint, graph->n_nodes + 1);
  g_autofree guint *order = g_new0 (guint, graph->n_nodes + 1);
  g_autofree guint *size = g_new0 (guint, graph->n_nodes + 1);
  g_autofree guint *first_exit = g_new0 (guint, graph->n_nodes + 1);
  g_autofree guint *exits = g_new0 (guint, graph->n_arcs + 1); /* the groups that each group's arcs lead to */
  g_autofree guint64 *reached = g_new0 (guint64, graph->n_nodes + 1);
  Groups groups = { 0, group, order };
  guint64 pairs = 0;
  guint n_exits = 0;

  find_groups (graph, &groups);
  for (guint place = 0; place < graph->n_nodes; place++)
    {
      guint node = order[place];

      /* With each earlier member of its group, both ways. */
      pairs += 2 * (guint64) size[group[node]]++;
      for (guint arc = graph->first_arc[node]; arc < graph->first_arc[node + 1]; arc++)
        if (group[graph->arcs[arc].to] != group[node])
          exits[n_exits++] = group[graph->arcs[arc].to];
      first_exit[group[node] + 1] = n_exits;
    }

  /* A bit for each of 64 nodes, passed back along the arcs between groups. */
  for (guint first = 0; n_exits > 0 && first < graph->n_nodes; first += 64)
    {
      memset (reached, 0, groups.n_groups * sizeof (guint64));
      for (guint place = first; place < MIN (first + 64, graph->n_nodes); place++)
        reached[group[order[place]]] |= G_GUINT64_CONSTANT (1) << (place - first);
      for (guint from = group[order[first]]; from < groups.n_groups; from++)
        {
          guint64 beyond = 0;

          for (guint way = first_exit[from]; way < first_exit[from + 1]; way++)
            beyond |= reached[exits[way]];
          reached[from] |= beyond;
          pairs += (guint64) size[from] * __builtin_popcountll (beyond);
        }
    }
  return pairs;
}

#include "ui/state/ll-selection.h"

#include "core/study/ll-graph.h"

static int
compare_positions (gconstpointer left, gconstpointer right)
{
  guint a = *(const guint *) left, b = *(const guint *) right;

  return (a > b) - (a < b);
}

/* Sorted, without repeats or LL_NONE. */
static GArray *
tidy_copy (const GArray *positions)
{
  GArray *copy = g_array_new (FALSE, FALSE, sizeof (guint));
  guint count = 0;

  if (positions != NULL)
    g_array_append_vals (copy, positions->data, positions->len);
  g_array_sort (copy, compare_positions);
  for (guint i = 0; i < copy->len && g_array_index (copy, guint, i) != LL_NONE; i++)
    if (count == 0 || g_array_index (copy, guint, i) != g_array_index (copy, guint, count - 1))
      g_array_index (copy, guint, count++) = g_array_index (copy, guint, i);
  return g_array_set_size (copy, count);
}

LlSelection
ll_selection_make (const GArray *nodes, const GArray *links)
{
  return (LlSelection){ tidy_copy (nodes), tidy_copy (links), LL_NONE, LL_NONE };
}

void
ll_selection_clear (LlSelection *selection)
{
  g_clear_pointer (&selection->nodes, g_array_unref);
  g_clear_pointer (&selection->links, g_array_unref);
}

static gboolean
positions_equal (const GArray *a, const GArray *b)
{
  return a->len == b->len && (a->len == 0 || memcmp (a->data, b->data, a->len * sizeof (guint)) == 0);
}

gboolean
ll_selection_equal (const LlSelection *a, const LlSelection *b)
{
  return positions_equal (a->nodes, b->nodes) && positions_equal (a->links, b->links)
         && a->demand_source == b->demand_source && a->demand_target == b->demand_target;
}

static guint
follow_node (guint node, const LlNetwork *from, GHashTable *index)
{
  return node < from->nodes->len ? ll_node_index_lookup (index, ll_network_node (from, node)->id) : LL_NONE;
}

static guint
follow_link (const LlLink *link, const LlNetwork *from, GHashTable *index, const LlGraph *graph,
             guint n_links)
{
  guint source = follow_node (link->source, from, index), target = follow_node (link->target, from, index);

  if (source == LL_NONE || target == LL_NONE)
    return LL_NONE;

  /* If no link has gone, it may have been turned round. */
  guint arc = ll_graph_find_arc (graph, source, target);

  if (arc == LL_NONE && from->links->len == n_links)
    arc = ll_graph_find_arc (graph, target, source);
  return arc != LL_NONE ? graph->arcs[arc].link : LL_NONE;
}

LlSelection
ll_selection_follow (const LlSelection *selection, const LlNetwork *from, const LlNetwork *to)
{
  g_autoptr (GHashTable) index = ll_network_index_nodes (to);
  g_autoptr (GArray) nodes = g_array_copy (selection->nodes);
  g_autoptr (GArray) links = g_array_copy (selection->links);

  for (guint i = 0; i < nodes->len; i++)
    g_array_index (nodes, guint, i) = follow_node (g_array_index (nodes, guint, i), from, index);
  if (links->len > 0)
    {
      g_autoptr (LlGraph) graph = ll_graph_new (to);

      for (guint i = 0; i < links->len; i++)
        g_array_index (links, guint, i) = follow_link (
            ll_network_link (from, g_array_index (links, guint, i)), from, index, graph, to->links->len);
    }

  LlSelection followed = ll_selection_make (nodes, links);
  guint source = follow_node (selection->demand_source, from, index);
  guint target = follow_node (selection->demand_target, from, index);

  if (source != LL_NONE && target != LL_NONE)
    followed.demand_source = source, followed.demand_target = target;
  return followed;
}

/* A network as one-way arcs, for searches. */
#pragma once

#include "core/study/ll-network.h"

typedef struct
{
  guint from, to; /* nodes */
  guint link;
  guint fibres;
  double length_km; /* or NAN */
} LlArc;

typedef struct
{
  guint n_nodes, n_arcs;
  LlArc *arcs;      /* sorted by from, then to */
  guint *first_arc; /* node n's arcs are first_arc[n] up to first_arc[n + 1] */
  gboolean has_lengths;
} LlGraph;

LlGraph *ll_graph_new (const LlNetwork *network);
void ll_graph_free (LlGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlGraph, ll_graph_free)

/* LL_NONE if there is none. */
guint ll_graph_find_arc (const LlGraph *graph, guint from, guint to);

/* Fills @last_arc, for each node, with the last arc of the best path from @source, or LL_NONE. Best is fewest
 * hops, then shortest if every link has a length, then the smallest sequence of node positions. */
void ll_graph_find_paths (const LlGraph *graph, guint source, guint *last_arc);

/* Ordered pairs of nodes with a path from the first to the second. */
guint64 ll_graph_count_connected_pairs (const LlGraph *graph);

/* Both ignore direction. */
guint ll_network_count_components (const LlNetwork *network);
guint64 ll_network_count_joined_pairs (const LlNetwork *network);

/* A network as one-way arcs, for searches. */
#pragma once

#include "core/study/ll-network.h"

typedef struct
{
  guint from, to; /* nodes */
  guint link;
  guint fibres;
  gboolean closed;  /* paths avoid it */
  double length_km; /* or NAN */

  /* Whole, or 0 unless every link has a length. They add up exactly, so that equal lengths tie whatever the
   * order of their links. */
  double millimetres;
} LlArc;

typedef struct
{
  guint n_nodes, n_arcs;
  LlArc *arcs;      /* sorted by from, then to */
  guint *first_arc; /* node n's arcs are first_arc[n] up to first_arc[n + 1] */
  gboolean has_lengths;
  gboolean by_length; /* length counts before hops */
} LlGraph;

/* The intact network: every arc is open, even if its link is out of service. */
LlGraph *ll_graph_new (const LlNetwork *network);

/* With every arc turned round. */
LlGraph *ll_graph_new_reversed (const LlGraph *graph);
void ll_graph_free (LlGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlGraph, ll_graph_free)

/* LL_NONE if there is none. */
guint ll_graph_find_arc (const LlGraph *graph, guint from, guint to);

/* Fills @last_arc, for each node, with the last arc of the best path from @source, or LL_NONE. Best is fewest
 * hops, then shortest if every link has a length, then the smallest sequence of node positions; by_length
 * swaps the first two. */
void ll_graph_find_paths (const LlGraph *graph, guint source, guint *last_arc);

/* Ordered pairs of nodes with a path from the first to the second, closed arcs included. */
guint64 ll_graph_count_connected_pairs (const LlGraph *graph);

/* Both ignore direction. */
guint ll_network_count_components (const LlNetwork *network);
guint64 ll_network_count_joined_pairs (const LlNetwork *network);

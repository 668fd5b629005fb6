/* Who is next to whom, whatever the direction of the links. */
#pragma once

#include "core/study/ll-network.h"

typedef struct
{
  guint n_nodes;
  guint *first; /* node n's neighbours are first[n] up to first[n + 1] */
  guint *neighbours;
} LlAdjacency;

/* With @included, only the links between the nodes that it marks count. */
LlAdjacency *ll_adjacency_new (const LlNetwork *network, const gboolean *included);
void ll_adjacency_free (LlAdjacency *adjacency);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlAdjacency, ll_adjacency_free)

static inline guint
ll_adjacency_degree (const LlAdjacency *adjacency, guint node)
{
  return adjacency->first[node + 1] - adjacency->first[node];
}

/* Breadth-first search from the @n_starts nodes at the head of @order, until it holds @limit nodes. It passes
 * only nodes whose @hops are LL_NONE, and sets those. Returns how many nodes @order holds. */
guint ll_adjacency_search (const LlAdjacency *adjacency, guint *order, guint n_starts, guint limit,
                           guint *hops);

/* Hops for a first search: all LL_NONE. */
guint *ll_adjacency_new_hops (const LlAdjacency *adjacency);

/* Every route cut in two at a hub, the busiest node that it leaves. The halves are read outwards from the hub
 * and stored as a tree. Most routes pass one of a few hubs, so on a large network there are many times fewer
 * halves than there are routes. */
#pragma once

#include "core/mesh/ll-mesh.h"
#include "core/mesh/ll-path-forest.h"

typedef struct
{
  LlPathForest *forest;
  guint n_trees;
  guint *roots; /* tree t is the nodes roots[t] up to roots[t + 1]; the busiest hub's comes first */

  /* By route: the node of the half that leads to the hub, which may be the root, and of the half that leaves
   * it, which is not. LL_NONE for a demand with no path. */
  guint *inward, *outward;
  LlGroups routes_by_inward;
} LlHubTrees;

/* Linear in the hops of all routes. It fails only when cancelled. */
LlHubTrees *ll_hub_trees_new (const LlMesh *mesh, GCancellable *cancellable, GError **error);
void ll_hub_trees_free (LlHubTrees *trees);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlHubTrees, ll_hub_trees_free)

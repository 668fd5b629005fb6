/* Where each node is shown. A study need not say, and may put two nodes in one place. */
#pragma once

#include "core/layout/ll-geometry.h"
#include "core/study/ll-network.h"

typedef struct
{
  guint n_nodes;
  LlPoint *points;        /* in drawing units; finite, and all different */
  gboolean geographic;    /* the plane is that of ll_project */
  double centre_x;        /* of the copy of the world that the nodes are on */
  double spacing;         /* a typical link's length in drawing units, > 0 */
  gboolean is_rearranged; /* by the last update */

  /* Private. */
  guint n_links;
  GHashTable *memory;
} LlPlacement;

LlPlacement *ll_placement_new (const LlNetwork *network);
void ll_placement_free (LlPlacement *placement);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlPlacement, ll_placement_free)

/* Follows an edit or an undo. A node that was shown before, with the same id and coordinates, stays where it
 * was shown. But a small network in which no node has a place is arranged afresh when it gains a link, so
 * that one that is typed into a table takes its shape. */
void ll_placement_update (LlPlacement *placement, const LlNetwork *network);

LlBox ll_placement_bounds (const LlPlacement *placement);

/* Whether @node is shown by its latitude and longitude, so that moving it changes them. */
gboolean ll_placement_is_located (const LlPlacement *placement, const LlNode *node);

/* Stores @point in @node: as latitude and longitude if it is located, and otherwise as x and y. */
void ll_placement_move_node (const LlPlacement *placement, LlNode *node, LlPoint point);

/* Stores x and y in the nodes that were placed for want of any, so that the picture survives saving. @network
 * has the nodes that were placed. No node gains a latitude, and no length changes. */
void ll_placement_settle (const LlPlacement *placement, LlNetwork *network);

/* Turns a geographic network into a plain one with the same lengths, by stating them. */
void ll_network_drop_geography (LlNetwork *network);

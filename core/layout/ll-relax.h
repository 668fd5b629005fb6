/* Local moves: nodes keep clear of each other, and settle among their neighbours. Both are linear in time. */
#pragma once

#include "core/layout/ll-adjacency.h"
#include "core/layout/ll-geometry.h"

/* Pushes apart those of the @count @nodes that are nearer than @gap. */
void ll_relax_apart (const guint *nodes, guint count, double gap, guint rounds, LlPoint *points);

/* Finds a place near its neighbours for each node whose point is NAN and that has a path to one whose point
 * is not. The others stay as they are. @spacing is the room that a node should have. */
void ll_relax_among_neighbours (const LlAdjacency *adjacency, double spacing, LlPoint *points);

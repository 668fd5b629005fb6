/* Draws one connected part of a network so that distances follow hop counts, by the stochastic gradient
 * descent of Zheng, Pawar and Goodman, "Graph Drawing by Stochastic Gradient Descent". Where all pairs would
 * be too many, a node is held only by its nearest nodes and by a few pivots that stand for the rest, after
 * Ortmann, Klimenta and Brandes, "A Sparse Stress Model". */
#pragma once

#include "core/layout/ll-adjacency.h"
#include "core/layout/ll-geometry.h"

#include <gio/gio.h>

/* Sets the points of the @count @nodes, with links about 1 long. @work is about how many pair updates it may
 * spend. @hops comes from ll_adjacency_new_hops, and is left as it was. The result has no randomness. */
void ll_stress_draw (const LlAdjacency *adjacency, const guint *nodes, guint count, double work, guint *hops,
                     LlPoint *points, GCancellable *cancellable);

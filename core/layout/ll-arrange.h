/* Automatic layout, from the links alone. */
#pragma once

#include "core/layout/ll-geometry.h"
#include "core/study/ll-network.h"

#include <gio/gio.h>

typedef enum
{
  LL_ARRANGE_QUICKLY,    /* little enough work for the main thread */
  LL_ARRANGE_THOROUGHLY, /* up to a few seconds */
} LlArrangeEffort;

/* Sets the @points of the nodes that @included marks, or of all if it is NULL. Links come out about
 * LL_LINK_UNITS long, and the drawing starts at (0, 0). FALSE if it was cancelled. */
gboolean ll_arrange (const LlNetwork *network, const gboolean *included, LlArrangeEffort effort,
                     LlPoint *points, GCancellable *cancellable);

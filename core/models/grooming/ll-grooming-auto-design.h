/* The lightpaths and streams that stand in for those that a study leaves unset. */
#pragma once

#include "core/models/grooming/ll-grooming-design.h"

/* A one-hop lightpath on wavelength 1 for each link in use, and a direct one for each longer route. A stream
 * tries its direct lightpath, then the one-hop chain. */
LlDesign *ll_design_new_default (LlContext *context, GError **error);

/* Adds a stream for each demand, with a path for each wavelength whose lightpaths cover its route. */
gboolean ll_design_derive_streams (LlDesign *design, LlContext *context, GError **error);

/* Washington and Perros's four nodes in a line, on a network of its own. */
LlDesign *ll_design_new_paper (void);

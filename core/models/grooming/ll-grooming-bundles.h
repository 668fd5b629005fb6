/* A *bundle* is a set of lightpaths that are used only as whole paths, by the same streams, each of which
 * tries them one after the other. The order in which it does so changes only how the free units are split
 * among them, and for calls of one size it changes no blocking. */
#pragma once

#include "core/models/grooming/ll-grooming-problem.h"

/* A copy of @problem's `visited` in which every stream takes a bundle in the order of its first stream. That
 * turns mutual overflow, which an analysis can only estimate, into a chain. */
guint *ll_bundles_align (const LlGrooming *problem);

/* Whether each stream's paths are just one bundle. A lightpath alone is a bundle too. */
gboolean ll_bundles_hold_all (const LlGrooming *problem);

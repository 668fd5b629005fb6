/* Where a mesh's wavelength converters are. */
#pragma once

#include "core/method/ll-context.h"

/* By node: those marked as converters, and as many more as the key in their role asks for, which a notice
 * names. They go to the nodes that most calls pass through, or with no calls most circuits, then to the first
 * in the network. That is judged with every link in service, since equipment does not move when a link is
 * cut. */
gboolean *ll_converters_place (LlContext *context, GError **error);

/* For that key's LlDimension. */
gboolean ll_converters_narrow (const LlStudy *study, LlDimensionRange *range, LlNotices *notices,
                               GError **error);

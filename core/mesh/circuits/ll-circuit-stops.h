/* What stops a circuit that does not fit. */
#pragma once

#include "core/mesh/circuits/ll-circuit-problem.h"
#include "core/mesh/circuits/ll-placing.h"

/* @uses is by pool. Appends the arcs at fault to @stops, an empty array of guint. */
LlStopKind ll_bundle_find_stops (const LlCircuitProblem *problem, const LlBundle *bundle,
                                 const LlLinkUse *uses, GArray *stops);

/* Circuits on a flexible grid: each holds a block for its bit rate along each stretch of its route. */
#pragma once

#include "core/mesh/circuits/ll-circuit-problem.h"
#include "core/mesh/circuits/ll-placing.h"

/* Fills the circuits and the hops of @placing, which has its study, aim and `available`; and what the aim
 * asks for. A circuit that no format can carry on its routes gets LL_STOP_REACH. */
gboolean ll_block_placer_run (const LlCircuitProblem *problem, LlContext *context, LlPlacing *placing,
                              GError **error);

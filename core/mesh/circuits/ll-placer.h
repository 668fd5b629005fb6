/* The order in which placing tries its steps, and how long it gives each. */
#pragma once

#include "core/mesh/circuits/ll-board.h"
#include "core/mesh/circuits/ll-placing.h"

/* A board for @placing's aim, within its available wavelengths. It sets `lower_bound` and `enough`. */
LlBoard *ll_placer_run (const LlCircuitProblem *problem, LlPlacing *placing, GCancellable *cancellable,
                        GError **error);

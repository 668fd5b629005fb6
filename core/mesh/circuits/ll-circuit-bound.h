/* A number of wavelengths that no placing can beat. Give each link any price: every circuit then pays at
 * least the price of its cheapest route, and all together cannot pay more than the price of all the capacity.
 * The best prices are the dual of the multicommodity flow, and are sought by Garg and Könemann's
 * multiplicative weights. The bound holds whatever prices are found, and whatever the converters. */
#pragma once

#include "core/mesh/circuits/ll-circuit-problem.h"

/* For the circuits that have a path; LL_MESH_MAX_WAVELENGTHS + 1 if no number will do. It stops early once it
 * is above @of_interest. @prices, by arc, gets those that gave it, of which the highest is 1. */
guint ll_circuit_bound_find (const LlCircuitProblem *problem, guint of_interest, double *prices,
                             GCancellable *cancellable);

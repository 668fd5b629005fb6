/* A number of wavelengths that no placing can beat. Give each link any price: every circuit then pays at
 * least the price of its cheapest route, and all together cannot pay more than the price of all the capacity.
 * The best prices are the dual of the multicommodity flow, and are sought by Garg and Könemann's
 * multiplicative weights. The bound holds whatever prices are found, and whatever the converters. */
#pragma once

#include "core/mesh/circuits/ll-circuit-problem.h"

typedef struct
{
  /* For the circuits that have a path; LL_MESH_MAX_WAVELENGTHS + 1 if no number will do. */
  guint wavelengths;

  double *prices; /* by arc: the last that were tried, of which the highest is 1 */

  /* By circuit, of its arcs: the route that it took in one of the rounds, or NULL. Together they load the
   * links about as evenly as can be. */
  GPtrArray *routes;
} LlCircuitBound;

/* It stops early once the bound is above @of_interest. */
LlCircuitBound ll_circuit_bound_find (const LlCircuitProblem *problem, guint of_interest,
                                      GCancellable *cancellable);
void ll_circuit_bound_clear (LlCircuitBound *bound);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlCircuitBound, ll_circuit_bound_clear)

/* Streams that must take one of some parallel lightpaths lose at least the bandwidth that they would if those
 * were one pool, with no other traffic. For calls of one size that is a strict bound. */
#pragma once

#include "core/models/grooming/ll-grooming-problem.h"

/* Raises @blocking, n_classes values for each stream, wherever it is below that bound. */
void ll_pooling_raise_to_bound (const LlGrooming *problem, double *blocking, GCancellable *cancellable);

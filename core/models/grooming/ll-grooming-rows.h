/* An analysis's results, from @blocking, which has n_classes values for each stream. */
#pragma once

#include "core/models/grooming/ll-grooming-problem.h"

/* The blocking of `all`. */
double ll_grooming_mean_blocking (const LlGrooming *problem, const double *blocking);

/* No blocking is truly 0, so a row below @resolution, the least that the method can tell, earns a notice. */
void ll_grooming_add_rows (const LlGrooming *problem, const double *blocking, double resolution,
                           LlContext *context);

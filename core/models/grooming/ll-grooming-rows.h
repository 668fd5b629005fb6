#pragma once

#include "core/models/grooming/ll-grooming-problem.h"

/* Adds an analysis's rows from @blocking, which has n_classes values for each stream, and returns the
 * blocking of `all`. No blocking is truly 0, so a row below @resolution, the least that the method can tell,
 * earns a notice. */
double ll_grooming_add_rows (const LlGrooming *problem, const double *blocking, double resolution,
                             LlContext *context);

/* Results with numbers made up for the test, so that what a chart must show is known. */
#pragma once

#include "tests/support/ll-test.h"

/* On NSFNET. @sweeps and @methods have spaces between them; @chart may be NULL. */
LlStudy *ll_made_study (const char *model, const char *sweeps, const char *methods, const char *chart);

/* With the study's sweeps and no entries. */
LlResults *ll_made_results (const LlStudy *study);

/* Appends a detailed block with no rows to @entries, which owns it. */
LlBlock *ll_made_block (const LlResults *results, GArray *entries, const char *method, guint point);

/* A simulation's row gets an interval of 10% either way, or of 0 to LL_MADE_BOUND if @value is 0. */
#define LL_MADE_BOUND 3e-6
void ll_made_row (LlBlock *block, const char *item, const char *metric, double value);

/* Each of the study's methods at each point, where the blocking of `all` is (point + 1) / 1000. */
LlResults *ll_made_sweep (const LlStudy *study);

/* Fills `current` with `all` at 0.0142 and @n_routes routes. The analysis gives route i (i + 1) / n_routes,
 * and the simulation half of (n_routes - 1 - i) / n_routes. The first 182 routes are NSFNET's. */
void ll_made_routes (const LlStudy *study, LlResults *results, guint n_routes);

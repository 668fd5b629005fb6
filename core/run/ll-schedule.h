/* In which order a sweep's points are solved, and how long the rest will take. */
#pragma once

#include "core/study/ll-sweep.h"

/* Every point once, as guint, the most telling first: the study's own values, the ends, and then by halving.
 */
GArray *ll_schedule_points (const LlStudy *study, const GPtrArray *sweeps);

#define LL_SCHEDULE_PENDING (-1.0)

/* @seconds has, for each point: the time that it took, LL_SCHEDULE_PENDING, or 0 if it needs no solving. This
 * gives the time of the pending ones, each judged by its nearest solved neighbours. While none is solved each
 * takes @otherwise, which may be NAN. */
double ll_schedule_guess_rest (const double *seconds, guint n_points, double otherwise);

/* Such as "about 14 s left" or "at least 3 min left". */
char *ll_schedule_describe_rest (double seconds, gboolean at_least);

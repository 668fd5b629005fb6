/* The curve of blocking against load that stands in for a sweep where a study has none. */
#pragma once

#include "core/run/ll-work.h"

/* Whether @study has a load to vary, no sweep, and no choice of a chart against the items. */
gboolean ll_load_curve_suits (const LlStudy *study);

/* A new reference to @study, or a copy that names the curve's chart if the study leaves the choice open. */
LlStudy *ll_load_curve_name_chart (const LlStudy *study);

/* The values of the load key between which the blocking goes from well under the target to well over it. */
typedef struct
{
  double from, to;
} LlLoadRange;

/* By short simulations, so call it on a thread. The study's own load has no part in it. FALSE if one of them
 * fails or is cancelled. */
gboolean ll_load_range_find (const LlStudy *study, LlLoadRange *range, GCancellable *cancellable);

/* Whether the two have one range. */
gboolean ll_load_range_is_shared (const LlStudy *a, const LlStudy *b);

/* A copy of @study that sweeps round loads over @range and on to its own load, less precisely than it asks.
 */
LlStudy *ll_load_curve_study_new (const LlStudy *study, LlLoadRange range);

/* Finds the range and solves the curve by `auto` alone; @curve gets its study. NULL if that fails or is
 * stopped. */
LlResults *ll_load_curve_solve (const LlStudy *study, const LlWork *work, LlStudy **curve);

/* The results of such a @curve, with the study's @own results, which may be NULL, at its own load. */
LlResults *ll_load_curve_join (const LlStudy *curve, const LlResults *results, const LlResults *own);

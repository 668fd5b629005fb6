/* For commands that answer by the best analysis when no method is named, since scripts read those rows. */
#pragma once

#include "core/run/ll-work.h"

/* Whether that analysis takes @study as it is, and is not too large, at every point of its sweeps. */
gboolean ll_analysis_serves (const LlStudy *study, GCancellable *cancellable);

/* Runs a short simulation at @study's own values. If it disagrees with the analysis in @block, a notice gives
 * its value. */
void ll_check_by_simulation (const LlStudy *study, const LlBlock *block, const LlWork *work,
                             LlNotices *notices);

/* The same for a few points of @results, spread over the sweep, until one disagrees. */
void ll_check_results_by_simulation (const LlStudy *study, const LlResults *results, const LlWork *work,
                                     LlNotices *notices);

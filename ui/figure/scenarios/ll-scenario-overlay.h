/* A study's chart with the curves of its shown scenarios. */
#pragma once

#include "core/run/ll-results.h"
#include "ui/figure/chart/ll-chart.h"

/* As ll_chart_of_results_alone, and like it unfinished, with a group for each group of each design. Its note
 * says which scenarios are left out, and why. It can have values though @results is NULL. */
LlChart *ll_scenarios_overlay (const LlStudy *study, const LlResults *results, gboolean with_stale);

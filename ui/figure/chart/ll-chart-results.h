/* The chart that a study asks for, from its results. */
#pragma once

#include "ui/figure/chart/ll-chart-export.h"
#include "ui/figure/chart/ll-chart.h"

/* A finished chart, with no values if @results is NULL or has none for it. It keeps references to both.
 * Safe on any thread; the time goes as n log n in the rows drawn. */
LlChart *ll_chart_from_results (const LlStudy *study, const LlResults *results, gboolean with_stale);

/* The same, not yet finished, and without what the study's parts add to it. */
LlChart *ll_chart_of_results_alone (const LlStudy *study, const LlResults *results, gboolean with_stale);

/* As ll_chart_from_results, but without the user's words and ranges. */
LlChart *ll_chart_unstyled (const LlStudy *study, const LlResults *results, gboolean with_stale);

/* The title that an export gives @chart, or NULL. */
char *ll_chart_title_for (const LlStudy *study, const LlChart *chart);

/* The part of @results that a chart of @preset draws. */
const GArray *ll_chart_entries_for (const LlChartPreset *preset, const LlResults *results);

/* Where a row's @metric is among @metrics, which are those of @preset; LL_NONE if it is not. */
guint ll_chart_find_metric (const LlChartPreset *preset, const char *const *metrics, const char *metric);

#pragma once

#include "core/figure/ll-chart-choice.h"
#include "core/run/ll-results.h"

/* Whether the study's chart shows items beyond `all`. */
gboolean ll_chart_needs_detail (const LlStudy *study);

/* Whether it needs them at every point. Item charts read only the study's own values. */
gboolean ll_chart_sweeps_an_item (const LlStudy *study);

/* The metrics that it shows, with commas between: the chosen one, or else the preset's. */
const char *ll_chart_metrics_for (const LlStudy *study);

/* Saves the study's chart as PDF, SVG or PNG, without stale entries. Safe on any thread. */
gboolean ll_chart_export (const LlStudy *study, const LlResults *results, GFile *file, GError **error);

/* The same, and adds to @notices what the figure hides or cuts short. */
gboolean ll_chart_export_noting (const LlStudy *study, const LlResults *results, GFile *file,
                                 LlNotices *notices, GError **error);

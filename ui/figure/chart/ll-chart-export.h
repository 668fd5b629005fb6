#pragma once

#include "core/run/ll-results.h"

/* The preset that the study's section names, or else the one that suits its sweeps. */
const LlChartPreset *ll_chart_preset_for (const LlStudy *study);

/* Whether that chart shows items beyond `all`. */
gboolean ll_chart_needs_detail (const LlStudy *study);

/* Saves the study's chart as PDF, SVG or PNG, without stale entries. Safe on any thread. */
gboolean ll_chart_export (const LlStudy *study, const LlResults *results, GFile *file, GError **error);

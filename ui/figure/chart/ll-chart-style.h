/* Gives a chart the words and ranges that the user set for it. */
#pragma once

#include "core/figure/ll-figure-style.h"
#include "core/run/ll-results.h"
#include "ui/figure/chart/ll-chart.h"

/* What the study's chart shows, in no language: its preset, items and metrics, and for a sweep chart the
 * swept keys, x first. The sweeps are those of @results, or the study's if that is NULL. */
char *ll_chart_id_for (const LlStudy *study, const LlResults *results);

/* @chart is finished, and not yet shared. */
void ll_chart_apply_caption (LlChart *chart, const LlCaption *caption);

gboolean ll_chart_can_have_log_x (const LlChart *chart);

/* The labels in the legend that can be renamed, in a new array. */
GStrv ll_chart_list_labels (const LlChart *chart);

/* Makes @view the ranges of @caption, which is that of @chart. They widen a little, to short numbers. */
void ll_caption_set_view (LlCaption *caption, const LlChart *chart, const LlChartView *view);

/* The title that @chart has unless the user gives one, or NULL. */
char *ll_chart_own_title (const LlStudy *study, const LlChart *chart);

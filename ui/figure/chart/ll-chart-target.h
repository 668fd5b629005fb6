/* What the study's target adds to its chart. */
#pragma once

#include "core/run/ll-results.h"
#include "ui/figure/chart/ll-chart.h"

/* Before the chart is finished: a line at the target, if it draws the blocking by `auto` or the study sets
 * one. A curve against load by `auto` gets one at the present load. A log axis of losses also gets its floor.
 */
void ll_chart_add_target (LlChart *chart, const LlStudy *study, const LlResults *results);

/* Once it has its view: says so if the floor hides values. */
void ll_chart_note_floor (LlChart *chart);

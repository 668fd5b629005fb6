/* The points and lines that are marked on a chart, and their labels. */
#pragma once

#include "ui/figure/chart/ll-chart-layout.h"

/* Adds a label for each marker in view, where it covers the least. The axes must be laid out. */
void ll_chart_markers_place (LlChartLayout *layout);

void ll_chart_markers_draw (const LlChartLayout *layout, cairo_t *cr, const LlTheme *theme);

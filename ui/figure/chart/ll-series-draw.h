#pragma once

#include "ui/figure/chart/ll-chart-layout.h"

/* Draws the stale values of @series in grey, or else the others. */
void ll_series_draw (cairo_t *cr, const LlChartLayout *layout, const LlChartSeries *series,
                     const LlTheme *theme, gboolean stale);

/* The same for a chart of cells, which has no stale values. */
void ll_cells_draw (cairo_t *cr, const LlChartLayout *layout, const LlChartSeries *series,
                    const LlTheme *theme);

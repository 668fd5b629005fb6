/* The arithmetic of zooming and panning. It works in the axes' places, so a log axis moves by decades. */
#pragma once

#include "ui/figure/chart/ll-chart-layout.h"

typedef struct
{
  double factor_x, factor_y; /* above 1 magnifies */
  double x, y;               /* the point of the layout that stays */
  double shift_x, shift_y;   /* how far the picture then moves */
} LlChartMove;

/* The four limits that @layout has. */
LlChartView ll_chart_layout_get_view (const LlChartLayout *layout);

/* All the values and the chart's own view: as far as one can zoom out or pan. */
LlChartView ll_chart_widest_view (const LlChart *chart, double width, double height);

/* The view of @layout after @move, kept within @widest. */
LlChartView ll_chart_view_moved (const LlChartLayout *layout, const LlChartView *widest,
                                 const LlChartMove *move);

/* Whether the two differ by no more than rounding. Both have all four limits. */
gboolean ll_chart_views_match (const LlChart *chart, const LlChartView *a, const LlChartView *b);

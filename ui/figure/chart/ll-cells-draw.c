/* The series of a chart of cells. Neighbours in a row that are of one item are joined into a bar. */
#include "ui/figure/chart/ll-chart-marks.h"
#include "ui/figure/chart/ll-series-draw.h"

#define GAP_SHARE 0.16 /* of a cell, between it and the next */
#define WIDEST_GAP 3.0
#define LEAST_GAP 0.4 /* a finer one would only make the cells look faint */

static double
gap_for (double size)
{
  return size * GAP_SHARE < LEAST_GAP ? 0 : fmin (size * GAP_SHARE, WIDEST_GAP);
}

static gboolean
goes_on (const LlChartSeries *series, const LlChartPoint *point)
{
  for (guint i = ll_chart_series_search (series, point->x + 1);
       i < series->points->len && ll_chart_point (series, i)->x == point->x + 1; i++)
    if (ll_chart_point (series, i)->item == point->item)
      return ll_chart_point (series, i)->value == point->value;
  return FALSE;
}

void
ll_cells_draw (cairo_t *cr, const LlChartLayout *layout, const LlChartSeries *series, const LlTheme *theme)
{
  double width = ll_scale_map (&layout->x, 1) - ll_scale_map (&layout->x, 0), gap_x = gap_for (width);
  double height = ll_scale_map (&layout->y, 0) - ll_scale_map (&layout->y, 1), gap_y = gap_for (height);
  guint end = ll_chart_series_search (series, layout->x.to + 1);

  for (guint i = ll_chart_series_search (series, layout->x.from - 1); i < end; i++)
    {
      const LlChartPoint *point = ll_chart_point (series, i);

      cairo_rectangle (cr, ll_scale_map (&layout->x, point->x - 0.5) + gap_x / 2,
                       ll_scale_map (&layout->y, point->value + 0.5) + gap_y / 2,
                       width - (gap_x > 0 && goes_on (series, point) ? 0 : gap_x), height - gap_y);
    }
  ll_set_colour (cr, ll_series_style (layout->chart, series->group, series->method, theme).colour, 1);
  cairo_fill (cr);
}

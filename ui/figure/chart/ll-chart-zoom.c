#include "ui/figure/chart/ll-chart-zoom.h"

#define MOST_MAGNIFICATION 1e4
#define LEAST_SPAN 1e-6 /* of the places' size, which leaves the ticks distinct */
#define ROUNDING 1e-6   /* of a range */

static double
place_of (double value, gboolean logarithmic)
{
  return logarithmic ? log10 (fmax (value, DBL_TRUE_MIN)) : value;
}

LlChartView
ll_chart_layout_get_view (const LlChartLayout *layout)
{
  const LlScale *x = &layout->x, *y = &layout->y;

  return (LlChartView){ ll_scale_value (x, x->from), ll_scale_value (x, x->to),
                        fmax (ll_scale_value (y, y->from), y->logarithmic ? DBL_TRUE_MIN : -INFINITY),
                        ll_scale_value (y, y->to) };
}

LlChartView
ll_chart_widest_view (const LlChart *chart, double width, double height)
{
  g_autoptr (LlChartLayout) whole = ll_chart_layout_new_in_view (chart, NULL, width, height, &LL_WHOLE_VIEW);
  g_autoptr (LlChartLayout) own = ll_chart_layout_new (chart, NULL, width, height);
  LlChartView a = ll_chart_layout_get_view (whole), b = ll_chart_layout_get_view (own);

  return (LlChartView){ fmin (a.x_min, b.x_min), fmax (a.x_max, b.x_max), fmin (a.y_min, b.y_min),
                        fmax (a.y_max, b.y_max) };
}

typedef struct
{
  double factor, anchor, shift;
  double least_span; /* in places */
} AxisMove;

/* @min and @max come in as the widest range. */
static void
move_axis (const LlScale *scale, AxisMove move, double *min, double *max)
{
  double lowest = place_of (*min, scale->logarithmic), highest = place_of (*max, scale->logarithmic);
  double length = scale->end - scale->start, before = scale->to - scale->from;
  double least = fmax (fmax (move.least_span, (highest - lowest) / MOST_MAGNIFICATION),
                       LEAST_SPAN * (scale->logarithmic ? 1 : fmax (fabs (lowest), fabs (highest))));
  double span = fmin (fmax (before / move.factor, fmin (least, before)), highest - lowest);
  double share = (move.anchor - scale->start) / length;
  double from = scale->from + share * (before - span) - move.shift / length * span;

  from = fmax (fmin (from, highest - span), lowest);
  *min = fmax (ll_scale_value (scale, from), *min);
  *max = fmin (ll_scale_value (scale, from + span), *max);
}

LlChartView
ll_chart_view_moved (const LlChartLayout *layout, const LlChartView *widest, const LlChartMove *move)
{
  const LlChartAxis *axis = &layout->chart->x;
  gboolean counted = axis->categories != NULL || (axis->whole && !axis->logarithmic);
  LlChartView view = *widest;

  move_axis (&layout->x, (AxisMove){ move->factor_x, move->x, move->shift_x, counted ? 1 : 0 }, &view.x_min,
             &view.x_max);
  move_axis (&layout->y, (AxisMove){ move->factor_y, move->y, move->shift_y }, &view.y_min, &view.y_max);
  return view;
}

static gboolean
ranges_match (double min, double max, double other_min, double other_max, gboolean logarithmic)
{
  double from = place_of (min, logarithmic), to = place_of (max, logarithmic);

  return fabs (place_of (other_min, logarithmic) - from) + fabs (place_of (other_max, logarithmic) - to)
         <= ROUNDING * (to - from);
}

gboolean
ll_chart_views_match (const LlChart *chart, const LlChartView *a, const LlChartView *b)
{
  return ranges_match (a->x_min, a->x_max, b->x_min, b->x_max, chart->x.logarithmic)
         && ranges_match (a->y_min, a->y_max, b->y_min, b->y_max, chart->y.logarithmic);
}

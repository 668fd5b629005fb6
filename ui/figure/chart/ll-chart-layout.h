/* A finished chart at one size: where everything goes, how it is drawn, and what lies under the pointer.
 * It belongs to the thread that made it. */
#pragma once

#include "ui/figure/chart/ll-legend.h"
#include "ui/figure/chart/ll-scale.h"

/* Text that has found its place. */
typedef struct
{
  PangoLayout *text;
  double x, y, align_x, align_y; /* as for ll_text_layout_draw */
  double angle;                  /* radians, clockwise */
  gboolean faint;
  gboolean backed; /* it lies on the plot, over a patch of background */
  gboolean abbreviated;
} LlChartLabel;

typedef struct
{
  LlChart *chart;
  double width, height;
  LlChartView view;
  double left, top, right, bottom; /* of the plot */
  double floor;                    /* where the value axis ends: above `bottom` if zeros have a row there */
  LlScale x, y;
  GArray *labels;   /* of LlChartLabel: all text but the legend's */
  LlLegend *legend; /* NULL if the chart has no values; then nothing but its labels is laid out */
  double legend_x, legend_y;
} LlChartLayout;

/* @title may be NULL. The cost does not grow with the number of points. */
LlChartLayout *ll_chart_layout_new (const LlChart *chart, const char *title, double width, double height);

/* The same, of another part of the chart than its own view. */
LlChartLayout *ll_chart_layout_new_in_view (const LlChart *chart, const char *title, double width,
                                            double height, const LlChartView *view);
void ll_chart_layout_free (LlChartLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlChartLayout, ll_chart_layout_free)

/* Where a point with a value is drawn: a bound at its top, and a zero in the zeros' row. */
double ll_chart_layout_x (const LlChartLayout *layout, const LlChartSeries *series,
                          const LlChartPoint *point);
double ll_chart_layout_y (const LlChartLayout *layout, const LlChartPoint *point);

/* Whether the point has a value, and lies in the axes' ranges. */
gboolean ll_chart_layout_shows (const LlChartLayout *layout, const LlChartPoint *point);

/* The number of such points. It goes through them all. */
gsize ll_chart_layout_count_shown (const LlChartLayout *layout);

/* Whether any text is cut short. */
gboolean ll_chart_layout_cuts_text (const LlChartLayout *layout);

/* The width that each group has to itself in a category, on a chart of separate values. */
double ll_chart_layout_slot (const LlChartLayout *layout);

/* The point nearest to (@x, @y), if one is near enough to be meant. */
gboolean ll_chart_layout_pick (const LlChartLayout *layout, double x, double y, LlChartSpot *spot);

/* Draws over the theme's background. Points that would cover each other are drawn once. */
void ll_chart_layout_draw (const LlChartLayout *layout, cairo_t *cr, const LlTheme *theme);

/* Lays out and draws at once, in @box, over the theme's background. @title may be NULL. Text is 11.5 units
 * high: scale @cr for another size. */
void ll_chart_draw (const LlChart *chart, const char *title, cairo_t *cr, const LlTheme *theme,
                    const cairo_rectangle_t *box);

/* Rings @spot, and shows its values in a box beside it. */
void ll_chart_layout_draw_readout (const LlChartLayout *layout, cairo_t *cr, const LlTheme *theme,
                                   LlChartSpot spot);

/* How series look: shared by the plot and its legend. */
#pragma once

#include "ui/figure/chart/ll-chart.h"
#include "ui/figure/ll-theme.h"

#define LL_CHART_TEXT_SIZE 11.5
#define LL_LINE_WIDTH 1.6
#define LL_MARKER_RADIUS 3.2
#define LL_LINE_MARKER_RADIUS 2.4

typedef struct
{
  LlColour colour;
  LlColour background;  /* fills a hollow marker */
  guint shape, dash;    /* any number: both repeat. 0 is a circle, and a solid line. */
  gboolean marked_line; /* dashes alone would not tell the groups apart in grey */
} LlSeriesStyle;

/* Groups differ in colour and shape, and analyses in dash. What has no work to do helps the other: a chart's
 * only analysis takes its group's dash, and the methods of its only group get colours of their own. */
LlSeriesStyle ll_series_style (const LlChart *chart, guint group, guint method, const LlTheme *theme);

/* How many groups look different. */
guint ll_series_count_looks (const LlChart *chart, gboolean in_grey);

/* @style as stale values have it. */
LlSeriesStyle ll_series_style_greyed (LlSeriesStyle style, const LlTheme *theme);

/* Strokes the current path. */
void ll_mark_stroke (cairo_t *cr, const LlSeriesStyle *style, double width);

void ll_mark_shape (cairo_t *cr, const LlSeriesStyle *style, double x, double y, double radius,
                    gboolean hollow);

typedef struct
{
  double x, top, bottom;
  gboolean runs_off; /* it goes on below `bottom`, so it has no cap there */
  gboolean partial;
} LlErrorBar;

/* @size is 1 for a point with room, and less in a crowd. */
void ll_mark_error_bar (cairo_t *cr, const LlSeriesStyle *style, const LlErrorBar *bar, double size);

/* A bar at @y with an arrow of @length under it. */
void ll_mark_bound (cairo_t *cr, const LlSeriesStyle *style, double x, double y, double length,
                    gboolean partial);

void ll_mark_estimate (cairo_t *cr, const LlSeriesStyle *style, double x, double y);
void ll_mark_zero (cairo_t *cr, const LlSeriesStyle *style, double x, double y);

/* Up to @most_lines of text, cut short if they do not hold it. */
PangoLayout *ll_chart_lines_new (const char *text, double width, int most_lines, gboolean bold);

/* What its lines after the first add to its height. */
double ll_chart_lines_excess (PangoLayout *lines);

/* One line of text, cut short if it is wider than @width. */
PangoLayout *ll_chart_text_new (const char *text, double width, gboolean bold);

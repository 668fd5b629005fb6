/* One series on the plot. With more points than there are columns of dots, each column is drawn once, so the
 * size of a file and the time to paint depend on the plot and not on the data. */
#include "ui/figure/chart/ll-series-draw.h"

#include "ui/figure/chart/ll-chart-marks.h"

#define ROOMY_PITCH 9.0 /* points further apart are drawn at full size */
#define DOT 1.5         /* the side of a dot, and the width of a column */
#define SIGN_PITCH 7.0  /* between arrows, or between zeros, in a crowd */
#define LINE_MARKER_PITCH 36.0
#define ARROW 13.0

typedef struct
{
  cairo_t *cr;
  const LlChartLayout *layout;
  const LlChartSeries *series;
  LlSeriesStyle style;
  gboolean stale;
  double pitch; /* between neighbouring points, on average */
} Pen;

static double
pen_x (const Pen *pen, guint index)
{
  return ll_chart_layout_x (pen->layout, pen->series, ll_chart_point (pen->series, index));
}

static double
pen_y (const Pen *pen, guint index)
{
  return ll_chart_layout_y (pen->layout, ll_chart_point (pen->series, index));
}

/* Whether the point has a place on the value scale, which a gap, a bound and a log scale's zero lack. */
static gboolean
is_on_scale (const Pen *pen, gint64 index)
{
  const LlChartPoint *point;

  if (index < 0 || index >= pen->series->points->len)
    return FALSE;
  point = ll_chart_point (pen->series, index);
  return pen->layout->y.logarithmic ? point->value > 0
                                    : !isnan (point->value) && !ll_chart_point_is_bound (point);
}

static gboolean
is_due (const Pen *pen, guint index)
{
  return is_on_scale (pen, index) && !ll_chart_point (pen->series, index)->stale == !pen->stale;
}

/* The end of the run of points that share a column with the one at @first. */
static guint
column_end (const Pen *pen, guint first)
{
  double edge = pen_x (pen, first) + DOT;
  guint end = first + 1;

  while (end < pen->series->points->len && pen_x (pen, end) < edge)
    end++;
  return end;
}

/* A stretch of line is stale if either of its ends is. */
static void
trace_line (const Pen *pen)
{
  gboolean down = FALSE;

  for (guint i = 1; i < pen->series->points->len; i++)
    {
      gboolean stale = ll_chart_point (pen->series, i - 1)->stale || ll_chart_point (pen->series, i)->stale;
      gboolean due = is_on_scale (pen, i - 1) && is_on_scale (pen, i) && stale == pen->stale;

      if (due && !down)
        cairo_move_to (pen->cr, pen_x (pen, i - 1), pen_y (pen, i - 1));
      if (due)
        cairo_line_to (pen->cr, pen_x (pen, i), pen_y (pen, i));
      down = due;
    }
}

/* Through each column's least and greatest value, so that no peak is lost. */
static void
trace_dense_line (const Pen *pen)
{
  gboolean down = FALSE;

  for (guint first = 0, end; first < pen->series->points->len; first = end)
    {
      gint64 least = -1, greatest = -1;

      end = column_end (pen, first);
      for (guint i = first; i < end; i++)
        {
          double value = ll_chart_point (pen->series, i)->value;

          if (!is_due (pen, i))
            continue;
          if (least < 0 || value < ll_chart_point (pen->series, least)->value)
            least = i;
          if (greatest < 0 || value > ll_chart_point (pen->series, greatest)->value)
            greatest = i;
        }
      if (least >= 0 && !down)
        cairo_move_to (pen->cr, pen_x (pen, MIN (least, greatest)) - DOT / 2,
                       pen_y (pen, MIN (least, greatest)));
      if (least >= 0)
        {
          cairo_line_to (pen->cr, pen_x (pen, MIN (least, greatest)), pen_y (pen, MIN (least, greatest)));
          cairo_line_to (pen->cr, pen_x (pen, MAX (least, greatest)), pen_y (pen, MAX (least, greatest)));
        }
      down = least >= 0;
    }
}

/* A value that no line passes through: a short level stroke, in the method's dash. */
static void
draw_level (const Pen *pen, guint index, double length)
{
  cairo_move_to (pen->cr, pen_x (pen, index) - length / 2, pen_y (pen, index));
  cairo_rel_line_to (pen->cr, length, 0);
  ll_mark_stroke (pen->cr, &pen->style, LL_LINE_WIDTH);
  if (length > 2 * LL_LINE_MARKER_RADIUS)
    ll_mark_shape (pen->cr, &pen->style, pen_x (pen, index), pen_y (pen, index), LL_LINE_MARKER_RADIUS, TRUE);
}

static void
draw_line (const Pen *pen)
{
  double last_marker = -INFINITY;

  if (pen->pitch < DOT)
    trace_dense_line (pen);
  else
    trace_line (pen);
  ll_mark_stroke (pen->cr, &pen->style, pen->pitch < ROOMY_PITCH / 2 ? LL_LINE_WIDTH * 0.7 : LL_LINE_WIDTH);

  for (guint i = 0; i < pen->series->points->len; i++)
    if (!is_due (pen, i))
      continue;
    else if (pen->pitch >= DOT && !is_on_scale (pen, (gint64) i - 1) && !is_on_scale (pen, i + 1))
      draw_level (pen, i, fmin (pen->pitch, 18));
    else if (pen->style.marked_line && pen_x (pen, i) >= last_marker + LINE_MARKER_PITCH)
      {
        last_marker = pen_x (pen, i);
        ll_mark_shape (pen->cr, &pen->style, last_marker, pen_y (pen, i), LL_LINE_MARKER_RADIUS, TRUE);
      }
}

static void
draw_levels (const Pen *pen)
{
  for (guint i = 0; i < pen->series->points->len; i++)
    if (is_due (pen, i))
      draw_level (pen, i, fmax (ll_chart_layout_slot (pen->layout) * 0.9, 2));
}

static LlErrorBar
error_bar (const Pen *pen, guint index, double low, double high)
{
  const LlScale *scale = &pen->layout->y;
  double bottom = scale->logarithmic && low <= 0 ? INFINITY : ll_scale_map (scale, low);

  return (LlErrorBar){ pen_x (pen, index), ll_scale_map (scale, high), fmin (bottom, pen->layout->floor),
                       bottom > pen->layout->floor, ll_chart_point (pen->series, index)->partial };
}

static void
draw_points (const Pen *pen)
{
  double size = pen->pitch >= ROOMY_PITCH ? 1 : fmax (pen->pitch / ROOMY_PITCH, 0.5);

  for (guint i = 0; i < pen->series->points->len; i++)
    {
      const LlChartPoint *point = ll_chart_point (pen->series, i);

      if (!is_due (pen, i))
        continue;
      if (point->high > point->low)
        {
          LlErrorBar bar = error_bar (pen, i, point->low, point->high);

          ll_mark_error_bar (pen->cr, &pen->style, &bar, size);
        }
      ll_mark_shape (pen->cr, &pen->style, pen_x (pen, i), pen_y (pen, i), LL_MARKER_RADIUS * size,
                     point->partial);
    }
}

/* One column of a dense series: a dot wherever it has a value, over a band that holds all its intervals. */
static void
draw_column (const Pen *pen, guint first, guint end, guint8 *dotted, guint n_rows)
{
  double x = pen_x (pen, first) - DOT / 2, low = NAN, high = NAN;

  memset (dotted, 0, n_rows);
  for (guint i = first; i < end; i++)
    if (is_due (pen, i))
      {
        dotted[(guint) CLAMP ((pen_y (pen, i) - pen->layout->top) / DOT, 0, n_rows - 2)] = TRUE;
        low = fmin (low, ll_chart_point (pen->series, i)->low);
        high = fmax (high, ll_chart_point (pen->series, i)->high);
      }
  if (high > low)
    {
      LlErrorBar bar = error_bar (pen, first, low, high);

      cairo_rectangle (pen->cr, x, bar.top, DOT, bar.bottom - bar.top);
      ll_set_colour (pen->cr, pen->style.colour, 0.25);
      cairo_fill (pen->cr);
    }

  for (guint row = 0, run = 0; row < n_rows; row++)
    {
      if (!dotted[row] && run > 0)
        cairo_rectangle (pen->cr, x, pen->layout->top + (row - run) * DOT, DOT, run * DOT);
      run = dotted[row] ? run + 1 : 0;
    }
  ll_set_colour (pen->cr, pen->style.colour, ll_chart_point (pen->series, first)->partial ? 0.5 : 1);
  cairo_fill (pen->cr);
}

static void
draw_dots (const Pen *pen)
{
  guint n_rows = (guint) ((pen->layout->bottom - pen->layout->top) / DOT) + 2;
  g_autofree guint8 *dotted = g_malloc (n_rows);

  for (guint first = 0, end; first < pen->series->points->len; first = end)
    {
      end = column_end (pen, first);
      draw_column (pen, first, end, dotted, n_rows);
    }
}

/* In a crowd, one arrow stands for its neighbours: the one with the highest bound, which holds for them all.
 */
static void
draw_bounds (const Pen *pen)
{
  guint n_points = pen->series->points->len;
  double reach = pen->pitch < SIGN_PITCH / 2 ? SIGN_PITCH : 0;

  for (guint first = 0, end; first < n_points; first = end)
    {
      const LlChartPoint *highest = NULL;
      double edge = pen_x (pen, first) + reach, y;

      for (end = first; end < n_points && pen_x (pen, end) <= edge; end++)
        {
          const LlChartPoint *point = ll_chart_point (pen->series, end);

          if (ll_chart_point_is_bound (point) && !point->stale == !pen->stale
              && (highest == NULL || point->high > highest->high))
            highest = point;
        }
      if (highest == NULL)
        continue;
      y = ll_chart_layout_y (pen->layout, highest);
      ll_mark_bound (pen->cr, &pen->style, ll_chart_layout_x (pen->layout, pen->series, highest), y,
                     fmin (ARROW, pen->layout->floor - y), highest->partial);
    }
}

static void
draw_zeros (const Pen *pen)
{
  double last = -INFINITY;

  for (guint i = 0; i < pen->series->points->len; i++)
    {
      const LlChartPoint *point = ll_chart_point (pen->series, i);

      if (point->value != 0 || ll_chart_point_is_bound (point) || !point->stale != !pen->stale
          || pen_x (pen, i) < last + SIGN_PITCH)
        continue;
      last = pen_x (pen, i);
      ll_mark_zero (pen->cr, &pen->style, last, pen_y (pen, i));
    }
}

void
ll_series_draw (cairo_t *cr, const LlChartLayout *layout, const LlChartSeries *series, const LlTheme *theme,
                gboolean stale)
{
  const LlChart *chart = layout->chart;
  gboolean simulated = ll_chart_method (chart, series->method)->simulated;
  Pen pen = { cr,     layout,
              series, ll_series_style (chart, series->group, series->method, theme),
              stale,  (layout->right - layout->left) / MAX (series->points->len, 1) };

  if (stale)
    pen.style = ll_series_style_greyed (pen.style, theme);

  if (pen.pitch < DOT && (simulated || chart->separate))
    draw_dots (&pen);
  else if (simulated)
    draw_points (&pen);
  else if (chart->separate)
    draw_levels (&pen);
  else
    draw_line (&pen);

  if (chart->summary.has_bound)
    draw_bounds (&pen);
  if (chart->summary.has_zero && layout->y.logarithmic)
    draw_zeros (&pen);
}

/* One series on the plot. With more points than there are columns of dots, each column is drawn once, so the
 * size of a file and the time to paint depend on the plot and not on the data. */
#include "ui/figure/chart/ll-series-draw.h"

#include "ui/figure/chart/ll-chart-marks.h"

#define ROOMY_PITCH 9.0 /* points further apart are drawn at full size */
#define DOT 1.5         /* the side of a dot, and the width of a column */
#define SIGN_PITCH 7.0  /* between arrows, or between zeros, in a crowd */
#define LINE_MARKER_PITCH 36.0
#define ARROW 13.0
#define OUT_OF_SIGHT 3.0

typedef struct
{
  cairo_t *cr;
  const LlChartLayout *layout;
  const LlChartSeries *series;
  LlSeriesStyle style;
  gboolean stale;
  guint first, end; /* the points in the range of x */
  double pitch;     /* between neighbouring points, on average */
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

static gboolean
is_in_view (const Pen *pen, guint index)
{
  return ll_chart_layout_shows (pen->layout, ll_chart_point (pen->series, index));
}

/* Narrows @from and @to, shares of the way from @start to @end, to where that is between @low and @high. */
static void
trim (double start, double end, double low, double high, double *from, double *to)
{
  if (start != end)
    {
      double at_low = (low - start) / (end - start), at_high = (high - start) / (end - start);

      *from = fmax (*from, fmin (at_low, at_high));
      *to = fmin (*to, fmax (at_low, at_high));
    }
  else if (start < low || start > high)
    *to = -1;
}

/* Adds the part of a stretch of line that is on the plot, since Cairo's coordinates wrap round far outside
 * it.
 * @down says that the path ends where this starts; returns whether it now ends where this ends. */
static gboolean
trace_stretch (const Pen *pen, double x0, double y0, double x1, double y1, gboolean down)
{
  double from = 0, to = 1;

  trim (x0, x1, pen->layout->left, pen->layout->right + 0.5, &from, &to);
  trim (y0, y1, pen->layout->top, pen->layout->floor, &from, &to);
  if (from > to || !isfinite (x0 + y0 + x1 + y1))
    return FALSE;
  if (!down)
    cairo_move_to (pen->cr, x0 + from * (x1 - x0), y0 + from * (y1 - y0));
  cairo_line_to (pen->cr, x0 + to * (x1 - x0), y0 + to * (y1 - y0));
  return to == 1;
}

/* The end of the run of points that share a column with the one at @first. */
static guint
column_end (const Pen *pen, guint first)
{
  double edge = pen_x (pen, first) + DOT;
  guint end = first + 1;

  while (end < pen->end && pen_x (pen, end) < edge)
    end++;
  return end;
}

/* No line joins a stale value to a fresh one, since they are of two designs. */
static void
trace_line (const Pen *pen)
{
  gboolean down = FALSE;

  for (guint i = MAX (pen->first, 1); i < MIN (pen->end + 1, pen->series->points->len); i++)
    {
      gboolean due = is_on_scale (pen, i - 1) && is_on_scale (pen, i)
                     && !ll_chart_point (pen->series, i - 1)->stale == !pen->stale
                     && !ll_chart_point (pen->series, i)->stale == !pen->stale;

      down = due
             && trace_stretch (pen, pen_x (pen, i - 1), pen_y (pen, i - 1), pen_x (pen, i), pen_y (pen, i),
                               down);
    }
}

/* Through each column's least and greatest value, so that no peak is lost. */
static void
trace_dense_line (const Pen *pen)
{
  gint64 last = -1;
  gboolean down = FALSE;

  for (guint first = pen->first, end; first < pen->end; first = end)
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
      if (least >= 0)
        {
          guint enters = MIN (least, greatest), leaves = MAX (least, greatest);

          down = trace_stretch (pen, last >= 0 ? pen_x (pen, last) : pen_x (pen, enters) - DOT / 2,
                                pen_y (pen, last >= 0 ? last : enters), pen_x (pen, enters),
                                pen_y (pen, enters), down && last >= 0);
          down = trace_stretch (pen, pen_x (pen, enters), pen_y (pen, enters), pen_x (pen, leaves),
                                pen_y (pen, leaves), down);
        }
      last = MAX (least, greatest);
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

  for (guint i = pen->first; i < pen->end; i++)
    if (!is_due (pen, i) || !is_in_view (pen, i))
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
  for (guint i = pen->first; i < pen->end; i++)
    if (is_due (pen, i) && is_in_view (pen, i))
      draw_level (pen, i, fmax (ll_chart_layout_slot (pen->layout) * 0.9, 2));
}

static LlErrorBar
error_bar (const Pen *pen, guint index, double low, double high)
{
  const LlScale *scale = &pen->layout->y;
  double bottom = scale->logarithmic && low <= 0 ? INFINITY : ll_scale_map (scale, low);

  /* A top that is out of view goes just far enough for its cap to be clipped. */
  return (LlErrorBar){ pen_x (pen, index), fmax (ll_scale_map (scale, high), pen->layout->top - OUT_OF_SIGHT),
                       fmin (bottom, pen->layout->floor), bottom > pen->layout->floor,
                       ll_chart_point (pen->series, index)->partial };
}

static void
draw_points (const Pen *pen)
{
  double size = pen->pitch >= ROOMY_PITCH ? 1 : fmax (pen->pitch / ROOMY_PITCH, 0.5);

  for (guint i = pen->first; i < pen->end; i++)
    {
      const LlChartPoint *point = ll_chart_point (pen->series, i);

      if (!is_due (pen, i))
        continue;
      if (point->high > point->low)
        {
          LlErrorBar bar = error_bar (pen, i, point->low, point->high);

          if (bar.top <= bar.bottom)
            ll_mark_error_bar (pen->cr, &pen->style, &bar, size);
        }
      if (is_in_view (pen, i) && point->estimate)
        ll_mark_estimate (pen->cr, &pen->style, pen_x (pen, i), pen_y (pen, i));
      else if (is_in_view (pen, i))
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
        if (is_in_view (pen, i))
          dotted[(guint) CLAMP ((pen_y (pen, i) - pen->layout->top) / DOT, 0, n_rows - 2)] = TRUE;
        low = fmin (low, ll_chart_point (pen->series, i)->low);
        high = fmax (high, ll_chart_point (pen->series, i)->high);
      }
  if (high > low)
    {
      LlErrorBar bar = error_bar (pen, first, low, high);

      cairo_rectangle (pen->cr, x, bar.top, DOT, fmax (bar.bottom - bar.top, 0));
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

  for (guint first = pen->first, end; first < pen->end; first = end)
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
  double reach = pen->pitch < SIGN_PITCH / 2 ? SIGN_PITCH : 0;

  for (guint first = pen->first, end; first < pen->end; first = end)
    {
      const LlChartPoint *highest = NULL;
      double edge = pen_x (pen, first) + reach, y;

      for (end = first; end < pen->end && pen_x (pen, end) <= edge; end++)
        {
          const LlChartPoint *point = ll_chart_point (pen->series, end);

          if (ll_chart_point_is_bound (point) && !point->stale == !pen->stale
              && (highest == NULL || point->high > highest->high))
            highest = point;
        }
      if (highest == NULL || !ll_chart_layout_shows (pen->layout, highest))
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

  for (guint i = pen->first; i < pen->end; i++)
    {
      const LlChartPoint *point = ll_chart_point (pen->series, i);

      if (point->value != 0 || ll_chart_point_is_bound (point) || !point->stale != !pen->stale
          || pen_x (pen, i) < last + SIGN_PITCH)
        continue;
      last = pen_x (pen, i);
      ll_mark_zero (pen->cr, &pen->style, last, pen_y (pen, i));
    }
}

static void
find_points_in_range (Pen *pen)
{
  const LlScale *scale = &pen->layout->x;
  const LlChartSeries *series = pen->series;
  double width = pen->layout->right - pen->layout->left;

  pen->first = ll_chart_series_search (series, ll_scale_value (scale, scale->from));
  pen->end = ll_chart_series_search (series, ll_scale_value (scale, scale->to));
  while (pen->first > 0 && ll_scale_holds (scale, ll_chart_point (series, pen->first - 1)->x))
    pen->first--;
  while (pen->end < series->points->len && ll_scale_holds (scale, ll_chart_point (series, pen->end)->x))
    pen->end++;
  pen->pitch = width / MAX (pen->end - pen->first, 1);
}

void
ll_series_draw (cairo_t *cr, const LlChartLayout *layout, const LlChartSeries *series, const LlTheme *theme,
                gboolean stale)
{
  const LlChart *chart = layout->chart;
  gboolean simulated = ll_chart_method (chart, series->method)->simulated;
  Pen pen = { cr, layout, series, ll_series_style (chart, series->group, series->method, theme), stale };

  if (chart->of_cells)
    {
      ll_cells_draw (cr, layout, series, theme);
      return;
    }
  find_points_in_range (&pen);
  if (stale)
    pen.style = ll_series_style_greyed (pen.style, theme);

  if (ll_chart_method (chart, series->method)->joined && chart->summary.n_analyses == 0 && !chart->separate
      && pen.pitch >= DOT)
    {
      trace_line (&pen);
      ll_mark_stroke (cr, &(LlSeriesStyle){ pen.style.colour }, LL_LINE_WIDTH / 2);
    }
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

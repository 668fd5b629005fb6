#include "ui/figure/chart/ll-chart-marks.h"

#include <math.h>

#define N_DASHES 6
#define N_SHAPES 7 /* shares no factor with the numbers of dashes, colours and greys */

typedef struct
{
  int n_lengths;
  double lengths[6];
} Dash;

typedef struct
{
  int n_corners;       /* 0 for a circle */
  double turn;         /* of the first corner from straight up, as a share of a full turn */
  double outer, inner; /* radii of the even and the odd corners, chosen so that all look as large */
} Shape;

LlSeriesStyle
ll_series_style (const LlChart *chart, guint group, guint method, const LlTheme *theme)
{
  LlSeriesStyle style = { .background = theme->background };
  guint analysis = 0;

  for (guint i = 0; i < method; i++)
    analysis += !ll_chart_method (chart, i)->simulated;

  if (chart->groups->len == 1)
    {
      style.colour = ll_theme_series_colour (theme, theme->grey && !chart->of_cells ? 0 : method);
      style.shape = ll_chart_method (chart, method)->simulated ? 0 : analysis + 1;
      style.dash = analysis;
      return style;
    }
  style.colour = ll_theme_series_colour (theme, theme->grey ? group % LL_N_SERIES_GREYS : group);
  style.shape = group;
  style.dash = chart->summary.n_analyses > 1 ? analysis : group;
  style.marked_line = chart->summary.n_analyses > 1 || chart->groups->len > N_DASHES
                      || (theme->grey && !chart->summary.has_simulation);
  return style;
}

guint
ll_series_count_looks (const LlChart *chart, gboolean in_grey)
{
  gboolean by_dash = chart->summary.n_analyses == 1 && !chart->summary.has_simulation;

  return N_SHAPES * (!in_grey ? LL_N_SERIES_COLOURS : by_dash ? N_DASHES : LL_N_SERIES_GREYS);
}

LlSeriesStyle
ll_series_style_greyed (LlSeriesStyle style, const LlTheme *theme)
{
  double grey = (theme->faint_text.red + theme->grid.red) / 2;

  style.colour = (LlColour){ grey, grey, grey };
  return style;
}

void
ll_mark_stroke (cairo_t *cr, const LlSeriesStyle *style, double width)
{
  static const Dash dashes[N_DASHES] = {
    { 0 },
    { 2, { 6, 3 } },
    { 2, { 1.6, 2.2 } },
    { 4, { 7, 2.2, 1.6, 2.2 } },
    { 2, { 12, 3 } },
    { 6, { 6, 2, 1.6, 2, 1.6, 2 } },
  };
  const Dash *dash = &dashes[style->dash % N_DASHES];

  ll_set_colour (cr, style->colour, 1);
  cairo_set_line_width (cr, width);
  cairo_set_dash (cr, dash->lengths, dash->n_lengths, 0);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
}

static void
trace_shape (cairo_t *cr, guint index, double x, double y, double radius)
{
  static const Shape shapes[N_SHAPES] = {
    { 0 },                    /* circle */
    { 4, 0.125, 1.25, 1.25 }, /* square */
    { 3, 0, 1.35, 1.35 },     /* triangle */
    { 4, 0, 1.3, 1.3 },       /* diamond */
    { 10, 0, 1.5, 0.7 },      /* star */
    { 3, 0.25, 1.35, 1.35 },  /* triangles sideways; one that points down would read as a bound */
    { 3, 0.75, 1.35, 1.35 },
  };
  const Shape *shape = &shapes[index % N_SHAPES];

  cairo_new_path (cr);
  if (shape->n_corners == 0)
    cairo_arc (cr, x, y, radius, 0, 2 * G_PI);
  for (int i = 0; i < shape->n_corners; i++)
    {
      double angle = 2 * G_PI * (shape->turn + (double) i / shape->n_corners);
      double reach = radius * (i % 2 == 0 ? shape->outer : shape->inner);

      cairo_line_to (cr, x + reach * sin (angle), y - reach * cos (angle));
    }
  cairo_close_path (cr);
}

static void
fill_or_outline (cairo_t *cr, const LlSeriesStyle *style, gboolean hollow)
{
  ll_set_colour (cr, hollow ? style->background : style->colour, 1);
  cairo_fill_preserve (cr);
  ll_set_colour (cr, style->colour, 1);
  cairo_set_line_width (cr, 1);
  if (hollow)
    cairo_stroke (cr);
  cairo_new_path (cr);
}

void
ll_mark_shape (cairo_t *cr, const LlSeriesStyle *style, double x, double y, double radius, gboolean hollow)
{
  trace_shape (cr, style->shape, x, y, radius);
  fill_or_outline (cr, style, hollow);
}

static void
trace_level (cairo_t *cr, double x, double y, double reach)
{
  cairo_move_to (cr, x - reach, y);
  cairo_line_to (cr, x + reach, y);
}

void
ll_mark_error_bar (cairo_t *cr, const LlSeriesStyle *style, const LlErrorBar *bar, double size)
{
  static const double dots[] = { 1.5, 1.5 };

  ll_set_colour (cr, style->colour, size < 1 ? 0.5 : 1);
  cairo_set_line_width (cr, size < 1 ? 0.8 : 1);
  cairo_set_dash (cr, dots, bar->partial ? G_N_ELEMENTS (dots) : 0, 0);
  cairo_move_to (cr, bar->x, bar->top);
  cairo_line_to (cr, bar->x, bar->bottom);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
  if (size < 1)
    return;

  trace_level (cr, bar->x, bar->top, LL_MARKER_RADIUS + 0.5);
  if (!bar->runs_off)
    trace_level (cr, bar->x, bar->bottom, LL_MARKER_RADIUS + 0.5);
  cairo_stroke (cr);
}

void
ll_mark_bound (cairo_t *cr, const LlSeriesStyle *style, double x, double y, double length, gboolean partial)
{
  double head = fmin (5, length / 2), tip = y + length;

  ll_set_colour (cr, style->colour, 1);
  cairo_set_line_width (cr, 1.2);
  trace_level (cr, x, y, head * 0.8);
  cairo_move_to (cr, x, y);
  cairo_line_to (cr, x, tip - head);
  cairo_stroke (cr);

  trace_level (cr, x, tip - head, head * 0.55);
  cairo_line_to (cr, x, tip);
  cairo_close_path (cr);
  fill_or_outline (cr, style, partial);
}

/* Two waves, as in "≈". */
void
ll_mark_estimate (cairo_t *cr, const LlSeriesStyle *style, double x, double y)
{
  const double reach = 4.5, gap = 1.7, swing = 4;

  cairo_rectangle (cr, x - reach, y - reach, 2 * reach, 2 * reach);
  ll_set_colour (cr, style->background, 1);
  cairo_fill (cr);
  for (int side = -1; side <= 1; side += 2)
    {
      double level = y + side * gap;

      cairo_move_to (cr, x - reach, level);
      cairo_curve_to (cr, x - 1, level - swing, x + 1, level + swing, x + reach, level);
    }
  ll_set_colour (cr, style->colour, 1);
  cairo_set_line_width (cr, 1.3);
  cairo_stroke (cr);
}

void
ll_mark_zero (cairo_t *cr, const LlSeriesStyle *style, double x, double y)
{
  const double reach = 2.8;

  ll_set_colour (cr, style->colour, 1);
  cairo_set_line_width (cr, 1.3);
  cairo_move_to (cr, x - reach, y - reach);
  cairo_line_to (cr, x + reach, y + reach);
  cairo_move_to (cr, x - reach, y + reach);
  cairo_line_to (cr, x + reach, y - reach);
  cairo_stroke (cr);
}

PangoLayout *
ll_chart_text_new (const char *text, double width, gboolean bold)
{
  PangoLayout *layout = ll_text_layout_new (NULL, text, LL_CHART_TEXT_SIZE, bold);

  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_width (layout, pango_units_from_double (fmax (width, 1)));
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  return layout;
}

PangoLayout *
ll_chart_lines_new (const char *text, double width, int most_lines, gboolean bold)
{
  PangoLayout *layout = ll_chart_text_new (text, width, bold);

  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_height (layout, -most_lines);
  return layout;
}

double
ll_chart_lines_excess (PangoLayout *lines)
{
  double height;

  ll_text_layout_size (lines, NULL, &height);
  return height - height / pango_layout_get_line_count (lines);
}

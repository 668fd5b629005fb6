/* Paints a layout: grid, frame, labels, series and the box of values. */
#include "ui/figure/chart/ll-chart-markers.h"
#include "ui/figure/chart/ll-chart-marks.h"
#include "ui/figure/chart/ll-series-draw.h"

#define TICK_LENGTH 4.0
#define BREAK_HEIGHT 5.0 /* between a log axis and the row of zeros */
#define READOUT_PADDING 6.0
#define READOUT_OFFSET 12.0

/* A hairline is sharp on a screen when it runs through the middle of its pixels. */
static double
sharp (double position)
{
  return floor (position) + 0.5;
}

static void
draw_grid (const LlChartLayout *layout, cairo_t *cr, const LlTheme *theme, gboolean major)
{
  for (guint i = 0; i < layout->y.ticks->len; i++)
    if ((*ll_scale_tick (&layout->y, i)->label != '\0') == major)
      {
        cairo_move_to (cr, layout->left,
                       sharp (ll_scale_map_place (&layout->y, ll_scale_tick (&layout->y, i)->place)));
        cairo_rel_line_to (cr, layout->right - layout->left, 0);
      }
  for (guint i = 0; i < layout->x.ticks->len && major; i++)
    if (*ll_scale_tick (&layout->x, i)->label != '\0')
      {
        cairo_move_to (cr, sharp (ll_scale_map_place (&layout->x, ll_scale_tick (&layout->x, i)->place)),
                       layout->top);
        cairo_rel_line_to (cr, 0, layout->floor - layout->top);
      }
  ll_set_colour (cr, theme->grid, major ? 1 : 0.35);
  cairo_set_line_width (cr, 0.8);
  cairo_stroke (cr);
}

static void
draw_frame (const LlChartLayout *layout, cairo_t *cr, const LlTheme *theme)
{
  double left = sharp (layout->left), width = layout->right - layout->left;

  cairo_rectangle (cr, left, sharp (layout->top), width, layout->floor - layout->top);
  if (layout->floor < layout->bottom)
    cairo_rectangle (cr, left, sharp (layout->floor + BREAK_HEIGHT), width,
                     layout->bottom - layout->floor - BREAK_HEIGHT);

  for (guint i = 0; i < layout->y.ticks->len; i++)
    {
      const LlTick *tick = ll_scale_tick (&layout->y, i);

      cairo_move_to (cr, left, sharp (ll_scale_map_place (&layout->y, tick->place)));
      cairo_rel_line_to (cr, *tick->label != '\0' ? TICK_LENGTH : TICK_LENGTH / 2, 0);
    }
  for (guint i = 0; i < layout->x.ticks->len; i++)
    {
      const LlTick *tick = ll_scale_tick (&layout->x, i);
      gboolean major = *tick->label != '\0' || layout->chart->x.categories != NULL;

      cairo_move_to (cr, sharp (ll_scale_map_place (&layout->x, tick->place)), sharp (layout->bottom));
      cairo_rel_line_to (cr, 0, major ? TICK_LENGTH : TICK_LENGTH / 2);
    }
  ll_set_colour (cr, theme->faint_text, 1);
  cairo_set_line_width (cr, 0.8);
  cairo_stroke (cr);
}

static void
draw_backing (const LlChartLabel *label, cairo_t *cr, const LlTheme *theme)
{
  double width, height;

  ll_text_layout_size (label->text, &width, &height);
  cairo_rectangle (cr, -label->align_x * width - 2, -label->align_y * height, width + 4, height);
  ll_set_colour (cr, theme->background, 0.85);
  cairo_fill (cr);
}

static void
draw_labels (const LlChartLayout *layout, cairo_t *cr, const LlTheme *theme)
{
  for (guint i = 0; i < layout->labels->len; i++)
    {
      const LlChartLabel *label = &g_array_index (layout->labels, LlChartLabel, i);

      cairo_save (cr);
      cairo_translate (cr, label->x, label->y);
      cairo_rotate (cr, label->angle);
      if (label->backed)
        draw_backing (label, cr, theme);
      ll_set_colour (cr, label->faint ? theme->faint_text : theme->text, 1);
      ll_text_layout_draw (cr, label->text, 0, 0, label->align_x, label->align_y);
      cairo_restore (cr);
    }
}

static void
draw_layer (const LlChartLayout *layout, cairo_t *cr, const LlTheme *theme, gboolean stale)
{
  const LlChart *chart = layout->chart;

  cairo_save (cr);
  if (!ll_chart_view_is_whole (&layout->view))
    {
      cairo_rectangle (cr, sharp (layout->left), sharp (layout->top), layout->right - layout->left,
                       layout->bottom - layout->top);
      cairo_clip (cr);
    }

  /* Points lie over lines. */
  for (gboolean simulated = FALSE; simulated <= TRUE; simulated++)
    for (guint i = 0; i < chart->series->len; i++)
      if (!ll_chart_method (chart, ll_chart_series (chart, i)->method)->simulated == !simulated)
        ll_series_draw (cr, layout, ll_chart_series (chart, i), theme, stale);
  cairo_restore (cr);
}

void
ll_chart_layout_draw (const LlChartLayout *layout, cairo_t *cr, const LlTheme *theme)
{
  if (layout->legend == NULL)
    {
      draw_labels (layout, cr, theme);
      return;
    }

  cairo_save (cr);
  draw_grid (layout, cr, theme, FALSE);
  draw_grid (layout, cr, theme, TRUE);
  draw_frame (layout, cr, theme);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  if (layout->chart->summary.has_stale)
    draw_layer (layout, cr, theme, TRUE);
  if (layout->chart->summary.has_fresh)
    draw_layer (layout, cr, theme, FALSE);
  ll_chart_markers_draw (layout, cr, theme);
  ll_legend_draw (layout->legend, cr, layout->legend_x, layout->legend_y, theme);
  draw_labels (layout, cr, theme);
  cairo_restore (cr);
}

void
ll_chart_draw (const LlChart *chart, const char *title, cairo_t *cr, const LlTheme *theme,
               const cairo_rectangle_t *box)
{
  g_autoptr (LlChartLayout) layout = ll_chart_layout_new (chart, title, box->width, box->height);

  cairo_save (cr);
  cairo_new_path (cr);
  cairo_translate (cr, box->x, box->y);
  ll_chart_layout_draw (layout, cr, theme);
  cairo_restore (cr);
}

/* Where a box of @size starts, on the side of @point that has more room. */
static double
place_beside (double point, double size, double room)
{
  double start = point > room / 2 ? point - READOUT_OFFSET - size : point + READOUT_OFFSET;

  return sharp (fmax (fmin (start, room - size - 2), 1));
}

void
ll_chart_layout_draw_readout (const LlChartLayout *layout, cairo_t *cr, const LlTheme *theme,
                              LlChartSpot spot)
{
  const LlChartSeries *series = ll_chart_series (layout->chart, spot.series);
  const LlChartPoint *point = ll_chart_point (series, spot.point);
  double x = ll_chart_layout_x (layout, series, point), y = ll_chart_layout_y (layout, point), width, height;
  g_autofree char *words = ll_chart_describe_spot (layout->chart, spot);
  g_autoptr (PangoLayout) text = ll_text_layout_new (cr, words, LL_CHART_TEXT_SIZE + 0.5, FALSE);

  if (!ll_chart_layout_shows (layout, point))
    return;

  cairo_save (cr);
  cairo_new_path (cr);
  cairo_arc (cr, x, y, 2 * LL_MARKER_RADIUS, 0, 2 * G_PI);
  ll_set_colour (cr, theme->text, 1);
  cairo_set_line_width (cr, 1.5);
  cairo_stroke (cr);

  pango_layout_set_width (text, pango_units_from_double (fmax (layout->width - 3 * READOUT_PADDING, 1)));
  pango_layout_set_wrap (text, PANGO_WRAP_WORD_CHAR);
  ll_text_layout_size (text, &width, &height);
  width = ceil (width) + 2 * READOUT_PADDING;
  height = ceil (height) + 2 * READOUT_PADDING;
  x = place_beside (x, width, layout->width);
  y = place_beside (y, height, layout->height);
  cairo_rectangle (cr, x, y, width, height);
  ll_set_colour (cr, theme->surface, 1);
  cairo_fill_preserve (cr);
  ll_set_colour (cr, theme->faint_text, 1);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
  ll_set_colour (cr, theme->text, 1);
  ll_text_layout_draw (cr, text, x + READOUT_PADDING, y + READOUT_PADDING, 0, 0);
  cairo_restore (cr);
}

#include "ui/figure/chart/ll-chart-layout.h"

#include "core/base/ll-error.h"
#include "ui/figure/chart/ll-chart-markers.h"
#include "ui/figure/chart/ll-chart-marks.h"
#include "ui/figure/chart/ll-link-label.h"

#define MARGIN 8.0
#define LINE_HEIGHT 16.0
#define LABEL_GAP 5.0   /* between the plot and its tick labels */
#define INSET 7.0       /* keeps the outermost points off the frame */
#define ZERO_ROW 19.0   /* with the break above it */
#define LEAST_PLOT 30.0 /* either way */
#define Y_LABEL_PITCH 27.0
#define X_LABEL_PITCH 50.0
#define MOST_VALUE_TICKS 16
#define MOST_CATEGORY_LABELS 60
#define SLANT (G_PI / 5)
#define STEEP_SLANT (G_PI * 0.3)
#define STEEP_FROM_HEIGHT 240.0        /* a lower chart needs its height for the plot */
#define MOST_OVERHANG 0.15             /* of the plot's width */
#define NAME_SHARE (0.3 / sin (SLANT)) /* a slanted name's length, over the plot's height */
#define LINK_NAME_SHARE 0.62
#define PICK_REACH 40.0
#define MOST_HEADING_LINES 3
#define HEIGHT_PER_HEADING_LINE 80.0 /* a low chart gives a heading fewer */
#define MOST_AXIS_TITLE_LINES 3

static void
label_clear (gpointer label)
{
  g_object_unref (((LlChartLabel *) label)->text);
}

static void
add_label (LlChartLayout *layout, LlChartLabel label)
{
  g_array_append_val (layout->labels, label);
}

static double
text_width (PangoLayout *text)
{
  double width;

  ll_text_layout_size (text, &width, NULL);
  return width;
}

/* Few fonts have all the superscript digits, so an exponent is ordinary text, small and raised. */
static PangoLayout *
tick_text_new (const LlTick *tick)
{
  g_auto (GStrv) parts = g_strsplit (tick->label, "^", 2);
  g_autofree char *plain = g_strjoinv ("", parts);
  PangoLayout *text = ll_text_layout_new (NULL, plain, LL_CHART_TEXT_SIZE, FALSE);
  PangoAttribute *raised[] = { pango_attr_scale_new (0.78),
                               pango_attr_rise_new (pango_units_from_double (LL_CHART_TEXT_SIZE * 0.36)) };
  PangoAttrList *attributes = pango_attr_list_new ();

  for (guint i = 0; i < G_N_ELEMENTS (raised); i++)
    {
      raised[i]->start_index = strlen (parts[0]);
      pango_attr_list_insert (attributes, raised[i]);
    }
  pango_layout_set_attributes (text, attributes);
  pango_attr_list_unref (attributes);
  return text;
}

static void
place_heading (LlChartLayout *layout, const char *text, gboolean is_title)
{
  int most_lines = (int) CLAMP (layout->height / HEIGHT_PER_HEADING_LINE, 1, MOST_HEADING_LINES);
  PangoLayout *lines;

  if (text == NULL)
    return;
  lines = ll_chart_lines_new (text, layout->right - layout->left, most_lines, is_title);
  add_label (layout, (LlChartLabel){ lines, layout->left, layout->top, .faint = !is_title });
  layout->top += LINE_HEIGHT + ll_chart_lines_excess (lines) + (is_title ? 2 : 0);
}

static void
reserve_legend (LlChartLayout *layout)
{
  layout->legend = ll_legend_new (layout->chart, fmax (layout->right - layout->left, LEAST_PLOT),
                                  fmax (layout->bottom - layout->top, LEAST_PLOT));
  layout->legend_y = layout->top;
  if (layout->legend->beside)
    {
      layout->legend_x = layout->right - layout->legend->width;
      layout->right = layout->legend_x - 1.5 * MARGIN;
    }
  else
    layout->top += layout->legend->height + LABEL_GAP;
}

/* Sets the value scale for the plot's present height, and returns the width of its labels. */
static double
set_y_scale (LlChartLayout *layout)
{
  const LlChart *chart = layout->chart;
  const LlChartSummary *summary = &chart->summary;
  double room, widest = 0;

  layout->bottom = round (fmax (layout->bottom, layout->top + LEAST_PLOT + ZERO_ROW));
  layout->floor = layout->bottom - (chart->y.logarithmic && summary->has_zero ? ZERO_ROW : 0);
  layout->y.start = layout->floor - INSET;
  layout->y.end = layout->top + INSET;
  room = (layout->y.start - layout->y.end) / Y_LABEL_PITCH + 1;
  if (chart->y.logarithmic)
    ll_scale_set_log (&layout->y, summary->least_positive, summary->max, room, LL_SCALE_ROUND_ENDS);
  else if (chart->of_cells)
    ll_scale_set_linear (&layout->y, 0.5, ceil (summary->max) + 0.5, room, LL_SCALE_WHOLE);
  else
    ll_scale_set_linear (&layout->y, fmin (summary->min, 0), fmax (summary->max, 0), room,
                         LL_SCALE_ROUND_ENDS);
  ll_scale_limit (&layout->y, layout->view.y_min, layout->view.y_max, room,
                  chart->of_cells ? LL_SCALE_WHOLE : 0);
  if (layout->chart->y.percent)
    ll_scale_label_in_percent (&layout->y);

  for (guint i = 0; i < layout->y.ticks->len; i++)
    if (*ll_scale_tick (&layout->y, i)->label != '\0')
      {
        g_autoptr (PangoLayout) text = tick_text_new (ll_scale_tick (&layout->y, i));

        widest = fmax (widest, text_width (text));
      }
  return widest;
}

static void
place_y_labels (LlChartLayout *layout)
{
  double x = layout->left - LABEL_GAP, last_y = INFINITY;

  for (guint i = 0; i < layout->y.ticks->len; i++)
    {
      const LlTick *tick = ll_scale_tick (&layout->y, i);
      double y = ll_scale_map_place (&layout->y, tick->place);

      if (*tick->label == '\0' || last_y - y < LL_CHART_TEXT_SIZE)
        continue;
      add_label (layout,
                 (LlChartLabel){ tick_text_new (tick), x, y, 1, strchr (tick->label, '^') ? 0.57 : 0.5 });
      last_y = y;
    }
  if (layout->floor < layout->bottom)
    add_label (layout, (LlChartLabel){ tick_text_new (&(LlTick){ 0, "0" }), x,
                                       ll_chart_layout_y (layout, &(LlChartPoint){ 0 }), 1, 0.5 });
}

/* A short geometric sweep, such as 2, 4, 8, 16, reads best with its own values as ticks. */
static void
tick_the_values (LlChartLayout *layout)
{
  const LlChartSeries *series = ll_chart_series (layout->chart, 0);
  double values[MOST_VALUE_TICKS];

  if (series->points->len > MOST_VALUE_TICKS || series->points->len < 2
      || ll_chart_point (series, 0)->x > layout->chart->summary.x_min
      || ll_chart_point (series, series->points->len - 1)->x < layout->chart->summary.x_max)
    return;
  for (guint i = 0; i < series->points->len; i++)
    values[i] = ll_chart_point (series, i)->x;
  ll_scale_set_ticks (&layout->x, values, series->points->len);
}

static void
place_x_numbers (LlChartLayout *layout)
{
  const LlChart *chart = layout->chart;
  const LlChartSummary *summary = &chart->summary;
  double room = (layout->right - layout->left) / X_LABEL_PITCH + 1, taken = -INFINITY;
  double margin = chart->separate ? 0.5 : 0;
  gboolean limited;

  layout->x.start = layout->left + 1.5 * INSET;
  layout->x.end = layout->right - 1.5 * INSET;
  if (chart->x.logarithmic)
    ll_scale_set_log (&layout->x, summary->x_min, summary->x_max, room, 0);
  else
    ll_scale_set_linear (&layout->x, summary->x_min - margin, summary->x_max + margin, room,
                         chart->x.whole ? LL_SCALE_WHOLE : 0);
  limited = ll_scale_limit (&layout->x, layout->view.x_min, layout->view.x_max, room,
                            chart->x.whole ? LL_SCALE_WHOLE : 0);
  if (!limited && summary->x_min == summary->x_max)
    ll_scale_set_ticks (&layout->x, &summary->x_min, 1);
  else if (!limited && chart->x.logarithmic)
    tick_the_values (layout);

  for (guint i = 0; i < layout->x.ticks->len; i++)
    {
      const LlTick *tick = ll_scale_tick (&layout->x, i);
      g_autoptr (PangoLayout) text = *tick->label != '\0' ? tick_text_new (tick) : NULL;
      double x = ll_scale_map_place (&layout->x, tick->place),
             half = text != NULL ? text_width (text) / 2 : 0;

      if (text == NULL || x - half < taken + MARGIN || x + half > layout->right + MARGIN)
        continue;
      add_label (layout,
                 (LlChartLabel){ g_steal_pointer (&text), x, layout->bottom + LINE_HEIGHT + 3, 0.5, 1 });
      taken = x + half;
    }
}

/* Sets the range of an axis of categories, and returns the width of each. */
static double
set_category_scale (LlChartLayout *layout)
{
  double from = isnan (layout->view.x_min) ? -0.5 : layout->view.x_min;
  double to = isnan (layout->view.x_max) ? layout->chart->x.categories->len - 0.5 : layout->view.x_max;

  layout->x = (LlScale){ FALSE, from, fmax (to, from + 1), layout->left, layout->right };
  return (layout->right - layout->left) / (layout->x.to - from);
}

/* A link's name has two ends to show, so it may take more of a tall chart. */
static gboolean
has_room_for_links (const LlChartLayout *layout)
{
  return layout->chart->x.node_names != NULL && layout->height >= STEEP_FROM_HEIGHT;
}

/* The length that slanted names may have, or 0 if they fit side by side. */
static double
measure_categories (LlChartLayout *layout)
{
  const GPtrArray *names = layout->chart->x.categories;
  double longest =
             (layout->bottom - layout->top) * (has_room_for_links (layout) ? LINK_NAME_SHARE : NAME_SHARE),
         widest = 0;

  for (guint i = 0; i < MIN (names->len, MOST_CATEGORY_LABELS); i++)
    {
      g_autoptr (PangoLayout) text = ll_chart_text_new (g_ptr_array_index (names, i), layout->width, FALSE);

      widest = fmax (widest, text_width (text));
    }
  if (widest + LABEL_GAP <= set_category_scale (layout))
    return 0;
  return fmax (fmin (widest + 1, longest), 2 * LINE_HEIGHT);
}

/* Steep, where that lets every category have its name, or keeps a long link's name on the page. */
static double
choose_slant (LlChartLayout *layout, double slanted_length)
{
  double share = LL_CHART_TEXT_SIZE / set_category_scale (layout);

  if (has_room_for_links (layout) && slanted_length > (layout->bottom - layout->top) * NAME_SHARE)
    return STEEP_SLANT;
  return layout->height >= STEEP_FROM_HEIGHT && share > sin (SLANT) && share < sin (STEEP_SLANT) ? STEEP_SLANT
                                                                                                 : SLANT;
}

static void
add_slanted_name (LlChartLayout *layout, const char *name, double x, double length, double slant)
{
  const GPtrArray *node_names = layout->chart->x.node_names;
  LlChartLabel label = { NULL, x + 2, layout->bottom + 2 * LABEL_GAP, 1, 0.5, -slant };
  double room = fmin (length, (x - 2) / cos (slant));

  label.text = node_names != NULL ? ll_link_label_new (name, node_names, room, &label.abbreviated)
                                  : ll_chart_text_new (name, room, FALSE);
  add_label (layout, label);
}

static void
place_categories (LlChartLayout *layout, double slanted_length, double slant)
{
  const GPtrArray *names = layout->chart->x.categories;
  double pitch = set_category_scale (layout);
  guint stride =
      slanted_length > 0 ? (guint) fmin (ceil (LL_CHART_TEXT_SIZE / sin (slant) / pitch), names->len) : 1;

  ll_scale_set_ticks (&layout->x, NULL, 0);
  for (guint i = 0; i < names->len; i += stride)
    {
      const char *name = g_ptr_array_index (names, i);
      double x = ll_scale_map (&layout->x, i);

      if (!ll_scale_holds (&layout->x, i))
        continue;
      g_array_append_val (layout->x.ticks, ((LlTick){ i }));
      if (slanted_length > 0)
        add_slanted_name (layout, name, x, slanted_length, slant);
      else
        add_label (layout, (LlChartLabel){ ll_chart_text_new (name, layout->width, FALSE), x,
                                           layout->bottom + LINE_HEIGHT + 3, 0.5, 1 });
    }
}

/* How far the plot must move right, or the first slanted name would be cut short at the page's edge. */
static double
measure_overhang (LlChartLayout *layout, double slanted_length, double slant)
{
  const GPtrArray *names = layout->chart->x.categories;

  if (slanted_length == 0 || names->len == 0)
    return 0;

  g_autoptr (PangoLayout) first = ll_chart_text_new (g_ptr_array_index (names, 0), layout->width, FALSE);
  double reach = fmin (text_width (first) + 1, slanted_length) * cos (slant) + LABEL_GAP;

  return ceil (CLAMP (reach - layout->left - set_category_scale (layout) / 2, 0,
                      (layout->right - layout->left) * MOST_OVERHANG));
}

/* NULL for an axis without one. */
static PangoLayout *
axis_title_new (const LlChartAxis *axis, double room)
{
  PangoLayout *text =
      axis->title != NULL ? ll_chart_lines_new (axis->title, room, MOST_AXIS_TITLE_LINES, FALSE) : NULL;

  if (text != NULL)
    pango_layout_set_alignment (text, PANGO_ALIGN_CENTER);
  return text;
}

/* Each axis's labels take room from the other, so the value scale is set a second time. */
static void
place_axes (LlChartLayout *layout)
{
  const LlChart *chart = layout->chart;
  double outer_left = layout->left + (chart->y.title != NULL ? LINE_HEIGHT + 1 : 0) + LABEL_GAP;
  double outer_bottom = layout->bottom, slanted_length = 0, slant = SLANT;
  PangoLayout *x_title, *y_title;

  layout->top = round (layout->top);
  layout->bottom -= (chart->x.title != NULL ? 2 : 1) * LINE_HEIGHT + 1;
  layout->left = outer_left + set_y_scale (layout);
  if (chart->x.categories != NULL)
    {
      slanted_length = measure_categories (layout);
      slant = choose_slant (layout, slanted_length);
    }
  x_title = axis_title_new (&chart->x, layout->right - layout->left - MARGIN);
  layout->bottom -= slanted_length * sin (slant) + (x_title != NULL ? ll_chart_lines_excess (x_title) : 0);
  y_title = axis_title_new (&chart->y, layout->bottom - layout->top + 2 * INSET);
  outer_left += y_title != NULL ? ll_chart_lines_excess (y_title) : 0;
  layout->left = round (outer_left + set_y_scale (layout));
  layout->right = round (fmax (layout->right, layout->left + LEAST_PLOT));

  double overhang = measure_overhang (layout, slanted_length, slant);

  layout->left += overhang;
  place_y_labels (layout);
  if (y_title != NULL)
    add_label (layout, (LlChartLabel){ y_title, MARGIN - 2 + overhang, (layout->top + layout->bottom) / 2,
                                       0.5, 0, -G_PI_2 });
  if (chart->x.categories != NULL)
    place_categories (layout, slanted_length, slant);
  else
    place_x_numbers (layout);
  if (x_title != NULL)
    add_label (layout, (LlChartLabel){ x_title, (layout->left + layout->right) / 2,
                                       fmax (outer_bottom, layout->bottom + 2 * LINE_HEIGHT) + 3, 0.5, 1 });
}

LlChartLayout *
ll_chart_layout_new (const LlChart *chart, const char *title, double width, double height)
{
  return ll_chart_layout_new_in_view (chart, title, width, height, &chart->view);
}

LlChartLayout *
ll_chart_layout_new_in_view (const LlChart *chart, const char *title, double width, double height,
                             const LlChartView *view)
{
  LlChartLayout *layout = g_new (LlChartLayout, 1);

  *layout = (LlChartLayout){ ll_chart_ref (chart), width,          height,         *view, MARGIN,
                             MARGIN - 2,           width - MARGIN, height - MARGIN };
  layout->labels = g_array_new (FALSE, FALSE, sizeof (LlChartLabel));
  g_array_set_clear_func (layout->labels, label_clear);

  place_heading (layout, title, TRUE);
  if (chart->summary.n_values == 0)
    {
      add_label (layout, (LlChartLabel){ ll_chart_text_new (_ ("No results"), width, FALSE), width / 2,
                                         height / 2, 0.5, 0.5, .faint = TRUE });
      return layout;
    }
  place_heading (layout, chart->note, FALSE);
  reserve_legend (layout);
  place_axes (layout);
  ll_chart_markers_place (layout);
  if (!layout->legend->beside)
    layout->legend_x = fmax (MARGIN, fmin (layout->left, layout->right - layout->legend->width));
  return layout;
}

void
ll_chart_layout_free (LlChartLayout *layout)
{
  g_clear_pointer (&layout->legend, ll_legend_free);
  ll_scale_clear (&layout->x);
  ll_scale_clear (&layout->y);
  g_array_unref (layout->labels);
  ll_chart_unref (layout->chart);
  g_free (layout);
}

double
ll_chart_layout_slot (const LlChartLayout *layout)
{
  double category = (layout->x.end - layout->x.start) / (layout->x.to - layout->x.from);

  return fmin (category * 0.8 / layout->chart->groups->len, 44);
}

double
ll_chart_layout_x (const LlChartLayout *layout, const LlChartSeries *series, const LlChartPoint *point)
{
  double x = ll_scale_map (&layout->x, point->x);

  if (!layout->chart->separate)
    return x;
  return x + (series->group - (layout->chart->groups->len - 1) / 2.0) * ll_chart_layout_slot (layout);
}

double
ll_chart_layout_y (const LlChartLayout *layout, const LlChartPoint *point)
{
  if (ll_chart_point_is_bound (point))
    return ll_scale_map (&layout->y, point->high);
  if (point->value == 0 && layout->y.logarithmic)
    return layout->bottom - INSET;
  return ll_scale_map (&layout->y, point->value);
}

gboolean
ll_chart_layout_shows (const LlChartLayout *layout, const LlChartPoint *point)
{
  double value = ll_chart_point_is_bound (point) ? point->high : point->value;

  if (ll_chart_view_is_whole (&layout->view) && !layout->chart->summary.is_floored)
    return !isnan (value);
  return ll_scale_holds (&layout->x, point->x)
         && ((value == 0 && layout->y.logarithmic) || ll_scale_holds (&layout->y, value));
}

gsize
ll_chart_layout_count_shown (const LlChartLayout *layout)
{
  gsize count = 0;

  for (guint i = 0; i < layout->chart->series->len; i++)
    for (guint j = 0; j < ll_chart_series (layout->chart, i)->points->len; j++)
      count += ll_chart_layout_shows (layout, ll_chart_point (ll_chart_series (layout->chart, i), j));
  return count;
}

gboolean
ll_chart_layout_cuts_text (const LlChartLayout *layout)
{
  for (guint i = 0; i < layout->labels->len; i++)
    if (pango_layout_is_ellipsized (g_array_index (layout->labels, LlChartLabel, i).text)
        || g_array_index (layout->labels, LlChartLabel, i).abbreviated)
      return TRUE;
  return layout->legend != NULL && layout->legend->has_cut_text;
}

gboolean
ll_chart_layout_pick (const LlChartLayout *layout, double x, double y, LlChartSpot *spot)
{
  double nearest = PICK_REACH, sideways;

  if (layout->legend == NULL || x < layout->left || x > layout->right || y < layout->top
      || y > layout->bottom)
    return FALSE;

  sideways = PICK_REACH
             + (layout->chart->separate ? ll_chart_layout_slot (layout) * layout->chart->groups->len / 2 : 0);
  for (guint i = 0; i < layout->chart->series->len; i++)
    {
      const LlChartSeries *series = ll_chart_series (layout->chart, i);
      guint end = ll_chart_series_search (series, ll_scale_unmap (&layout->x, x + sideways));

      for (guint j = ll_chart_series_search (series, ll_scale_unmap (&layout->x, x - sideways)); j < end; j++)
        {
          const LlChartPoint *point = ll_chart_point (series, j);
          double distance =
              hypot (ll_chart_layout_x (layout, series, point) - x, ll_chart_layout_y (layout, point) - y);

          if (distance < nearest && ll_chart_layout_shows (layout, point))
            {
              nearest = distance;
              *spot = (LlChartSpot){ i, j };
            }
        }
    }
  return nearest < PICK_REACH;
}

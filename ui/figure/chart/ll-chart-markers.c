#include "ui/figure/chart/ll-chart-markers.h"

#include "ui/figure/chart/ll-chart-marks.h"

#define RING_RADIUS 6.0
#define CLEARANCE 3.0
#define N_STOPS 9          /* places tried along a line */
#define N_RINGS 3          /* distances tried from a point */
#define MOST_SAMPLES 24    /* of one series under one label */
#define COST_OF_LABEL 50.0 /* against 1 for each series that is covered */
#define COST_OF_ORDER 0.01

typedef struct
{
  double left, top, right, bottom;
} Box;

typedef struct
{
  const LlChartLayout *layout;
  GArray *taken; /* of Box: the labels so far */
  double width, height;
  Box best;
  double best_cost;
  guint n_tried;
} Search;

/* Where a marker is drawn; a line runs across the plot. FALSE if it is out of view. */
static gboolean
locate (const LlChartLayout *layout, const LlChartMarker *marker, Box *box)
{
  *box = (Box){ layout->left, layout->top, layout->right, layout->bottom };
  if (!isnan (marker->x))
    box->left = box->right = ll_scale_map (&layout->x, marker->x);
  if (!isnan (marker->value))
    box->top = box->bottom = ll_chart_layout_y (layout, &(LlChartPoint){ .value = marker->value });
  return (isnan (marker->x) || ll_scale_holds (&layout->x, marker->x))
         && (isnan (marker->value) || (marker->value == 0 && layout->y.logarithmic)
             || ll_scale_holds (&layout->y, marker->value));
}

static gboolean
boxes_meet (Box a, Box b, double gap)
{
  return a.left < b.right + gap && b.left < a.right + gap && a.top < b.bottom + gap && b.top < a.bottom + gap;
}

static gboolean
segment_meets (double x0, double y0, double x1, double y1, Box box)
{
  double from = fmax (x0, box.left), to = fmin (x1, box.right), slope = (y1 - y0) / (x1 - x0);
  double first = y0 + slope * (from - x0), last = y0 + slope * (to - x0);

  return from < to && boxes_meet ((Box){ from, fmin (first, last), to, fmax (first, last) }, box, CLEARANCE);
}

static gboolean
series_meets (const LlChartLayout *layout, const LlChartSeries *series, Box box)
{
  guint first = ll_chart_series_search (series, ll_scale_unmap (&layout->x, box.left));
  guint end = ll_chart_series_search (series, ll_scale_unmap (&layout->x, box.right));
  const LlChartMethod *method = ll_chart_method (layout->chart, series->method);
  gboolean joined = !layout->chart->separate && (!method->simulated || method->joined);
  double last_x = NAN, last_y = NAN;

  first -= first > 0;
  end += end < series->points->len;
  for (guint i = first; i < end; i += (end - first) / MOST_SAMPLES + 1)
    {
      const LlChartPoint *point = ll_chart_point (series, i);
      double x = ll_chart_layout_x (layout, series, point), y = ll_chart_layout_y (layout, point);
      Box mark = { x, fmin (y, ll_scale_map (&layout->y, point->high)), x,
                   fmax (y, ll_scale_map (&layout->y, point->low)) };

      if (boxes_meet (mark, box, CLEARANCE + LL_MARKER_RADIUS)
          || (joined && !isnan (last_y + y) && segment_meets (last_x, last_y, x, y, box)))
        return TRUE;
      last_x = x;
      last_y = y;
    }
  return FALSE;
}

static double
cost_of (const Search *search, Box box)
{
  const LlChart *chart = search->layout->chart;
  double cost = 0;
  Box marked;

  for (guint i = 0; i < search->taken->len; i++)
    cost += COST_OF_LABEL * boxes_meet (g_array_index (search->taken, Box, i), box, CLEARANCE);
  for (guint i = 0; i < chart->markers->len; i++)
    if (locate (search->layout, ll_chart_marker (chart, i), &marked))
      cost += marked.left == marked.right && marked.top == marked.bottom
                  ? COST_OF_LABEL * boxes_meet (marked, box, RING_RADIUS)
                  : boxes_meet (marked, box, 1);
  for (guint i = 0; i < chart->series->len && cost < search->best_cost; i++)
    cost += series_meets (search->layout, ll_chart_series (chart, i), box);
  return cost;
}

/* Tries the label with its point (@align_x, @align_y) at (@x, @y), moved into the plot if need be. */
static void
try_place (Search *search, double x, double y, double align_x, double align_y)
{
  const LlChartLayout *layout = search->layout;
  double left = fmax (fmin (x - align_x * search->width, layout->right - 2 * CLEARANCE - search->width),
                      layout->left + 2 * CLEARANCE);
  double top =
      fmax (fmin (y - align_y * search->height, layout->floor - 1 - search->height), layout->top + 2);
  Box box = { left, top, left + search->width, top + search->height };
  double cost = COST_OF_ORDER * search->n_tried++;

  if (cost < search->best_cost)
    cost += cost_of (search, box);
  if (cost < search->best_cost)
    {
      search->best = box;
      search->best_cost = cost;
    }
}

static void
try_round_point (Search *search, double x, double y)
{
  static const int sides[][2] = { { 1, -1 }, { -1, -1 }, { 1, 1 },  { -1, 1 },
                                  { 1, 0 },  { -1, 0 },  { 0, -1 }, { 0, 1 } };

  for (guint ring = 0; ring < N_RINGS; ring++)
    for (guint i = 0; i < G_N_ELEMENTS (sides); i++)
      {
        double reach = (RING_RADIUS + CLEARANCE) * (ring + 1);

        try_place (search, x + sides[i][0] * reach, y + sides[i][1] * (reach - 2), (1 - sides[i][0]) / 2.0,
                   (1 - sides[i][1]) / 2.0);
      }
}

static void
try_along_line (Search *search, Box line)
{
  for (guint stop = 0; stop < N_STOPS; stop++)
    for (int side = 1; side >= -1; side -= 2)
      {
        double share = stop / (N_STOPS - 1.0);

        if (line.left == line.right)
          try_place (search, line.left + side * 2 * CLEARANCE, line.top + share * (line.bottom - line.top),
                     (1 - side) / 2.0, share);
        else
          try_place (search, line.right - share * (line.right - line.left), line.top - side * 2, 1 - share,
                     (1 + side) / 2.0);
      }
}

void
ll_chart_markers_place (LlChartLayout *layout)
{
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (Box));

  for (guint i = 0; i < layout->chart->markers->len; i++)
    {
      const LlChartMarker *marker = ll_chart_marker (layout->chart, i);
      Search search = { layout, taken, .best_cost = INFINITY };
      LlChartLabel label = { .backed = TRUE };
      Box place;

      if (!locate (layout, marker, &place))
        continue;
      label.text = ll_chart_text_new (marker->label, layout->right - layout->left - 4 * CLEARANCE, FALSE);
      ll_text_layout_size (label.text, &search.width, &search.height);
      if (isnan (marker->x) || isnan (marker->value))
        try_along_line (&search, place);
      else
        try_round_point (&search, place.left, place.top);
      label.x = search.best.left;
      label.y = search.best.top;
      g_array_append_val (layout->labels, label);
      g_array_append_val (taken, search.best);
    }
}

void
ll_chart_markers_draw (const LlChartLayout *layout, cairo_t *cr, const LlTheme *theme)
{
  static const double dashes[] = { 3, 3 };

  ll_set_colour (cr, theme->text, 1);
  for (guint i = 0; i < layout->chart->markers->len; i++)
    {
      const LlChartMarker *marker = ll_chart_marker (layout->chart, i);
      gboolean line = isnan (marker->x) || isnan (marker->value);
      Box place;

      if (!locate (layout, marker, &place))
        continue;
      if (line)
        {
          cairo_move_to (cr, place.left, place.top);
          cairo_line_to (cr, place.right, place.bottom);
        }
      else
        cairo_arc (cr, place.left, place.top, RING_RADIUS, 0, 2 * G_PI);
      cairo_set_dash (cr, dashes, line ? G_N_ELEMENTS (dashes) : 0, 0);
      cairo_set_line_width (cr, line ? 0.9 : 1.5);
      cairo_stroke (cr);
    }
  cairo_set_dash (cr, NULL, 0, 0);
}

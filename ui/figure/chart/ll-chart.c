#include "ui/figure/chart/ll-chart.h"

#include <math.h>

/* A log axis follows an interval down to this share of its value; a longer one runs off the axis. */
#define DEEPEST_INTERVAL 0.1

/* Room under a value for an arrow, or for an interval that is seen to run off. */
#define ROOM_BELOW 0.4

/* A floor leaves the axis at least this share of its top. */
#define LEAST_SPAN 1e-6

static void
group_clear (gpointer data)
{
  LlChartGroup *group = data;

  g_free (group->label);
  g_free (group->name);
}

static void
method_clear (gpointer method)
{
  g_free (((LlChartMethod *) method)->label);
  g_free (((LlChartMethod *) method)->left_out);
}

static void
series_clear (gpointer series)
{
  g_array_unref (((LlChartSeries *) series)->points);
}

static void
marker_clear (gpointer marker)
{
  g_free (((LlChartMarker *) marker)->label);
}

static GArray *
array_new (guint element_size, GDestroyNotify clear)
{
  GArray *array = g_array_new (FALSE, FALSE, element_size);

  g_array_set_clear_func (array, clear);
  return array;
}

LlChart *
ll_chart_new (void)
{
  LlChart *chart = g_atomic_rc_box_new0 (LlChart);

  chart->view = LL_WHOLE_VIEW;
  chart->groups = array_new (sizeof (LlChartGroup), group_clear);
  chart->methods = array_new (sizeof (LlChartMethod), method_clear);
  chart->series = array_new (sizeof (LlChartSeries), series_clear);
  chart->markers = array_new (sizeof (LlChartMarker), marker_clear);
  return chart;
}

LlChart *
ll_chart_ref (const LlChart *chart)
{
  return g_atomic_rc_box_acquire ((LlChart *) chart);
}

static void
chart_clear (gpointer data)
{
  LlChart *chart = data;

  g_free (chart->id);
  g_free (chart->subject);
  g_free (chart->note);
  g_free (chart->groups_title);
  g_free (chart->x.id);
  g_free (chart->y.id);
  g_free (chart->x.title);
  g_free (chart->y.title);
  g_clear_pointer (&chart->x.categories, g_ptr_array_unref);
  g_clear_pointer (&chart->x.node_names, g_ptr_array_unref);
  g_array_unref (chart->groups);
  g_array_unref (chart->methods);
  g_array_unref (chart->series);
  g_array_unref (chart->markers);
  if (chart->free_source != NULL)
    chart->free_source (chart->source);
}

void
ll_chart_unref (LlChart *chart)
{
  g_atomic_rc_box_release_full (chart, chart_clear);
}

guint
ll_chart_add_group (LlChart *chart, const char *label, const char *name)
{
  LlChartGroup group = { g_strdup (label), g_strdup (name) };

  g_array_append_val (chart->groups, group);
  return chart->groups->len - 1;
}

guint
ll_chart_add_method (LlChart *chart, const char *label, gboolean simulated)
{
  LlChartMethod method = { g_strdup (label), simulated };

  g_array_append_val (chart->methods, method);
  return chart->methods->len - 1;
}

GArray *
ll_chart_add_series (LlChart *chart, guint group, guint method)
{
  LlChartSeries series = { group, method, g_array_new (FALSE, FALSE, sizeof (LlChartPoint)) };

  g_array_append_val (chart->series, series);
  return series.points;
}

void
ll_chart_add_marker (LlChart *chart, double x, double value, const char *label)
{
  g_return_if_fail (!isinf (x) && !isinf (value) && !(isnan (x) && isnan (value)));

  g_array_append_val (chart->markers, ((LlChartMarker){ x, value, g_strdup (label) }));
}

static int
compare_series (gconstpointer a, gconstpointer b)
{
  const LlChartSeries *first = a, *second = b;

  if (first->group != second->group)
    return first->group < second->group ? -1 : 1;
  return (first->method > second->method) - (first->method < second->method);
}

static int
compare_points (gconstpointer a, gconstpointer b)
{
  const LlChartPoint *first = a, *second = b;

  return (first->x > second->x) - (first->x < second->x);
}

static double
lowest_on_log_axis (const LlChartPoint *point)
{
  if (ll_chart_point_is_bound (point))
    return point->high * ROOM_BELOW;
  if (isnan (point->low))
    return point->value;
  return point->low >= point->value * DEEPEST_INTERVAL ? point->low : point->value * ROOM_BELOW;
}

static void
summary_add (LlChartSummary *summary, const LlChartPoint *point)
{
  summary->x_min = MIN (summary->x_min, point->x);
  summary->x_max = MAX (summary->x_max, point->x);
  if (isnan (point->value))
    return;

  summary->n_values++;
  summary->min = fmin (summary->min, fmin (point->value, point->low));
  summary->max = fmax (summary->max, fmax (point->value, point->high));
  summary->has_stale |= point->stale;
  summary->has_fresh |= !point->stale;
  summary->has_partial |= point->partial && !point->stale;
  summary->has_estimate |= point->estimate;
  summary->has_bound |= ll_chart_point_is_bound (point);
  if (point->value > 0 || ll_chart_point_is_bound (point))
    summary->least_positive = fmin (summary->least_positive, fmax (lowest_on_log_axis (point), DBL_TRUE_MIN));
  else
    summary->has_zero = TRUE;
}

/* fmin and fmax pass over NAN. */
static void
summary_add_marker (LlChartSummary *summary, const LlChartMarker *marker)
{
  summary->x_min = fmin (summary->x_min, marker->x);
  summary->x_max = fmax (summary->x_max, marker->x);
  summary->min = fmin (summary->min, marker->value);
  summary->max = fmax (summary->max, marker->value);
  if (marker->value > 0)
    summary->least_positive = fmin (summary->least_positive, marker->value);
  summary->has_zero |= marker->value == 0;
}

void
ll_chart_finish (LlChart *chart)
{
  LlChartSummary summary = {
    .x_min = INFINITY, .x_max = -INFINITY, .min = INFINITY, .max = -INFINITY, .least_positive = INFINITY
  };
  gboolean negative = FALSE;

  g_array_sort (chart->series, compare_series);
  for (guint i = 0; i < chart->series->len; i++)
    {
      GArray *points = ll_chart_series (chart, i)->points;

      g_array_sort (points, compare_points);
      for (guint j = 0; j < points->len; j++)
        {
          LlChartPoint *point = &g_array_index (points, LlChartPoint, j);

          if (isinf (point->value))
            point->value = NAN;
          if (!isfinite (point->low) || !isfinite (point->high))
            point->low = point->high = NAN;
          negative |= point->value < 0;
          summary_add (&summary, point);
        }
    }
  for (guint i = 0; i < chart->markers->len; i++)
    {
      negative |= ll_chart_marker (chart, i)->value < 0;
      summary_add_marker (&summary, ll_chart_marker (chart, i));
    }
  for (guint i = 0; i < chart->methods->len; i++)
    if (ll_chart_method (chart, i)->simulated)
      summary.has_simulation = TRUE;
    else
      summary.n_analyses++;

  double floor = fmin (chart->floor, summary.max * LEAST_SPAN);

  summary.is_floored = summary.least_positive < floor * ROOM_BELOW * DEEPEST_INTERVAL;
  if (summary.is_floored)
    summary.least_positive = floor;
  chart->x.logarithmic &= summary.x_min > 0;
  chart->y.logarithmic &= isfinite (summary.least_positive) && !negative;
  chart->summary = summary;
}

guint
ll_chart_series_search (const LlChartSeries *series, double x)
{
  guint from = 0, to = series->points->len;

  while (from < to)
    {
      guint middle = from + (to - from) / 2;

      if (ll_chart_point (series, middle)->x < x)
        from = middle + 1;
      else
        to = middle;
    }
  return from;
}

/* The first point with a value from @start on, going in @direction; -1 if there is none. */
static gint64
next_value (const LlChartSeries *series, gint64 start, int direction)
{
  for (gint64 i = start; i >= 0 && i < series->points->len; i += direction)
    if (!isnan (ll_chart_point (series, i)->value))
      return i;
  return -1;
}

gboolean
ll_chart_step_along (const LlChart *chart, LlChartSpot *spot, int steps)
{
  const LlChartSeries *series = ll_chart_series (chart, spot->series);
  int direction = steps < 0 ? -1 : 1;
  guint start = spot->point;

  for (int left = ABS (steps); left > 0; left--)
    {
      gint64 next = next_value (series, (gint64) spot->point + direction, direction);

      if (next < 0)
        break;
      spot->point = next;
    }
  return spot->point != start;
}

gboolean
ll_chart_find_near (const LlChart *chart, guint index, double x, LlChartSpot *spot)
{
  const LlChartSeries *series = ll_chart_series (chart, index);
  gint64 start = ll_chart_series_search (series, x);
  gint64 before = next_value (series, start - 1, -1), after = next_value (series, start, 1);

  if (before < 0 && after < 0)
    return FALSE;
  if (after < 0
      || (before >= 0 && x - ll_chart_point (series, before)->x < ll_chart_point (series, after)->x - x))
    *spot = (LlChartSpot){ index, before };
  else
    *spot = (LlChartSpot){ index, after };
  return TRUE;
}

gboolean
ll_chart_step_across (const LlChart *chart, LlChartSpot *spot, int direction)
{
  double x = ll_chart_point (ll_chart_series (chart, spot->series), spot->point)->x;

  for (gint64 i = (gint64) spot->series + direction; i >= 0 && i < chart->series->len; i += direction)
    if (ll_chart_find_near (chart, i, x, spot))
      return TRUE;
  return FALSE;
}

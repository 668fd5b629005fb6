/* What a chart shows, with nothing of size or colour. A series is one method's values for one group, such as
 * "8 wavelengths". Fill it, finish it, and then only read it, on any thread. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct
{
  double x;         /* a category's position, on an axis of categories */
  double value;     /* NAN leaves a gap */
  double low, high; /* the 95% interval, or NAN */
  const char *item; /* for the chart's describe_item, where x alone does not say what this is; or NULL */
  gboolean stale, partial;
  gboolean estimate; /* nothing confirms the value, and the interval is the bound that is known */
} LlChartPoint;

typedef struct
{
  char *label; /* in the legend, under the chart's groups_title */
  char *name;  /* by itself; empty if the chart's one group needs none */
} LlChartGroup;

typedef struct
{
  char *label;
  gboolean simulated;
  gboolean joined; /* a line runs through its points, unless it could be taken for an analysis's */
  char *left_out;  /* such as "simplified: Paths", or NULL; it stands by the label whatever that is */
} LlChartMethod;

typedef struct
{
  guint group, method;
  GArray *points; /* of LlChartPoint; by x once the chart is finished */
} LlChartSeries;

/* A labelled point; with no value an upright line, and with no x a level one. */
typedef struct
{
  double x, value; /* one may be NAN */
  char *label;
} LlChartMarker;

typedef struct
{
  /* What it measures, in no language: the swept keys, such as "load" or "wavelengths,timeslots", or the
   * metrics. An x axis that is not swept has "method", or "chart:" and the preset's name. May be NULL. */
  char *id;
  char *title; /* may be NULL */
  gboolean logarithmic;
  gboolean percent;      /* y only: its values are shares, and are written in per cent */
  gboolean whole;        /* x only: no ticks between whole numbers */
  GPtrArray *categories; /* x only: names for 0, 1, 2 and so on, or NULL */
  GPtrArray *node_names; /* x only: all the network's, if the categories are links; or NULL */
} LlChartAxis;

/* The part of a chart that is shown. A limit of NAN fits the values, and so does one that a log axis cannot
 * reach. */
typedef struct
{
  double x_min, x_max, y_min, y_max;
} LlChartView;

#define LL_WHOLE_VIEW ((LlChartView){ NAN, NAN, NAN, NAN })

typedef struct
{
  gsize n_values;
  guint n_analyses;
  double x_min, x_max;
  double min, max;       /* of the values and their intervals */
  double least_positive; /* how far down a log axis must reach; INFINITY if nothing is above 0 */
  gboolean has_simulation, has_zero, has_bound, has_stale, has_fresh, has_partial, has_estimate;
  gboolean is_floored; /* some values lie below least_positive */
} LlChartSummary;

typedef struct
{
  /* The chart owns these texts. Each may be NULL. */
  char *id;           /* see ll_chart_id_for */
  char *subject;      /* what all the series are of, such as "All traffic" */
  char *note;         /* a line above the plot */
  char *groups_title; /* such as "Wavelengths / Timeslots" */

  LlChartAxis x, y;
  LlChartView view;
  gboolean separate;  /* neighbours along x are unrelated, so no line joins them */
  gboolean of_cells;  /* each point fills the square around it, and its item says all; x and y are whole */
  gboolean of_losses; /* a simulated 0 means that no loss was seen */
  double floor;       /* a log axis leaves out what is below this, if it has enough above; 0 for none */
  GArray *groups, *methods, *series, *markers;

  char *(*describe_item) (gconstpointer source, const char *item);
  gpointer source;
  GDestroyNotify free_source;

  LlChartSummary summary; /* from ll_chart_finish */
} LlChart;

/* One point of a chart. */
typedef struct
{
  guint series, point;
} LlChartSpot;

LlChart *ll_chart_new (void);
LlChart *ll_chart_ref (const LlChart *chart);
void ll_chart_unref (LlChart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlChart, ll_chart_unref)

/* These copy the texts, and return the new position. */
guint ll_chart_add_group (LlChart *chart, const char *label, const char *name);
guint ll_chart_add_method (LlChart *chart, const char *label, gboolean simulated);

/* Returns the new series' points, to append to. */
GArray *ll_chart_add_series (LlChart *chart, guint group, guint method);

/* Before the chart is finished. The axes widen to hold it. On an axis of categories @x is a position. */
void ll_chart_add_marker (LlChart *chart, double x, double value, const char *label);

/* Sorts the series and their points, and sums them up. An axis that cannot be logarithmic becomes linear. */
void ll_chart_finish (LlChart *chart);

/* The method's label, with what it leaves out. */
char *ll_chart_method_title (const LlChartMethod *method);

/* The axes and the series in words, for those who cannot see them. */
char *ll_chart_describe (const LlChart *chart);

/* Lines of text: where @spot is, and what each method gives there. */
char *ll_chart_describe_spot (const LlChart *chart, LlChartSpot spot);

/* The first point of @series whose x is @x or more; the number of points if there is none. */
guint ll_chart_series_search (const LlChartSeries *series, double x);

/* Both give FALSE, and leave @spot, when there is nowhere to go. The first moves by up to @steps values along
 * the series, and the second to the nearest value of the next (+1) or the previous (-1) series. */
gboolean ll_chart_step_along (const LlChart *chart, LlChartSpot *spot, int steps);
gboolean ll_chart_step_across (const LlChart *chart, LlChartSpot *spot, int direction);

/* The value nearest to @x in the series at @index. FALSE if it has none. */
gboolean ll_chart_find_near (const LlChart *chart, guint index, double x, LlChartSpot *spot);

static inline gboolean
ll_chart_view_is_whole (const LlChartView *view)
{
  return isnan (view->x_min) && isnan (view->x_max) && isnan (view->y_min) && isnan (view->y_max);
}

static inline const LlChartSeries *
ll_chart_series (const LlChart *chart, guint index)
{
  return &g_array_index (chart->series, LlChartSeries, index);
}

static inline const LlChartGroup *
ll_chart_group (const LlChart *chart, guint index)
{
  return &g_array_index (chart->groups, LlChartGroup, index);
}

static inline const LlChartMethod *
ll_chart_method (const LlChart *chart, guint index)
{
  return &g_array_index (chart->methods, LlChartMethod, index);
}

static inline const LlChartMarker *
ll_chart_marker (const LlChart *chart, guint index)
{
  return &g_array_index (chart->markers, LlChartMarker, index);
}

static inline const LlChartPoint *
ll_chart_point (const LlChartSeries *series, guint index)
{
  return &g_array_index (series->points, LlChartPoint, index);
}

/* A simulation saw nothing here, so all that it knows is `high`. */
static inline gboolean
ll_chart_point_is_bound (const LlChartPoint *point)
{
  return point->value == 0 && point->high > 0;
}

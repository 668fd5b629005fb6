#include "ui/figure/forecast/ll-forecast-figures.h"

#define DEEPEST 1e-3 /* of the target: values further below it would squash the part that matters */

static LlInterval
value_of (const LlYear *year, LlForecastChart kind, gboolean cut)
{
  guint fullest = ll_year_find_fullest (year);

  if (kind == LL_FORECAST_CHART_FULLEST)
    return ll_interval_exactly (fullest != LL_NONE && !cut ? g_array_index (year->use, double, fullest)
                                                           : NAN);
  if (cut)
    return year->worst_cut.source != NULL ? year->cut.blocking : ll_interval_exactly (NAN);
  return year->intact.blocking;
}

static gboolean
has_values (const GArray *years, LlForecastChart kind, gboolean cut)
{
  for (guint y = 0; y < years->len; y++)
    if (!isnan (value_of (ll_year_at (years, y), kind, cut).value))
      return TRUE;
  return FALSE;
}

gboolean
ll_forecast_has_chart (const LlForecast *forecast, LlForecastChart kind)
{
  return has_values (forecast->before, kind, FALSE);
}

LlForecastChart
ll_forecast_choose_chart (const LlForecast *forecast)
{
  return ll_forecast_has_chart (forecast, LL_FORECAST_CHART_BLOCKING) ? LL_FORECAST_CHART_BLOCKING
                                                                      : LL_FORECAST_CHART_FULLEST;
}

typedef struct
{
  LlChart *chart;
  const LlForecast *forecast;
  LlForecastChart kind;
  gboolean current;
} Plot;

static void
add_series (const Plot *plot, const GArray *years, gboolean cut, const char *label)
{
  if (!has_values (years, plot->kind, cut))
    return;

  GArray *points = ll_chart_add_series (plot->chart, ll_chart_add_group (plot->chart, label, label), 0);

  for (guint y = 0; y < years->len; y++)
    {
      const LlYear *year = ll_year_at (years, y);
      LlInterval value = value_of (year, plot->kind, cut);
      LlChartPoint point = { plot->forecast->terms.first_year + y, value.value, value.low, value.high,
                             .stale = !plot->current };

      point.estimate =
          plot->kind == LL_FORECAST_CHART_BLOCKING && (cut ? year->cut : year->intact).by == LL_BY_ANALYSIS;
      g_array_append_val (points, point);
    }
}

static void
add_markers (const Plot *plot)
{
  const LlForecast *forecast = plot->forecast;
  double target = forecast->base.request.target;
  g_autofree char *level = g_strdup_printf (_ ("Target: %s"), ll_target_text (target, LL_MARK_POINT).text);

  if (plot->kind == LL_FORECAST_CHART_BLOCKING)
    ll_chart_add_marker (plot->chart, NAN, target, level);
  else
    ll_chart_add_marker (plot->chart, NAN, 1, _ ("Full"));
  if (plot->current && forecast->runs_out > 0 && isfinite (forecast->runs_out))
    {
      g_autofree char *date = ll_terms_date_text (&forecast->terms, forecast->runs_out, LL_MARK_POINT);

      ll_chart_add_marker (plot->chart, forecast->terms.first_year + forecast->runs_out, NAN, date);
    }
}

static gboolean
passes (const GArray *years, double blocking)
{
  for (guint y = 0; y < years->len; y++)
    if (ll_year_at (years, y)->intact.blocking.value > blocking)
      return TRUE;
  return FALSE;
}

LlChart *
ll_forecast_chart_new (const LlForecast *forecast, LlForecastChart kind, gboolean current)
{
  gboolean of_blocking = kind == LL_FORECAST_CHART_BLOCKING;
  const LlMetric *metric = forecast->base.part.model->metrics;
  double floor = DEEPEST * forecast->base.request.target;
  LlChart *chart = ll_chart_new ();
  Plot plot = { chart, forecast, kind, current };

  chart->subject =
      g_strdup (of_blocking ? _ ("Blocking, year by year") : _ ("The fullest link, year by year"));
  chart->x =
      (LlChartAxis){ .id = g_strdup ("year"),
                     .title = g_strdup (forecast->terms.first_year > 0 ? _ ("Year") : _ ("Years from today")),
                     .whole = TRUE };
  chart->y = (LlChartAxis){ .id = g_strdup (of_blocking ? metric->name : "utilization"),
                            .title = g_strdup (of_blocking ? _ (metric->label) : _ ("Share in use")),
                            .logarithmic = of_blocking,
                            .percent = TRUE };
  chart->of_losses = of_blocking;
  ll_chart_add_method (chart, of_blocking ? _ (forecast->base.method->label) : _ ("Fullest link"),
                       of_blocking);
  g_array_index (chart->methods, LlChartMethod, 0).joined = TRUE;
  for (int cut = FALSE; cut <= TRUE; cut++)
    {
      add_series (&plot, forecast->before, cut, cut ? _ ("No purchases, worst cut") : _ ("No purchases"));
      if (ll_forecast_get_years (forecast, TRUE) == forecast->after)
        add_series (&plot, forecast->after, cut, cut ? _ ("With the plan, worst cut") : _ ("With the plan"));
    }
  add_markers (&plot);
  ll_chart_finish (chart);
  if (of_blocking && chart->summary.least_positive < floor && passes (forecast->before, floor))
    chart->view.y_min = floor;
  return chart;
}

/* A forecast on a chart and on the map, for the window, the command line and the report. */
#pragma once

#include "core/plan/forecast/ll-forecast.h"
#include "core/plan/ll-link-scores.h"
#include "ui/figure/chart/ll-chart.h"

typedef enum
{
  LL_FORECAST_CHART_BLOCKING,
  LL_FORECAST_CHART_FULLEST,
} LlForecastChart;

/* Whether @forecast has values for that chart. Circuits alone have no blocking, and a switch has no links. */
gboolean ll_forecast_has_chart (const LlForecast *forecast, LlForecastChart kind);

/* The blocking, unless it has none. */
LlForecastChart ll_forecast_choose_chart (const LlForecast *forecast);

/* A finished chart against the year, with and without the purchases, and with the target and the date marked.
 * One that is not @current is grey. Its `subject` serves as a title. */
LlChart *ll_forecast_chart_new (const LlForecast *forecast, LlForecastChart kind, gboolean current);

/* How full each link of @network is in @year. With @purchases, those up to then are in service, and are
 * marked; of a long plan, only that year's are. NULL if the forecast does not know. */
LlLinkScores *ll_forecast_score_links (const LlForecast *forecast, const LlNetwork *network, guint year,
                                       gboolean purchases, LlDecimalMark mark);

/* The year to show first: the last, which marks every purchase; or of a long plan, the first that buys. */
guint ll_forecast_choose_year (const LlForecast *forecast);

/* Whether @study has all its fibres and converters in service. */
gboolean ll_forecast_is_applied (const LlForecast *forecast, const LlStudy *study);

/* The headline of @study as it is, which lasts if it has the plan in service. */
char *ll_forecast_headline_of_study (const LlForecast *forecast, const LlStudy *study, LlDecimalMark mark);

/* The years with the purchases in service, if those are wanted and change anything; otherwise without. */
static inline const GArray *
ll_forecast_get_years (const LlForecast *forecast, gboolean purchases)
{
  return purchases && forecast->after->len > 0 && ll_forecast_changes_network (forecast) ? forecast->after
                                                                                         : forecast->before;
}

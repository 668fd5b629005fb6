/* The forecast and the remedies for scripts and spreadsheets. @network is that of a study for which they are
 * current. */
#pragma once

#include "core/plan/forecast/ll-remedies.h"

typedef struct
{
  const LlForecast *forecast;
  const LlNetwork *network;
  gboolean detail; /* the use of every link, and not only of the fullest */
  gboolean with_names;
} LlForecastRows;

/* In the shape that a run gives, with each year's purchases in service. */
char *ll_forecast_rows_to_json (const LlForecastRows *rows);
char *ll_forecast_rows_to_csv (const LlForecastRows *rows);

char *ll_remedies_to_json (const LlRemedies *remedies);

/* A line for each purchase, and for each remedy. Numbers are bare, and names and the currency stay text. */
char *ll_forecast_bill_to_csv (const LlForecast *forecast, const LlNetwork *network);
char *ll_remedies_to_csv (const LlRemedies *remedies, const LlNetwork *network);

/* The Forecast page's controls: growth, years and prices, which are the study's, and what the plan must do.
 */
#pragma once

#include "ui/plan/ll-asker.h"

typedef struct _LlForecastForm LlForecastForm;

/* Fills the bar of @asker, which owns the form. */
LlForecastForm *ll_forecast_form_new (LlAsker *asker);

void ll_forecast_form_show_study (LlForecastForm *form);
void ll_forecast_form_show_request (LlForecastForm *form, const LlPlanRequest *request);
gboolean ll_forecast_form_read (LlForecastForm *form, LlPlanRequest *request, GError **error);

/* Unfolds the options, and puts the keyboard in the first price. */
void ll_forecast_form_go_to_prices (LlForecastForm *form);

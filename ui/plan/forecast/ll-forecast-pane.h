/* A forecast's chart, and the slider that shows one of its years on the map. The study stays as it is. */
#pragma once

#include "core/plan/forecast/ll-forecast.h"
#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

#define LL_TYPE_FORECAST_PANE (ll_forecast_pane_get_type ())
G_DECLARE_FINAL_TYPE (LlForecastPane, ll_forecast_pane, LL, FORECAST_PANE, GtkBox)

LlForecastPane *ll_forecast_pane_new (LlDocument *document);

/* With @forecast NULL the pane is hidden. One that is not @current is grey, and has no slider. */
void ll_forecast_pane_show (LlForecastPane *self, const LlForecast *forecast, gboolean current);

/* With the purchases in service. */
void ll_forecast_pane_go_to_year (LlForecastPane *self, guint year);

/* The Forecast page, and Find a Fix. */
#pragma once

#include "ui/state/ll-worker.h"

#include <adwaita.h>

#define LL_TYPE_FORECAST_VIEW (ll_forecast_view_get_type ())
G_DECLARE_FINAL_TYPE (LlForecastView, ll_forecast_view, LL, FORECAST_VIEW, AdwBin)

#define LL_TYPE_FIX_VIEW (ll_fix_view_get_type ())
G_DECLARE_FINAL_TYPE (LlFixView, ll_fix_view, LL, FIX_VIEW, AdwBin)

GtkWidget *ll_forecast_view_new (LlDocument *document, LlWorker *worker);
GtkWidget *ll_fix_view_new (LlDocument *document, LlWorker *worker);

/* Looks for the remedies, unless the study has them or a job is running. */
void ll_fix_view_begin (GtkWidget *view);

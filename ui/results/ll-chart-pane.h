/* A chart with its commands: zoom, the figure's range, and the menu that leads to publishing it. */
#pragma once

#include "ui/results/ll-chart-area.h"
#include "ui/state/ll-document.h"

#include <adwaita.h>

#define LL_TYPE_CHART_PANE (ll_chart_pane_get_type ())
G_DECLARE_FINAL_TYPE (LlChartPane, ll_chart_pane, LL, CHART_PANE, AdwBin)

/* @document is NULL for a chart whose range the study does not keep. */
GtkWidget *ll_chart_pane_new (LlDocument *document, LlChartArea *area);

/* The choice of chart and item. Each follows the study's section, and commits to it. */
#pragma once

#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

#define LL_TYPE_CHART_CONTROLS (ll_chart_controls_get_type ())
G_DECLARE_FINAL_TYPE (LlChartControls, ll_chart_controls, LL, CHART_CONTROLS, GtkBox)

GtkWidget *ll_chart_controls_new (LlDocument *document);

/* Shows a chart, with its values under the pointer or at a spot that the arrow keys move. */
#pragma once

#include "ui/figure/chart/ll-chart.h"

#include <gtk/gtk.h>

#define LL_TYPE_CHART_AREA (ll_chart_area_get_type ())
G_DECLARE_FINAL_TYPE (LlChartArea, ll_chart_area, LL, CHART_AREA, GtkWidget)

GtkWidget *ll_chart_area_new (void);

/* Keeps a reference to @chart, which has values. */
void ll_chart_area_set_chart (LlChartArea *self, const LlChart *chart);

/* Plain text in place of a chart. */
void ll_chart_area_set_message (LlChartArea *self, const char *heading, const char *body);

/* NULL while a message is shown. */
const LlChart *ll_chart_area_get_chart (LlChartArea *self);

/* The text of the box of values, or NULL if there is none. */
char *ll_chart_area_dup_readout (LlChartArea *self);

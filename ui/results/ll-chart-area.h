/* Shows a chart, with its values under the pointer or at a spot that the arrow keys move.
 *
 * Signal: view-changed, after a zoom, a pan or a change of chart. */
#pragma once

#include "ui/figure/chart/ll-chart-zoom.h"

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

/* The chart as it is laid out now; NULL while a message is shown. Borrowed until anything changes. */
const LlChartLayout *ll_chart_area_get_layout (LlChartArea *self);

/* A zoom lasts while the same thing is charted over the same x. It is no part of the study. */
void ll_chart_area_move (LlChartArea *self, const LlChartMove *move);
void ll_chart_area_reset_zoom (LlChartArea *self);
gboolean ll_chart_area_is_zoomed (LlChartArea *self);

/* About the spot, or else the middle. */
void ll_chart_area_zoom (LlChartArea *self, double factor_x, double factor_y);

/* Outlines the part that a drag is choosing; NULL ends that. */
void ll_chart_area_show_band (LlChartArea *self, const graphene_rect_t *band);

/* The text of the box of values, or NULL if there is none. */
char *ll_chart_area_dup_readout (LlChartArea *self);

/* The layout of a planning page with a chart: one column that scrolls, with the chart between its head and
 * its foot; or, where the page is wide, with the chart beside it. */
#pragma once

#include <gtk/gtk.h>

#define LL_TYPE_CHART_PAGE (ll_chart_page_get_type ())
G_DECLARE_FINAL_TYPE (LlChartPage, ll_chart_page, LL, CHART_PAGE, GtkBox)

GtkWidget *ll_chart_page_new (GtkWidget *head, GtkWidget *chart, GtkWidget *foot);

/* The canvas with its toolbar. Its boolean property "show-land" turns the land outline on and off.
 * Its actions are "canvas.NAME": gtk_widget_activate_action (view, "canvas.tool", "s", "route") starts
 * pinning the selected demand's route. Giving it the focus gives it to the canvas. */
#pragma once

#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

#define LL_TYPE_NETWORK_VIEW (ll_network_view_get_type ())
G_DECLARE_FINAL_TYPE (LlNetworkView, ll_network_view, LL, NETWORK_VIEW, GtkBox)

GtkWidget *ll_network_view_new (LlDocument *document);

#pragma once

#include <adwaita.h>

#define LL_TYPE_TAB_STOP (ll_tab_stop_get_type ())
G_DECLARE_FINAL_TYPE (LlTabStop, ll_tab_stop, LL, TAB_STOP, AdwBin)

/* Holds @list so that Tab passes it in one step and the arrows move inside it. GTK 4.8 stops at every row. */
GtkWidget *ll_tab_stop_new (GtkWidget *list);

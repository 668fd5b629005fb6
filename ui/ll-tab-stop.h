#pragma once

#include <gtk/gtk.h>

/* Holds @list so that Tab passes it in one step and the arrows move inside it. GTK 4.8 stops at every row. */
GtkWidget *ll_tab_stop_new (GtkWidget *list);

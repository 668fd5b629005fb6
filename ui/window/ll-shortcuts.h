/* The application's keys. */
#pragma once

#include <gtk/gtk.h>

void ll_shortcuts_install (GtkApplication *application);

/* Lists them, with the keys of the canvas, the chart and the tables. */
void ll_shortcuts_present (GtkWindow *parent);

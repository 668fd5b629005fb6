#pragma once

#include <gtk/gtk.h>

/* A dialog over @parent that scrolls @page, and that Escape closes. */
void ll_page_dialog_present (GtkWindow *parent, const char *title, GtkWidget *page);

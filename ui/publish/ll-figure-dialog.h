/* The chart's style beside a preview of its export. */
#pragma once

#include "ui/ll-document.h"

#include <gtk/gtk.h>

/* Its buttons use @parent's actions export-chart, copy-chart and print-chart. */
void ll_figure_dialog_present (GtkWindow *parent, LlDocument *document);

/* The one that is open over @parent, or NULL. */
GtkWindow *ll_figure_dialog_find (GtkWindow *parent);

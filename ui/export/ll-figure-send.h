/* Sends an export to a file, or a figure to the clipboard or to a printer. Each copies @export, does its work
 * on a thread and returns at once. Errors show over @window, and @document hears of success. */
#pragma once

#include "ui/export/ll-export.h"
#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

/* Any but a report. */
void ll_export_send_to_file (GtkWindow *window, LlDocument *document, const LlExport *export, GFile *file);

/* As PNG and as SVG. */
void ll_figure_copy (GtkWindow *window, LlDocument *document, const LlExport *export);

/* At its own size, or smaller if the paper is. */
void ll_figure_print (GtkWindow *window, LlDocument *document, const LlExport *export);

/* Sends the document's chart, as it would be exported, to the clipboard or to a printer. Both draw it on a
 * thread and return at once. Errors show over @window. */
#pragma once

#include "ui/ll-document.h"

#include <gtk/gtk.h>

/* As PNG and as SVG. */
void ll_figure_copy (GtkWindow *window, LlDocument *document);

/* At its own size, or smaller if the paper is. @name is the job's. */
void ll_figure_print (GtkWindow *window, LlDocument *document, const char *name);

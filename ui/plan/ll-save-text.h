/* Saves a page's text, such as its CSV, to a file. */
#pragma once

#include "ui/state/ll-document.h"

/* On a worker thread. */
typedef char *(*LlTextFunc) (gconstpointer source);

/* Takes @source, and returns at once. The text is made and written on a thread, and @document then hears how
 * it went. A write that has begun is finished, whatever becomes of the page. */
void ll_save_text (LlDocument *document, GFile *file, LlTextFunc make_text, gpointer source,
                   GDestroyNotify free_source);

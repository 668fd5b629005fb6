/* The bundled examples, by model. Choosing one activates win.open-example. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *ll_gallery_new (void);

/* The same in a dialog over @window. */
void ll_gallery_present (GtkWindow *window);

/* The bundled examples: realistic networks, and then the papers' studies by model. Choosing one activates
 * win.open-example. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *ll_gallery_new (void);

/* Appends a button with @picture, which may be NULL, over its title and at most @lines of @text. */
GtkWidget *ll_gallery_add_card (GtkFlowBox *cards, GtkWidget *picture, const char *title, const char *text,
                                int lines);

/* The gallery in a dialog over @window. */
void ll_gallery_present (GtkWindow *window);

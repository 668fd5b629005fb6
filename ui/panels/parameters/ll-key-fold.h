/* A row that opens to show more rows, and sums them up while it is closed. */
#pragma once

#include <gtk/gtk.h>

typedef struct _LlKeyFold LlKeyFold;

/* It lasts as long as the widgets that it adds to @card. */
LlKeyFold *ll_key_fold_add (GtkBox *card, const char *title);

/* Where the rows go. */
GtkBox *ll_key_fold_get_box (LlKeyFold *self);

void ll_key_fold_set_summary (LlKeyFold *self, const char *summary);

/* It opens when it comes to hold an error, and only the user closes it. */
void ll_key_fold_set_has_error (LlKeyFold *self, gboolean has_error);

/* One of the model's keys in the side panel, with what there is to say about it. */
#pragma once

#include "ui/ll-document.h"

#include <gtk/gtk.h>

typedef struct _LlKeyRow LlKeyRow;

/* It lasts as long as the widgets that it adds to @box, and so does its table's window. */
LlKeyRow *ll_key_row_add (GtkBox *box, LlDocument *document, const LlKey *key);

/* @sweeps are the study's, read; or NULL. */
void ll_key_row_refresh (LlKeyRow *self, const GPtrArray *sweeps);

/* Shows what has this row's key: the facts among @own, which are the notices at the study's own values, the
 * other kinds among @notices, and @errors; faintly if they are @stale. */
void ll_key_row_show_remarks (LlKeyRow *self, const LlNotices *own, const LlNotices *notices,
                              const LlNotices *errors, gboolean stale);

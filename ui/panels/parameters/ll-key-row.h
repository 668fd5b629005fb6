/* One of the model's keys in the side panel, with what there is to say about it. */
#pragma once

#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

typedef struct _LlKeyRow LlKeyRow;

/* It lasts as long as the widgets that it adds to @box, and so does its table's window. With
 * @derived, which may be NULL, @key is that quantity's. */
LlKeyRow *ll_key_row_add (GtkBox *box, LlDocument *document, const LlKey *key, const LlDerived *derived);

/* @sweeps are the study's, read; or NULL. */
void ll_key_row_refresh (LlKeyRow *self, const GPtrArray *sweeps);

/* Appends the value, behind a comma, if it is a choice in force or not the default. */
void ll_key_row_summarise (LlKeyRow *self, GString *summary);

/* Shows what has this row's key: the facts among @own, which are the notices at the study's own values, the
 * other kinds among @notices, and @errors; faintly if they are @stale. Returns whether it has an error. */
gboolean ll_key_row_show_remarks (LlKeyRow *self, const LlNotices *own, const LlNotices *notices,
                                  const LlNotices *errors, gboolean stale);

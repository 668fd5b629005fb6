/* A model's keys and derived quantities as its descriptor groups them: cards of rows, and folds for the rest.
 */
#pragma once

#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

typedef struct _LlKeyGroups LlKeyGroups;

/* For the study's present model. The open groups go into @box, and the folded ones into the card @folds. It
 * lasts as long as @folds. */
LlKeyGroups *ll_key_groups_add (GtkBox *box, GtkBox *folds, LlDocument *document);

/* As for one row: see ll-key-row.h. */
void ll_key_groups_refresh (LlKeyGroups *self, const GPtrArray *sweeps);
void ll_key_groups_show_remarks (LlKeyGroups *self, const LlNotices *own, const LlNotices *notices,
                                 const LlNotices *errors, gboolean stale);

/* Appends a card for rows, under @heading unless that is NULL. */
GtkBox *ll_card_add (GtkBox *box, const char *heading);

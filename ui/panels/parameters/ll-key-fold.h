/* A group of keys that stays folded away until one of them is used. */
#pragma once

#include "core/study/ll-study.h"

#include <gtk/gtk.h>

typedef struct _LlKeyFold LlKeyFold;

/* For the group that @first starts. It lasts as long as the widgets that it adds to @box. */
LlKeyFold *ll_key_fold_add (GtkBox *box, const LlKey *first);

/* Where the keys' rows go. */
GtkBox *ll_key_fold_get_box (LlKeyFold *self);

/* It opens when one more key is changed or swept, and only the user closes it. @sweeps may be NULL. */
void ll_key_fold_refresh (LlKeyFold *self, const LlStudy *study, const GPtrArray *sweeps);

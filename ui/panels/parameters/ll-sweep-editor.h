/* One of the study's sweeps: the x axis at position 0, and series after it. */
#pragma once

#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

typedef struct _LlSweepEditor LlSweepEditor;

/* For the study's present model. It lasts as long as the widgets that it adds to @box. */
LlSweepEditor *ll_sweep_editor_add (GtkBox *box, LlDocument *document, guint position);
void ll_sweep_editor_refresh (LlSweepEditor *self);

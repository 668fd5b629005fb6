/* The choice of methods, and the simulation's length and seed. */
#pragma once

#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

typedef struct _LlMethodEditor LlMethodEditor;

/* For the study's present model. It lasts as long as the widgets that it adds to @box. */
LlMethodEditor *ll_method_editor_add (GtkBox *box, LlDocument *document);
void ll_method_editor_refresh (LlMethodEditor *self);

/* Under each chosen analysis, what it says of itself in the document's results. */
void ll_method_editor_show_notes (LlMethodEditor *self);

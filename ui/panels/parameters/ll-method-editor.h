/* The choice of methods, and the simulation's length and seed. */
#pragma once

#include "ui/ll-document.h"

#include <gtk/gtk.h>

typedef struct _LlMethodEditor LlMethodEditor;

/* For the study's present model. It lasts as long as the widgets that it adds to @box. */
LlMethodEditor *ll_method_editor_add (GtkBox *box, LlDocument *document);
void ll_method_editor_refresh (LlMethodEditor *self);

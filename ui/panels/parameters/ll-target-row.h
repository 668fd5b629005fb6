/* The field for the study's target. */
#pragma once

#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

/* Appends it to @box. It follows @document by itself. */
void ll_target_row_add (GtkBox *box, LlDocument *document);

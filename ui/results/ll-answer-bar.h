/* The headline: the blocking at the study's own values, its interval, and the verdict against the target. Its
 * accessible label is "Answer", and its description says all of that. */
#pragma once

#include "ui/ll-document.h"

#include <gtk/gtk.h>

/* It follows @document by itself, and is hidden while there is nothing to solve. */
GtkWidget *ll_answer_bar_new (LlDocument *document);

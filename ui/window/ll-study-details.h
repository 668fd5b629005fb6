#pragma once

#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

/* A popover with the study's title, its description and its size. */
GtkWidget *ll_study_details_new (LlDocument *document);

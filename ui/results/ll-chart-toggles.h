/* A button for each analysis to compare with, and one for the scale. They follow the study, and commit to it.
 */
#pragma once

#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

GtkWidget *ll_chart_toggles_new (LlDocument *document);

/* What is selected, with its results; or the study itself when nothing is. */
#pragma once

#include "ui/state/ll-document.h"

#include <adwaita.h>

GtkWidget *ll_inspector_new (LlDocument *document);

/* The study's model with its keys, sweeps and methods, made from the model's descriptor. */
#pragma once

#include "ui/state/ll-document.h"

#include <adwaita.h>

GtkWidget *ll_parameter_panel_new (LlDocument *document);

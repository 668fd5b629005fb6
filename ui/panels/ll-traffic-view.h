/* The traffic editor: patterns, and the list of demands with their blocking. */
#pragma once

#include "ui/state/ll-document.h"

#include <adwaita.h>

GtkWidget *ll_traffic_view_new (LlDocument *document);

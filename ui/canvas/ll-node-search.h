#pragma once

#include "ui/canvas/ll-canvas.h"

/* A popover that lists the nodes whose name or id holds the typed text, and takes @canvas to the chosen one.
 */
GtkWidget *ll_node_search_new (LlDocument *document, LlCanvas *canvas);

/* The network as editable tables, with Nodes, Links and Traffic as its pages. It follows the document and its
 * selection by itself, and needs about 480 by 220 pixels.
 *
 * Action `tables.show` takes a page's name: "nodes", "links" or "traffic". */
#pragma once

#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

GtkWidget *ll_network_tables_new (LlDocument *document);

/* A button that is there only while the study fails because of one link or node. It selects that, which
 * brings it into view on the map, in the tables and in the inspector. */
#pragma once

#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

GtkWidget *ll_cause_button_new (LlDocument *document);

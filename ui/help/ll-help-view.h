#pragma once

#include "ui/help/ll-help-page.h"

#include <gtk/gtk.h>

/* A box with a child for each passage. A link into the manual activates "help.go" with its address. */
GtkWidget *ll_help_view_new (const LlHelpPage *page);

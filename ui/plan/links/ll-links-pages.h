/* Two pages of the Plan view. While one is shown, its answer colours the map. */
#pragma once

#include "ui/state/ll-worker.h"

#include <gtk/gtk.h>

GtkWidget *ll_bottlenecks_view_new (LlDocument *document, LlWorker *worker);
GtkWidget *ll_failures_view_new (LlDocument *document, LlWorker *worker);

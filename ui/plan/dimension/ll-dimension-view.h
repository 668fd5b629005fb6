/* The Dimension page: a question, its answer in words and on a chart, and Apply. */
#pragma once

#include "ui/state/ll-worker.h"

#include <adwaita.h>

#define LL_TYPE_DIMENSION_VIEW (ll_dimension_view_get_type ())
G_DECLARE_FINAL_TYPE (LlDimensionView, ll_dimension_view, LL, DIMENSION_VIEW, AdwBin)

GtkWidget *ll_dimension_view_new (LlDocument *document, LlWorker *worker);

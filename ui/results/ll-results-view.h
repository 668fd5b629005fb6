/* Shows a document's results: the headline, the chart, the table and the notices. It solves nothing. */
#pragma once

#include "ui/ll-document.h"

#include <gtk/gtk.h>

#define LL_TYPE_RESULTS_VIEW (ll_results_view_get_type ())
G_DECLARE_FINAL_TYPE (LlResultsView, ll_results_view, LL, RESULTS_VIEW, GtkWidget)

GtkWidget *ll_results_view_new (LlDocument *document);

/* The chart and the table are prepared on a thread. TRUE once they show the document as it is. */
gboolean ll_results_view_is_settled (LlResultsView *self);

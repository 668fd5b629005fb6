/* The chart of a document's results, with its controls and the tables. It solves nothing. */
#pragma once

#include "ui/state/ll-curve.h"

#include <gtk/gtk.h>

#define LL_TYPE_BLOCKING_VIEW (ll_blocking_view_get_type ())
G_DECLARE_FINAL_TYPE (LlBlockingView, ll_blocking_view, LL, BLOCKING_VIEW, GtkBox)

/* @curve works while the view is shown. */
GtkWidget *ll_blocking_view_new (LlDocument *document, LlCurve *curve);

/* As ll_curve_dup_charted. */
LlStudy *ll_blocking_view_dup_charted (LlBlockingView *self, LlResults **results);

/* The chart and the table are prepared on a thread. TRUE once they show the document as it is. */
gboolean ll_blocking_view_is_settled (LlBlockingView *self);

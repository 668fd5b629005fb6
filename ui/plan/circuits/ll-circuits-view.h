/* The page that places the permanent circuits. While it is in sight it follows the study by itself, on a
 * thread, and the map shows how full each link is. */
#pragma once

#include "ui/state/ll-worker.h"

#define LL_TYPE_CIRCUITS_VIEW (ll_circuits_view_get_type ())
G_DECLARE_FINAL_TYPE (LlCircuitsView, ll_circuits_view, LL, CIRCUITS_VIEW, GtkBox)

GtkWidget *ll_circuits_view_new (LlDocument *document, LlWorker *worker);

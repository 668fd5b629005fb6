/* The planning questions that the study's model can answer, a page for each. */
#pragma once

#include "ui/state/ll-worker.h"

#include <gtk/gtk.h>

#define LL_TYPE_PLAN_VIEW (ll_plan_view_get_type ())
G_DECLARE_FINAL_TYPE (LlPlanView, ll_plan_view, LL, PLAN_VIEW, GtkBox)

GtkWidget *ll_plan_view_new (LlDocument *document, LlWorker *worker);

/* FALSE if no such page is on offer. */
gboolean ll_plan_view_show (LlPlanView *self, const char *name);

/* The map, and beside it one of the views: Network, Blocking, Plan or Compare.
 *
 * Boolean properties: `fill-map` and `fill-view` give all the room to the one or the other. */
#pragma once

#include "ui/state/ll-jobs.h"

#include <adwaita.h>

#define LL_TYPE_VIEWS (ll_views_get_type ())
G_DECLARE_FINAL_TYPE (LlViews, ll_views, LL, VIEWS, AdwBin)

LlViews *ll_views_new (LlDocument *document, LlJobs *jobs);

/* For a switcher. */
AdwViewStack *ll_views_get_stack (LlViews *self);

/* The LlNetworkView. */
GtkWidget *ll_views_get_map (LlViews *self);

/* A view, or a page of one, such as "traffic" or "dimension". What the model cannot use is not shown. */
void ll_views_show (LlViews *self, const char *name);

/* The Compare view: keeps designs under a name, and sets them in one table beside the study's own. */
#pragma once

#include "ui/state/ll-curve.h"
#include "ui/state/ll-worker.h"

#include <adwaita.h>

#define LL_TYPE_SCENARIOS_VIEW (ll_scenarios_view_get_type ())
G_DECLARE_FINAL_TYPE (LlScenariosView, ll_scenarios_view, LL, SCENARIOS_VIEW, AdwBin)

GtkWidget *ll_scenarios_view_new (LlDocument *document, LlWorker *worker, LlCurve *curve);

/* Whether it is still keeping a result, or working out what to show. */
gboolean ll_scenarios_view_is_busy (LlScenariosView *self);

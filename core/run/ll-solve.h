/* One method at one point. */
#pragma once

#include "core/run/ll-replications.h"

/* Fills the context's block by its method, and checks it. @watch may be NULL. */
gboolean ll_solve (gconstpointer problem, LlContext *context, LlReplicationsFunc watch, gpointer data,
                   GError **error);

/* Whether `auto` can answer where an analysis has failed with @error. */
gboolean ll_error_calls_for_auto (const GError *error);

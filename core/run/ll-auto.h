/* The method `auto`. Its choices rest on the problem and the seed, never on the clock or the threads. */
#pragma once

#include "core/run/ll-replications.h"

/* Fills the context's block, and says there by what means. @watch may be NULL. */
gboolean ll_auto_solve (gconstpointer problem, LlContext *context, LlReplicationsFunc watch, gpointer data,
                        GError **error);

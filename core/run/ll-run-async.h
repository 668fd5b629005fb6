/* ll_run on a worker thread. */
#pragma once

#include "core/run/ll-run.h"

/* Keeps references to the study and to the previous results. The options' progress function is called in the
 * caller's main context, and never once @cancellable is cancelled or @callback has run. */
void ll_run_async (gpointer source, const LlStudy *study, const LlRunOptions *options,
                   GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data);

/* Under keep_going, a cancelled run gives the table so far. */
LlResults *ll_run_finish (GAsyncResult *result, GError **error);

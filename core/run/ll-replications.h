/* The one replication driver: seeds, threads, warm-up, stopping and intervals. */
#pragma once

#include "core/run/ll-sample.h"

/* Called on the caller's thread, often. @partial is a new estimate, or NULL; @fraction is a guess from 0
 * to 1. */
typedef void (*LlReplicationsFunc) (LlBlock *partial, guint64 arrivals, double fraction, gpointer data);

/* Simulates by the study's settings, and fills the context's block. @watch may be NULL. */
gboolean ll_replicate (const LlSimulator *simulator, gconstpointer problem, LlContext *context,
                       LlReplicationsFunc watch, gpointer data, GError **error);

/* The same in steps, for a shard. A new driver has made its plan and run nothing. It borrows @problem and
 * @context. */
typedef struct _LlDriver LlDriver;

LlDriver *ll_driver_new (const LlSimulator *simulator, gconstpointer problem, LlContext *context,
                         GError **error);
void ll_driver_free (LlDriver *driver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlDriver, ll_driver_free)

const LlBlock *ll_driver_get_outputs (const LlDriver *driver);

/* Runs @count replications from @first, once; under a precision they must be all. Each counts what it would
 * in a whole run, whose length @arrivals gets. @watch is given no estimates. */
LlSample *ll_driver_sample (LlDriver *driver, guint first, guint count, guint64 *arrivals,
                            LlReplicationsFunc watch, gpointer data, GError **error);

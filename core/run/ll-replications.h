/* The one replication driver: seeds, threads, warm-up, stopping and intervals. */
#pragma once

#include "core/run/ll-simulator.h"

/* Independent runs behind every interval, whatever the number of threads. */
#define LL_REPLICATIONS 20

/* Called on the caller's thread, often. @partial is a new estimate, or NULL; @fraction is a guess from 0
 * to 1. */
typedef void (*LlReplicationsFunc) (LlBlock *partial, guint64 arrivals, double fraction, gpointer data);

/* Simulates by the study's settings, and fills the context's block. @watch may be NULL. */
gboolean ll_replicate (const LlSimulator *simulator, gconstpointer problem, LlContext *context,
                       LlReplicationsFunc watch, gpointer data, GError **error);

/* Splitting, for losses that are too rare to wait for: a run that nears them is copied, and each copy counts
 * for less. It is Villén-Altamirano's RESTART with Hairer and Weare's tickets, and has no bias whatever its
 * thresholds are. docs/simulation.md describes it. */
#pragma once

#include "core/run/ll-sample.h"

/* Above this blocking, plain simulation is the quicker. */
#define LL_RARE_BLOCKING 4e-4

typedef struct _LlSplitting LlSplitting;

/* Learns where to split from a pilot run of the LL_REPLICATIONS @replications, which are past their warm-up.
 * It borrows them. It gives up on losses that are rarer than @floor, and if the blocking @seen so far is too
 * high to repay the gauges that it would have to watch. NULL if the context is cancelled. */
LlSplitting *ll_splitting_new (const LlSimulator *simulator, gpointer shared, const LlSimulationPlan *plan,
                               gpointer *replications, double seen, double floor, const LlContext *context);
void ll_splitting_free (LlSplitting *self);

/* Whether the pilot reached losses. If not, it is of no further use but for a bound on their share. */
gboolean ll_splitting_is_ready (const LlSplitting *self);
double ll_splitting_get_bound (const LlSplitting *self);

/* The share of the likely losses that splitting looks for: 1, unless there are thousands of bottlenecks. */
double ll_splitting_get_coverage (const LlSplitting *self);

/* Lets replication @index go on, on thread @worker, for about @arrivals of its own, and returns the arrivals
 * of all its copies too. It returns 0 if they pass @most, which spoils the run. */
guint64 ll_splitting_advance (LlSplitting *self, guint index, guint worker, guint64 arrivals, guint64 most);

/* Forgets what the replication has scored. */
void ll_splitting_reset (LlSplitting *self, guint index);

/* Puts the replication's scores in place of the losses in its @tallies. */
void ll_splitting_tally (const LlSplitting *self, guint index, LlTally *tallies);

/* Marks those outputs in @kinds, as LL_OUTPUT_SPLIT. */
void ll_splitting_mark_outputs (const LlSplitting *self, GByteArray *kinds);

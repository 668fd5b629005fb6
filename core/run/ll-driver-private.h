/* The replication driver's insides, for `auto`, which plans its own rounds. */
#pragma once

#include "core/run/ll-replications.h"

#include <stdatomic.h>

#define LL_FIRST_ARRIVALS 200000 /* before the precision is first tested */
#define LL_POOLED_ROUNDS 5

struct _LlDriver
{
  const LlSimulator *simulator;
  LlContext *context;
  LlSimulationPlan plan;
  gpointer shared;
  gpointer replications[LL_REPLICATIONS];
  LlSample *sample; /* it owns the plan's outputs and kinds */

  gboolean surges; /* the second half of the replications go through a surge before their warm-up */

  guint64 counted, goal;     /* arrivals over all replications: before this round, and after it */
  atomic_uint_fast64_t done; /* so far, warm-up included */
  double expected;           /* by the end, warm-up included */

  /* Of `all`: the tallies after the last round, and what each of the latest rounds says by itself of the
   * square of the half-width times the arrivals. */
  LlTally before[LL_REPLICATIONS];
  double spreads[LL_POOLED_ROUNDS];
  guint n_rounds;

  LlReplicationsFunc watch;
  gpointer watch_data;
  GThread *caller;
  gint64 last_estimate;
};

/* Makes room for @count replications from @first. @watch may be NULL. */
gboolean ll_driver_begin (LlDriver *driver, guint first, guint count, LlReplicationsFunc watch, gpointer data,
                          GError **error);

/* The arrivals to have counted after the next round, which at most doubles them. */
guint64 ll_driver_plan_round (LlDriver *driver);

/* Goes on until @goal arrivals are counted, and tallies them. */
gboolean ll_driver_run_round (LlDriver *driver, guint64 goal, GError **error);

/* Call it after each round that ll_driver_run_round did not run. */
void ll_driver_note_round (LlDriver *driver);

/* Whether the sample is all that the study's settings ask for. */
gboolean ll_driver_is_finished (const LlDriver *driver);

/* From any thread: @arrivals more are done. */
void ll_driver_count_progress (LlDriver *driver, guint64 arrivals);

/* Shows the watcher the rows so far, unless it saw them a moment ago. */
void ll_driver_report_estimate (LlDriver *driver);

/* Fills the context's block. */
gboolean ll_driver_finish (LlDriver *driver, GError **error);

/* Goes on by splitting from the replications' states, and finishes. FALSE if it was cancelled or came to
 * nothing, and then the driver is of no further use. */
gboolean ll_driver_split (LlDriver *driver);

/* A simulator runs one replication. Seeds, threads, warm-up, stopping and intervals are the driver's. */
#pragma once

#include "core/method/ll-context.h"
#include "core/numeric/ll-interval.h"
#include "core/numeric/ll-random.h"

typedef enum
{
  LL_OUTPUT_PROPORTION, /* a share of arrivals, or of time: 0 to 1 */
  LL_OUTPUT_MEAN,       /* any mean >= 0 */
} LlOutputKind;

/* What a simulator says before it starts. */
typedef struct
{
  double warm_up;    /* arrivals to discard at the start of each replication */
  double loss_burst; /* a generous mean number of losses that come together, >= 1: it widens the bound of a
                        run that saw few or none */
  double bytes;      /* of one replication, roughly */

  /* Private. */
  LlBlock *outputs;
  GByteArray *kinds;
} LlSimulationPlan;

/* Names the next tally; @item is a printf format. The first is the blocking of `all`. */
void ll_simulation_plan_add (LlSimulationPlan *plan, LlOutputKind kind, const char *metric, const char *item,
                             ...) G_GNUC_PRINTF (4, 5);

/* A row that needs no run, such as the blocking of a demand with no path. It still takes a place among the
 * tallies, which is not read. */
void ll_simulation_plan_add_known (LlSimulationPlan *plan, double value, const char *metric, const char *item,
                                   ...) G_GNUC_PRINTF (4, 5);

struct _LlSimulator
{
  /* Fills @plan, with items beyond `all` only if the context wants detail, and returns what the replications
   * share and only read. Detail must not change the random path. */
  gpointer (*plan) (gconstpointer problem, LlContext *context, LlSimulationPlan *plan, GError **error);
  GDestroyNotify free_shared;

  /* A replication in the empty state, with its own copy of @random. */
  gpointer (*start) (gconstpointer shared, const LlRandom *random);
  GDestroyNotify free_replication;

  /* Goes on for @arrivals more: some thousands at a time. If that can take 50 ms, it returns early once
   * @cancellable, which may be NULL, is cancelled. */
  void (*advance) (gpointer replication, guint64 arrivals, GCancellable *cancellable);

  /* Ends the warm-up: forgets the counts and keeps the state. */
  void (*reset) (gpointer replication);

  /* Writes the sums since the reset, in the plan's order, over zeros. The run may go on afterwards. */
  void (*tally) (gconstpointer replication, LlTally *tallies);
};

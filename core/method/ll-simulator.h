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

  /* For a simulator that has scale_load or a splitter. */
  double holding_time;     /* the arrivals in the longest mean holding time */
  gboolean has_alternates; /* so the design may have a second, congested stable state */

  gboolean is_auto; /* given to the simulator: the driver itself looks for a congested state */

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

/* A gauge reads a distance from loss: a whole number that falls as calls come, and is 0 when calls are lost
 * there. A stream is the calls that are counted alike. */
typedef struct
{
  guint count, n_streams;
  double *shares; /* by gauge: the share of all arrivals that it concerns. The driver frees it. */

  /* The first this many gauges are those of the streams with their numbers: an arrival is of that stream with
   * the probability of its share, and is lost exactly when the gauge reads 0. */
  guint n_exact;

  double step; /* arrivals in which a distance changes by about one call's worth */
  double jump; /* by which one call can lower a distance; 0 means 1 */
} LlGauges;

/* What splitting needs of a simulator whose replications always stop just before an arrival. */
typedef struct
{
  void (*plan) (gpointer shared, LlGauges *gauges);

  /* Returns the state of @replication with a future of its own, in @spare if that is not NULL. A copy is
   * freed as a replication is, but is never tallied. */
  gpointer (*copy) (gpointer spare, gconstpointer replication, const LlRandom *random);

  /* Goes on for @arrivals, writes the stream of each that is lost, and returns how many were. */
  guint (*step) (gpointer replication, guint arrivals, guint *lost_streams);

  void (*read_gauges) (gconstpointer replication, const guint *gauges, guint count, guint *distances);

  /* Adds a stream's lost and offered @calls to each tally that counts them. */
  void (*add_calls) (gconstpointer shared, guint stream, LlTally calls, LlTally *tallies);

  /* May be NULL. For a simulator that tells causes of loss apart: why a call of @stream, whose gauge reads 0,
   * would be lost. Where `step` and `add_calls` name a lost call's stream, it is stream + cause x n_streams.
   */
  guint (*find_cause) (gconstpointer replication, guint stream);
} LlSplitter;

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

  /* Both may be NULL. From now on, the first offers @factor times the study's traffic. */
  void (*scale_load) (gpointer replication, double factor);
  const LlSplitter *splitter;
};

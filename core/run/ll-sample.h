/* What a simulation's replications counted, and the rows that follow from it. */
#pragma once

#include "core/method/ll-simulator.h"

/* Independent runs behind every interval, whatever the number of threads. */
#define LL_REPLICATIONS 20

/* Beside the LlOutputKinds: a row that needs no run, and a proportion that splitting scored. */
#define LL_OUTPUT_KNOWN 0xff
#define LL_OUTPUT_SPLIT 0xfe

typedef struct
{
  LlBlock *outputs;   /* the rows' names, and the values of those that are known */
  GByteArray *kinds;  /* of each output */
  double loss_burst;  /* see LlSimulationPlan */
  guint first, count; /* the replications that it holds */
  LlTally *tallies;   /* by replication, then output */

  double coverage; /* see ll_splitting_get_coverage */

  /* The second half of the replications stayed congested after a surge. Values are then theirs, and intervals
   * cover both halves. */
  gboolean has_two_states;
} LlSample;

void ll_sample_free (LlSample *sample);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlSample, ll_sample_free)

/* Both need all the replications. The second adds every row, unless @cancellable cuts it short. */
LlRow ll_sample_estimate (const LlSample *sample, guint output);
void ll_sample_fill_block (const LlSample *sample, LlBlock *block, GCancellable *cancellable);

/* From the half of the replications that went through a surge, or from the other. */
LlInterval ll_sample_estimate_half (const LlSample *sample, guint output, gboolean surged);

/* Whether the first output is beyond doubt higher in the surged half, or in some of it. */
gboolean ll_sample_halves_differ (const LlSample *sample);

/* The 95% half-width of a simulated row over its value. */
double ll_row_precision (const LlRow *row);

/* What the user should know of the finished simulation @block. */
void ll_simulation_add_notices (const LlBlock *block, const LlSimulationSettings *settings,
                                LlNotices *notices);

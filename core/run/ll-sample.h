/* What a simulation's replications counted, and the rows that follow from it. */
#pragma once

#include "core/method/ll-simulator.h"

/* Independent runs behind every interval, whatever the number of threads. */
#define LL_REPLICATIONS 20

/* Beside the LlOutputKinds: a row that needs no run. */
#define LL_OUTPUT_KNOWN 0xff

typedef struct
{
  LlBlock *outputs;   /* the rows' names, and the values of those that are known */
  GByteArray *kinds;  /* of each output */
  double loss_burst;  /* see LlSimulationPlan */
  guint first, count; /* the replications that it holds */
  LlTally *tallies;   /* by replication, then output */
} LlSample;

void ll_sample_free (LlSample *sample);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlSample, ll_sample_free)

/* Both need all the replications. The second adds every row, unless @cancellable cuts it short. */
LlRow ll_sample_estimate (const LlSample *sample, guint output);
void ll_sample_fill_block (const LlSample *sample, LlBlock *block, GCancellable *cancellable);

/* The 95% half-width of a simulated row over its value. */
double ll_row_precision (const LlRow *row);

/* What the user should know of the finished simulation @block. */
void ll_simulation_add_notices (const LlBlock *block, const LlSimulationSettings *settings,
                                LlNotices *notices);

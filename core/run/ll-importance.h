/* How near a state is to losing calls, as a height from 0, for splitting. It is learnt from plain states.
 * docs/simulation.md gives the formulas. */
#pragma once

#include "core/method/ll-simulator.h"

#define LL_HEIGHTS 3600
#define LL_MOST_WATCHED 2048

typedef struct
{
  guint count;
  guint gauges[LL_MOST_WATCHED]; /* those that are watched */
  guint least_loss_height;       /* no watched gauge reads 0 below it */
  double covered;                /* the share of the likely losses that the watched gauges foretell */

  /* Private. */
  struct
  {
    double *terms; /* by distance, up to the mean */
    guint last, shift;
  } tables[LL_MOST_WATCHED];
} LlImportance;

/* Lets each of the @count @replications go on, with @spacing arrivals between the states that it looks at.
 * NULL if the context is cancelled. */
LlImportance *ll_importance_new (const LlSimulator *simulator, const LlGauges *gauges, gpointer *replications,
                                 guint count, guint64 spacing, const LlContext *context);
void ll_importance_free (LlImportance *self);

/* From the watched gauges' @distances. Four heights are about a factor of two in the chance of loss. */
guint ll_importance_height (const LlImportance *self, const guint *distances);

/* The states that ll_importance_new looks at in each replication. */
#define LL_IMPORTANCE_STATES 25

/* 95% intervals from independent replications. */
#pragma once

#include <glib.h>

#define LL_MEAN_EVENTS_IF_NONE_SEEN 3.6888794541139363 /* -ln 0.025 */

/* Every simulated value is a ratio of two sums over the run, such as calls lost over calls offered. */
typedef struct
{
  double part, whole;
} LlTally;

static inline void
ll_tally_add (LlTally *sum, LlTally tally, double weight)
{
  sum->part += weight * tally.part;
  sum->whole += weight * tally.whole;
}

typedef struct
{
  double value, low, high;
} LlInterval;

/* The pooled ratio of @count replications, whose tallies lie @stride apart, with Student's interval. */
LlInterval ll_interval_of_mean (const LlTally *tallies, guint count, gsize stride);

/* The same for a ratio from 0 to 1, which stays honest when few events or none were seen: the interval leans
 * away from 0 and from 1. @burst is the mean number of events that come together; below 1, events count for
 * that little, as they do in splitting. With nothing offered it is 0 to 1. */
LlInterval ll_interval_of_proportion (const LlTally *tallies, guint count, gsize stride, double burst);

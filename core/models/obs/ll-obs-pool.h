/* The whole fibre as a Markov chain of two counts: busy wavelengths, and converters in use. */
#pragma once

#include "core/models/obs/ll-obs.h"

/* Bursts in a mean burst length. */
typedef struct
{
  double out_of_range; /* lost because their whole window is busy */
  double no_converter; /* lost because the pool is empty */
  double converted;
} LlObsFlows;

/* @n_stuck has the mean number of stuck homes for each number of busy wavelengths.
 * O(wavelengths x converters^3). When cancelled, the result means nothing. */
LlObsFlows ll_obs_solve_pool (const LlObsSwitch *node, const double *n_stuck, GCancellable *cancellable);

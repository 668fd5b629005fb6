/* Where the busy wavelengths lie: the fibre as a row of runs of busy wavelengths between free ones, with
 * neighbouring runs taken as independent. A home is stuck when all of its window is busy. */
#pragma once

#include "core/models/obs/ll-obs.h"

typedef struct _LlObsRuns LlObsRuns;

/* It borrows @node, whose range is at least 1. */
LlObsRuns *ll_obs_runs_new (const LlObsSwitch *node);
void ll_obs_runs_free (LlObsRuns *runs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlObsRuns, ll_obs_runs_free)

/* @converter_free is the chance that a burst that wants a converter finds one. It starts from the last
 * solution. O(wavelengths^3) a round. */
gboolean ll_obs_runs_solve (LlObsRuns *runs, double converter_free, GCancellable *cancellable,
                            GError **error);

/* For each number of busy wavelengths from 0 to all, the mean number of stuck homes. */
void ll_obs_runs_count_stuck (const LlObsRuns *runs, double *n_stuck);

/* For each home, the chances that it is stuck, and that it is busy but not stuck. */
void ll_obs_runs_describe_homes (const LlObsRuns *runs, double *stuck, double *converting);

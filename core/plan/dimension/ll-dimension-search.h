/* Which values to try. */
#pragma once

#include "core/plan/dimension/ll-dimension-trials.h"

/* Returns the leanest probe that meets the target, or else the best; NULL after an error. @hint is a value
 * to start from, or NAN. */
const LlProbe *ll_dimension_search (LlTrials *trials, double hint, GError **error);

/* The probe just leaner than @probe, or NULL. */
const LlProbe *ll_dimension_find_neighbour (const LlTrials *trials, const LlProbe *probe);

/* Whether some probe has clearly more blocking than a leaner one. */
gboolean ll_dimension_saw_reversal (const LlTrials *trials);

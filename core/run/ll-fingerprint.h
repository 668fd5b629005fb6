/* Digests of all that a result depends on, so that it can be kept for as long as it holds. Labels, titles and
 * drawing positions are not part of them. Saved studies hold them: a change here makes saved results stale.
 */
#pragma once

#include "core/study/ll-sweep.h"

/* Of the model with its network and demands: what is the same at every point. */
char *ll_fingerprint_of_layout (const LlStudy *study);

/* Of one method at one point. @settings, an array of LlSetting, may be NULL. */
char *ll_fingerprint_of_block (const LlStudy *study, const char *layout, const GArray *settings,
                               const LlMethod *method);

/* Whether the two studies ask for the same table. */
gboolean ll_studies_solve_alike (const LlStudy *a, const LlStudy *b);

/* The same, with the same target and names of nodes too, so that an answer reads the same for both. */
gboolean ll_studies_show_alike (const LlStudy *a, const LlStudy *b);

/* What must hold of anything that a reader gives back. Each aborts if it does not. */
#pragma once

#include "core/run/ll-results.h"

/* An error if and only if there is no result, and words fit to show. @notices may be NULL. Returns @accepted.
 */
gboolean ll_fuzz_check_outcome (gboolean accepted, const GError *error, const LlNotices *notices);

/* Saving and loading changes nothing. @results may be NULL. */
void ll_fuzz_check_saving (const LlStudy *study, const LlResults *results);

/* Each export of the network opens as that network. */
void ll_fuzz_check_exports (const LlStudy *study);

/* Words, tabulates and lays out the study's answers, scenarios and figure. @results may be NULL. */
void ll_fuzz_check_parts (const LlStudy *study, const LlResults *results);

/* What a method leaves out of a study, in a few words that can stand beside its numbers. */
#pragma once

#include "core/base/ll-notices.h"

/* From a block's @notices: such as "first route only" or "first route only, random assignment", translated.
 * NULL if its numbers are for the study as it is. It covers every LL_NOTICE_UNMODELLED, an assignment
 * that the method does not follow, and two-way traffic that it is known to get far wrong. */
char *ll_label_left_out (const LlNotices *notices);

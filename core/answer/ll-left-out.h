/* What a method leaves out of a study, in a few words that can stand beside its numbers. */
#pragma once

#include "core/base/ll-notices.h"

/* From the keys of a block's LL_NOTICE_UNMODELLED @notices: such as "Assignment, Paths simplified",
 * translated. NULL if its numbers are for the study as it is. */
char *ll_label_left_out (const LlNotices *notices);

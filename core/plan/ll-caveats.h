/* What a planning question does about a method that falls short of the study. */
#pragma once

#include "core/method/ll-context.h"

/* The first of a method's @notices that tells of a feature which it leaves out and simulation would not; or
 * NULL. @context is of the same study, and knows what the model itself leaves out. */
const LlNotice *ll_find_left_to_simulation (const LlNotices *notices, const LlContext *context);

/* @answer and what must be said with it, given its @notices: an answer may stand far from those, as on a
 * report's first page. */
char *ll_add_caveats (const char *answer, const LlNotices *notices);

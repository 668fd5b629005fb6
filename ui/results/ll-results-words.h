/* What the results view says about a study's results. In each, @results may be NULL. */
#pragma once

#include "core/run/ll-results.h"

/* What the answer is of, such as "Blocking probability at Load 120 Erlangs". */
char *ll_results_describe_subject (const LlStudy *study, const LlResults *results);

gboolean ll_results_have_nothing_to_solve (const LlResults *results);

/* Why the study's chart has no values, and what to do about it. @heading is static. */
char *ll_results_explain_empty_chart (const LlStudy *study, const LlResults *results, const char **heading);

/* A text for each method that failed; one for several that failed alike. A study with nothing to solve has
 * not failed. */
LlNotices *ll_results_list_failures (const LlResults *results);

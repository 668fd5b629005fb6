/* What the results view says about a study's results. In each, @results may be NULL. */
#pragma once

#include "core/run/ll-results.h"

/* Pango markup: a caption, and on the next line each method's blocking of all traffic at the study's own
 * values. May be empty. */
char *ll_results_headline (const LlStudy *study, const LlResults *results);

/* What the accuracy survey found for the methods in the headline; NULL if it covers none of them. */
char *ll_results_explain_accuracy (const LlStudy *study, const LlResults *results);

/* Whether an analysis has values that no up-to-date simulation stands beside. */
gboolean ll_results_want_a_check (const LlResults *results);

/* Why the study's chart has no values, and what to do about it. @heading is static. */
char *ll_results_explain_empty_chart (const LlStudy *study, const LlResults *results, const char **heading);

/* A text for each method that failed; one for several that failed alike. A study with nothing to solve has
 * not failed. */
LlNotices *ll_results_list_failures (const LlResults *results);

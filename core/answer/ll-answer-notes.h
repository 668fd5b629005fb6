/* What is said beside the answer: its own notices, and those of the analyses that it is compared with. */
#pragma once

#include "core/answer/ll-answer.h"

/* As ll_results_list_notices, but only of the result that counts at each point, of no analysis, and with
 * labels for keys. */
LlNotices *ll_answer_list_notices (const LlResults *results);

/* The notices of @method that are not among those. */
LlNotices *ll_answer_list_notes_on (const LlResults *results, const LlMethod *method);

/* A sentence with the factor by which an analysis misses the finished answer; NULL if all are near it. */
char *ll_answer_describe_disagreement (const LlResults *results, LlDecimalMark mark);

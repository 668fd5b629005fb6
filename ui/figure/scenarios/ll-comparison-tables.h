/* A comparison of scenarios as people read it. Show the comparison's notices beside these. */
#pragma once

#include "core/answer/ll-value-text.h"
#include "core/base/ll-text-table.h"
#include "core/plan/scenarios/ll-comparison.h"

/* A column of labels, and one for each design. It has only its headings if the designs are alike. */
LlTextTable *ll_comparison_differences_table (const LlComparison *comparison);

/* What to say in place of that table when it has no rows. */
const char *ll_comparison_describe_no_difference (const LlComparison *comparison);

/* The method, the swept keys, and each design's blocking, behind which all but the first have their ratio. */
LlTextTable *ll_comparison_blocking_table (const LlComparison *comparison, LlDecimalMark mark);

/* The same, in per cent. */
LlTextTable *ll_comparison_per_cent_table (const LlComparison *comparison, LlDecimalMark mark);

/* A sentence or two on how to read either table. */
char *ll_comparison_blocking_caption (const LlComparison *comparison);

/* A dimensioning answer in sentences, for the window, the command line and the report. All text is plain. */
#pragma once

#include "core/answer/ll-value-text.h"
#include "core/plan/dimension/ll-dimension.h"

/* One sentence, which says so if the answer is out of date, or if simulation contradicts it. */
char *ll_dimension_headline (const LlDimensionAnswer *answer, const LlStudy *study, LlDecimalMark mark);

/* What belongs under the headline, a paragraph each: the blocking, the worst item, the confirmation or the
 * analysis's error, and the notices. Those that cast no doubt on the answer are LL_NOTICE_INFO. */
LlNotices *ll_dimension_explain (const LlDimensionAnswer *answer, const LlStudy *study, LlDecimalMark mark);

/* Such as "42" or "181.3 Erlangs". */
char *ll_dimension_value_text (const LlDimensionAnswer *answer, double value, LlDecimalMark mark);

/* Where a method's LlAccuracy may be claimed. */
#pragma once

#include "core/method/ll-block.h"

/* The blocking that the survey covers. */
#define LL_ACCURACY_LEAST_BLOCKING 1e-4
#define LL_ACCURACY_MOST_BLOCKING 0.3

/* From this error on, "within" would hide a factor of two. */
#define LL_ACCURACY_FAR_OFF 0.5

/* Whether the survey speaks for the blocking in @block. */
gboolean ll_accuracy_covers (const LlModel *model, const LlBlock *block);

/* Rounded up, and to a tenth below 1%. */
double ll_accuracy_percent (double error);

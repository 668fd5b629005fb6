/* A result's value as people read it. */
#pragma once

#include "core/base/ll-number.h"

typedef enum
{
  LL_MARK_POINT, /* for figures and files */
  LL_MARK_USERS, /* for panels: the locale's decimal mark */
} LlDecimalMark;

/* Such as 0.0142, 0.500 or 3.10e-7. A value short of 1 gets the digits that keep it so. */
LlNumberText ll_value_text (double value, int digits, LlDecimalMark mark);

/* 3, or as many more as a tight interval needs, so as not to read as no interval. */
int ll_interval_digits (double value, double low, double high);

/* The text of a number in the C locale, with @mark. */
LlNumberText ll_number_with_mark (LlNumberText number, LlDecimalMark mark);

/* "0.0142", or with an interval "0.0139 (0.0133 to 0.0145)", or "< 3.69e-6" where a simulation saw nothing.
 */
char *ll_estimate_text (double value, double low, double high, LlDecimalMark mark);

/* @text, which it takes, with what must be said of a stale or a partial value. */
char *ll_qualify_text (char *text, gboolean stale, gboolean partial);

/* Numbers as the user types and reads them: with the locale's decimal mark. */
#pragma once

#include "core/base/ll-number.h"
#include "core/method/ll-block.h"

/* Exact, or to @digits significant digits. NAN gives empty text. */
LlNumberText ll_local_number (double value);
LlNumberText ll_local_number_rounded (double value, int digits);

gboolean ll_local_mark_is_comma (void);

/* Trimmed, with a point for the user's decimal mark. */
char *ll_local_number_to_c (const char *text);

gboolean ll_text_is_blank (const char *text);

/* Reads a number within @key's limits, or a choice's name or label as its position. */
gboolean ll_local_parse (const LlKey *key, const char *text, double *value, GError **error);

/* A number, or a choice's translated label. */
char *ll_local_value_text (const LlKey *key, double value);

/* @value moved by one of @key's steps, up for a @direction of 1, and kept within its limits. */
double ll_local_step (const LlKey *key, double value, int direction);

/* A result to three digits. A simulation that saw no loss gives its upper bound, as in "< 3e-06". */
char *ll_local_result_text (const LlRow *row);

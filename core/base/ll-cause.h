/* The part of the network that an error is about, so that the window can lead to it. It stays with the error
 * through copies and prefixes. ll-error.c keeps it. */
#pragma once

#include "core/base/ll-error.h"

typedef enum
{
  LL_CAUSE_NONE,
  LL_CAUSE_NODE,
  LL_CAUSE_LINK,
} LlCauseKind;

typedef struct
{
  LlCauseKind kind;
  guint index; /* in the nodes or links of the study that failed */
} LlCause;

/* For an error that was just set, as in `ll_bad_input (…) || ll_error_set_cause (…)`. Returns FALSE. */
gboolean ll_error_set_cause (GError **error, LlCauseKind kind, guint index);

/* @error may be NULL, or of any domain. */
LlCause ll_error_get_cause (const GError *error);

#pragma once

#include "core/base/ll-number.h"
#include "core/plan/scenarios/ll-differences.h"

#define LL_NOT_APPLICABLE "—"

typedef struct
{
  const LlStudy *const *designs;
  guint n_designs;
  const char *decimal_mark;
  GPtrArray *differences;
  GString *suggestion; /* how the last design differs from the first, in few words */
} LlDiffer;

/* Takes @label and @cells. */
void ll_differ_add (LlDiffer *differ, const char *key, char *label, GStrv cells);
void ll_differ_suggest (LlDiffer *differ, const char *format, ...) G_GNUC_PRINTF (2, 3);
LlNumberText ll_differ_number (const LlDiffer *differ, double value, int digits);

/* The network, its equipment and the traffic. */
void ll_differ_add_layout (LlDiffer *differ);

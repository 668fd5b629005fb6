/* The values that a search may try, numbered so that a higher step is more generous: more capacity, or less
 * traffic. A key that is not whole takes the decimals of LL_DIMENSION_DIGITS digits, so that an answer is
 * short, has a neighbour, and reads back as exactly the value that was solved. */
#pragma once

#include "core/plan/dimension/ll-dimension.h"

typedef struct
{
  gboolean whole, is_traffic;
  int first, last; /* the leanest and the most generous */
  int zero;        /* private: the rank that stands for 0, which no decimal reaches */
} LlSteps;

/* FALSE if no value lies from @from to @to. */
gboolean ll_steps_init (LlSteps *steps, const LlKey *key, gboolean is_traffic, double from, double to);

double ll_steps_value (const LlSteps *steps, int step);

/* The leanest step that is at least as generous as @value, or else the last. */
int ll_steps_find (const LlSteps *steps, double value);

/* The step whose value is about @factor times more generous, or leaner if @factor is below 1. It differs from
 * @step unless that is the end. */
int ll_steps_scale (const LlSteps *steps, int step, double factor);

/* The larger value over the smaller. */
double ll_steps_ratio (const LlSteps *steps, int a, int b);

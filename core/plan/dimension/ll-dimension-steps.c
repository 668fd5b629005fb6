#include "core/plan/dimension/ll-dimension-steps.h"

#define LEAST_MANTISSA 1000
#define PER_DECADE (9 * LEAST_MANTISSA)
#define LOWEST_EXPONENT (-300)
#define SMALLEST 1e-9 /* where a range that reaches down to 0 ends */
#define LARGEST 1e300

G_STATIC_ASSERT (LL_DIMENSION_DIGITS == 4);

/* Ranks count the decimals upwards. */
static double
decimal_at (int rank)
{
  char text[32];

  g_snprintf (text, sizeof text, "%de%d", LEAST_MANTISSA + rank % PER_DECADE,
              rank / PER_DECADE + LOWEST_EXPONENT - (LL_DIMENSION_DIGITS - 1));
  return g_ascii_strtod (text, NULL);
}

/* Of the nearest value on that side. */
static int
rank_of (const LlSteps *steps, double value, gboolean above)
{
  if (steps->whole)
    return (int) CLAMP (above ? ceil (value) : floor (value), 0, G_MAXINT / 4);
  value = CLAMP (value, 1 / LARGEST, LARGEST);

  double exponent = floor (log10 (value));
  int rank = (int) ((exponent - LOWEST_EXPONENT) * PER_DECADE
                    + round (value / pow (10, exponent) * LEAST_MANTISSA) - LEAST_MANTISSA);

  if (above)
    return rank + (decimal_at (rank) < value);
  return rank - (decimal_at (rank) > value);
}

gboolean
ll_steps_init (LlSteps *steps, const LlKey *key, gboolean is_traffic, double from, double to)
{
  *steps = (LlSteps){ key->whole, is_traffic, .zero = -1 };

  int low = rank_of (steps, from > 0 || key->whole ? from : MIN (SMALLEST, to), TRUE);
  int high = rank_of (steps, to, FALSE);

  if (!key->whole && from == 0 && !key->above_minimum)
    steps->zero = --low;
  if (to == 0)
    high = low;
  steps->first = is_traffic ? -high : low;
  steps->last = is_traffic ? -low : high;
  return from <= to && low <= high;
}

double
ll_steps_value (const LlSteps *steps, int step)
{
  int rank = steps->is_traffic ? -step : step;

  if (steps->whole)
    return rank;
  return rank == steps->zero ? 0 : decimal_at (rank);
}

int
ll_steps_find (const LlSteps *steps, double value)
{
  int step = steps->is_traffic ? -rank_of (steps, value, FALSE) : rank_of (steps, value, TRUE);

  return CLAMP (step, steps->first, steps->last);
}

int
ll_steps_scale (const LlSteps *steps, int step, double factor)
{
  double value = ll_steps_value (steps, step);
  int scaled = ll_steps_find (steps, steps->is_traffic ? value / factor : value * factor);

  return factor > 1 ? MIN (MAX (scaled, step + 1), steps->last) : MAX (MIN (scaled, step - 1), steps->first);
}

double
ll_steps_ratio (const LlSteps *steps, int a, int b)
{
  double first = ll_steps_value (steps, a), second = ll_steps_value (steps, b);

  return a == b ? 1 : MAX (first, second) / MIN (first, second);
}

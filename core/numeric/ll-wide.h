/* Numbers >= 0 with a double's precision and no practical limit of range, for weights such as e^-60000 that
 * would underflow on the way to a result. */
#pragma once

#include <glib.h>
#include <math.h>

/* mantissa x 2^(512 exponent), with the mantissa from 2^-256 to 2^256. The steps are so large that most
 * operands share an exponent, and then an operation costs little more than a double's. */
typedef struct
{
  double mantissa;
  int exponent;
} LlWide;

#define LL_WIDE_ZERO ((LlWide){ 0.0, G_MININT / 4 })
#define LL_WIDE_ONE ((LlWide){ 1.0, 0 })

/* @mantissa is at most one step out of its range. */
static inline LlWide
ll_wide_normalise (double mantissa, int exponent)
{
  if (G_UNLIKELY (mantissa >= 0x1p256))
    return (LlWide){ mantissa * 0x1p-512, exponent + 1 };
  if (G_UNLIKELY (mantissa < 0x1p-256))
    return mantissa == 0.0 ? LL_WIDE_ZERO : (LlWide){ mantissa * 0x1p512, exponent - 1 };
  return (LlWide){ mantissa, exponent };
}

static inline LlWide
ll_wide (double value)
{
  LlWide nearer = ll_wide_normalise (value, 0);

  return ll_wide_normalise (nearer.mantissa, nearer.exponent);
}

static inline LlWide
ll_wide_add (LlWide a, LlWide b)
{
  if (G_LIKELY (a.exponent == b.exponent))
    return ll_wide_normalise (a.mantissa + b.mantissa, a.exponent);

  LlWide large = a.exponent > b.exponent ? a : b;
  LlWide small = a.exponent > b.exponent ? b : a;

  if (large.exponent > small.exponent + 1)
    return large;
  return ll_wide_normalise (large.mantissa + small.mantissa * 0x1p-512, large.exponent);
}

static inline LlWide
ll_wide_multiply (LlWide a, LlWide b)
{
  return ll_wide_normalise (a.mantissa * b.mantissa, a.exponent + b.exponent);
}

/* @b is not 0. */
static inline LlWide
ll_wide_divide (LlWide a, LlWide b)
{
  return ll_wide_normalise (a.mantissa / b.mantissa, a.exponent - b.exponent);
}

/* @sum + @a x @b. */
static inline LlWide
ll_wide_add_product (LlWide sum, LlWide a, LlWide b)
{
  return ll_wide_add (sum, ll_wide_multiply (a, b));
}

static inline gboolean
ll_wide_less (LlWide a, LlWide b)
{
  return a.exponent != b.exponent ? a.exponent < b.exponent : a.mantissa < b.mantissa;
}

/* 0 or infinity if it is out of a double's range. */
static inline double
ll_wide_to_double (LlWide value)
{
  return value.exponent == 0 ? value.mantissa : ldexp (value.mantissa, 512 * CLAMP (value.exponent, -4, 4));
}

static inline double
ll_wide_log (LlWide value)
{
  return log (value.mantissa) + value.exponent * (512 * G_LN2);
}

static inline LlWide
ll_wide_exp (double logarithm)
{
  double steps = nearbyint (logarithm / (512 * G_LN2));

  return ll_wide_normalise (exp (logarithm - steps * (512 * G_LN2)), (int) steps);
}

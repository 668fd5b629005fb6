#include "core/numeric/ll-interval.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

#define NORMAL_QUANTILE 1.959963984540054
#define FEW_BURSTS 10

typedef struct
{
  double part, whole, ratio;
  double half_width;
} Pooled;

static double
student_quantile (guint degrees)
{
  /* It takes a root search, and each of a million rows asks for the same one. */
  static _Thread_local guint last_degrees;
  static _Thread_local double last_quantile;

  if (degrees != last_degrees)
    last_quantile = gsl_cdf_tdist_Pinv (0.975, last_degrees = degrees);
  return last_quantile;
}

/* The ratio's variance is by the delta method. */
static Pooled
pool (const LlTally *tallies, guint count, gsize stride)
{
  Pooled pooled = { 0 };
  double squares = 0;

  g_assert (count >= 2);

  for (guint r = 0; r < count; r++)
    {
      pooled.part += tallies[r * stride].part;
      pooled.whole += tallies[r * stride].whole;
    }
  if (!(pooled.whole > 0))
    return pooled;
  pooled.ratio = pooled.part / pooled.whole;
  for (guint r = 0; r < count; r++)
    {
      double deviation = (tallies[r * stride].part - pooled.ratio * tallies[r * stride].whole) / pooled.whole;

      squares += deviation * deviation;
    }
  pooled.half_width = student_quantile (count - 1) * sqrt (squares * count / (count - 1));
  return pooled;
}

LlInterval
ll_interval_of_mean (const LlTally *tallies, guint count, gsize stride)
{
  Pooled pooled = pool (tallies, count, stride);

  return (LlInterval){ pooled.ratio, MAX (pooled.ratio - pooled.half_width, 0),
                       pooled.ratio + pooled.half_width };
}

/* Wilson and Hilferty's quantile of the gamma law; for shapes from 1 its upper one is within 1%. */
static double
gamma_quantile (double shape, double normal_quantile)
{
  double root = 1 - 1 / (9 * shape) + normal_quantile / (3 * sqrt (shape));

  return root > 0 ? shape * root * root * root : 0;
}

/* Treats a small share as a Poisson number of equal bursts, as many as would give the spread that was seen,
 * and takes the exact Poisson interval of that number. With many bursts this is Student's interval. */
static LlInterval
rare_interval (double share, const Pooled *pooled, double burst)
{
  double assumed_size = burst / pooled->whole, unit = MIN (burst, 1);

  if (share <= 0)
    return (LlInterval){ 0, 0, MIN (LL_MEAN_EVENTS_IF_NONE_SEEN * assumed_size, 1) };

  double error = pooled->half_width / NORMAL_QUANTILE;
  double size = MAX (error * error / share, share * 1e-12);

  /* A few bursts say little about the size of the next, nor does a spread that is small by chance. */
  double trust = 1 / (1 + FEW_BURSTS * assumed_size / share);
  double next_size = MAX (size, trust * size + (1 - trust) * assumed_size);
  double mean = share + next_size,
         variance = MAX (share * size, (1 - trust) * share * unit / pooled->whole) + next_size * next_size;

  size = MAX (size, (1 - trust) * unit / pooled->whole);
  return (LlInterval){ share, size * gamma_quantile (share / size, -NORMAL_QUANTILE),
                       MIN (variance / mean * gamma_quantile (mean * mean / variance, NORMAL_QUANTILE), 1) };
}

LlInterval
ll_interval_of_proportion (const LlTally *tallies, guint count, gsize stride, double burst)
{
  Pooled pooled = pool (tallies, count, stride);

  if (!(pooled.whole > 0))
    return (LlInterval){ 0, 0, 1 };
  if (pooled.ratio <= 0.5)
    return rare_interval (pooled.ratio, &pooled, burst);

  LlInterval rest = rare_interval (1 - MIN (pooled.ratio, 1), &pooled, burst);

  return (LlInterval){ MIN (pooled.ratio, 1), 1 - rest.high, 1 - rest.low };
}

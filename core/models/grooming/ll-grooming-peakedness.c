#include "core/models/grooming/ll-grooming-peakedness.h"

#include <float.h>
#include <math.h>

#define LEAST_BLOCKING 1e-30 /* below it the overflow counts as Poisson */
#define MAX_SECANT_STEPS 60
#define MAX_FRACTION_TERMS 2000

/* A group of a real number of servers under Poisson load. */
typedef struct
{
  double log_blocking, peakedness;
} Group;

/* 2 (N - 1) / (x + 4 + 3 (N - 2) / (x + 6 + ...)) with x = load - N: the tail of Legendre's continued
 * fraction for the upper incomplete gamma function, by Lentz's method. */
static double
fraction_tail (double load, double servers)
{
  double excess = load - servers;
  double value = excess + 4, upper = value, lower = 0;

  for (guint k = 3; k < MAX_FRACTION_TERMS; k++)
    {
      double numerator = k * (servers - k + 1), denominator = excess + 2 * k;

      lower = 1 / (denominator + numerator * lower);
      upper = denominator + numerator / upper;
      value *= upper * lower;
      if (fabs (upper * lower - 1) <= 2 * DBL_EPSILON)
        break;
    }
  return 2 * (servers - 1) / value;
}

/* Riordan's formula as written subtracts terms the size of the load, and keeps no digit at 1e8 Erlangs. With
 * the continued fraction put into it, those terms cancel on paper. */
static Group
overloaded_group (double load, double servers)
{
  double tail = fraction_tail (load, servers);
  double idle = servers / (load - servers + 2 + tail);

  return (Group){ log ((load - servers + idle) / load), 1 + idle * (1 + tail - idle) / (1 + idle) };
}

/* Erlang's formula as a Poisson term over the Poisson sum up to it, which is 1 less the terms beyond. */
static Group
ordinary_group (double load, double servers)
{
  int sign;
  double log_term = servers * log (load) - load - lgamma_r (servers + 1, &sign);
  double beyond = 0, ratio = 1;

  for (guint k = 1; ratio > DBL_EPSILON * beyond; k++)
    {
      ratio *= load / (servers + k);
      beyond += ratio;
    }

  double log_blocking = log_term - log1p (-exp (log_term) * beyond);
  double overflow = load * exp (log_blocking);

  return (Group){ log_blocking, 1 - overflow + load / (servers + 1 - load + overflow) };
}

static Group
describe_group (double load, double servers)
{
  return load - servers > 2 * sqrt (load) ? overloaded_group (load, servers) : ordinary_group (load, servers);
}

/* The logarithm of the blocking is concave and falling in the servers, so secants need no bracket, and from
 * the last round's root they end in a step or two. */
double
ll_overflow_peakedness (double load, double blocking, double *servers)
{
  /* The peakedness is below 1 + load. */
  if (load < DBL_EPSILON || blocking >= 1 || blocking <= LEAST_BLOCKING)
    return 1;

  double target = log (blocking);
  double fewest = load * (1 - blocking); /* to carry what is not lost */
  double guess = MAX (*servers, fewest), previous = guess + 1e-3;
  double previous_miss = NAN;
  Group group = describe_group (load, guess);

  for (guint step = 0; step < MAX_SECANT_STEPS && fabs (group.log_blocking - target) > 1e-13; step++)
    {
      if (step == 0)
        previous_miss = describe_group (load, previous).log_blocking - target;

      double miss = group.log_blocking - target;
      double slope = (miss - previous_miss) / (guess - previous);

      /* Rounding has the last word once the slope is lost or the step is this small. */
      if (!(slope < 0) || fabs (miss / slope) <= 1e-13 * (1 + guess))
        break;
      previous = guess;
      previous_miss = miss;
      guess = MAX (guess - miss / slope, fewest);
      group = describe_group (load, guess);
    }
  *servers = guess;
  return MAX (1, group.peakedness);
}

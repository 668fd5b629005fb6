#include "core/models/grooming/ll-grooming-peakedness.h"

#include <float.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <math.h>

#define LEAST_BLOCKING 1e-30 /* below it the overflow counts as Poisson */
#define MAX_SECANT_STEPS 60
#define MAX_FRACTION_TERMS 2000
#define MAX_ROOT_STEPS 100
#define LEAST_ACCEPTED 1e-9 /* a smaller share of a load has too few digits to find that load by */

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

/* The root of a falling @function, which is at least 0. @guess, above 0, says about where. */
static double
find_root (gsl_function *function, double guess)
{
  gsl_root_fsolver *solver;
  double low = 0, high = guess, root;

  if (!(GSL_FN_EVAL (function, 0) > 0))
    return 0;
  for (guint step = 0; GSL_FN_EVAL (function, high) > 0; step++)
    {
      if (step == MAX_ROOT_STEPS)
        return guess;
      low = high;
      high *= 2;
    }

  solver = gsl_root_fsolver_alloc (gsl_root_fsolver_brent);
  gsl_root_fsolver_set (solver, function, low, high);
  for (guint step = 0; step < MAX_ROOT_STEPS && high - low > 1e-12 * (1 + high)
                       && gsl_root_fsolver_iterate (solver) == GSL_SUCCESS;
       step++)
    {
      low = gsl_root_fsolver_x_lower (solver);
      high = gsl_root_fsolver_x_upper (solver);
    }
  root = gsl_root_fsolver_root (solver);
  gsl_root_fsolver_free (solver);
  return root;
}

typedef struct
{
  double mean, excess;
} Overflow;

/* Riordan's formula, solved for the load. */
static double
find_group_load (const Overflow *overflow, double servers)
{
  return (servers + 1 + overflow->mean) * (overflow->mean + overflow->excess)
         / (1 + overflow->mean + overflow->excess);
}

/* The mean and the peakedness are right together. A large mean hardly tells one group from another. */
static double
miss_overflow (double servers, void *data)
{
  const Overflow *overflow = data;
  double load = find_group_load (overflow, servers);
  Group group = describe_group (load, servers);

  return overflow->mean > 1 ? 1 + overflow->excess - group.peakedness
                            : log (load / overflow->mean) + group.log_blocking;
}

LlEquivalentGroup
ll_equivalent_group_fit (double mean, double excess)
{
  Overflow overflow = { mean, excess };
  double guess = 1 + excess * (mean + 3 * (1 + excess)); /* after Rapp */
  double servers = find_root (&(gsl_function){ miss_overflow, &overflow }, guess);

  return (LlEquivalentGroup){ find_group_load (&overflow, servers), servers };
}

typedef struct
{
  double least_load, servers, log_blocking;
} WantedLoad;

static double
miss_blocking (double log_factor, void *data)
{
  const WantedLoad *wanted = data;

  return wanted->log_blocking
         - describe_group (wanted->least_load * exp (log_factor), wanted->servers).log_blocking;
}

double
ll_erlang_log_lost (double load, double servers)
{
  return log (load) + describe_group (load, servers).log_blocking;
}

double
ll_erlang_find_load (double servers, double log_blocking, double least_load)
{
  WantedLoad wanted = { least_load, servers, MIN (log_blocking, -LEAST_ACCEPTED) };

  return least_load * exp (find_root (&(gsl_function){ miss_blocking, &wanted }, 1));
}

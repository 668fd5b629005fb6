#include "core/models/grooming/ll-grooming-occupancy.h"

/* The recursion grows like load^n / n!. One step multiplies by far less than the room left above this. */
#define RESCALE_ABOVE 1e200

struct _LlOccupancy
{
  guint units, n_sizes;
  double *bandwidth; /* by whole size, up to units */
  guint *sizes;      /* those with bandwidth, rising */
  double *weights;   /* of each number of busy units, unnormalised */
  double *tails;     /* by whole size, up to units + 1: the weight of the states that block it */
};

LlOccupancy *
ll_occupancy_new (guint most_units)
{
  LlOccupancy *occupancy = g_new0 (LlOccupancy, 1);

  occupancy->bandwidth = g_new (double, most_units + 1);
  occupancy->sizes = g_new (guint, most_units + 1);
  occupancy->weights = g_new (double, most_units + 1);
  occupancy->tails = g_new (double, most_units + 2);
  return occupancy;
}

void
ll_occupancy_free (LlOccupancy *occupancy)
{
  g_free (occupancy->bandwidth);
  g_free (occupancy->sizes);
  g_free (occupancy->weights);
  g_free (occupancy->tails);
  g_free (occupancy);
}

void
ll_occupancy_begin (LlOccupancy *occupancy, guint units)
{
  occupancy->units = units;
  memset (occupancy->bandwidth, 0, (units + 1) * sizeof (double));
}

void
ll_occupancy_offer (LlOccupancy *occupancy, double bandwidth, double size)
{
  if (size >= occupancy->units + 1)
    return;

  guint whole = (guint) size;
  double fraction = size - whole;

  occupancy->bandwidth[whole] += bandwidth * (1 - fraction);
  if (whole < occupancy->units)
    occupancy->bandwidth[whole + 1] += bandwidth * fraction;
}

static void
list_sizes (LlOccupancy *occupancy)
{
  occupancy->n_sizes = 0;
  for (guint size = 1; size <= occupancy->units; size++)
    if (occupancy->bandwidth[size] > 0)
      occupancy->sizes[occupancy->n_sizes++] = size;
}

/* Makes weights[last] 1, and returns the first weight that is not 0: those before it need no scaling again.
 */
static guint
rescale (double *weights, guint first, guint last)
{
  double factor = 1 / weights[last];

  for (guint busy = first; busy <= last; busy++)
    weights[busy] *= factor;
  while (weights[first] == 0)
    first++;
  return first;
}

void
ll_occupancy_solve (LlOccupancy *occupancy, GCancellable *cancellable)
{
  const guint units = occupancy->units, *sizes = occupancy->sizes;
  const double *bandwidth = occupancy->bandwidth;
  double *weights = occupancy->weights, *tails = occupancy->tails;
  guint n_fitting = 0, first_alive = 0;

  list_sizes (occupancy);
  weights[0] = 1;
  for (guint busy = 1; busy <= units; busy++)
    {
      double sum = 0;

      if (busy % 512 == 0 && g_cancellable_is_cancelled (cancellable))
        occupancy->n_sizes = n_fitting = 0;
      if (n_fitting < occupancy->n_sizes && sizes[n_fitting] == busy)
        n_fitting++;
      /* Smallest size last: only that term waits for the weight just found. */
      for (guint i = n_fitting; i-- > 0;)
        sum += bandwidth[sizes[i]] * weights[busy - sizes[i]];
      weights[busy] = sum * (1.0 / busy);
      if (weights[busy] > RESCALE_ABOVE)
        first_alive = rescale (weights, first_alive, busy);
    }

  tails[0] = 0;
  for (guint size = 1; size <= units + 1; size++)
    tails[size] = tails[size - 1] + weights[units + 1 - size];
}

double
ll_occupancy_blocking (const LlOccupancy *occupancy, double size)
{
  if (size >= occupancy->units + 1)
    return 1;

  const double *tails = occupancy->tails;
  guint whole = (guint) size;
  double tail = tails[whole] + (size - whole) * (tails[whole + 1] - tails[whole]);

  return MIN (1, tail / tails[occupancy->units + 1]);
}

#include "core/mesh/ll-link-law.h"

#include "core/mesh/ll-mesh.h"

/* exp () of anything less is not a normal number. */
#define LEAST_EXPONENT (-708.0)

/* By logarithms, since the weights of 16,384 channels span far more than a double does. */
double
ll_link_law (guint channels, double log_scale, const double *rates, double *law)
{
  double largest = 0.0, total = 0.0, busy = 0.0;

  law[0] = 0.0;
  for (guint idle = 1; idle <= channels; idle++)
    {
      law[idle] = law[idle - 1] + log ((channels - idle + 1) / MAX (rates[idle], LL_MESH_TINY)) - log_scale;
      largest = MAX (largest, law[idle]);
    }
  for (guint idle = 0; idle <= channels; idle++)
    {
      law[idle] = law[idle] - largest > LEAST_EXPONENT ? exp (law[idle] - largest) : 0.0;
      total += law[idle];
    }
  for (guint idle = 0; idle <= channels; idle++)
    {
      law[idle] /= total;
      busy += (channels - idle) * law[idle];
    }
  return busy / channels;
}

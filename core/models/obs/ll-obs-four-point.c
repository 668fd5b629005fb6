/* Section 3.5 of the paper: the middle wavelength's blocking on four small fibres is taken to decay
 * geometrically, and the plateau is the answer. */
#include "core/models/obs/ll-obs.h"

#include <gsl/gsl_fit.h>

#define N_POINTS 4

/* The decay from each point to the next is counted in these units, so that every scan is exact. */
#define DECAY_UNIT 1e-7
#define MAX_DECAY 9000000
#define FIRST_STEP 10000

/* The product form on a fibre of @wavelengths, with converters in the same proportion as @node's. */
static gboolean
solve_small_fibre (const LlObsSwitch *node, guint wavelengths, double *middle, GCancellable *cancellable,
                   GError **error)
{
  guint scaled = node->converters * wavelengths;
  double share = (double) (scaled % node->wavelengths) / node->wavelengths;
  double blocking[LL_OBS_MAX_WAVELENGTHS];
  LlObsSwitch small = *node;

  small.wavelengths = wavelengths;
  small.converters = scaled / node->wavelengths;
  if (!ll_obs_product_form (&small, blocking, cancellable, error))
    return FALSE;
  *middle = (1 - share) * blocking[ll_obs_middle (&small)];
  if (share == 0)
    return TRUE;

  small.converters++;
  if (!ll_obs_product_form (&small, blocking, cancellable, error))
    return FALSE;
  *middle += share * blocking[ll_obs_middle (&small)];
  return TRUE;
}

typedef struct
{
  int decay;
  double plateau, squared_error;
} Fit;

static Fit
fit_with_decay (const double *points, int decay)
{
  double powers[N_POINTS] = { 1 };
  double amplitude, covariances[3];
  Fit fit = { decay };

  for (guint i = 1; i < N_POINTS; i++)
    powers[i] = powers[i - 1] * decay * DECAY_UNIT;
  gsl_fit_linear (powers, 1, points, 1, N_POINTS, &fit.plateau, &amplitude, &covariances[0], &covariances[1],
                  &covariances[2], &fit.squared_error);
  return fit;
}

/* The error can have several minima, so the whole interval is scanned, and then ever closer round the best.
 */
static double
find_plateau (const double *points)
{
  Fit best = fit_with_decay (points, 0);

  for (int step = FIRST_STEP, reach = MAX_DECAY; step > 0; reach = step, step /= 10)
    {
      int last = MIN (best.decay + reach, MAX_DECAY);

      for (int decay = MAX (best.decay - reach, 0); decay <= last; decay += step)
        {
          Fit fit = fit_with_decay (points, decay);

          if (fit.squared_error < best.squared_error)
            best = fit;
        }
    }
  return best.plateau;
}

gboolean
ll_obs_solve_four_point (gconstpointer problem, LlContext *context, GError **error)
{
  const LlObsSwitch *node = problem;
  double points[N_POINTS];

  if (!ll_obs_check_sweep_range (node, error))
    return FALSE;
  for (guint i = 0; i < N_POINTS; i++)
    if (!solve_small_fibre (node, 2 * node->range + 1 + 2 * i, &points[i], context->cancellable, error))
      return FALSE;

  double blocking = find_plateau (points);

  ll_notices_add (context->notices, NULL,
                  _ ("Do not plan with the four-point fit. In tests it was mostly too "
                     "low: from 5,000 times too low to 200 times too high. Use the best analysis."));
  if (!(blocking > 0 && blocking < 1))
    {
      blocking = points[N_POINTS - 1];
      ll_notices_add (context->notices, NULL,
                      _ ("The four-point fit has no plateau between 0 and 1, so its fourth point is shown."));
    }
  ll_obs_add_single_value (node, context, blocking);
  return TRUE;
}

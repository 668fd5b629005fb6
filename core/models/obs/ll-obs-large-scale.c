/* Section 4 of the paper: one window of wavelengths with full-range conversion, and its share of the
 * converter pool, as two independent Engset systems. */
#include "core/models/obs/ll-obs.h"

gboolean
ll_obs_solve_large_scale (gconstpointer problem, LlContext *context, GError **error)
{
  const LlObsSwitch *node = problem;
  double window = MIN (2 * node->range + 1, node->wavelengths);
  double sources = window * node->fibres;
  double converters = node->converters * window / node->wavelengths;
  double home_busy = ll_obs_engset (1, node->fibres, node->intensity);
  double no_wavelength = ll_obs_engset (window, sources, node->intensity);
  double no_converter = ll_obs_engset (converters, sources * home_busy, node->intensity);
  double blocking = MIN (1, no_wavelength + no_converter * (1 - no_wavelength));

  ll_notices_add (
      context->notices, NULL,
      _ ("Do not plan with the large-scale approximation. In tests it was "
         "mostly too high: from a billion times too low to 1,300 times too high. Use the best analysis."));
  if (converters < 1)
    ll_notices_add (
        context->notices, "converters",
        _ ("With less than one converter for each conversion window, the large-scale approximation "
           "is much too high: it loses even bursts that need no converter."));
  if (blocking < G_MINDOUBLE && node->fibres > 1)
    {
      blocking = 0;
      ll_notices_add (context->notices, NULL,
                      _ ("The large-scale approximation is below 1e-307 here, and is shown as 0."));
    }
  ll_obs_add_single_value (node, context, blocking);
  return TRUE;
}

#include "core/models/obs/ll-obs.h"

/* By recurrence, so that there is no binomial to overflow. */
static double
engset (guint servers, guint sources, double intensity)
{
  double blocking = 1;

  for (guint server = 1; server <= servers; server++)
    {
      double overflow = (sources - MIN (server, sources)) * intensity * blocking;

      blocking = overflow / (server + overflow);
    }
  return blocking;
}

static double
engset_between_sources (guint servers, double sources, double intensity)
{
  guint fewer = (guint) sources;
  double share = sources - fewer;

  return (1 - share) * engset (servers, fewer, intensity) + share * engset (servers, fewer + 1, intensity);
}

double
ll_obs_engset (double servers, double sources, double intensity)
{
  guint fewer = (guint) servers;
  double share = servers - fewer;

  return (1 - share) * engset_between_sources (fewer, sources, intensity)
         + share * engset_between_sources (fewer + 1, sources, intensity);
}

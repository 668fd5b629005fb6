#include "core/layout/ll-projection.h"

#include <gsl/gsl_sort_double.h>

#define EQUATOR_Y 200000.0
#define HALF_HEIGHT 100000.0 /* of what counts as on the map: well past the poles */
#define RADIANS (G_PI / 180)

/* Mercator never reaches the poles, so from here on the scale stays as it is. */
#define POLAR_LATITUDE 80.0

static double
stretch (double latitude)
{
  return asinh (tan (latitude * RADIANS)) / RADIANS;
}

LlPoint
ll_project (double latitude, double longitude)
{
  double inner = CLAMP (latitude, -POLAR_LATITUDE, POLAR_LATITUDE);
  double north = stretch (inner) + (latitude - inner) / cos (POLAR_LATITUDE * RADIANS);

  return (LlPoint){ longitude * LL_UNITS_PER_DEGREE, EQUATOR_Y - north * LL_UNITS_PER_DEGREE };
}

void
ll_unproject (LlPoint point, double *latitude, double *longitude)
{
  double north = (EQUATOR_Y - point.y) / LL_UNITS_PER_DEGREE;
  double limit = stretch (POLAR_LATITUDE);
  double inner = CLAMP (north, -limit, limit);
  double degrees = atan (sinh (inner * RADIANS)) / RADIANS + (north - inner) * cos (POLAR_LATITUDE * RADIANS);

  *latitude = CLAMP (degrees, -90, 90);
  *longitude = remainder (point.x / LL_UNITS_PER_DEGREE, 360);
}

gboolean
ll_projection_contains (LlPoint point)
{
  return fabs (point.y - EQUATOR_Y) <= HALF_HEIGHT && fabs (point.x) <= 4 * LL_WORLD_UNITS;
}

LlPoint
ll_projection_wrap (LlPoint point, double centre_x)
{
  return (LlPoint){ point.x - LL_WORLD_UNITS * rint ((point.x - centre_x) / LL_WORLD_UNITS), point.y };
}

/* For each whole degree east of Greenwich, the links whose short way round passes it. */
static void
count_crossings (const LlNetwork *network, int crossings[360])
{
  int changes[721] = { 0 };
  int running = 0;

  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);
      double from = ll_network_node (network, link->source)->longitude;
      double span = remainder (ll_network_node (network, link->target)->longitude - from, 360);
      double west = remainder (from + MIN (span, 0) - 180, 360) + 180;

      if (isfinite (span))
        {
          changes[(int) ceil (west)]++;
          changes[(int) ceil (west + fabs (span))]--;
        }
    }
  for (guint degree = 0; degree < 720; degree++)
    {
      running += changes[degree];
      crossings[degree % 360] += running;
    }
}

double
ll_projection_choose_centre (const LlNetwork *network)
{
  g_autofree double *longitudes = g_new (double, network->nodes->len + 1);
  int crossings[360] = { 0 };
  guint count = 0;
  double best_score = 0, edge = 180;

  for (guint i = 0; i < network->nodes->len; i++)
    if (isfinite (ll_network_node (network, i)->longitude))
      longitudes[count++] = remainder (ll_network_node (network, i)->longitude, 360);
  if (count == 0)
    return 0;
  gsl_sort (longitudes, 1, count);
  longitudes[count] = longitudes[0] + 360;
  count_crossings (network, crossings);

  for (guint i = 0; i < count; i++)
    {
      double gap = longitudes[i + 1] - longitudes[i];
      double middle = longitudes[i] + gap / 2;
      double score = gap / (1 + crossings[lrint (middle + 360) % 360]);

      if (score > best_score)
        {
          best_score = score;
          edge = middle;
        }
    }
  return remainder (edge + 180, 360) * LL_UNITS_PER_DEGREE;
}

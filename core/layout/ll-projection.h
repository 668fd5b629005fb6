/* Mercator's projection into drawing units. The map lies far below where drawing programs put things, so the
 * x and y of a node that was moved on the map cannot be taken for those of some other drawing. */
#pragma once

#include "core/layout/ll-geometry.h"
#include "core/study/ll-network.h"

#define LL_UNITS_PER_DEGREE 100.0 /* of longitude */
#define LL_WORLD_UNITS (360 * LL_UNITS_PER_DEGREE)

/* The longitude is not wrapped: 190 lies to the right of 180. */
LlPoint ll_project (double latitude, double longitude);

/* Gives a latitude in [-90, 90] and a longitude in [-180, 180]. */
void ll_unproject (LlPoint point, double *latitude, double *longitude);

gboolean ll_projection_contains (LlPoint point);

/* The same place on the copy of the world that is centred on @centre_x. */
LlPoint ll_projection_wrap (LlPoint point, double centre_x);

/* The x to centre the world on, so that its edge falls in a wide gap between nodes and cuts few links. */
double ll_projection_choose_centre (const LlNetwork *network);

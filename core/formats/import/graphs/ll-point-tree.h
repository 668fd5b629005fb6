/* Finds the points on a map that lie near a place or a segment, in about the logarithm of their number. */
#pragma once

#include <glib.h>

typedef struct
{
  double longitude, latitude; /* degrees */
} LlLonLat;

/* Along the great circle. */
double ll_lon_lat_distance_km (LlLonLat a, LlLonLat b);

typedef struct
{
  guint id;
  double km;    /* from the segment */
  double share; /* of the way along the segment, where it comes nearest */
} LlNearPoint;

typedef struct _LlPointTree LlPointTree;

LlPointTree *ll_point_tree_new (void);
void ll_point_tree_free (LlPointTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlPointTree, ll_point_tree_free)

/* Add every point before the first search. */
void ll_point_tree_add (LlPointTree *tree, guint id, LlLonLat at);

/* An array of LlNearPoint, which lasts until the next search. The segment is straight in degrees, as in
 * GeoJSON, and its ends may be equal. @km is a few km at most. @steps grows by the points that were tried. */
const GArray *ll_point_tree_search (LlPointTree *tree, LlLonLat from, LlLonLat to, double km, guint64 *steps);

/* A k-d tree in an array: the middle of each range parts the rest, by longitude and latitude in turn. */
#include "core/formats/import/graphs/ll-point-tree.h"

#include "core/study/ll-network.h"

#include <math.h>

#define KM_PER_DEGREE 111.195

typedef struct
{
  double at[2]; /* longitude and latitude, as in each pair below */
  guint id;
} Entry;

struct _LlPointTree
{
  GArray *entries, *found;
  gboolean is_sorted;
};

typedef struct
{
  double low[2], high[2];
} Box;

typedef struct
{
  LlPointTree *tree;
  double from[2], way[2], margin[2];
  double km;
  guint64 *steps;
} Search;

double
ll_lon_lat_distance_km (LlLonLat a, LlLonLat b)
{
  return ll_great_circle_km (&(LlNode){ .latitude = a.latitude, .longitude = a.longitude },
                             &(LlNode){ .latitude = b.latitude, .longitude = b.longitude });
}

LlPointTree *
ll_point_tree_new (void)
{
  LlPointTree tree = { g_array_new (FALSE, FALSE, sizeof (Entry)),
                       g_array_new (FALSE, FALSE, sizeof (LlNearPoint)) };

  return g_memdup2 (&tree, sizeof tree);
}

void
ll_point_tree_free (LlPointTree *tree)
{
  g_array_unref (tree->entries);
  g_array_unref (tree->found);
  g_free (tree);
}

void
ll_point_tree_add (LlPointTree *tree, guint id, LlLonLat at)
{
  g_return_if_fail (!tree->is_sorted);

  g_array_append_vals (tree->entries, &(Entry){ { at.longitude, at.latitude }, id }, 1);
}

static int
compare_on_axis (gconstpointer a, gconstpointer b, gpointer axis)
{
  double first = ((const Entry *) a)->at[GPOINTER_TO_UINT (axis)];
  double second = ((const Entry *) b)->at[GPOINTER_TO_UINT (axis)];

  return (first > second) - (first < second);
}

static void
sort_range (Entry *entries, guint count, guint axis)
{
  if (count < 2)
    return;
  g_qsort_with_data (entries, (int) count, sizeof *entries, compare_on_axis, GUINT_TO_POINTER (axis));
  sort_range (entries, count / 2, !axis);
  sort_range (entries + count / 2 + 1, count - count / 2 - 1, !axis);
}

static gboolean
comes_near (const Search *search, const Box *box)
{
  double enters = 0, leaves = 1;

  for (guint axis = 0; axis < 2; axis++)
    {
      double low = box->low[axis] - search->margin[axis] - search->from[axis];
      double high = box->high[axis] + search->margin[axis] - search->from[axis];
      double way = search->way[axis];

      if (way == 0 && (low > 0 || high < 0))
        return FALSE;
      if (way == 0)
        continue;
      enters = MAX (enters, (way > 0 ? low : high) / way);
      leaves = MIN (leaves, (way > 0 ? high : low) / way);
    }
  return enters <= leaves;
}

/* On the plane that touches the globe at the point. */
static void
try_entry (const Search *search, const Entry *entry)
{
  double shrink = cos (entry->at[1] * G_PI / 180);
  double east = (entry->at[0] - search->from[0]) * shrink, north = entry->at[1] - search->from[1];
  double way_east = search->way[0] * shrink, way_north = search->way[1];
  double squared = way_east * way_east + way_north * way_north;
  double share = squared > 0 ? CLAMP ((east * way_east + north * way_north) / squared, 0, 1) : 0;
  LlNearPoint near = { entry->id, KM_PER_DEGREE * hypot (east - share * way_east, north - share * way_north),
                       share };

  if (near.km <= search->km)
    g_array_append_val (search->tree->found, near);
}

static void
search_range (const Search *search, const Entry *entries, guint count, guint axis, Box box)
{
  if (count == 0 || !comes_near (search, &box))
    return;

  const Entry *middle = entries + count / 2;
  Box before = box, after = box;

  (*search->steps)++;
  if (comes_near (search, &(Box){ { middle->at[0], middle->at[1] }, { middle->at[0], middle->at[1] } }))
    try_entry (search, middle);
  before.high[axis] = after.low[axis] = middle->at[axis];
  search_range (search, entries, count / 2, !axis, before);
  search_range (search, middle + 1, count - count / 2 - 1, !axis, after);
}

const GArray *
ll_point_tree_search (LlPointTree *tree, LlLonLat from, LlLonLat to, double km, guint64 *steps)
{
  double margin = km / KM_PER_DEGREE;
  double nearest_pole = MIN (MAX (fabs (from.latitude), fabs (to.latitude)) + margin, 89.9);
  Search search = { tree,
                    { from.longitude, from.latitude },
                    { to.longitude - from.longitude, to.latitude - from.latitude },
                    { margin / cos (nearest_pole * G_PI / 180), margin },
                    km,
                    steps };

  if (!tree->is_sorted)
    sort_range ((Entry *) tree->entries->data, tree->entries->len, 0);
  tree->is_sorted = TRUE;
  g_array_set_size (tree->found, 0);
  search_range (&search, (Entry *) tree->entries->data, tree->entries->len, 0,
                (Box){ { -180, -90 }, { 180, 90 } });
  return tree->found;
}

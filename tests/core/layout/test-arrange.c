#include "tests/support/ll-test.h"

#include "core/layout/ll-arrange.h"
#include "core/layout/ll-generate.h"

static LlPoint *
arrange (const LlNetwork *network, LlArrangeEffort effort)
{
  LlPoint *points = g_new0 (LlPoint, network->nodes->len);

  g_assert_true (ll_arrange (network, NULL, effort, points, NULL));
  return points;
}

static double
side_of (LlPoint from, LlPoint to, LlPoint point)
{
  return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

static guint
count_crossings (const LlNetwork *network, const LlPoint *points)
{
  guint count = 0;

  for (guint i = 0; i < network->links->len; i++)
    for (guint j = 0; j < i; j++)
      {
        const LlLink *first = ll_network_link (network, i), *second = ll_network_link (network, j);
        LlPoint a = points[first->source], b = points[first->target];
        LlPoint c = points[second->source], d = points[second->target];

        count += side_of (a, b, c) * side_of (a, b, d) < -1 && side_of (c, d, a) * side_of (c, d, b) < -1;
      }
  return count;
}

static double
least_distance (const LlPoint *points, guint count)
{
  double least = INFINITY;

  for (guint i = 0; i < count; i++)
    for (guint j = 0; j < i; j++)
      least = MIN (least, ll_point_distance (points[i], points[j]));
  return least;
}

static void
test_ring_is_a_circle (void)
{
  g_autoptr (LlNetwork) ring = ll_generate (&(LlRecipe){ LL_SHAPE_RING, 24 }, NULL);
  g_autofree LlPoint *points = arrange (ring, LL_ARRANGE_QUICKLY);
  LlPoint centre = ll_point_between (points[0], points[12], 0.5);

  for (guint i = 0; i < 24; i++)
    ll_assert_close (ll_point_distance (points[i], centre), ll_point_distance (points[0], centre), 0.03);
  g_assert_cmpuint (count_crossings (ring, points), ==, 0);
}

/* The larger is too large for all pairs, so it tries the pivots. */
static void
test_grids_unfold (void)
{
  for (guint rows = 4; rows <= 28; rows += 24)
    {
      g_autoptr (LlNetwork) grid =
          ll_generate (&(LlRecipe){ LL_SHAPE_GRID, .rows = rows, .columns = 3 * rows / 2 }, NULL);
      g_autofree LlPoint *points = arrange (grid, LL_ARRANGE_QUICKLY);
      LlPoint top_row = ll_point_direction (points[0], points[3 * rows / 2 - 1]);

      g_assert_cmpuint (count_crossings (grid, points), ==, 0);
      g_assert_cmpfloat (fabs (top_row.y), <, 0.05);
    }
}

static void
test_nodes_keep_apart (void)
{
  g_autoptr (LlNetwork) network = ll_generate (&(LlRecipe){ LL_SHAPE_STAR, 80 }, NULL);
  g_autofree LlPoint *points = NULL;
  g_autofree LlPoint *again = NULL;

  for (guint i = 0; i < 9; i++)
    ll_network_add_node (network, (char[]){ (char) ('a' + i), '\0' });
  ll_network_add_link (network, 80, 81);
  points = arrange (network, LL_ARRANGE_THOROUGHLY);
  again = arrange (network, LL_ARRANGE_THOROUGHLY);
  g_assert_cmpfloat (least_distance (points, 89), >, 0.4 * LL_LINK_UNITS);
  g_assert_cmpmem (points, 89 * sizeof (LlPoint), again, 89 * sizeof (LlPoint));
}

static void
test_cancelled (void)
{
  g_autoptr (LlNetwork) line = ll_generate (&(LlRecipe){ LL_SHAPE_LINE, 5000 }, NULL);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autofree LlPoint *points = g_new0 (LlPoint, 5000);

  g_cancellable_cancel (cancellable);
  g_assert_false (ll_arrange (line, NULL, LL_ARRANGE_THOROUGHLY, points, cancellable));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/arrange/ring-is-a-circle", test_ring_is_a_circle);
  g_test_add_func ("/arrange/grids-unfold", test_grids_unfold);
  g_test_add_func ("/arrange/nodes-keep-apart", test_nodes_keep_apart);
  g_test_add_func ("/arrange/cancelled", test_cancelled);
  return g_test_run ();
}

#include "tests/support/ll-test.h"

#include "core/layout/ll-placement.h"
#include "core/layout/ll-projection.h"
#include "core/numeric/ll-random.h"

enum
{
  PARIS,
  BERLIN,
  ROME,
  BETWEEN, /* linked to Paris and Berlin, with no coordinates */
  LEAF,    /* likewise, to Rome */
  TWIN,    /* at Rome */
  ISLAND,
};

static void
add_place (LlNetwork *network, const char *id, double latitude, double longitude)
{
  LlNode *node = ll_network_add_node (network, id);

  node->latitude = latitude;
  node->longitude = longitude;
}

static LlNetwork *
europe (void)
{
  const guint links[][2] = { { PARIS, BERLIN },   { BERLIN, ROME }, { PARIS, BETWEEN },
                             { BETWEEN, BERLIN }, { ROME, LEAF },   { ROME, TWIN } };
  LlNetwork *network = ll_network_new ();

  add_place (network, "Paris", 48.86, 2.35);
  add_place (network, "Berlin", 52.52, 13.40);
  add_place (network, "Rome", 41.90, 12.50);
  ll_network_add_node (network, "between");
  ll_network_add_node (network, "leaf");
  add_place (network, "twin", 41.90, 12.50);
  ll_network_add_node (network, "island");
  for (guint i = 0; i < G_N_ELEMENTS (links); i++)
    ll_network_add_link (network, links[i][0], links[i][1]);
  return network;
}

static void
assert_all_apart (const LlPlacement *placement, double least)
{
  for (guint i = 0; i < placement->n_nodes; i++)
    {
      g_assert_true (isfinite (placement->points[i].x) && isfinite (placement->points[i].y));
      for (guint j = 0; j < i; j++)
        g_assert_cmpfloat (ll_point_distance (placement->points[i], placement->points[j]), >, least);
    }
}

static void
test_projection (void)
{
  /* Mercator's ordinate at 45 degrees is ln (1 + sqrt 2) radians. */
  ll_assert_close (ll_project (0, 0).y - ll_project (45, 0).y,
                   log (1 + G_SQRT2) * 180 / G_PI * LL_UNITS_PER_DEGREE, 1e-12);
  for (int latitude = -90; latitude <= 90; latitude += 5)
    {
      double north, east;

      g_assert_true (ll_projection_contains (ll_project (latitude, 190)));
      ll_unproject (ll_project (latitude, 190), &north, &east);
      g_assert_cmpfloat_with_epsilon (north, latitude, 1e-9);
      g_assert_cmpfloat_with_epsilon (east, -170, 1e-9);
    }
}

static void
test_date_line (void)
{
  g_autoptr (LlNetwork) network = ll_network_new ();
  g_autoptr (LlPlacement) placement = NULL;

  add_place (network, "Auckland", -36.8, 174.8);
  add_place (network, "Honolulu", 21.3, -157.9);
  ll_network_add_link (network, 0, 1);
  placement = ll_placement_new (network);
  ll_assert_close (placement->points[1].x - placement->points[0].x, 27.3 * LL_UNITS_PER_DEGREE, 1e-9);

  ll_placement_move_node (placement, ll_network_node (network, 0),
                          ll_point_along (placement->points[0], (LlPoint){ LL_UNITS_PER_DEGREE, 0 }, 10));
  ll_assert_close (ll_network_node (network, 0)->longitude, -175.2, 1e-9);
}

/* The widest gap is the Pacific's, but the links cross that and leave the Atlantic free. */
static void
test_edge_avoids_links (void)
{
  g_autoptr (LlNetwork) network = ll_network_new ();
  g_autoptr (LlPlacement) placement = NULL;

  add_place (network, "London", 51, 0);
  add_place (network, "Mumbai", 19, 73);
  add_place (network, "Tokyo", 36, 140);
  add_place (network, "Seattle", 48, -122);
  add_place (network, "New York", 41, -74);
  for (guint i = 0; i < 4; i++)
    ll_network_add_link (network, i, i + 1);
  placement = ll_placement_new (network);
  for (guint i = 0; i < 4; i++)
    g_assert_cmpfloat (placement->points[i].x, <, placement->points[i + 1].x);
}

static void
test_missing_and_equal (void)
{
  g_autoptr (LlNetwork) network = europe ();
  g_autoptr (LlPlacement) placement = ll_placement_new (network);
  const LlPoint *at = placement->points;
  double link = ll_point_distance (at[PARIS], at[BERLIN]);

  g_assert_true (placement->geographic);
  assert_all_apart (placement, link / 20);
  g_assert_cmpfloat (ll_point_distance (at[BETWEEN], at[PARIS]), <, link);
  g_assert_cmpfloat (ll_point_distance (at[BETWEEN], at[BERLIN]), <, link);
  g_assert_cmpfloat (ll_point_distance (at[BETWEEN], ll_segment_nearest (at[PARIS], at[BERLIN], at[BETWEEN])),
                     >, link / 20);
  g_assert_cmpfloat (ll_point_distance (at[LEAF], at[ROME]), <, link);
  g_assert_cmpfloat (ll_point_distance (at[TWIN], at[ROME]), <, link / 4);
}

static void
test_no_geography_is_invented (void)
{
  g_autoptr (LlNetwork) network = europe ();
  g_autoptr (LlPlacement) placement = ll_placement_new (network);
  g_autoptr (LlPlacement) reopened = NULL;
  LlPoint madrid = ll_project (40.4, -3.7);

  ll_placement_settle (placement, network);
  ll_placement_move_node (placement, ll_network_node (network, LEAF), madrid);
  for (guint i = 0; i < network->nodes->len; i++)
    g_assert_true (!isnan (ll_network_node (network, i)->latitude) == (i <= ROME || i == TWIN));
  g_assert_true (isnan (ll_network_link_length (network, ll_network_link (network, 4))));
  g_assert_cmpfloat (ll_network_link_length (network, ll_network_link (network, 5)), ==, 0);

  reopened = ll_placement_new (network);
  g_assert_true (reopened->geographic);
  g_assert_cmpfloat (ll_point_distance (reopened->points[LEAF], madrid), <, 0.01);
  g_assert_cmpfloat (ll_point_distance (reopened->points[BETWEEN], placement->points[BETWEEN]), <, 0.01);
}

static void
test_edits_move_no_other_node (void)
{
  g_autoptr (LlNetwork) network = europe ();
  g_autoptr (LlNetwork) edited = ll_network_copy (network);
  g_autoptr (LlPlacement) placement = ll_placement_new (network);
  gsize size = placement->n_nodes * sizeof (LlPoint);
  g_autofree LlPoint *before = g_memdup2 (placement->points, size);

  ll_network_node (edited, ROME)->latitude = 30;
  ll_network_add_link (edited, ISLAND, PARIS);
  ll_placement_update (placement, edited);
  for (guint i = 0; i < placement->n_nodes; i++)
    g_assert_true ((ll_point_distance (placement->points[i], before[i]) == 0) == (i != ROME));

  ll_placement_update (placement, network);
  g_assert_cmpmem (placement->points, size, before, size);
}

/* Link by link, so that the last one would be a long chord if the nodes stayed where they first came. */
static void
test_typed_ring (void)
{
  g_autoptr (LlNetwork) network = ll_network_new ();
  g_autoptr (LlPlacement) placement = ll_placement_new (network);
  const guint count = 10;

  ll_network_add_node (network, "0");
  for (guint i = 1; i <= count; i++)
    {
      g_autofree char *id = g_strdup_printf ("%u", i);

      if (i < count)
        ll_network_add_node (network, id);
      ll_network_add_link (network, i - 1, i % count);
      ll_placement_update (placement, network);
    }
  ll_assert_close (ll_point_distance (placement->points[count - 1], placement->points[0]),
                   ll_point_distance (placement->points[4], placement->points[5]), 0.1);
}

static void
test_drawing_coordinates_on_a_map (void)
{
  g_autoptr (LlNetwork) network = europe ();
  g_autoptr (LlPlacement) plain = ll_placement_new (network);
  g_autoptr (LlPlacement) drawn = NULL;

  ll_network_node (network, LEAF)->x = 120;
  ll_network_node (network, LEAF)->y = 40;
  drawn = ll_placement_new (network);
  g_assert_cmpfloat (ll_point_distance (drawn->points[LEAF], plain->points[LEAF]), ==, 0);
}

static void
test_dropping_geography_keeps_lengths (void)
{
  g_autoptr (LlNetwork) network = europe ();

  ll_network_drop_geography (network);
  g_assert_true (isnan (ll_network_node (network, PARIS)->latitude));
  ll_assert_close (ll_network_link (network, 0)->length_km, 878.0, 0.005);
  g_assert_true (isnan (ll_network_link (network, 2)->length_km));
}

/* Few values, so that many nodes coincide, and the most extreme that a study allows. */
static LlNetwork *
awkward_network (LlRandom *random)
{
  const double places[] = { 0, 1e-300, 1, 1e12, -1e12 };
  LlNetwork *network = ll_network_new ();
  guint count = 1 + ll_random_below (random, 25), kinds = 1 + ll_random_below (random, 7);

  for (guint i = 0; i < count; i++)
    {
      LlNode *node = ll_network_add_node (network, (char[]){ (char) ('a' + i), '\0' });
      guint kind = kinds & ll_random_below (random, 8);

      if (kind & 1)
        {
          node->latitude = 90.0 * ll_random_below (random, 3) - 90;
          node->longitude = 180.0 * ll_random_below (random, 3) - 180;
        }
      if (kind & 2)
        {
          node->x = places[ll_random_below (random, kinds % 5 + 1)];
          node->y = places[ll_random_below (random, kinds % 3 + 1)];
        }
      if (i > 0 && ll_random_below (random, 4) > 0)
        ll_network_add_link (network, i, ll_random_below (random, i));
    }
  return network;
}

static void
test_every_node_gets_its_own_place (void)
{
  LlRandom random;

  ll_random_init (&random, 1, 0);
  for (guint round = 0; round < 300; round++)
    {
      g_autoptr (LlNetwork) network = awkward_network (&random);
      g_autoptr (LlPlacement) placement = ll_placement_new (network);

      g_assert_true (placement->spacing > 0 && isfinite (placement->spacing));
      for (guint i = 0; i < placement->n_nodes; i++)
        {
          g_assert_true (isfinite (placement->points[i].x) && isfinite (placement->points[i].y));
          for (guint j = 0; j < i; j++)
            g_assert_true (placement->points[i].x != placement->points[j].x
                           || placement->points[i].y != placement->points[j].y);
        }
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/placement/projection", test_projection);
  g_test_add_func ("/placement/date-line", test_date_line);
  g_test_add_func ("/placement/edge-avoids-links", test_edge_avoids_links);
  g_test_add_func ("/placement/missing-and-equal", test_missing_and_equal);
  g_test_add_func ("/placement/no-geography-is-invented", test_no_geography_is_invented);
  g_test_add_func ("/placement/edits-move-no-other-node", test_edits_move_no_other_node);
  g_test_add_func ("/placement/drawing-coordinates-on-a-map", test_drawing_coordinates_on_a_map);
  g_test_add_func ("/placement/dropping-geography-keeps-lengths", test_dropping_geography_keeps_lengths);
  g_test_add_func ("/placement/every-node-gets-its-own-place", test_every_node_gets_its_own_place);
  g_test_add_func ("/placement/typed-ring", test_typed_ring);
  return g_test_run ();
}

#include "tests/support/ll-test.h"

#include "core/layout/ll-adjacency.h"
#include "core/layout/ll-generate.h"
#include "core/study/ll-graph.h"

static LlNetwork *
generate (LlRecipe recipe, guint n_nodes, guint n_links)
{
  g_autoptr (GError) error = NULL;
  LlNetwork *network = ll_generate (&recipe, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (network->nodes->len, ==, n_nodes);
  g_assert_cmpuint (network->links->len, ==, n_links);
  g_assert_cmpuint (ll_network_count_components (network), ==, 1);
  for (guint i = 0; i < n_links; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      g_assert_cmpuint (link->source, !=, link->target);
      g_assert_cmpuint (ll_network_find_link (network, link->target, link->source), ==, i);
    }
  return network;
}

static guint
count_with_degree (const LlNetwork *network, guint degree)
{
  g_autoptr (LlAdjacency) adjacency = ll_adjacency_new (network, NULL);
  guint count = 0;

  for (guint node = 0; node < adjacency->n_nodes; node++)
    count += ll_adjacency_degree (adjacency, node) == degree;
  return count;
}

static void
test_shapes (void)
{
  g_autoptr (LlNetwork) line = generate ((LlRecipe){ LL_SHAPE_LINE, 5 }, 5, 4);
  g_autoptr (LlNetwork) ring = generate ((LlRecipe){ LL_SHAPE_RING, 7, .length_km = 80 }, 7, 7);
  g_autoptr (LlNetwork) star = generate ((LlRecipe){ LL_SHAPE_STAR, 9 }, 9, 8);
  g_autoptr (LlNetwork) grid = generate ((LlRecipe){ LL_SHAPE_GRID, .rows = 3, .columns = 5 }, 15, 22);

  g_assert_cmpuint (count_with_degree (line, 2), ==, 3);
  g_assert_cmpuint (count_with_degree (ring, 2), ==, 7);
  g_assert_cmpuint (count_with_degree (star, 8), ==, 1);
  g_assert_cmpuint (count_with_degree (grid, 2), ==, 4);
  g_assert_cmpuint (count_with_degree (grid, 4), ==, 3);
  g_assert_cmpfloat (ll_network_link (ring, 6)->length_km, ==, 80);
  g_assert_true (isnan (ll_network_link_length (line, ll_network_link (line, 0))));
}

static void
test_mesh_sizes (void)
{
  for (guint n_nodes = 3; n_nodes < 130; n_nodes++)
    for (guint degree = 2; degree <= MIN (n_nodes - 1, LL_MAX_MESH_DEGREE); degree++)
      {
        g_autoptr (LlNetwork) mesh =
            generate ((LlRecipe){ LL_SHAPE_MESH, n_nodes, .degree = degree, .seed = n_nodes }, n_nodes,
                      (n_nodes * degree + 1) / 2);

        if (degree >= 3)
          g_assert_cmpuint (count_with_degree (mesh, 1), ==, 0);
      }
}

static void
test_mesh_seed (void)
{
  LlRecipe recipe = { LL_SHAPE_MESH, 40, .degree = 3, .seed = 5, .length_km = 200 };
  g_autoptr (LlNetwork) first = generate (recipe, 40, 60);
  g_autoptr (LlNetwork) again = generate (recipe, 40, 60);
  g_autoptr (LlNetwork) other = NULL;
  double total = 0;

  recipe.seed++;
  other = generate (recipe, 40, 60);
  g_assert_true (ll_network_equal (first, again));
  g_assert_false (ll_network_equal (first, other));
  for (guint i = 0; i < 60; i++)
    total += ll_network_link (first, i)->length_km;
  ll_assert_close (total / 60, 200.0, 1e-5);
}

static void
test_refusals (void)
{
  const struct
  {
    LlRecipe recipe;
    const char *message;
  } cases[] = {
    { { LL_SHAPE_RING, 2 }, "from 3 to 10000 nodes, not 2" },
    { { LL_SHAPE_GRID, .rows = 65536, .columns = 65537 }, "not 4295032832" },
    { { LL_SHAPE_MESH, 4, .degree = 3.5 }, "from 2 to 3 links at a node, not 3.5" },
    { { LL_SHAPE_MESH, 40, .degree = NAN }, "from 2 to 8" },
    { { LL_SHAPE_LINE, 4, .length_km = -1 }, "not -1 km" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (ll_generate (&cases[i].recipe, &error));
      ll_assert_contains (error->message, cases[i].message);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/generate/shapes", test_shapes);
  g_test_add_func ("/generate/mesh-sizes", test_mesh_sizes);
  g_test_add_func ("/generate/mesh-seed", test_mesh_seed);
  g_test_add_func ("/generate/refusals", test_refusals);
  return g_test_run ();
}

#include "core/study/ll-edit.h"
#include "core/study/ll-routing.h"
#include "tests/support/ll-test.h"

#define N_NODES 7

typedef struct
{
  guint nodes[N_NODES], count;
  double length;
} Path;

/* Tries every simple path, in the order of node positions, and keeps the first of the best. */
static void
search (const LlNetwork *network, Path path, guint target, Path *best)
{
  guint last = path.nodes[path.count - 1];

  if (last == target)
    {
      if (best->count == 0 || path.count < best->count
          || (path.count == best->count && path.length < best->length))
        *best = path;
      return;
    }
  for (guint next = 0; path.count < N_NODES && next < N_NODES; next++)
    {
      guint link = ll_network_find_link (network, last, next);
      gboolean visited = FALSE;

      for (guint i = 0; i < path.count; i++)
        visited |= path.nodes[i] == next;
      if (link == LL_NONE || visited)
        continue;

      Path longer = path;
      double length = ll_network_link (network, link)->length_km;

      longer.nodes[longer.count++] = next;
      longer.length += isnan (length) ? 0 : length;
      search (network, longer, target, best);
    }
}

static LlStudy *
random_study (GRand *random, gboolean with_lengths)
{
  LlStudy *study = ll_study_new ();

  for (guint n = 0; n < N_NODES; n++)
    ll_edit_add_node (study);
  while (study->network->links->len < 9)
    if (ll_edit_add_link (study, g_rand_int_range (random, 0, N_NODES), g_rand_int_range (random, 0, N_NODES),
                          g_rand_double (random) < 0.3, NULL)
        && with_lengths)
      ll_network_link (study->network, study->network->links->len - 1)->length_km =
          g_rand_int_range (random, 1, 3);
  return study;
}

static void
test_matches_exhaustive_search (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (int trial = 0; trial < 300; trial++)
    {
      g_autoptr (LlStudy) study = random_study (random, trial % 2);
      g_autoptr (LlRouting) routing = ll_routing_new (study, NULL, NULL, NULL);
      guint r = 0;

      for (guint pair = 0; pair < N_NODES * N_NODES; pair++)
        {
          Path best = { 0 };

          search (study->network, (Path){ { pair / N_NODES }, 1 }, pair % N_NODES, &best);
          if (best.count < 2)
            continue;

          const LlRoute *route = &routing->routes[r++];

          g_assert_cmpuint (route->n_hops, ==, best.count - 1);
          for (guint h = 0; h < route->n_hops; h++)
            {
              g_assert_cmpuint (routing->graph->arcs[routing->hops[route->first_hop + h]].from, ==,
                                best.nodes[h]);
              g_assert_cmpuint (routing->graph->arcs[routing->hops[route->first_hop + h]].to, ==,
                                best.nodes[h + 1]);
            }
        }
      g_assert_cmpuint (routing->n_routes, ==, r);
      g_assert_cmpuint (ll_graph_count_connected_pairs (routing->graph), ==, r);
    }
}

#define TRIANGLE                                                                                             \
  "'model': 'otdm', 'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}, {'id': 'island'}], "        \
  "'links': ["                                                                                               \
  "{'source': 'A', 'target': 'B'}, {'source': 'B', 'target': 'C'}, {'source': 'A', 'target': 'C'}]}"

static void
test_listed_demands (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      TRIANGLE
      ", 'demands': [{'source': 'C', 'target': 'island'}, {'source': 'A', 'target': 'C', 'weight': 2},"
      "{'source': 'A', 'target': 'C', 'weight': 4, 'route': ['A', 'B', 'C']},"
      "{'source': 'B', 'target': 'A', 'weight': 0}, {'source': 'A', 'target': 'C', 'route': ['A', 'C']}]");
  g_autoptr (LlNotices) notices = ll_notices_new ();
  g_autoptr (LlRouting) routing = ll_routing_new (study, notices, NULL, NULL);
  const LlRoute expected[] = { { 0, .n_hops = 0, .weight = 1 },
                               { 1, .n_hops = 1, .weight = 3 },
                               { 1, .n_hops = 2, .weight = 4 } };

  g_assert_cmpuint (routing->n_pairs, ==, 2);
  g_assert_cmpfloat (routing->pairs[1].weight, ==, 7);
  g_assert_cmpfloat (routing->total_weight, ==, 8);
  g_assert_cmpuint (routing->n_routes, ==, G_N_ELEMENTS (expected));
  for (guint r = 0; r < G_N_ELEMENTS (expected); r++)
    {
      g_assert_cmpuint (routing->routes[r].pair, ==, expected[r].pair);
      g_assert_cmpuint (routing->routes[r].n_hops, ==, expected[r].n_hops);
      g_assert_cmpfloat (routing->routes[r].weight, ==, expected[r].weight);
    }
  g_assert_true (ll_test_has_notice (notices, "from C to island"));
  g_assert_cmpuint (ll_network_count_components (study->network), ==, 2);
}

static void
test_nothing_to_solve (void)
{
  const char *cases[][2] = { { "'model': 'otdm'", "no links" },
                             { TRIANGLE ", 'demands': []", "no demands" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlStudy) study = ll_test_study ("%s", cases[i][0]);
      g_autoptr (GError) error = NULL;

      g_assert_null (ll_routing_new (study, NULL, NULL, &error));
      g_assert_error (error, LL_ERROR, LL_ERROR_NOTHING_TO_SOLVE);
      ll_assert_contains (error->message, cases[i][1]);
    }
}

static void
test_great_circle (void)
{
  /* A quarter of the equator, across the date line. */
  ll_assert_close (ll_great_circle_km (&(LlNode){ .longitude = 135 }, &(LlNode){ .longitude = -135 }),
                   G_PI / 2 * 6371, 1e-12);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/routing/exhaustive-search", test_matches_exhaustive_search);
  g_test_add_func ("/routing/listed-demands", test_listed_demands);
  g_test_add_func ("/routing/nothing-to-solve", test_nothing_to_solve);
  g_test_add_func ("/routing/great-circle", test_great_circle);
  return g_test_run ();
}

#include "core/study/ll-alternates.h"
#include "core/study/ll-edit.h"
#include "tests/support/ll-test.h"

#define N_NODES 8
#define DEPTH 15

typedef struct
{
  guint nodes[N_NODES], count;
  double measures[2]; /* in the order in which they count */
} Path;

static gboolean
is_in_service (const LlNetwork *network, guint from, guint to)
{
  guint link = ll_network_find_link (network, from, to);

  return link != LL_NONE && !ll_network_link (network, link)->out_of_service;
}

/* Lists every loop-free path, in the order of node positions. */
static void
list_paths (const LlNetwork *network, LlRoutingRule rule, Path path, guint target, GArray *paths)
{
  guint last = path.nodes[path.count - 1];

  if (last == target)
    g_array_append_val (paths, path);
  for (guint next = 0; last != target && path.count < N_NODES && next < N_NODES; next++)
    {
      gboolean open =
          is_in_service (network, last, next) && (!rule.two_way || is_in_service (network, next, last));

      for (guint i = 0; i < path.count; i++)
        open &= path.nodes[i] != next;
      if (!open)
        continue;

      Path longer = path;
      double length = ll_network_link (network, ll_network_find_link (network, last, next))->length_km;

      longer.nodes[longer.count++] = next;
      longer.measures[rule.by_length] += 1;
      longer.measures[!rule.by_length] += isnan (length) ? 0 : round (10 * length);
      list_paths (network, rule, longer, target, paths);
    }
}

static int
compare_paths (gconstpointer left, gconstpointer right)
{
  const double *a = ((const Path *) left)->measures, *b = ((const Path *) right)->measures;
  guint deciding = a[0] == b[0];

  return (a[deciding] > b[deciding]) - (a[deciding] < b[deciding]);
}

/* Lengths are a few tenths, 0 among them, so that ties abound and sums of doubles would miss some. */
static LlStudy *
random_study (GRand *random, LlRoutingRule rule)
{
  LlStudy *study = ll_test_study ("'model': 'otdm', 'otdm': {'routing': '%s', 'calls': '%s'}",
                                  rule.by_length ? "length" : "hops", rule.two_way ? "two-way" : "one-way");
  gboolean with_lengths = rule.by_length || g_rand_boolean (random);
  guint n_links = g_rand_int_range (random, 6, 20);

  for (guint n = 0; n < N_NODES; n++)
    ll_edit_add_node (study);
  while (study->network->links->len < n_links)
    ll_edit_add_link (study, g_rand_int_range (random, 0, N_NODES), g_rand_int_range (random, 0, N_NODES),
                      g_rand_double (random) < 0.3, NULL);
  for (guint i = 0; with_lengths && i < n_links; i++)
    ll_network_link (study->network, i)->length_km = 0.1 * g_rand_int_range (random, 0, 5);
  return study;
}

static void
assert_path (const LlGraph *graph, const guint *arcs, guint n_hops, const GArray *paths, guint rank)
{
  const Path *path = rank < paths->len ? &g_array_index (paths, Path, rank) : &(Path){ .count = 1 };

  g_assert_cmpuint (n_hops, ==, path->count - 1);
  for (guint hop = 0; hop < n_hops; hop++)
    {
      g_assert_cmpuint (graph->arcs[arcs[hop]].from, ==, path->nodes[hop]);
      g_assert_cmpuint (graph->arcs[arcs[hop]].to, ==, path->nodes[hop + 1]);
    }
}

static void
assert_route (const LlStudy *study, LlRoutingRule rule, const LlAlternates *alternates, guint index)
{
  const LlRouting *routing = alternates->routing;
  const LlRoute *route = &routing->routes[index];
  const LlPair *pair = &routing->pairs[route->pair];
  g_autoptr (GArray) drawn = ll_study_find_route (study, pair->source, pair->target, NULL);
  g_autoptr (GArray) paths = g_array_new (FALSE, FALSE, sizeof (Path));

  list_paths (study->network, rule, (Path){ { pair->source }, 1 }, pair->target, paths);
  g_array_sort (paths, compare_paths); /* it is stable */
  assert_path (routing->graph, routing->hops + route->first_hop, route->n_hops, paths, 0);
  for (guint rank = 0; rank < DEPTH; rank++)
    {
      const LlAlternate *alternate = ll_alternates_get (alternates, index, rank);

      assert_path (routing->graph, alternate->arcs, alternate->n_hops, paths, rank + 1);
    }
  if (paths->len == 0)
    g_assert_null (drawn);
  else
    g_assert_cmpmem (drawn->data, drawn->len * sizeof (guint), g_array_index (paths, Path, 0).nodes,
                     (route->n_hops + 1) * sizeof (guint));
}

static void
test_matches_exhaustive_search (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (guint trial = 0; trial < 400; trial++)
    {
      LlRoutingRule rule = { trial % 2, trial % 8 >= 6 };
      g_autoptr (LlStudy) study = random_study (random, rule);
      g_autoptr (LlGraph) intact = ll_graph_new (study->network);

      for (guint i = 0; trial % 3 == 0 && i < study->network->links->len; i++)
        ll_network_link (study->network, i)->out_of_service = g_rand_double (random) < 0.2;

      g_autoptr (LlRouting) routing = ll_routing_new (study, NULL, NULL, NULL);
      g_autoptr (LlAlternates) alternates =
          ll_alternates_new (routing, DEPTH, 1, (LlPathWatch){ 0 }, NULL, NULL);

      g_assert_cmpuint (routing->n_routes, ==, ll_graph_count_connected_pairs (intact));
      for (guint r = 0; r < routing->n_routes; r++)
        assert_route (study, rule, alternates, r);
    }
}

static LlStudy *
ring (guint n_nodes)
{
  LlStudy *study = ll_test_study ("'model': 'otdm'");

  for (guint n = 0; n < n_nodes; n++)
    ll_edit_add_node (study);
  for (guint n = 0; n < n_nodes; n++)
    ll_network_add_link (study->network, n, (n + 1) % n_nodes);
  return study;
}

static void
test_ring_on_threads (void)
{
  g_autoptr (LlStudy) study = ring (60);
  g_autoptr (LlRouting) routing = ll_routing_new (study, NULL, NULL, NULL);
  g_autoptr (LlAlternates) alternates = ll_alternates_new (routing, 2, 3, (LlPathWatch){ 0 }, NULL, NULL);

  for (guint r = 0; r < routing->n_routes; r++)
    {
      g_assert_cmpuint (ll_alternates_get (alternates, r, 0)->n_hops, ==, 60 - routing->routes[r].n_hops);
      g_assert_cmpuint (ll_alternates_get (alternates, r, 1)->n_hops, ==, 0);
    }
}

static void
note_share (double share, gpointer shares)
{
  g_array_append_val (shares, share);
}

static void
test_progress (void)
{
  g_autoptr (LlStudy) study = ring (10);
  g_autoptr (LlRouting) routing = ll_routing_new (study, NULL, NULL, NULL);
  g_autoptr (GArray) shares = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (LlAlternates) alternates =
      ll_alternates_new (routing, 1, 1, (LlPathWatch){ note_share, shares }, NULL, NULL);

  g_assert_cmpuint (shares->len, ==, 10);
  for (guint target = 0; target < 10; target++)
    g_assert_cmpfloat (g_array_index (shares, double, target), ==, target / 10.0);
}

static void
test_cancelled (void)
{
  g_autoptr (LlStudy) study = ring (10);
  g_autoptr (LlRouting) routing = ll_routing_new (study, NULL, NULL, NULL);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_null (ll_alternates_new (routing, 2, 1, (LlPathWatch){ 0 }, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

#define SQUARE                                                                                               \
  "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}, {'id': 'D'}], 'links': ["                    \
  "{'source': 'A', 'target': 'B', 'length_km': 1}, {'source': 'B', 'target': 'C', 'length_km': 1},"          \
  "{'source': 'C', 'target': 'D'}, {'source': 'D', 'target': 'A', 'length_km': 1},"                          \
  "{'source': 'A', 'target': 'C', 'length_km': 1}]}, 'demands': ["                                           \
  "{'source': 'A', 'target': 'C', 'route': ['A', 'B', 'C']},"                                                \
  "{'source': 'C', 'target': 'A', 'route': ['C', 'D', 'A']}]"

static void
test_pins_and_cuts (void)
{
  const struct
  {
    const char *model;
    guint n_hops;
  } cases[] = { { "otdm", 1 }, { "dir", 1 }, { "grooming", 2 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlStudy) study = ll_test_study ("'model': '%s', " SQUARE, cases[i].model);
      g_autoptr (LlNotices) notices = ll_notices_new ();

      ll_network_link (study->network, 1)->out_of_service = TRUE;

      g_autoptr (LlRouting) routing = ll_routing_new (study, notices, NULL, NULL);
      g_autoptr (GArray) drawn = ll_study_find_route (study, 0, 2, NULL);

      g_assert_cmpuint (routing->routes[0].n_hops, ==, cases[i].n_hops);
      g_assert_cmpuint (drawn->len, ==, cases[i].n_hops + 1);
      g_assert_cmpfloat (routing->routes[0].pinned_weight, ==, cases[i].n_hops == 2);
      g_assert_cmpint (ll_test_has_notice (notices, "pin is ignored: from A to C"), ==, cases[i].n_hops == 1);
      g_assert_cmpuint (routing->routes[1].n_hops, ==, 2);
      g_assert_cmpfloat (routing->routes[1].pinned_weight, ==, 1);
    }
}

static void
test_missing_length (void)
{
  g_autoptr (LlStudy) study = ll_test_study ("'model': 'otdm', 'otdm': {'routing': 'length'}, " SQUARE);
  g_autoptr (GError) error = NULL;

  g_assert_null (ll_routing_new (study, NULL, NULL, &error));
  g_assert_error (error, LL_ERROR, LL_ERROR_BAD_INPUT);
  ll_assert_contains (error->message, "from C to D has none");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/routing/policies/exhaustive-search", test_matches_exhaustive_search);
  g_test_add_func ("/routing/policies/ring-on-threads", test_ring_on_threads);
  g_test_add_func ("/routing/policies/progress", test_progress);
  g_test_add_func ("/routing/policies/cancelled", test_cancelled);
  g_test_add_func ("/routing/policies/pins-and-cuts", test_pins_and_cuts);
  g_test_add_func ("/routing/policies/missing-length", test_missing_length);
  return g_test_run ();
}

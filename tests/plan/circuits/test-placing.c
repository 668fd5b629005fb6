#include "tests/core/mesh/mesh-support.h"
#include "tests/plan/circuits/ll-placing-check.h"

static LlStudy *
ring_new (guint n_nodes, const char *section)
{
  LlStudy *study = mesh_line ("otdm", n_nodes, "%s", section);

  mesh_close_ring (study);
  return study;
}

static void
pin (LlCircuit *circuit, const guint *nodes, guint n_nodes)
{
  circuit->route = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (guint)), nodes, n_nodes);
}

static void
add_random_link (LlNetwork *network, guint source, guint target, GRand *random)
{
  LlLink *link = ll_network_add_link (network, source, target);

  link->directed = g_rand_double (random) < 0.15;
  link->fibres = g_rand_double (random) < 0.2 ? 2 : 1;
  link->length_km = g_rand_int_range (random, 1, 100);
  link->wavelengths = g_rand_double (random) < 0.15 ? g_rand_int_range (random, 1, 4) : 0;
  link->out_of_service = g_rand_double (random) < 0.08;
  if (link->directed && g_rand_boolean (random))
    ll_network_add_link (network, target, source)->directed = TRUE;
  ll_network_link (network, network->links->len - 1)->length_km = g_rand_int_range (random, 1, 100);
}

/* A line with chords, and every feature that placing heeds. */
static LlStudy *
random_study (GRand *random, int most_nodes, int most_wavelengths, int n_rows, int most_count)
{
  int n_nodes = g_rand_int_range (random, 3, most_nodes + 1);
  LlStudy *study = mesh_line ("otdm", n_nodes, "'wavelengths': %d, 'calls': '%s', 'routing': '%s'",
                              g_rand_int_range (random, 1, most_wavelengths + 1),
                              g_rand_boolean (random) ? "one-way" : "two-way",
                              g_rand_boolean (random) ? "hops" : "length");

  g_array_set_size (study->network->links, 0);
  for (int target = 0; target < n_nodes; target++)
    {
      ll_network_node (study->network, target)->converter = g_rand_double (random) < 0.15;
      for (int source = 0; source < target; source++)
        if (source + 1 == target || g_rand_double (random) < 0.3)
          add_random_link (study->network, source, target, random);
    }
  for (int row = 0; row < n_rows; row++)
    {
      guint source = g_rand_int_range (random, 0, n_nodes);
      guint target = (source + g_rand_int_range (random, 1, n_nodes)) % n_nodes;
      LlCircuit *circuit =
          ll_demands_add (study->circuits, source, target, g_rand_int_range (random, 0, most_count + 1));

      if (target == source + 2 && g_rand_boolean (random))
        pin (circuit, (guint[]){ source, source + 1, target }, 3);
    }
  return study;
}

static void
test_random_networks (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  guint n_overloaded = 0, n_detoured = 0;

  for (guint i = 0; i < 400; i++)
    {
      gboolean wide = i % 15 == 0;
      g_autoptr (LlStudy) study = random_study (random, 8, wide ? 70 : 5, 8, wide ? 20 : 2);
      g_autoptr (LlPlacing) placing = ll_test_place (study, i % 4 == 0 ? LL_PLACE_FEWEST : LL_PLACE_SHORTEST);

      n_overloaded += placing->n_unplaced > 0;
      n_detoured += placing->n_detoured > 0;
    }
  g_assert_cmpuint (n_overloaded, >, 30);
  g_assert_cmpuint (n_detoured, >, 30);
}

static void
test_against_exhaustion (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (guint i = 0; i < 250; i++)
    {
      g_autoptr (LlStudy) study = random_study (random, 5, 1, 5, 2);
      guint fewest = ll_test_count_fewest (study, 3);

      mesh_set (study, "wavelengths", 3);

      g_autoptr (LlPlacing) placing = ll_test_place (study, LL_PLACE_FEWEST);

      if (fewest > 3)
        {
          g_assert_cmpuint (placing->n_unplaced, >, 0);
          continue;
        }
      g_assert_cmpuint (placing->lower_bound, <=, fewest);
      g_assert_cmpuint (placing->wavelengths, ==, fewest);
      mesh_set (study, "wavelengths", MAX (fewest, 1));

      g_autoptr (LlPlacing) tight = ll_test_place (study, LL_PLACE_SHORTEST);

      g_assert_cmpuint (tight->n_unplaced, ==, placing->n_unplaced);
    }
}

/* One circuit between every two nodes of an odd ring needs (n² - 1) / 8 wavelengths (Bermond and others,
 * 1996). */
static void
test_all_pairs_on_a_ring (void)
{
  g_autoptr (LlStudy) study = ring_new (13, "'wavelengths': 40, 'calls': 'two-way'");

  for (guint target = 0; target < 13; target++)
    for (guint source = 0; source < target; source++)
      ll_demands_add (study->circuits, source, target, 1);

  g_autoptr (LlPlacing) fewest = ll_test_place (study, LL_PLACE_FEWEST),
                        again = ll_test_place (study, LL_PLACE_FEWEST);

  g_assert_cmpuint (fewest->wavelengths, ==, 21);
  g_assert_cmpuint (fewest->lower_bound, ==, 21);
  g_assert_cmpmem (fewest->hops, fewest->n_hops * sizeof (LlPlacedHop), again->hops,
                   again->n_hops * sizeof (LlPlacedHop));

  /* First fit needs more, so this takes the search; but no longer route. */
  mesh_set (study, "wavelengths", 21);

  g_autoptr (LlPlacing) tight = ll_test_place (study, LL_PLACE_SHORTEST);

  g_assert_cmpuint (tight->n_unplaced + tight->n_detoured, ==, 0);
  mesh_set (study, "wavelengths", 20);

  g_autoptr (LlPlacing) short_of_one = ll_test_place (study, LL_PLACE_FEWEST);
  g_autofree char *summary = ll_placing_summarize (short_of_one);

  g_assert_cmpuint (short_of_one->n_unplaced, >, 0);
  ll_assert_contains (summary, "They need 21 wavelengths.");
}

static void
test_detours_and_stops (void)
{
  g_autoptr (LlStudy) study = ring_new (5, "'wavelengths': 4");
  LlCircuit *row = ll_demands_add (study->circuits, 0, 1, 5);
  g_autoptr (LlPlacing) one_round = ll_test_place (study, LL_PLACE_SHORTEST);

  g_assert_cmpuint (one_round->n_detoured, ==, 1);
  row->count = 10;

  g_autoptr (LlPlacing) full = ll_test_place (study, LL_PLACE_SHORTEST);

  g_assert_cmpuint (full->n_unplaced, ==, 2);
  g_assert_true (ll_test_has_notice (full->notices,
                                     "2 circuits do not fit. The first is from 0 to 1: 0–1, 0–4 are full."));
  ll_network_link (study->network, 0)->out_of_service = TRUE;
  pin (row, (guint[]){ 0, 1 }, 2);

  g_autoptr (LlPlacing) cut = ll_test_place (study, LL_PLACE_SHORTEST);

  g_assert_true (ll_test_has_notice (cut->notices, "0–4 is full; 0–1 is cut."));
  g_assert_true (ll_test_has_notice (cut->notices, "their pins are ignored"));
}

/* On a one-way triangle, three circuits of two hops each meet both others: two on each link, but three
 * colours. */
static void
test_converter (void)
{
  g_autoptr (LlStudy) study = ring_new (3, "'wavelengths': 2");

  for (guint node = 0; node < 3; node++)
    pin (ll_demands_add (study->circuits, node, (node + 2) % 3, 1),
         (guint[]){ node, (node + 1) % 3, (node + 2) % 3 }, 3);

  g_autoptr (LlPlacing) plain = ll_test_place (study, LL_PLACE_FEWEST);

  g_assert_true (plain->n_unplaced == 1 && plain->lower_bound == 2 && plain->enough == 3);
  g_assert_true (ll_test_has_notice (plain->notices, "no wavelength is free all the way"));

  /* With no calls, the key places it by the circuits. */
  study->demands = ll_demands_new ();
  mesh_set (study, "converters", 1);

  g_autoptr (LlPlacing) by_key = ll_placing_new (study, LL_PLACE_SHORTEST, NULL, NULL);

  g_assert_cmpuint (by_key->n_unplaced, ==, 0);
  g_assert_true (ll_placed_circuit_converts (&by_key->circuits[2]));
}

/* The circuit from 0 to 2 finds other wavelengths free on its two links. The cheapest way out, to the
 * converter on the spur at 1 and back, is no route; the long way round is. */
static void
test_no_loop_to_a_converter (void)
{
  g_autoptr (LlStudy) study = ring_new (9, "'wavelengths': 2");

  ll_network_add_node (study->network, "spur")->converter = TRUE;
  ll_network_add_link (study->network, 1, 9);
  ll_network_link (study->network, 0)->wavelengths = 1;
  ll_demands_add (study->circuits, 0, 2, 1);
  ll_network_link (study->network, 2)->wavelengths = 1;
  pin (ll_demands_add (study->circuits, 1, 3, 1), (guint[]){ 1, 2, 3 }, 3);

  g_autoptr (LlPlacing) placing = ll_test_place (study, LL_PLACE_SHORTEST);

  g_assert_cmpuint (placing->circuits[0].n_hops, ==, 7);
}

static void
test_refusals (void)
{
  g_autoptr (LlStudy) study = ring_new (4, "'routing': 'length'"), other = mesh_line ("dir", 2, "'load': 1");
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  g_autoptr (GError) no_length = NULL, wrong_model = NULL, stopped = NULL;

  ll_demands_add (study->circuits, 0, 2, 1);
  g_assert_null (ll_placing_new (study, LL_PLACE_SHORTEST, NULL, &no_length));
  ll_assert_contains (no_length->message, "needs the length of every link");
  g_assert_null (ll_placing_new (other, LL_PLACE_SHORTEST, NULL, &wrong_model));
  ll_assert_contains (wrong_model->message, "does not place permanent circuits");
  g_assert_true (ll_study_set_text (study, "routing", "hops", NULL));
  g_cancellable_cancel (stop);
  g_assert_null (ll_placing_new (study, LL_PLACE_FEWEST, stop, &stopped));
  g_assert_error (stopped, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/placing/random-networks", test_random_networks);
  g_test_add_func ("/placing/against-exhaustion", test_against_exhaustion);
  g_test_add_func ("/placing/all-pairs-on-a-ring", test_all_pairs_on_a_ring);
  g_test_add_func ("/placing/detours-and-stops", test_detours_and_stops);
  g_test_add_func ("/placing/converter", test_converter);
  g_test_add_func ("/placing/no-loop-to-a-converter", test_no_loop_to_a_converter);
  g_test_add_func ("/placing/refusals", test_refusals);
  return g_test_run ();
}

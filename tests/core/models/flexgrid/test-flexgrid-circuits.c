/* Circuits that hold blocks of slots. */
#include "core/mesh/circuits/ll-placing.h"
#include "core/traffic/ll-given-traffic.h"
#include "tests/support/ll-test.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

static void
add_circuits (LlStudy *study, guint source, guint target, guint count, double gbps)
{
  ll_demands_add (study->circuits, source, target, count)->gbps = gbps;
}

/* With the coherent formats, 400G takes 7 slots from A to B, and 12 round by C. */
static LlStudy *
triangle_study (const char *keys, const char *demands)
{
  return ll_test_study (
      "'model': 'flexgrid', 'flexgrid': {%s}, 'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, "
      "{'id': 'C'}], 'links': [{'source': 'A', 'target': 'B', 'length_km': 400}, {'source': 'A', "
      "'target': 'C', 'length_km': 400}, {'source': 'C', 'target': 'B', 'length_km': 400}]}%s",
      keys, demands);
}

static LlPlacing *
place (const LlStudy *study, LlPlacingAim aim)
{
  g_autoptr (GError) error = NULL;
  LlPlacing *placing = ll_placing_new (study, aim, NULL, &error);

  g_assert_no_error (error);
  return placing;
}

static void
test_calls_get_the_rest (void)
{
  g_autoptr (LlStudy) study = triangle_study ("'slots': 61, 'load': 7, 'classes': [{'gbps': 100}]",
                                              ", 'demands': [{'source': 'A', 'target': 'B'}]");
  double exact = gsl_ran_poisson_pdf (10, 7) / gsl_cdf_poisson_P (10, 7);

  add_circuits (study, 0, 1, 3, 400);
  add_circuits (study, 2, 1, 1, 100);

  g_autoptr (LlBlock) simulated = ll_test_solve (study, "simulation", 200000);
  g_autoptr (LlBlock) analysed = ll_test_solve (study, "refined", 0);
  double busy = (21 + 4 * 7 * (1 - exact)) / 61;

  ll_assert_agrees (ll_block_overall (simulated), exact);
  ll_assert_agrees (ll_test_row (simulated, "link:A>B", "utilization"), busy);
  ll_assert_close (ll_test_value (simulated, "link:C>B", "utilization"), 4.0 / 61, 1e-12);
  ll_assert_close (ll_block_overall (analysed)->value, exact, 1e-5);
  ll_assert_close (ll_test_value (analysed, "all", "utilization"), (busy + 4.0 / 61) / 6, 1e-5);
}

static void
test_detours_are_wider (void)
{
  g_autoptr (LlStudy) study = triangle_study ("'slots': 24, 'paths': 2", "");

  study->demands = ll_demands_new ();
  add_circuits (study, 0, 1, 6, 400);

  g_autoptr (LlPlacing) placing = place (study, LL_PLACE_SHORTEST);
  g_autoptr (LlPlacing) fewest = place (study, LL_PLACE_FEWEST);
  g_autoptr (LlBlock) block = ll_test_solve (study, "auto", 0);

  /* Three fit directly and two round; a fourth direct one needs 28 slots. */
  g_assert_cmpuint (placing->n_unplaced, ==, 1);
  g_assert_cmpuint (placing->n_detoured, ==, 2);
  g_assert_cmpuint (ll_placing_get_link_use (placing, 0).used, ==, 21);
  g_assert_cmpuint (ll_placing_get_link_use (placing, 1).used, ==, 24);
  g_assert_cmpuint (fewest->enough, ==, 28);
  g_assert_cmpuint (fewest->lower_bound, ==, 21);
  ll_assert_close (ll_block_overall (block)->value, 1.0 / 6, 1e-12);
  g_assert_nonnull (ll_notices_find_kind (block->notices, LL_NOTICE_UNPLACED));
}

static void
test_reach (void)
{
  g_autoptr (LlStudy) study =
      triangle_study ("'formats': [{'id': 'short', 'reach_km': 500, 'efficiency': 4}]", "");

  ll_network_link (study->network, 0)->out_of_service = TRUE;
  add_circuits (study, 0, 1, 1, 0);

  g_autoptr (LlPlacing) stranded = place (study, LL_PLACE_SHORTEST);

  g_assert_cmpint (stranded->circuits[0].stop, ==, LL_STOP_REACH);
  g_assert_true (ll_test_has_notice (stranded->notices, "mean call, 390 Gb/s"));
  ll_network_node (study->network, 2)->converter = TRUE;

  g_autoptr (LlPlacing) regenerated = place (study, LL_PLACE_SHORTEST);
  g_autofree char *text = ll_placing_describe_circuit (regenerated, 0);

  g_assert_cmpstr (text, ==, "Circuit 1, on slots 1–8: A – C – B");
}

static void
assert_no_clash (const LlPlacing *placing)
{
  g_autoptr (GHashTable) held = g_hash_table_new (NULL, NULL);

  for (const LlPlacedHop *hop = placing->hops; hop < placing->hops + placing->n_hops; hop++)
    {
      const LlArc *arc = &placing->graph->arcs[hop->arc];

      g_assert_cmpuint (hop->fibre, <, arc->fibres);
      g_assert_cmpuint (hop->wavelength + hop->width, <=, placing->available);
      for (guint slot = hop->wavelength; slot < hop->wavelength + hop->width; slot++)
        g_assert_true (
            g_hash_table_add (held, GUINT_TO_POINTER ((arc->link * 2 + hop->fibre) * 4096 + slot)));
    }
}

/* The example's circuits are two-way, so a link's two directions are one. */
static void
test_no_clash (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (LlStudy) example = ll_test_example ("flex-backbone");
  g_autoptr (LlStudy) study = ll_study_copy (example);
  int n_nodes = (int) study->network->nodes->len;

  ll_network_link (study->network, 0)->fibres = ll_network_link (study->network, 3)->fibres = 2;
  g_assert_true (ll_study_set_text (study, "regenerators", "2", NULL));
  for (guint i = 0; i < 100; i++)
    {
      int source = g_rand_int_range (random, 0, n_nodes);

      add_circuits (study, source, (source + g_rand_int_range (random, 1, n_nodes)) % n_nodes, 4,
                    100 << i % 4);
    }

  g_autoptr (LlPlacing) placing = place (study, LL_PLACE_SHORTEST);

  g_assert_cmpuint (placing->n_unplaced, >, 0);
  g_assert_cmpuint (placing->n_unplaced, <, 150);
  assert_no_clash (placing);
  for (const LlPlacedCircuit *circuit = placing->circuits; circuit < placing->circuits + placing->n_circuits;
       circuit++)
    for (guint hop = 1; hop < circuit->n_hops; hop++)
      g_assert_cmpuint (placing->graph->arcs[circuit->hops[hop].arc].from, ==,
                        placing->graph->arcs[circuit->hops[hop - 1].arc].to);
}

/* On a fixed grid of 100G, they would be sixteen. */
static void
test_one_circuit_for_a_service (void)
{
  g_autoptr (LlStudy) study = triangle_study ("", "");

  g_assert_cmpfloat (ll_amount_convert ((LlAmount){ 1600, 800, LL_AMOUNT_GBPS }, study, LL_KIND_CIRCUITS), ==,
                     2);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/flexgrid-circuits/calls-get-the-rest", test_calls_get_the_rest);
  g_test_add_func ("/flexgrid-circuits/detours-are-wider", test_detours_are_wider);
  g_test_add_func ("/flexgrid-circuits/reach", test_reach);
  g_test_add_func ("/flexgrid-circuits/no-clash", test_no_clash);
  g_test_add_func ("/flexgrid-circuits/one-circuit-for-a-service", test_one_circuit_for_a_service);
  return g_test_run ();
}

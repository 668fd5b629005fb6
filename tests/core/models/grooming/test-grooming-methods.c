#include "tests/core/models/grooming/ll-grooming-test.h"

#define ONE_LIGHTPATH GROOMED_LINE "'demands': [" DEMAND (A, B) "], "

static double
blocking (const LlBlock *block, const char *item)
{
  return ll_test_value (block, item, "blocking");
}

static void
assert_same_rows (const LlBlock *block, const LlBlock *expected, double relative)
{
  g_assert_cmpuint (block->rows->len, ==, expected->rows->len);
  for (guint i = 0; i < block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (block, i), *truth = ll_block_row (expected, i);

      g_assert_cmpstr (row->item, ==, truth->item);
      g_assert_cmpstr (row->metric, ==, truth->metric);
      if (ll_method_has_interval (block->method))
        ll_assert_agrees (row, truth->value);
      else
        ll_assert_close (row->value, truth->value, relative);
    }
}

/* By hand: 0, 1 and 2 small calls weigh 1, 1 and 1/2, and a large one 1/2. The classes call 1 and 1/4 times a
 * second, and ask for the same bandwidth. */
static void
test_one_lightpath_by_hand (gconstpointer method)
{
  g_autoptr (LlStudy) study =
      ll_test_study (ONE_LIGHTPATH "'grooming': {'units': 2, 'classes': [{'demand': 1, 'load': 1}, "
                                   "{'demand': 2, 'load': 0.5, 'holding_time': 2}]}");
  g_autoptr (LlBlock) block = ll_test_solve (study, method, 0);

  ll_assert_close (blocking (block, "class:1"), 1.0 / 3, 1e-8);
  ll_assert_close (blocking (block, "stream:A-B:class:2"), 2.0 / 3, 1e-8);
  ll_assert_close (blocking (block, "stream:A-B"), 0.4, 1e-8);
  ll_assert_close (blocking (block, "all"), 0.4, 1e-8);
  ll_assert_close (ll_test_value (block, "all", "bandwidth_blocking"), 0.5, 1e-8);
  g_assert_cmpuint (block->notices->len, ==, 0);
}

static void
test_published_is_exact_for_one_lightpath (void)
{
  g_autoptr (LlStudy) study =
      ll_test_study (ONE_LIGHTPATH "'grooming': {'units': 40, 'classes': [{'demand': 1, 'load': 5}, "
                                   "{'demand': 4, 'load': 2, 'holding_time': 0.1},"
                                   "{'demand': 9, 'load': 0.3, 'holding_time': 7}]}");
  g_autoptr (LlBlock) published = ll_test_solve (study, "published", 0);
  g_autoptr (LlBlock) exact = ll_test_solve (study, "exact", 0);

  assert_same_rows (published, exact, 1e-7);
}

/* Hunting over lightpaths of 2 and 3 units is Erlang's system of 5: at 2 Erlangs, 4 / 109. */
static void
test_hunting_is_erlang_b (void)
{
  g_autoptr (LlStudy) study =
      ll_test_study (ONE_LIGHTPATH "'grooming': {'classes': [{'demand': 1, 'load': 2}], 'lightpaths': ["
                                   "{'id': 'x', 'route': ['A', 'B'], 'units': 2}, {'id': 'y', 'route': ['A', "
                                   "'B'], 'units': 3, 'wavelength': 2}]}");
  g_autoptr (LlBlock) exact = ll_test_solve (study, "exact", 0);
  g_autoptr (LlBlock) simulated = ll_test_solve (study, "simulation", 1000000);

  ll_assert_close (blocking (exact, "all"), 4.0 / 109, 1e-8);
  ll_assert_agrees (ll_test_row (simulated, "all", "blocking"), 4.0 / 109);
}

static LlStudy *
small_tandem (void)
{
  return ll_test_study (
      GROOMED_LINE
      "'demands': [{'source': 'A', 'target': 'C', 'weight': 1.5}, {'source': 'A', 'target': 'B', 'weight': "
      "0.5},"
      "{'source': 'B', 'target': 'C'}], 'grooming': {'units': 6,"
      "'classes': [{'demand': 1, 'load': 1.5}, {'demand': 2, 'load': 0.6, 'holding_time': 3}],"
      "'lightpaths': [{'id': 'ab', 'route': ['A', 'B']}, {'id': 'bc', 'route': ['B', 'C'], 'units': 8},"
      "{'id': 'ac', 'wavelength': 2, 'route': ['A', 'B', 'C'], 'units': 4}]}");
}

/* The figures are from an independent solution of the same 11088 states. */
static void
test_tandem (void)
{
  g_autoptr (LlStudy) study = small_tandem ();
  g_autoptr (LlBlock) exact = ll_test_solve (study, "exact", 0);
  g_autoptr (LlBlock) simulated = ll_test_solve (study, "simulation", 3000000);

  ll_assert_close (blocking (exact, "all"), 0.05369374684, 1e-7);
  ll_assert_close (blocking (exact, "stream:A-C"), 0.05111341971, 1e-7);
  ll_assert_close (ll_test_value (exact, "all", "bandwidth_blocking"), 0.08330863226, 1e-7);
  assert_same_rows (simulated, exact, 0);
}

/* The figures are from an independent implementation. */
static void
test_paper_cases (void)
{
  g_autoptr (LlStudy) first = ll_test_example ("paper-case1");
  g_autoptr (LlStudy) second = ll_test_example ("paper-case2");
  g_autoptr (LlStudy) no_network = ll_test_study ("'model': 'grooming'");
  g_autoptr (LlBlock) case1 = ll_test_solve (first, "published", 0);
  g_autoptr (LlBlock) case2 = ll_test_solve (second, "published", 0);
  g_autoptr (LlBlock) implied = ll_test_solve (no_network, "published", 0);

  ll_assert_close (blocking (case1, "all"), 0.14888671, 1e-6);
  ll_assert_close (blocking (case1, "stream:0-3"), 0.058879914, 1e-6);
  ll_assert_close (blocking (case2, "class:4"), 0.46034296, 1e-6);
  assert_same_rows (implied, case1, 0);
  g_assert_true (ll_test_has_notice (implied->notices, "case 1"));
  g_assert_false (ll_test_has_notice (case1->notices, "case 1"));
}

static void
test_optimism_notice (void)
{
  g_autoptr (LlStudy) light = ll_test_study ("'model': 'grooming', 'grooming': {'load_scale': 0.6}");
  g_autoptr (LlStudy) heavy = ll_test_study ("'model': 'grooming'");
  g_autoptr (LlBlock) low = ll_test_solve (light, "published", 0);
  g_autoptr (LlBlock) high = ll_test_solve (heavy, "published", 0);

  g_assert_true (ll_test_has_notice (low->notices, "too optimistic"));
  g_assert_false (ll_test_has_notice (high->notices, "too optimistic"));
}

/* One stream over two lightpaths of one unit is one server, but the method solves b = a (1 - b) / (1 + a (1 -
 * b)) for each. At 2 Erlangs that is 1/2, so the path blocks 3/4 where the truth is 2/3. */
static void
test_lightpaths_in_a_row (void)
{
  g_autoptr (LlStudy) study = ll_test_study (GROOMED_LINE "'demands': [" DEMAND (
      A, C) "], 'grooming': {'units': 1, 'classes': [{'demand': 1, 'load': 2}],"
            "'lightpaths': [{'id': 'ab', 'route': ['A', 'B']}, {'id': 'bc', 'route': ['B', 'C']}]}");
  g_autoptr (LlBlock) exact = ll_test_solve (study, "exact", 0);
  g_autoptr (LlBlock) published = ll_test_solve (study, "published", 0);

  ll_assert_close (blocking (exact, "all"), 2.0 / 3, 1e-9);
  ll_assert_close (blocking (published, "all"), 0.75, 1e-7);
  g_assert_true (ll_test_has_notice (published->notices, "factor of up to 2"));
}

/* A stream alone on four lightpaths in a row meets one pool of units, from light load to overload. */
static void
test_refined_lightpaths_in_a_row (void)
{
  for (guint load = 5; load <= 80; load *= 4)
    {
      g_autoptr (LlStudy) study = ll_test_study (
          GROOMED_LINE
          "'grooming': {'units': 24, 'classes': [{'demand': 1, 'load': %u}, {'demand': 3, 'load': 1}],"
          "'lightpaths': [{'id': 'ab', 'route': ['A', 'B']}, {'id': 'bc', 'route': ['B', 'C']},"
          "{'id': 'cd', 'route': ['C', 'D']}, {'id': 'de', 'route': ['D', 'E']}],"
          "'streams': [{'id': 's', 'paths': [['ab', 'bc', 'cd', 'de']]}]}",
          load);
      g_autoptr (LlBlock) exact = ll_test_solve (study, "exact", 0);
      g_autoptr (LlBlock) refined = ll_test_solve (study, "refined", 0);

      assert_same_rows (refined, exact, 1e-4);
    }
}

/* A class that fits nowhere takes no units, so it cannot change the others. */
static void
test_refined_ignores_oversized_class (void)
{
  g_autoptr (LlStudy) plain =
      ll_test_study ("'model': 'grooming', 'grooming': {'classes': [{'demand': 4, 'load': 55}]}");
  g_autoptr (LlStudy) joined = ll_test_study ("'model': 'grooming', 'grooming': {'classes': [{'demand': 4, "
                                              "'load': 55}, {'demand': 300, 'load': 9}]}");
  g_autoptr (LlBlock) without = ll_test_solve (plain, "refined", 0);
  g_autoptr (LlBlock) with = ll_test_solve (joined, "refined", 0);

  ll_assert_close (blocking (with, "stream:0-3:class:1"), blocking (without, "stream:0-3:class:1"), 1e-4);
  g_assert_cmpfloat (blocking (with, "class:2"), ==, 1);
}

/* Two lightpaths of 10 units that relieve each other are Erlang's system of 20 at 10 Erlangs. */
static void
test_refined_mutual_relief (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      GROOMED_LINE
      "'grooming': {'units': 10, 'classes': [{'demand': 1, 'load': 5}], 'lightpaths': ["
      "{'id': 'x', 'route': ['A', 'B']}, {'id': 'y', 'route': ['A', 'B'], 'wavelength': 2}],"
      "'streams': [{'id': 's', 'paths': [['x'], ['y']]}, {'id': 't', 'paths': [['y'], ['x']]}]}");
  g_autoptr (LlBlock) refined = ll_test_solve (study, "refined", 0);

  ll_assert_close (blocking (refined, "all"), 0.00186905, 1e-5);
  g_assert_cmpuint (refined->notices->len, ==, 0);
}

/* The shorter run loses about 5 calls. */
static void
test_intervals_cover (void)
{
  g_autoptr (LlStudy) study = small_tandem ();
  g_autoptr (LlStudy) single =
      ll_test_study (ONE_LIGHTPATH "'grooming': {'units': 20, 'classes': [{'demand': 1, 'load': 10}]}");

  g_assert_cmpfloat (ll_test_coverage (study, "all", 10000, 0.05369374684), >=, 0.9);
  g_assert_cmpfloat (ll_test_coverage (study, "stream:A-C", 10000, 0.05111341971), >=, 0.9);
  g_assert_cmpfloat (ll_test_coverage (single, "all", 3000, 0.00186905), >=, 0.9);
}

/* A full mesh in which each stream tries its own link and then every path of two links. */
static LlStudy *
full_mesh (guint n_nodes, guint units, guint load)
{
  g_autoptr (GString) nodes = g_string_new (NULL);
  g_autoptr (GString) links = g_string_new (NULL);
  g_autoptr (GString) lightpaths = g_string_new (NULL);
  g_autoptr (GString) streams = g_string_new (NULL);

  for (guint a = 0; a < n_nodes; a++)
    {
      g_string_append_printf (nodes, ", {'id': '%u'}", a);
      for (guint b = (a + 1) % n_nodes; b != a; b = (b + 1) % n_nodes)
        {
          g_string_append_printf (links, ", {'source': '%u', 'target': '%u', 'directed': true}", a, b);
          g_string_append_printf (lightpaths, ", {'id': '%u>%u', 'route': ['%u', '%u']}", a, b, a, b);
          g_string_append_printf (streams, ", {'id': '%u-%u', 'paths': [['%u>%u']", a, b, a, b);
          for (guint via = (b + 1) % n_nodes; via != b; via = (via + 1) % n_nodes)
            if (via != a)
              g_string_append_printf (streams, ", ['%u>%u', '%u>%u']", a, via, via, b);
          g_string_append (streams, "]}");
        }
    }
  /* Each list skips its first comma. */
  return ll_test_study (
      "'model': 'grooming', 'network': {'nodes': [%s], 'links': [%s]}, 'grooming': {'units': %u,"
      "'classes': [{'demand': 1, 'load': %u}], 'lightpaths': [%s], 'streams': [%s]}",
      nodes->str + 1, links->str + 1, units, load, lightpaths->str + 1, streams->str + 1);
}

static void
test_congested_state (gconstpointer method)
{
  g_autoptr (LlStudy) light = full_mesh (8, 100, 50);
  g_autoptr (LlStudy) bistable = full_mesh (8, 100, 84);
  g_autoptr (LlBlock) safe = ll_test_solve (light, method, 0);
  g_autoptr (LlBlock) unsafe = ll_test_solve (bistable, method, 0);
  g_autoptr (LlBlock) simulated = ll_test_solve (bistable, "simulation", 2000000);

  g_assert_false (ll_test_has_notice (safe->notices, "congested state"));
  g_assert_true (ll_test_has_notice (unsafe->notices, "congested state"));
  g_assert_true (ll_test_has_notice (simulated->notices, "congested state"));
  g_assert_cmpfloat (blocking (simulated, "all"), >, 100 * blocking (unsafe, "all"));
}

static void
test_onset_of_congestion (void)
{
  g_autoptr (LlStudy) light = full_mesh (4, 20, 10), crowded = full_mesh (4, 20, 15);
  g_autoptr (LlBlock) sure = ll_test_solve (light, "refined", 0);
  g_autoptr (LlBlock) unsure = ll_test_solve (crowded, "refined", 0);

  g_assert_false (ll_test_has_notice (sure->notices, "starts to congest"));
  g_assert_true (ll_test_has_notice (unsure->notices, "starts to congest"));
}

/* The second path is never open when the first is not, so this is one server at 1 Erlang. */
static void
test_shared_lightpath (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      GROOMED_LINE "'grooming': {'units': 1, 'classes': [{'demand': 1, 'load': 1}], 'lightpaths': ["
                   "{'id': 'ab', 'route': ['A', 'B']}, {'id': 'x', 'route': ['B', 'C']}, {'id': 'y', "
                   "'route': ['B', 'C'], 'wavelength': 2}],"
                   "'streams': [{'id': 's', 'paths': [['ab', 'x'], ['ab', 'y']]}]}");
  g_autoptr (LlBlock) exact = ll_test_solve (study, "exact", 0);
  g_autoptr (LlBlock) published = ll_test_solve (study, "published", 0);
  g_autoptr (LlBlock) refined = ll_test_solve (study, "refined", 0);

  ll_assert_close (blocking (exact, "all"), 0.5, 1e-9);
  ll_assert_close (blocking (refined, "all"), 0.5, 0.2);
  g_assert_true (ll_test_has_notice (published->notices, "share lightpath “ab”"));
}

static void
test_certain_losses (gconstpointer method)
{
  g_autoptr (LlStudy) study = ll_test_study (
      GROOMED_LINE "'grooming': {'units': 1, 'classes': [{'demand': 1, 'load': 1}, {'demand': 2, 'load': 1}],"
                   "'lightpaths': [{'id': 'ab', 'route': ['A', 'B']}], 'streams': [{'id': 'served', 'paths': "
                   "[['ab']]}, {'id': 'cut'}]}");
  g_autoptr (LlBlock) block = ll_test_solve (study, method, 400000);

  g_assert_cmpfloat (blocking (block, "stream:cut"), ==, 1);
  g_assert_cmpfloat (blocking (block, "class:2"), ==, 1);
  ll_assert_close (blocking (block, "all"), 7.0 / 8, 0.005);
  g_assert_true (ll_test_has_notice (block->notices, "loses every call: cut"));
  g_assert_true (ll_test_has_notice (block->notices, "class 2 needs 2 units"));
}

/* Erlang B of 20 servers at 0.5 Erlangs is 0.5^20 / 20! / e^0.5, but for a part in 1e26. */
static void
test_tiny_blocking (gconstpointer method)
{
  g_autoptr (LlStudy) study =
      ll_test_study (ONE_LIGHTPATH "'grooming': {'units': 20, 'classes': [{'demand': 1, 'load': 0.5}]}");
  g_autoptr (LlBlock) tiny = ll_test_solve (study, method, 0);

  ll_assert_close (blocking (tiny, "all"), pow (0.5, 20) / tgamma (21) / exp (0.5), 1e-8);
  g_assert_cmpuint (tiny->notices->len, ==, 0);

  g_assert_true (ll_study_set_text (study, "units", "300", NULL));

  g_autoptr (LlBlock) underflow = ll_test_solve (study, method, 0);

  g_assert_true (ll_test_has_notice (underflow->notices, "the least that this method resolves"));
}

/* Eight lightpaths of 101 states each would be 1e16 states together. */
static void
test_exact_solves_parts_apart (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      GROOMED_LINE
      "'demands': [" DEMAND (A, B) "," DEMAND (B, A) "," DEMAND (B, C) "," DEMAND (C, B) "," DEMAND (
          C, D) "," DEMAND (D,
                            C) "," DEMAND (D,
                                           E) ","
                                              "{'source': 'E', 'target': 'D', 'weight': 1.2}], 'grooming': "
                                              "{'units': 100, 'classes': [{'demand': 1, 'load': 80}]}");
  g_autoptr (LlBlock) exact = ll_test_solve (study, "exact", 0);
  g_autoptr (LlBlock) published = ll_test_solve (study, "published", 0);

  assert_same_rows (exact, published, 1e-7);
}

/* Three classes of one unit share 1000 units in C(1003, 3) = 167,668,501 ways. */
static void
test_exact_refuses_with_size (void)
{
  g_autoptr (LlStudy) study =
      ll_test_study (ONE_LIGHTPATH "'grooming': {'units': 1000, 'classes': [{'demand': 1, 'load': 1}, "
                                   "{'demand': 1, 'load': 2}, {'demand': 1, 'load': 3}]}");
  g_autoptr (GError) error = NULL;

  g_assert_null (ll_test_try (study, "exact", 0, &error));
  g_assert_error (error, LL_ERROR, LL_ERROR_TOO_LARGE);
  ll_assert_contains (error->message, "about 170000000 states");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_data_func ("/grooming/refined/by-hand", "refined", test_one_lightpath_by_hand);
  g_test_add_data_func ("/grooming/refined/certain-losses", "refined", test_certain_losses);
  g_test_add_data_func ("/grooming/refined/tiny-blocking", "refined", test_tiny_blocking);
  g_test_add_func ("/grooming/refined/in-a-row", test_refined_lightpaths_in_a_row);
  g_test_add_func ("/grooming/refined/oversized-class", test_refined_ignores_oversized_class);
  g_test_add_func ("/grooming/refined/mutual-relief", test_refined_mutual_relief);
  g_test_add_func ("/grooming/refined/onset-of-congestion", test_onset_of_congestion);
  g_test_add_data_func ("/grooming/refined/congested-state", "refined", test_congested_state);
  g_test_add_func ("/grooming/simulation/intervals-cover", test_intervals_cover);
  g_test_add_data_func ("/grooming/published/by-hand", "published", test_one_lightpath_by_hand);
  g_test_add_func ("/grooming/published/one-lightpath", test_published_is_exact_for_one_lightpath);
  g_test_add_func ("/grooming/published/paper-cases", test_paper_cases);
  g_test_add_func ("/grooming/published/in-a-row", test_lightpaths_in_a_row);
  g_test_add_data_func ("/grooming/published/congested-state", "published", test_congested_state);
  g_test_add_func ("/grooming/published/optimism-notice", test_optimism_notice);
  g_test_add_data_func ("/grooming/published/certain-losses", "published", test_certain_losses);
  g_test_add_data_func ("/grooming/published/tiny-blocking", "published", test_tiny_blocking);
  g_test_add_data_func ("/grooming/exact/by-hand", "exact", test_one_lightpath_by_hand);
  g_test_add_data_func ("/grooming/exact/certain-losses", "exact", test_certain_losses);
  g_test_add_data_func ("/grooming/exact/tiny-blocking", "exact", test_tiny_blocking);
  g_test_add_func ("/grooming/exact/shared-lightpath", test_shared_lightpath);
  g_test_add_func ("/grooming/exact/parts-apart", test_exact_solves_parts_apart);
  g_test_add_func ("/grooming/exact/refusal", test_exact_refuses_with_size);
  g_test_add_func ("/grooming/simulation/erlang-b", test_hunting_is_erlang_b);
  g_test_add_func ("/grooming/simulation/tandem", test_tandem);
  g_test_add_data_func ("/grooming/simulation/certain-losses", "simulation", test_certain_losses);
  return g_test_run ();
}

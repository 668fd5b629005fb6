/* The simulator and splitting, against exact chains. */
#include "tests/core/models/flexgrid/spectrum-chain.h"
#include "tests/support/ll-test.h"

#define ARRIVALS 300000

static const char *const causes[] = { "reach_blocking", "capacity_blocking", "fragmentation_blocking",
                                      "continuity_blocking" };

/* @links names the chain's. */
static void
assert_follows (const LlBlock *block, const ChainResult *exact, const char *const *links)
{
  double sum = 0;

  ll_assert_agrees (ll_test_row (block, "all", "blocking"), exact->blocking);
  for (guint cause = 0; cause < G_N_ELEMENTS (causes); cause++)
    {
      ll_assert_agrees (ll_test_row (block, "all", causes[cause]), exact->causes[cause]);
      sum += ll_test_value (block, "all", causes[cause]);
    }
  ll_assert_close (sum, ll_test_value (block, "all", "blocking"), 1e-9);
  for (guint link = 0; links[link] != NULL; link++)
    ll_assert_agrees (ll_test_row (block, links[link], "utilization"), exact->utilization[link]);
}

static void
check (const LlStudy *study, const ChainNetwork *network, const char *const *links)
{
  g_autoptr (LlBlock) block = ll_test_solve (study, "simulation", ARRIVALS);
  ChainResult exact = chain_solve (network);

  assert_follows (block, &exact, links);
}

static void
test_assignments (void)
{
  static const char *const assignments[] = { "first-fit", "last-fit", "best-fit", "exact-fit", "random" };

  for (guint i = 0; i < G_N_ELEMENTS (assignments); i++)
    {
      g_autoptr (LlStudy) study = ll_test_study (
          "'model': 'flexgrid', 'flexgrid': {'slots': 8, 'load': 2, 'assignment': '%s', 'classes': [{'gbps': "
          "100, "
          "'weight': 3}, {'gbps': 400}], 'formats': [{'id': 'any', 'slots': [1, 4]}]}, 'network': {'nodes': "
          "[{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': 'B', 'directed': true}]}",
          assignments[i]);
      g_autoptr (LlBlock) block = ll_test_solve (study, "simulation", ARRIVALS);
      ChainResult exact = chain_solve (
          &(ChainNetwork){ 8,
                           { 1 },
                           assignments[i],
                           .streams = { { 1.5, { { { 1, "0" } } } }, { 0.5, { { { 4, "0" } } } } } });
      double lost_gbps = 150 * exact.of_stream[0] + 200 * exact.of_stream[1];

      assert_follows (block, &exact, (const char *[]){ "link:A>B", NULL });
      ll_assert_agrees (ll_test_row (block, "class:1", "blocking"), exact.of_stream[0]);
      ll_assert_agrees (ll_test_row (block, "class:2", "blocking"), exact.of_stream[1]);
      ll_assert_agrees (ll_test_row (block, "route:A>B", "bandwidth_blocking"), lost_gbps / 350);
      ll_assert_agrees (ll_test_row (block, "all", "carried_tbps"), (350 - lost_gbps) / 1000);
    }
}

static const char *const line_links[] = { "link:A>B", "link:B>C", NULL };

/* A to B to C, with calls between all three pairs. One hop needs @scale or twice as many slots. Two hops need
 * twice as many, and the second class does not reach so far. */
static LlStudy *
line_study (guint slots, guint scale, double load, const char *at_b, guint fibres)
{
  return ll_test_study (
      "'model': 'flexgrid', 'flexgrid': {'slots': %u, 'load': %g, 'classes': [{'gbps': 100}, {'gbps': 200}], "
      "'formats': [{'id': 'far', 'slots': [%u, 0]}, {'id': 'near', 'slots': [%u, %u], 'reach_km': 500}]}, "
      "'network': {'nodes': [{'id': 'A'}, {'id': 'B'%s}, {'id': 'C'}], 'links': [{'source': 'A', 'target': "
      "'B', "
      "'directed': true, 'length_km': 400, 'fibres': %u}, {'source': 'B', 'target': 'C', 'directed': true, "
      "'length_km': 400}]}",
      slots * scale, load, 2 * scale, scale, 2 * scale, at_b, fibres);
}

static ChainNetwork
line_chain (guint slots, double load, guint fibres)
{
  return (ChainNetwork){ slots,
                         { fibres, 1 },
                         "first-fit",
                         .streams = { { load / 6, { { { 2, "01" } } } },
                                      { load / 6 },
                                      { load / 6, { { { 1, "0" } } } },
                                      { load / 6, { { { 2, "0" } } } },
                                      { load / 6, { { { 1, "1" } } } },
                                      { load / 6, { { { 2, "1" } } } } } };
}

/* First fit does the same with every size multiplied, so one chain holds blocks that span many words. */
static void
test_wide_blocks (void)
{
  static const guint scales[] = { 1, 29, 59, 90, 1000 };

  for (guint fibres = 1; fibres <= 2; fibres++)
    {
      guint slots = 5 - fibres;
      ChainNetwork network = line_chain (slots, 3, fibres);
      ChainResult exact = chain_solve (&network);

      for (guint i = 0; i < G_N_ELEMENTS (scales); i++)
        {
          g_autoptr (LlStudy) study = line_study (slots, scales[i], 3, "", fibres);
          g_autoptr (LlBlock) block =
              ll_test_solve (study, "simulation", scales[i] < 100 ? ARRIVALS / 2 : ARRIVALS / 10);

          assert_follows (block, &exact, line_links);
        }
    }
}

static void
test_regenerator (void)
{
  g_autoptr (LlStudy) study = line_study (3, 1, 3, ", 'converter': true", 1);
  ChainNetwork network = line_chain (3, 3, 1);

  network.streams[0] = (ChainStream){ 0.5, { { { 1, "0" }, { 1, "1" } } } };
  network.streams[1] = (ChainStream){ 0.5, { { { 2, "0" }, { 2, "1" } } } };
  check (study, &network, line_links);
}

static void
test_paired (void)
{
  g_autoptr (LlStudy) study = line_study (3, 1, 3, "", 1);
  g_autoptr (LlStudy) upgraded = line_study (3, 1, 3, "", 2);
  ChainNetwork network = line_chain (3, 3, 1), with_fibre = line_chain (3, 3, 2);

  study->simulation.paired = upgraded->simulation.paired = TRUE;
  check (study, &network, line_links);
  check (upgraded, &with_fibre, line_links);

  /* The same calls come, so the same ones are out of reach. */
  g_autoptr (LlBlock) before = ll_test_solve (study, "simulation", 10000);
  g_autoptr (LlBlock) after = ll_test_solve (upgraded, "simulation", 10000);

  g_assert_cmpfloat (ll_test_value (before, "all", "reach_blocking"), ==,
                     ll_test_value (after, "all", "reach_blocking"));
}

static LlStudy *
triangle_study (double load, const char *choice)
{
  return ll_test_study (
      "'model': 'flexgrid', 'flexgrid': {'slots': 3, 'load': %g, 'paths': 2, 'route_choice': '%s', 'calls': "
      "'two-way', 'classes': [{'gbps': 100}, {'gbps': 200}], 'formats': [{'id': 'any', 'slots': [1, 2]}]}, "
      "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}], 'links': [{'source': 'A', 'target': "
      "'B'}, "
      "{'source': 'B', 'target': 'C'}, {'source': 'A', 'target': 'C'}]}, 'demands': [{'source': 'A', "
      "'target': "
      "'B'}, {'source': 'C', 'target': 'B'}]",
      load, choice);
}

static ChainNetwork
triangle_chain (double load, gboolean least_loaded)
{
  return (ChainNetwork){ 3,
                         { 1, 1, 1 },
                         "first-fit",
                         least_loaded,
                         { { load / 4, { { { 1, "0" } }, { { 1, "21" } } } },
                           { load / 4, { { { 2, "0" } }, { { 2, "21" } } } },
                           { load / 4, { { { 1, "1" } }, { { 1, "20" } } } },
                           { load / 4, { { { 2, "1" } }, { { 2, "20" } } } } } };
}

static const char *const triangle_links[] = { "link:B>A", "link:B>C", "link:C>A", NULL };

static void
test_alternates (void)
{
  for (guint least_loaded = 0; least_loaded <= 1; least_loaded++)
    {
      g_autoptr (LlStudy) study = triangle_study (2, least_loaded ? "least-loaded" : "in-order");
      ChainNetwork network = triangle_chain (2, least_loaded);

      check (study, &network, triangle_links);
    }
}

static void
check_splitting (LlStudy *study, const ChainNetwork *network, const char *const *links)
{
  study->simulation.precision = 0.1;

  g_autoptr (LlBlock) block = ll_test_solve (study, "auto", 0);
  ChainResult exact = chain_solve (network);

  g_assert_cmpint (block->by, ==, LL_BY_SPLITTING);
  g_assert_cmpfloat (ll_block_overall (block)->high, <, 1.4 * exact.blocking);
  assert_follows (block, &exact, links);
}

static void
test_splitting (void)
{
  g_autoptr (LlStudy) link = ll_test_study ("'model': 'flexgrid', 'flexgrid': {'slots': 13, 'load': 0.1, "
                                            "'classes': [{'gbps': 100}, {'gbps': 200}], "
                                            "'formats': [{'id': 'any', 'slots': [2, 3]}]}, 'network': "
                                            "{'nodes': [{'id': 'A'}, {'id': 'B'}], 'links': "
                                            "[{'source': 'A', 'target': 'B', 'directed': true}]}");
  g_autoptr (LlStudy) triangle = triangle_study (0.008, "in-order");
  ChainNetwork network = triangle_chain (0.008, FALSE);

  check_splitting (
      link,
      &(ChainNetwork){
          13, { 1 }, "first-fit", .streams = { { 0.05, { { { 2, "0" } } } }, { 0.05, { { { 3, "0" } } } } } },
      (const char *[]){ "link:A>B", NULL });
  check_splitting (triangle, &network, triangle_links);
}

/* XLRON gives 5.13% with a deviation of 0.32, and Flex Net Sim 2.44% within 0.07. */
static void
test_benchmarks (void)
{
  g_autoptr (LlStudy) deeprmsa = ll_test_example ("flex-deeprmsa");
  g_autoptr (LlStudy) flex_net_sim = ll_test_example ("flex-net-sim");
  g_autoptr (LlBlock) first = ll_test_solve (deeprmsa, "simulation", 500000);
  g_autoptr (LlBlock) second = ll_test_solve (flex_net_sim, "simulation", 500000);

  g_assert_cmpfloat_with_epsilon (ll_block_overall (first)->value, 0.0513, 0.0032);
  g_assert_cmpfloat_with_epsilon (ll_block_overall (second)->value, 0.0244, 0.0015);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/flexgrid-simulation/assignments", test_assignments);
  g_test_add_func ("/flexgrid-simulation/wide-blocks", test_wide_blocks);
  g_test_add_func ("/flexgrid-simulation/regenerator", test_regenerator);
  g_test_add_func ("/flexgrid-simulation/paired", test_paired);
  g_test_add_func ("/flexgrid-simulation/alternates", test_alternates);
  g_test_add_func ("/flexgrid-simulation/splitting", test_splitting);
  g_test_add_func ("/flexgrid-simulation/benchmarks", test_benchmarks);
  return g_test_run ();
}

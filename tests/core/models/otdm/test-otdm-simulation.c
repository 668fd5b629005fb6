#include "tests/core/mesh/mesh-support.h"

static void
test_exact_chain (void)
{
  const Tandem cases[] = {
    { .wavelengths = 3, .slots = { 1, 1 }, .loads = { 0.9, 0.7, 0.5 } },
    { .wavelengths = 2, .slots = { 2, 2 }, .loads = { 1.2, 1.5, 1.0 } },
    { .wavelengths = 2, .slots = { 1, 3 }, .loads = { 0.3, 3.0, 0.8 } },
  };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (cases); i++)
    {
      Tandem tandem = cases[i / 2];
      g_autoptr (LlStudy) study = mesh_line ("otdm", 3, "'timeslots': %u", tandem.slots[0]);

      tandem.first_fit = i % 2 == 1;
      ll_network_link (study->network, 1)->fibres = tandem.slots[1] / tandem.slots[0];
      tandem_assert_simulation (&tandem, study);
    }
}

/* Links that carry one route only all hold the same calls. The sizes reach each form of the inner loop. */
static void
test_one_route_is_erlang_b (void)
{
  const struct
  {
    guint hops, wavelengths, timeslots;
  } cases[] = { { 1, 1, 1 },   { 6, 64, 1 },   { 4, 65, 1 }, { 5, 128, 1 },
                { 2, 129, 1 }, { 7, 1024, 1 }, { 2, 70, 2 }, { 140, 2, 256 } };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (cases); i++)
    {
      guint hops = cases[i / 2].hops, slots = cases[i / 2].wavelengths * cases[i / 2].timeslots;
      g_autoptr (LlStudy) study =
          mesh_line ("otdm", hops + 1, "'wavelengths': %u, 'timeslots': %u, 'load': %u, 'assignment': '%s'",
                     cases[i / 2].wavelengths, cases[i / 2].timeslots, slots, i % 2 ? "first-fit" : "random");
      g_autoptr (LlBlock) block = NULL;
      double expected = mesh_erlang_b (slots, slots);

      mesh_add_demand (study, 0, hops, 1.0);
      block = ll_test_solve (study, "simulation", 300000);
      ll_assert_agrees (ll_test_row (block, "all", "blocking"), expected);
      ll_assert_agrees (ll_test_row (block, "link:0>1", "utilization"), 1 - expected);
    }
}

static void
test_demand_with_no_path (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 2, "'wavelengths': 2, 'load': 4");
  g_autoptr (LlBlock) block = NULL;

  ll_network_link (study->network, 0)->directed = TRUE;
  mesh_add_demand (study, 0, 1, 1.0);
  mesh_add_demand (study, 1, 0, 1.0);
  block = ll_test_solve (study, "simulation", 200000);
  g_assert_cmpfloat (ll_test_row (block, "route:1>0", "blocking")->low, ==, 1.0);
  ll_assert_agrees (ll_test_row (block, "all", "blocking"), (0.4 + 1) / 2);
}

static void
test_one_random_path (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 6, "'load': 50");

  mesh_assert_one_random_path (study);
}

static void
test_whole_range (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (guint trial = 0; trial < 100; trial++)
    {
      g_autoptr (LlStudy) study = mesh_random_study ("otdm", random);
      g_autoptr (LlBlock) block = NULL;

      mesh_set (study, "wavelengths", round (mesh_draw (random, 1, 1024)));
      mesh_set (study, "timeslots", round (mesh_draw (random, 1, 8)));
      mesh_set (study, "load", mesh_draw (random, trial % 4 == 0 ? 5e-324 : 0.1, 50));
      block = ll_test_solve (study, "simulation", 1000);
      mesh_assert_probabilities (block);
    }
}

/* The second run loses about 7 calls, and the third about 2, in clusters. */
static void
test_intervals_cover (void)
{
  Tandem tandem = { .wavelengths = 3, .slots = { 1, 1 }, .loads = { 0.9, 0.7, 0.5 } };
  g_autoptr (LlStudy) line = mesh_line ("otdm", 3, "'timeslots': 1");
  g_autoptr (LlStudy) link = mesh_line ("otdm", 2, "'wavelengths': 40, 'load': 25");

  tandem_set_up (&tandem, line);
  mesh_assert_coverage (
      line, 5000, (0.9 * tandem.blocking[0] + 0.7 * tandem.blocking[1] + 0.5 * tandem.blocking[2]) / 2.1);
  mesh_add_demand (link, 0, 1, 1.0);
  mesh_assert_coverage (link, 5000, mesh_erlang_b (25, 40));
  mesh_assert_coverage (link, 1500, mesh_erlang_b (25, 40));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/otdm/simulation/exact-chain", test_exact_chain);
  g_test_add_func ("/otdm/simulation/one-route-is-erlang-b", test_one_route_is_erlang_b);
  g_test_add_func ("/otdm/simulation/demand-with-no-path", test_demand_with_no_path);
  g_test_add_func ("/otdm/simulation/one-random-path", test_one_random_path);
  g_test_add_func ("/otdm/simulation/whole-range", test_whole_range);
  g_test_add_func ("/otdm/simulation/intervals-cover", test_intervals_cover);
  return g_test_run ();
}

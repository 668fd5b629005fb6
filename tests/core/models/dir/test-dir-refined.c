#include "tests/core/mesh/mesh-support.h"

static void
test_no_delay_is_otdm (void)
{
  g_autoptr (LlStudy) dir = mesh_line ("dir", 9, "'wavelengths': 12, 'load': 40, 'link_delay': 0");
  g_autoptr (LlStudy) otdm = mesh_line ("otdm", 9, "'wavelengths': 12, 'load': 40");
  g_autoptr (LlBlock) block = NULL;
  g_autoptr (LlBlock) expected = NULL;

  mesh_close_ring (dir);
  mesh_close_ring (otdm);
  block = ll_test_solve (dir, "refined", 0);
  expected = ll_test_solve (otdm, "refined", 0);
  for (guint i = 0; i < expected->rows->len; i++)
    {
      const LlRow *row = ll_block_row (expected, i);

      ll_assert_close (ll_test_value (block, row->item, row->metric), row->value, 1e-5);
    }
  g_assert_cmpfloat (ll_test_value (block, "all", "backward_blocking"), ==, 0.0);
  g_assert_cmpuint (block->notices->len, ==, 0);
}

/* With one route, the last link is taken first and freed last, so it alone decides. Round trips are 0.1, 0.3
 * and 0.8 holding times. */
static void
test_one_route_is_erlang_b (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", 4, "'wavelengths': 10, 'load': 3, 'holding_time': 0.02");
  g_autoptr (LlBlock) block = NULL;
  double expected = mesh_erlang_b (2.2 * 3, 10);

  ll_network_link (study->network, 0)->length_km = 200;
  ll_network_link (study->network, 1)->length_km = 600;
  ll_network_link (study->network, 2)->length_km = 1600;
  mesh_add_demand (study, 0, 3, 1.0);
  block = ll_test_solve (study, "refined", 0);
  ll_assert_close (ll_test_value (block, "all", "forward_blocking"), expected, 0.03);
  g_assert_cmpfloat (ll_test_value (block, "all", "backward_blocking"), ==, 0.0);
  ll_assert_close (mesh_link_value (block, 0, 1), 0.3 * 1.1 * (1 - expected), 0.003);
  ll_assert_close (mesh_link_value (block, 2, 3), 0.3 * 2.2 * (1 - expected), 0.003);
}

/* A rare call crosses a one-wavelength link that 1 Erlang keeps busy half the time. Idle at the PROBE, the
 * link is busy half a holding time later with the chance (1 - exp (-2 x 0.5)) / 2. */
static void
test_backward_blocking (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", 3, "'wavelengths': 1, 'load': 1, 'holding_time': 0.02");
  g_autoptr (LlBlock) block = NULL;

  ll_network_link (study->network, 0)->length_km = 0;
  ll_network_link (study->network, 1)->length_km = 1000;
  mesh_add_demand (study, 0, 1, 1.0);
  mesh_add_demand (study, 0, 2, 1e-9);
  block = ll_test_solve (study, "refined", 0);
  ll_assert_close (mesh_route_value (block, 0, 2, "forward_blocking"), 0.5, 1e-5);
  ll_assert_close (mesh_route_value (block, 0, 2, "backward_blocking"), 0.25 * (1 - exp (-1.0)), 1e-5);
  g_assert_cmpfloat (mesh_route_value (block, 0, 1, "backward_blocking"), ==, 0.0);
}

static void
test_against_simulation (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", 12, "'wavelengths': 20, 'load': 60, 'link_delay': 0.0005");
  g_autoptr (LlBlock) refined = NULL;
  g_autoptr (LlBlock) simulated = NULL;
  const char *metrics[] = { "forward_blocking", "backward_blocking" };

  mesh_close_ring (study);
  refined = ll_test_solve (study, "refined", 0);
  simulated = ll_test_solve (study, "simulation", 2000000);
  for (guint i = 0; i < G_N_ELEMENTS (metrics); i++)
    ll_assert_close (ll_test_value (refined, "all", metrics[i]), ll_test_value (simulated, "all", metrics[i]),
                     0.1);
  ll_assert_close (mesh_link_value (refined, 0, 1), mesh_link_value (simulated, 0, 1), 0.02);
}

static void
test_threads (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", 10, "'wavelengths': 40, 'load': 60");

  mesh_assert_same_on_threads (study, "refined");
}

/* Only at an absurd overload may it fail to settle. */
static void
test_whole_range (void)
{
  for (guint trial = 0; trial < (g_test_thorough () ? 5000 : 200); trial++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (trial);
      g_autoptr (LlStudy) study = mesh_random_study ("dir", random);
      g_autoptr (LlBlock) block = NULL;
      g_autoptr (GError) error = NULL;
      double load, holding_time;

      mesh_set (study, "wavelengths", round (mesh_draw (random, 1, trial % 50 == 0 ? 200 : 30)));
      mesh_set (study, "load", load = mesh_draw (random, trial % 4 == 0 ? 5e-324 : 0.1, 1e9));
      mesh_set (study, "holding_time", holding_time = mesh_draw (random, trial % 3 == 0 ? 1e-11 : 1e-3, 1e9));
      block = ll_test_try (study, "refined", 0, &error);
      if (g_error_matches (error, LL_ERROR, LL_ERROR_NO_CONVERGENCE) && load * (1 + 1 / holding_time) > 1e4)
        continue;
      g_assert_no_error (error);
      mesh_assert_probabilities (block);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/dir/refined/no-delay-is-otdm", test_no_delay_is_otdm);
  g_test_add_func ("/dir/refined/one-route-is-erlang-b", test_one_route_is_erlang_b);
  g_test_add_func ("/dir/refined/backward-blocking", test_backward_blocking);
  g_test_add_func ("/dir/refined/against-simulation", test_against_simulation);
  g_test_add_func ("/dir/refined/threads", test_threads);
  g_test_add_func ("/dir/refined/whole-range", test_whole_range);
  return g_test_run ();
}

#include "tests/core/mesh/mesh-support.h"

static void
test_no_delay_is_the_exact_chain (void)
{
  for (gboolean first_fit = FALSE; first_fit <= TRUE; first_fit++)
    {
      Tandem tandem = {
        .wavelengths = 3, .slots = { 1, 1 }, .first_fit = first_fit, .loads = { 0.9, 0.7, 0.5 }
      };
      g_autoptr (LlStudy) study = mesh_line ("dir", 3, "'link_delay': 0");

      tandem_assert_simulation (&tandem, study);
    }
}

/* With one route, the last link is taken first and freed last, so it alone decides. It is held for the data
 * time and a round trip, and Erlang B holds for any law of that time. */
static void
test_one_route_is_erlang_b (void)
{
  const guint sizes[] = { 1, 10, 130 };

  for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      g_autoptr (LlStudy) study = mesh_line ("dir", 4, "'wavelengths': %u, 'holding_time': 0.02", sizes[i]);
      g_autoptr (LlBlock) block = NULL;
      double load = sizes[i] / 2.0, expected = mesh_erlang_b (2.2 * load, sizes[i]);

      /* Round trips of 0.1, 0.3 and 0.8 holding times. */
      ll_network_link (study->network, 0)->length_km = 200;
      ll_network_link (study->network, 1)->length_km = 600;
      ll_network_link (study->network, 2)->length_km = 1600;
      mesh_add_demand (study, 0, 3, 1.0);
      mesh_set (study, "load", load);
      block = ll_test_solve (study, "simulation", 400000);

      ll_assert_agrees (ll_test_row (block, "all", "forward_blocking"), expected);
      g_assert_cmpfloat (ll_test_value (block, "all", "backward_blocking"), ==, 0.0);
      ll_assert_agrees (ll_test_row (block, "link:0>1", "utilization"), 0.5 * 1.1 * (1 - expected));
      ll_assert_agrees (ll_test_row (block, "link:1>2", "utilization"), 0.5 * 1.4 * (1 - expected));
      ll_assert_agrees (ll_test_row (block, "link:2>3", "utilization"), 0.5 * 2.2 * (1 - expected));
    }
}

/* A rare call crosses a one-wavelength link that 1 Erlang keeps busy half the time. Idle at the PROBE, the
 * link is busy half a holding time later with the chance (1 - exp (-2 x 0.5)) / 2. */
static void
test_backward_blocking (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", 3, "'wavelengths': 1, 'load': 1.003, 'holding_time': 0.02");
  g_autoptr (LlBlock) block = NULL;

  ll_network_link (study->network, 0)->length_km = 0;
  ll_network_link (study->network, 1)->length_km = 1000;
  mesh_add_demand (study, 0, 1, 1.0);
  mesh_add_demand (study, 0, 2, 0.003);
  block = ll_test_solve (study, "simulation", 4000000);
  ll_assert_agrees (ll_test_row (block, "route:0>2", "forward_blocking"), 0.5);
  ll_assert_agrees (ll_test_row (block, "route:0>2", "backward_blocking"), 0.25 * (1 - exp (-1.0)));
  g_assert_cmpfloat (ll_test_row (block, "route:0>1", "backward_blocking")->high, ==, 0.0);
}

/* Little's law: every reservation holds the last link for a round trip, and one that succeeds for its data
 * too. */
static void
test_failed_reservations_hold_links (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", 4, "'wavelengths': 4, 'load': 4, 'link_delay': 0.025");
  g_autoptr (LlBlock) block = NULL;
  double forward, backward;

  mesh_add_demand (study, 0, 1, 1.0);
  mesh_add_demand (study, 1, 2, 1.0);
  mesh_add_demand (study, 0, 3, 2.0);
  block = ll_test_solve (study, "simulation", 1000000);
  forward = mesh_route_value (block, 0, 3, "forward_blocking");
  backward = mesh_route_value (block, 0, 3, "backward_blocking");
  g_assert_cmpfloat (backward, >, 0.1);
  ll_assert_close (mesh_route_value (block, 0, 3, "blocking"), forward + backward, 1e-12);
  ll_assert_close (4 * mesh_link_value (block, 2, 3), 2 * (1.5 * (1 - forward) + 1 - forward - backward),
                   0.01);
}

static void
test_too_many_calls_in_flight (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", 3, "'load': 1e6, 'link_delay': 1e6");
  g_autoptr (GError) error = NULL;

  g_assert_null (ll_test_try (study, "simulation", 1000, &error));
  g_assert_error (error, LL_ERROR, LL_ERROR_TOO_LARGE);
}

static void
test_one_random_path (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", 6, "'load': 50");

  mesh_assert_one_random_path (study);
}

static void
test_whole_range (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);

  for (guint trial = 0; trial < 100; trial++)
    {
      g_autoptr (LlStudy) study = mesh_random_study ("dir", random);
      g_autoptr (LlBlock) block = NULL;

      mesh_set (study, "wavelengths", round (mesh_draw (random, 1, 1024)));
      mesh_set (study, "load", mesh_draw (random, trial % 4 == 0 ? 5e-324 : 0.1, 20));
      mesh_set (study, "holding_time", mesh_draw (random, 0.2, 1e9));
      block = ll_test_solve (study, "simulation", 1000);
      mesh_assert_probabilities (block);
    }
}

/* One route, whose last link is held for 1.4 holding times. The second run loses about 4 calls. */
static void
test_intervals_cover (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", 3, "'wavelengths': 16, 'load': 10, 'link_delay': 0.01");

  mesh_add_demand (study, 0, 2, 1.0);
  mesh_assert_coverage (study, 3000, mesh_erlang_b (14, 16));
  mesh_set (study, "load", 5);
  mesh_assert_coverage (study, 3000, mesh_erlang_b (7, 16));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/dir/simulation/no-delay-is-the-exact-chain", test_no_delay_is_the_exact_chain);
  g_test_add_func ("/dir/simulation/one-route-is-erlang-b", test_one_route_is_erlang_b);
  g_test_add_func ("/dir/simulation/backward-blocking", test_backward_blocking);
  g_test_add_func ("/dir/simulation/failed-reservations-hold-links", test_failed_reservations_hold_links);
  g_test_add_func ("/dir/simulation/too-many-calls-in-flight", test_too_many_calls_in_flight);
  g_test_add_func ("/dir/simulation/one-random-path", test_one_random_path);
  g_test_add_func ("/dir/simulation/whole-range", test_whole_range);
  g_test_add_func ("/dir/simulation/intervals-cover", test_intervals_cover);
  return g_test_run ();
}

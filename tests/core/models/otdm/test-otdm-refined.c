#include "core/mesh/chain/ll-junction-kernel.h"
#include "tests/core/mesh/mesh-support.h"

#include <gsl/gsl_randist.h>

/* Links that carry one route only all hold the same calls. */
static void
test_one_route_is_erlang_b (void)
{
  const struct
  {
    guint hops, wavelengths, timeslots;
    double load;
  } cases[] = { { 1, 1, 1, 0.5 },      { 1, 16, 1, 10 },  { 1, 1024, 1, 700 }, { 1, 7, 5, 1e-6 },
                { 1, 64, 256, 15000 }, { 2, 1, 1, 0.5 },  { 5, 16, 1, 10 },    { 3, 80, 1, 20 },
                { 4, 7, 1, 1e9 },      { 30, 8, 1, 1e-6 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      guint slots = cases[i].wavelengths * cases[i].timeslots;
      g_autoptr (LlStudy) study = mesh_line ("otdm", cases[i].hops + 1, "'wavelengths': %u, 'timeslots': %u",
                                             cases[i].wavelengths, cases[i].timeslots);
      g_autoptr (LlBlock) block = NULL;
      double expected = mesh_erlang_b (cases[i].load, slots);

      mesh_add_demand (study, 0, cases[i].hops, 1.0);
      mesh_set (study, "load", cases[i].load);
      block = ll_test_solve (study, "refined", 0);
      ll_assert_close (ll_test_value (block, "all", "blocking"), expected, 1e-6);
      ll_assert_close (mesh_link_value (block, 0, 1), cases[i].load * (1 - expected) / slots, 1e-6);
      g_assert_cmpuint (block->notices->len, ==, 0);
    }
}

/* The first link holds every call, so the long route is blocked just when that link is full. The route
 * correction's pressure has no bound here, and at light loads must not magnify rounding. */
static void
test_nested_routes_are_erlang_b (void)
{
  const double utilizations[] = { 0.01, 0.03, 0.05, 0.07, 0.5 };

  for (guint wavelengths = 4; wavelengths <= 40; wavelengths += 3)
    for (guint i = 0; i < 2 * G_N_ELEMENTS (utilizations); i++)
      {
        double load = utilizations[i / 2] * wavelengths;
        g_autoptr (LlStudy) study = mesh_line ("otdm", 3, "'wavelengths': %u", wavelengths);
        g_autoptr (LlBlock) block = NULL;

        mesh_add_demand (study, 0, 1, 1.0);
        mesh_add_demand (study, 0, 2, i % 2 ? 0.5 : 1.0);
        mesh_set (study, "load", load);
        block = ll_test_solve (study, "refined", 0);
        ll_assert_close (mesh_route_value (block, 0, 2, "blocking"), mesh_erlang_b (load, wavelengths), 1e-4);
      }
}

static void
test_exact_chain (void)
{
  const struct
  {
    Tandem tandem;
    double tolerance;
  } cases[] = {
    { { .wavelengths = 1, .slots = { 1, 1 }, .loads = { 0.4, 0.2, 0.3 } }, 1e-5 },
    { { .wavelengths = 3, .slots = { 1, 1 }, .loads = { 0.9, 0.7, 0.5 } }, 0.02 },
    { { .wavelengths = 4, .slots = { 1, 1 }, .loads = { 0.3, 0.3, 0.6 } }, 0.04 },
    { { .wavelengths = 4, .slots = { 1, 1 }, .loads = { 4.0, 0.5, 3.0 } }, 0.02 },
    { { .wavelengths = 2, .slots = { 2, 2 }, .loads = { 1.2, 1.5, 1.0 } }, 0.05 },
    { { .wavelengths = 2, .slots = { 1, 3 }, .loads = { 0.3, 3.0, 0.8 } }, 0.05 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      Tandem tandem = cases[i].tandem;
      g_autoptr (LlStudy) study = mesh_line ("otdm", 3, "'timeslots': %u", tandem.slots[0]);
      g_autoptr (LlBlock) block = NULL;

      ll_network_link (study->network, 1)->fibres = tandem.slots[1] / tandem.slots[0];
      tandem_set_up (&tandem, study);
      block = ll_test_solve (study, "refined", 0);
      ll_assert_close (mesh_route_value (block, 0, 1, "blocking"), tandem.blocking[0], cases[i].tolerance);
      ll_assert_close (mesh_route_value (block, 1, 2, "blocking"), tandem.blocking[1], cases[i].tolerance);
      ll_assert_close (mesh_route_value (block, 0, 2, "blocking"), tandem.blocking[2], cases[i].tolerance);
      ll_assert_close (mesh_link_value (block, 0, 1), tandem.utilization[0], cases[i].tolerance);
    }
}

/* The chain alone is about a quarter too low on the line. Links of one and two fibres by turns are the worst
 * mix. */
static void
test_long_routes (void)
{
  g_autoptr (LlStudy) line = mesh_line ("otdm", 8, "'wavelengths': 32, 'load': 66");
  g_autoptr (LlStudy) ring = mesh_line ("otdm", 14, "'wavelengths': 40, 'load': 200");
  const LlStudy *studies[] = { line, ring };
  const double tolerances[] = { 0.1, 0.25 };

  mesh_close_ring (ring);
  for (guint link = 0; link < 14; link += 2)
    ll_network_link (ring->network, link)->fibres = 2;
  for (guint i = 0; i < G_N_ELEMENTS (studies); i++)
    {
      g_autoptr (LlBlock) refined = ll_test_solve (studies[i], "refined", 0);
      g_autoptr (LlBlock) simulated = ll_test_solve (studies[i], "simulation", 5000000);

      ll_assert_close (ll_test_value (refined, "all", "blocking"),
                       ll_test_value (simulated, "all", "blocking"), tolerances[i]);
    }
}

/* A link that carries the same calls on twice the slots is never the one that is full. */
static void
test_wide_link_between_narrow_ones (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 4, "'wavelengths': 19, 'load': 12");
  g_autoptr (LlBlock) block = NULL;

  ll_network_link (study->network, 1)->fibres = 2;
  mesh_add_demand (study, 0, 3, 1.0);
  block = ll_test_solve (study, "refined", 0);
  ll_assert_close (ll_test_value (block, "all", "blocking"), mesh_erlang_b (12, 19), 0.01);
}

/* The kernels count the ways to place wavelengths, which here reach 1e306. One route alone is one link. */
static void
test_most_wavelengths (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 3, "'wavelengths': 1024, 'load': 512");
  g_autoptr (LlBlock) block = NULL;

  mesh_add_demand (study, 0, 2, 1.0);
  block = ll_test_solve (study, "refined", 0);
  ll_assert_close (ll_test_value (block, "all", "blocking"), mesh_erlang_b (512, 1024), 1e-4);
}

/* With binomial links and a constant share, both links agree on the pool, and a hop is a plain sum. */
static void
test_junction (gconstpointer lanes)
{
  enum
  {
    WAVELENGTHS = 23, /* leaves no spare column */
    LAST_ROW = 13,
  };
  const double busy[] = { 0.5, 0.7 }, going_on = 0.3;
  double laws[2][WAVELENGTHS + 1], shares[2][WAVELENGTHS + 1], forward_sum = 0.0, backward_sum = 0.0;
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  LlJunctionShape shape;
  LlJunction junction;
  double *before, *after, *values, *passed_back, *scratch;

  ll_junction_shape_init (&shape, WAVELENGTHS);
  shape.kernel = ll_junction_find_kernel (GPOINTER_TO_UINT (lanes));
  before = ll_junction_new_matrices (&shape, 4 + LL_JUNCTION_MATRICES + LL_JUNCTION_SCRATCH_MATRICES);
  after = before + shape.size;
  values = after + shape.size;
  passed_back = values + shape.size;
  junction.matrices = passed_back + shape.size;
  scratch = junction.matrices + LL_JUNCTION_MATRICES * shape.size;
  for (guint side = 0; side < 2; side++)
    for (guint usable = 0; usable <= WAVELENGTHS; usable++)
      {
        laws[side][usable] = gsl_ran_binomial_pdf (usable, 1 - busy[side], WAVELENGTHS);
        shares[side][usable] = going_on / busy[side];
      }
  for (guint row = 0; row <= LAST_ROW; row++)
    for (guint column = row; column <= WAVELENGTHS; column++)
      {
        before[row * shape.stride + column] = g_rand_double (random);
        values[row * shape.stride + column] = g_rand_double (random);
      }

  ll_junction_update (&junction, &shape, &(LlJunctionSide){ laws[0], WAVELENGTHS, shares[0] },
                      &(LlJunctionSide){ laws[1], WAVELENGTHS, shares[1] }, scratch);
  ll_junction_forward (&junction, &shape, LAST_ROW, before, after, scratch);
  ll_junction_backward (&junction, &shape, LAST_ROW, values, passed_back, scratch);

  for (guint row = 0; row <= LAST_ROW; row++)
    for (guint column = row; column <= WAVELENGTHS; column++)
      {
        gsize index = row * shape.stride + column;
        double expected = 0.0;

        for (guint common = row; common <= LAST_ROW; common++)
          for (guint usable = common; usable <= WAVELENGTHS; usable++)
            for (guint pool = MAX (usable, column); pool <= WAVELENGTHS; pool++)
              expected += before[common * shape.stride + usable]
                          * gsl_ran_binomial_pdf (WAVELENGTHS - pool, shares[0][0], WAVELENGTHS - usable)
                          * gsl_ran_binomial_pdf (column, (1 - busy[1]) / (1 - going_on), pool)
                          * gsl_ran_hypergeometric_pdf (row, common, pool - common, column);
        ll_assert_close (after[index], expected, 1e-10);
        forward_sum += expected * values[index];
        backward_sum += before[index] * passed_back[index];
      }
  ll_assert_close (backward_sum, forward_sum, 1e-10);
  g_aligned_free (before);
  ll_junction_shape_clear (&shape);
}

/* Some blocking here swings between 1e-75 and 1e-62 for ever. With so little lost, a link carries what it is
 * offered. */
static void
test_tiny_values_do_not_stop_it (void)
{
  const guint pairs[][2] = { { 0, 1 }, { 1, 2 }, { 2, 4 }, { 3, 0 }, { 4, 1 }, { 4, 2 } };
  g_autoptr (LlStudy) study = mesh_line ("otdm", 5, "'wavelengths': 40, 'timeslots': 2");

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    mesh_add_demand (study, pairs[i][0], pairs[i][1], 1.0);
  for (guint step = 0; step < 5; step++)
    {
      double load = 10.12749396109019 + 0.01 * step;
      g_autoptr (LlBlock) block = NULL;

      mesh_set (study, "load", load);
      block = ll_test_solve (study, "refined", 0);
      g_assert_cmpfloat (ll_test_value (block, "all", "blocking"), <, 1e-40);
      ll_assert_close (mesh_link_value (block, 3, 2), load / 2 / 80, 1e-6);
    }
}

static void
test_blocking_rises_with_load (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 6, "'wavelengths': 12");
  double last = 0.0;

  for (guint step = 0; step < 120; step++)
    {
      g_autoptr (LlBlock) block = NULL;

      mesh_set (study, "load", 1e-6 * pow (1.25, step));
      block = ll_test_solve (study, "refined", 0);
      g_assert_cmpfloat (mesh_route_value (block, 0, 5, "blocking"), >, last);
      last = mesh_route_value (block, 0, 5, "blocking");
      g_assert_cmpfloat (last, >, mesh_route_value (block, 1, 4, "blocking"));
      if (last > 0.999)
        break;
    }
}

static void
test_threads (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 10, "'wavelengths': 40, 'load': 100");

  ll_network_link (study->network, 4)->fibres = 2;
  mesh_assert_same_on_threads (study, "refined");
}

static void
test_long_slotted_routes_are_noted (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 11, "'timeslots': 2");
  g_autoptr (LlBlock) block = ll_test_solve (study, "refined", 0);

  g_assert_true (ll_test_has_notice (block->notices, "up to 10 hops"));
}

static void
test_too_large (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 100, "'wavelengths': 1024");
  g_autoptr (GError) error = NULL;

  g_assert_null (ll_test_try (study, "refined", 0, &error));
  g_assert_error (error, LL_ERROR, LL_ERROR_TOO_LARGE);
  ll_assert_contains (error->message, "published");
}

/* Only at an absurd overload may it fail to settle. */
static void
test_whole_range (void)
{
  for (guint trial = 0; trial < (g_test_thorough () ? 5000 : 200); trial++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (trial);
      g_autoptr (LlStudy) study = mesh_random_study ("otdm", random);
      g_autoptr (LlBlock) block = NULL;
      g_autoptr (GError) error = NULL;
      double load;

      mesh_set (study, "wavelengths", round (mesh_draw (random, 1, trial % 50 == 0 ? 200 : 30)));
      mesh_set (study, "timeslots", round (mesh_draw (random, 1, trial % 10 == 5 ? 256 : 1 + trial % 3)));
      mesh_set (study, "load", load = mesh_draw (random, trial % 4 == 0 ? 5e-324 : 0.1, 1e9));
      block = ll_test_try (study, "refined", 0, &error);
      if (g_error_matches (error, LL_ERROR, LL_ERROR_NO_CONVERGENCE) && load > 1e6)
        continue;
      g_assert_no_error (error);
      mesh_assert_probabilities (block);
      if (ll_test_value (block, "all", "blocking") == 0.0)
        g_assert_true (ll_test_has_notice (block->notices, "too small to compute"));
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/otdm/refined/one-route-is-erlang-b", test_one_route_is_erlang_b);
  g_test_add_func ("/otdm/refined/nested-routes-are-erlang-b", test_nested_routes_are_erlang_b);
  g_test_add_func ("/otdm/refined/exact-chain", test_exact_chain);
  g_test_add_func ("/otdm/refined/long-routes", test_long_routes);
  g_test_add_func ("/otdm/refined/wide-link-between-narrow-ones", test_wide_link_between_narrow_ones);
  g_test_add_func ("/otdm/refined/most-wavelengths", test_most_wavelengths);
  g_test_add_data_func ("/otdm/refined/junction/2-lanes", GUINT_TO_POINTER (2), test_junction);
  g_test_add_data_func ("/otdm/refined/junction/4-lanes", GUINT_TO_POINTER (4), test_junction);
  g_test_add_data_func ("/otdm/refined/junction/8-lanes", GUINT_TO_POINTER (8), test_junction);
  g_test_add_func ("/otdm/refined/tiny-values-do-not-stop-it", test_tiny_values_do_not_stop_it);
  g_test_add_func ("/otdm/refined/blocking-rises-with-load", test_blocking_rises_with_load);
  g_test_add_func ("/otdm/refined/threads", test_threads);
  g_test_add_func ("/otdm/refined/long-slotted-routes-are-noted", test_long_slotted_routes_are_noted);
  g_test_add_func ("/otdm/refined/too-large", test_too_large);
  g_test_add_func ("/otdm/refined/whole-range", test_whole_range);
  return g_test_run ();
}

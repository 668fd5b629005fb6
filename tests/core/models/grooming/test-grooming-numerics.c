#include "core/models/grooming/ll-grooming-occupancy.h"
#include "core/models/grooming/ll-grooming-peakedness.h"
#include "tests/core/models/grooming/ll-grooming-test.h"
#include "tests/support/ll-test.h"

#include <gsl/gsl_sf_gamma.h>

static void
assert_riordan (double load, double servers, double blocking)
{
  double overflow = load * blocking;
  double starts[] = { 0, servers, 3 * servers + 50 };

  for (guint i = 0; i < G_N_ELEMENTS (starts); i++)
    {
      ll_assert_close (ll_overflow_peakedness (load, blocking, &starts[i]),
                       1 - overflow + load / (servers + 1 - load + overflow), 1e-7);
      ll_assert_close (starts[i], servers, 1e-8);
    }
}

static void
test_whole_servers (void)
{
  const double loads[] = { 0.01, 1, 3.9, 4.1, 16, 100, 5000 };
  const guint servers[] = { 1, 2, 7, 30, 80, 81, 150, 4800, 5000, 5500 };

  for (guint i = 0; i < G_N_ELEMENTS (loads); i++)
    for (guint j = 0; j < G_N_ELEMENTS (servers); j++)
      if (erlang_b (loads[i], servers[j]) > 1e-30)
        assert_riordan (loads[i], servers[j], erlang_b (loads[i], servers[j]));
}

static void
test_fractional_servers (void)
{
  const double loads[] = { 1e-6, 0.3, 4.5, 16, 60 };
  const double servers[] = { 0.01, 0.5, 1.5, 3.25 };

  for (guint i = 0; i < G_N_ELEMENTS (loads); i++)
    for (guint j = 0; j < G_N_ELEMENTS (servers); j++)
      assert_riordan (loads[i], servers[j],
                      pow (loads[i], servers[j]) * exp (-loads[i])
                          / gsl_sf_gamma_inc (servers[j] + 1, loads[i]));
}

/* Far into overload the idle servers are geometric, and the peakedness tends to 1 / blocking. */
static void
test_huge_load (void)
{
  double servers = 0;

  ll_assert_close (ll_overflow_peakedness (1e9, 0.25, &servers), 4.0, 1e-6);
  g_assert_cmpfloat (ll_overflow_peakedness (0, 0.5, &servers), ==, 1);
  g_assert_cmpfloat (ll_overflow_peakedness (10, 1, &servers), ==, 1);
  g_assert_cmpfloat (ll_overflow_peakedness (10, 1e-30, &servers), ==, 1);
}

static void
test_occupancy_is_erlang_b (void)
{
  const struct
  {
    guint servers, size;
    double load;
  } cases[] = { { 2, 1, 2 }, { 100, 3, 1 }, { 65536, 1, 65000 }, { 65536, 1, 1e9 }, { 8192, 8, 7000 } };
  LlOccupancy *occupancy = ll_occupancy_new (65536);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      ll_occupancy_begin (occupancy, cases[i].servers * cases[i].size);
      ll_occupancy_offer (occupancy, cases[i].load * cases[i].size, cases[i].size);
      ll_occupancy_solve (occupancy, NULL);
      ll_assert_close (ll_occupancy_blocking (occupancy, cases[i].size),
                       erlang_b (cases[i].load, cases[i].servers), 1e-9);
    }
  ll_occupancy_free (occupancy);
}

/* By hand: bandwidth 1 at each of sizes 1 and 2 weighs the three states 1, 1 and 1. */
static void
test_fractional_size (void)
{
  LlOccupancy *occupancy = ll_occupancy_new (2);

  ll_occupancy_begin (occupancy, 2);
  ll_occupancy_offer (occupancy, 2, 1.5);
  ll_occupancy_offer (occupancy, 9, 3);
  ll_occupancy_solve (occupancy, NULL);
  ll_assert_close (ll_occupancy_blocking (occupancy, 1.5), 0.5, 1e-15);
  ll_assert_close (ll_occupancy_blocking (occupancy, 2.5), 5.0 / 6, 1e-15);
  g_assert_cmpfloat (ll_occupancy_blocking (occupancy, 1e12), ==, 1);
  ll_occupancy_free (occupancy);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/grooming/peakedness/whole-servers", test_whole_servers);
  g_test_add_func ("/grooming/peakedness/fractional-servers", test_fractional_servers);
  g_test_add_func ("/grooming/peakedness/huge-load", test_huge_load);
  g_test_add_func ("/grooming/occupancy/erlang-b", test_occupancy_is_erlang_b);
  g_test_add_func ("/grooming/occupancy/fractional-size", test_fractional_size);
  return g_test_run ();
}

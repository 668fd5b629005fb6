/* How often the intervals of `auto` cover exact values. With -m thorough, it is at the default precision. */
#include "tests/core/run/converting-line.h"

#define N_SEEDS 200

typedef struct
{
  ConvertingLine line;
  double magnitude;
  LlMeans by;
  double precision; /* fine enough for several rounds */
} Case;

static void
test_coverage (gconstpointer data)
{
  Case own = *(const Case *) data;
  g_autoptr (LlStudy) study = converting_line_solve (&own.line);
  guint n_covered = 0, n_route_covered = 0;

  ll_assert_close (own.line.overall, own.magnitude, 0.3);
  study->simulation.precision = g_test_thorough () ? LL_DEFAULT_PRECISION : own.precision;
  for (study->simulation.seed = 1; study->simulation.seed <= N_SEEDS; study->simulation.seed++)
    {
      g_autoptr (LlBlock) block = ll_test_solve (study, "auto", 0);
      const LlRow *all = ll_block_overall (block), *route = ll_test_row (block, "route:0>2", "blocking");

      g_assert_cmpint (block->by, ==, own.by);
      n_covered += all->low <= own.line.overall && own.line.overall <= all->high;
      n_route_covered += route->low <= own.line.blocking[2] && own.line.blocking[2] <= route->high;
    }
  g_test_message ("At %.3g, %u of %u intervals cover all, and %u a route", own.line.overall, n_covered,
                  N_SEEDS, n_route_covered);
  g_assert_cmpuint (n_covered, >=, N_SEEDS * 9 / 10);
  g_assert_cmpuint (n_route_covered, >=, N_SEEDS * 9 / 10);
}

int
main (int argc, char **argv)
{
  static const Case common = { { { 16, 16 }, { 3.3, 3.3, 3.3 } }, 1e-3, LL_BY_SIMULATION, 0.12 };
  static const Case rare = { { { 16, 16 }, { 1.22, 1.22, 1.22 } }, 1e-8, LL_BY_SPLITTING, 0.25 };

  ll_test_init (&argc, &argv);
  g_test_add_data_func ("/auto/coverage/1e-3", &common, test_coverage);
  g_test_add_data_func ("/auto/coverage/1e-8", &rare, test_coverage);
  return g_test_run ();
}

/* Random draws and intervals. */
#include "core/numeric/ll-interval.h"
#include "core/numeric/ll-random.h"
#include "tests/support/ll-test.h"

#include <gsl/gsl_randist.h>

#define REPLICATIONS 20

static void
test_alias_table_follows_weights (void)
{
  const double weights[] = { 1, 0, 5, 0.5, 3.5 };
  const int draws = 1000000;
  int counts[G_N_ELEMENTS (weights)] = { 0 };
  LlAliasTable table;
  LlRandom random;

  ll_random_init (&random, 1, 0);
  ll_alias_table_init (&table, weights, G_N_ELEMENTS (weights));
  for (int i = 0; i < draws; i++)
    counts[ll_alias_table_draw (&table, ll_random_bits (&random))]++;
  for (guint i = 0; i < G_N_ELEMENTS (weights); i++)
    g_assert_cmpfloat (fabs (counts[i] - draws * weights[i] / 10), <=, 4 * sqrt (draws * weights[i] / 10));
  ll_alias_table_clear (&table);
}

static void
test_student_interval (void)
{
  /* Mean 3, variance 2.5, and t with 4 degrees of freedom is 2.776445 in the tables. */
  const LlTally tallies[] = { { 1, 1 }, { 2, 1 }, { 3, 1 }, { 4, 1 }, { 5, 1 } };
  LlInterval interval = ll_interval_of_mean (tallies, 5, 1);

  g_assert_cmpfloat (interval.value, ==, 3);
  ll_assert_close (interval.high - 3, 2.776445 * sqrt (2.5 / 5), 1e-6);
}

static void
test_no_events_give_a_bound (void)
{
  const LlTally none[] = { { 0, 500 }, { 0, 500 } }, every[] = { { 500, 500 }, { 500, 500 } },
                empty[2] = { 0 };
  LlInterval interval = ll_interval_of_proportion (none, 2, 1, 4);

  g_assert_cmpfloat (interval.value, ==, 0);
  g_assert_cmpfloat (interval.low, ==, 0);
  ll_assert_close (interval.high, -log (0.025) * 4 / 1000, 1e-12);
  ll_assert_close (ll_interval_of_proportion (every, 2, 1, 1).low, 1 + log (0.025) / 1000, 1e-12);
  g_assert_cmpfloat (ll_interval_of_proportion (empty, 2, 1, 1).high, ==, 1);
}

/* Losses come as a Poisson number of bursts of geometric size, so the true share is known. */
static double
coverage (gsl_rng *random, double bursts, double burst_size)
{
  const double offered = 1e6, truth = bursts * burst_size / (REPLICATIONS * offered);
  const int trials = 2000;
  int covered = 0;

  for (int trial = 0; trial < trials; trial++)
    {
      LlTally tallies[REPLICATIONS];

      for (int r = 0; r < REPLICATIONS; r++)
        {
          tallies[r] = (LlTally){ 0, offered };
          for (guint b = gsl_ran_poisson (random, bursts / REPLICATIONS); b > 0; b--)
            tallies[r].part += gsl_ran_geometric (random, 1 / burst_size);
        }

      LlInterval interval = ll_interval_of_proportion (tallies, REPLICATIONS, 1, burst_size);

      g_assert_true (interval.low <= interval.value && interval.value <= interval.high);
      covered += interval.low <= truth && truth <= interval.high;
    }
  return (double) covered / trials;
}

static void
test_coverage_with_few_bursts (void)
{
  const double bursts[] = { 0.5, 2, 4, 8, 20, 100 };
  gsl_rng *random = gsl_rng_alloc (gsl_rng_mt19937);

  for (guint i = 0; i < G_N_ELEMENTS (bursts); i++)
    {
      g_assert_cmpfloat (coverage (random, bursts[i], 1), >, 0.93);
      g_assert_cmpfloat (coverage (random, bursts[i], 8), >, 0.93);
    }

  /* With many, it is no wider than it need be. */
  g_assert_cmpfloat_with_epsilon (coverage (random, 1000, 3), 0.955, 0.02);
  gsl_rng_free (random);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/random/alias-table", test_alias_table_follows_weights);
  g_test_add_func ("/interval/student", test_student_interval);
  g_test_add_func ("/interval/no-events", test_no_events_give_a_bound);
  g_test_add_func ("/interval/coverage", test_coverage_with_few_bursts);
  return g_test_run ();
}

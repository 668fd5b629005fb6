#include "core/models/obs/ll-obs-pool.h"
#include "core/models/obs/ll-obs-runs.h"
#include "core/numeric/ll-gth.h"
#include "tests/core/models/obs/ll-obs-test.h"

static void
test_identities (void)
{
  ll_assert_close (obs_blocking ((LlObsSwitch){ 9, 0, 5, 4, 0.3 }, "refined"), engset_by_sum (1, 4, 0.3),
                   1e-12);
  ll_assert_close (obs_blocking ((LlObsSwitch){ 9, 3, 0, 4, 0.3 }, "refined"), engset_by_sum (1, 4, 0.3),
                   1e-12);
  ll_assert_close (obs_blocking ((LlObsSwitch){ 9, 8, 9, 4, 0.3 }, "refined"), engset_by_sum (9, 36, 0.3),
                   1e-12);
  g_assert_cmpfloat (obs_blocking ((LlObsSwitch){ 9, 2, 4, 1, 5 }, "refined"), ==, 0);

  /* By the general method: a pool that lacks one converter is all but never empty. */
  ll_assert_close (obs_blocking ((LlObsSwitch){ 60, 59, 59, 4, 0.2 }, "refined"),
                   engset_by_sum (60, 240, 0.2), 1e-4);
}

/* With no converter ever free, each wavelength is busy by itself, so stuck homes follow from counting. */
static void
test_runs_without_conversion (void)
{
  const LlObsSwitch node = { 9, 2, 1, 4, 0.2 };
  const double busy = 0.8 / 1.8;
  g_autoptr (LlObsRuns) runs = ll_obs_runs_new (&node);
  double stuck[9], converting[9], n_stuck[10];

  g_assert_true (ll_obs_runs_solve (runs, 0, NULL, NULL));
  ll_obs_runs_describe_homes (runs, stuck, converting);
  ll_obs_runs_count_stuck (runs, n_stuck);
  for (guint home = 0; home < 9; home++)
    {
      ll_assert_close (stuck[home], pow (busy, ll_obs_window_size (&node, home)), 1e-5);
      ll_assert_close (stuck[home] + converting[home], busy, 1e-5);
    }
  for (guint n_busy = 0; n_busy <= 9; n_busy++)
    {
      double expected = 0;

      for (guint home = 0; home < 9; home++)
        expected += binomial (n_busy, ll_obs_window_size (&node, home))
                    / binomial (9, ll_obs_window_size (&node, home));
      ll_assert_close (n_stuck[n_busy], expected, 1e-5);
    }
}

/* Against the same chain written out whole. */
static void
assert_pool_matches_dense_chain (double intensity)
{
  enum
  {
    WIDTH = 12,
    POOL = 7,
    ROW = POOL + 1,
    N_STATES = (WIDTH + 1) * ROW
  };
  g_autofree double *moves = g_new0 (double, N_STATES *N_STATES);
  double n_stuck[WIDTH + 1], law[N_STATES], wanting[N_STATES] = { 0 };
  double out_of_range = 0, no_converter = 0;

  for (guint busy = 0; busy <= WIDTH; busy++)
    {
      n_stuck[busy] = busy * pow ((double) busy / WIDTH, 4);
      for (guint used = 0; used <= MIN (busy, POOL); used++)
        {
          guint state = busy * ROW + used;
          double *from = moves + state * N_STATES + state;
          double displaced = used * (WIDTH - busy) / (2.0 * WIDTH - busy);

          wanting[state] = intensity * (2 * (busy - n_stuck[busy]) + displaced);
          if (busy < WIDTH)
            from[ROW] = intensity * (3 * (WIDTH - busy) - displaced);
          if (busy < WIDTH && used < POOL)
            from[ROW + 1] = wanting[state];
          if (busy > used)
            from[-ROW] = busy - used;
          if (used > 0)
            from[-ROW - 1] = used;
        }
    }
  ll_gth_solve (moves, N_STATES, law, NULL);
  for (guint busy = 0; busy <= WIDTH; busy++)
    {
      no_converter += law[busy * ROW + POOL] * wanting[busy * ROW + POOL];
      for (guint used = 0; used <= POOL; used++)
        out_of_range += law[busy * ROW + used] * intensity * 2 * n_stuck[busy];
    }

  LlObsFlows flows = ll_obs_solve_pool (&(LlObsSwitch){ WIDTH, 2, POOL, 3, intensity }, n_stuck, NULL);

  ll_assert_close (flows.out_of_range, out_of_range, 1e-11);
  ll_assert_close (flows.no_converter, no_converter, 1e-11);
}

static void
test_pool (void)
{
  assert_pool_matches_dense_chain (1e-6);
  assert_pool_matches_dense_chain (0.3);
  assert_pool_matches_dense_chain (100);
}

static void
test_near_exact_chain (void)
{
  static const LlObsSwitch nodes[] = {
    { 7, 1, 7, 4, 0.15 }, { 6, 2, 2, 2, 0.6 },   { 5, 3, 4, 16, 0.04 },
    { 4, 2, 3, 3, 8 },    { 7, 1, 3, 8, 0.002 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (nodes); i++)
    {
      g_autoptr (LlBlock) exact = obs_solve (nodes[i], "exact", 0);
      g_autoptr (LlBlock) refined = obs_solve (nodes[i], "refined", 0);

      ll_assert_close (obs_row (refined, 0)->value, obs_row (exact, 0)->value, 0.05);
      ll_assert_close (obs_row (refined, 1)->value, obs_row (exact, 1)->value, 0.15);
      ll_assert_close (obs_row (refined, 1)->value, obs_row (refined, nodes[i].wavelengths)->value, 1e-5);
      g_assert_cmpuint (refined->notices->len, ==, 0);
    }
}

static void
test_wide_range_is_told (void)
{
  g_autoptr (LlBlock) ample = obs_solve ((LlObsSwitch){ 128, 16, 128, 8, 0.08 }, "refined", 0);
  g_autoptr (LlBlock) scarce = obs_solve ((LlObsSwitch){ 128, 16, 50, 8, 0.08 }, "refined", 0);

  g_assert_true (ll_test_has_notice (ample->notices, "too low"));
  g_assert_false (ll_test_has_notice (scarce->notices, "too low"));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/obs/refined/identities", test_identities);
  g_test_add_func ("/obs/refined/runs-without-conversion", test_runs_without_conversion);
  g_test_add_func ("/obs/refined/pool", test_pool);
  g_test_add_func ("/obs/refined/near-exact-chain", test_near_exact_chain);
  g_test_add_func ("/obs/refined/wide-range-is-told", test_wide_range_is_told);
  return g_test_run ();
}

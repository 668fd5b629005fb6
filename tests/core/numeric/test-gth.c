#include "core/numeric/ll-gth.h"
#include "core/numeric/ll-random.h"
#include "tests/support/ll-test.h"

static double *
solve_birth_and_death (gsize n_states, double up, double down)
{
  g_autofree double *moves = g_new0 (double, (n_states * n_states));
  double *law = g_new (double, n_states);

  for (gsize state = 0; state + 1 < n_states; state++)
    {
      moves[state * n_states + state + 1] = up;
      moves[(state + 1) * n_states + state] = down;
    }
  g_assert_true (ll_gth_solve (moves, n_states, law, NULL));
  return law;
}

/* A birth-and-death chain's law is geometric. */
static void
test_tiny_probabilities (void)
{
  g_autofree double *law = solve_birth_and_death (60, 5e-5, 0.5);

  for (int state = 0; state < 60; state++)
    ll_assert_close (law[state], (1.0 - 1e-4) * pow (1e-4, state), 1e-13);
}

/* The top state weighs 1e796 times the bottom one. */
static void
test_no_overflow (void)
{
  g_autofree double *law = solve_birth_and_death (200, 0.5, 5e-5);

  for (int depth = 0; depth < 60; depth++)
    ll_assert_close (law[199 - depth], (1.0 - 1e-4) * pow (1e-4, depth), 1e-13);
  g_assert_cmpfloat (law[0], ==, 0.0);
}

/* Flows round cycles balance at every state, so dividing them by any law gives rates with that law. */
static void
test_dense_chain (void)
{
  enum
  {
    N_STATES = 30
  };
  double moves[N_STATES * N_STATES] = { 0 };
  double weights[N_STATES], law[N_STATES];
  double total = 0.0;
  LlRandom random;

  ll_random_init (&random, 1, 0);
  for (guint state = 0; state < N_STATES; state++)
    {
      weights[state] = pow (10.0, -40.0 * ll_random_uniform (&random));
      total += weights[state];
    }
  for (guint cycle = 0; cycle < 500; cycle++)
    {
      double flow = ll_random_uniform (&random);
      guint stops[3];

      for (guint i = 0; i < 3; i++)
        stops[i] = ll_random_below (&random, N_STATES);
      for (guint i = 0; i < 3; i++)
        moves[stops[i] * N_STATES + stops[(i + 1) % 3]] += flow / weights[stops[i]];
    }

  g_assert_true (ll_gth_solve (moves, N_STATES, law, NULL));
  for (guint state = 0; state < N_STATES; state++)
    ll_assert_close (law[state], weights[state] / total, 1e-13);
}

/* State 0 is left for good, 1 and 2 trade places, and 3 would absorb but is never reached. */
static void
test_transient_states (void)
{
  double moves[4][4] = { { 0.5, 0.5, 0, 0 }, { 0, 0.7, 0.3, 0 }, { 0, 0.1, 0.9, 0 }, { 0, 0, 0, 1 } };
  double law[4];

  g_assert_true (ll_gth_solve ((double *) moves, 4, law, NULL));
  g_assert_cmpfloat (law[0], ==, 0.0);
  ll_assert_close (law[1], 0.25, 1e-15);
  ll_assert_close (law[2], 0.75, 1e-15);
  g_assert_cmpfloat (law[3], ==, 0.0);
}

static void
test_one_state (void)
{
  double move = 1.0, law = 0.0;

  g_assert_true (ll_gth_solve (&move, 1, &law, NULL));
  g_assert_cmpfloat (law, ==, 1.0);
}

static void
test_cancelled (void)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  double moves[] = { 0, 1, 1, 0 };
  double law[2];

  g_cancellable_cancel (cancellable);
  g_assert_false (ll_gth_solve (moves, 2, law, cancellable));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/gth/tiny-probabilities", test_tiny_probabilities);
  g_test_add_func ("/gth/no-overflow", test_no_overflow);
  g_test_add_func ("/gth/dense-chain", test_dense_chain);
  g_test_add_func ("/gth/transient-states", test_transient_states);
  g_test_add_func ("/gth/one-state", test_one_state);
  g_test_add_func ("/gth/cancelled", test_cancelled);
  return g_test_run ();
}

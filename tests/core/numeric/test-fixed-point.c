#include "core/numeric/ll-fixed-point.h"
#include "tests/support/ll-test.h"

#define SIZE 5

/* Unknown i has its fixed point at i + 1, with this slope there. */
typedef struct
{
  double slope;
  double least_seen, most_seen;
} Map;

static void
step_line (const double *unknowns, double *next, double *watched, gpointer data)
{
  Map *map = data;

  for (guint i = 0; i < SIZE; i++)
    {
      map->least_seen = MIN (map->least_seen, unknowns[i]);
      map->most_seen = MAX (map->most_seen, unknowns[i]);
      next[i] = CLAMP (i + 1 + map->slope * (unknowns[i] - i - 1), 0, 10);
      if (watched != NULL)
        watched[i] = unknowns[i] * unknowns[i];
    }
}

static guint
solve_line (double slope, gboolean plain, gsize n_watched, double damping)
{
  double unknowns[SIZE] = { 9, 9, 9, 9, 9 };
  Map map = { slope, INFINITY, -INFINITY };
  LlFixedPoint problem = { SIZE, unknowns, 0, 10, step_line, &map, n_watched, 1e-10, 0, damping, plain };
  g_autoptr (GError) error = NULL;

  ll_fixed_point_solve (&problem, NULL, &error);
  g_assert_no_error (error);
  for (guint i = 0; i < SIZE; i++)
    ll_assert_close (unknowns[i], i + 1.0, 1e-8);
  g_assert_cmpfloat (map.least_seen, >=, 0);
  g_assert_cmpfloat (map.most_seen, <=, 10);
  return problem.rounds;
}

/* Substitution alone swings for ever at a slope of -1 or steeper. */
static void
test_slopes (void)
{
  const double slopes[] = { 0, 0.9, -0.5, -1, -3, -12 };

  for (guint i = 0; i < G_N_ELEMENTS (slopes); i++)
    for (gboolean plain = FALSE; plain <= TRUE; plain++)
      {
        solve_line (slopes[i], plain, 0, 0);
        solve_line (slopes[i], plain, SIZE, 0);
      }
}

/* Substitution would need 20,000 rounds. */
static void
test_acceleration (void)
{
  g_assert_cmpuint (solve_line (0.999, FALSE, SIZE, 0), <, 10);
}

/* Steps this short move nothing by the tolerance, far from the answer. */
static void
test_short_steps_do_not_settle (void)
{
  solve_line (0.5, TRUE, SIZE, 1e-13);
}

static void
step_by (const double *unknowns, double *next, double *watched, gpointer data)
{
  next[0] = unknowns[0] + *(double *) data;
}

static void
test_failures (void)
{
  double steps[] = { 1, NAN, INFINITY };

  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      double unknown = 0;
      LlFixedPoint problem = { 1, &unknown, 0, 1e6, step_by, &steps[i], 0, 1e-9, .max_rounds = 50 };
      g_autoptr (GError) error = NULL;

      g_assert_false (ll_fixed_point_solve (&problem, NULL, &error));
      g_assert_error (error, LL_ERROR, LL_ERROR_NO_CONVERGENCE);
    }
}

static void
test_cancellation (void)
{
  double unknown = 0, step = 1;
  LlFixedPoint problem = { 1, &unknown, 0, 1e6, step_by, &step, 0, 1e-9 };
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_false (ll_fixed_point_solve (&problem, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_cmpuint (problem.rounds, <=, 1);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/fixed-point/slopes", test_slopes);
  g_test_add_func ("/fixed-point/acceleration", test_acceleration);
  g_test_add_func ("/fixed-point/short-steps-do-not-settle", test_short_steps_do_not_settle);
  g_test_add_func ("/fixed-point/failures", test_failures);
  g_test_add_func ("/fixed-point/cancellation", test_cancellation);
  return g_test_run ();
}

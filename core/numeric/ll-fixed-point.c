#include "core/numeric/ll-fixed-point.h"

#include "core/base/ll-error.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

#define DEFAULT_MAX_ROUNDS 2000
#define DEPTH 6 /* earlier steps that Anderson's method combines */
#define LEAST_DAMPING 0.01

typedef struct
{
  LlFixedPoint *problem;
  gsize size;
  double *residual, *last_residual, *last_unknowns;
  double *unknown_changes, *residual_changes; /* DEPTH vectors each, in a ring */
  guint n_changes;
  double damping;
} Iteration;

static double
dot (const double *a, const double *b, gsize size)
{
  double sum = 0;

  for (gsize i = 0; i < size; i++)
    sum += a[i] * b[i];
  return sum;
}

static gboolean
all_finite (const double *values, gsize size)
{
  for (gsize i = 0; i < size; i++)
    if (!isfinite (values[i]))
      return FALSE;
  return TRUE;
}

static gboolean
agree (const LlFixedPoint *problem, const double *now, const double *before, gsize size)
{
  for (gsize i = 0; i < size; i++)
    if (fabs (now[i] - before[i]) > problem->relative * fabs (now[i]) + problem->absolute + G_MINDOUBLE)
      return FALSE;
  return TRUE;
}

/* Shortens the steps when they turn back without shrinking, and forgets a history that has misled. */
static void
adapt (Iteration *it)
{
  double now = dot (it->residual, it->residual, it->size);
  double before = dot (it->last_residual, it->last_residual, it->size);

  if (it->problem->plain ? now > 0.8 * before && dot (it->residual, it->last_residual, it->size) < 0
                         : now > 4 * before)
    {
      it->damping = MAX (it->damping * 0.7, LEAST_DAMPING);
      it->n_changes = 0;
    }
  if (it->problem->plain)
    return;

  gsize offset = (it->n_changes++ % DEPTH) * it->size;

  for (gsize i = 0; i < it->size; i++)
    {
      it->unknown_changes[offset + i] = it->problem->unknowns[i] - it->last_unknowns[i];
      it->residual_changes[offset + i] = it->residual[i] - it->last_residual[i];
    }
}

/* The mix of earlier changes that best cancels the residual, by least squares. Returns how many it uses. */
static guint
fit_history (const Iteration *it, double *weights)
{
  guint depth = MIN (it->n_changes, DEPTH);
  double products[DEPTH * DEPTH];

  if (depth == 0)
    return 0;
  for (guint a = 0; a < depth; a++)
    {
      const double *change = it->residual_changes + a * it->size;

      weights[a] = dot (change, it->residual, it->size);
      for (guint b = 0; b <= a; b++)
        products[a * depth + b] = dot (change, it->residual_changes + b * it->size, it->size);
      products[a * depth + a] *= 1 + 1e-9;
    }

  gsl_matrix_view matrix = gsl_matrix_view_array (products, depth, depth);
  gsl_vector_view vector = gsl_vector_view_array (weights, depth);

  if (gsl_linalg_cholesky_decomp1 (&matrix.matrix) != GSL_SUCCESS
      || gsl_linalg_cholesky_svx (&matrix.matrix, &vector.vector) != GSL_SUCCESS
      || !all_finite (weights, depth))
    return 0;
  return depth;
}

static void
move (Iteration *it, gboolean full_step)
{
  LlFixedPoint *problem = it->problem;
  double weights[DEPTH];
  guint depth = full_step ? 0 : fit_history (it, weights);

  for (gsize i = 0; i < it->size; i++)
    {
      double damped = problem->unknowns[i] + (full_step ? 1 : it->damping) * it->residual[i];
      double value = damped;

      for (guint a = 0; a < depth; a++)
        value -=
            weights[a]
            * (it->unknown_changes[a * it->size + i] + it->damping * it->residual_changes[a * it->size + i]);
      it->last_unknowns[i] = problem->unknowns[i];
      it->last_residual[i] = it->residual[i];
      problem->unknowns[i] = value > problem->lower && value < problem->upper
                                 ? value
                                 : CLAMP (damped, problem->lower, problem->upper);
    }
}

gboolean
ll_fixed_point_solve (LlFixedPoint *problem, GCancellable *cancellable, GError **error)
{
  gsize size = problem->n_unknowns, history = problem->plain ? 0 : DEPTH * size;
  g_autofree double *memory = g_new0 (double, 3 * size + 2 * history + 2 * problem->n_watched + 1);
  Iteration it = { problem,
                   size,
                   memory,
                   memory + size,
                   memory + 2 * size,
                   memory + 3 * size,
                   memory + 3 * size + history,
                   0,
                   problem->damping > 0 ? problem->damping : 1 };
  double *watched = memory + 3 * size + 2 * history, *last_watched = watched + problem->n_watched;
  guint max_rounds = problem->max_rounds > 0 ? problem->max_rounds : DEFAULT_MAX_ROUNDS;
  gboolean took_full_step = FALSE;

  for (problem->rounds = 1; problem->rounds <= max_rounds; problem->rounds++)
    {
      problem->step (problem->unknowns, it.residual, problem->n_watched > 0 ? watched : NULL, problem->data);
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (!all_finite (it.residual, size) || !all_finite (watched, problem->n_watched))
        return ll_fail (
            error, LL_ERROR_NO_CONVERGENCE,
            _ ("The analysis left the range of numbers that it can hold, so there is no result."));

      /* Short steps move little without being near the answer, so only a full one can confirm it. */
      gboolean quiet = problem->n_watched > 0
                           ? problem->rounds > 1 && agree (problem, watched, last_watched, problem->n_watched)
                           : agree (problem, it.residual, problem->unknowns, size);
      if (quiet && (took_full_step || problem->n_watched == 0))
        return TRUE;
      memcpy (last_watched, watched, problem->n_watched * sizeof (double));

      for (gsize i = 0; i < size; i++)
        it.residual[i] -= problem->unknowns[i];
      if (problem->rounds > 1)
        adapt (&it);
      took_full_step = quiet;
      move (&it, took_full_step);
    }
  return ll_fail (error, LL_ERROR_NO_CONVERGENCE,
                  _ ("The analysis did not settle in %u rounds, so there is no result. Try simulation."),
                  max_rounds);
}

double
ll_fixed_point_count_bytes (const LlFixedPoint *problem)
{
  return ((problem->plain ? 4.0 : 4.0 + 2 * DEPTH) * problem->n_unknowns + 2.0 * problem->n_watched)
         * sizeof (double);
}

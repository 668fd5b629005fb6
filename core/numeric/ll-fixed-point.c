#include "core/numeric/ll-fixed-point.h"

#include "core/base/ll-error.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

#define DEFAULT_MAX_ROUNDS 2000
#define DEPTH 6 /* earlier steps that Anderson's method combines */
#define LEAST_PLAIN_DAMPING 0.01
#define LEAST_ANDERSON_DAMPING 0.1 /* shorter steps teach it too little, and it stalls */

typedef struct
{
  LlFixedPoint *problem;
  gsize size;
  double *residual, *last_residual, *last_unknowns;
  double *unknown_changes, *residual_changes; /* DEPTH vectors each, in a ring */
  double products[DEPTH][DEPTH];              /* of the residual's changes with each other */
  guint n_changes;
  double damping;
} Iteration;

/* In four sums, so that each addition need not wait for the last. */
static double
dot (const double *a, const double *b, gsize size)
{
  double sums[4] = { 0 };
  gsize whole = size - size % 4;

  for (gsize i = 0; i < whole; i += 4)
    for (guint lane = 0; lane < 4; lane++)
      sums[lane] += a[i + lane] * b[i + lane];
  for (gsize i = whole; i < size; i++)
    sums[0] += a[i] * b[i];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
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

static void
shorten_steps (Iteration *it, double least)
{
  it->damping = MIN (it->damping, MAX (it->damping * 0.7, least));
}

static void
remember_change (Iteration *it)
{
  guint newest = it->n_changes++ % DEPTH;
  double *unknown_change = it->unknown_changes + newest * it->size;
  double *residual_change = it->residual_changes + newest * it->size;

  for (gsize i = 0; i < it->size; i++)
    {
      unknown_change[i] = it->problem->unknowns[i] - it->last_unknowns[i];
      residual_change[i] = it->residual[i] - it->last_residual[i];
    }
  for (guint other = 0; other < MIN (it->n_changes, DEPTH); other++)
    it->products[newest][other] = it->products[other][newest] =
        dot (residual_change, it->residual_changes + other * it->size, it->size);
}

/* Plain steps shorten when they turn back without shrinking. Anderson's method forgets its history when the
 * residual doubles, and keeps that last change only if it overshot: then the answer lies between its ends. */
static void
adapt (Iteration *it)
{
  double now = dot (it->residual, it->residual, it->size);
  double before = dot (it->last_residual, it->last_residual, it->size);
  gboolean turned_back = dot (it->residual, it->last_residual, it->size) < 0;

  if (it->problem->plain)
    {
      if (turned_back && now > 0.8 * before)
        shorten_steps (it, LEAST_PLAIN_DAMPING);
      return;
    }
  if (now > 4 * before)
    {
      shorten_steps (it, LEAST_ANDERSON_DAMPING);
      it->n_changes = 0;
      if (!turned_back)
        return;
    }
  remember_change (it);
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
      weights[a] = dot (it->residual_changes + a * it->size, it->residual, it->size);
      for (guint b = 0; b < depth; b++)
        products[a * depth + b] = it->products[a][b];
      products[a * depth + a] *= 1 + 1e-9; /* changes may be nearly parallel */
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
  Iteration it = {
    .problem = problem,
    .size = size,
    .residual = memory,
    .last_residual = memory + size,
    .last_unknowns = memory + 2 * size,
    .unknown_changes = memory + 3 * size,
    .residual_changes = memory + 3 * size + history,
    .damping = problem->damping > 0 ? problem->damping : 1,
  };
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

/* Washington and Perros's decomposition: each lightpath by itself, with overflow traffic as fewer, larger
 * calls. The unknowns are the blocking of each class at each visit. */
#include "core/models/grooming/ll-grooming-accuracy.h"
#include "core/models/grooming/ll-grooming-decomposition.h"
#include "core/models/grooming/ll-grooming-methods.h"
#include "core/models/grooming/ll-grooming-peakedness.h"

#define TOLERANCE 1e-8

/* The arrays have n_classes values for each of what they name. */
typedef struct
{
  LlDecomposition parts;
  gboolean started; /* the lightpaths that are not coupled have been solved */
  double *size;     /* by visit, in units */
  double *servers;  /* by attempt: the equivalent group that its overflow comes from */
} Solver;

static void
clear_solver (Solver *solver)
{
  ll_decomposition_clear (&solver->parts);
  g_free (solver->size);
  g_free (solver->servers);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solver, clear_solver)

static void
offer_stream (Solver *solver, const double *unknowns, guint stream, guint call_class)
{
  const LlGrooming *problem = solver->parts.problem;
  guint end = problem->first_attempt[stream + 1];
  double demand = problem->classes[call_class].demand;
  double load = problem->weights[stream] * problem->classes[call_class].load;
  double peakedness = 1;

  for (guint attempt = problem->first_attempt[stream]; attempt < end; attempt++)
    {
      ll_decomposition_offer (&solver->parts, unknowns, attempt, call_class, demand * load);
      for (gsize visit = problem->first_visit[attempt]; visit < problem->first_visit[attempt + 1]; visit++)
        solver->size[visit * problem->n_classes + call_class] = demand * peakedness;
      if (attempt + 1 == end)
        break;

      double blocking = ll_decomposition_attempt_blocking (problem, unknowns, attempt, call_class);

      peakedness = ll_overflow_peakedness (
          load, blocking, &solver->servers[(gsize) attempt * problem->n_classes + call_class]);
      load *= blocking;
    }
}

static void
solve_lightpath (Solver *solver, guint lightpath)
{
  gsize n_classes = solver->parts.problem->n_classes;
  const guint *first = &solver->parts.visitors[solver->parts.first_visitor[lightpath]];
  const guint *end = &solver->parts.visitors[solver->parts.first_visitor[lightpath + 1]];

  ll_occupancy_begin (solver->parts.occupancy, solver->parts.problem->units[lightpath]);
  for (const guint *visit = first; visit < end; visit++)
    for (gsize at = *visit * n_classes; at < (*visit + 1) * n_classes; at++)
      ll_occupancy_offer (solver->parts.occupancy, solver->parts.bandwidth[at], solver->size[at]);
  ll_occupancy_solve (solver->parts.occupancy, solver->parts.cancellable);
  for (const guint *visit = first; visit < end; visit++)
    for (gsize at = *visit * n_classes; at < (*visit + 1) * n_classes; at++)
      solver->parts.visit_blocking[at] = ll_occupancy_blocking (solver->parts.occupancy, solver->size[at]);
}

static void
step (const double *unknowns, double *next, double *watched, gpointer data)
{
  Solver *solver = data;
  const LlGrooming *problem = solver->parts.problem;

  for (guint s = 0; s < problem->n_streams && !g_cancellable_is_cancelled (solver->parts.cancellable); s++)
    for (guint call_class = 0; call_class < problem->n_classes; call_class++)
      offer_stream (solver, unknowns, s, call_class);
  for (guint i = 0; i < problem->n_lightpaths && !g_cancellable_is_cancelled (solver->parts.cancellable); i++)
    if (solver->parts.coupled[i] || !solver->started)
      solve_lightpath (solver, i);
  solver->started = TRUE;
  memcpy (next, solver->parts.visit_blocking,
          (gsize) problem->n_visits * problem->n_classes * sizeof (double));
}

gboolean
ll_grooming_solve_published (gconstpointer data, LlContext *context, GError **error)
{
  const LlGrooming *problem = data;
  gsize n_unknowns = (gsize) problem->n_visits * problem->n_classes;
  g_auto (Solver) solver = { 0 };
  double overall;

  if (!ll_decomposition_init (&solver.parts, problem, 2 * sizeof (double) * (double) n_unknowns,
                              context->cancellable, error))
    return FALSE;
  solver.parts.step = step;
  solver.parts.data = &solver;
  solver.size = g_new0 (double, n_unknowns);
  solver.servers = g_new0 (double, (gsize) problem->n_attempts * problem->n_classes);
  if (!ll_decomposition_report (&solver.parts, TOLERANCE, context, &overall, error))
    return FALSE;
  ll_grooming_note_accuracy (problem, overall, context);
  return TRUE;
}

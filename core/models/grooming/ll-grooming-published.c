/* Washington and Perros's decomposition: each lightpath by itself, with overflow traffic as fewer, larger
 * calls. The unknowns are the blocking of each class at each visit. */
#include "core/base/ll-number.h"
#include "core/models/grooming/ll-grooming-accuracy.h"
#include "core/models/grooming/ll-grooming-methods.h"
#include "core/models/grooming/ll-grooming-occupancy.h"
#include "core/models/grooming/ll-grooming-peakedness.h"
#include "core/models/grooming/ll-grooming-rows.h"
#include "core/numeric/ll-fixed-point.h"

#define RELATIVE_TOLERANCE 1e-8
#define ABSOLUTE_TOLERANCE 1e-30
#define MAX_ROUNDS 10000 /* steps shrink slowly near the load at which mutual overflow congests */
#define RESOLUTION 1e-27 /* what the absolute tolerance leaves right to three digits */

/* The arrays of doubles have n_classes values for each of what they name. */
typedef struct
{
  const LlGrooming *problem;
  GCancellable *cancellable;
  LlOccupancy *occupancy;
  guint *first_visitor, *visitors; /* lightpath l's visits are visitors[first_visitor[l]] up to the next's */
  gboolean *coupled;               /* by lightpath: its traffic depends on the unknowns */
  gboolean started;                /* the others have been solved */
  double *bandwidth, *size;        /* by visit: Erlangs x units, and units */
  double *visit_blocking;          /* by visit: the latest image of the unknowns */
  double *servers;                 /* by attempt: the equivalent group that its overflow comes from */
} Solver;

static void
index_visitors (Solver *solver)
{
  const LlGrooming *problem = solver->problem;
  guint *first = solver->first_visitor = g_new0 (guint, problem->n_lightpaths + 2);

  /* Counted two places on, so that filling moves each start into its own place. */
  for (guint visit = 0; visit < problem->n_visits; visit++)
    first[problem->visited[visit] + 2]++;
  for (guint lightpath = 0; lightpath < problem->n_lightpaths; lightpath++)
    first[lightpath + 2] += first[lightpath + 1];
  solver->visitors = g_new (guint, problem->n_visits);
  for (guint visit = 0; visit < problem->n_visits; visit++)
    solver->visitors[first[problem->visited[visit] + 1]++] = visit;
}

static void
mark_coupled (Solver *solver)
{
  const LlGrooming *problem = solver->problem;

  solver->coupled = g_new0 (gboolean, problem->n_lightpaths);
  for (guint s = 0; s < problem->n_streams; s++)
    for (guint attempt = problem->first_attempt[s]; attempt < problem->first_attempt[s + 1]; attempt++)
      {
        guint first = problem->first_visit[attempt], end = problem->first_visit[attempt + 1];

        if (attempt > problem->first_attempt[s] || end - first > 1)
          for (guint visit = first; visit < end; visit++)
            solver->coupled[problem->visited[visit]] = TRUE;
      }
}

static void
init_solver (Solver *solver, const LlGrooming *problem, GCancellable *cancellable)
{
  gsize n_unknowns = (gsize) problem->n_visits * problem->n_classes;
  guint most_units = 0;

  for (guint lightpath = 0; lightpath < problem->n_lightpaths; lightpath++)
    most_units = MAX (most_units, problem->units[lightpath]);
  *solver = (Solver){
    .problem = problem,
    .cancellable = cancellable,
    .occupancy = ll_occupancy_new (most_units),
    .bandwidth = g_new0 (double, n_unknowns),
    .size = g_new0 (double, n_unknowns),
    .visit_blocking = g_new0 (double, n_unknowns),
    .servers = g_new0 (double, (gsize) problem->n_attempts * problem->n_classes),
  };
  index_visitors (solver);
  mark_coupled (solver);
}

static void
clear_solver (Solver *solver)
{
  g_clear_pointer (&solver->occupancy, ll_occupancy_free);
  g_free (solver->first_visitor);
  g_free (solver->visitors);
  g_free (solver->coupled);
  g_free (solver->bandwidth);
  g_free (solver->size);
  g_free (solver->visit_blocking);
  g_free (solver->servers);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solver, clear_solver)

/* 1 - prod (1 - b), summed so that tiny values survive. */
static double
attempt_blocking (const LlGrooming *problem, const double *visit_blocking, guint attempt, guint call_class)
{
  double blocking = 0;

  for (gsize visit = problem->first_visit[attempt]; visit < problem->first_visit[attempt + 1]; visit++)
    blocking += (1 - blocking) * visit_blocking[visit * problem->n_classes + call_class];
  return blocking;
}

/* Each visit gets @bandwidth thinned by the attempt's other visits: those before it, then those after. */
static void
offer_to_visits (Solver *solver, const double *unknowns, guint attempt, guint call_class, double bandwidth,
                 double size)
{
  const LlGrooming *problem = solver->problem;
  gsize first = problem->first_visit[attempt], end = problem->first_visit[attempt + 1];
  double passing = 1;

  for (gsize visit = first; visit < end; visit++)
    {
      gsize at = visit * problem->n_classes + call_class;

      solver->bandwidth[at] = bandwidth;
      solver->size[at] = size;
      bandwidth *= 1 - unknowns[at];
    }
  for (gsize visit = end; visit-- > first;)
    {
      gsize at = visit * problem->n_classes + call_class;

      solver->bandwidth[at] *= passing;
      passing *= 1 - unknowns[at];
    }
}

static void
offer_stream (Solver *solver, const double *unknowns, guint stream, guint call_class)
{
  const LlGrooming *problem = solver->problem;
  guint end = problem->first_attempt[stream + 1];
  double demand = problem->classes[call_class].demand;
  double load = problem->weights[stream] * problem->classes[call_class].load;
  double peakedness = 1;

  for (guint attempt = problem->first_attempt[stream]; attempt < end; attempt++)
    {
      offer_to_visits (solver, unknowns, attempt, call_class, demand * load, demand * peakedness);
      if (attempt + 1 == end)
        break;

      double blocking = attempt_blocking (problem, unknowns, attempt, call_class);

      peakedness = ll_overflow_peakedness (
          load, blocking, &solver->servers[(gsize) attempt * problem->n_classes + call_class]);
      load *= blocking;
    }
}

static void
solve_lightpath (Solver *solver, guint lightpath)
{
  gsize n_classes = solver->problem->n_classes;
  const guint *first = &solver->visitors[solver->first_visitor[lightpath]];
  const guint *end = &solver->visitors[solver->first_visitor[lightpath + 1]];

  ll_occupancy_begin (solver->occupancy, solver->problem->units[lightpath]);
  for (const guint *visit = first; visit < end; visit++)
    for (gsize at = *visit * n_classes; at < (*visit + 1) * n_classes; at++)
      ll_occupancy_offer (solver->occupancy, solver->bandwidth[at], solver->size[at]);
  ll_occupancy_solve (solver->occupancy, solver->cancellable);
  for (const guint *visit = first; visit < end; visit++)
    for (gsize at = *visit * n_classes; at < (*visit + 1) * n_classes; at++)
      solver->visit_blocking[at] = ll_occupancy_blocking (solver->occupancy, solver->size[at]);
}

static void
step (const double *unknowns, double *next, double *watched, gpointer data)
{
  Solver *solver = data;
  const LlGrooming *problem = solver->problem;

  for (guint s = 0; s < problem->n_streams && !g_cancellable_is_cancelled (solver->cancellable); s++)
    for (guint call_class = 0; call_class < problem->n_classes; call_class++)
      offer_stream (solver, unknowns, s, call_class);
  for (guint i = 0; i < problem->n_lightpaths && !g_cancellable_is_cancelled (solver->cancellable); i++)
    if (solver->coupled[i] || !solver->started)
      solve_lightpath (solver, i);
  solver->started = TRUE;
  memcpy (next, solver->visit_blocking, (gsize) problem->n_visits * problem->n_classes * sizeof (double));
}

/* Mutual overflow can have two fixed points, and half steps from @start decide which is meant. Acceleration
 * might jump to the other. */
static gboolean
settle (Solver *solver, double start, double relative, double absolute, GError **error)
{
  gsize n_unknowns = (gsize) solver->problem->n_visits * solver->problem->n_classes;
  g_autofree double *unknowns = g_new0 (double, n_unknowns);
  LlFixedPoint iteration = {
    .n_unknowns = n_unknowns,
    .unknowns = unknowns,
    .lower = 0,
    .upper = 1,
    .step = step,
    .data = solver,
    .relative = relative,
    .absolute = absolute,
    .damping = 0.5,
    .plain = TRUE,
    .max_rounds = MAX_ROUNDS,
  };

  for (gsize i = 0; i < n_unknowns; i++)
    unknowns[i] = start;
  if (n_unknowns > 0 && !ll_fixed_point_solve (&iteration, solver->cancellable, error))
    return FALSE;
  return !g_cancellable_set_error_if_cancelled (solver->cancellable, error);
}

static double *
find_stream_blocking (const LlGrooming *problem, const double *visit_blocking)
{
  double *blocking = g_new (double, (gsize) problem->n_streams * problem->n_classes);

  for (guint s = 0; s < problem->n_streams; s++)
    for (guint call_class = 0; call_class < problem->n_classes; call_class++)
      {
        double lost = 1;

        for (guint attempt = problem->first_attempt[s]; attempt < problem->first_attempt[s + 1]; attempt++)
          lost *= attempt_blocking (problem, visit_blocking, attempt, call_class);
        blocking[s * problem->n_classes + call_class] = lost;
      }
  return blocking;
}

/* Whether some lightpath both takes overflow and sheds it, so that congestion could feed itself. */
static gboolean
overflow_can_spread (const LlGrooming *problem)
{
  g_autofree gboolean *takes = g_new0 (gboolean, problem->n_lightpaths);
  g_autofree gboolean *sheds = g_new0 (gboolean, problem->n_lightpaths);

  for (guint s = 0; s < problem->n_streams; s++)
    for (guint attempt = problem->first_attempt[s]; attempt < problem->first_attempt[s + 1]; attempt++)
      for (guint visit = problem->first_visit[attempt]; visit < problem->first_visit[attempt + 1]; visit++)
        {
          guint lightpath = problem->visited[visit];

          takes[lightpath] |= attempt > problem->first_attempt[s];
          sheds[lightpath] |= attempt + 1 < problem->first_attempt[s + 1];
          if (takes[lightpath] && sheds[lightpath])
            return TRUE;
        }
  return FALSE;
}

/* Solves again, roughly, from a crowded network. Where that stays congested, the real network can fall into
 * the same state, and the answer from an empty one is out by any number of orders of magnitude. */
static void
note_congested_state (Solver *solver, double overall, LlNotices *notices)
{
  const double crowded = 0.5, relative = 1e-4, absolute = 1e-8, least_of_note = 1e-3;

  if (!overflow_can_spread (solver->problem) || !settle (solver, crowded, relative, absolute, NULL))
    return;

  g_autofree double *blocking = find_stream_blocking (solver->problem, solver->visit_blocking);
  double congested = ll_grooming_mean_blocking (solver->problem, blocking);

  if (congested > MAX (2 * overall, least_of_note))
    ll_notices_add (
        notices, NULL,
        _ ("This design also has a congested state, in which overflow feeds itself and blocking is about %s. "
           "The network can fall into it and stay there, so do not rely on the lower value shown. "
           "Offer fewer alternate paths, or less load."),
        ll_number_rounded (congested, 2).text);
}

gboolean
ll_grooming_solve_published (gconstpointer data, LlContext *context, GError **error)
{
  const LlGrooming *problem = data;
  const double arrays_of_unknowns = 8; /* the solver's and the driver's */
  g_auto (Solver) solver = { 0 };

  if (!ll_check_memory (arrays_of_unknowns * sizeof (double) * problem->n_visits * problem->n_classes, error))
    return FALSE;
  init_solver (&solver, problem, context->cancellable);
  if (!settle (&solver, 0, RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE, error))
    return FALSE;

  g_autofree double *blocking = find_stream_blocking (problem, solver.visit_blocking);
  double overall = ll_grooming_mean_blocking (problem, blocking);

  ll_grooming_add_rows (problem, blocking, RESOLUTION, context);
  note_congested_state (&solver, overall, context->notices);
  ll_grooming_note_accuracy (problem, overall, context);
  return !g_cancellable_set_error_if_cancelled (context->cancellable, error);
}

#include "core/models/grooming/ll-grooming-decomposition.h"

#include "core/base/ll-number.h"
#include "core/models/grooming/ll-grooming-pooling.h"
#include "core/models/grooming/ll-grooming-rows.h"
#include "core/numeric/ll-fixed-point.h"

#define ACCELERATED_ROUNDS 60
#define MAX_ACCELERATED_UNKNOWNS 4000000 /* each takes 100 bytes more */
#define MAX_ROUNDS 10000 /* steps shrink slowly near the load at which mutual overflow congests */

static void
index_visitors (LlDecomposition *parts)
{
  const LlGrooming *problem = parts->problem;
  guint *first = parts->first_visitor = g_new0 (guint, problem->n_lightpaths + 2);

  /* Counted two places on, so that filling moves each start into its own place. */
  for (guint visit = 0; visit < problem->n_visits; visit++)
    first[problem->visited[visit] + 2]++;
  for (guint lightpath = 0; lightpath < problem->n_lightpaths; lightpath++)
    first[lightpath + 2] += first[lightpath + 1];
  parts->visitors = g_new (guint, problem->n_visits);
  for (guint visit = 0; visit < problem->n_visits; visit++)
    parts->visitors[first[problem->visited[visit] + 1]++] = visit;
}

static void
mark_coupled (LlDecomposition *parts)
{
  const LlGrooming *problem = parts->problem;

  parts->coupled = g_new0 (gboolean, problem->n_lightpaths);
  for (guint s = 0; s < problem->n_streams; s++)
    for (guint attempt = problem->first_attempt[s]; attempt < problem->first_attempt[s + 1]; attempt++)
      {
        guint first = problem->first_visit[attempt], end = problem->first_visit[attempt + 1];

        if (attempt > problem->first_attempt[s] || end - first > 1)
          for (guint visit = first; visit < end; visit++)
            parts->coupled[problem->visited[visit]] = TRUE;
      }
}

gboolean
ll_decomposition_init (LlDecomposition *parts, const LlGrooming *problem, double more_bytes,
                       GCancellable *cancellable, GError **error)
{
  const double n_arrays = 6; /* these and the driver's */
  gsize n_unknowns = (gsize) problem->n_visits * problem->n_classes;
  guint most_units = 0;

  *parts = (LlDecomposition){ .problem = problem, .cancellable = cancellable };
  if (!ll_check_memory (n_arrays * sizeof (double) * (double) n_unknowns + more_bytes, error))
    return FALSE;
  for (guint lightpath = 0; lightpath < problem->n_lightpaths; lightpath++)
    most_units = MAX (most_units, problem->units[lightpath]);
  parts->occupancy = ll_occupancy_new (most_units);
  parts->bandwidth = g_new0 (double, n_unknowns);
  parts->visit_blocking = g_new0 (double, n_unknowns);
  index_visitors (parts);
  mark_coupled (parts);
  return TRUE;
}

void
ll_decomposition_clear (LlDecomposition *parts)
{
  g_clear_pointer (&parts->occupancy, ll_occupancy_free);
  g_free (parts->first_visitor);
  g_free (parts->visitors);
  g_free (parts->coupled);
  g_free (parts->bandwidth);
  g_free (parts->visit_blocking);
}

/* 1 - prod (1 - b), summed so that tiny values survive. */
double
ll_decomposition_attempt_blocking (const LlGrooming *problem, const double *visit_blocking, guint attempt,
                                   guint call_class)
{
  double blocking = 0;

  for (gsize visit = problem->first_visit[attempt]; visit < problem->first_visit[attempt + 1]; visit++)
    blocking += (1 - blocking) * visit_blocking[visit * problem->n_classes + call_class];
  return blocking;
}

/* By the visits before it, and then by those after. */
void
ll_decomposition_offer (LlDecomposition *parts, const double *visit_blocking, guint attempt, guint call_class,
                        double bandwidth)
{
  const LlGrooming *problem = parts->problem;
  gsize first = problem->first_visit[attempt], end = problem->first_visit[attempt + 1];
  double passing = 1;

  for (gsize visit = first; visit < end; visit++)
    {
      gsize at = visit * problem->n_classes + call_class;

      parts->bandwidth[at] = bandwidth;
      bandwidth *= 1 - visit_blocking[at];
    }
  for (gsize visit = end; visit-- > first;)
    {
      gsize at = visit * problem->n_classes + call_class;

      parts->bandwidth[at] *= passing;
      passing *= 1 - visit_blocking[at];
    }
}

/* Mutual overflow can have two fixed points, and half steps from @start decide which is meant. Acceleration
 * might jump to the other. */
static gboolean
settle (LlDecomposition *parts, double start, double relative, double absolute, GError **error)
{
  gsize n_blockings = (gsize) parts->problem->n_visits * parts->problem->n_classes;
  gsize n_unknowns = n_blockings + parts->n_more_unknowns;
  g_autofree double *unknowns = g_new0 (double, n_unknowns);
  LlFixedPoint iteration = {
    .n_unknowns = n_unknowns,
    .unknowns = unknowns,
    .lower = 0,
    .upper = 1,
    .step = parts->step,
    .data = parts->data,
    .relative = relative,
    .absolute = absolute,
    .damping = 0.5,
    .max_rounds = ACCELERATED_ROUNDS,
  };

  for (gsize i = 0; i < n_unknowns; i++)
    unknowns[i] = i < n_blockings ? start : 1;
  if (parts->accelerate && n_unknowns > 0 && n_unknowns <= MAX_ACCELERATED_UNKNOWNS
      && ll_fixed_point_solve (&iteration, parts->cancellable, NULL))
    return TRUE;

  iteration.plain = TRUE;
  iteration.max_rounds = MAX_ROUNDS;
  if (n_unknowns > 0 && !ll_fixed_point_solve (&iteration, parts->cancellable, error))
    return FALSE;
  return !g_cancellable_set_error_if_cancelled (parts->cancellable, error);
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
          lost *= ll_decomposition_attempt_blocking (problem, visit_blocking, attempt, call_class);
        blocking[s * problem->n_classes + call_class] = lost;
      }
  return blocking;
}

double *
ll_decomposition_solve (LlDecomposition *parts, double relative, GError **error)
{
  double *blocking;

  if (!settle (parts, 0, relative, LL_DECOMPOSITION_RESOLUTION / 1000, error))
    return NULL;
  blocking = find_stream_blocking (parts->problem, parts->visit_blocking);
  if (parts->bound_by_pools)
    ll_pooling_raise_to_bound (parts->problem, blocking, parts->cancellable);
  return blocking;
}

gboolean
ll_grooming_overflow_can_spread (const LlGrooming *problem)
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

double
ll_decomposition_find_congestion (LlDecomposition *parts, double overall)
{
  const double crowded = 0.5, relative = 1e-4, absolute = 1e-8, least_of_note = 1e-3;

  if (!ll_grooming_overflow_can_spread (parts->problem) || !settle (parts, crowded, relative, absolute, NULL))
    return 0;

  g_autofree double *blocking = find_stream_blocking (parts->problem, parts->visit_blocking);
  double congested = ll_grooming_mean_blocking (parts->problem, blocking);

  return congested > MAX (2 * overall, least_of_note) ? congested : 0;
}

gboolean
ll_decomposition_report (LlDecomposition *parts, double relative, LlContext *context, double *overall,
                         GError **error)
{
  g_autofree double *blocking = ll_decomposition_solve (parts, relative, error);

  if (blocking == NULL)
    return FALSE;
  *overall = ll_grooming_mean_blocking (parts->problem, blocking);
  ll_grooming_add_rows (parts->problem, blocking, LL_DECOMPOSITION_RESOLUTION, context);

  /* The real network can fall into that state, and then these rows are out by orders of magnitude. */
  double congested = ll_decomposition_find_congestion (parts, *overall);

  if (congested > 0)
    ll_notices_add (
        context->notices, NULL,
        _ ("This design also has a congested state, in which overflow feeds itself and blocking is about %s. "
           "The network can fall into it and stay there, so do not rely on the lower value shown. "
           "Offer fewer alternate paths, or less load."),
        ll_number_rounded (congested, 2).text);
  return !g_cancellable_set_error_if_cancelled (context->cancellable, error);
}

/* Each lightpath by itself, with three things that the paper leaves out. A full lightpath turns away all its
 * classes and streams together, so its overflow comes in bursts. Lightpaths that relieve each other, or that
 * carry the same calls, fill together. And a lightpath that has just refused a call refuses it again.
 *
 * The unknowns are the chance that each visit's lightpath has no room for each class; then each visit's own
 * share of those refusals; then each visit's excess; then each lightpath's burst size. */
#include "core/base/ll-number.h"
#include "core/models/grooming/ll-grooming-accuracy.h"
#include "core/models/grooming/ll-grooming-bundles.h"
#include "core/models/grooming/ll-grooming-methods.h"
#include "core/models/grooming/ll-grooming-refined-private.h"
#include "core/models/grooming/ll-grooming-rows.h"

#define TOLERANCE 1e-6
#define ROUGH_TOLERANCE 1e-3

/* Empirical. A lightpath's state is known from the stream's last path through it, but is tied to that of the
 * lightpaths tried since. So it has this much of a fresh chance to refuse the call. */
#define RETRY_SHARE 0.15

static void
clear_solver (Solver *solver)
{
  ll_decomposition_clear (&solver->parts);
  g_free (solver->aligned.visited);
  ll_relief_clear (&solver->relief);
  g_free (solver->lightpaths);
  g_free (solver->visits);
  g_free (solver->alone);
  g_free (solver->effects);
  g_free (solver->scratch);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solver, clear_solver)

/* The chance that the lightpath of @visit is what refused the call on the stream's last path through it. */
static double
find_refused_before (const Solver *solver, guint visit, guint call_class)
{
  const LlGrooming *problem = solver->parts.problem;
  const double *blocking = solver->parts.visit_blocking;
  gsize earlier = solver->relief.repeats[visit];

  if (earlier == LL_NONE)
    return 0;
  return divide (
      blocking[earlier * problem->n_classes + call_class],
      ll_decomposition_attempt_blocking (problem, blocking, solver->relief.attempt[earlier], call_class));
}

/* Sets each visit's share in the blocking of its path, as if the visits blocked independently. */
static void
find_visit_blocking (Solver *solver, const double *unknowns)
{
  const LlGrooming *problem = solver->parts.problem;
  const double *own_share = unknowns + (gsize) problem->n_visits * problem->n_classes;

  for (guint visit = 0; visit < problem->n_visits; visit++)
    for (guint call_class = 0; call_class < problem->n_classes; call_class++)
      {
        gsize at = (gsize) visit * problem->n_classes + call_class;
        double share = own_share[visit] < 1 && unknowns[at] < 1
                           ? -expm1 (own_share[visit] * log1p (-unknowns[at]))
                           : unknowns[at];

        if (solver->relief.repeats[visit] != LL_NONE)
          share *= RETRY_SHARE;
        solver->parts.visit_blocking[at] =
            share + (1 - share) * find_refused_before (solver, visit, call_class);
      }
}

/* Offers each lightpath of the path what makes it carry as much as the path does. */
static void
offer_attempt (Solver *solver, const double *unknowns, guint attempt, guint call_class, double bandwidth)
{
  const LlGrooming *problem = solver->parts.problem;
  const double *blocking = solver->parts.visit_blocking;

  ll_decomposition_offer (&solver->parts, blocking, attempt, call_class, bandwidth);
  for (guint visit = problem->first_visit[attempt]; visit < problem->first_visit[attempt + 1]; visit++)
    {
      gsize at = (gsize) visit * problem->n_classes + call_class;
      double *offered = &solver->parts.bandwidth[at];

      solver->visits[visit].blame += bandwidth * blocking[at];
      if (unknowns[at] < 1)
        *offered = MIN (bandwidth, *offered * (1 - blocking[at]) / (1 - unknowns[at]));
    }
}

/* Turns what each visit refuses into its share of what the attempt has @lost. */
static void
share_blame (Solver *solver, guint attempt, double lost)
{
  const LlGrooming *problem = solver->parts.problem;
  guint first = problem->first_visit[attempt], end = problem->first_visit[attempt + 1];
  double total = 0;

  for (guint visit = first; visit < end; visit++)
    total += solver->visits[visit].blame;
  for (Visit *visit = solver->visits + first; visit < solver->visits + end; visit++)
    {
      Lightpath *lightpath = &solver->lightpaths[problem->visited[visit - solver->visits]];

      visit->blame = divide (visit->blame, total);
      visit->blamed = lost * visit->blame;
      lightpath->blamed += visit->blamed;
      lightpath->inherited += visit->blamed * visit->last_excess;
    }
}

/* A call too large for a path passes it by, and tells nothing of how full it is. */
static void
offer_stream (Solver *solver, const double *unknowns, guint stream)
{
  const LlGrooming *problem = solver->parts.problem;
  double bandwidth[LL_GROOMING_MAX_CLASSES];

  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    bandwidth[call_class] =
        problem->classes[call_class].demand * problem->weights[stream] * problem->classes[call_class].load;
  for (guint attempt = problem->first_attempt[stream]; attempt < problem->first_attempt[stream + 1];
       attempt++)
    {
      double lost = 0;

      for (guint call_class = 0; call_class < problem->n_classes; call_class++)
        {
          gboolean fits = problem->classes[call_class].demand <= solver->relief.largest_call[attempt];

          offer_attempt (solver, unknowns, attempt, call_class, fits ? bandwidth[call_class] : 0);
          bandwidth[call_class] *=
              ll_decomposition_attempt_blocking (problem, solver->parts.visit_blocking, attempt, call_class);
          lost += fits ? bandwidth[call_class] : 0;
        }
      share_blame (solver, attempt, lost);
    }
}

/* The scratch's values at the lightpaths of the earlier attempts of @visit, weighed by their blame. */
static double
weigh_by_blame (const Solver *solver, guint visit)
{
  const LlGrooming *problem = solver->parts.problem;
  double total = 0;

  for (guint earlier = solver->relief.stream_start[visit];
       earlier < problem->first_visit[solver->relief.attempt[visit]]; earlier++)
    total += solver->visits[earlier].blame * solver->scratch[problem->visited[earlier]];
  return total;
}

/* A call that overflows from a lightpath finds this one fuller if this one overflows there too: its own
 * bursts may be what filled the other. */
static void
raise_for_mutual_relief (Solver *solver, guint index, double *blocking)
{
  const LlRelief *relief = &solver->relief;

  for (guint i = relief->first_pair[index]; i < relief->first_pair[index + 1]; i++)
    if (ll_relief_pair (relief, i)->reverse != LL_NONE)
      solver->scratch[ll_relief_pair (relief, i)->source] =
          solver->effects[ll_relief_pair (relief, i)->reverse] / (1 + solver->effects[i]);
  for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1); visit++)
    scale_odds (solver, *visit, 1 + weigh_by_blame (solver, *visit), solver->alone, blocking);
  for (guint i = relief->first_pair[index]; i < relief->first_pair[index + 1]; i++)
    solver->scratch[ll_relief_pair (relief, i)->source] = 0;
}

/* Adds to the scratch the covariance that @visit brings with each lightpath of its path, or clears those. */
static void
spread_over_path (Solver *solver, guint visit, gboolean clear)
{
  const LlGrooming *problem = solver->parts.problem;
  guint attempt = solver->relief.attempt[visit];

  for (guint other = problem->first_visit[attempt]; other < problem->first_visit[attempt + 1]; other++)
    {
      double *covariance = &solver->scratch[problem->visited[other]];

      *covariance = clear ? 0 : *covariance + solver->visits[visit].spread * solver->visits[other].spread;
    }
}

/* Were two lightpaths to carry the same calls, the one that is full less often would be full only with the
 * other, and each would count half of those times. That is weighed by the square of their correlation. */
static double
count_sharers (const Solver *solver, guint visit)
{
  const LlGrooming *problem = solver->parts.problem;
  const Lightpath *here = &solver->lightpaths[problem->visited[visit]];
  guint attempt = solver->relief.attempt[visit];
  double count = 1;

  for (guint other = problem->first_visit[attempt]; other < problem->first_visit[attempt + 1]; other++)
    if (other != visit)
      {
        const Lightpath *there = &solver->lightpaths[problem->visited[other]];
        double covariance = solver->scratch[problem->visited[other]],
               together = MIN (here->full, there->full);

        count += divide (covariance * covariance * together,
                         here->variance * there->variance * (2 * here->full - together));
      }
  return count;
}

/* Lightpaths in a row that carry the same calls refuse them together, which must count only once. */
static void
count_shared_refusals (Solver *solver, guint index, double *own_share)
{
  for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1); visit++)
    spread_over_path (solver, *visit, FALSE);
  for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1); visit++)
    own_share[*visit] = 1 / count_sharers (solver, *visit);
  for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1); visit++)
    spread_over_path (solver, *visit, TRUE);
}

static gboolean
goes_on (const Solver *solver)
{
  return !g_cancellable_is_cancelled (solver->parts.cancellable);
}

/* An unknown holds a size in units as 1 / (1 + size). */
static double
read_size (double unknown)
{
  return divide (1, unknown) - 1;
}

/* Of each burst that a path adds, a stream has its share in what the path refuses. Where lightpaths
 * relieve each other, raise_for_mutual_relief () allows for those bursts instead. */
static void
find_own_excess (Solver *solver, guint stream)
{
  const LlGrooming *problem = solver->parts.problem;
  double excess = 0;

  for (guint attempt = problem->first_attempt[stream]; attempt < problem->first_attempt[stream + 1];
       attempt++)
    {
      double added = 0;

      for (guint at = problem->first_visit[attempt]; at < problem->first_visit[attempt + 1]; at++)
        {
          const Lightpath *lightpath = &solver->lightpaths[problem->visited[at]];
          Visit *visit = &solver->visits[at];

          visit->own_excess = MIN (excess, visit->last_excess);
          if (solver->relief.repeats[at] == LL_NONE && !solver->relief.partnered[problem->visited[at]])
            added += visit->blame * divide (visit->blamed, lightpath->blamed)
                     * (lightpath->burst - lightpath->inherited);
        }
      excess = MAX (0, excess + added);
    }
}

static void
offer_streams (Solver *solver, const double *unknowns, const double *excesses, const double *bursts)
{
  const LlGrooming *problem = solver->parts.problem;

  for (guint visit = 0; visit < problem->n_visits; visit++)
    {
      solver->visits[visit].blame = 0;
      solver->visits[visit].last_excess = read_size (excesses[visit]);
    }
  for (guint i = 0; i < problem->n_lightpaths; i++)
    {
      solver->lightpaths[i].blamed = solver->lightpaths[i].inherited = 0;
      solver->lightpaths[i].burst = read_size (bursts[i]);
    }
  for (guint s = 0; s < problem->n_streams && goes_on (solver); s++)
    offer_stream (solver, unknowns, s);
  for (guint i = 0; i < problem->n_lightpaths; i++)
    {
      solver->lightpaths[i].inherited =
          divide (solver->lightpaths[i].inherited, solver->lightpaths[i].blamed);
      ll_bursts_sum_offered (solver, i);
    }
  for (guint s = 0; s < problem->n_streams; s++)
    find_own_excess (solver, s);
}

static void
step (const double *unknowns, double *next, double *watched, gpointer data)
{
  Solver *solver = data;
  const LlGrooming *problem = solver->parts.problem;
  gsize n_blockings = (gsize) problem->n_visits * problem->n_classes;
  gsize first_excess = n_blockings + problem->n_visits, first_burst = first_excess + problem->n_visits;

  find_visit_blocking (solver, unknowns);
  offer_streams (solver, unknowns, unknowns + first_excess, unknowns + first_burst);
  for (guint i = 0; i < problem->n_lightpaths && goes_on (solver); i++)
    if (solver->parts.coupled[i] || !solver->started)
      ll_bursts_solve_lightpath (solver, i);
  for (guint i = 0; i < problem->n_lightpaths && goes_on (solver); i++)
    {
      raise_for_mutual_relief (solver, i, next);
      count_shared_refusals (solver, i, next + n_blockings);
      next[first_burst + i] = 1 / (1 + ll_bursts_find_size (solver, i, next));
    }
  for (guint visit = 0; visit < problem->n_visits; visit++)
    next[first_excess + visit] = 1 / (1 + solver->visits[visit].excess);
  find_visit_blocking (solver, next);
  solver->started = TRUE;
}

static gboolean
init_solver (Solver *solver, const LlGrooming *problem, GCancellable *cancellable, GError **error)
{
  gsize n_blockings = (gsize) problem->n_visits * problem->n_classes;
  double most_pairs = fmin (ll_relief_count_visit_pairs (problem), pow (problem->n_lightpaths, 2));
  double bytes = sizeof (double) * (double) n_blockings
                 + (sizeof (Visit) + 10.0 * sizeof (guint) + 8 * sizeof (double)) * problem->n_visits
                 + (sizeof (LlReliefPair) + sizeof (double)) * most_pairs;

  solver->aligned = *problem;
  solver->aligned.visited = ll_bundles_align (problem);
  if (!ll_decomposition_init (&solver->parts, &solver->aligned, bytes, cancellable, error))
    return FALSE;
  solver->parts.step = step;
  solver->parts.data = solver;
  solver->parts.bound_by_pools = TRUE;
  solver->parts.accelerate = !ll_grooming_overflow_can_spread (problem);
  solver->parts.n_more_unknowns = 2 * (gsize) problem->n_visits + problem->n_lightpaths;
  ll_relief_init (&solver->relief, &solver->parts);
  solver->lightpaths = g_new0 (Lightpath, problem->n_lightpaths);
  solver->visits = g_new0 (Visit, problem->n_visits);
  solver->alone = g_new0 (double, n_blockings);
  solver->effects = g_new0 (double, solver->relief.pairs->len);
  solver->scratch = g_new0 (double, problem->n_lightpaths);
  return TRUE;
}

gboolean
ll_grooming_solve_refined (gconstpointer data, LlContext *context, GError **error)
{
  g_auto (Solver) solver = { 0 };
  double overall;

  if (!init_solver (&solver, data, context->cancellable, error)
      || !ll_decomposition_report (&solver.parts, TOLERANCE, context, &overall, error))
    return FALSE;
  ll_grooming_note_refined_accuracy (data, overall, ll_relief_is_mutual (&solver.relief), context);
  return TRUE;
}

double
ll_grooming_estimate_refined (gconstpointer data, guint n_threads)
{
  const LlGrooming *problem = data;
  double n_rounds = ll_grooming_overflow_can_spread (problem) ? 100 : 20;
  double nanoseconds = 100.0 * problem->n_visits * problem->n_classes
                       + 12 * ll_relief_count_visit_pairs (problem) + 500.0 * problem->n_lightpaths;

  for (guint i = 0; i < problem->n_lightpaths; i++)
    nanoseconds += problem->units[i] * (3.0 + problem->n_classes);
  return 1e-9 * n_rounds * nanoseconds;
}

void
ll_grooming_note_two_states (const LlGrooming *problem, LlContext *context)
{
  const double most_seconds = 5; /* that a simulation may wait for this */
  g_auto (Solver) solver = { 0 };

  if (!ll_grooming_overflow_can_spread (problem) || ll_grooming_estimate_refined (problem, 1) > most_seconds
      || !init_solver (&solver, problem, context->cancellable, NULL))
    return;

  g_autofree double *blocking = ll_decomposition_solve (&solver.parts, ROUGH_TOLERANCE, NULL);
  double congested =
      blocking != NULL
          ? ll_decomposition_find_congestion (&solver.parts, ll_grooming_mean_blocking (problem, blocking))
          : 0;

  if (congested > 0)
    ll_notices_add (
        context->notices, NULL,
        _ ("Analysis finds that this design also has a congested state, with blocking of about %s. "
           "A simulation starts empty and may not reach that state, so its value and its interval "
           "can be far too low."),
        ll_number_rounded (congested, 2).text);
}

/* Each lightpath by itself, with three things that the paper leaves out. A full lightpath turns away all its
 * classes and streams together, so its overflow comes in bursts. Lightpaths that relieve each other, or that
 * carry the same calls, fill together. And a lightpath that has just refused a call refuses it again.
 *
 * The unknowns are the chance that each visit's lightpath has no room for each class; then each visit's own
 * share of those refusals; then, for each lightpath, 1 / (1 + its burst size in units). */
#include "core/base/ll-number.h"
#include "core/models/grooming/ll-grooming-accuracy.h"
#include "core/models/grooming/ll-grooming-methods.h"
#include "core/models/grooming/ll-grooming-peakedness.h"
#include "core/models/grooming/ll-grooming-relief.h"
#include "core/models/grooming/ll-grooming-rows.h"

#define TOLERANCE 1e-6
#define ROUGH_TOLERANCE 1e-3
#define LEAST_DIVISOR 1e-100

/* Empirical, from simulations of small networks. */
#define LEVELLING 0.6 /* how far a lightpath offered its capacity treats overflow like other calls */
#define LEVELLING_POWER 4
#define BURST_SHARE 0.95 /* of Riordan's excess peakedness */

typedef struct
{
  double offered;   /* Erlangs x units */
  double blamed;    /* its share of what the paths through it turn away, likewise */
  double call_size; /* the mean, in units */
  double variance;  /* of the offered bandwidth */
  double full;      /* the blocking of a call of the mean size */
  double servers;   /* in the equivalent group that its overflow comes from */
} Lightpath;

typedef struct
{
  double blame;  /* its share of what its attempt turns away */
  double excess; /* units that come together with one of its calls */
  double spread; /* the standard deviation of its offered bandwidth */
} Visit;

typedef struct
{
  LlDecomposition parts;
  LlRelief relief;
  gboolean started; /* the lightpaths that are not coupled have been solved */
  Lightpath *lightpaths;
  Visit *visits;
  double *alone;   /* by visit and class: the blocking before lightpaths are taken to fill together */
  double *effects; /* by relief pair: the relative rise in blocking that the source's bursts bring */
  double *scratch; /* by lightpath; all 0 between uses */
} Solver;

static void
clear_solver (Solver *solver)
{
  ll_decomposition_clear (&solver->parts);
  ll_relief_clear (&solver->relief);
  g_free (solver->lightpaths);
  g_free (solver->visits);
  g_free (solver->alone);
  g_free (solver->effects);
  g_free (solver->scratch);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solver, clear_solver)

static inline double
divide (double numerator, double divisor)
{
  return numerator / MAX (divisor, LEAST_DIVISOR);
}

/* A lightpath's visits end where those of the next begin. */
static inline const guint *
first_visitor (const Solver *solver, guint lightpath)
{
  return solver->parts.visitors + solver->parts.first_visitor[lightpath];
}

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

      solver->visits[visit].blame += *offered * blocking[at];
      if (unknowns[at] < 1)
        *offered = MIN (bandwidth, *offered * (1 - blocking[at]) / (1 - unknowns[at]));
    }
}

static void
share_blame (Solver *solver, guint attempt)
{
  const LlGrooming *problem = solver->parts.problem;
  guint first = problem->first_visit[attempt], end = problem->first_visit[attempt + 1];
  double total = 0;

  for (guint visit = first; visit < end; visit++)
    {
      total += solver->visits[visit].blame;
      solver->lightpaths[problem->visited[visit]].blamed += solver->visits[visit].blame;
    }
  for (guint visit = first; visit < end; visit++)
    solver->visits[visit].blame = divide (solver->visits[visit].blame, total);
}

/* A call too large for a path passes it by, and tells nothing of how full it is. */
static void
offer_stream (Solver *solver, const double *unknowns, guint stream)
{
  const LlGrooming *problem = solver->parts.problem;
  const double *blocking = solver->parts.visit_blocking;
  guint first = problem->first_attempt[stream], end = problem->first_attempt[stream + 1];

  for (guint visit = problem->first_visit[first]; visit < problem->first_visit[end]; visit++)
    solver->visits[visit].blame = 0;
  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    {
      guint demand = problem->classes[call_class].demand;
      double bandwidth = demand * problem->weights[stream] * problem->classes[call_class].load;

      for (guint attempt = first; attempt < end; attempt++)
        {
          offer_attempt (solver, unknowns, attempt, call_class,
                         demand <= solver->relief.largest_call[attempt] ? bandwidth : 0);
          bandwidth *= ll_decomposition_attempt_blocking (problem, blocking, attempt, call_class);
        }
    }
  for (guint attempt = first; attempt < end; attempt++)
    share_blame (solver, attempt);
}

static void
sum_offered (Solver *solver, guint index)
{
  const LlGrooming *problem = solver->parts.problem;
  double offered = 0, weighed_sizes = 0;

  for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1); visit++)
    for (guint call_class = 0; call_class < problem->n_classes; call_class++)
      {
        double bandwidth = solver->parts.bandwidth[(gsize) *visit * problem->n_classes + call_class];

        offered += bandwidth;
        weighed_sizes += bandwidth * problem->classes[call_class].demand;
      }
  solver->lightpaths[index].offered = offered;
  solver->lightpaths[index].call_size = MAX (1, divide (weighed_sizes, offered));
}

/* The bandwidth of @visit in calls of up to @largest units. */
static double
sum_bandwidth (const Solver *solver, gsize visit, guint largest)
{
  const LlGrooming *problem = solver->parts.problem;
  double total = 0;

  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    if (problem->classes[call_class].demand <= largest)
      total += solver->parts.bandwidth[visit * problem->n_classes + call_class];
  return total;
}

/* Leaves in the scratch the part of each source's burst that comes to the lightpath, in units. */
static void
find_incoming_bursts (Solver *solver, const double *burst_unknowns, guint index)
{
  const LlGrooming *problem = solver->parts.problem;
  const LlRelief *relief = &solver->relief;

  for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1); visit++)
    for (guint earlier = relief->stream_start[*visit];
         earlier < problem->first_visit[relief->attempt[*visit]]; earlier++)
      solver->scratch[problem->visited[earlier]] +=
          solver->visits[earlier].blame
          * sum_bandwidth (solver, *visit, relief->largest_call[relief->attempt[earlier]]);
  solver->scratch[index] = 0;
  for (guint i = relief->first_pair[index]; i < relief->first_pair[index + 1]; i++)
    {
      guint source = ll_relief_pair (relief, i)->source;

      solver->scratch[source] = (divide (1, burst_unknowns[source]) - 1)
                                * divide (solver->scratch[source], solver->lightpaths[source].blamed);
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

/* Half of a visit's bandwidth comes as single calls, and half with twice its excess. */
static void
fill_lightpath (Solver *solver, guint index)
{
  const LlGrooming *problem = solver->parts.problem;
  LlOccupancy *occupancy = solver->parts.occupancy;

  solver->lightpaths[index].variance = 0;
  ll_occupancy_begin (occupancy, problem->units[index]);
  for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1); visit++)
    {
      double excess = weigh_by_blame (solver, *visit), variance = 0;

      for (guint call_class = 0; call_class < problem->n_classes; call_class++)
        {
          double bandwidth = solver->parts.bandwidth[(gsize) *visit * problem->n_classes + call_class];
          double demand = problem->classes[call_class].demand;

          ll_occupancy_offer (occupancy, bandwidth / 2, demand);
          ll_occupancy_offer (occupancy, bandwidth / 2, demand + 2 * excess);
          variance += bandwidth * (demand + excess);
        }
      solver->visits[*visit].excess = excess;
      solver->visits[*visit].spread = sqrt (variance);
      solver->lightpaths[index].variance += variance;
    }
  ll_occupancy_solve (occupancy, solver->parts.cancellable);
}

/* A crowded lightpath is full whether or not a burst has just come, so there the blocking moves towards that
 * of single calls, scaled to lose as much. */
static void
find_blocking_alone (Solver *solver, guint index)
{
  const LlGrooming *problem = solver->parts.problem;
  double crowding = fmin (1, solver->lightpaths[index].offered / problem->units[index]);
  double levelling = LEVELLING * pow (crowding, LEVELLING_POWER), lost = 0, lost_singly = 0;
  double singly[LL_GROOMING_MAX_CLASSES] = { 0 };

  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    singly[call_class] = ll_occupancy_blocking (solver->parts.occupancy, problem->classes[call_class].demand);
  for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1); visit++)
    for (guint call_class = 0; call_class < problem->n_classes; call_class++)
      {
        gsize at = (gsize) *visit * problem->n_classes + call_class;
        double burst = problem->classes[call_class].demand + 2 * solver->visits[*visit].excess;

        solver->alone[at] = (singly[call_class] + ll_occupancy_blocking (solver->parts.occupancy, burst)) / 2;
        lost += solver->parts.bandwidth[at] * solver->alone[at];
        lost_singly += solver->parts.bandwidth[at] * singly[call_class];
      }

  double scale = MAX (1, divide (lost, lost_singly));

  for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1); visit++)
    for (guint call_class = 0; call_class < problem->n_classes; call_class++)
      {
        double *blocking = &solver->alone[(gsize) *visit * problem->n_classes + call_class];

        *blocking += levelling * (MIN (1, scale * singly[call_class]) - *blocking);
      }
}

static void
solve_lightpath (Solver *solver, const double *burst_unknowns, guint index)
{
  Lightpath *lightpath = &solver->lightpaths[index];

  sum_offered (solver, index);
  find_incoming_bursts (solver, burst_unknowns, index);
  fill_lightpath (solver, index);
  find_blocking_alone (solver, index);
  lightpath->full = ll_occupancy_blocking (solver->parts.occupancy, lightpath->call_size);
  for (guint i = solver->relief.first_pair[index]; i < solver->relief.first_pair[index + 1]; i++)
    {
      double *burst = &solver->scratch[ll_relief_pair (&solver->relief, i)->source];
      double blocking = ll_occupancy_blocking (solver->parts.occupancy, lightpath->call_size + 2 * *burst);

      solver->effects[i] = divide (blocking - lightpath->full, lightpath->full) / 2;
      *burst = 0;
    }
}

static void
scale_odds (const Solver *solver, gsize visit, double factor, const double *from, double *to)
{
  gsize n_classes = solver->parts.problem->n_classes;

  for (gsize at = visit * n_classes; at < (visit + 1) * n_classes; at++)
    to[at] = factor * from[at] / (factor * from[at] + (1 - from[at]));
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

/* By Riordan's formula, on the lightpath's traffic as calls of one size with the same variance. */
static double
find_burst_size (Solver *solver, guint index, const double *blocking)
{
  gsize n_classes = solver->parts.problem->n_classes;
  Lightpath *lightpath = &solver->lightpaths[index];
  double size = MAX (1, divide (lightpath->variance, lightpath->offered)), lost = 0;

  for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1); visit++)
    for (gsize at = *visit * n_classes; at < (*visit + 1) * n_classes; at++)
      lost += solver->parts.bandwidth[at] * blocking[at];

  double peakedness = ll_overflow_peakedness (lightpath->offered / size, divide (lost, lightpath->offered),
                                              &lightpath->servers);

  return BURST_SHARE * size * (peakedness - 1);
}

static gboolean
goes_on (const Solver *solver)
{
  return !g_cancellable_is_cancelled (solver->parts.cancellable);
}

static void
step (const double *unknowns, double *next, double *watched, gpointer data)
{
  Solver *solver = data;
  const LlGrooming *problem = solver->parts.problem;
  gsize n_blockings = (gsize) problem->n_visits * problem->n_classes;
  gsize first_burst = n_blockings + problem->n_visits;

  find_visit_blocking (solver, unknowns);
  for (guint i = 0; i < problem->n_lightpaths; i++)
    solver->lightpaths[i].blamed = 0;
  for (guint s = 0; s < problem->n_streams && goes_on (solver); s++)
    offer_stream (solver, unknowns, s);
  for (guint i = 0; i < problem->n_lightpaths && goes_on (solver); i++)
    if (solver->parts.coupled[i] || !solver->started)
      solve_lightpath (solver, unknowns + first_burst, i);
  for (guint i = 0; i < problem->n_lightpaths && goes_on (solver); i++)
    {
      raise_for_mutual_relief (solver, i, next);
      count_shared_refusals (solver, i, next + n_blockings);
      next[first_burst + i] = 1 / (1 + find_burst_size (solver, i, next));
    }
  find_visit_blocking (solver, next);
  solver->started = TRUE;
}

static gboolean
init_solver (Solver *solver, const LlGrooming *problem, GCancellable *cancellable, GError **error)
{
  gsize n_blockings = (gsize) problem->n_visits * problem->n_classes;
  double most_pairs = fmin (ll_relief_count_visit_pairs (problem), pow (problem->n_lightpaths, 2));
  double bytes = sizeof (double) * (double) n_blockings
                 + (sizeof (Visit) + 3.0 * sizeof (guint)) * problem->n_visits
                 + (sizeof (LlReliefPair) + sizeof (double)) * most_pairs;

  if (!ll_decomposition_init (&solver->parts, problem, bytes, cancellable, error))
    return FALSE;
  solver->parts.step = step;
  solver->parts.data = solver;
  solver->parts.accelerate = !ll_grooming_overflow_can_spread (problem);
  solver->parts.n_more_unknowns = (gsize) problem->n_visits + problem->n_lightpaths;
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
  double nanoseconds = 80.0 * problem->n_visits * problem->n_classes
                       + 12 * ll_relief_count_visit_pairs (problem) + 500.0 * problem->n_lightpaths;

  for (guint i = 0; i < problem->n_lightpaths; i++)
    nanoseconds += problem->units[i] * (2.0 + problem->n_classes);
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

/* One lightpath under Poisson calls and the overflow of others, and the bursts in which it overflows in turn.
 */
#include "core/models/grooming/ll-grooming-peakedness.h"
#include "core/models/grooming/ll-grooming-refined-private.h"

#define LEAST_CARRIED 1e-9 /* of the offered bandwidth; less has too few digits to fit to */
#define FITTING_PASSES 4   /* the first is exact for one visit and class, and for small blocking */

/* Empirical, from simulations of small networks. */
#define LEVELLING 0.7 /* how far a lightpath offered its capacity treats overflow like its first calls */
#define LEVELLING_POWER 4
#define EVENNESS_POWER 0.7
#define VARIETY_DISCOUNT                                                                                     \
  0.5 /* on Riordan's burst, which is for one size, where mostly large calls go on alone */

void
ll_bursts_sum_offered (Solver *solver, guint index)
{
  const LlGrooming *problem = solver->parts.problem;
  Lightpath *lightpath = &solver->lightpaths[index];
  double offered = 0, weighed_sizes = 0, calls = 0, overflow = 0;

  for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1); visit++)
    for (guint call_class = 0; call_class < problem->n_classes; call_class++)
      {
        double bandwidth = solver->parts.bandwidth[(gsize) *visit * problem->n_classes + call_class];

        offered += bandwidth;
        overflow += is_first_path (solver, *visit) ? 0 : bandwidth;
        weighed_sizes += bandwidth * problem->classes[call_class].demand;
        calls += bandwidth / problem->classes[call_class].demand;
      }
  lightpath->offered = offered;
  lightpath->overflow = divide (overflow, offered);
  lightpath->call_size = MAX (1, divide (weighed_sizes, offered));
  lightpath->variety = MAX (0, 1 - divide (offered, calls * lightpath->call_size));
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

/* The bandwidth that the lightpath refuses, with @blocking by visit and class. */
static double
sum_lost (const Solver *solver, guint index, const double *blocking)
{
  gsize n_classes = solver->parts.problem->n_classes;
  double lost = 0;

  for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1); visit++)
    for (gsize at = *visit * n_classes; at < (*visit + 1) * n_classes; at++)
      lost += solver->parts.bandwidth[at] * blocking[at];
  return lost;
}

/* Leaves in the scratch the share of each source's overflow that comes to the lightpath. */
static void
find_incoming_shares (Solver *solver, guint index)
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

      solver->scratch[source] = MIN (1, divide (solver->scratch[source], solver->lightpaths[source].blamed));
    }
}

/* A call gains the burst that the path before adds, as far as that comes here too. It keeps the calls of its
 * own stream that came with it to that path, and some of the others. */
static double
find_excess (const Solver *solver, guint visit)
{
  const LlGrooming *problem = solver->parts.problem;
  guint attempt = solver->relief.attempt[visit];
  double overflow = solver->lightpaths[problem->visited[visit]].overflow, excess = 0;

  if (is_first_path (solver, visit))
    return 0;
  for (guint earlier = problem->first_visit[attempt - 1]; earlier < problem->first_visit[attempt]; earlier++)
    {
      const Visit *before = &solver->visits[earlier];
      const Lightpath *source = &solver->lightpaths[problem->visited[earlier]];
      double share = solver->scratch[problem->visited[earlier]];
      double added = (1 - VARIETY_DISCOUNT * source->variety * overflow) * source->burst - source->inherited;

      excess += before->blame
                * MAX (0, share * added + before->own_excess
                              + sqrt (share) * (before->last_excess - before->own_excess));
    }
  return excess;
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
      double excess = find_excess (solver, *visit), variance = 0;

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
  double levelling =
             LEVELLING * pow (crowding, LEVELLING_POWER) * sqrt (1 - solver->lightpaths[index].overflow),
         lost = 0, lost_singly = 0;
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

/* Scales the odds of every blocking alone, until the lightpath loses about @target. */
static void
fit_lost (Solver *solver, guint index, double target)
{
  double offered = solver->lightpaths[index].offered;

  for (guint pass = 0; pass < FITTING_PASSES; pass++)
    {
      double lost = sum_lost (solver, index, solver->alone);

      if (lost <= LEAST_DIVISOR || target <= LEAST_DIVISOR
          || MAX (lost, target) >= offered * (1 - LEAST_CARRIED))
        return;
      for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1);
           visit++)
        scale_odds (solver, *visit, target / (offered - target) * (offered - lost) / lost, solver->alone,
                    solver->alone);
    }
}

/* Calls fill only multiples of their sizes' common divisor. */
static guint
count_usable_units (const LlGrooming *problem, guint index)
{
  guint units = problem->units[index], divisor = 0;

  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    for (guint other = problem->classes[call_class].demand; other > 0 && other <= units;)
      {
        guint rest = divisor % other;

        divisor = other;
        other = rest;
      }
  return units - units % MAX (divisor, 1);
}

/* The Poisson bandwidth that would be blocked as often as the lightpath's traffic, taken as calls of one
 * size. Sets the lightpath's load.
 *
 * One group for all the traffic makes too little of bursts that are rare and long. So the loss is at least
 * that of the bursty share's own group, the lightpath and the rest of the calls, all as one pool. */
static double
find_poisson_bandwidth (Lightpath *lightpath, guint units, double excess, double bursty_share)
{
  double size = lightpath->call_size, mean = lightpath->offered / size, servers = units / size;
  LlEquivalentGroup all = ll_equivalent_group_fit (mean, excess / size);
  double log_lost = ll_erlang_log_lost (all.load, all.servers + servers);

  if (bursty_share < 1 && bursty_share * mean > LEAST_DIVISOR)
    {
      LlEquivalentGroup bursty = ll_equivalent_group_fit (bursty_share * mean, excess / size / bursty_share);

      log_lost = fmax (
          log_lost, ll_erlang_log_lost (bursty.load + (1 - bursty_share) * mean, bursty.servers + servers));
    }
  lightpath->load = all.load;
  return size * ll_erlang_find_load (servers, log_lost - log (mean), mean);
}

/* Overflow from many lightpaths in turn comes in long spells, which are not like larger calls. The equivalent
 * group knows that, but not which calls are the bursty ones. So it gives the least that is lost, and the more
 * evenly the bursts are spread over the traffic, the nearer to that the loss is. */
static void
correct_by_equivalent_group (Solver *solver, guint index)
{
  const LlGrooming *problem = solver->parts.problem;
  Lightpath *lightpath = &solver->lightpaths[index];
  double by_class[LL_GROOMING_MAX_CLASSES] = { 0 }, excess = 0, squared_excess = 0, lost = 0;

  for (const guint *visit = first_visitor (solver, index); visit < first_visitor (solver, index + 1); visit++)
    for (guint call_class = 0; call_class < problem->n_classes; call_class++)
      {
        double bandwidth = solver->parts.bandwidth[(gsize) *visit * problem->n_classes + call_class];
        double share = divide (bandwidth, lightpath->offered);

        by_class[call_class] += share;
        excess += share * solver->visits[*visit].excess;
        squared_excess += share * solver->visits[*visit].excess * solver->visits[*visit].excess;
      }
  lightpath->load = lightpath->offered / lightpath->call_size;
  if (squared_excess <= LEAST_DIVISOR || lightpath->offered <= LEAST_DIVISOR)
    return;

  double evenness = MIN (1, excess * excess / squared_excess),
         before = sum_lost (solver, index, solver->alone);
  double as_poisson =
      find_poisson_bandwidth (lightpath, count_usable_units (problem, index), excess, evenness);
  double weight = pow (evenness, EVENNESS_POWER);

  ll_occupancy_begin (solver->parts.occupancy, problem->units[index]);
  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    ll_occupancy_offer (solver->parts.occupancy, as_poisson * by_class[call_class],
                        problem->classes[call_class].demand);
  ll_occupancy_solve (solver->parts.occupancy, solver->parts.cancellable);
  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    lost += lightpath->offered * by_class[call_class]
            * ll_occupancy_blocking (solver->parts.occupancy, problem->classes[call_class].demand);
  fit_lost (solver, index, MAX (lost, pow (lost, weight) * pow (before, 1 - weight)));
}

void
ll_bursts_solve_lightpath (Solver *solver, guint index)
{
  Lightpath *lightpath = &solver->lightpaths[index];

  find_incoming_shares (solver, index);
  fill_lightpath (solver, index);
  find_blocking_alone (solver, index);
  lightpath->full = ll_occupancy_blocking (solver->parts.occupancy, lightpath->call_size);
  for (guint i = solver->relief.first_pair[index]; i < solver->relief.first_pair[index + 1]; i++)
    {
      guint source = ll_relief_pair (&solver->relief, i)->source;
      double burst = solver->scratch[source]
                     * MAX (0, solver->lightpaths[source].burst - solver->lightpaths[source].inherited);
      double blocking = ll_occupancy_blocking (solver->parts.occupancy, lightpath->call_size + 2 * burst);

      solver->effects[i] = divide (blocking - lightpath->full, lightpath->full) / 2;
      solver->scratch[source] = 0;
    }
  correct_by_equivalent_group (solver, index);
}

/* By Riordan's formula, on the equivalent group and the lightpath together. */
double
ll_bursts_find_size (Solver *solver, guint index, const double *blocking)
{
  Lightpath *lightpath = &solver->lightpaths[index];
  double lost = sum_lost (solver, index, blocking) / lightpath->call_size;
  double peakedness =
      ll_overflow_peakedness (lightpath->load, divide (lost, lightpath->load), &lightpath->servers);

  return lightpath->call_size * (peakedness - 1);
}

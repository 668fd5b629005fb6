/* Two views of the fibre that correct each other. The busy runs tell how many homes are stuck when so many
 * wavelengths are busy; the pool's chain tells how often a converter is free, and gives the losses. */
#include "core/base/ll-number.h"
#include "core/models/obs/ll-obs-pool.h"
#include "core/models/obs/ll-obs-runs.h"
#include "core/numeric/ll-fixed-point.h"
#include "core/numeric/ll-vector.h"

#define TOLERANCE 1e-5

typedef struct
{
  const LlObsSwitch *node;
  GCancellable *cancellable;
  LlObsRuns *runs;
  LlObsFlows flows;
  GError *error;
} Solver;

/* The one unknown is the chance that a converter is free when one is wanted. After a failure it stays put,
 * which ends the iteration. */
static void
step (const double *unknowns, double *next, double *watched, gpointer data)
{
  Solver *solver = data;
  double n_stuck[LL_OBS_MAX_WAVELENGTHS + 1];

  next[0] = unknowns[0];
  if (!ll_obs_runs_solve (solver->runs, unknowns[0], solver->cancellable, &solver->error))
    return;
  ll_obs_runs_count_stuck (solver->runs, n_stuck);
  solver->flows = ll_obs_solve_pool (solver->node, n_stuck, solver->cancellable);
  next[0] = solver->flows.converted / (solver->flows.converted + solver->flows.no_converter);
}

/* Adds @lost to the homes in proportion to @weights, or evenly if those have underflowed. */
static void
share_out (double lost, const double *weights, guint n_homes, double *losses)
{
  double total = 0;

  for (guint home = 0; home < n_homes; home++)
    total += weights[home];
  for (guint home = 0; home < n_homes; home++)
    losses[home] += lost * (total > 0 ? weights[home] / total : 1.0 / n_homes);
}

/* The pool by itself, offered the bursts that would find their home busy without it. */
static double
guess_converter_free (const LlObsSwitch *node)
{
  double sources = node->wavelengths * (node->fibres - 1) * ll_obs_engset (1, node->fibres, node->intensity);

  return 1 - ll_obs_engset (node->converters, sources, node->intensity);
}

/* A long run that splits leaves two long neighbours, which soon join again. Independent runs miss that. */
static void
note_wide_range (const LlObsSwitch *node, const LlObsFlows *flows, LlNotices *notices)
{
  if (node->range >= 6 && node->wavelengths >= 5 * node->range && flows->out_of_range > flows->no_converter
      && flows->out_of_range < 0.02 * node->wavelengths)
    ll_notices_add (notices, NULL,
                    _ ("With a wide range, ample converters and low blocking, this analysis is too low: "
                       "simulation has given up to 1.5 times as much at range 8, and twice as much at range "
                       "32. Check it by simulation."));
}

static gboolean
find_blocking (const LlObsSwitch *node, double *blocking, LlContext *context, GError **error)
{
  g_auto (LlFlushing) flushing = ll_flushing_begin ();
  g_autoptr (LlObsRuns) runs = ll_obs_runs_new (node);
  Solver solver = { node, context->cancellable, runs };
  double stuck[LL_OBS_MAX_WAVELENGTHS], converting[LL_OBS_MAX_WAVELENGTHS];
  double losses[LL_OBS_MAX_WAVELENGTHS] = { 0 }, converter_free = guess_converter_free (node);
  LlFixedPoint iteration = {
    .n_unknowns = 1,
    .unknowns = &converter_free,
    .upper = 1,
    .step = step,
    .data = &solver,
    .relative = TOLERANCE,
    .max_rounds = 200,
  };
  gboolean settled = ll_fixed_point_solve (&iteration, context->cancellable, error);

  if (solver.error != NULL)
    g_propagate_error (settled ? error : NULL, solver.error);
  if (!settled || solver.error != NULL)
    return FALSE;

  note_wide_range (node, &solver.flows, context->notices);
  ll_obs_runs_describe_homes (runs, stuck, converting);
  share_out (solver.flows.out_of_range, stuck, node->wavelengths, losses);
  share_out (solver.flows.no_converter, converting, node->wavelengths, losses);

  /* By Little's law, a home that loses this many is offered a (k + losses) / (1 + a). */
  for (guint home = 0; home < node->wavelengths; home++)
    blocking[home] =
        fmin (1, losses[home] * (1 + node->intensity) / (node->intensity * (node->fibres + losses[home])));
  return TRUE;
}

static gboolean
converts (const LlObsSwitch *node)
{
  return node->fibres > 1 && node->range > 0 && node->converters > 0;
}

static gboolean
converts_freely (const LlObsSwitch *node)
{
  return node->range == node->wavelengths - 1 && node->converters == node->wavelengths;
}

static void
drop_unresolved (const LlObsSwitch *node, double *blocking, LlNotices *notices)
{
  for (guint home = 0; home < node->wavelengths && node->fibres > 1; home++)
    if (blocking[home] < LL_OBS_RESOLUTION)
      {
        blocking[home] = 0;
        ll_notices_add (notices, NULL, _ ("Blocking below %s is shown as 0."),
                        ll_number (LL_OBS_RESOLUTION).text);
      }
}

gboolean
ll_obs_solve_refined (gconstpointer problem, LlContext *context, GError **error)
{
  const LlObsSwitch *node = problem;
  gboolean is_engset = !converts (node) || converts_freely (node);
  double blocking[LL_OBS_MAX_WAVELENGTHS] = { 0 };

  if (is_engset)
    {
      double group = converts (node) ? node->wavelengths : 1;

      for (guint home = 0; home < node->wavelengths; home++)
        blocking[home] = ll_obs_engset (group, group * node->fibres, node->intensity);
    }
  else if (!find_blocking (node, blocking, context, error))
    return FALSE;

  drop_unresolved (node, blocking, context->notices);
  ll_obs_add_rows (node, context, blocking);
  return TRUE;
}

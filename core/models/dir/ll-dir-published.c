/* The paper's reduced-load approximation. Rates are shares of the network's call rate, and times are in
 * holding times. The unknowns are logarithms of numbers up to 1: for each turn and each number of idle
 * wavelengths from 1, the share of its calls that take the link; then each link's mean occupation time, over
 * the longest that it could be. */
#include "core/mesh/independent/ll-continuity.h"
#include "core/mesh/ll-link-law.h"
#include "core/models/dir/ll-dir-tails.h"
#include "core/numeric/ll-fixed-point.h"
#include "core/numeric/ll-vector.h"

typedef struct
{
  /* Of the reservations that start from the destination, the shares that take the whole tail, and that fail.
   */
  double passed, lost;

  /* Summed over the routes that have the tail: */
  double started;    /* the rate of reservations */
  double signalling; /* that rate x the round trip from the source to the far end of the tail's first link */
  double completed;  /* the rate of calls that are set up */
} TailFlow;

typedef struct
{
  double rate, held; /* of reservations that take the link; held is that x their mean time */
} LinkFlow;

typedef struct
{
  const LlDir *dir;
  const LlMesh *mesh;
  GCancellable *cancellable;
  LlDirTails *tails;
  LlContinuity *continuity;

  double *rivals; /* as the unknowns: the set-up rate of the link's other turns */
  TailFlow *tail_flows;
  LinkFlow *link_flows;
  double *open;        /* by route: the chance that its probe finds a wavelength */
  double *results;     /* each metric by route, and then... */
  double *utilization; /* ...by link */
  gsize n_results;
} Solver;

static void
solver_clear (Solver *solver)
{
  ll_dir_tails_free (solver->tails);
  ll_continuity_free (solver->continuity);
  g_free (solver->rivals);
  g_free (solver->tail_flows);
  g_free (solver->link_flows);
  g_free (solver->open);
  g_free (solver->results);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solver, solver_clear)

static gsize
turn_start (const Solver *solver, guint turn)
{
  return (gsize) turn * solver->mesh->wavelengths;
}

static gsize
occupation_index (const Solver *solver, guint link)
{
  return turn_start (solver, solver->tails->n_turns) + link;
}

static double
longest_occupation (const Solver *solver)
{
  return 1.0 + solver->dir->longest_round_trip;
}

static double *
metric_results (const Solver *solver, guint metric)
{
  return solver->results + (gsize) metric * solver->mesh->routing->n_routes;
}

/* A turn's rivals are those before it and those after it: taking its own rate from the total could cancel. */
static void
update_link (Solver *solver, guint link, const double *unknowns, double *rates)
{
  const LlGroups *turns = &solver->tails->turns_by_link;
  guint wavelengths = solver->mesh->wavelengths;
  double *law = ll_continuity_get_law (solver->continuity, link);
  double log_scale = log (solver->mesh->load) + log (longest_occupation (solver))
                     + unknowns[occupation_index (solver, link)];

  for (guint idle = 1; idle <= wavelengths; idle++)
    {
      double before = 0.0, after = 0.0;

      for (guint i = turns->first[link]; i < turns->first[link + 1]; i++)
        {
          gsize index = turn_start (solver, turns->members[i]) + idle - 1;

          rates[index] = solver->tails->turn_shares[turns->members[i]] * exp (unknowns[index]);
          solver->rivals[index] = before;
          before += rates[index];
        }
      for (guint i = turns->first[link + 1]; i-- > turns->first[link];)
        {
          gsize index = turn_start (solver, turns->members[i]) + idle - 1;

          solver->rivals[index] += after;
          after += rates[index];
        }
      law[idle] = before;
    }
  solver->utilization[link] = ll_link_law (wavelengths, log_scale, law, law);
}

static void
start_reservations (Solver *solver)
{
  const LlDirTails *tails = solver->tails;
  TailFlow *flows = solver->tail_flows;

  memset (flows, 0, tails->forest->n_nodes * sizeof (TailFlow));
  for (guint r = 0; r < solver->mesh->routing->n_routes; r++)
    flows[tails->of_route[r]].started += solver->mesh->route_shares[r] * solver->open[r];
  for (guint tail = tails->forest->n_nodes - 1; tail > 0; tail--)
    {
      const LlPathNode *node = &tails->forest->nodes[tail];

      flows[tail].signalling += flows[tail].started * 2.0 * solver->dir->delays[node->link];
      flows[node->parent].started += flows[tail].started;
      flows[node->parent].signalling += flows[tail].signalling;
    }
}

/* A reservation fails if the link is full, or if a rival took its wavelength since the probe passed. As in
 * the paper, a full link counts here although the probe found it open. Adds to the turn's @rates. */
static void
reserve_first_link (Solver *solver, guint tail, double *rates)
{
  const LlPathNode *node = &solver->tails->forest->nodes[tail];
  const TailFlow *rest = &solver->tail_flows[node->parent];
  TailFlow *flow = &solver->tail_flows[tail];
  const double *law = ll_continuity_get_law (solver->continuity, node->link);
  const double *rivals = solver->rivals + turn_start (solver, solver->tails->turn[tail]);
  double calls_meanwhile = solver->mesh->load * solver->tails->round_trip[node->parent];
  double arriving = flow->started * rest->passed, passed = 0.0, lost = law[0];

  for (guint idle = 1; idle <= solver->mesh->wavelengths; idle++)
    {
      double threats = rivals[idle - 1] * calls_meanwhile / idle, kept, taken;

      /* Whichever is the smaller is computed directly, to keep its digits. */
      if (threats < G_LN2)
        {
          taken = -expm1 (-threats);
          kept = 1.0 - taken;
        }
      else
        {
          kept = exp (-threats);
          taken = 1.0 - kept;
        }
      rates[idle - 1] += arriving * kept;
      passed += law[idle] * kept;
      lost += law[idle] * taken;
    }
  flow->passed = rest->passed * passed;
  flow->lost = rest->lost + rest->passed * lost;
}

/* Writes each turn's set-up rates. */
static void
pass_reservations_back (Solver *solver, double *rates)
{
  const LlDirTails *tails = solver->tails;

  memset (rates, 0, turn_start (solver, tails->n_turns) * sizeof (double));
  for (guint tail = 1; tail < tails->forest->n_nodes && !g_cancellable_is_cancelled (solver->cancellable);
       tail++)
    {
      const LlPathNode *node = &tails->forest->nodes[tail];
      double *turn_rates = rates + turn_start (solver, tails->turn[tail]);

      if (node->parent != 0)
        {
          reserve_first_link (solver, tail, turn_rates);
          continue;
        }
      solver->tail_flows[tail].passed = 1.0;
      memcpy (turn_rates, ll_continuity_get_offered (solver->continuity, node->link) + 1,
              solver->mesh->wavelengths * sizeof (double));
    }
}

static void
finish_routes (Solver *solver)
{
  const double *forward = metric_results (solver, LL_DIR_FORWARD);
  double *backward = metric_results (solver, LL_DIR_BACKWARD);
  double *blocking = metric_results (solver, LL_DIR_BLOCKING);

  for (guint r = 0; r < solver->mesh->routing->n_routes; r++)
    {
      TailFlow *flow = &solver->tail_flows[solver->tails->of_route[r]];

      backward[r] = solver->open[r] * flow->lost;
      blocking[r] = forward[r] + backward[r];
      flow->completed += solver->mesh->route_shares[r] * solver->open[r] * flow->passed;
    }
}

static void
add_up_links (Solver *solver)
{
  const LlPathForest *forest = solver->tails->forest;

  memset (solver->link_flows, 0, solver->mesh->n_links * sizeof (LinkFlow));
  for (guint tail = forest->n_nodes - 1; tail > 0; tail--)
    {
      const TailFlow *flow = &solver->tail_flows[tail];
      LinkFlow *link = &solver->link_flows[forest->nodes[tail].link];

      solver->tail_flows[forest->nodes[tail].parent].completed += flow->completed;
      link->rate += flow->passed * flow->started;
      link->held += flow->passed * flow->signalling + flow->completed;
    }
}

static double
to_unknown (double ratio)
{
  return log (CLAMP (ratio, LL_MESH_TINY, 1.0));
}

/* @next holds the turns' rates on the way in. */
static void
write_unknowns (const Solver *solver, double *next)
{
  for (guint turn = 0; turn < solver->tails->n_turns; turn++)
    for (gsize i = turn_start (solver, turn); i < turn_start (solver, turn + 1); i++)
      next[i] = to_unknown (next[i] / solver->tails->turn_shares[turn]);
  for (guint link = 0; link < solver->mesh->n_links; link++)
    {
      const LinkFlow *flow = &solver->link_flows[link];
      double occupation = flow->rate > 0.0 ? flow->held / flow->rate : 1.0;

      next[occupation_index (solver, link)] = to_unknown (occupation / longest_occupation (solver));
    }
}

static void
step (const double *unknowns, double *next, double *watched, gpointer data)
{
  Solver *solver = data;
  g_auto (LlFlushing) flushing = ll_flushing_begin ();

  for (guint link = 0; link < solver->mesh->n_links && !g_cancellable_is_cancelled (solver->cancellable);
       link++)
    update_link (solver, link, unknowns, next);
  ll_continuity_update (solver->continuity, metric_results (solver, LL_DIR_FORWARD), solver->open);

  start_reservations (solver);
  pass_reservations_back (solver, next);
  finish_routes (solver);
  add_up_links (solver);
  write_unknowns (solver, next);
  memcpy (watched, solver->results, solver->n_results * sizeof (double));
}

static gboolean
settle (Solver *solver, LlContext *context, GError **error)
{
  const LlMesh *mesh = solver->mesh;
  g_autofree double *unknowns = NULL;
  LlFixedPoint fixed_point = {
    .n_unknowns = occupation_index (solver, mesh->n_links),
    .lower = log (LL_MESH_TINY),
    .upper = 0.0,
    .step = step,
    .data = solver,
    .n_watched = solver->n_results,
    .relative = 1e-7,
    .absolute = 1e-7 * LL_MESH_LEAST_RESULT,
  };
  double bytes = ll_fixed_point_count_bytes (&fixed_point) + (double) fixed_point.n_unknowns * sizeof (double)
                 + (double) solver->tails->forest->n_nodes * sizeof (TailFlow);

  solver->continuity = ll_continuity_new (mesh, LL_CONTINUITY_ENDING_ROUTES, bytes, context, error);
  if (solver->continuity == NULL)
    return FALSE;

  solver->rivals = g_new (double, fixed_point.n_unknowns);
  solver->tail_flows = g_new (TailFlow, solver->tails->forest->n_nodes);
  solver->link_flows = g_new (LinkFlow, mesh->n_links);
  solver->open = g_new0 (double, mesh->routing->n_routes);
  fixed_point.unknowns = unknowns = g_new0 (double, fixed_point.n_unknowns);
  for (guint link = 0; link < mesh->n_links; link++)
    unknowns[occupation_index (solver, link)] = to_unknown (1.0 / longest_occupation (solver));
  return ll_fixed_point_solve (&fixed_point, context->cancellable, error);
}

gboolean
ll_dir_solve_published (gconstpointer problem, LlContext *context, GError **error)
{
  const LlDir *dir = problem;
  const LlMesh *mesh = dir->mesh;
  g_auto (Solver) solver = { .dir = dir, .mesh = mesh, .cancellable = context->cancellable };

  solver.tails = ll_dir_tails_new (dir, context->cancellable, error);
  if (solver.tails == NULL)
    return FALSE;
  solver.n_results = (gsize) LL_DIR_N_METRICS * mesh->routing->n_routes + mesh->n_links;
  solver.results = g_new0 (double, solver.n_results);
  solver.utilization = metric_results (&solver, LL_DIR_N_METRICS);
  if (mesh->n_links > 0 && !settle (&solver, context, error))
    return FALSE;

  ll_mesh_add_rows (mesh, context, ll_dir_route_metrics, solver.results, solver.utilization);
  if (mesh->routing->max_hops > 1)
    ll_notices_add (context->notices, NULL,
                    _ ("The published analysis overstates forward blocking: typically 1.5 to 10 times, and a "
                       "hundred times or more where routes reach ten hops. It also finds some backward "
                       "blocking where there is no delay. Use the best analysis."));
  return TRUE;
}

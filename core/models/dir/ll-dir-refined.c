/* Seen from a PROBE, a call holds a stretch of its route that grows back from the destination and is then
 * freed all at once. So forward blocking is that of a mesh without delay, with more load on each route's
 * later links.
 *
 * A reservation fails when a rival has taken its wavelength since the probe passed. A rival that shares
 * several links with the route picks among the few wavelengths idle on all of them, and ours is one of those.
 *
 * Rates are shares of the network's call rate, and times are in holding times. There are two unknowns for
 * each segment, as logarithms of shares of its offered calls: the reservations that take its last link but
 * one, and those that take its last link and end there. */
#include "core/mesh/chain/ll-mesh-refined.h"
#include "core/models/dir/ll-dir.h"

#define LEAST_OPEN 1e-100      /* keeps a rate from overflow */
#define LEAST_OCCUPATION 1e-12 /* holding times */

typedef struct
{
  const LlDir *dir;
  const LlMesh *mesh;
  const LlSegments *segments;

  /* By segment. */
  double *going_on, *ending; /* the rates that the unknowns stand for */
  double *offered_ending;    /* the rate of calls whose routes end with the segment */
  double *rivals;            /* the rate of those that have the parent and do not go on by this segment */
  double *pick_chance;       /* that a call picks a given one of the wavelengths idle on the segment */
  double *threat;            /* the rate at which rivals take such a one on the last link but one */

  guint *slots;           /* by link: 1 */
  double *occupations;    /* by link: the mean time for which a reservation holds it */
  double *tried, *failed; /* by link: rates of reservations */
  guint *prefixes;        /* by hop, of the route in hand */
  double *reached;        /* likewise: the chance that its reservation takes the hop */
} Solver;

#define ARRAYS_BY_SEGMENT 6

static void
solver_clear (Solver *solver)
{
  g_free (solver->going_on);
  g_free (solver->slots);
  g_free (solver->occupations);
  g_free (solver->tried);
  g_free (solver->failed);
  g_free (solver->prefixes);
  g_free (solver->reached);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solver, solver_clear)

/* A segment's rivals are its siblings before it and after it: taking its own rate from the total could
 * cancel. Returns that total. */
static double
find_rivals (Solver *solver, guint parent)
{
  const LlGroups *children = &solver->segments->children;
  double before = solver->ending[parent], after = 0.0;

  for (guint i = children->first[parent]; i < children->first[parent + 1]; i++)
    {
      solver->rivals[children->members[i]] = before;
      before += solver->going_on[children->members[i]];
    }
  for (guint i = children->first[parent + 1]; i-- > children->first[parent];)
    {
      solver->rivals[children->members[i]] += after;
      after += solver->going_on[children->members[i]];
    }
  return before;
}

/* Reservations are made only while the segment is open, so they come that much faster when a probe has found
 * it so. */
static double
find_pick_chance (const double *law, guint wavelengths)
{
  double chance = 0.0, open = LEAST_OPEN;

  for (guint idle = 1; idle <= wavelengths; idle++)
    {
      chance += law[idle] / idle;
      open += law[idle];
    }
  return chance / open / open;
}

static void
find_threats (Solver *solver, const LlMeshRound *round)
{
  const LlSegments *segments = solver->segments;
  guint wavelengths = solver->mesh->wavelengths;

  for (guint segment = 1; segment < segments->count; segment++)
    {
      solver->going_on[segment] = round->offered[segment] * exp (round->unknowns[2 * segment]);
      solver->ending[segment] = solver->offered_ending[segment] * exp (round->unknowns[2 * segment + 1]);
      solver->pick_chance[segment] =
          find_pick_chance (round->chain->laws + (gsize) segment * (wavelengths + 1), wavelengths);
    }
  for (guint segment = 1; segment < segments->count; segment++)
    {
      double taken = solver->mesh->load * find_rivals (solver, segment);

      if (segments->hops[segment] == 1)
        solver->occupations[ll_segments_last_link (segments, segment)] =
            CLAMP (round->old_loads[segment] / MAX (taken, LL_MESH_TINY), LEAST_OCCUPATION,
                   1.0 + solver->dir->longest_round_trip);
    }

  /* The rivals that share one link more are among those already counted, and pick from fewer. */
  for (guint i = segments->by_hops.first[2]; i < segments->count; i++)
    {
      guint segment = segments->by_hops.members[i], parent = ll_segments_parent (segments, segment);
      double more = solver->pick_chance[parent] - solver->pick_chance[segments->rest[parent]];

      solver->threat[segment] = solver->threat[segments->rest[segment]]
                                + solver->mesh->load * solver->rivals[segment] * MAX (more, 0.0);
    }
}

/* The chances that a wavelength which was idle is @taken or @idle after @time. A rival keeps it at least
 * while it signals, and from then on the wavelength is a two-state chain. */
static void
age_wavelength (double threat, double occupation, double time, double *taken, double *idle)
{
  double signalling = CLAMP (occupation - 1.0, 0.0, time), both = threat + 1.0 / occupation;
  double mixed = -expm1 (-both * (time - signalling));

  *taken = -expm1 (-threat * signalling) * (1.0 - mixed) + mixed * threat / both;
  *idle = exp (-threat * signalling) * (1.0 - mixed) + mixed / (occupation * both);
}

/* Fills the solver's `reached`, and returns the chance that the reservation fails. */
static double
reserve (Solver *solver, guint n_hops)
{
  double meanwhile = 0.0, lost = 0.0;

  solver->reached[n_hops - 1] = 1.0;
  for (guint hop = n_hops - 1; hop-- > 0;)
    {
      guint link = ll_segments_last_link (solver->segments, solver->prefixes[hop]);
      guint onward = solver->prefixes[hop + 1];
      double taken, idle;

      meanwhile += 2.0 * solver->dir->delays[ll_segments_last_link (solver->segments, onward)];
      age_wavelength (solver->threat[onward], solver->occupations[link], meanwhile, &taken, &idle);
      lost += solver->reached[hop + 1] * taken;
      solver->reached[hop] = solver->reached[hop + 1] * idle;
    }
  return lost;
}

/* Adds the route's reservations at the prefixes that end on each hop, and its load at the rests that start on
 * it. The calls that hold a hop hold all the later ones. */
static void
add_route (Solver *solver, const LlMeshRound *round, guint segment, double started)
{
  const LlSegments *segments = solver->segments;
  guint n_hops = segments->hops[segment];
  double signalling = 0.0;

  solver->ending[segment] += started;
  for (guint hop = 0, rest = segment; hop < n_hops; hop++, rest = segments->rest[rest])
    {
      guint link = ll_segments_last_link (segments, solver->prefixes[hop]);
      double trying = solver->reached[MIN (hop + 1, n_hops - 1)];

      solver->tried[link] += started * trying;
      solver->failed[link] += started * (trying - solver->reached[hop]);
      signalling += 2.0 * solver->dir->delays[link];
      round->loads[rest] += started * (solver->reached[0] + solver->reached[hop] * signalling);
      if (hop + 1 < n_hops)
        solver->going_on[solver->prefixes[hop + 1]] += started * solver->reached[hop];
    }
}

static void
finish_route (Solver *solver, const LlMeshRound *round, guint route)
{
  const LlSegments *segments = solver->segments;
  gsize n_routes = solver->mesh->routing->n_routes;
  guint segment = segments->of_route[route];
  double forward = round->chain->blocked[segment], open = round->chain->open[segment], backward = 0.0;

  if (segment != 0)
    {
      for (guint prefix = segment; prefix != 0; prefix = ll_segments_parent (segments, prefix))
        solver->prefixes[segments->hops[prefix] - 1] = prefix;
      backward = open * reserve (solver, segments->hops[segment]);
      add_route (solver, round, segment, solver->mesh->route_shares[route] * open);
    }
  round->results[LL_DIR_FORWARD * n_routes + route] = forward;
  round->results[LL_DIR_BACKWARD * n_routes + route] = backward;
  round->results[LL_DIR_BLOCKING * n_routes + route] = forward + backward;
}

/* An unknown that stands for no calls stays where it started. */
static double
to_unknown (double rate, double offered)
{
  return offered > 0.0 ? log (CLAMP (rate / offered, LL_MESH_TINY, 1.0)) : 0.0;
}

static void
finish_round (const LlMeshRound *round, gpointer data)
{
  Solver *solver = data;
  const LlSegments *segments = solver->segments;

  find_threats (solver, round);
  memset (solver->going_on, 0, segments->count * sizeof (double));
  memset (solver->ending, 0, segments->count * sizeof (double));
  memset (solver->tried, 0, solver->mesh->n_links * sizeof (double));
  memset (solver->failed, 0, solver->mesh->n_links * sizeof (double));
  for (guint route = 0; route < solver->mesh->routing->n_routes; route++)
    finish_route (solver, round, route);
  for (guint link = 0; link < solver->mesh->n_links; link++)
    round->contention[link] =
        solver->failed[link]
        / MAX (solver->tried[link] * solver->pick_chance[segments->of_link[link]], LL_MESH_TINY);
  ll_segments_sum_starting (segments, round->loads);
  ll_segments_sum_ending (segments, solver->going_on);
  ll_segments_sum_ending (segments, solver->ending);

  for (guint segment = 0; segment < segments->count; segment++)
    {
      round->next[2 * segment] =
          to_unknown (solver->going_on[segment], segments->hops[segment] > 1 ? round->offered[segment] : 0.0);
      round->next[2 * segment + 1] = to_unknown (solver->ending[segment], solver->offered_ending[segment]);
    }
}

static void
solver_init (Solver *solver, const LlDir *dir, const LlSegments *segments)
{
  const LlMesh *mesh = dir->mesh;

  *solver = (Solver){ .dir = dir, .mesh = mesh, .segments = segments };
  solver->going_on = g_new0 (double, (gsize) ARRAYS_BY_SEGMENT * segments->count);
  solver->ending = solver->going_on + segments->count;
  solver->offered_ending = solver->ending + segments->count;
  solver->rivals = solver->offered_ending + segments->count;
  solver->pick_chance = solver->rivals + segments->count;
  solver->threat = solver->pick_chance + segments->count;
  solver->slots = g_new (guint, mesh->n_links);
  solver->occupations = g_new0 (double, mesh->n_links);
  solver->tried = g_new (double, mesh->n_links);
  solver->failed = g_new (double, mesh->n_links);
  solver->prefixes = g_new0 (guint, mesh->routing->max_hops);
  solver->reached = g_new0 (double, mesh->routing->max_hops);

  for (guint link = 0; link < mesh->n_links; link++)
    solver->slots[link] = 1;
  for (guint route = 0; route < mesh->routing->n_routes; route++)
    solver->offered_ending[segments->of_route[route]] += mesh->route_shares[route];
  ll_segments_sum_ending (segments, solver->offered_ending);
}

double
ll_dir_estimate_refined (gconstpointer problem, guint n_threads)
{
  const LlDir *dir = problem;

  return ll_mesh_refined_estimate_seconds (dir->mesh, TRUE, n_threads);
}

gboolean
ll_dir_solve_refined (gconstpointer problem, LlContext *context, GError **error)
{
  const LlDir *dir = problem;
  g_autoptr (LlSegments) segments = NULL;
  g_auto (Solver) solver = { 0 };

  if (!ll_mesh_refined_check_size (dir->mesh, TRUE, error))
    return FALSE;
  segments = ll_segments_new (dir->mesh, NULL, context->cancellable, error);
  if (segments == NULL)
    return FALSE;

  solver_init (&solver, dir, segments);
  return ll_mesh_refined_solve (
      &(LlMeshRefinement){
          .mesh = dir->mesh,
          .segments = segments,
          .slots = solver.slots,
          .metrics = ll_dir_route_metrics,
          .signalling = dir->longest_round_trip,
          .segment_laws = TRUE,
          .n_unknowns = 2 * (gsize) segments->count,
          .bytes = (double) ARRAYS_BY_SEGMENT * segments->count * sizeof (double),
          .finish_round = finish_round,
          .data = &solver,
      },
      context, error);
}

/* The paper's reduced-load approximation. There is an unknown for each link and each number of usable
 * wavelengths on it, from 1: the logarithm of the share of its offered calls that find their route open. */
#include "core/base/ll-parallel.h"
#include "core/mesh/independent/ll-continuity.h"
#include "core/mesh/ll-link-laws.h"
#include "core/mesh/ll-stretches.h"
#include "core/models/otdm/ll-otdm.h"
#include "core/numeric/ll-fixed-point.h"

#define LONG_ROUTE_HOPS 8

typedef struct
{
  const LlMesh *mesh;
  GCancellable *cancellable;
  LlStretches *stretches; /* NULL unless calls convert */
  LlContinuity *continuity;
  LlLinkLaws *laws;
  guint n_threads;

  double *next;                   /* during a step */
  double *blocking, *utilization; /* by route and by link */
} Solver;

static void
solver_clear (Solver *solver)
{
  ll_continuity_free (solver->continuity);
  ll_stretches_free (solver->stretches);
  ll_link_laws_free (solver->laws);
  g_free (solver->blocking);
  g_free (solver->utilization);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solver, solver_clear)

static void
update_unknowns (guint link, guint worker, gpointer data)
{
  Solver *solver = data;
  const LlMesh *mesh = solver->mesh;
  const double *offered = ll_continuity_get_offered (solver->continuity, link);
  double *next = solver->next + (gsize) link * mesh->wavelengths;

  for (guint usable = 1; usable <= mesh->wavelengths; usable++)
    next[usable - 1] = log (CLAMP (offered[usable] / mesh->links[link].share, LL_MESH_TINY, 1.0));
}

/* A stretch is offered only the calls that the rest of their route lets through, so that comes first. */
static void
update_routes (Solver *solver)
{
  LlStretches *stretches = solver->stretches;

  if (stretches == NULL)
    {
      ll_continuity_update (solver->continuity, solver->blocking, NULL);
      return;
    }
  ll_continuity_find_blocking (solver->continuity, stretches->blocked, stretches->open);
  ll_stretches_join (stretches, solver->blocking, solver->cancellable);
  ll_continuity_update (solver->continuity, stretches->blocked, NULL);
}

/* Utilisation is watched too: in overload every blocking is close to 1 long before the links have settled. */
static void
step (const double *unknowns, double *next, double *watched, gpointer data)
{
  Solver *solver = data;
  guint n_routes = solver->mesh->routing->n_routes, n_links = solver->mesh->n_links;

  solver->next = next;
  ll_link_laws_update (solver->laws, unknowns, ll_continuity_get_law (solver->continuity, 0),
                       ll_continuity_get_stride (solver->continuity), solver->utilization);
  update_routes (solver);
  ll_parallel_for (solver->n_threads, n_links, update_unknowns, solver);
  memcpy (watched, solver->blocking, n_routes * sizeof (double));
  memcpy (watched + n_routes, solver->utilization, n_links * sizeof (double));
}

/* Calls that go on from link to link make the links' states more alike than chance would. Against simulation,
 * that matters with one slot to a wavelength, on routes of over twice as many hops as slots, and on any long
 * route. */
static void
note_bias (const LlOtdm *otdm, LlNotices *notices)
{
  const LlRouting *routing = otdm->mesh->routing;
  gboolean one_slot = FALSE, few_slots = FALSE;

  for (const LlRoute *route = routing->routes; route < routing->routes + routing->n_routes; route++)
    for (guint hop = 0; route->n_hops > 1 && hop < route->n_hops && !one_slot; hop++)
      {
        guint slots = otdm->slots[ll_mesh_hop (otdm->mesh, route, hop)];

        one_slot = slots == 1;
        few_slots |= route->n_hops > 2 * slots;
      }

  if (!one_slot && !few_slots && routing->max_hops < LONG_ROUTE_HOPS)
    return;
  if (ll_mesh_has_conversion (otdm->mesh))
    ll_notices_add (notices, NULL,
                    _ ("The published analysis overstates blocking: by up to about twice where every node "
                       "has a converter, and many "
                       "times where long routes pass few. Use the best analysis."));
  else if (one_slot && routing->max_hops >= LONG_ROUTE_HOPS)
    ll_notices_add (
        notices, NULL,
        _ ("With one timeslot and routes of up to %u hops, the published analysis overstates blocking "
           "badly: it can be a hundred times too high, or more. Use the best analysis."),
        routing->max_hops);
  else if (one_slot)
    ll_notices_add (
        notices, NULL,
        _ ("With one timeslot, the published analysis overstates blocking: typically 1.4 to 9 times, "
           "and more when it is small. Use the best analysis."));
  else
    ll_notices_add (
        notices, NULL,
        _ ("On routes of up to %u hops, the published analysis overstates blocking: typically 1.1 to "
           "10 times, and most with few timeslots. Use the best analysis."),
        routing->max_hops);
}

gboolean
ll_otdm_solve_published (gconstpointer problem, LlContext *context, GError **error)
{
  const LlOtdm *otdm = problem;
  const LlMesh *mesh = otdm->mesh;
  g_auto (Solver) solver = { .mesh = mesh, .cancellable = context->cancellable };
  g_autofree double *unknowns = NULL;
  LlFixedPoint fixed_point = {
    .n_unknowns = (gsize) mesh->n_links * mesh->wavelengths,
    .lower = log (LL_MESH_TINY),
    .upper = 0.0,
    .step = step,
    .data = &solver,
    .n_watched = (gsize) mesh->routing->n_routes + mesh->n_links,
    .relative = 1e-7,
    .absolute = 1e-7 * LL_MESH_LEAST_RESULT,
  };

  if (ll_otdm_has_lone_links (otdm))
    return ll_otdm_solve_lone_links (otdm, context);
  if (ll_mesh_has_conversion (mesh))
    {
      solver.stretches = ll_stretches_new (mesh, context->cancellable, error);
      if (solver.stretches == NULL)
        return FALSE;
    }
  solver.continuity =
      ll_continuity_new (solver.stretches != NULL ? &solver.stretches->mesh : mesh, LL_CONTINUITY_ALL_ROUTES,
                         ll_fixed_point_count_bytes (&fixed_point), context, error);
  if (solver.continuity == NULL)
    return FALSE;
  solver.laws = ll_link_laws_new (mesh, otdm->slots, context, error);
  if (solver.laws == NULL)
    return FALSE;
  /* A logarithm costs about as much as 50 multiplications. */
  solver.n_threads = ll_mesh_count_threads (context, 50.0 * (double) fixed_point.n_unknowns);
  solver.blocking = g_new0 (double, mesh->routing->n_routes);
  solver.utilization = g_new0 (double, mesh->n_links);
  fixed_point.unknowns = unknowns = g_new0 (double, fixed_point.n_unknowns);
  if (mesh->n_links > 0 && !ll_fixed_point_solve (&fixed_point, context->cancellable, error))
    return FALSE;

  ll_mesh_add_rows (mesh, context, ll_call_metrics, solver.blocking, solver.utilization);
  note_bias (otdm, context->notices);
  return TRUE;
}

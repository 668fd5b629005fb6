/* The paper's reduced-load approximation. There is an unknown for each link and each number of usable
 * wavelengths on it, from 1: the logarithm of the share of its offered calls that find their route open. */
#include "core/base/ll-parallel.h"
#include "core/models/mesh/ll-continuity.h"
#include "core/models/mesh/ll-link-law.h"
#include "core/models/mesh/ll-overlap.h"
#include "core/models/otdm/ll-otdm.h"
#include "core/models/otdm/ll-slot-spread.h"
#include "core/numeric/ll-fixed-point.h"

#define LONG_ROUTE_HOPS 8

typedef struct
{
  const LlOtdm *otdm;
  const LlMesh *mesh;
  GCancellable *cancellable;
  LlContinuity *continuity;
  GHashTable *spreads; /* of LlSlotSpread, by slots for each wavelength */
  guint n_threads;
  gsize scratch_size;
  double *scratch; /* for each thread, a number for each count of idle slots */

  const double *unknowns; /* during a step */
  double *next;
  double *blocking, *utilization; /* by route and by link */
} Solver;

static void
solver_clear (Solver *solver)
{
  ll_continuity_free (solver->continuity);
  g_clear_pointer (&solver->spreads, g_hash_table_unref);
  g_free (solver->scratch);
  g_free (solver->blocking);
  g_free (solver->utilization);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solver, solver_clear)

static void
update_law (guint link, guint worker, gpointer data)
{
  Solver *solver = data;
  const LlMesh *mesh = solver->mesh;
  guint per_wavelength = ll_otdm_slots_per_wavelength (solver->otdm, link);
  const LlSlotSpread *spread = g_hash_table_lookup (solver->spreads, GUINT_TO_POINTER (per_wavelength));
  const double *unknowns = solver->unknowns + (gsize) link * mesh->wavelengths;
  double *by_usable = ll_continuity_get_law (solver->continuity, link);
  double *by_idle = solver->scratch + worker * solver->scratch_size;
  double log_offered = log (mesh->load) + log (mesh->links[link].share);
  guint state;

  if (g_cancellable_is_cancelled (solver->cancellable))
    return;

  state = ll_overlap_begin_flushing ();
  by_usable[0] = 0.0;
  for (guint usable = 1; usable <= mesh->wavelengths; usable++)
    by_usable[usable] = exp (unknowns[usable - 1]);
  ll_slot_spread_average (spread, by_usable, by_idle);
  solver->utilization[link] = ll_link_law (mesh->wavelengths * per_wavelength, log_offered, by_idle, by_idle);
  ll_slot_spread_convert_law (spread, by_idle, by_usable);
  ll_overlap_end_flushing (state);
}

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

/* Utilisation is watched too: in overload every blocking is close to 1 long before the links have settled. */
static void
step (const double *unknowns, double *next, double *watched, gpointer data)
{
  Solver *solver = data;
  guint n_routes = solver->mesh->routing->n_routes, n_links = solver->mesh->n_links;

  solver->unknowns = unknowns;
  solver->next = next;
  ll_parallel_for (solver->n_threads, n_links, update_law, solver);
  ll_continuity_update (solver->continuity, solver->blocking, NULL);
  ll_parallel_for (solver->n_threads, n_links, update_unknowns, solver);
  memcpy (watched, solver->blocking, n_routes * sizeof (double));
  memcpy (watched + n_routes, solver->utilization, n_links * sizeof (double));
}

static gboolean
make_spreads (Solver *solver, const LlContext *context, GError **error)
{
  const LlMesh *mesh = solver->mesh;
  double work = 0.0, bytes = 0.0;

  solver->spreads = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) ll_slot_spread_free);
  for (guint link = 0; link < mesh->n_links; link++)
    {
      guint per_wavelength = ll_otdm_slots_per_wavelength (solver->otdm, link);
      LlSlotSpread *spread = g_hash_table_lookup (solver->spreads, GUINT_TO_POINTER (per_wavelength));

      if (g_cancellable_set_error_if_cancelled (context->cancellable, error))
        return FALSE;
      if (spread == NULL)
        {
          spread = ll_slot_spread_new (mesh->wavelengths, per_wavelength);
          g_hash_table_insert (solver->spreads, GUINT_TO_POINTER (per_wavelength), spread);
          bytes += ll_slot_spread_count_bytes (spread);
          if (!ll_check_memory (bytes, error))
            return FALSE;
        }
      solver->scratch_size = MAX (solver->scratch_size, mesh->wavelengths * per_wavelength + 1);
      /* A slot's logarithm and exponential cost about as much as 100 multiplications. */
      work += (2.0 * mesh->wavelengths + 100.0) * mesh->wavelengths * per_wavelength;
    }
  solver->n_threads = ll_mesh_count_threads (context, work);
  solver->scratch = g_new (double, solver->n_threads * solver->scratch_size);
  return TRUE;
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
        guint slots = ll_otdm_slots_per_wavelength (otdm, ll_mesh_hop (otdm->mesh, route, hop));

        one_slot = slots == 1;
        few_slots |= route->n_hops > 2 * slots;
      }

  if (one_slot && routing->max_hops >= LONG_ROUTE_HOPS)
    ll_notices_add (
        notices, NULL,
        _ ("With one timeslot and routes of up to %u hops, the published analysis overstates blocking "
           "badly: it can be a hundred times too high, or more. Use simulation."),
        routing->max_hops);
  else if (one_slot)
    ll_notices_add (
        notices, NULL,
        _ ("With one timeslot, the published analysis overstates blocking: typically 1.4 to 9 times, "
           "and more when it is small. Check it by simulation."));
  else if (few_slots || routing->max_hops >= LONG_ROUTE_HOPS)
    ll_notices_add (
        notices, NULL,
        _ ("On routes of up to %u hops, the published analysis overstates blocking: typically 1.1 to "
           "10 times, and most with few timeslots. Check it by simulation."),
        routing->max_hops);
}

gboolean
ll_otdm_solve_published (gconstpointer problem, LlContext *context, GError **error)
{
  const LlOtdm *otdm = problem;
  const LlMesh *mesh = otdm->mesh;
  g_auto (Solver) solver = { .otdm = otdm, .mesh = mesh, .cancellable = context->cancellable };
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

  solver.continuity = ll_continuity_new (mesh, LL_CONTINUITY_ALL_ROUTES,
                                         ll_fixed_point_count_bytes (&fixed_point), context, error);
  if (solver.continuity == NULL || !make_spreads (&solver, context, error))
    return FALSE;
  solver.blocking = g_new0 (double, mesh->routing->n_routes);
  solver.utilization = g_new0 (double, mesh->n_links);
  fixed_point.unknowns = unknowns = g_new0 (double, fixed_point.n_unknowns);
  if (mesh->n_links > 0 && !ll_fixed_point_solve (&fixed_point, context->cancellable, error))
    return FALSE;

  ll_mesh_add_rows (mesh, context, ll_otdm_route_metrics, solver.blocking, solver.utilization);
  ll_mesh_note_assignment (mesh, context->notices);
  note_bias (otdm, context->notices);
  return TRUE;
}

/* A call that finds a wavelength holds its whole route for one holding time. */
#include "core/mesh/chain/ll-mesh-refined.h"
#include "core/models/otdm/ll-otdm.h"

#define LONG_ROUTE_HOPS 7

static void
finish_round (const LlMeshRound *round, gpointer data)
{
  const LlMeshRefinement *model = data;

  for (guint route = 0; route < model->mesh->routing->n_routes; route++)
    {
      guint segment = model->segments->of_route[route];

      round->results[route] = round->chain->blocked[segment];
      round->loads[segment] += model->mesh->route_shares[route] * round->chain->open[segment];
    }
  ll_segments_sum_containing (model->segments, round->loads);
}

/* With several slots, the chain sees only which wavelengths are full, and so forgets a call within a hop or
 * two. */
static void
note_long_routes (const LlOtdm *otdm, LlNotices *notices)
{
  const LlRouting *routing = otdm->mesh->routing;

  for (const LlRoute *route = routing->routes; route < routing->routes + routing->n_routes; route++)
    {
      guint slotted_hops = 0;

      for (guint hop = 0; hop < route->n_hops; hop++)
        slotted_hops += otdm->slots[ll_mesh_hop (otdm->mesh, route, hop)] > 1;
      if (slotted_hops >= LONG_ROUTE_HOPS)
        {
          ll_notices_add (
              notices, NULL,
              _ ("With several timeslots or fibres on routes of up to %u hops, the best analysis can "
                 "overstate blocking: by up to 40%% at 7 hops, and 70%% at 10. Check it by simulation."),
              routing->max_hops);
          return;
        }
    }
}

double
ll_otdm_estimate_refined (gconstpointer problem, guint n_threads)
{
  const LlOtdm *otdm = problem;

  return ll_otdm_has_lone_links (otdm) ? 0 : ll_mesh_refined_estimate_seconds (otdm->mesh, FALSE, n_threads);
}

gboolean
ll_otdm_solve_refined (gconstpointer problem, LlContext *context, GError **error)
{
  const LlOtdm *otdm = problem;
  g_autoptr (LlSegments) segments = NULL;
  LlMeshRefinement model = {
    .mesh = otdm->mesh,
    .slots = otdm->slots,
    .metrics = ll_call_metrics,
    .finish_round = finish_round,
    .data = &model,
  };

  if (ll_otdm_has_lone_links (otdm))
    return ll_otdm_solve_lone_links (otdm, context);
  if (!ll_mesh_refined_check_size (otdm->mesh, FALSE, error))
    return FALSE;
  model.segments = segments = ll_segments_new (otdm->mesh, otdm->slots, context->cancellable, error);
  if (segments == NULL || !ll_mesh_refined_solve (&model, context, error))
    return FALSE;
  note_long_routes (otdm, context->notices);
  return TRUE;
}

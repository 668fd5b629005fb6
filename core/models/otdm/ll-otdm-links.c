/* With circuits, and calls of one hop or none at all, each link stands alone: its blocking is Erlang B of the
 * channels that the circuits leave. */
#include "core/mesh/circuits/ll-placing-rows.h"
#include "core/models/otdm/ll-otdm.h"

gboolean
ll_otdm_has_lone_links (const LlOtdm *otdm)
{
  return otdm->mesh->placing != NULL && otdm->mesh->routing->max_hops <= 1;
}

/* By recurrence, so that no factorial overflows. @carried gets the Erlangs that are not lost. */
static double
erlang_b (double load, guint channels, double *carried)
{
  double blocking = 1;

  *carried = 0;
  for (guint n = 1; n <= channels; n++)
    {
      double whole = n + load * blocking;

      *carried = load * n / whole;
      blocking = load * blocking / whole;
    }
  return blocking;
}

gboolean
ll_otdm_solve_lone_links (const LlOtdm *otdm, LlContext *context)
{
  const LlMesh *mesh = otdm->mesh;

  if (mesh->routing->n_routes == 0)
    {
      ll_placing_add_rows (mesh->placing, context);
      return TRUE;
    }

  g_autofree double *by_link = g_new (double, mesh->n_links), *utilization = g_new (double, mesh->n_links);
  g_autofree double *by_route = g_new0 (double, mesh->routing->n_routes);

  for (guint link = 0; link < mesh->n_links; link++)
    {
      LlLinkUse use = mesh->placing->arcs[mesh->links[link].arc];

      by_link[link] = erlang_b (mesh->load * mesh->links[link].share,
                                (use.capacity - use.used) * otdm->timeslots, &utilization[link]);
      utilization[link] /= use.capacity * otdm->timeslots;
    }
  for (guint r = 0; r < mesh->routing->n_routes; r++)
    if (mesh->routing->routes[r].n_hops > 0)
      by_route[r] = by_link[ll_mesh_hop (mesh, &mesh->routing->routes[r], 0)];
  ll_mesh_add_rows (mesh, context, ll_call_metrics, by_route, utilization);
  return TRUE;
}

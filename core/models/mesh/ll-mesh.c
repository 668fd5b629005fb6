#include "core/models/mesh/ll-mesh.h"

enum
{
  ASSIGNMENT_RANDOM,
  ASSIGNMENT_FIRST_FIT,
};

const LlChoice ll_mesh_assignments[] = {
  [ASSIGNMENT_RANDOM] = { "random", N_ ("Random") },
  [ASSIGNMENT_FIRST_FIT] = { "first-fit", N_ ("First fit") },
  { NULL },
};

/* Far enough from underflow for a share to be multiplied by a probability. */
#define LEAST_SHARE 1e-200

/* About what it costs to wake a thread, in multiplications. */
#define WORK_FOR_A_THREAD 1e6

static void
find_links (LlMesh *mesh)
{
  const LlRouting *routing = mesh->routing;
  guint n_arcs = routing->graph->n_arcs;
  g_autofree double *arc_shares = g_new0 (double, n_arcs);

  for (guint r = 0; r < routing->n_routes; r++)
    for (guint hop = 0; hop < routing->routes[r].n_hops; hop++)
      arc_shares[routing->hops[routing->routes[r].first_hop + hop]] += mesh->route_shares[r];

  mesh->links = g_new (LlMeshLink, n_arcs);
  mesh->link_of_arc = g_new (guint, n_arcs);
  for (guint arc = 0; arc < n_arcs; arc++)
    {
      mesh->link_of_arc[arc] = arc_shares[arc] > 0.0 ? mesh->n_links : LL_NONE;
      if (arc_shares[arc] > 0.0)
        mesh->links[mesh->n_links++] = (LlMeshLink){ arc, arc_shares[arc] };
    }
}

LlMesh *
ll_mesh_new (LlContext *context, GError **error)
{
  const LlRouting *routing = ll_context_get_routing (context, error);
  LlMesh *mesh;

  if (routing == NULL)
    return NULL;

  mesh = g_new0 (LlMesh, 1);
  mesh->network = context->study->network;
  mesh->routing = routing;
  mesh->wavelengths = ll_context_get_count (context, "wavelengths");
  mesh->load = ll_context_get_number (context, "load");
  mesh->first_fit = ll_context_get_count (context, "assignment") == ASSIGNMENT_FIRST_FIT;
  mesh->route_shares = g_new (double, routing->n_routes);
  for (guint r = 0; r < routing->n_routes; r++)
    mesh->route_shares[r] = MAX (routing->routes[r].weight / routing->total_weight, LEAST_SHARE);
  find_links (mesh);
  return mesh;
}

void
ll_mesh_free (LlMesh *mesh)
{
  if (mesh == NULL)
    return;
  g_free (mesh->route_shares);
  g_free (mesh->links);
  g_free (mesh->link_of_arc);
  g_free (mesh);
}

void
ll_mesh_note_assignment (const LlMesh *mesh, LlNotices *notices)
{
  if (mesh->first_fit && mesh->wavelengths > 1)
    ll_notices_add (
        notices, "assignment",
        _ ("The analysis assumes random wavelength assignment. Only the simulation uses first fit."));
}

guint
ll_mesh_count_threads (const LlContext *context, double work)
{
  return (guint) CLAMP (work / WORK_FOR_A_THREAD, 1.0, MAX (context->n_threads, 1));
}

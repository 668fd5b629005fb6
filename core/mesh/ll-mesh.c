#include "core/mesh/ll-mesh.h"

#include "core/mesh/circuits/ll-placing-rows.h"
#include "core/mesh/ll-converters.h"

const LlChoice ll_mesh_assignments[] = {
  [LL_ASSIGNMENT_RANDOM] = { "random", N_ ("Random") },
  [LL_ASSIGNMENT_FIRST_FIT] = { "first-fit", N_ ("First fit") },
  { NULL },
};

/* Far enough from underflow for a share to be multiplied by a probability. */
#define LEAST_SHARE 1e-200

/* About what it costs to wake a thread, in multiplications. */
#define WORK_FOR_A_THREAD 1e6

guint
ll_mesh_count_arc_wavelengths (const LlMesh *mesh, guint arc)
{
  guint own = ll_network_link (mesh->network, mesh->routing->graph->arcs[arc].link)->wavelengths;

  return mesh->heeds_link_wavelengths && own > 0 ? MIN (own, mesh->wavelengths) : mesh->wavelengths;
}

double
ll_mesh_get_circuit_share (const LlMesh *mesh, guint arc)
{
  guint capacity = mesh->routing->graph->arcs[arc].fibres * ll_mesh_count_arc_wavelengths (mesh, arc);

  return mesh->placing != NULL ? (double) mesh->placing->arcs[arc].used / capacity : 0;
}

/* The other arc that a call on the open @arc holds; @arc itself if there is none. */
static guint
find_partner (const LlRouting *routing, guint arc)
{
  const LlGraph *graph = routing->graph;

  return routing->rule.two_way ? ll_graph_find_arc (graph, graph->arcs[arc].to, graph->arcs[arc].from) : arc;
}

LlMeshLink
ll_mesh_describe_link (const LlMesh *mesh, guint arc)
{
  const LlArc *arcs = mesh->routing->graph->arcs;
  guint partner = find_partner (mesh->routing, arc);

  return (LlMeshLink){
    .arc = MIN (arc, partner),
    .fibres = MIN (arcs[arc].fibres, arcs[partner].fibres),
    .wavelengths =
        MIN (ll_mesh_count_arc_wavelengths (mesh, arc), ll_mesh_count_arc_wavelengths (mesh, partner)),
  };
}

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
      guint partner = routing->graph->arcs[arc].closed ? arc : find_partner (routing, arc);
      double share = arc_shares[arc] + (partner != arc ? arc_shares[partner] : 0.0);

      if (partner < arc)
        mesh->link_of_arc[arc] = mesh->link_of_arc[partner];
      else if (share == 0.0)
        mesh->link_of_arc[arc] = LL_NONE;
      else
        {
          mesh->links[mesh->n_links] = ll_mesh_describe_link (mesh, arc);
          mesh->links[mesh->n_links].share = share;
          mesh->link_of_arc[arc] = mesh->n_links++;
        }
    }
}

static gboolean
find_converters (LlMesh *mesh, LlContext *context, GError **error)
{
  g_autofree gboolean *converters = ll_converters_place (context, error);

  if (converters == NULL)
    return FALSE;
  for (guint node = 0; converters != NULL && node < mesh->network->nodes->len; node++)
    if (converters[node])
      mesh->converters = g_steal_pointer (&converters);
  return TRUE;
}

static gboolean
route_traffic (LlMesh *mesh, LlContext *context, GError **error)
{
  const LlStudy *study = context->study;

  mesh->routing = ll_study_has_only_circuits (study) && study->network->links->len > 0
                      ? &mesh->no_calls
                      : ll_context_get_routing (context, error);
  if (mesh->routing == NULL || !study->model->places_circuits
      || ll_demands_total_weight (study->circuits) == 0)
    return mesh->routing != NULL;
  mesh->placing = ll_context_place_circuits (context, error);
  if (mesh->placing != NULL)
    mesh->no_calls = (LlRouting){ ll_context_get_rule (context), mesh->placing->graph };
  return mesh->placing != NULL;
}

LlMesh *
ll_mesh_new (LlContext *context, GError **error)
{
  g_autoptr (LlMesh) mesh = g_new0 (LlMesh, 1);

  if (!route_traffic (mesh, context, error))
    return NULL;

  const LlRouting *routing = mesh->routing;
  const LlKey *keys = context->study->model->keys;
  const char *assignment =
      ll_keys_find (keys, "assignment")->choices[ll_context_get_count (context, "assignment")].name;

  mesh->network = context->study->network;
  mesh->items = ll_items_new (mesh->network);
  mesh->wavelengths = ll_context_get_count (context, ll_keys_find_role (keys, LL_KEY_WAVELENGTHS)->name);
  mesh->load = ll_context_get_number (context, "load");
  mesh->first_fit = g_str_equal (assignment, "first-fit");
  mesh->most_used = g_str_equal (assignment, "most-used");
  mesh->heeds_link_wavelengths = context->study->model->heeds_link_wavelengths;
  if (context->study->model->heeds_converters && !find_converters (mesh, context, error))
    return NULL;
  mesh->route_shares = g_new (double, routing->n_routes);
  for (guint r = 0; r < routing->n_routes; r++)
    mesh->route_shares[r] = MAX (routing->routes[r].weight / routing->total_weight, LEAST_SHARE);
  find_links (mesh);
  return g_steal_pointer (&mesh);
}

void
ll_mesh_free (LlMesh *mesh)
{
  if (mesh == NULL)
    return;
  g_clear_pointer (&mesh->items, ll_items_free);
  g_clear_pointer (&mesh->placing, ll_placing_unref);
  g_free (mesh->converters);
  g_free (mesh->route_shares);
  g_free (mesh->links);
  g_free (mesh->link_of_arc);
  g_free (mesh);
}

void
ll_mesh_note_assignment (const LlMesh *mesh, LlNotices *notices)
{
  if (mesh->first_fit && mesh->wavelengths > 1)
    ll_notices_add_kind (
        notices, LL_NOTICE_UNMODELLED, "assignment",
        _ ("The analysis assumes random wavelength assignment. Only the simulation uses first fit."));
  if (mesh->most_used && mesh->wavelengths > 1)
    ll_notices_add_kind (
        notices, LL_NOTICE_UNMODELLED, "assignment",
        _ ("The analysis assumes random wavelength assignment. Only the simulation takes the most used, "
           "which usually blocks less."));
}

guint
ll_mesh_count_threads (const LlContext *context, double work)
{
  return (guint) CLAMP (work / WORK_FOR_A_THREAD, 1.0, MAX (context->n_threads, 1));
}

gboolean
ll_mesh_narrow_load (const LlStudy *study, LlDimensionRange *range, LlNotices *notices, GError **error)
{
  return !ll_study_has_only_circuits (study)
         || ll_bad_input (error,
                          _ ("The study has only circuits, so the load of calls has no effect on it."));
}

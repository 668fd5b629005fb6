/* What the analyses leave out of a design. */
#include "core/models/otdm/ll-otdm.h"

/* Arcs to look at for a second path, about a tenth of a second's worth. After that, one is taken to exist. */
#define MOST_STEPS 20000000

typedef struct
{
  const LlRouting *routing;
  guint *seen;     /* by node: one more than the latest route whose search has met it */
  guint *position; /* by node, if seen: its place along that route, or 0 if it is not on it */
  guint *stack;
  guint64 steps;
} Search;

/* Whether a way leads from the start of @hop to a later node of the route, other than by that hop. A node
 * that an earlier hop's search has met leads to no such node. */
static gboolean
can_bypass (Search *search, guint route, guint hop)
{
  const LlGraph *graph = search->routing->graph;
  guint own = search->routing->hops[search->routing->routes[route].first_hop + hop], depth = 1;

  search->stack[0] = graph->arcs[own].from;
  while (depth > 0)
    {
      guint node = search->stack[--depth];

      for (guint arc = graph->first_arc[node]; arc < graph->first_arc[node + 1]; arc++, search->steps++)
        {
          guint next = graph->arcs[arc].to;

          if (arc == own || graph->arcs[arc].closed)
            continue;
          if (search->seen[next] != route + 1)
            {
              search->seen[next] = route + 1;
              search->position[next] = 0;
              search->stack[depth++] = next;
            }
          else if (search->position[next] > hop)
            return TRUE;
        }
    }
  return FALSE;
}

static gboolean
has_second_path (Search *search, guint route)
{
  const LlRouting *routing = search->routing;
  guint n_hops = routing->routes[route].n_hops;

  for (guint hop = 0; hop < n_hops; hop++)
    {
      const LlArc *arc = &routing->graph->arcs[routing->hops[routing->routes[route].first_hop + hop]];

      search->seen[arc->from] = search->seen[arc->to] = route + 1;
      search->position[arc->from] = hop;
      search->position[arc->to] = hop + 1;
    }
  for (guint hop = 0; hop < n_hops; hop++)
    if (can_bypass (search, route, hop) || search->steps > MOST_STEPS)
      return TRUE;
  return FALSE;
}

static gboolean
has_alternates (const LlMesh *mesh)
{
  const LlRouting *routing = mesh->routing;
  guint n_nodes = routing->graph->n_nodes;
  g_autofree guint *seen = g_new0 (guint, n_nodes);
  g_autofree guint *position = g_new0 (guint, n_nodes);
  g_autofree guint *stack = g_new (guint, n_nodes);
  Search search = { routing, seen, position, stack, 0 };

  /* A network of trees has no second path, and would use up the steps. */
  if (mesh->network->links->len + ll_network_count_components (mesh->network) == n_nodes)
    return FALSE;
  for (guint r = 0; r < routing->n_routes; r++)
    if (routing->routes[r].pinned_weight < routing->routes[r].weight && has_second_path (&search, r))
      return TRUE;
  return FALSE;
}

static void
note_alternates (const LlOtdm *otdm, LlNotices *notices)
{
  if (otdm->n_paths == 1 || !has_alternates (otdm->mesh))
    return;
  ll_notices_add_kind (
      notices, LL_NOTICE_UNMODELLED, "paths", "%s",
      otdm->least_loaded
          ? _ ("The analysis takes the first route, not the least loaded, so it usually overstates blocking, "
               "often many times. In overload it can understate it. Use simulation.")
          : _ ("The analysis tries no alternate route, so it usually overstates blocking, often many times. "
               "In overload it can understate it. Use simulation."));
}

static gboolean
has_narrow_links (const LlMesh *mesh)
{
  for (guint link = 0; link < mesh->n_links; link++)
    if (mesh->links[link].wavelengths < mesh->wavelengths)
      return TRUE;
  return FALSE;
}

static void
note_narrow_links (const LlMesh *mesh, LlNotices *notices)
{
  if (has_narrow_links (mesh))
    ll_notices_add_kind (notices, LL_NOTICE_UNMODELLED, "wavelengths",
                         _ ("The analysis ignores that some links have fewer wavelengths, so it understates "
                            "blocking, often many times. Use simulation."));
}

static void
note_circuits (const LlMesh *mesh, LlNotices *notices)
{
  for (guint link = 0; link < mesh->n_links; link++)
    if (ll_mesh_get_circuit_share (mesh, mesh->links[link].arc) > 0)
      {
        ll_notices_add_kind (
            notices, LL_NOTICE_UNMODELLED, NULL,
            _ ("The analysis gives calls the wavelengths that circuits hold, so it understates "
               "blocking, often many times. Use simulation."));
        return;
      }
}

void
ll_otdm_note_left_out (gconstpointer problem, LlNotices *notices)
{
  const LlOtdm *otdm = problem;

  if (ll_otdm_has_lone_links (otdm))
    {
      note_alternates (otdm, notices);
      return;
    }
  note_circuits (otdm->mesh, notices);
  ll_mesh_note_assignment (otdm->mesh, notices);
  note_alternates (otdm, notices);
  note_narrow_links (otdm->mesh, notices);
}

gboolean
ll_otdm_is_erlang_b (gconstpointer problem)
{
  const LlOtdm *otdm = problem;

  return otdm->mesh->routing->max_hops <= 1
         && (ll_otdm_has_lone_links (otdm) || !has_narrow_links (otdm->mesh))
         && (otdm->n_paths == 1 || !has_alternates (otdm->mesh));
}

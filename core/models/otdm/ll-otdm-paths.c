#include "core/models/otdm/ll-otdm-paths.h"

typedef struct
{
  const LlOtdm *otdm;
  const LlAlternates *alternates; /* NULL with one path */
  LlOtdmPaths *paths;
  gsize n_hops; /* so far */
} Builder;

/* @route's paths, the first included. Returns how many there are. */
static guint
list_paths (const Builder *builder, guint route, LlAlternate *list)
{
  const LlRouting *routing = builder->otdm->mesh->routing;
  guint count = routing->routes[route].n_hops > 0;

  list[0] = (LlAlternate){ routing->hops + routing->routes[route].first_hop, routing->routes[route].n_hops };
  for (; count > 0 && count < builder->otdm->n_paths; count++)
    {
      list[count] = *ll_alternates_get (builder->alternates, route, count - 1);
      if (list[count].n_hops == 0)
        break;
    }
  return count;
}

static guint
pad (guint n_hops)
{
  return (n_hops + LL_OTDM_HOP_GROUP - 1) / LL_OTDM_HOP_GROUP * LL_OTDM_HOP_GROUP;
}

static void
add_link (const Builder *builder, guint arc)
{
  const LlMesh *mesh = builder->otdm->mesh;
  const LlGraph *graph = mesh->routing->graph;
  LlOtdmPaths *paths = builder->paths;
  LlMeshLink link = ll_mesh_describe_link (mesh, arc);

  paths->link_of_arc[arc] = paths->n_links;
  if (mesh->routing->rule.two_way)
    paths->link_of_arc[ll_graph_find_arc (graph, graph->arcs[arc].to, graph->arcs[arc].from)] =
        paths->n_links;
  paths->links[paths->n_links++] = link;
  paths->slotted |= link.fibres * builder->otdm->timeslots > 1;
}

/* Finds the links that @route's paths use, and counts the room that they need. */
static void
survey_route (Builder *builder, guint route)
{
  LlOtdmPaths *paths = builder->paths;
  LlAlternate list[LL_OTDM_MAX_PATHS];
  guint count = list_paths (builder, route, list);

  paths->n_paths += count;
  paths->n_streams += 1 + (count > 1 && builder->otdm->mesh->routing->routes[route].pinned_weight > 0);
  paths->has_alternates |= count > 1;
  for (const LlAlternate *path = list; path < list + count; path++)
    {
      builder->n_hops += pad (path->n_hops);
      paths->max_hops = MAX (paths->max_hops, path->n_hops);
      for (guint hop = 0; hop < path->n_hops; hop++)
        if (paths->link_of_arc[path->arcs[hop]] == LL_NONE)
          add_link (builder, path->arcs[hop]);
    }
}

static void
add_path (Builder *builder, const LlAlternate *path)
{
  const LlMesh *mesh = builder->otdm->mesh;
  LlOtdmPaths *paths = builder->paths;
  guint length = paths->padded ? pad (path->n_hops) : path->n_hops;

  paths->paths[paths->n_paths++] = (LlOtdmPath){ builder->n_hops, path->n_hops };
  for (guint hop = 0; hop < length; hop++, builder->n_hops++)
    {
      guint arc = path->arcs[MIN (hop, path->n_hops - 1)];

      paths->hops[builder->n_hops] = paths->link_of_arc[arc];
      if (mesh->converters != NULL)
        paths->ends_stretch[builder->n_hops] =
            hop + 1 == length || mesh->converters[mesh->routing->graph->arcs[arc].to];
    }
}

static void
add_stream (LlOtdmPaths *paths, LlOtdmStream stream, guint pair, double share)
{
  paths->streams[paths->n_streams] = stream;
  paths->pairs[paths->n_streams] = pair;
  paths->shares[paths->n_streams++] = share;
}

static void
add_route (Builder *builder, guint index)
{
  const LlMesh *mesh = builder->otdm->mesh;
  const LlRoute *route = &mesh->routing->routes[index];
  LlOtdmPaths *paths = builder->paths;
  LlAlternate list[LL_OTDM_MAX_PATHS];
  guint count = list_paths (builder, index, list);
  gboolean split = count > 1 && route->pinned_weight > 0;
  double share = mesh->route_shares[index], pinned = split ? route->pinned_weight / route->weight : 0;

  add_stream (paths, (LlOtdmStream){ paths->n_paths, count }, route->pair, share * (1 - pinned));
  if (split)
    add_stream (paths, (LlOtdmStream){ paths->n_paths, 1 }, route->pair, share * pinned);
  for (guint i = 0; i < count; i++)
    add_path (builder, &list[i]);
}

static gboolean
visit_routes (Builder *builder, void (*visit) (Builder *builder, guint route), GCancellable *cancellable,
              GError **error)
{
  builder->n_hops = builder->paths->n_paths = builder->paths->n_streams = 0;
  for (guint route = 0; route < builder->otdm->mesh->routing->n_routes; route++)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      visit (builder, route);
    }
  return TRUE;
}

static gboolean
make_room (const Builder *builder, GError **error)
{
  LlOtdmPaths *paths = builder->paths;
  gboolean converting = builder->otdm->mesh->converters != NULL;

  /* The routing and its alternates hold as much again. */
  if (!ll_check_memory ((double) builder->n_hops * (2 * sizeof (guint) + converting)
                            + (double) paths->n_paths * (sizeof (LlOtdmPath) + sizeof (LlAlternate)),
                        error))
    return FALSE;
  paths->padded = !paths->slotted && !converting;
  paths->streams = g_new (LlOtdmStream, paths->n_streams);
  paths->pairs = g_new (guint, paths->n_streams);
  paths->shares = g_new (double, paths->n_streams);
  paths->paths = g_new (LlOtdmPath, paths->n_paths);
  paths->hops = g_new (guint, builder->n_hops);
  paths->ends_stretch = converting ? g_new (guint8, builder->n_hops) : NULL;
  return TRUE;
}

LlOtdmPaths *
ll_otdm_paths_new (const LlOtdm *otdm, LlContext *context, GError **error)
{
  guint n_arcs = otdm->mesh->routing->graph->n_arcs;
  g_autoptr (LlOtdmPaths) paths = g_new0 (LlOtdmPaths, 1);
  Builder builder = { otdm, .paths = paths };

  if (otdm->n_paths > 1)
    {
      builder.alternates = ll_context_get_alternates (context, otdm->n_paths - 1, error);
      if (builder.alternates == NULL)
        return NULL;
    }
  paths->links = g_new (LlMeshLink, n_arcs);
  paths->link_of_arc = g_new (guint, n_arcs);
  for (guint arc = 0; arc < n_arcs; arc++)
    paths->link_of_arc[arc] = LL_NONE;
  if (!visit_routes (&builder, survey_route, context->cancellable, error) || !make_room (&builder, error)
      || !visit_routes (&builder, add_route, context->cancellable, error))
    return NULL;
  return g_steal_pointer (&paths);
}

void
ll_otdm_paths_free (LlOtdmPaths *paths)
{
  g_free (paths->streams);
  g_free (paths->pairs);
  g_free (paths->shares);
  g_free (paths->paths);
  g_free (paths->hops);
  g_free (paths->ends_stretch);
  g_free (paths->links);
  g_free (paths->link_of_arc);
  g_free (paths);
}

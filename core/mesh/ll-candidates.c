#include "core/mesh/ll-candidates.h"

const LlChoice ll_route_choices[] = {
  [LL_ROUTE_IN_ORDER] = { "in-order", N_ ("In order") },
  [LL_ROUTE_LEAST_LOADED] = { "least-loaded", N_ ("Least loaded") },
  { NULL },
};

typedef struct
{
  const LlCallSystem *system;
  const LlAlternates *alternates; /* NULL with one path */
  LlCandidates *self;
} Builder;

/* @route's paths, the first included even if it has no hops. Returns how many there are. */
static guint
list_paths (const Builder *builder, guint route, LlAlternate *list)
{
  const LlRouting *routing = builder->system->mesh->routing;
  guint count = 1;

  list[0] = (LlAlternate){ routing->hops + routing->routes[route].first_hop, routing->routes[route].n_hops };
  for (; list[0].n_hops > 0 && count < builder->system->n_paths; count++)
    {
      list[count] = *ll_alternates_get (builder->alternates, route, count - 1);
      if (list[count].n_hops == 0)
        break;
    }
  return count;
}

static void
add_link (const Builder *builder, guint arc)
{
  const LlMesh *mesh = builder->system->mesh;
  const LlGraph *graph = mesh->routing->graph;
  LlCandidates *self = builder->self;
  LlMeshLink link = ll_mesh_describe_link (mesh, arc);

  self->link_of_arc[arc] = self->n_links;
  if (mesh->routing->rule.two_way)
    self->link_of_arc[ll_graph_find_arc (graph, graph->arcs[arc].to, graph->arcs[arc].from)] = self->n_links;
  self->links[self->n_links++] = link;
  self->slotted |= link.fibres * builder->system->timeslots > 1;
}

/* Finds the links that @route's paths use, and counts the room that they need. */
static void
survey_route (const Builder *builder, guint route)
{
  LlCandidates *self = builder->self;
  LlAlternate list[LL_CALLS_MAX_PATHS];
  guint count = list_paths (builder, route, list);

  self->n_streams += 1 + (count > 1 && builder->system->mesh->routing->routes[route].pinned_weight > 0);
  self->has_alternates |= count > 1;
  for (const LlAlternate *path = list; path < list + count; path++)
    {
      self->table_length += ll_candidate_length (MAX (path->n_hops, 1));
      self->max_hops = MAX (self->max_hops, path->n_hops);
      for (guint hop = 0; hop < path->n_hops; hop++)
        if (self->link_of_arc[path->arcs[hop]] == LL_NONE)
          add_link (builder, path->arcs[hop]);
    }
}

/* With one slot, taking or freeing a link twice does no harm, so the padding repeats the last. */
static void
add_path (const Builder *builder, const LlAlternate *path)
{
  const LlMesh *mesh = builder->system->mesh;
  LlCandidates *self = builder->self;
  LlCandidate *added = (LlCandidate *) (self->table + self->table_length);
  gsize first = added->links - self->table;

  added->n_hops = MAX (path->n_hops, 1);
  added->index = self->n_paths++;
  added->links[0] = self->n_links + LL_LINK_FULL;
  for (guint hop = 0; hop < path->n_hops; hop++)
    added->links[hop] = self->link_of_arc[path->arcs[hop]];
  for (guint hop = added->n_hops; hop % LL_HOP_GROUP != 0; hop++)
    added->links[hop] =
        self->slotted ? self->n_links + LL_LINK_SPARE + hop % LL_HOP_GROUP - 1 : added->links[hop - 1];
  for (guint hop = 0; self->ends_stretch != NULL && hop < added->n_hops; hop++)
    self->ends_stretch[first + hop] =
        hop + 1 == added->n_hops || mesh->converters[mesh->routing->graph->arcs[path->arcs[hop]].to];
  self->table_length += ll_candidate_length (added->n_hops);
}

static void
add_stream (LlCandidates *self, guint n_paths, guint pair, double share)
{
  self->streams[self->n_streams] = (LlCallStream){ self->table_length, n_paths };
  self->pairs[self->n_streams] = pair;
  self->shares[self->n_streams++] = share;
}

static void
add_route (const Builder *builder, guint index)
{
  const LlMesh *mesh = builder->system->mesh;
  const LlRoute *route = &mesh->routing->routes[index];
  LlAlternate list[LL_CALLS_MAX_PATHS];
  guint count = list_paths (builder, index, list);
  gboolean split = count > 1 && route->pinned_weight > 0;
  double share = mesh->route_shares[index], pinned = split ? route->pinned_weight / route->weight : 0;

  add_stream (builder->self, count, route->pair, share * (1 - pinned));
  if (split)
    add_stream (builder->self, 1, route->pair, share * pinned);
  for (guint i = 0; i < count; i++)
    add_path (builder, &list[i]);
}

static gboolean
visit_routes (const Builder *builder, void (*visit) (const Builder *builder, guint route),
              GCancellable *cancellable, GError **error)
{
  builder->self->n_streams = 0;
  builder->self->n_paths = 1;
  builder->self->table_length = ll_candidate_length (1);
  for (guint route = 0; route < builder->system->mesh->routing->n_routes; route++)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      visit (builder, route);
    }
  return TRUE;
}

static gboolean
make_room (LlCandidates *self, gboolean converting, GError **error)
{
  /* The routing and its alternates hold as much again. */
  if (!ll_check_memory ((double) self->table_length * (2 * sizeof (guint) + converting), error))
    return FALSE;
  self->streams = g_new (LlCallStream, self->n_streams);
  self->pairs = g_new (guint, self->n_streams);
  self->shares = g_new (double, self->n_streams);
  self->table = g_new0 (guint, self->table_length);
  self->ends_stretch = converting ? g_new0 (guint8, self->table_length) : NULL;
  for (guint hop = 0; hop < LL_HOP_GROUP; hop++)
    ((LlCandidate *) self->table)->links[hop] = self->n_links + LL_LINK_SPARE;
  return TRUE;
}

LlCandidates *
ll_candidates_new (const LlCallSystem *system, LlContext *context, GError **error)
{
  guint n_arcs = system->mesh->routing->graph->n_arcs;
  g_autoptr (LlCandidates) self = g_new0 (LlCandidates, 1);
  Builder builder = { system, .self = self };

  if (system->n_paths > 1)
    {
      builder.alternates = ll_context_get_alternates (context, system->n_paths - 1, error);
      if (builder.alternates == NULL)
        return NULL;
    }
  self->max_hops = 1;
  self->links = g_new (LlMeshLink, n_arcs);
  self->link_of_arc = g_new (guint, n_arcs);
  for (guint arc = 0; arc < n_arcs; arc++)
    self->link_of_arc[arc] = LL_NONE;
  if (!visit_routes (&builder, survey_route, context->cancellable, error)
      || !make_room (self, system->mesh->converters != NULL, error)
      || !visit_routes (&builder, add_route, context->cancellable, error))
    return NULL;
  return g_steal_pointer (&self);
}

void
ll_candidates_free (LlCandidates *self)
{
  g_free (self->streams);
  g_free (self->pairs);
  g_free (self->shares);
  g_free (self->table);
  g_free (self->ends_stretch);
  g_free (self->links);
  g_free (self->link_of_arc);
  g_free (self);
}

static gboolean
uses_link (const LlCandidate *path, guint link)
{
  for (guint hop = 0; hop < path->n_hops; hop++)
    if (path->links[hop] == link)
      return TRUE;
  return FALSE;
}

/* @common is scratch space for the links that each group's paths have in common. */
static void
group_paths (const LlCandidates *candidates, LlCallStream stream, guint8 *groups, guint *common)
{
  const LlCandidate *path = ll_candidate_at (candidates->table, stream.first);
  guint n_common[LL_CALLS_MAX_PATHS], n_groups = 0;

  for (guint rank = 0; rank < stream.n_paths; rank++, path = ll_candidate_next (path))
    {
      guint group = 0, n_kept = 0;

      for (; group < n_groups && n_kept == 0; group += n_kept == 0)
        for (guint *links = common + group * candidates->max_hops, i = 0; i < n_common[group]; i++)
          if (uses_link (path, links[i]))
            links[n_kept++] = links[i];
      if (group == n_groups)
        memcpy (common + n_groups++ * candidates->max_hops, path->links,
                (n_kept = path->n_hops) * sizeof (guint));
      n_common[group] = n_kept;
      groups[path->index] = group;
    }
}

guint8 *
ll_candidates_group_paths (const LlCandidates *self)
{
  g_autofree guint *common = g_new (guint, LL_CALLS_MAX_PATHS * self->max_hops);
  guint8 *groups = g_new0 (guint8, self->n_paths);

  for (guint s = 0; s < self->n_streams; s++)
    group_paths (self, self->streams[s], groups, common);
  return groups;
}

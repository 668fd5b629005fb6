#include "core/mesh/chain/ll-segments.h"

#include "core/mesh/ll-stretches.h"

#define CANCEL_INTERVAL 65536

/* Hops @first up to @end of a route. */
typedef struct
{
  guint first, end;
} Stretch;

/* Extends @segment in one pass for each number of slots on the stretch. */
static guint
add_stretch (LlSegments *segments, const LlMesh *mesh, const guint *slots, const LlRoute *route,
             Stretch stretch, gboolean backwards, guint segment)
{
  guint mark = segment != 0 ? LL_AFTER_CONVERTER : 0;

  for (guint fewest = 1, next; fewest != LL_NONE; fewest = next)
    {
      next = LL_NONE;
      for (guint i = stretch.first; i < stretch.end; i++)
        {
          guint link = ll_mesh_hop (mesh, route, backwards ? stretch.first + stretch.end - 1 - i : i);
          guint link_slots = slots != NULL ? slots[link] : 1;

          if (link_slots == fewest)
            {
              segment = ll_path_forest_extend (segments->forest, segment, link | mark);
              mark = 0;
            }
          else if (link_slots > fewest)
            next = MIN (next, link_slots);
        }
    }
  return segment;
}

/* @stretches is room for one on each hop. */
static guint
add_route (LlSegments *segments, const LlMesh *mesh, const guint *slots, const LlRoute *route,
           Stretch *stretches)
{
  const LlPair *pair = &mesh->routing->pairs[route->pair];
  gboolean backwards = mesh->routing->rule.two_way && pair->source > pair->target;
  guint count = 0, segment = 0;

  for (guint first = 0; first < route->n_hops; first = stretches[count++].end)
    stretches[count] = (Stretch){ first, ll_stretch_end (mesh, route, first) };
  for (guint i = 0; i < count; i++)
    segment = add_stretch (segments, mesh, slots, route, stretches[backwards ? count - 1 - i : i], backwards,
                           segment);
  return segment;
}

static gboolean
add_prefixes (LlSegments *segments, const LlMesh *mesh, const guint *slots, GCancellable *cancellable,
              GError **error)
{
  const LlRouting *routing = mesh->routing;
  g_autofree Stretch *stretches = g_new (Stretch, routing->max_hops);

  segments->of_route = g_new0 (guint, routing->n_routes);
  for (guint r = 0; r < routing->n_routes; r++)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      segments->of_route[r] = add_route (segments, mesh, slots, &routing->routes[r], stretches);
    }
  segments->n_prefixes = segments->forest->n_nodes;
  return TRUE;
}

/* A rest that is new joins the end of the forest, and gets its own rest in its turn. */
static gboolean
add_rests (LlSegments *segments, GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray) rests = g_array_new (FALSE, TRUE, sizeof (guint));

  g_array_set_size (rests, 1);
  for (guint segment = 1; segment < segments->forest->n_nodes; segment++)
    {
      LlPathNode node = segments->forest->nodes[segment];
      guint rest = 0;

      if (segment % CANCEL_INTERVAL == 0 && g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (node.parent != 0)
        {
          guint start = g_array_index (rests, guint, node.parent);

          rest = ll_path_forest_extend (segments->forest, start,
                                        start != 0 ? node.link : node.link & ~LL_AFTER_CONVERTER);
        }
      g_array_append_val (rests, rest);
    }
  segments->count = rests->len;
  segments->rest = g_array_steal (rests, NULL);
  return TRUE;
}

static void
group_by_shape (LlSegments *segments, const LlMesh *mesh)
{
  g_autofree guint *parents = g_new (guint, segments->count);
  g_autofree guint *links = g_new (guint, segments->count);

  segments->hops = g_new0 (guint, segments->count);
  parents[0] = links[0] = LL_NONE;
  for (guint segment = 1; segment < segments->count; segment++)
    {
      parents[segment] = ll_segments_parent (segments, segment);
      links[segment] = ll_segments_last_link (segments, segment);
      segments->hops[segment] = segments->hops[parents[segment]] + 1;
    }
  ll_groups_init (&segments->children, segments->count, parents, segments->count);
  ll_groups_init (&segments->by_hops, MAX (mesh->routing->max_hops, 2) + 1, segments->hops, segments->count);
  ll_groups_init (&segments->by_last_link, mesh->n_links, links, segments->count);
}

static void
find_turns (LlSegments *segments, const LlMesh *mesh)
{
  const LlGroups *by_hops = &segments->by_hops;

  segments->of_link = g_new (guint, mesh->n_links);
  segments->turns = g_new (LlTurn, by_hops->first[3] - by_hops->first[2]);
  segments->turn = g_new (guint, segments->count);
  for (guint i = 0; i < segments->count; i++)
    {
      guint segment = by_hops->members[i], link = ll_segments_last_link (segments, segment);

      segments->turn[segment] =
          segments->hops[segment] > 2 ? segments->turn[segments->rest[segment]] : LL_NONE;
      if (segments->hops[segment] == 1)
        segments->of_link[link] = segment;
      else if (segments->hops[segment] == 2)
        {
          guint from = ll_segments_last_link (segments, ll_segments_parent (segments, segment));

          segments->turn[segment] = segments->n_turns;
          segments->turns[segments->n_turns++] = (LlTurn){ segment, from, link, LL_NONE };
        }
    }
  ll_groups_init (&segments->by_turn, segments->n_turns, segments->turn, segments->count);
}

/* A segment backwards is its rest backwards, and then its first link, with the mark of its second. */
static gboolean
find_mirrors (LlSegments *segments, GCancellable *cancellable, GError **error)
{
  g_autofree guint *last_backwards = g_new (guint, segments->count);

  segments->mirror = g_new0 (guint, segments->count);
  for (guint i = 1; i < segments->count; i++)
    {
      guint segment = segments->by_hops.members[i], start = segments->mirror[segments->rest[segment]];
      LlPathNode node = segments->forest->nodes[segment];

      if (i % CANCEL_INTERVAL == 0 && g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      last_backwards[segment] = node.parent == 0 ? node.link : last_backwards[node.parent];
      if (segments->hops[segment] == 2)
        last_backwards[segment] |= node.link & LL_AFTER_CONVERTER;
      segments->mirror[segment] =
          start != LL_NONE ? ll_path_forest_find (segments->forest, start, last_backwards[segment]) : LL_NONE;
    }
  for (LlTurn *turn = segments->turns; turn < segments->turns + segments->n_turns; turn++)
    if (segments->mirror[turn->segment] != LL_NONE)
      turn->mirror = segments->turn[segments->mirror[turn->segment]];
  return TRUE;
}

LlSegments *
ll_segments_new (const LlMesh *mesh, const guint *slots, GCancellable *cancellable, GError **error)
{
  g_autoptr (LlSegments) segments = g_new0 (LlSegments, 1);

  segments->forest = ll_path_forest_new ();
  ll_path_forest_add_root (segments->forest);
  if (!add_prefixes (segments, mesh, slots, cancellable, error) || !add_rests (segments, cancellable, error))
    return NULL;
  group_by_shape (segments, mesh);
  find_turns (segments, mesh);
  if (mesh->routing->rule.two_way && !find_mirrors (segments, cancellable, error))
    return NULL;
  return g_steal_pointer (&segments);
}

void
ll_segments_free (LlSegments *segments)
{
  if (segments == NULL)
    return;
  ll_path_forest_free (segments->forest);
  g_free (segments->rest);
  g_free (segments->hops);
  g_free (segments->turn);
  g_free (segments->mirror);
  g_free (segments->of_route);
  g_free (segments->of_link);
  g_free (segments->turns);
  ll_groups_clear (&segments->children);
  ll_groups_clear (&segments->by_hops);
  ll_groups_clear (&segments->by_last_link);
  ll_groups_clear (&segments->by_turn);
  g_free (segments);
}

void
ll_segments_sum_starting (const LlSegments *segments, double *values)
{
  for (guint segment = segments->count - 1; segment > 0; segment--)
    values[ll_segments_parent (segments, segment)] += values[segment];
}

void
ll_segments_sum_ending (const LlSegments *segments, double *values)
{
  for (guint i = segments->count - 1; i > 0; i--)
    values[segments->rest[segments->by_hops.members[i]]] += values[segments->by_hops.members[i]];
}

void
ll_segments_sum_containing (const LlSegments *segments, double *values)
{
  ll_segments_sum_ending (segments, values);
  ll_segments_sum_starting (segments, values);
  for (guint segment = 1; segments->mirror != NULL && segment < segments->count; segment++)
    if (segments->mirror[segment] < segment)
      values[segment] = values[segments->mirror[segment]] += values[segment];
}

/* By inclusion and exclusion, which rounding or an unsettled iteration can take below 0. */
void
ll_segments_split (const LlSegments *segments, guint segment, const double *containing, double *parts)
{
  guint hops = segments->hops[segment];

  for (guint last = hops; last-- > 0; segment = ll_segments_parent (segments, segment))
    {
      double earlier = 0.0;

      for (guint first = 0, part = segment; first <= last; first++, part = segments->rest[part])
        {
          parts[ll_part_index (first, last)] = containing[part] - earlier;
          earlier = containing[part];
        }
    }
  for (guint last = 0; last < hops; last++)
    for (guint first = 0; first <= last; first++)
      {
        double going_on = last + 1 < hops ? parts[ll_part_index (first, last + 1)] : 0.0;

        parts[ll_part_index (first, last)] = MAX (parts[ll_part_index (first, last)] - going_on, 0.0);
      }
}

/* The wavelengths usable along some links are the common part of their sets, in any order. So a route's law
 * comes from those of its two halves, at a cost of O(W), and only each distinct half costs O(W^2). What a
 * link is offered needs the law of every route through it without that link: the part towards the hub is the
 * parent's law, and all the rest is summed over the routes on the way back down the tree. */
#include "core/mesh/independent/ll-continuity.h"

#include "core/base/ll-parallel.h"
#include "core/mesh/independent/ll-hub-trees.h"
#include "core/mesh/independent/ll-overlap.h"
#include "core/numeric/ll-vector.h"

/* One thread's room for the tree that it is working on. Laws are by node, counted from the root. */
typedef struct
{
  double *along;       /* of the node's own links */
  double *beyond;      /* of the other links of the routes that have the node's, summed by load */
  double *miss, *meet; /* one law each */
} Scratch;

struct _LlContinuity
{
  const LlMesh *mesh;
  LlContinuityScope scope;
  GCancellable *cancellable;
  LlOverlap *overlap;
  LlHubTrees *trees;
  LlGroups nodes_by_link;

  double *link_laws, *offered; /* by link */
  double *without_link;        /* by node: the law of its routes without its last link, summed by load */
  guint n_threads;
  Scratch *scratch;
  double *blocked, *open; /* the caller's, during an update */
  gboolean blocking_only;
};

static inline double *
nth_law (const LlContinuity *self, double *laws, gsize index)
{
  return laws + index * self->overlap->stride;
}

static void
clear_laws (const LlContinuity *self, double *laws, gsize count)
{
  memset (laws, 0, count * self->overlap->stride * sizeof (double));
}

static void
find_halves (LlContinuity *self, Scratch *scratch, guint root, guint end)
{
  scratch->along[self->mesh->wavelengths] = 1.0;
  for (guint node = root + 1; node < end && !g_cancellable_is_cancelled (self->cancellable); node++)
    {
      const LlPathNode *path = &self->trees->forest->nodes[node];
      const double *link_law = nth_law (self, self->link_laws, path->link);
      double *along = nth_law (self, scratch->along, node - root);

      if (path->parent == root)
        ll_overlap_add (self->overlap, 1.0, link_law, along);
      else
        ll_overlap_add_common (self->overlap, link_law, nth_law (self, scratch->along, path->parent - root),
                               along);
    }
}

/* For the routes whose inward half is @node. */
static void
join_halves (LlContinuity *self, Scratch *scratch, guint root, guint node)
{
  const LlOverlap *overlap = self->overlap;
  const LlGroups *routes = &self->trees->routes_by_inward;
  const double *inward = nth_law (self, scratch->along, node - root);

  if (routes->first[node] == routes->first[node + 1])
    return;

  ll_overlap_miss (overlap, inward, scratch->miss);
  if (self->open != NULL)
    ll_overlap_meet (overlap, inward, scratch->meet);
  for (guint i = routes->first[node]; i < routes->first[node + 1]; i++)
    {
      guint route = routes->members[i], other = self->trees->outward[route];
      const double *outward = nth_law (self, scratch->along, other - root);
      double share = self->mesh->route_shares[route];

      self->blocked[route] = ll_overlap_mean (overlap, outward, scratch->miss);
      if (self->open != NULL)
        self->open[route] = ll_overlap_mean (overlap, outward, scratch->meet);
      if (self->blocking_only)
        continue;
      ll_overlap_add (overlap, share, inward, nth_law (self, scratch->beyond, other - root));
      if (self->scope == LL_CONTINUITY_ALL_ROUTES)
        ll_overlap_add (overlap, share, outward, nth_law (self, scratch->beyond, node - root));
    }
}

static void
leave_out_links (LlContinuity *self, Scratch *scratch, guint root, guint end)
{
  for (guint node = end - 1; node > root && !g_cancellable_is_cancelled (self->cancellable); node--)
    {
      const LlPathNode *path = &self->trees->forest->nodes[node];
      const double *beyond = nth_law (self, scratch->beyond, node - root);
      double *without_link = nth_law (self, self->without_link, node);

      clear_laws (self, without_link, 1);
      if (path->parent == root)
        {
          ll_overlap_add (self->overlap, 1.0, beyond, without_link);
          continue;
        }
      ll_overlap_add_common (self->overlap, beyond, nth_law (self, scratch->along, path->parent - root),
                             without_link);
      if (self->scope == LL_CONTINUITY_ALL_ROUTES)
        ll_overlap_add_common (self->overlap, beyond, nth_law (self, self->link_laws, path->link),
                               nth_law (self, scratch->beyond, path->parent - root));
    }
}

static void
update_tree (guint tree, guint worker, gpointer data)
{
  LlContinuity *self = data;
  Scratch *scratch = &self->scratch[worker];
  guint root = self->trees->roots[tree], end = self->trees->roots[tree + 1];
  g_auto (LlFlushing) flushing = ll_flushing_begin ();

  if (g_cancellable_is_cancelled (self->cancellable))
    return;

  clear_laws (self, scratch->along, end - root);
  clear_laws (self, scratch->beyond, end - root);
  find_halves (self, scratch, root, end);
  for (guint node = root; node < end && !g_cancellable_is_cancelled (self->cancellable); node++)
    join_halves (self, scratch, root, node);
  if (!self->blocking_only)
    leave_out_links (self, scratch, root, end);
}

static void
update_offered (guint link, guint worker, gpointer data)
{
  LlContinuity *self = data;
  const LlGroups *nodes = &self->nodes_by_link;
  double *sum = self->scratch[worker].miss;
  g_auto (LlFlushing) flushing = ll_flushing_begin ();

  if (g_cancellable_is_cancelled (self->cancellable))
    return;

  clear_laws (self, sum, 1);
  for (guint i = nodes->first[link]; i < nodes->first[link + 1]; i++)
    ll_overlap_add (self->overlap, 1.0, nth_law (self, self->without_link, nodes->members[i]), sum);
  ll_overlap_meet (self->overlap, sum, nth_law (self, self->offered, link));
}

static void
update_trees (LlContinuity *self, double *blocked, double *open, gboolean blocking_only)
{
  for (guint route = 0; route < self->mesh->routing->n_routes; route++)
    if (self->trees->outward[route] == LL_NONE)
      {
        blocked[route] = 1.0;
        if (open != NULL)
          open[route] = 0.0;
      }
  self->blocked = blocked;
  self->open = open;
  self->blocking_only = blocking_only;
  ll_parallel_for (self->n_threads, self->trees->n_trees, update_tree, self);
}

void
ll_continuity_find_blocking (LlContinuity *self, double *blocked, double *open)
{
  update_trees (self, blocked, open, TRUE);
}

void
ll_continuity_update (LlContinuity *self, double *blocked, double *open)
{
  update_trees (self, blocked, open, FALSE);
  ll_parallel_for (self->n_threads, self->mesh->n_links, update_offered, self);
}

double *
ll_continuity_get_law (LlContinuity *self, guint link)
{
  return nth_law (self, self->link_laws, link);
}

gsize
ll_continuity_get_stride (LlContinuity *self)
{
  return self->overlap->stride;
}

const double *
ll_continuity_get_offered (LlContinuity *self, guint link)
{
  return nth_law (self, self->offered, link);
}

static gboolean
allocate_laws (LlContinuity *self, double other_bytes, const LlContext *context, GError **error)
{
  const LlOverlap *overlap = self->overlap;
  guint n_nodes = self->trees->forest->n_nodes, n_links = self->mesh->n_links, largest_tree = 0;
  double work = (3.0 * n_nodes * overlap->stride + self->mesh->routing->n_routes) * overlap->stride;
  guint n_threads = MIN (ll_mesh_count_threads (context, work), MAX (self->trees->n_trees, 1));
  double n_laws;

  for (guint tree = 0; tree < self->trees->n_trees; tree++)
    largest_tree = MAX (largest_tree, self->trees->roots[tree + 1] - self->trees->roots[tree]);
  n_laws = n_nodes + 2.0 * n_links + 2.0 * n_threads * largest_tree;
  if (!ll_check_memory (n_laws * overlap->stride * sizeof (double) + other_bytes, error))
    return FALSE;

  self->link_laws = ll_overlap_new_laws (overlap, n_links);
  self->offered = ll_overlap_new_laws (overlap, n_links);
  self->without_link = ll_overlap_new_laws (overlap, n_nodes);
  self->n_threads = n_threads;
  self->scratch = g_new (Scratch, n_threads);
  for (guint worker = 0; worker < n_threads; worker++)
    self->scratch[worker] = (Scratch){
      .along = ll_overlap_new_laws (overlap, largest_tree),
      .beyond = ll_overlap_new_laws (overlap, largest_tree),
      .miss = ll_overlap_new_laws (overlap, 1),
      .meet = ll_overlap_new_laws (overlap, 1),
    };
  return TRUE;
}

LlContinuity *
ll_continuity_new (const LlMesh *mesh, LlContinuityScope scope, double other_bytes, const LlContext *context,
                   GError **error)
{
  g_autoptr (LlContinuity) self = g_new0 (LlContinuity, 1);

  self->mesh = mesh;
  self->scope = scope;
  self->cancellable = context->cancellable;
  self->overlap = ll_overlap_new (mesh->wavelengths);
  self->trees = ll_hub_trees_new (mesh, context->cancellable, error);
  if (self->trees == NULL || !allocate_laws (self, other_bytes, context, error))
    return NULL;
  ll_path_forest_group_by_link (self->trees->forest, mesh->n_links, &self->nodes_by_link);
  return g_steal_pointer (&self);
}

void
ll_continuity_free (LlContinuity *self)
{
  if (self == NULL)
    return;
  for (guint worker = 0; worker < self->n_threads; worker++)
    {
      g_aligned_free (self->scratch[worker].along);
      g_aligned_free (self->scratch[worker].beyond);
      g_aligned_free (self->scratch[worker].miss);
      g_aligned_free (self->scratch[worker].meet);
    }
  g_free (self->scratch);
  g_aligned_free (self->link_laws);
  g_aligned_free (self->offered);
  g_aligned_free (self->without_link);
  ll_groups_clear (&self->nodes_by_link);
  ll_hub_trees_free (self->trees);
  ll_overlap_free (self->overlap);
  g_free (self);
}

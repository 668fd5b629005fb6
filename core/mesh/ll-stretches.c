#include "core/mesh/ll-stretches.h"

#include "core/mesh/ll-path-forest.h"
#include "core/numeric/ll-vector.h"

#define CANCEL_INTERVAL 4096 /* routes */

guint
ll_stretch_end (const LlMesh *mesh, const LlRoute *route, guint first)
{
  if (mesh->converters == NULL || mesh->wavelengths == 1)
    return route->n_hops;
  for (guint hop = first + 1; hop < route->n_hops; hop++)
    if (ll_mesh_converts_before (mesh, route, hop))
      return hop;
  return route->n_hops;
}

gboolean
ll_mesh_has_conversion (const LlMesh *mesh)
{
  for (guint r = 0; mesh->converters != NULL && r < mesh->routing->n_routes; r++)
    if (ll_stretch_end (mesh, &mesh->routing->routes[r], 0) < mesh->routing->routes[r].n_hops)
      return TRUE;
  return FALSE;
}

typedef struct
{
  LlPathForest *forest;
  GArray *of_node;   /* of guint: one more than the stretch that a node of the forest is, or 0 */
  GArray *stretches; /* of LlRoute */
} Catalogue;

static guint
find_stretch (Catalogue *catalogue, const LlMesh *mesh, const LlRoute *route, guint first, guint end)
{
  guint node = 0, *place;

  for (guint hop = first; hop < end; hop++)
    node = ll_path_forest_extend (catalogue->forest, node, ll_mesh_hop (mesh, route, hop));
  g_array_set_size (catalogue->of_node, catalogue->forest->n_nodes);
  place = &g_array_index (catalogue->of_node, guint, node);
  if (*place == 0)
    {
      LlRoute stretch = { .first_hop = route->first_hop + first, .n_hops = end - first };

      *place = g_array_append_val (catalogue->stretches, stretch)->len;
    }
  return *place - 1;
}

static gboolean
cut_routes (LlStretches *self, GCancellable *cancellable, GError **error)
{
  const LlRouting *routing = self->whole->routing;
  g_autoptr (LlPathForest) forest = ll_path_forest_new ();
  g_autoptr (GArray) of_node = g_array_new (FALSE, TRUE, sizeof (guint));
  g_autoptr (GArray) stretches = g_array_new (FALSE, FALSE, sizeof (LlRoute));
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (guint));
  Catalogue catalogue = { forest, of_node, stretches };

  ll_path_forest_add_root (forest);
  self->first = g_new0 (guint, routing->n_routes + 1);
  for (guint r = 0; r < routing->n_routes; r++)
    {
      const LlRoute *route = &routing->routes[r];

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      for (guint first = 0, end; first < route->n_hops; first = end)
        {
          guint stretch;

          end = ll_stretch_end (self->whole, route, first);
          stretch = find_stretch (&catalogue, self->whole, route, first, end);
          g_array_append_val (members, stretch);
        }
      self->first[r + 1] = members->len;
    }
  self->members = g_array_steal (members, NULL);
  self->routing.n_routes = stretches->len;
  self->routing.routes = g_array_steal (stretches, NULL);
  return TRUE;
}

LlStretches *
ll_stretches_new (const LlMesh *mesh, GCancellable *cancellable, GError **error)
{
  g_autoptr (LlStretches) self = g_new0 (LlStretches, 1);

  self->whole = mesh;
  self->routing = (LlRouting){ .graph = mesh->routing->graph, .hops = mesh->routing->hops };
  if (!cut_routes (self, cancellable, error))
    return NULL;

  self->mesh = *mesh;
  self->mesh.routing = &self->routing;
  self->mesh.route_shares = g_new0 (double, self->routing.n_routes);
  self->blocked = g_new0 (double, self->routing.n_routes);
  self->open = g_new0 (double, self->routing.n_routes);
  self->open_after = g_new (double, mesh->routing->max_hops);
  return g_steal_pointer (&self);
}

void
ll_stretches_free (LlStretches *stretches)
{
  if (stretches == NULL)
    return;
  g_free (stretches->routing.routes);
  g_free (stretches->mesh.route_shares);
  g_free (stretches->blocked);
  g_free (stretches->open);
  g_free (stretches->first);
  g_free (stretches->members);
  g_free (stretches->open_after);
  g_free (stretches);
}

/* A sum over the first stretch that blocks, since one minus a product would lose a small blocking. */
static double
join_route (LlStretches *self, guint route)
{
  const guint *members = self->members + self->first[route];
  guint count = self->first[route + 1] - self->first[route];
  double blocked = 0.0, open = 1.0;

  for (guint i = count; i-- > 0;)
    {
      self->open_after[i] = open;
      open *= self->open[members[i]];
    }
  open = 1.0;
  for (guint i = 0; i < count; i++)
    {
      self->mesh.route_shares[members[i]] += self->whole->route_shares[route] * open * self->open_after[i];
      blocked += open * self->blocked[members[i]];
      open *= self->open[members[i]];
    }
  return count > 0 ? blocked : 1.0;
}

void
ll_stretches_join (LlStretches *stretches, double *blocking, GCancellable *cancellable)
{
  g_auto (LlFlushing) flushing = ll_flushing_begin ();

  memset (stretches->mesh.route_shares, 0, stretches->routing.n_routes * sizeof (double));
  for (guint route = 0; route < stretches->whole->routing->n_routes; route++)
    {
      if (route % CANCEL_INTERVAL == 0 && g_cancellable_is_cancelled (cancellable))
        return;
      blocking[route] = join_route (stretches, route);
    }
}

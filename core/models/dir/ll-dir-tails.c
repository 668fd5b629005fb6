#include "core/models/dir/ll-dir-tails.h"

/* Turns are numbered by a forest with a root for each next link, and a last one for a route's end. */
static void
find_turns (LlDirTails *tails, const LlMesh *mesh)
{
  const LlPathNode *nodes = tails->forest->nodes;
  guint n_roots = mesh->n_links + 1;
  g_autoptr (LlPathForest) turns = ll_path_forest_new ();
  g_autofree guint *turn_links = g_new (guint, tails->forest->n_nodes);

  tails->turn = g_new0 (guint, tails->forest->n_nodes);
  for (guint root = 0; root < n_roots; root++)
    ll_path_forest_add_root (turns);
  for (guint tail = 1; tail < tails->forest->n_nodes; tail++)
    {
      guint parent = nodes[tail].parent, link = nodes[tail].link;
      guint turn =
          ll_path_forest_extend (turns, parent == 0 ? mesh->n_links : nodes[parent].link, link) - n_roots;

      tails->turn[tail] = turn;
      turn_links[turn] = link;
    }
  tails->n_turns = turns->n_nodes - n_roots;
  ll_groups_init (&tails->turns_by_link, mesh->n_links, turn_links, tails->n_turns);
}

static void
add_up (LlDirTails *tails, const LlDir *dir)
{
  const LlPathNode *nodes = tails->forest->nodes;
  guint n_tails = tails->forest->n_nodes;
  g_autofree double *shares = g_new0 (double, n_tails);

  tails->round_trip = g_new0 (double, n_tails);
  for (guint tail = 1; tail < n_tails; tail++)
    tails->round_trip[tail] = tails->round_trip[nodes[tail].parent] + 2.0 * dir->delays[nodes[tail].link];

  tails->turn_shares = g_new0 (double, tails->n_turns);
  for (guint r = 0; r < dir->mesh->routing->n_routes; r++)
    shares[tails->of_route[r]] += dir->mesh->route_shares[r];
  for (guint tail = n_tails - 1; tail > 0; tail--)
    {
      shares[nodes[tail].parent] += shares[tail];
      tails->turn_shares[tails->turn[tail]] += shares[tail];
    }
}

LlDirTails *
ll_dir_tails_new (const LlDir *dir, GCancellable *cancellable, GError **error)
{
  const LlRouting *routing = dir->mesh->routing;
  g_autoptr (LlDirTails) tails = g_new0 (LlDirTails, 1);

  tails->forest = ll_path_forest_new ();
  ll_path_forest_add_root (tails->forest);
  tails->of_route = g_new0 (guint, routing->n_routes);
  for (guint r = 0; r < routing->n_routes; r++)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;
      for (guint hop = routing->routes[r].n_hops; hop-- > 0;)
        tails->of_route[r] = ll_path_forest_extend (tails->forest, tails->of_route[r],
                                                    ll_mesh_hop (dir->mesh, &routing->routes[r], hop));
    }
  find_turns (tails, dir->mesh);
  add_up (tails, dir);
  return g_steal_pointer (&tails);
}

void
ll_dir_tails_free (LlDirTails *tails)
{
  if (tails == NULL)
    return;
  ll_path_forest_free (tails->forest);
  g_free (tails->of_route);
  g_free (tails->turn);
  g_free (tails->round_trip);
  g_free (tails->turn_shares);
  ll_groups_clear (&tails->turns_by_link);
  g_free (tails);
}

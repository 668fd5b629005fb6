#include "core/plan/links/ll-series.h"

#define LEAST_FULL 0.5 /* of the fullest link's utilisation, to start a series */

/* Of the first link's utilisation and of its traffic, to be in series with it. */
#define AS_FULL 0.75
#define SHARED 0.6

static gboolean
crosses (const LlRouting *routing, const LlRoute *route, guint link)
{
  for (guint hop = 0; hop < route->n_hops; hop++)
    if (routing->graph->arcs[routing->hops[route->first_hop + hop]].link == link)
      return TRUE;
  return FALSE;
}

/* For each link, the weight of the first routes that cross both it and @link. */
static double *
list_shared_weights (const LlRouting *routing, guint n_links, guint link)
{
  double *shared = g_new0 (double, n_links);

  for (const LlRoute *route = routing->routes; route < routing->routes + routing->n_routes; route++)
    for (guint hop = crosses (routing, route, link) ? 0 : route->n_hops; hop < route->n_hops; hop++)
      shared[routing->graph->arcs[routing->hops[route->first_hop + hop]].link] += route->weight;
  return shared;
}

GPtrArray *
ll_list_series (const LlBaseline *baseline, const LlBlock *block)
{
  guint n_links = baseline->study->network->links->len;
  g_autofree double *full = ll_list_utilizations (baseline->study, block);
  g_autoptr (GArray) left = ll_baseline_list_carriers (baseline, block);
  double least = left->len > 0 ? LEAST_FULL * full[g_array_index (left, guint, 0)] : 0;
  GPtrArray *all = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  while (left->len > 1 && full[g_array_index (left, guint, 0)] > least)
    {
      guint first = g_array_index (left, guint, 0);
      g_autofree double *shared = list_shared_weights (baseline->routed.routing, n_links, first);
      g_autoptr (GArray) series = g_array_new (FALSE, FALSE, sizeof (guint));

      for (guint i = left->len; i-- > 0;)
        {
          guint link = g_array_index (left, guint, i);

          if (link == first || (full[link] >= AS_FULL * full[first] && shared[link] > SHARED * shared[first]))
            {
              g_array_prepend_val (series, link);
              g_array_remove_index (left, i);
            }
        }
      if (series->len > 1)
        g_ptr_array_add (all, g_steal_pointer (&series));
    }
  return all;
}

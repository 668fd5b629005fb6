#include "core/base/ll-number.h"
#include "core/study/ll-edit.h"
#include "core/study/ll-pair-table.h"
#include "core/study/ll-routing.h"

/* NULL if one-way links do not allow the way back. */
static GArray *
reverse_route (const LlStudy *study, const LlGraph *graph, const GArray *route)
{
  g_autoptr (GArray) reverse = g_array_sized_new (FALSE, FALSE, sizeof (guint), route->len);

  for (guint n = route->len; n-- > 0;)
    g_array_append_val (reverse, g_array_index (route, guint, n));
  return ll_route_check (study->network, graph, reverse, NULL) ? g_steal_pointer (&reverse) : NULL;
}

guint
ll_edit_mirror_list (const LlStudy *study, GArray *demands)
{
  if (demands == NULL || demands->len == 0)
    return 0;

  g_autoptr (GHashTable) listed = ll_pair_table_new ();
  g_autoptr (LlGraph) graph = ll_graph_new (study->network);
  guint count = demands->len;

  for (guint i = 0; i < count; i++)
    ll_pair_table_insert (listed, ll_demand_at (demands, i)->source, ll_demand_at (demands, i)->target, i);
  for (guint i = 0; i < count; i++)
    {
      LlDemand there = *ll_demand_at (demands, i);

      if (ll_pair_table_lookup (listed, there.target, there.source) != LL_NONE)
        continue;

      g_autoptr (GArray) route = there.route != NULL ? reverse_route (study, graph, there.route) : NULL;

      ll_demands_append (demands, &(LlDemand){ there.target, there.source, .weight = there.weight,
                                               .route = route, .growth = there.growth, .gbps = there.gbps });
    }
  return demands->len - count;
}

guint
ll_edit_mirror_demands (LlStudy *study)
{
  return ll_edit_mirror_list (study, study->demands) + ll_edit_mirror_list (study, study->circuits);
}

void
ll_edit_keep_erlangs (LlStudy *study, double old_weight, LlNotices *notices)
{
  const LlModel *own = study->model;
  double weight = ll_demands_total_weight (study->demands);

  /* What is left starts in later years, and is then read as Erlangs. */
  for (guint i = 0; weight == 0 && own->load_is_total && i < study->demands->len; i++)
    ll_demand_scale (ll_demand_at (study->demands, i), ll_study_erlangs_per_weight (study, old_weight));
  if (weight == 0 || old_weight == 0 || weight == old_weight)
    return;
  for (guint m = 0; m < ll_model_count (); m++)
    {
      study->model = ll_model_nth (m);

      const LlKey *key = ll_keys_find (study->model->keys, study->model->load_key);

      if (!study->model->load_is_total || (study->model != own && ll_study_get (study, key) == NULL))
        continue;

      double load = ll_study_get_number (study, key) * weight / old_weight;

      /* Rounded, so that 0.1 + 0.2 reads 0.3. */
      ll_number_parse (ll_number_rounded (load, 12).text, &load);
      ll_study_set_number (study, key, CLAMP (load, key->minimum, key->maximum), NULL);
      if (study->model == own)
        ll_notices_add (notices, NULL, _ ("The load is now %g Erlangs."), ll_study_get_number (study, key));
    }
  study->model = own;
}

gboolean
ll_edit_list_demands (LlStudy *study, GError **error)
{
  if (study->demands != NULL)
    return TRUE;

  g_autoptr (LlGraph) graph = ll_graph_new (study->network);
  g_autofree guint *last_arc = g_new (guint, graph->n_nodes + 1);

  if (!ll_graph_check_pair_count (graph, error))
    return FALSE;
  study->demands = ll_demands_new ();
  for (guint source = 0; source < graph->n_nodes; source++)
    {
      if (graph->first_arc[source] == graph->first_arc[source + 1])
        continue;
      ll_graph_find_paths (graph, source, last_arc);
      for (guint target = 0; target < graph->n_nodes; target++)
        if (last_arc[target] != LL_NONE)
          ll_demands_add (study->demands, source, target, 1);
    }
  return TRUE;
}

/* Returns whether the pair is listed. */
static gboolean
set_route (GArray *demands, guint source, guint target, const GArray *route)
{
  gboolean found = FALSE;

  for (guint i = 0; demands != NULL && i < demands->len; i++)
    {
      LlDemand *demand = ll_demand_at (demands, i);

      if (demand->source != source || demand->target != target)
        continue;
      g_clear_pointer (&demand->route, g_array_unref);
      demand->route = route != NULL ? g_array_copy ((GArray *) route) : NULL;
      found = TRUE;
    }
  return found;
}

gboolean
ll_edit_pin_route (LlStudy *study, const GArray *route, GError **error)
{
  g_autoptr (LlGraph) graph = ll_graph_new (study->network);

  if (!ll_route_check (study->network, graph, route, error) || !ll_edit_list_demands (study, error))
    return FALSE;

  guint source = g_array_index (route, guint, 0), target = g_array_index (route, guint, route->len - 1);

  gboolean has_circuits = set_route (study->circuits, source, target, route);

  /* A pair that had no traffic gets none by being pinned. */
  if (!set_route (study->demands, source, target, route) && !has_circuits)
    ll_demands_add (study->demands, source, target, 0)->route = g_array_copy ((GArray *) route);
  return TRUE;
}

void
ll_edit_unpin_route (LlStudy *study, guint source, guint target)
{
  set_route (study->demands, source, target, NULL);
  set_route (study->circuits, source, target, NULL);
}

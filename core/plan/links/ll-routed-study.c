#include "core/plan/links/ll-routed-study.h"

#include "core/mesh/circuits/ll-placing.h"
#include "core/mesh/ll-converters.h"
#include "core/study/ll-pair-table.h"

static const LlKey *
load_key (const LlStudy *study)
{
  return ll_keys_find (study->model->keys, study->model->load_key);
}

double
ll_study_total_load (const LlStudy *study)
{
  return ll_study_has_only_circuits (study) ? ll_demands_total_weight (study->circuits)
                                            : ll_study_get_number (study, load_key (study));
}

static GArray *
list_routed_demands (const LlStudy *whole, const LlRouting *routing)
{
  g_autoptr (GHashTable) routed = ll_pair_table_new ();
  GArray *demands = ll_demands_new ();

  for (const LlRoute *route = routing->routes; route < routing->routes + routing->n_routes; route++)
    {
      const LlPair *pair = &routing->pairs[route->pair];

      if (route->n_hops == 0)
        continue;
      if (whole->demands == NULL)
        ll_demands_add (demands, pair->source, pair->target, route->weight);
      else
        ll_pair_table_insert (routed, pair->source, pair->target, route->pair);
    }
  for (guint i = 0; whole->demands != NULL && i < whole->demands->len; i++)
    {
      const LlDemand *demand = &g_array_index (whole->demands, LlDemand, i);

      if (ll_pair_table_lookup (routed, demand->source, demand->target) != LL_NONE)
        ll_demands_append (demands, demand);
    }
  return demands;
}

/* Those that are placed by the traffic would move when some of it goes. */
static gboolean
fix_converters (LlRoutedStudy *routed, GError **error)
{
  LlStudy *study = routed->study;
  g_autofree gboolean *converters = ll_converters_place (routed->context, error);

  if (converters == NULL)
    return FALSE;
  for (guint node = 0; node < study->network->nodes->len; node++)
    ll_network_node (study->network, node)->converter = converters[node];
  return ll_study_set_number (study, ll_keys_find_role (study->model->keys, LL_KEY_CONVERTERS), 0, error);
}

gboolean
ll_routed_study_init (LlRoutedStudy *routed, const LlStudy *whole, GCancellable *cancellable, GError **error)
{
  static const LlRouting no_calls;
  double with_path = 0, without = 0;

  routed->context = ll_context_new (whole, cancellable);
  if (ll_study_has_only_circuits (whole))
    {
      routed->study = ll_study_ref (whole);
      routed->routing = &no_calls;
      routed->routed = 1;
      return TRUE;
    }
  routed->routing = ll_context_get_routing (routed->context, error);
  if (routed->routing == NULL)
    return FALSE;
  for (guint r = 0; r < routed->routing->n_routes; r++)
    *(routed->routing->routes[r].n_hops > 0 ? &with_path : &without) += routed->routing->routes[r].weight;
  routed->no_path = without / (with_path + without);
  routed->routed = with_path / (with_path + without);
  if (without == 0)
    routed->study = ll_study_ref (whole);
  if (without == 0 || with_path == 0)
    return TRUE;

  routed->study = ll_study_copy (whole);
  g_clear_pointer (&routed->study->demands, g_array_unref);
  routed->study->demands = list_routed_demands (whole, routed->routing);
  return ll_study_set_number (routed->study, load_key (whole), routed->routed * ll_study_total_load (whole),
                              error)
         && (!whole->model->heeds_converters || fix_converters (routed, error));
}

gboolean
ll_routed_study_place (LlRoutedStudy *routed, GError **error)
{
  const LlStudy *whole = routed->context->study;

  if (!whole->model->places_circuits || whole->circuits->len == 0)
    return TRUE;

  g_autoptr (LlPlacing) placing = ll_placing_new_at (routed->context, LL_PLACE_SHORTEST, error);
  guint n_without_path = 0;

  if (placing == NULL)
    return FALSE;
  for (guint i = 0; i < placing->n_circuits; i++)
    n_without_path += placing->circuits[i].stop == LL_STOP_NO_PATH;
  routed->n_unplaced = placing->n_unplaced;
  if (ll_study_has_only_circuits (whole))
    routed->circuits_without_path = (double) n_without_path / placing->n_circuits;
  return TRUE;
}

void
ll_routed_study_clear (LlRoutedStudy *routed)
{
  g_clear_pointer (&routed->study, ll_study_unref);
  g_clear_pointer (&routed->context, ll_context_free);
}

LlInterval
ll_routed_study_share (const LlRoutedStudy *routed, const LlBlock *block, const char *metric)
{
  /* They come first, which spares a large block its index. */
  for (guint i = 0; i < block->rows->len && ll_item_type (ll_block_row (block, i)->item) == LL_ITEM_ALL; i++)
    if (g_str_equal (ll_block_row (block, i)->metric, metric))
      return ll_interval_scaled (ll_interval_of_row (ll_block_row (block, i)), routed->routed);
  return ll_interval_exactly (NAN);
}

static double
add_shares (double first, double second)
{
  return first + second > 1 ? 1 : first + second;
}

LlInterval
ll_routed_study_add_stranded (const LlRoutedStudy *routed, LlInterval blocking)
{
  LlInterval lost = ll_interval_scaled (blocking, routed->routed);

  return (LlInterval){ add_shares (routed->no_path, lost.value), add_shares (routed->no_path, lost.low),
                       add_shares (routed->no_path, lost.high) };
}

LlInterval
ll_routed_study_blocking (const LlRoutedStudy *routed, const LlBlock *block)
{
  return ll_routed_study_add_stranded (routed, ll_interval_of_row (ll_block_overall (block)));
}

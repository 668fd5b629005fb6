#include "core/traffic/ll-traffic-list.h"

#include "core/study/ll-growth.h"

typedef struct
{
  double first;  /* what the order goes by; infinite for what comes last */
  guint64 names; /* the ends' ranks, for ties */
  guint pair;
} Shown;

static const LlTrafficPair *
pair_at (const LlTrafficList *list, guint index)
{
  return &g_array_index (list->pairs, LlTrafficPair, index);
}

static void
find_blocking (LlTrafficList *list)
{
  g_autoptr (LlItems) items = ll_items_new (list->study->network);

  list->blocking = g_new0 (const LlRow *, list->pairs->len);
  for (guint i = 0; list->block != NULL && !list->of_circuits && i < list->pairs->len; i++)
    {
      g_autofree char *item = ll_items_name (
          items, (LlItem){ LL_ITEM_ROUTE, pair_at (list, i)->source, pair_at (list, i)->target });

      list->blocking[i] = ll_block_find (list->block, item, list->study->model->metrics->name);
      list->has_blocking |= list->blocking[i] != NULL;
    }
}

static int
compare_keys (gconstpointer first, gconstpointer second, gpointer data)
{
  char **keys = data;

  return strcmp (keys[*(const guint *) first], keys[*(const guint *) second]);
}

/* Each node's place by name, with 2 before 10. */
static guint *
rank_nodes (const LlNetwork *network)
{
  guint count = network->nodes->len;
  g_auto (GStrv) keys = g_new0 (char *, count + 1);
  g_autofree guint *by_name = g_new (guint, count);
  guint *ranks = g_new (guint, count);

  for (guint i = 0; i < count; i++)
    {
      g_autofree char *folded = g_utf8_casefold (ll_node_name (ll_network_node (network, i)), -1);

      keys[i] = g_utf8_collate_key_for_filename (folded, -1);
      by_name[i] = i;
    }
  g_qsort_with_data (by_name, (int) count, sizeof (guint), compare_keys, keys);
  for (guint i = 0; i < count; i++)
    ranks[by_name[i]] = i;
  return ranks;
}

static gboolean *
match_nodes (const LlNetwork *network, const char *text)
{
  g_autofree char *wanted = g_strstrip (g_utf8_casefold (text, -1));
  gboolean *matches = g_new (gboolean, network->nodes->len);

  for (guint i = 0; i < network->nodes->len; i++)
    {
      const LlNode *node = ll_network_node (network, i);
      g_autofree char *name = g_utf8_casefold (ll_node_name (node), -1);
      g_autofree char *id = g_utf8_casefold (node->id, -1);

      matches[i] = strstr (name, wanted) != NULL || g_str_equal (id, wanted);
    }
  return matches;
}

static double
rate_of (const LlTrafficList *list, const LlTrafficPair *pair)
{
  return ll_demand_own_rate (ll_demand_at (list->demands, pair->first));
}

static Shown
describe (const LlTrafficList *list, guint index, const LlTrafficQuery *query, const guint *ranks)
{
  const LlTrafficPair *pair = pair_at (list, index);
  const LlRow *blocking = list->blocking[index];
  double rate = rate_of (list, pair);
  const double values[] = {
    [LL_TRAFFIC_BY_SOURCE] = ranks[pair->source],
    [LL_TRAFFIC_BY_TARGET] = ranks[pair->target],
    [LL_TRAFFIC_BY_AMOUNT] = pair->weight,
    [LL_TRAFFIC_BY_GROWTH] = isnan (rate) ? ll_study_get_growth (list->study) : rate,
    [LL_TRAFFIC_BY_BLOCKING] = blocking != NULL ? blocking->value : NAN,
  };
  double value = values[query->order];

  return (Shown){ isnan (value)       ? INFINITY
                  : query->descending ? -value
                                      : value,
                  (guint64) ranks[pair->source] << 32 | ranks[pair->target], index };
}

static int
compare_shown (gconstpointer first, gconstpointer second)
{
  const Shown *a = first, *b = second;

  if (a->first != b->first)
    return a->first < b->first ? -1 : 1;
  return (a->names > b->names) - (a->names < b->names);
}

static void
arrange (LlTrafficList *list, const LlTrafficQuery *query)
{
  const LlNetwork *network = list->study->network;
  g_autoptr (GRegex) arrow = g_regex_new ("->|>|→", 0, 0, NULL);
  g_auto (GStrv) sides =
      g_regex_split_full (arrow, query->filter != NULL ? query->filter : "", -1, 0, 0, 2, NULL);
  gboolean directed = g_strv_length (sides) == 2;
  const char *either = sides[0] != NULL ? sides[0] : "";
  g_autofree gboolean *sources = match_nodes (network, either);
  g_autofree gboolean *targets = match_nodes (network, directed ? sides[1] : either);
  g_autofree guint *ranks = rank_nodes (network);

  list->shown = g_array_new (FALSE, FALSE, sizeof (Shown));
  list->row_of_pair = g_new (guint, list->pairs->len);
  for (guint i = 0; i < list->pairs->len; i++)
    {
      gboolean from = sources[pair_at (list, i)->source], to = targets[pair_at (list, i)->target];

      list->row_of_pair[i] = LL_NONE;
      if (directed ? from && to : from || to)
        {
          Shown shown = describe (list, i, query, ranks);

          g_array_append_val (list->shown, shown);
        }
    }
  g_array_sort (list->shown, compare_shown);
  for (guint row = 0; row < list->shown->len; row++)
    list->row_of_pair[g_array_index (list->shown, Shown, row).pair] = row;
}

LlTrafficList *
ll_traffic_list_new (const LlStudy *study, const LlBlock *block, const LlTrafficQuery *query, GError **error)
{
  GArray *demands =
      query->of_circuits ? g_array_ref (study->circuits) : ll_traffic_get_demands (study, error);

  if (demands == NULL)
    return NULL;

  LlTrafficList *list = g_new0 (LlTrafficList, 1);
  list->study = ll_study_ref (study);
  list->block = block != NULL ? ll_block_ref (block) : NULL;
  list->of_circuits = query->of_circuits;
  list->demands = demands;
  list->n_later_years = ll_demands_count_later_years (demands);
  list->has_growth = ll_study_has_growth (study);
  list->pairs = ll_traffic_sum_pairs (demands);
  list->total_weight = ll_traffic_total_weight (demands);
  find_blocking (list);
  arrange (list, query);
  return list;
}

void
ll_traffic_list_free (LlTrafficList *list)
{
  ll_study_unref (list->study);
  g_clear_pointer (&list->block, ll_block_unref);
  g_array_unref (list->demands);
  g_array_unref (list->pairs);
  g_array_unref (list->shown);
  g_free (list->row_of_pair);
  g_free (list->blocking);
  g_free (list);
}

guint
ll_traffic_list_count_rows (const LlTrafficList *list)
{
  return list->shown->len;
}

const LlTrafficPair *
ll_traffic_list_get_pair (const LlTrafficList *list, guint row)
{
  return pair_at (list, g_array_index (list->shown, Shown, row).pair);
}

double
ll_traffic_list_get_rate (const LlTrafficList *list, guint row)
{
  return rate_of (list, ll_traffic_list_get_pair (list, row));
}

double
ll_traffic_list_get_year (const LlTrafficList *list, guint row, guint year, gboolean *stated)
{
  const LlTrafficPair *pair = ll_traffic_list_get_pair (list, row);
  LlTrafficUnit unit = list->of_circuits ? LL_TRAFFIC_CIRCUITS : LL_TRAFFIC_WEIGHTS;
  double amount = 0;

  *stated = year == 0;
  for (guint i = pair->first, n_found = 0; n_found < pair->n_demands; i++)
    {
      const LlDemand *demand = ll_demand_at (list->demands, i);

      if (demand->source != pair->source || demand->target != pair->target)
        continue;
      amount += ll_traffic_amount_in_year (list->study, demand, unit, year);
      *stated |= demand->growth != NULL && demand->growth->n_later >= year;
      n_found++;
    }
  return amount;
}

const LlRow *
ll_traffic_list_get_blocking (const LlTrafficList *list, guint row)
{
  return list->blocking[g_array_index (list->shown, Shown, row).pair];
}

guint
ll_traffic_list_find_row (const LlTrafficList *list, guint source, guint target)
{
  guint index = ll_traffic_find_pair (list->pairs, source, target);

  return index != LL_NONE ? list->row_of_pair[index] : LL_NONE;
}

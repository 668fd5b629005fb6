#include "core/mesh/circuits/ll-placing-rows.h"

#include "core/study/ll-pair-table.h"

/* By every key that can be swept, but those that surely concern only calls. */
static char *
name_placing (LlContext *context)
{
  const LlModel *model = context->study->model;
  GString *name = g_string_new ("circuits");

  for (const LlKey *key = model->keys; key->name != NULL; key++)
    if (key->fields == NULL && !g_str_equal (key->name, model->load_key) && key->role != LL_KEY_PATHS
        && key->role != LL_KEY_RESERVE && key->role != LL_KEY_TIMESLOTS)
      g_string_append_printf (name, " %a", ll_context_get_number (context, key->name));
  return g_string_free (name, FALSE);
}

LlPlacing *
ll_context_place_circuits (LlContext *context, GError **error)
{
  g_autofree char *name = name_placing (context);
  LlPlacing *placing = ll_context_recall (context, name);

  if (placing == NULL)
    {
      placing = ll_placing_new_at (context, LL_PLACE_SHORTEST, error);
      if (placing == NULL)
        return NULL;
      ll_context_keep (context, name, placing, (GDestroyNotify) ll_placing_unref);
    }
  ll_notices_add_all (context->notices, placing->notices);
  return ll_placing_ref (placing);
}

typedef struct
{
  guint source, target, count, n_unplaced;
} Pair;

static GArray *
list_pairs (const LlPlacing *placing)
{
  g_autoptr (GHashTable) known = ll_pair_table_new ();
  GArray *pairs = g_array_new (FALSE, FALSE, sizeof (Pair));

  for (const LlPlacedCircuit *circuit = placing->circuits; circuit < placing->circuits + placing->n_circuits;
       circuit++)
    {
      guint index = ll_pair_table_lookup (known, circuit->source, circuit->target);

      if (index == LL_NONE)
        {
          ll_pair_table_insert (known, circuit->source, circuit->target, index = pairs->len);
          g_array_append_val (pairs, ((Pair){ circuit->source, circuit->target }));
        }
      g_array_index (pairs, Pair, index).count++;
      g_array_index (pairs, Pair, index).n_unplaced += circuit->n_hops == 0;
    }
  return pairs;
}

void
ll_placing_add_rows (const LlPlacing *placing, LlContext *context)
{
  ll_context_add_row (context, "blocking", (double) placing->n_unplaced / placing->n_circuits, "all");
  ll_context_add_row (context, LL_METRIC_PLACED, placing->n_circuits - placing->n_unplaced, "all");
  ll_context_add_row (context, LL_METRIC_UNPLACED, placing->n_unplaced, "all");
  if (!context->detail)
    return;

  g_autoptr (LlItems) items = ll_items_new (placing->study->network);
  g_autoptr (GArray) pairs = list_pairs (placing);

  for (guint i = 0; i < pairs->len; i++)
    {
      const Pair *pair = &g_array_index (pairs, Pair, i);
      g_autofree char *item = ll_items_name (items, (LlItem){ LL_ITEM_ROUTE, pair->source, pair->target });

      ll_context_add_row (context, "blocking", (double) pair->n_unplaced / pair->count, "%s", item);
    }
  for (guint index = 0; index < placing->graph->n_arcs; index++)
    {
      const LlArc *arc = &placing->graph->arcs[index];
      g_autofree char *item = ll_items_name (items, (LlItem){ LL_ITEM_LINK, arc->from, arc->to });

      ll_context_add_row (context, "utilization", ll_link_use_share (placing->arcs[index]), "%s", item);
    }
}

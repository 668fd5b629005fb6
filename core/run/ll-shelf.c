#include "core/run/ll-shelf.h"

typedef struct
{
  const GPtrArray *methods;
  guint n_chosen;
  gboolean with_current;
  GHashTable *points;       /* of the new table, as ll_sweeps_describe_point names them */
  GHashTable *fingerprints; /* of its blocks */
  GHashTable *shelved;      /* blocks */
  GPtrArray *shelf;
} Shelving;

static GPtrArray *
shelf_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ll_results_unref);
}

static void
add_fingerprint (GHashTable *set, LlBlock *block)
{
  g_hash_table_add (set, block->fingerprint);
}

static void
add_block (GHashTable *set, LlBlock *block)
{
  g_hash_table_add (set, block);
}

static void
add_each (GHashTable *set, const LlResults *table, void (*add) (GHashTable *set, LlBlock *block))
{
  for (guint i = 0; i < table->entries->len; i++)
    add (set, ll_entry_at (table->entries, i)->block);
  for (guint i = 0; i < table->current->len; i++)
    add (set, ll_entry_at (table->current, i)->block);
}

/* A block that has a place is shown there, stale or not, until a new one replaces it. */
static gboolean
needs_shelf (const Shelving *shelving, const LlResults *from, const LlEntry *entry, gboolean is_current)
{
  const LlBlock *block = entry->block;
  guint method;

  if (block->error != NULL || g_hash_table_contains (shelving->shelved, block))
    return FALSE;
  if (!g_ptr_array_find ((GPtrArray *) shelving->methods, block->method, &method))
    return TRUE;

  /* Beyond the chosen methods, the answer has a place at the study's own values alone, and a preview not for
   * long. */
  if (method >= shelving->n_chosen && ll_method_is_quick (block->method))
    return TRUE;

  /* An answer that is not asked for is kept short, and must not displace a longer run. */
  if (method >= shelving->n_chosen && block->arrivals > LL_DEFAULT_MAX_ARRIVALS)
    return TRUE;
  if (method >= shelving->n_chosen && !is_current)
    return !g_hash_table_contains (shelving->fingerprints, block->fingerprint);
  if (!ll_block_is_costly (block) || g_hash_table_contains (shelving->fingerprints, block->fingerprint))
    return FALSE;
  if (is_current)
    return !shelving->with_current;

  g_autofree char *point = ll_results_describe_point (from, entry->point);

  return !g_hash_table_contains (shelving->points, point);
}

static void
shelve_entries (const Shelving *shelving, const LlResults *from, const LlMethod *method,
                const GArray *entries, GArray *kept)
{
  for (guint i = 0; i < entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (entries, i);

      if (entry->block->method == method && needs_shelf (shelving, from, entry, entries == from->current))
        ll_entries_add (kept, entry->point, entry->block, TRUE);
    }
}

/* The tables come newest first. */
static void
shelve_method (Shelving *shelving, const LlResults *earlier, const LlMethod *method)
{
  const LlResults *from;

  for (guint t = 0, count = 0;
       count < LL_MAX_SHELVED_TABLES && (from = ll_results_nth_table (earlier, t)) != NULL; t++)
    {
      g_autoptr (LlResults) kept = ll_results_new (from->model, from->sweeps);

      shelve_entries (shelving, from, method, from->entries, kept->entries);
      shelve_entries (shelving, from, method, from->current, kept->current);
      if (kept->entries->len + kept->current->len == 0)
        continue;
      add_each (shelving->shelved, kept, add_block);
      g_ptr_array_add (shelving->shelf, g_steal_pointer (&kept));
      count++;
    }
}

GPtrArray *
ll_shelf_new (const LlResults *table, const GPtrArray *methods, guint n_chosen, gboolean with_current,
              const LlResults *earlier)
{
  g_autoptr (GHashTable) points = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) fingerprints = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) shelved = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) shelf = shelf_new ();
  Shelving shelving = { methods, n_chosen, with_current, points, fingerprints, shelved, shelf };

  for (guint point = 0; point < ll_sweeps_count_points (table->sweeps); point++)
    g_hash_table_add (points, ll_results_describe_point (table, point));
  add_each (fingerprints, table, add_fingerprint);
  for (guint m = 0; m < ll_model_count (); m++)
    for (const LlMethod *method = ll_model_nth (m)->methods; method->name != NULL; method++)
      shelve_method (&shelving, earlier, method);
  return shelf->len > 0 ? g_steal_pointer (&shelf) : NULL;
}

static gboolean
has_all (GHashTable *blocks, const GArray *entries)
{
  for (guint i = 0; i < entries->len; i++)
    if (!g_hash_table_contains (blocks, ll_entry_at (entries, i)->block))
      return FALSE;
  return TRUE;
}

LlResults *
ll_shelf_hand_on (const LlResults *results, const LlResults *earlier)
{
  if (earlier == NULL || earlier->shelf == NULL)
    return ll_results_ref (results);

  g_autoptr (GHashTable) blocks = g_hash_table_new (NULL, NULL);
  LlResults *joined = ll_results_new (results->model, results->sweeps);
  const LlResults *table;

  g_array_unref (joined->entries);
  g_array_unref (joined->current);
  joined->entries = g_array_ref (results->entries);
  joined->current = g_array_ref (results->current);
  joined->shelf = shelf_new ();
  for (guint t = 0; (table = ll_results_nth_table (results, t)) != NULL; t++)
    {
      add_each (blocks, table, add_block);
      if (t > 0)
        g_ptr_array_add (joined->shelf, ll_results_ref (table));
    }
  for (guint t = 1; (table = ll_results_nth_table (earlier, t)) != NULL; t++)
    if (!has_all (blocks, table->entries) || !has_all (blocks, table->current))
      g_ptr_array_add (joined->shelf, ll_results_ref (table));
  return joined;
}

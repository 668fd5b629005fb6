#include "core/method/ll-block.h"

#include <math.h>

#define INDEXED_FROM 32 /* rows */

const LlChoice ll_means[] = {
  [LL_BY_EXACT] = { "exact", N_ ("Exact") },
  [LL_BY_SIMULATION] = { "simulation", N_ ("Simulation") },
  [LL_BY_SPLITTING] = { "splitting", N_ ("Rare-event simulation") },
  [LL_BY_ANALYSIS] = { "analysis", N_ ("Unconfirmed analysis") },
};

gboolean
ll_means_parse (const char *name, LlMeans *means)
{
  for (*means = LL_BY_EXACT; *means <= LL_BY_ANALYSIS; (*means)++)
    if (g_strcmp0 (name, ll_means[*means].name) == 0)
      return TRUE;
  return FALSE;
}

LlBlock *
ll_block_new (const LlMethod *method)
{
  LlBlock *block = g_atomic_rc_box_new0 (LlBlock);

  block->method = method;
  block->rows = g_array_new (FALSE, FALSE, sizeof (LlRow));
  block->notices = ll_notices_new ();
  block->names = g_string_chunk_new (256);
  return block;
}

static void
block_clear (gpointer data)
{
  LlBlock *block = data;

  g_free (block->fingerprint);
  g_array_unref (block->rows);
  g_ptr_array_unref (block->notices);
  g_free (block->attachment);
  g_clear_error (&block->error);
  g_clear_pointer (&block->replicates, g_array_unref);
  g_string_chunk_free (block->names);
  g_clear_pointer (&block->index, g_hash_table_unref);
}

LlBlock *
ll_block_ref (const LlBlock *block)
{
  return g_atomic_rc_box_acquire ((LlBlock *) block);
}

void
ll_block_unref (LlBlock *block)
{
  g_atomic_rc_box_release_full (block, block_clear);
}

void
ll_block_add_row (LlBlock *block, const LlRow *row)
{
  LlRow copy = *row;
  const LlRow *last = block->rows->len > 0 ? ll_block_row (block, block->rows->len - 1) : NULL;

  copy.item = last != NULL && g_str_equal (last->item, row->item)
                  ? last->item
                  : g_string_chunk_insert (block->names, row->item);
  copy.metric = last != NULL && g_str_equal (last->metric, row->metric)
                    ? last->metric
                    : g_string_chunk_insert_const (block->names, row->metric);
  g_clear_pointer (&block->index, g_hash_table_unref);
  g_array_append_val (block->rows, copy);
}

LlBlock *
ll_block_copy (const LlBlock *block, gboolean detail)
{
  LlBlock *copy = ll_block_new (block->method);

  copy->fingerprint = g_strdup (block->fingerprint);
  copy->by = block->by;
  copy->replicates = block->replicates != NULL ? g_array_ref (block->replicates) : NULL;
  copy->arrivals = block->arrivals;
  copy->detailed = block->detailed && detail;
  copy->partial = block->partial;
  copy->restored = block->restored;
  copy->kept = block->kept;
  ll_notices_add_all (copy->notices, block->notices);
  for (guint i = 0; i < block->rows->len; i++)
    if (detail || ll_item_type (ll_block_row (block, i)->item) == LL_ITEM_ALL)
      ll_block_add_row (copy, ll_block_row (block, i));
  return copy;
}

gboolean
ll_block_check (const LlBlock *block, GError **error)
{
  for (guint i = 0; i < block->rows->len; i++)
    if (!isfinite (ll_block_row (block, i)->value) || ll_block_row (block, i)->value < 0)
      return ll_fail (error, LL_ERROR_NO_CONVERGENCE, _ ("The method gave no valid %s for %s."),
                      ll_block_row (block, i)->metric, ll_block_row (block, i)->item);
  return TRUE;
}

/* FNV-1a: g_str_hash gives many of the names route:A>B the same value. */
static guint
row_hash (gconstpointer data)
{
  const LlRow *row = data;
  guint hash = g_str_hash (row->metric);

  for (const char *c = row->item; *c != '\0'; c++)
    hash = (hash ^ (guchar) *c) * 16777619U;
  return hash;
}

static gboolean
row_equal (gconstpointer left, gconstpointer right)
{
  const LlRow *a = left, *b = right;

  return g_str_equal (a->item, b->item) && g_str_equal (a->metric, b->metric);
}

static GHashTable *
get_index (LlBlock *block)
{
  if (g_once_init_enter (&block->index))
    {
      GHashTable *index = g_hash_table_new (row_hash, row_equal);

      for (guint i = 0; i < block->rows->len; i++)
        g_hash_table_add (index, (gpointer) ll_block_row (block, i));
      g_once_init_leave (&block->index, index);
    }
  return block->index;
}

const LlRow *
ll_block_find (const LlBlock *block, const char *item, const char *metric)
{
  const LlRow wanted = { item, metric };

  /* `all` comes first, and needs no index. */
  for (guint i = 0; i < MIN (block->rows->len, INDEXED_FROM); i++)
    if (row_equal (ll_block_row (block, i), &wanted))
      return ll_block_row (block, i);
  return block->rows->len > INDEXED_FROM ? g_hash_table_lookup (get_index ((LlBlock *) block), &wanted)
                                         : NULL;
}

#include "core/study/ll-pair-table.h"

/* GLib's hash of a 64-bit key would fold the two halves together, and pile up the pairs of a full mesh. */
static guint
pair_hash (gconstpointer key)
{
  const guint *pair = key;

  return pair[0] * 2654435761U + pair[1];
}

static gboolean
pair_equal (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, 2 * sizeof (guint)) == 0;
}

GHashTable *
ll_pair_table_new (void)
{
  return g_hash_table_new_full (pair_hash, pair_equal, g_free, NULL);
}

void
ll_pair_table_insert (GHashTable *table, guint source, guint target, guint position)
{
  const guint pair[] = { source, target };

  g_hash_table_insert (table, g_memdup2 (pair, sizeof pair), GUINT_TO_POINTER (position + 1));
}

guint
ll_pair_table_lookup (GHashTable *table, guint source, guint target)
{
  const guint pair[] = { source, target };

  return GPOINTER_TO_UINT (g_hash_table_lookup (table, pair)) - 1;
}

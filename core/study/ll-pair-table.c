#include "core/study/ll-pair-table.h"

/* Where a pointer holds both nodes it is the key itself, which halves the table's memory. */
#define KEY_IS_PAIR (sizeof (gsize) >= sizeof (guint64))

static guint64
pair_of (guint source, guint target)
{
  return (guint64) source << 32 | target;
}

static guint64
pair_in (gconstpointer key)
{
  return KEY_IS_PAIR ? GPOINTER_TO_SIZE (key) : *(const guint64 *) key;
}

/* GLib's hash of a 64-bit key would fold the two halves together, and pile up the pairs of a full mesh. */
static guint
pair_hash (gconstpointer key)
{
  return (guint) (pair_in (key) >> 32) * 2654435761U + (guint) pair_in (key);
}

static gboolean
pair_equal (gconstpointer a, gconstpointer b)
{
  return pair_in (a) == pair_in (b);
}

GHashTable *
ll_pair_table_new (void)
{
  return g_hash_table_new_full (pair_hash, pair_equal, KEY_IS_PAIR ? NULL : g_free, NULL);
}

void
ll_pair_table_insert (GHashTable *table, guint source, guint target, guint position)
{
  guint64 pair = pair_of (source, target);

  g_hash_table_insert (table, KEY_IS_PAIR ? GSIZE_TO_POINTER (pair) : g_memdup2 (&pair, sizeof pair),
                       GUINT_TO_POINTER (position + 1));
}

guint
ll_pair_table_lookup (GHashTable *table, guint source, guint target)
{
  guint64 pair = pair_of (source, target);

  return GPOINTER_TO_UINT (g_hash_table_lookup (table, KEY_IS_PAIR ? GSIZE_TO_POINTER (pair) : &pair)) - 1;
}

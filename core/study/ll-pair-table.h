/* A table from ordered pairs of nodes to positions. Free it with g_hash_table_unref. */
#pragma once

#include "core/study/ll-network.h"

GHashTable *ll_pair_table_new (void);
void ll_pair_table_insert (GHashTable *table, guint source, guint target, guint position);

/* LL_NONE if the pair is missing. */
guint ll_pair_table_lookup (GHashTable *table, guint source, guint target);

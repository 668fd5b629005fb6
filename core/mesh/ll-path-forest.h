/* Sequences of links, stored so that those with a common beginning share it. */
#pragma once

#include "core/study/ll-network.h"

/* A sequence: its parent's, and one link more. A root is empty, and has LL_NONE for both. */
typedef struct
{
  guint parent, link;
} LlPathNode;

typedef struct
{
  guint n_nodes;
  LlPathNode *nodes; /* in the order of their making, so parents come first */

  /* Private. */
  guint *table;
  guint table_bits;
} LlPathForest;

LlPathForest *ll_path_forest_new (void);
void ll_path_forest_free (LlPathForest *forest);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlPathForest, ll_path_forest_free)

guint ll_path_forest_add_root (LlPathForest *forest);

/* Finds or makes the node for @parent's sequence and then @link. */
guint ll_path_forest_extend (LlPathForest *forest, guint parent, guint link);

/* The same without making it: LL_NONE if there is none. */
guint ll_path_forest_find (const LlPathForest *forest, guint parent, guint link);

/* Indices sorted into groups, each in rising order. */
typedef struct
{
  guint *first; /* group g is members[first[g]] up to members[first[g + 1]] */
  guint *members;
} LlGroups;

/* Puts each index below @count in the group @keys[index], or in none for LL_NONE. Linear time. */
void ll_groups_init (LlGroups *groups, guint n_groups, const guint *keys, guint count);
void ll_groups_clear (LlGroups *groups);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlGroups, ll_groups_clear)

/* Groups the nodes by their last link. */
void ll_path_forest_group_by_link (const LlPathForest *forest, guint n_links, LlGroups *groups);

#include "core/mesh/ll-path-forest.h"

/* The table is open-addressed and at most half full. A large network looks up tens of millions of hops, which
 * takes GHashTable longer than the solver needs for the rest. Node 0 is a root, so 0 marks a free place. */
#define FIRST_TABLE_BITS 8

static guint *
find_place (const LlPathForest *forest, guint parent, guint link)
{
  gsize mask = ((gsize) 1 << forest->table_bits) - 1;
  gsize place = (((guint64) link << 32 | parent) * 0x9e3779b97f4a7c15u) >> (64 - forest->table_bits);

  for (;; place = (place + 1) & mask)
    {
      guint node = forest->table[place];

      if (node == 0 || (forest->nodes[node].parent == parent && forest->nodes[node].link == link))
        return &forest->table[place];
    }
}

static void
resize (LlPathForest *forest, guint table_bits)
{
  g_free (forest->table);
  forest->table_bits = table_bits;
  forest->table = g_new0 (guint, (gsize) 1 << table_bits);
  forest->nodes = g_renew (LlPathNode, forest->nodes, (gsize) 1 << (table_bits - 1));
  for (guint node = 0; node < forest->n_nodes; node++)
    if (forest->nodes[node].parent != LL_NONE)
      *find_place (forest, forest->nodes[node].parent, forest->nodes[node].link) = node;
}

static guint
append (LlPathForest *forest, guint parent, guint link)
{
  forest->nodes[forest->n_nodes++] = (LlPathNode){ parent, link };
  if (forest->n_nodes == 1u << (forest->table_bits - 1))
    resize (forest, forest->table_bits + 1);
  return forest->n_nodes - 1;
}

LlPathForest *
ll_path_forest_new (void)
{
  LlPathForest *forest = g_new0 (LlPathForest, 1);

  resize (forest, FIRST_TABLE_BITS);
  return forest;
}

void
ll_path_forest_free (LlPathForest *forest)
{
  if (forest == NULL)
    return;
  g_free (forest->nodes);
  g_free (forest->table);
  g_free (forest);
}

guint
ll_path_forest_add_root (LlPathForest *forest)
{
  return append (forest, LL_NONE, LL_NONE);
}

guint
ll_path_forest_extend (LlPathForest *forest, guint parent, guint link)
{
  guint *place = find_place (forest, parent, link);

  if (*place != 0)
    return *place;
  *place = forest->n_nodes;
  return append (forest, parent, link);
}

guint
ll_path_forest_find (const LlPathForest *forest, guint parent, guint link)
{
  guint node = *find_place (forest, parent, link);

  return node != 0 ? node : LL_NONE;
}

void
ll_groups_init (LlGroups *groups, guint n_groups, const guint *keys, guint count)
{
  groups->first = g_new0 (guint, n_groups + 1);
  groups->members = g_new (guint, count);
  for (guint i = 0; i < count; i++)
    if (keys[i] != LL_NONE)
      groups->first[keys[i]]++;
  for (guint group = 0; group < n_groups; group++)
    groups->first[group + 1] += groups->first[group];
  for (guint i = count; i-- > 0;)
    if (keys[i] != LL_NONE)
      groups->members[--groups->first[keys[i]]] = i;
}

void
ll_groups_clear (LlGroups *groups)
{
  g_clear_pointer (&groups->first, g_free);
  g_clear_pointer (&groups->members, g_free);
}

void
ll_path_forest_group_by_link (const LlPathForest *forest, guint n_links, LlGroups *groups)
{
  g_autofree guint *links = g_new (guint, forest->n_nodes);

  for (guint node = 0; node < forest->n_nodes; node++)
    links[node] = forest->nodes[node].link;
  ll_groups_init (groups, n_links, links, forest->n_nodes);
}

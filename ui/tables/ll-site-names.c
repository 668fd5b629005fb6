#include "ui/tables/ll-site-names.h"

#include "core/base/ll-limits.h"
#include "core/formats/import/ll-words.h"

struct _LlSiteNames
{
  GPtrArray *shown;
  GHashTable *by_name; /* folded, to the first node that has it; positions are plus one, as in by_id */
  GHashTable *shared;  /* the folded names that several have */
  GHashTable *by_id;
};

static void
remember (LlSiteNames *names, const char *name, guint node)
{
  char *folded = ll_name_fold (name);

  if (g_hash_table_contains (names->by_name, folded))
    g_hash_table_add (names->shared, folded);
  else
    g_hash_table_insert (names->by_name, folded, GUINT_TO_POINTER (node + 1));
}

LlSiteNames *
ll_site_names_new (const LlNetwork *network)
{
  LlSiteNames *names = g_new (LlSiteNames, 1);

  *names = (LlSiteNames){ g_ptr_array_new_null_terminated (network->nodes->len + 1, g_free, TRUE),
                          g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                          g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                          ll_network_index_nodes (network) };
  for (guint i = 0; i < network->nodes->len; i++)
    remember (names, ll_node_name (ll_network_node (network, i)), i);
  for (guint i = 0; i < network->nodes->len; i++)
    {
      const LlNode *node = ll_network_node (network, i);
      g_autofree char *folded =
          g_hash_table_size (names->shared) > 0 ? ll_name_fold (ll_node_name (node)) : NULL;
      gboolean shared = folded != NULL && g_hash_table_contains (names->shared, folded);
      char *shown = shared ? g_strdup_printf ("%s (%s)", ll_node_name (node), node->id)
                           : g_strdup (ll_node_name (node));

      g_ptr_array_add (names->shown, shown);
      if (shared)
        remember (names, shown, i);
    }
  return names;
}

void
ll_site_names_free (LlSiteNames *names)
{
  g_ptr_array_unref (names->shown);
  g_hash_table_unref (names->by_name);
  g_hash_table_unref (names->shared);
  g_hash_table_unref (names->by_id);
  g_free (names);
}

const char *const *
ll_site_names_list (const LlSiteNames *names)
{
  return (const char *const *) names->shown->pdata;
}

gboolean
ll_site_names_find (const LlSiteNames *names, const char *name, guint *node, GError **error)
{
  g_autofree char *folded = ll_name_fold (name);

  *node = ll_node_index_lookup (names->by_name, folded);
  if (*node == LL_NONE)
    *node = ll_node_index_lookup (names->by_id, name);
  else if (g_hash_table_contains (names->shared, folded))
    return ll_bad_input (error, _ ("Several nodes are called “%s”. Say which, as in “%s”."),
                         ll_excerpt (name).text, ll_site_names_list (names)[*node]);
  return TRUE;
}

gboolean
ll_site_names_add (LlSiteNames *names, LlNetwork *network, const char *name, guint *node, GError **error)
{
  if (network->nodes->len == LL_MAX_NODES)
    return ll_bad_input (error, _ ("A network can have at most %u nodes and %u links."), LL_MAX_NODES,
                         LL_MAX_LINKS);
  *node = network->nodes->len;
  g_hash_table_insert (names->by_id, ll_network_add_node (network, name)->id, GUINT_TO_POINTER (*node + 1));
  g_ptr_array_add (names->shown, g_strdup (name));
  remember (names, name, *node);
  return TRUE;
}

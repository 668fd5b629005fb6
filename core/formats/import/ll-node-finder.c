#include "core/formats/import/ll-node-finder.h"

#include "core/formats/import/ll-table.h"

#include <string.h>

/* Stands for a node where several have the name. */
#define SHARED (LL_NONE - 1)

/* Positions plus one, so that a miss gives LL_NONE. */
typedef struct
{
  GHashTable *exact, *folded;
  gboolean fits_all; /* of the names learnt */
} Names;

struct _LlNodeFinder
{
  const LlNetwork *network;
  Names ids, labels;
  gboolean noted_clash;
};

static guint
look_up (GHashTable *table, const char *name)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (table, name)) - 1;
}

static void
insert (GHashTable *table, char *name, guint node)
{
  g_hash_table_insert (table, name,
                       GUINT_TO_POINTER ((look_up (table, name) == LL_NONE ? node : SHARED) + 1));
}

static Names
index_names (const LlNetwork *network, gboolean labels)
{
  Names names = { g_hash_table_new (g_str_hash, g_str_equal),
                  g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL), TRUE };

  for (guint index = 0; index < network->nodes->len; index++)
    {
      const LlNode *node = ll_network_node (network, index);
      const char *name = labels ? ll_node_name (node) : node->id;

      insert (names.exact, (char *) name, index);
      insert (names.folded, ll_name_fold (name), index);
    }
  return names;
}

LlNodeFinder *
ll_node_finder_new (const LlNetwork *network)
{
  LlNodeFinder *finder = g_new0 (LlNodeFinder, 1);

  finder->network = network;
  finder->ids = index_names (network, FALSE);
  finder->labels = index_names (network, TRUE);
  return finder;
}

void
ll_node_finder_free (LlNodeFinder *finder)
{
  g_hash_table_unref (finder->ids.exact);
  g_hash_table_unref (finder->ids.folded);
  g_hash_table_unref (finder->labels.exact);
  g_hash_table_unref (finder->labels.folded);
  g_free (finder);
}

typedef struct
{
  guint by_id, by_label;
} Match;

static gboolean
found (Match match)
{
  return match.by_id != LL_NONE || match.by_label != LL_NONE;
}

static Match
match_exactly (const LlNodeFinder *finder, const char *name)
{
  return (Match){ look_up (finder->ids.exact, name), look_up (finder->labels.exact, name) };
}

static Match
match_name (const LlNodeFinder *finder, const char *cell)
{
  const char *name = ll_cell_without_guard (cell);
  Match match = match_exactly (finder, name);

  if (!found (match))
    match = match_exactly (finder, cell);
  if (found (match) || *name == '\0')
    return match;

  g_autofree char *folded = ll_name_fold (name);

  /* A column of numbers may have been saved as 12.0. */
  if (g_ascii_isdigit (*folded) && g_str_has_suffix (folded, ".0")
      && look_up (finder->ids.folded, folded) == LL_NONE
      && look_up (finder->labels.folded, folded) == LL_NONE)
    folded[strlen (folded) - 2] = '\0';
  return (Match){ look_up (finder->ids.folded, folded), look_up (finder->labels.folded, folded) };
}

gboolean
ll_node_finder_knows (const LlNodeFinder *finder, const char *name)
{
  return found (match_name (finder, name));
}

void
ll_node_finder_learn (LlNodeFinder *finder, const char *name)
{
  Match match = match_name (finder, name);

  if (!found (match))
    return;
  finder->ids.fits_all &= match.by_id != LL_NONE;
  finder->labels.fits_all &= match.by_label != LL_NONE;
}

static guint
refuse_shared (const LlNodeFinder *finder, const char *name, GError **error)
{
  g_autofree char *wanted = ll_name_fold (ll_cell_without_guard (name));
  g_autoptr (GString) ids = g_string_new (NULL);

  for (guint index = 0; index < finder->network->nodes->len && ids->len < 100; index++)
    {
      const LlNode *node = ll_network_node (finder->network, index);
      g_autofree char *id = ll_name_fold (node->id);
      g_autofree char *label = ll_name_fold (ll_node_name (node));

      if (strcmp (id, wanted) == 0 || strcmp (label, wanted) == 0)
        g_string_append_printf (ids, "%s“%s”", ids->len > 0 ? ", " : "", ll_excerpt (node->id).text);
    }
  ll_bad_input (error,
                _ ("“%s” is ambiguous: several nodes share that name. Name the nodes by their ids (here %s), "
                   "or give them different labels."),
                ll_excerpt (name).text, ids->str);
  return LL_NONE;
}

guint
ll_node_finder_find (LlNodeFinder *finder, const char *name, LlNotices *notices, GError **error)
{
  Match match = match_name (finder, name);
  guint node = match.by_id != LL_NONE ? match.by_id : match.by_label;

  if (node == LL_NONE)
    {
      if (*name == '\0')
        ll_bad_input (error, _ ("A node's name is missing."));
      else
        ll_bad_input (error, _ ("The network has no node with the id or label “%s”."),
                      ll_excerpt (name).text);
      return LL_NONE;
    }
  if (match.by_label != LL_NONE && match.by_label != node)
    {
      if (!finder->ids.fits_all)
        node = finder->labels.fits_all ? match.by_label : SHARED;
      else if (finder->labels.fits_all && !finder->noted_clash)
        {
          finder->noted_clash = TRUE;
          ll_notices_add (notices, NULL,
                          _ ("“%s” is one node's id and another's label. The names were taken as ids."),
                          ll_excerpt (name).text);
        }
    }
  return node == SHARED ? refuse_shared (finder, name, error) : node;
}

gboolean
ll_node_finder_names_suffice (const LlNodeFinder *finder)
{
  for (guint index = 0; index < finder->network->nodes->len; index++)
    {
      const char *name = ll_node_name (ll_network_node (finder->network, index));
      g_autofree char *clean = ll_name_clean (name);
      Match match = match_exactly (finder, name);

      if (*name == '\0' || strcmp (clean, name) != 0 || match.by_label != index
          || (match.by_id != LL_NONE && match.by_id != index))
        return FALSE;
    }
  return TRUE;
}

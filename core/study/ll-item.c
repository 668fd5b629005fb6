#include "core/study/ll-item.h"

struct _LlItems
{
  const LlNetwork *network;
  GHashTable *nodes;
};

static const char *const prefixes[] = { [LL_ITEM_ROUTE] = "route:", [LL_ITEM_LINK] = "link:" };

LlItemType
ll_item_type (const char *name)
{
  for (LlItemType type = LL_ITEM_ROUTE; type <= LL_ITEM_LINK; type++)
    if (name[0] == prefixes[type][0] && g_str_has_prefix (name, prefixes[type]))
      return type;
  return g_str_equal (name, "all") ? LL_ITEM_ALL : LL_ITEM_OWN;
}

LlItems *
ll_items_new (const LlNetwork *network)
{
  return g_memdup2 (&(LlItems){ network, ll_network_index_nodes (network) }, sizeof (LlItems));
}

void
ll_items_free (LlItems *items)
{
  g_hash_table_unref (items->nodes);
  g_free (items);
}

/* In how many ways @ends is two ids with @arrow between them. @item gets the first. */
static guint
count_readings (const LlItems *items, const char *ends, gsize length, const char *arrow, LlItem *item)
{
  g_autofree char *text = g_strndup (ends, length);
  guint count = 0;

  for (char *split = strstr (text, arrow); split != NULL; split = strstr (split + 1, arrow))
    {
      *split = '\0';

      guint source = ll_node_index_lookup (items->nodes, text);
      guint target = ll_node_index_lookup (items->nodes, split + strlen (arrow));

      *split = arrow[0];
      if (source != LL_NONE && target != LL_NONE && count++ == 0)
        *item = (LlItem){ item->type, source, target };
    }
  return count;
}

char *
ll_items_name (const LlItems *items, LlItem item)
{
  g_return_val_if_fail (item.type == LL_ITEM_ROUTE || item.type == LL_ITEM_LINK, NULL);

  const char *source = ll_network_node (items->network, item.source)->id;
  const char *target = ll_network_node (items->network, item.target)->id;
  char *name = g_strconcat (prefixes[item.type], source, ">", target, NULL);
  const char *ends = name + strlen (prefixes[item.type]);

  if (strchr (ends, '>') == strrchr (ends, '>')
      || count_readings (items, ends, strlen (ends), ">", &item) == 1)
    return name;
  g_free (name);
  return g_strconcat (prefixes[item.type], "\"", source, "\">\"", target, "\"", NULL);
}

LlItem
ll_items_parse (const LlItems *items, const char *name)
{
  LlItem item = { ll_item_type (name), LL_NONE, LL_NONE };

  if (item.type != LL_ITEM_ROUTE && item.type != LL_ITEM_LINK)
    return item;

  const char *ends = name + strlen (prefixes[item.type]);
  gsize length = strlen (ends);
  gboolean quoted = length > 2 && ends[0] == '"' && ends[length - 1] == '"';

  if (count_readings (items, ends, length, ">", &item) == 0
      && !(quoted && count_readings (items, ends + 1, length - 2, "\">\"", &item) > 0))
    item.type = LL_ITEM_OWN;
  return item;
}

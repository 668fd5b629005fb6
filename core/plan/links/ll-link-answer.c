#include "core/plan/links/ll-link-answer.h"

#include "core/plan/ll-question-file.h"
#include "core/study/ll-pair-table.h"

struct _LlLinkFinder
{
  LlNetwork *network;
  GHashTable *nodes, *links;
};

void
ll_ranked_link_clear (gpointer link)
{
  ll_ends_clear (&((LlRankedLink *) link)->ends);
  g_free (((LlRankedLink *) link)->error);
}

/* The sort is stable, so equal values stay in the order of the network. */
static int
compare_links (gconstpointer left, gconstpointer right)
{
  const LlRankedLink *a = left, *b = right;

  if (a->error != NULL || b->error != NULL)
    return (a->error == NULL) - (b->error == NULL);
  if (a->n_unplaced != b->n_unplaced)
    return a->n_unplaced > b->n_unplaced ? -1 : 1;
  return (a->value.value < b->value.value) - (a->value.value > b->value.value);
}

void
ll_link_answer_sort (LlLinkAnswer *answer)
{
  for (guint i = answer->links->len; i-- > 0;)
    if (ll_link_answer_at (answer, i)->error == NULL && isnan (ll_link_answer_at (answer, i)->value.value))
      {
        g_array_remove_index (answer->links, i);
        answer->n_untried++;
      }
  g_array_sort (answer->links, compare_links);
}

guint
ll_link_answer_count_unsolved (const LlLinkAnswer *answer)
{
  guint count = 0;

  while (count < answer->links->len && ll_link_answer_at (answer, count)->error != NULL)
    count++;
  return count;
}

char *
ll_name_models (gboolean (*suits) (const LlModel *model))
{
  GString *names = g_string_new (NULL);

  for (guint m = 0; m < ll_model_count (); m++)
    if (suits (ll_model_nth (m)))
      g_string_append_printf (names, "%s%s (%s)", names->len > 0 ? ", " : "", _ (ll_model_nth (m)->label),
                              ll_model_nth (m)->name);
  return g_string_free (names, FALSE);
}

LlEnds
ll_ends_new (const LlNetwork *network, guint source, guint target)
{
  return (LlEnds){ g_strdup (ll_network_node (network, source)->id),
                   g_strdup (ll_network_node (network, target)->id) };
}

void
ll_ends_clear (LlEnds *ends)
{
  g_clear_pointer (&ends->source, g_free);
  g_clear_pointer (&ends->target, g_free);
}

LlEnds
ll_ends_of_link (const LlNetwork *network, guint link)
{
  return ll_ends_new (network, ll_network_link (network, link)->source,
                      ll_network_link (network, link)->target);
}

void
ll_ends_write (LlJsonWriter *writer, const LlEnds *ends)
{
  ll_json_write_text (writer, "source", ends->source);
  ll_json_write_text (writer, "target", ends->target);
}

gboolean
ll_ends_read (LlMembers *members, LlEnds *ends, GError **error)
{
  return ll_members_require_text (members, "source", &ends->source, error)
         && ll_members_require_text (members, "target", &ends->target, error);
}

LlLinkFinder *
ll_link_finder_new (const LlNetwork *network)
{
  LlLinkFinder *finder = g_new (LlLinkFinder, 1);

  *finder =
      (LlLinkFinder){ ll_network_ref (network), ll_network_index_nodes (network), ll_pair_table_new () };
  for (guint i = 0; i < network->links->len; i++)
    ll_pair_table_insert (finder->links, ll_network_link (network, i)->source,
                          ll_network_link (network, i)->target, i);
  return finder;
}

void
ll_link_finder_free (LlLinkFinder *finder)
{
  g_hash_table_unref (finder->nodes);
  g_hash_table_unref (finder->links);
  ll_network_unref (finder->network);
  g_free (finder);
}

guint
ll_link_finder_find (const LlLinkFinder *finder, const LlEnds *ends)
{
  guint source = ll_node_index_lookup (finder->nodes, ends->source);
  guint target = ll_node_index_lookup (finder->nodes, ends->target);

  return source != LL_NONE && target != LL_NONE ? ll_pair_table_lookup (finder->links, source, target)
                                                : LL_NONE;
}

static const char *
name_node (const LlLinkFinder *finder, const char *id)
{
  guint node = ll_node_index_lookup (finder->nodes, id);

  return node != LL_NONE ? ll_node_name (ll_network_node (finder->network, node)) : id;
}

char *
ll_link_finder_name_route (const LlLinkFinder *finder, const LlEnds *ends)
{
  return g_strconcat (name_node (finder, ends->source), " → ", name_node (finder, ends->target), NULL);
}

char *
ll_link_finder_name (const LlLinkFinder *finder, const LlEnds *ends)
{
  guint link = ll_link_finder_find (finder, ends);

  if (link != LL_NONE && ll_network_link (finder->network, link)->directed)
    return ll_link_finder_name_route (finder, ends);
  return g_strconcat (name_node (finder, ends->source), " – ", name_node (finder, ends->target), NULL);
}

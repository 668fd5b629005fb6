#include "core/plan/links/ll-link-answer.h"

#include "core/answer/ll-left-out.h"
#include "core/run/ll-fingerprint.h"
#include "core/study/ll-pair-table.h"

struct _LlLinkFinder
{
  LlNetwork *network;
  GHashTable *nodes, *links;
};

void
ll_link_answer_clear (LlLinkAnswer *answer)
{
  g_free (answer->fingerprint);
  g_clear_pointer (&answer->notices, g_ptr_array_unref);
  g_free (answer->extra);
}

char *
ll_link_answer_fingerprint (const LlStudy *study, const LlMethod *method)
{
  g_autofree char *layout = ll_fingerprint_of_layout (study);

  return ll_fingerprint_of_block (study, layout, NULL, method);
}

gboolean
ll_link_answer_is_current (const LlLinkAnswer *answer, const LlStudy *study)
{
  if (answer->part.model != study->model)
    return FALSE;

  g_autofree char *fingerprint = ll_link_answer_fingerprint (study, answer->method);

  return g_str_equal (fingerprint, answer->fingerprint);
}

char *
ll_link_answer_name_method (const LlLinkAnswer *answer)
{
  g_autofree char *left_out = ll_label_left_out (answer->notices);

  return g_strjoin (", ", _ (answer->method->label), left_out, NULL);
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

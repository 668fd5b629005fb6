#include "core/plan/links/ll-cut-reach.h"

#include "core/plan/ll-question.h"

static guint
find_root (guint *parents, guint node)
{
  while (parents[node] != node)
    node = parents[node] = parents[parents[node]];
  return node;
}

/* For each node, one that stands for its piece of the network without @cut. Directions play no part. */
static guint *
find_pieces (const LlNetwork *network, guint cut)
{
  guint *parents = g_new0 (guint, network->nodes->len);

  for (guint node = 0; node < network->nodes->len; node++)
    parents[node] = node;
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);
      guint source = find_root (parents, link->source), target = find_root (parents, link->target);

      if (i != cut && !link->out_of_service)
        parents[source] = target;
    }
  for (guint node = 0; node < network->nodes->len; node++)
    parents[node] = find_root (parents, node);
  return parents;
}

char *
ll_cut_name_isolated (const LlNetwork *network, guint link, guint most)
{
  const LlLink *cut = ll_network_link (network, link);
  g_autofree guint *pieces = find_pieces (network, link);
  guint n_near = 0, n_far = 0, n_named = 0;

  if (cut->out_of_service || pieces[cut->source] == pieces[cut->target])
    return NULL;
  for (guint node = 0; node < network->nodes->len; node++)
    {
      n_near += pieces[node] == pieces[cut->source];
      n_far += pieces[node] == pieces[cut->target];
    }

  guint isolated = pieces[n_near < n_far ? cut->source : cut->target], count = MIN (n_near, n_far);
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint node = 0; node < network->nodes->len && n_named < most; node++)
    if (pieces[node] == isolated)
      g_string_append_printf (names, "%s%s", n_named++ > 0 ? ", " : "",
                              ll_node_name (ll_network_node (network, node)));
  if (n_named == count)
    return g_strdup (names->str);
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s and %u more site", "%s and %u more sites", count - n_named),
      names->str, count - n_named);
}

void
ll_cut_describe_reach (const LlNetwork *network, guint link, guint most, GString *text)
{
  guint fibres = ll_network_link (network, link)->fibres;
  g_autofree char *isolated = ll_cut_name_isolated (network, link, most);

  if (fibres > 1)
    ll_append_sentence (text, _ ("Its %u fibres are cut together."), fibres);
  if (isolated != NULL)
    ll_append_sentence (text, _ ("It isolates %s."), isolated);
}

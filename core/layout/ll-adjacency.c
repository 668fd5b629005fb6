#include "core/layout/ll-adjacency.h"

static gboolean
link_counts (const LlLink *link, const gboolean *included)
{
  return included == NULL || (included[link->source] && included[link->target]);
}

LlAdjacency *
ll_adjacency_new (const LlNetwork *network, const gboolean *included)
{
  LlAdjacency *adjacency = g_new (LlAdjacency, 1);
  guint n_nodes = network->nodes->len;

  adjacency->n_nodes = n_nodes;
  adjacency->first = g_new0 (guint, n_nodes + 1);
  adjacency->neighbours = g_new (guint, 2 * network->links->len + 1);
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      if (link_counts (link, included))
        {
          adjacency->first[link->source]++;
          adjacency->first[link->target]++;
        }
    }

  /* Each entry becomes its list's end, and filling backwards leaves it at the start. */
  for (guint node = 0; node < n_nodes; node++)
    adjacency->first[node + 1] += adjacency->first[node];
  for (guint i = network->links->len; i-- > 0;)
    {
      const LlLink *link = ll_network_link (network, i);

      if (link_counts (link, included))
        {
          adjacency->neighbours[--adjacency->first[link->source]] = link->target;
          adjacency->neighbours[--adjacency->first[link->target]] = link->source;
        }
    }
  return adjacency;
}

void
ll_adjacency_free (LlAdjacency *adjacency)
{
  g_free (adjacency->first);
  g_free (adjacency->neighbours);
  g_free (adjacency);
}

guint
ll_adjacency_search (const LlAdjacency *adjacency, guint *order, guint n_starts, guint limit, guint *hops)
{
  guint count = n_starts;

  for (guint i = 0; i < n_starts; i++)
    hops[order[i]] = 0;
  for (guint head = 0; head < count; head++)
    {
      guint node = order[head];

      for (guint i = adjacency->first[node]; i < adjacency->first[node + 1] && count < limit; i++)
        {
          guint next = adjacency->neighbours[i];

          if (hops[next] == LL_NONE)
            {
              hops[next] = hops[node] + 1;
              order[count++] = next;
            }
        }
    }
  return count;
}

guint *
ll_adjacency_new_hops (const LlAdjacency *adjacency)
{
  guint *hops = g_new (guint, adjacency->n_nodes + 1);

  for (guint node = 0; node <= adjacency->n_nodes; node++)
    hops[node] = LL_NONE;
  return hops;
}

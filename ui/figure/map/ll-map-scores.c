/* Links coloured and ranked by scores, in place of their utilisation. */
#include "ui/figure/map/ll-map-private.h"

#define MOST_RANKS 5

static void
rank_links (LlMap *map)
{
  for (guint rank = 1; rank <= MOST_RANKS; rank++)
    {
      const LlLinkScore *scores = map->scores->links;
      guint best = LL_NONE;

      for (guint i = 0; i < map->network->links->len; i++)
        if (map->links[i].rank == 0 && scores[i].value > (best != LL_NONE ? scores[best].value : 0))
          best = i;
      if (best == LL_NONE)
        return;
      map->links[best].rank = rank;
      map->top_score = fmax (map->top_score, scores[best].value);
    }
}

void
ll_map_set_scores (LlMap *map, const LlLinkScores *scores)
{
  LlLinkScores *old = map->scores;

  map->scores =
      scores != NULL && ll_link_scores_fit (scores, map->network) ? ll_link_scores_ref (scores) : NULL;
  g_clear_pointer (&old, ll_link_scores_unref);
  map->top_score = 0;
  for (guint i = 0; i < map->network->links->len; i++)
    map->links[i].rank = 0;
  if (map->scores != NULL)
    rank_links (map);
}

double
ll_map_link_heat (const LlMap *map, guint link, guint way)
{
  if (map->scores == NULL)
    return map->links[link].usage[way].value;
  return map->scores->links[link].value / (map->top_score > 0 ? map->top_score : 1);
}

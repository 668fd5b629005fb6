/* Links coloured and ranked by scores, in place of their utilisation. */
#include "ui/figure/map/ll-map-private.h"

#define LAST_PLACE 5
#define MOST_RANKED 12 /* a tie that runs past this many links singles none out */

static void
rank_links (LlMap *map)
{
  for (guint i = 0; i < map->network->links->len; i++)
    {
      const LlLinkScore *score = &map->scores->links[i];

      if (score->value > 0 && score->rank.place <= LAST_PLACE
          && score->rank.place + score->rank.n_ties <= MOST_RANKED)
        map->links[i].rank = score->rank.place;
      map->top_score = fmax (map->top_score, score->value);
    }
}

void
ll_map_set_scores (LlMap *map, const LlLinkScores *scores)
{
  LlLinkScores *old = map->scores;

  map->scores =
      scores != NULL && ll_link_scores_fit (scores, map->network) ? ll_link_scores_ref (scores) : NULL;
  g_clear_pointer (&old, ll_link_scores_unref);
  map->top_score = map->scores != NULL && map->scores->of_shares ? 1 : 0;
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

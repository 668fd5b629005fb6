#include "ui/figure/forecast/ll-forecast-figures.h"

#define MOST_MARKS 8 /* more would bury the map */

static gboolean
is_placed (const LlPurchase *purchase)
{
  return purchase->kind != LL_PURCHASE_TRANSPONDER;
}

static gboolean
is_long (const LlForecast *forecast)
{
  guint count = 0;

  for (guint i = 0; i < forecast->purchases->len; i++)
    count += is_placed (ll_purchase_at (forecast->purchases, i));
  return count > MOST_MARKS;
}

guint
ll_forecast_choose_year (const LlForecast *forecast)
{
  guint first = 0;

  if (!is_long (forecast))
    return MAX (forecast->before->len, 1) - 1;
  while (!is_placed (ll_purchase_at (forecast->purchases, first)))
    first++;
  return ll_purchase_at (forecast->purchases, first)->year;
}

/* Takes @mark. */
static void
append_mark (char **marks, char *mark)
{
  g_autofree char *old = *marks, *added = mark;

  *marks = old != NULL ? g_strjoin (", ", old, added, NULL) : g_steal_pointer (&added);
}

static void
mark_purchases (LlLinkScores *scores, const LlForecast *forecast, guint year)
{
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (scores->network);
  guint from = is_long (forecast) ? year : 0;

  for (guint i = 0; i < forecast->purchases->len && ll_purchase_at (forecast->purchases, i)->year <= year;
       i++)
    {
      const LlPurchase *purchase = ll_purchase_at (forecast->purchases, i);
      g_autofree char *when = ll_terms_year_text (&forecast->terms, purchase->year);
      guint link =
          purchase->kind == LL_PURCHASE_FIBRE ? ll_link_finder_find (finder, &purchase->ends) : LL_NONE;
      guint node = purchase->kind == LL_PURCHASE_CONVERTER
                       ? ll_network_find_node (scores->network, purchase->ends.source)
                       : LL_NONE;

      if (purchase->year < from)
        continue;
      if (link != LL_NONE)
        append_mark (&scores->links[link].mark, g_strdup_printf ("%s: +%u", when, purchase->count));
      if (node != LL_NONE)
        append_mark (&scores->node_marks[node],
                     g_strdup_printf (forecast->base.part.model->regenerates ? _ ("(%s: regenerator)")
                                                                             : _ ("(%s: converter)"),
                                      when));
    }
}

LlLinkScores *
ll_forecast_score_links (const LlForecast *forecast, const LlNetwork *network, guint year, gboolean purchases,
                         LlDecimalMark mark)
{
  const GArray *years = ll_forecast_get_years (forecast, purchases);
  const GArray *use = year < years->len ? ll_year_at (years, year)->use : NULL;

  if (use == NULL || use->len == 0 || use->len != network->links->len)
    return NULL;

  g_autofree char *when = ll_terms_year_text (&forecast->terms, year);
  g_autofree char *title = g_strdup_printf (years == forecast->after ? _ ("Utilisation (%s, with the plan)")
                                                                     : _ ("Utilisation (%s, no purchases)"),
                                            when);
  LlLinkScores *scores = ll_link_scores_new (network, title, NULL);

  scores->of_shares = TRUE;
  for (guint i = 0; i < use->len; i++)
    {
      double share = g_array_index (use, double, i);

      scores->links[i].value = share;
      if (!isnan (share))
        scores->links[i].text = g_strdup_printf ("%s: %s", title, ll_share_text (share, 2, mark).text);
    }
  if (purchases)
    mark_purchases (scores, forecast, year);
  return scores;
}

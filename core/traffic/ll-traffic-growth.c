/* Edits to how a pair's traffic grows. */
#include "core/base/ll-limits.h"
#include "core/study/ll-growth.h"
#include "core/traffic/ll-traffic-private.h"

gboolean
ll_traffic_set_rates (LlStudy *study, const GArray *rates, LlTrafficUnit unit, GError **error)
{
  g_autoptr (GArray) pairs = ll_traffic_sum_pairs (rates);
  GArray *list = ll_traffic_begin_edit (study, unit, error);

  for (guint i = 0; list != NULL && i < list->len; i++)
    {
      LlDemand *demand = ll_demand_at (list, i);
      const LlGrowth *old = demand->growth;
      guint pair = ll_traffic_find_pair (pairs, demand->source, demand->target);

      if (pair != LL_NONE)
        ll_demand_set_growth (demand, ll_growth_new (g_array_index (pairs, LlTrafficPair, pair).weight,
                                                     old != NULL ? old->later : NULL,
                                                     old != NULL ? old->n_later : 0));
    }
  return list != NULL;
}

double
ll_traffic_amount_in_year (const LlStudy *study, const LlDemand *demand, LlTrafficUnit unit, guint year)
{
  double amount = ll_demand_at_year (demand, ll_study_get_growth (study), year);

  return unit == LL_TRAFFIC_CIRCUITS ? ll_circuits_round_up (amount) : amount;
}

/* The years before it are stated too, as they were going to be. */
static void
state_year (const LlStudy *study, LlDemand *demand, LlTrafficUnit unit, guint year, double amount)
{
  guint n_stated = demand->growth != NULL ? demand->growth->n_later : 0;
  guint n_later = isnan (amount) ? MIN (n_stated, year - 1) : MAX (n_stated, year);
  double later[LL_MAX_YEARS];

  for (guint y = 1; y <= n_later; y++)
    later[y - 1] = y == year ? amount : ll_traffic_amount_in_year (study, demand, unit, y);
  ll_demand_set_growth (demand, ll_growth_new (ll_demand_own_rate (demand), later, n_later));
}

gboolean
ll_traffic_set_year (LlStudy *study, const GArray *amounts, LlTrafficUnit unit, guint year, GError **error)
{
  g_return_val_if_fail (year >= 1 && year <= LL_MAX_YEARS, FALSE);

  GArray *list = ll_traffic_begin_edit (study, unit, error);

  if (list == NULL)
    return FALSE;

  g_autoptr (GArray) wanted = ll_traffic_sum_pairs (amounts);
  g_autoptr (GArray) present = ll_traffic_sum_pairs (list);

  for (guint i = list->len; i-- > 0;)
    {
      LlDemand *demand = ll_demand_at (list, i);
      guint index = ll_traffic_find_pair (wanted, demand->source, demand->target);

      if (index == LL_NONE)
        continue;

      guint pair = ll_traffic_find_pair (present, demand->source, demand->target);
      double *left = &g_array_index (wanted, LlTrafficPair, index).weight, amount = *left;

      /* A pair's later rows keep what they can, and its first has the rest. */
      if (i != g_array_index (present, LlTrafficPair, pair).first && !isnan (amount))
        amount = MIN (amount, ll_traffic_amount_in_year (study, demand, unit, year));
      state_year (study, demand, unit, year, amount);
      *left -= amount;
    }
  return ll_traffic_check (list, unit, error);
}

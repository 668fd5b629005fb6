/* Edits to how a pair's traffic grows. */
#include "core/base/ll-limits.h"
#include "core/study/ll-growth.h"
#include "core/traffic/ll-traffic-private.h"

gboolean
ll_traffic_set_rate (LlStudy *study, const GArray *demands, LlTrafficUnit unit, double rate, GError **error)
{
  g_autoptr (GArray) pairs = ll_traffic_sum_pairs (demands);
  GArray *list = ll_traffic_begin_edit (study, unit, error);

  for (guint i = 0; list != NULL && i < list->len; i++)
    {
      LlDemand *demand = ll_demand_at (list, i);
      const LlGrowth *old = demand->growth;

      if (ll_traffic_find_pair (pairs, demand->source, demand->target) != LL_NONE)
        ll_demand_set_growth (
            demand, ll_growth_new (rate, old != NULL ? old->later : NULL, old != NULL ? old->n_later : 0));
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
ll_traffic_set_year (LlStudy *study, const LlDemand *pair, LlTrafficUnit unit, guint year, GError **error)
{
  g_return_val_if_fail (year >= 1 && year <= LL_MAX_YEARS, FALSE);

  GArray *list = ll_traffic_begin_edit (study, unit, error);
  LlDemand *first = NULL;
  double left = pair->weight;

  if (list == NULL)
    return FALSE;
  /* Of a pair's several demands, the later ones keep what they can, and the first has the rest. */
  for (guint i = 0; i < list->len; i++)
    {
      LlDemand *demand = ll_demand_at (list, i);

      if (demand->source != pair->source || demand->target != pair->target)
        continue;
      if (first == NULL)
        {
          first = demand;
          continue;
        }

      double kept = isnan (left) ? NAN : MIN (left, ll_traffic_amount_in_year (study, demand, unit, year));

      state_year (study, demand, unit, year, kept);
      left -= kept;
    }
  if (first != NULL)
    state_year (study, first, unit, year, left);
  return ll_traffic_check (list, unit, error);
}

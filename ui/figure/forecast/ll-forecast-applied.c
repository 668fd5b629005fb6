/* A forecast whose plan the study has in service. */
#include "ui/figure/forecast/ll-forecast-figures.h"

gboolean
ll_forecast_is_applied (const LlForecast *forecast, const LlStudy *study)
{
  int applied = ll_forecast_find_applied_year (forecast, study);

  for (guint i = 0; i < forecast->purchases->len; i++)
    {
      const LlPurchase *purchase = ll_purchase_at (forecast->purchases, i);

      if (purchase->kind != LL_PURCHASE_TRANSPONDER && (int) purchase->year > applied)
        return FALSE;
    }
  return ll_forecast_changes_network (forecast);
}

char *
ll_forecast_headline_of_study (const LlForecast *forecast, const LlStudy *study, LlDecimalMark mark)
{
  LlForecast with_plan = *forecast;

  if (!ll_forecast_is_applied (forecast, study))
    return ll_forecast_headline (forecast, mark);
  if (forecast->verdict != LL_PLAN_MET)
    return g_strdup (_ ("Not confirmed"));
  with_plan.runs_out = INFINITY;
  return ll_forecast_headline (&with_plan, mark);
}

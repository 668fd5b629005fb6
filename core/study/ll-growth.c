#include "core/study/ll-growth.h"

#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"

const LlKey ll_forecast_keys[] = {
  [LL_FORECAST_FIRST_YEAR] = { .name = "first_year",
                               .label = N_ ("First year"),
                               .help = N_ ("The year in which the traffic is as the study gives it."),
                               .minimum = 1900,
                               .maximum = 2999,
                               .whole = TRUE,
                               .default_value = NAN },
  [LL_FORECAST_YEARS] = { .name = "years",
                          .label = N_ ("Years"),
                          .help = N_ ("How far the forecast looks ahead."),
                          .minimum = 1,
                          .maximum = LL_MAX_YEARS,
                          .whole = TRUE,
                          .default_value = 5 },
  [LL_FORECAST_GROWTH] = { .name = "growth",
                           .label = N_ ("Growth"),
                           .help = N_ ("How much the traffic grows in a year."),
                           .minimum = -1,
                           .above_minimum = TRUE,
                           .maximum = LL_MAX_GROWTH,
                           .step = 0.05 },
  { NULL },
};

double *
ll_study_forecast_member (const LlStudy *study, guint key)
{
  LlForecastSettings *forecast = (LlForecastSettings *) &study->forecast;

  return (double *[]){ &forecast->first_year, &forecast->years, &forecast->growth }[key];
}

static double
get_or_default (const LlStudy *study, guint key)
{
  double value = *ll_study_forecast_member (study, key);

  return isnan (value) ? ll_forecast_keys[key].default_value : value;
}

guint
ll_study_get_years (const LlStudy *study)
{
  return (guint) get_or_default (study, LL_FORECAST_YEARS);
}

double
ll_study_get_growth (const LlStudy *study)
{
  return get_or_default (study, LL_FORECAST_GROWTH);
}

gboolean
ll_study_has_growth (const LlStudy *study)
{
  return ll_study_get_growth (study) != 0 || ll_demands_have_growth (study->demands)
         || ll_demands_have_growth (study->circuits);
}

double
ll_circuits_round_up (double amount)
{
  return ceil (amount * (1 - 1e-12));
}

static gboolean
fail_overflow (double year, GError **error)
{
  return ll_fail (
      error, LL_ERROR_TOO_LARGE,
      _ ("By year %s the traffic has grown past what this model can take. Give it less growth, or "
         "fewer years."),
      ll_number_rounded (year, 3).text);
}

static gboolean
grow_circuits (LlStudy *study, double year, GError **error)
{
  double rate = ll_study_get_growth (study);

  for (guint i = 0; i < study->circuits->len; i++)
    {
      LlCircuit *circuit = ll_demand_at (study->circuits, i);

      circuit->count = ll_circuits_round_up (ll_demand_at_year (circuit, rate, year));
      ll_demand_set_growth (circuit, NULL);
    }
  return ll_demands_total_weight (study->circuits) <= LL_MAX_CIRCUITS || fail_overflow (year, error);
}

static gboolean
scale_load (LlStudy *study, double factor, double year, GError **error)
{
  const LlKey *key = ll_keys_find (study->model->keys, study->model->load_key);
  const LlKey *table = ll_keys_find_role (study->model->keys, LL_KEY_FIXED_TRAFFIC);
  const LlDerived *offered = ll_model_find_derived (study->model, "load");
  double value = ll_study_get_number (study, key) * factor;

  if (table != NULL && ll_study_get (study, table) != NULL)
    return ll_bad_input (error, _ ("The traffic cannot be grown while it is given as a table, “%s”."),
                         _ (table->label));
  /* It is the Erlangs that grow, and they need not be in proportion to the key. */
  if (offered != NULL && offered->to_key != NULL && g_strcmp0 (offered->sets, key->name) == 0)
    value = offered->to_key (study, offered->get (study) * factor);
  return ll_study_set_number (study, key, value, NULL) || fail_overflow (year, error);
}

/* The load takes the study's growth, so only the demands that differ from it get other weights. */
static gboolean
grow_calls (LlStudy *study, double year, GError **error)
{
  double rate = ll_study_get_growth (study), factor = pow (1 + rate, year);

  if (study->demands != NULL && study->model->uses_network && ll_study_find_own_traffic (study) == NULL)
    {
      double before = ll_demands_total_weight (study->demands);

      for (guint i = 0; i < study->demands->len; i++)
        {
          LlDemand *demand = ll_demand_at (study->demands, i);

          if (demand->growth != NULL)
            demand->weight = ll_demand_at_year (demand, rate, year) / factor;
          ll_demand_set_growth (demand, NULL);
          if (!(demand->weight <= LL_MAX_WEIGHT))
            return fail_overflow (year, error);
        }

      double after = ll_demands_total_weight (study->demands);

      if (after == 0)
        return TRUE;
      /* With no calls today the load says nothing, and a weight is an Erlang. */
      if (study->model->load_is_total)
        factor *= after / (before > 0 ? before : ll_study_number (study, study->model->load_key));
    }
  return factor == 1 || scale_load (study, factor, year, error);
}

LlStudy *
ll_study_at_year (const LlStudy *study, double year, GError **error)
{
  g_return_val_if_fail (year >= 0, NULL);

  g_autoptr (LlStudy) grown = ll_study_copy (study);

  return grow_circuits (grown, year, error) && grow_calls (grown, year, error) ? g_steal_pointer (&grown)
                                                                               : NULL;
}

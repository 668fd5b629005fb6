#include "core/study/ll-study.h"

const LlKey ll_simulation_keys[] = {
  { "seed", .maximum = LL_MAX_SEED, .whole = TRUE, .default_value = 1 },
  { "arrivals", .minimum = LL_MIN_ARRIVALS, .maximum = LL_MAX_ARRIVALS, .whole = TRUE, .default_value = NAN },
  { "precision", .above_minimum = TRUE, .maximum = 1, .default_value = LL_DEFAULT_PRECISION },
  { "max_arrivals", .minimum = LL_MIN_ARRIVALS, .maximum = LL_MAX_ARRIVALS, .whole = TRUE,
    .default_value = LL_DEFAULT_MAX_ARRIVALS },
  { NULL },
};

void
ll_simulation_settings_set (LlSimulationSettings *settings, guint key, double value)
{
  if (key == LL_SIMULATION_SEED)
    settings->seed = (guint64) value;
  else if (key == LL_SIMULATION_ARRIVALS)
    settings->arrivals = isnan (value) ? 0 : (guint64) value;
  else if (key == LL_SIMULATION_PRECISION)
    settings->precision = value;
  else
    settings->max_arrivals = (guint64) value;
}

double
ll_simulation_settings_get (const LlSimulationSettings *settings, guint key)
{
  const double values[] = { (double) settings->seed,
                            settings->arrivals > 0 ? (double) settings->arrivals : NAN, settings->precision,
                            (double) settings->max_arrivals };

  g_assert (key < G_N_ELEMENTS (values));
  return values[key];
}

gboolean
ll_simulation_settings_equal (const LlSimulationSettings *a, const LlSimulationSettings *b)
{
  return a->seed == b->seed && a->arrivals == b->arrivals && a->precision == b->precision
         && a->max_arrivals == b->max_arrivals && a->clear_of == b->clear_of
         && a->clear_by_worst == b->clear_by_worst && a->paired == b->paired;
}

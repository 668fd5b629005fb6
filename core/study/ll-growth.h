/* The study in later years. */
#pragma once

#include "core/study/ll-study.h"

/* The members of `forecast` as keys, for their names, limits and defaults. */
enum
{
  LL_FORECAST_FIRST_YEAR,
  LL_FORECAST_YEARS,
  LL_FORECAST_GROWTH, /* its limits hold for a demand's own growth too */
};
extern const LlKey ll_forecast_keys[];

/* The member for one of those keys, to read, or to set while @study is not shared. */
double *ll_study_forecast_member (const LlStudy *study, guint key);

/* These give the defaults where nothing is set: 5 years, and no growth. */
guint ll_study_get_years (const LlStudy *study);
double ll_study_get_growth (const LlStudy *study);

/* Whether the traffic of some year differs from today's, or may. */
gboolean ll_study_has_growth (const LlStudy *study);

/* A new study with the traffic of @year, from 0 and not always whole: calls and load are grown, and circuits
 * rounded up. Both lists keep their order and length. It is for solving: no demand has its own growth any
 * more. Traffic past what the model takes is LL_ERROR_TOO_LARGE. */
LlStudy *ll_study_at_year (const LlStudy *study, double year, GError **error);

/* How many whole circuits carry @amount of them. A rounding error adds none. */
double ll_circuits_round_up (double amount);

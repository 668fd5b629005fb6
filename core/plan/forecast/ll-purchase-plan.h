/* What to buy in which year. */
#pragma once

#include "core/plan/forecast/ll-examiner.h"

/* Fills the verdict, the purchases and the years after of a @forecast that has its years before. @years has
 * the study at each year, @cuts the links' positions, and @prices those of a kit's items. It keeps its own
 * errors and Stop in the verdict. */
void ll_plan_purchases (LlForecast *forecast, const LlExaminer *examiner, const GPtrArray *years,
                        const GArray *cuts, const double *prices, const LlWork *work);

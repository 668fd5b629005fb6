/* A dimensioning answer on charts. */
#pragma once

#include "core/plan/dimension/ll-dimension.h"
#include "ui/figure/chart/ll-chart.h"

/* A finished chart of the values tried, with the target and the answer marked. An answer that is out of date
 * is grey, and not marked. Its `subject` serves as a title. */
LlChart *ll_dimension_chart_new (const LlDimensionAnswer *answer, const LlStudy *study);

/* The same while the search goes on. @trials, of LlTrial, are in the order of their values. */
LlChart *ll_dimension_chart_of_search (const LlModel *model, const LlPlanRequest *request,
                                       const GArray *trials);

/* Marks the study's current answer, and its target, on an unfinished chart of its results, as far as they
 * belong there. */
void ll_dimension_mark_chart (LlChart *chart, const LlStudy *study);

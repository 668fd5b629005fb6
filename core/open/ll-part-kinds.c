/* The list of parts that core/study/ll-part.h promises. */
#include "core/figure/ll-figure-style.h"
#include "core/figure/ll-report-choices.h"
#include "core/plan/applied/ll-applied.h"
#include "core/plan/dimension/ll-dimension.h"
#include "core/plan/forecast/ll-remedies.h"
#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"
#include "core/plan/scenarios/ll-scenarios.h"

const LlPartKind *const ll_part_kinds[] = {
  &ll_figure_style_kind,      &ll_dimension_question.kind,
  &ll_scenarios_kind,         &ll_bottlenecks_question.kind,
  &ll_failures_question.kind, &ll_forecast_question.kind,
  &ll_remedies_question.kind, &ll_applied_kind,
  &ll_report_choices_kind,    NULL,
};

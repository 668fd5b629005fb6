/* Curves of blocking against load for the scenarios that have no sweep, so that a chart shows how much more
 * load one design carries than another. They are for charts alone, and are never saved. */
#pragma once

#include "core/plan/scenarios/ll-scenario.h"

/* Immutable, so threads share it. */
typedef struct _LlScenarioCurves LlScenarioCurves;

/* Solves those that @known, which may be NULL, lacks. One that fails or is stopped is left out. */
LlScenarioCurves *ll_scenario_curves_solve (const LlStudy *study, const LlScenarioCurves *known,
                                            const LlWork *work);
LlScenarioCurves *ll_scenario_curves_ref (const LlScenarioCurves *curves);
void ll_scenario_curves_unref (LlScenarioCurves *curves);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlScenarioCurves, ll_scenario_curves_unref)

/* @curves may be NULL, here and below. */
gboolean ll_scenario_curves_cover (const LlScenarioCurves *curves, const LlStudy *study);

/* A new reference to @curve, which is that of @study, or a copy whose scenarios have their curves. One with
 * the very design of @study is left out, since @curve is its curve. */
LlStudy *ll_scenario_curves_lay_over (const LlScenarioCurves *curves, const LlStudy *study,
                                      const LlStudy *curve);

/* A placing of circuits as figures. Both are safe on any thread. */
#pragma once

#include "core/mesh/circuits/ll-placing.h"
#include "core/plan/ll-link-scores.h"
#include "ui/figure/chart/ll-chart.h"

/* Wavelengths against links, with a cell for each that is held. The circuit at the position @chosen, unless
 * that is LL_NONE, stands out. The chart is finished, and has no values if no circuit fits. */
LlChart *ll_placing_chart (const LlPlacing *placing, guint chosen);

/* For the map: "38 of 40 used" on each link, with a flag on those that stop a circuit. */
LlLinkScores *ll_placing_score (const LlPlacing *placing);

/* Which chart a study asks for. */
#pragma once

#include "core/study/ll-study.h"

/* The preset that the study's section names, or else the one that suits its sweeps. */
const LlChartPreset *ll_chart_preset_for (const LlStudy *study);

/* The section's chart_item, or else the preset's items: an item or a pattern. */
const char *ll_chart_items_for (const LlStudy *study);

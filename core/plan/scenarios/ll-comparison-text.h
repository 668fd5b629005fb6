/* A comparison for scripts: see docs/scenarios.md. Values that are out of date are left out. */
#pragma once

#include "core/plan/scenarios/ll-comparison.h"

char *ll_comparison_to_json (const LlComparison *comparison, gboolean with_rows);

/* The rows alone. */
char *ll_comparison_to_csv (const LlComparison *comparison);

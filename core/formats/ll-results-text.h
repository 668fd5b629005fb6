/* The result table as text. Stale entries are left out of all three. */
#pragma once

#include "core/run/ll-results.h"

/* Without @detail, only the item `all`. */
char *ll_results_to_json (const LlResults *results, gboolean detail);
char *ll_results_to_csv (const LlResults *results, gboolean detail);
char *ll_results_to_table (const LlResults *results, gboolean detail);

/* The ranks that the table and the map show. Links that cannot be told apart share one. */
#pragma once

#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"
#include "core/plan/ll-link-scores.h"

/* A new array, in the answer's order. */
LlLinkRank *ll_failures_rank (const LlFailures *failures);
LlLinkRank *ll_bottlenecks_rank (const LlBottlenecks *bottlenecks);

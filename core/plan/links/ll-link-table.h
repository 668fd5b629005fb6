/* The failures and the bottlenecks as tables for people: the headings, and then a row for each link in the
 * answer's order. Names come from @network, and @mark is the decimal mark. Links that cannot be told apart
 * share a rank, as in "=2". */
#pragma once

#include "core/base/ll-text-table.h"
#include "core/plan/links/ll-link-words.h"

/* The first three of each. */
enum
{
  LL_LINK_COLUMN_RANK,
  LL_LINK_COLUMN_NAME,
  LL_LINK_COLUMN_VALUE, /* that the links are ranked by, with its interval */
};

LlTextTable *ll_failures_tabulate (const LlFailures *failures, const LlNetwork *network, const char *mark);
LlTextTable *ll_bottlenecks_tabulate (const LlBottlenecks *bottlenecks, const LlNetwork *network,
                                      const char *mark);

/* A table's shelf holds earlier results for which the table has no place: those of other models, of methods
 * that are not chosen, and of points that the sweeps have left. They pass from each table to the next, and
 * return to it when the study asks for them again. A shelved table has no shelf of its own. */
#pragma once

#include "core/run/ll-results.h"

/* For each method. Each change of sweeps that leaves simulated points behind makes one; the oldest goes. */
#define LL_MAX_SHELVED_TABLES 16

/* The shelf for @table, which has a place for the first @n_chosen of @methods at its points, and for all at
 * the study's own values if
 * @with_current. It takes from @earlier and from its shelf, and is NULL if there is nothing to keep. */
GPtrArray *ll_shelf_new (const LlResults *table, const GPtrArray *methods, guint n_chosen,
                         gboolean with_current, const LlResults *earlier);

/* A table like @results whose shelf also has what is on that of @earlier, which may be NULL. */
LlResults *ll_shelf_hand_on (const LlResults *results, const LlResults *earlier);

/* Whether a block is worth more than solving it again: all but a quick analysis that was solved here. */
static inline gboolean
ll_block_is_costly (const LlBlock *block)
{
  return block->error == NULL && (!ll_method_is_quick (block->method) || block->kept);
}

/* The table at @index: 0 is @results itself, and the rest are on its shelf. NULL past the last. */
static inline const LlResults *
ll_results_nth_table (const LlResults *results, guint index)
{
  if (index == 0 || results == NULL)
    return results;
  return results->shelf != NULL && index <= results->shelf->len ? results->shelf->pdata[index - 1] : NULL;
}

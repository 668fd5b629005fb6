#include "core/answer/ll-answer.h"

typedef enum
{
  RANK_NO_ROWS,
  RANK_SIMPLER_DESIGN,
  RANK_ANALYSIS,
  RANK_BEST_ANALYSIS,
  RANK_PARTIAL_SIMULATION,
  RANK_PARTIAL_AUTO,
  RANK_SIMULATION,
  RANK_AUTO,
  RANK_EXACT,
} Rank;

static gboolean
is_of_simpler_design (const LlBlock *block)
{
  return !ll_method_has_interval (block->method)
         && ll_notices_find_kind (block->notices, LL_NOTICE_UNMODELLED) != NULL;
}

static gboolean
has_only_circuits (const LlBlock *block)
{
  return block->rows->len > 2 && g_str_equal (ll_block_row (block, 1)->metric, LL_METRIC_PLACED);
}

LlMeans
ll_block_get_means (const LlBlock *block)
{
  if (has_only_circuits (block))
    return LL_BY_EXACT;
  if (block->by != LL_BY_METHOD)
    return block->by;
  if (ll_method_has_interval (block->method))
    return LL_BY_SIMULATION;
  return block->method->kind == LL_METHOD_EXACT && !is_of_simpler_design (block) ? LL_BY_EXACT : LL_BY_METHOD;
}

static gboolean
is_best_analysis (const LlMethod *method)
{
  for (guint m = 0; m < ll_model_count (); m++)
    if (ll_model_nth (m)->methods == method)
      return TRUE;
  return FALSE;
}

static Rank
rank_of (const LlBlock *block)
{
  if (is_of_simpler_design (block))
    return RANK_SIMPLER_DESIGN;
  if (ll_block_get_means (block) == LL_BY_EXACT)
    return RANK_EXACT;
  if (block->method->kind == LL_METHOD_AUTO)
    return block->partial ? RANK_PARTIAL_AUTO : RANK_AUTO;
  if (block->method->kind == LL_METHOD_SIMULATION)
    return block->partial ? RANK_PARTIAL_SIMULATION : RANK_SIMULATION;
  return is_best_analysis (block->method) ? RANK_BEST_ANALYSIS : RANK_ANALYSIS;
}

int
ll_answer_rank (const LlBlock *block, gboolean stale)
{
  return block->rows->len == 0 ? RANK_NO_ROWS : (int) rank_of (block) + (stale ? 0 : RANK_EXACT);
}

/* A simulation starts from an empty network, so it cannot speak for a congested state. */
static gboolean
is_longer_run (const LlEntry *entry, const LlEntry *automatic)
{
  if (entry->stale || automatic->stale || ll_answer_rank (entry->block, TRUE) != RANK_SIMULATION
      || ll_answer_rank (automatic->block, TRUE) != RANK_AUTO
      || ll_notices_find_kind (automatic->block->notices, LL_NOTICE_TWO_STATES) != NULL)
    return FALSE;

  const LlRow *own = ll_block_overall (entry->block), *other = ll_block_overall (automatic->block);

  return own->high - own->low < (other->high - other->low) / 2;
}

const LlEntry *
ll_answer_prefer (const LlEntry *best, const LlEntry *other)
{
  int rank = ll_answer_rank (other->block, other->stale);

  if (best == NULL)
    return rank > RANK_NO_ROWS ? other : NULL;
  if (is_longer_run (best, other))
    return best;
  return is_longer_run (other, best) || rank > ll_answer_rank (best->block, best->stale) ? other : best;
}

const LlEntry *
ll_answer_choose (const GArray *entries, guint point)
{
  const LlEntry *best = NULL;

  for (guint i = 0; i < entries->len; i++)
    if (ll_entry_at (entries, i)->point == point)
      best = ll_answer_prefer (best, ll_entry_at (entries, i));
  return best;
}

const LlEntry *
ll_answer_entry (const LlResults *results)
{
  return results != NULL ? ll_answer_choose (ll_results_at_own_values (results), 0) : NULL;
}

const LlEntry *
ll_answer_entry_in_detail (const LlResults *results)
{
  const GArray *entries = results != NULL ? ll_results_at_own_values (results) : NULL;
  const LlEntry *best = NULL;

  for (guint i = 0; entries != NULL && i < entries->len; i++)
    if (ll_entry_at (entries, i)->block->detailed)
      best = ll_answer_prefer (best, ll_entry_at (entries, i));
  return best != NULL ? best : ll_answer_entry (results);
}

static LlVerdict
judge (const LlAnswer *answer)
{
  if (answer->has_unplaced)
    return LL_VERDICT_MISSED;
  if (answer->by == LL_BY_METHOD)
    return LL_VERDICT_NONE;
  if (answer->high <= answer->target)
    return LL_VERDICT_MET;
  return answer->low > answer->target || answer->two_states ? LL_VERDICT_MISSED : LL_VERDICT_TOO_CLOSE;
}

LlAnswer
ll_answer_of_row (const LlBlock *block, const LlRow *row, double target)
{
  if (block == NULL || row == NULL)
    return (LlAnswer){ .value = NAN, .low = NAN, .high = NAN, .target = target };

  LlAnswer answer = { block,
                      row->value,
                      row->low,
                      row->high,
                      target,
                      .by = ll_block_get_means (block),
                      .two_states = ll_notices_find_kind (block->notices, LL_NOTICE_TWO_STATES) != NULL,
                      .partial = block->partial,
                      .has_unplaced = ll_notices_find_kind (block->notices, LL_NOTICE_UNPLACED) != NULL };

  if (has_only_circuits (block) && row == ll_block_overall (block))
    {
      answer.n_placed = (guint) ll_block_row (block, 1)->value;
      answer.n_circuits = answer.n_placed + (guint) ll_block_row (block, 2)->value;
    }
  if (answer.by == LL_BY_EXACT)
    answer.low = answer.high = answer.value;
  answer.verdict = judge (&answer);
  return answer;
}

LlAnswer
ll_answer_of_block (const LlBlock *block, double target)
{
  return ll_answer_of_row (block, block != NULL ? ll_block_overall (block) : NULL, target);
}

LlAnswer
ll_answer_of_entry (const LlEntry *entry, double target)
{
  LlAnswer answer = ll_answer_of_block (entry != NULL ? entry->block : NULL, target);

  answer.stale = entry != NULL && entry->stale;
  if (answer.stale)
    answer.verdict = LL_VERDICT_NONE;
  return answer;
}

LlAnswer
ll_answer_of_results (const LlResults *results, double target)
{
  return ll_answer_of_entry (ll_answer_entry (results), target);
}

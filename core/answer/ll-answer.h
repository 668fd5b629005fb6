/* The one place that chooses which result counts, and judges it against a target. */
#pragma once

#include "core/answer/ll-value-text.h"
#include "core/run/ll-results.h"

typedef enum
{
  LL_VERDICT_NONE, /* no result, one that is out of date, or a preview */
  LL_VERDICT_MET,
  LL_VERDICT_MISSED,
  LL_VERDICT_TOO_CLOSE, /* the interval holds the target */
} LlVerdict;

/* It borrows its block. */
typedef struct
{
  const LlBlock *block;    /* NULL if there is no result; then only `target` has a meaning */
  double value, low, high; /* the 95% interval: both are the value if that is exact, and NAN for a preview */
  double target;
  LlVerdict verdict;

  /* LL_BY_METHOD is a preview: an analysis alone, or any formula for a simpler design. With LL_BY_ANALYSIS
   * the value is an estimate, and the interval is the bound that is known. */
  LlMeans by;

  gboolean two_states; /* the interval covers a calm and a congested state */
  gboolean stale, partial;

  /* Some circuits do not fit. That misses any target, whatever the blocking of the calls. */
  gboolean has_unplaced;
  guint n_placed, n_circuits; /* 0 unless the study has only circuits, which are then its figure */
} LlAnswer;

/* How @block's rows were found, whatever its method; see LlAnswer. */
LlMeans ll_block_get_means (const LlBlock *block);

/* Of two results for one design, the higher counts. From the top: exact, `auto`, a finished simulation, one
 * that is not finished, the model's best analysis, another, and one of a simpler design. Stale ones follow,
 * in the same order. With no rows it is 0. */
int ll_answer_rank (const LlBlock *block, gboolean stale);

/* The one that counts of two entries for one design: the higher in rank, except that a finished simulation
 * with a far narrower interval goes before `auto`. @best may be NULL, and the result is NULL if neither has
 * rows. */
const LlEntry *ll_answer_prefer (const LlEntry *best, const LlEntry *other);

/* The entry that counts among those of @entries at @point, or NULL. */
const LlEntry *ll_answer_choose (const GArray *entries, guint point);

/* The entry that counts at the study's own values, or NULL. @results may be NULL. */
const LlEntry *ll_answer_entry (const LlResults *results);

/* The same for routes, links and other items: among the entries that have them, if any does. */
const LlEntry *ll_answer_entry_in_detail (const LlResults *results);

/* For one row of @block. Either may be NULL, for no result. */
LlAnswer ll_answer_of_row (const LlBlock *block, const LlRow *row, double target);

/* These are for the blocking of `all`. The first argument may be NULL. */
LlAnswer ll_answer_of_block (const LlBlock *block, double target);
LlAnswer ll_answer_of_entry (const LlEntry *entry, double target);
LlAnswer ll_answer_of_results (const LlResults *results, double target);

/* The wording, in ll-answer-words.c. */

/* A share as "0.18%", or as "3.1e-9" where per cent would be a row of zeros. */
LlNumberText ll_share_text (double share, int digits, LlDecimalMark mark);

/* The same with just the digits that the target has: "0.1%". */
LlNumberText ll_target_text (double target, LlDecimalMark mark);

/* "0.18%", "< 0.0004%" where nothing was lost, "≈ 3.1e-12" for an estimate or a preview, or "284 of 284" for
 * circuits alone. */
char *ll_answer_figure (const LlAnswer *answer, LlDecimalMark mark);

/* "0.17% to 0.19%", or "at most 3.7e-8". NULL if the value is exact, a preview, or itself a bound. */
char *ll_answer_interval (const LlAnswer *answer, LlDecimalMark mark);

/* "Exact", "Simulation", "Preview by analysis" and so on. */
const char *ll_answer_means (const LlAnswer *answer);

/* The same for a block, to label its items; an analysis goes by its own name. */
const char *ll_block_describe_means (const LlBlock *block);

/* "Misses the target of 0.1%", or why there is no verdict. */
char *ll_answer_verdict (const LlAnswer *answer, LlDecimalMark mark);

/* A sentence, where the figure alone does not explain the verdict; otherwise NULL. */
char *ll_answer_reason (const LlAnswer *answer, LlDecimalMark mark);

/* All of it in sentences, with the figure in per cent however small it is. */
char *ll_answer_describe (const LlAnswer *answer, LlDecimalMark mark);

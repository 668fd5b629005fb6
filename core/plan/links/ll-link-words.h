/* An answer that ranks the links, for people. Names come from @network. None of these checks that the answer
 * is current. */
#pragma once

#include "core/base/ll-text-table.h"
#include "core/plan/links/ll-link-answer.h"
#include "core/plan/ll-link-scores.h"

/* How a question shows its links. Each @link is the question's own struct, and texts are untranslated. */
struct _LlRanking
{
  const char *link_title, *value_title; /* of a chart's axes */
  const char *score_title, *flag_label; /* in the map's legend */
  gboolean of_losses;                   /* the values are probabilities */

  /* The table's, from the link's name on, with NULL at the end. */
  const char *const *(*list_headings) (const LlLinkAnswer *answer);

  /* Adds the cells behind the name. */
  void (*add_cells) (const LlLinkAnswer *answer, gconstpointer link, LlDecimalMark mark, LlTextTable *table);

  /* Of a link that was solved; the rank is not its concern. */
  LlLinkScore (*score) (const LlLinkAnswer *answer, gconstpointer link, LlDecimalMark mark);

  /* Such as "With A – B cut". */
  char *(*name_trial) (const char *link);
};

/* The first three of each table. */
enum
{
  LL_LINK_COLUMN_RANK,
  LL_LINK_COLUMN_NAME,
  LL_LINK_COLUMN_VALUE, /* that the links are ranked by, with its interval */
};

/* The headings, and then a row for each link in the answer's order. Links that cannot be told apart share a
 * rank, as in "=2". */
LlTextTable *ll_link_answer_tabulate (const LlLinkAnswer *answer, const LlNetwork *network,
                                      LlDecimalMark mark);

LlLinkScores *ll_link_answer_score (const LlLinkAnswer *answer, const LlNetwork *network, LlDecimalMark mark);

/* A notice for each of the first links that could not be solved, with the reason. */
LlNotices *ll_link_answer_list_errors (const LlLinkAnswer *answer, const LlNetwork *network);

/* For the questions' summaries: what Stop left undone, and whether the link after the first @count of those
 * that were solved may be the first. */
void ll_link_answer_say_stopped (const LlLinkAnswer *answer, GString *text);
void ll_link_answer_say_if_close (const LlLinkAnswer *answer, guint count, GString *text);

/* Both as in a table. The second leaves out the interval, but a simulation's 0 is still only a bound. */
char *ll_erlangs_text (LlInterval erlangs, LlDecimalMark mark);
LlInterval ll_interval_in_brief (LlInterval interval);

/* Each design of a comparison in one line: what changed, its blocking, and its worst route and cut. */
#pragma once

#include "core/answer/ll-answer.h"
#include "core/base/ll-text-table.h"
#include "core/plan/scenarios/ll-comparison.h"

typedef struct
{
  char *figure; /* NULL if it is not known */
  char *remark; /* what has that figure, or why there is none */
} LlWorst;

typedef struct
{
  char *name; /* the scenario's; NULL for the study's own design, unless it is a scenario too */
  char *title;
  gboolean is_current;
  char *changes; /* from the first design, a line each */

  char *figure, *basis, *judgement;
  LlVerdict verdict;
  double bar,
      target_bar; /* from 0 to 1, on one linear scale for all designs; the first is NAN without a verdict */

  LlWorst item, cut;
  gboolean lacks_cut; /* its links can be cut, and have not all been */
} LlDesignSummary;

/* A new array of LlDesignSummary, in the order of @study's @comparison. */
GArray *ll_design_summaries_new (const LlComparison *comparison, const LlStudy *study, LlDecimalMark mark);

LlTextTable *ll_design_summaries_tabulate (const GArray *summaries, const LlModel *model);

/* "Worst route", or "Worst item" in a model without routes. */
const char *ll_worst_item_heading (const LlModel *model);

/* Whether @design, which is @study or one of its scenarios, can be cut and has not been at every link. */
gboolean ll_design_lacks_cuts (const LlStudy *design, const LlStudy *study);

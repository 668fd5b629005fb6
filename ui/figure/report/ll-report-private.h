/* What the files that write a report's sections share. */
#pragma once

#include "core/plan/ll-link-scores.h"
#include "core/study/ll-item-names.h"
#include "ui/figure/chart/ll-chart.h"
#include "ui/figure/report/ll-report.h"
#include "core/answer/ll-answer.h"

#define LL_REPORT_MOST_ROWS 2000 /* of one table */

typedef struct
{
  const LlStudy *study;
  const LlResults *results;
  const LlReportOptions *options;
  LlPages *pages;
  LlItemNames *names;
  LlNotices *left_out;
  GPtrArray *methods; /* every LlMethod that a number in the report is from */
  GHashTable *said;   /* the notices that are printed */
  guint n_sections;
} LlReport;

void ll_report_begin_section (LlReport *report, const char *title);
void ll_report_use_method (LlReport *report, const LlMethod *method);

/* Those that the report does not have yet. */
void ll_report_add_notices (LlReport *report, const LlNotices *notices);

/* After a table that was cut to LL_REPORT_MOST_ROWS or fewer. */
void ll_report_note_rows (LlReport *report, guint n_listed, guint n_rows);

/* A chart with no values is left out. @caption may be NULL. */
void ll_report_add_chart (LlReport *report, const LlChart *chart, const char *caption);

/* The map, or the model's picture, coloured by @scores or else by the results. */
void ll_report_add_map (LlReport *report, const LlLinkScores *scores);

/* The method's label, with what its @notices say that it leaves out of the study. */
char *ll_report_method_title (const LlMethod *method, const LlNotices *notices);

/* Such as "Blocking probability at Load 120 Erlangs". */
char *ll_report_at_own_values (const LlReport *report, const char *subject);

/* Such as "9.6% (8.0% to 12%)". */
char *ll_report_describe_share (const LlAnswer *answer);

/* The answer's rows of each item's blocking, the worst first. */
GPtrArray *ll_report_rank_items (const LlReport *report);

/* The sections, in their order. */
void ll_report_add_summary (LlReport *report);
void ll_report_add_answers_in_short (LlReport *report);
void ll_report_add_design (LlReport *report);
void ll_report_add_results (LlReport *report);
void ll_report_add_worst_items (LlReport *report);
void ll_report_add_answers (LlReport *report);
void ll_report_add_methods (LlReport *report);
void ll_report_add_links (LlReport *report);

/* What the files that write a report's sections share. */
#pragma once

#include "core/answer/ll-answer.h"
#include "core/plan/applied/ll-applied.h"
#include "core/plan/forecast/ll-forecast.h"
#include "core/plan/ll-link-scores.h"
#include "core/study/ll-item-names.h"
#include "ui/figure/chart/ll-chart.h"
#include "ui/figure/report/ll-report.h"

#define LL_REPORT_MOST_ROWS 2000  /* of one table */
#define LL_REPORT_NEGLIGIBLE 1e-6 /* a blocking today that is beside the point of a forecast */
#define LL_REPORT_FEW_ROWS 15     /* of a ranking, unless every item is wanted */

typedef struct
{
  const LlStudy *study;
  const LlResults *results;
  const LlReportOptions *options;
  LlPages *pages;
  LlItemNames *names;
  LlNotices *left_out;
  GPtrArray *methods;         /* every LlMethod that a number in the report is from */
  GHashTable *said;           /* the notices that are printed */
  LlChart *curve;             /* of the first page, or NULL */
  const LlForecast *forecast; /* the study's, if it is current; or NULL */
  gboolean is_draft;          /* nothing is solved for it */

  /* What was changed by applying answers, and the study without that; both may be NULL. */
  LlApplied *applied;
  LlStudy *before;

  /* How that study fares. Either may be NULL. */
  LlBlock *block_before;
  LlForecast *forecast_before;

  guint n_sections, n_appendices;
} LlReport;

void ll_report_begin_section (LlReport *report, const char *title);
void ll_report_begin_appendix (LlReport *report, const char *title);
void ll_report_use_method (LlReport *report, const LlMethod *method);

/* Those that the report does not have yet. */
void ll_report_add_notices (LlReport *report, const LlNotices *notices);

guint ll_report_limit_rows (const LlReport *report, guint n_rows);

/* After a table that was cut to LL_REPORT_MOST_ROWS or fewer. */
void ll_report_note_rows (LlReport *report, guint n_listed, guint n_rows);

/* A chart with no values is left out. @caption may be NULL. */
void ll_report_add_chart (LlReport *report, const LlChart *chart, const char *caption);

/* The map, or the model's picture, coloured by @scores or else by the results. @caption may be NULL. */
void ll_report_add_map (LlReport *report, const LlStudy *study, const LlLinkScores *scores,
                        const char *caption);

/* The method's label, with what its @notices say that it leaves out of the study. */
char *ll_report_method_title (const LlMethod *method, const LlNotices *notices);

/* Such as "Blocking probability at Load 120 Erlangs". */
char *ll_report_at_own_values (const LlReport *report, const char *subject);

/* Such as "9.6% (8.0% to 12%)". */
char *ll_report_describe_share (const LlAnswer *answer);

/* The answer's rows of each item's blocking, the worst first. */
GPtrArray *ll_report_rank_items (const LlReport *report);

/* Whether the study's own chart is the first page's curve. */
gboolean ll_report_leads_with_own_chart (const LlStudy *study, const LlResults *results);

/* Blocking against the study's sweep. Where it has none, against loads that are solved as @work, unless that
 * is NULL. May give NULL. */
LlChart *ll_report_curve_new (const LlStudy *study, const LlResults *results, const LlWork *work);

/* The headings and rows of @source. @stressed, which may be NULL, says of each row whether it is bold. */
void ll_report_add_table (LlReport *report, const LlTextTable *source, const gboolean *stressed);

/* Gives @study the answers that its first page needs and it lacks. @problems hears of what
 * could not be found. */
void ll_report_ask_what_to_do (LlStudy *study, const LlResults *results, LlNotices *problems,
                               const LlWork *work);

/* Finds how the design fares without the changes. */
void ll_report_solve_before (LlReport *report, const LlWork *work);

/* Whether answers were applied, other than the plan of the report's forecast. */
gboolean ll_report_has_changes (const LlReport *report);

/* Whether the design meets its target today, and misses it without those changes. */
gboolean ll_report_needs_changes (const LlReport *report);

/* If so, what page 1 leads with. */
void ll_report_add_decision (LlReport *report);

/* The utilisation, with a mark on what the changes add; NULL if they add nothing to the map. */
LlLinkScores *ll_report_mark_changes (const LlReport *report);

/* These add nothing unless there are changes, or for the second, bottlenecks propose some. */
void ll_report_add_upgrades_in_short (LlReport *report);
void ll_report_add_upgrades (LlReport *report);

/* Likewise, unless there is a forecast. */
void ll_report_add_forecast_in_short (LlReport *report);
void ll_report_add_forecast (LlReport *report);

/* The evidence for an answer of ll_remedies_question. */
void ll_report_add_remedies (LlReport *report, const LlStudy *study, gconstpointer answer);

/* Parts of what was assumed: calls and circuits; growth and prices. */
void ll_report_add_traffic (LlReport *report);
void ll_report_add_outlook (LlReport *report);

/* The sections, in their order. */
void ll_report_add_summary (LlReport *report, const LlNotices *problems);
void ll_report_add_answers_in_short (LlReport *report);
void ll_report_add_design (LlReport *report);
void ll_report_add_results (LlReport *report);
void ll_report_add_answers (LlReport *report);
void ll_report_add_circuits (LlReport *report, GCancellable *cancellable);
void ll_report_add_scenarios (LlReport *report);
void ll_report_add_links (LlReport *report);
void ll_report_add_methods (LlReport *report);

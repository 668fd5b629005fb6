/* A study as one PDF: see docs/report.md. Safe on any thread. */
#pragma once

#include "ui/figure/chart/ll-chart.h"
#include "ui/figure/report/ll-pages.h"

/* What may follow the first page. */
typedef enum
{
  LL_REPORT_ASSUMPTIONS,
  LL_REPORT_RESULTS,
  LL_REPORT_PLANNING,
  LL_REPORT_SCENARIOS,
  LL_REPORT_LINKS,
  LL_REPORT_METHODS,
  LL_REPORT_N_SECTIONS,
} LlReportSection;

/* By LlReportSection. */
extern const LlChoice ll_report_sections[];

typedef struct
{
  LlPaper paper;
  gboolean every_item; /* list all routes or other items, and not just the worst */
  gboolean with_land;
  const char *name;    /* the title of a study that has none; may be NULL */
  const char *command; /* that makes this report again; NULL for one from the window */
  const char *title;   /* in place of the study's; may be NULL */

  /* Of LlDimensionAnswer, all current, in place of the study's one; or NULL. */
  const GPtrArray *dimensions;

  const char *author; /* may be NULL */
  guint omitted;      /* a bit for each LlReportSection */
} LlReportOptions;

/* Solves what a report needs and @previous, which may be NULL, lacks. That includes the answer,
 * by `auto`; the study's finished simulation of a whole sweep is not repeated at its own values. A method
 * that fails at some points is reported as such. */
LlResults *ll_report_solve (const LlStudy *study, const LlResults *previous, const LlWork *work,
                            GError **error);

/* The first page alone, for a preview, from whatever @results hold. It solves nothing, so a study with no
 * sweep has the curve that @curve shows, or with NULL none. */
LlPages *ll_report_draft (const LlStudy *study, const LlResults *results, const LlChart *curve,
                          const LlReportOptions *options);

/* @results are from ll_report_solve. @notices, which may be NULL, hears of what had to be left out. */
gboolean ll_report_save (const LlStudy *as_given, const LlResults *results, const LlReportOptions *options,
                         GFile *file, LlNotices *notices, const LlWork *work, GError **error);

/* A study as one PDF: see docs/report.md. Safe on any thread. */
#pragma once

#include "core/figure/ll-report-choices.h"
#include "ui/figure/chart/ll-chart.h"
#include "ui/figure/report/ll-pages.h"

/* Beyond the study's own LlReportChoices. */
typedef struct
{
  LlPaper paper;
  gboolean with_land;
  const char *name;    /* the title of a study that has none; may be NULL */
  const char *command; /* that makes this report again; NULL for one from the window */

  /* Of LlDimensionAnswer, all current, in place of the study's one; or NULL. */
  const GPtrArray *dimensions;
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

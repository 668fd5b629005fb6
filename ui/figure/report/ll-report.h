/* A study as one PDF: see docs/report.md. Safe on any thread. */
#pragma once

#include "ui/figure/report/ll-pages.h"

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
} LlReportOptions;

/* Solves what a report needs and @previous, which may be NULL, lacks. That includes the answer,
 * by `auto`; the study's finished simulation of a whole sweep is not repeated at its own values. A method
 * that fails at some points is reported as such. */
LlResults *ll_report_solve (const LlStudy *study, const LlResults *previous, const LlWork *work,
                            GError **error);

/* @results are from ll_report_solve. @notices, which may be NULL, hears of what had to be left out. */
gboolean ll_report_save (const LlStudy *as_given, const LlResults *results, const LlReportOptions *options,
                         GFile *file, LlNotices *notices, const LlWork *work, GError **error);

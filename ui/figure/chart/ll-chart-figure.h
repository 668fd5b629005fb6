/* The study's chart as it is published. The preview, the files, the clipboard and the printer all draw this.
 * Any thread may make it, and any may then draw it. */
#pragma once

#include "core/run/ll-results.h"
#include "ui/figure/chart/ll-chart.h"
#include "ui/figure/ll-figure-file.h"

typedef struct
{
  LlDrawing drawing;
  LlNotices *notices; /* what it hides, cuts short, or cannot do as asked */

  /* Private. */
  LlChart *chart;
  char *title;
  double scale; /* points to a unit of the layout */
} LlChartFigure;

/* Leaves out stale entries, and refuses a chart that has no others. @results may be NULL. */
LlChartFigure *ll_chart_figure_new (const LlStudy *study, const LlResults *results, GError **error);

/* Of a command's own @chart, which is finished and has values: in the study's size and greys, and with the
 * words and ranges of the command's options, which change @chart. @title may be NULL. */
LlChartFigure *ll_chart_figure_new_for (LlChart *chart, const char *title, const LlStudy *study);

/* The same for a chart that is on show, which stays as it is. */
LlChartFigure *ll_chart_figure_new_as_shown (const LlChart *chart, const LlStudy *study);

void ll_chart_figure_free (LlChartFigure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlChartFigure, ll_chart_figure_free)

/* Its title and its chart in words. */
char *ll_chart_figure_describe (const LlChartFigure *figure);

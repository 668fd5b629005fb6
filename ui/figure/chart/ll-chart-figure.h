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
void ll_chart_figure_free (LlChartFigure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlChartFigure, ll_chart_figure_free)

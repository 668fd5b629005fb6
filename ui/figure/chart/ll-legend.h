/* A chart's legend. It lies outside the plot, and lists groups and methods apart, so 4 x 2 series take 6
 * entries. */
#pragma once

#include "ui/figure/chart/ll-chart.h"
#include "ui/figure/ll-theme.h"

typedef struct
{
  gboolean beside;      /* to the right of the plot; otherwise above it */
  double width, height; /* that it takes */
  guint n_hidden;       /* groups that found no room, and are only counted */
  gboolean has_cut_text;

  /* Private. */
  const LlChart *chart;
  GArray *entries;
} LlLegend;

/* Finds the arrangement that names the most groups and leaves the best plot in @width by @height. */
LlLegend *ll_legend_new (const LlChart *chart, double width, double height);
void ll_legend_free (LlLegend *legend);

void ll_legend_draw (const LlLegend *legend, cairo_t *cr, double x, double y, const LlTheme *theme);

/* What the kinds of chart share while they are built from results: which rows belong, and to which series. */
#pragma once

#include "core/run/ll-results.h"
#include "core/study/ll-item-names.h"
#include "ui/figure/chart/ll-chart.h"

typedef struct
{
  LlChart *chart;
  const LlStudy *study;
  const LlResults *results;
  const LlChartPreset *preset;
  const LlItemNames *names;
  const char *items; /* an item or a pattern */
  GStrv metrics;
  gboolean with_stale;

  /* Set these before asking for a series. */
  const GArray *entries; /* of the results: those to draw */
  guint x_sweep;         /* the sweep that makes no groups, since it is x; or LL_NONE */

  /* Private. */
  GPatternSpec *pattern;
  GPtrArray *finer_kinds;
  GPtrArray *groups;
  GHashTable *groups_by_key;
  GPtrArray *chosen; /* the methods to draw */
  GPtrArray *methods;
  GPtrArray *notices;        /* of LlNotices, for each method */
  const LlBlock *last_block; /* whose notices are among those */
  gboolean overflowed;
} LlChartBuilder;

void ll_chart_builder_init (LlChartBuilder *builder, const LlStudy *study, const LlResults *results,
                            gboolean with_stale);

/* Names the groups and the value axis, frees the builder's own, and returns the chart, not yet finished. */
LlChart *ll_chart_builder_end (LlChartBuilder *builder);

gboolean ll_chart_builder_takes_entry (const LlChartBuilder *builder, const LlEntry *entry);

/* The position among the preset's metrics of a row that the chart shows, else LL_NONE. */
guint ll_chart_builder_match (const LlChartBuilder *builder, const LlRow *row);

/* The points of the series for @entry's method and point, for @item (NULL if items make no groups) and for
 * @metric. NULL once the chart has more groups than anyone could read. */
GArray *ll_chart_builder_series (LlChartBuilder *builder, const LlEntry *entry, const char *item,
                                 guint metric);

LlChartPoint ll_chart_point_for_row (const LlEntry *entry, const LlRow *row, double x);

/* The position of the sweep that goes along x; there is one at least. */
guint ll_chart_choose_x_sweep (const GPtrArray *sweeps);

/* One for each kind of chart; the second serves sorted items too. */
void ll_chart_builder_add_sweep (LlChartBuilder *builder);
void ll_chart_builder_add_items (LlChartBuilder *builder);
void ll_chart_builder_add_distribution (LlChartBuilder *builder);

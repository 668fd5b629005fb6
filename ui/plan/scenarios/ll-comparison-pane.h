/* Shows a comparison: the designs, what differs, the blocking, or the chart, which stands beside the two
 * before it if there is room. A template gives it the widgets `designs`, its first page, and `tools`. */
#pragma once

#include "core/base/ll-text-table.h"
#include "ui/figure/chart/ll-chart.h"
#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

/* All that it shows, made on any thread. */
typedef struct
{
  LlTextTable *differences, *blocking;
  const char *no_difference;
  char *caption;
  LlNotices *notices;
  LlChart *chart;
  GArray *summaries; /* of LlDesignSummary */
  const LlModel *model;
} LlComparisonDisplay;

/* @results may be NULL. */
LlComparisonDisplay *ll_comparison_display_new (const LlStudy *study, const LlResults *results);
void ll_comparison_display_free (LlComparisonDisplay *display);

#define LL_TYPE_COMPARISON_PANE (ll_comparison_pane_get_type ())
G_DECLARE_FINAL_TYPE (LlComparisonPane, ll_comparison_pane, LL, COMPARISON_PANE, GtkWidget)

/* It tells @document of what was copied. */
void ll_comparison_pane_set_document (LlComparisonPane *self, LlDocument *document);

void ll_comparison_pane_copy_designs (LlComparisonPane *self);

/* Shows nothing until the next display. */
void ll_comparison_pane_blank (LlComparisonPane *self);

/* Takes @display. */
void ll_comparison_pane_show (LlComparisonPane *self, LlComparisonDisplay *display);

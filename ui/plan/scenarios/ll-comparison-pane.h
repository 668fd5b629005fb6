/* Shows a comparison: the designs, what differs or the blocking, with the chart under or beside it.
 * A template gives it the widgets `designs`, its first page, and `tools`. */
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

/* The chart is of @charted. Either table of results may be NULL. */
LlComparisonDisplay *ll_comparison_display_new (const LlStudy *study, const LlResults *results,
                                                const LlStudy *charted, const LlResults *charted_results);
void ll_comparison_display_free (LlComparisonDisplay *display);

#define LL_TYPE_COMPARISON_PANE (ll_comparison_pane_get_type ())
G_DECLARE_FINAL_TYPE (LlComparisonPane, ll_comparison_pane, LL, COMPARISON_PANE, GtkWidget)

/* It tells @document of what was copied. */
void ll_comparison_pane_set_document (LlComparisonPane *self, LlDocument *document);

/* Shows nothing until the next display. */
void ll_comparison_pane_blank (LlComparisonPane *self);

/* Takes @display. */
void ll_comparison_pane_show (LlComparisonPane *self, LlComparisonDisplay *display);

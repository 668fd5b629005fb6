/* The figures that a window has in view, for whatever exports them. */
#pragma once

#include "ui/figure/chart/ll-chart.h"
#include "ui/window/ll-window.h"

/* It holds a reference to each of its members, and any thread may read them. */
typedef struct
{
  LlChart *chart; /* as it is shown, stale values too; NULL for the map or the model's picture */

  /* What the map or the Blocking view's chart is drawn from. For the curve that the window adds to a study
   * with no sweep, these have that sweep, and so are not the document's. @results may be NULL. */
  LlStudy *study;
  LlResults *results;
  gboolean is_of_results; /* ll_chart_from_results gives @chart; FALSE for a plan's or a comparison's own */

  LlLinkScores *scores; /* that the map shows in place of utilisation, or NULL */
} LlFigureInView;

/* Of LlFigureInView, the foremost first: the view's charts, and then the map. It may be empty. */
GPtrArray *ll_window_list_figures (LlWindow *self);

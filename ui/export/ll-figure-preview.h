/* What would be exported, scaled to fit. It is drawn on a thread.
 *
 * Signal: drawn, when it shows another picture or message. */
#pragma once

#include "ui/export/ll-export.h"
#include "ui/state/ll-document.h"

#include <adwaita.h>

#define LL_TYPE_FIGURE_PREVIEW (ll_figure_preview_get_type ())
G_DECLARE_FINAL_TYPE (LlFigurePreview, ll_figure_preview, LL, FIGURE_PREVIEW, GtkWidget)

GtkWidget *ll_figure_preview_new (LlDocument *document);

/* Copies @export, which then follows the document. */
void ll_figure_preview_set_export (LlFigurePreview *self, const LlExport *export);

/* Shows @draft, which it takes, in place of the document's study until that changes. NULL ends that. */
void ll_figure_preview_set_draft (LlFigurePreview *self, LlStudy *draft);

/* What is shown, all borrowed until the next `drawn`. */
typedef struct
{
  LlChart
      *unstyled; /* with the chart's own words, and its stale values too; NULL unless it is of the results */
  GdkTexture *picture; /* NULL if there is nothing to export */
  char *size;          /* such as "89 × 70 mm", or what part is shown */
  char *remarks;       /* the figure's notices, or why there is no picture */
} LlPreviewed;
const LlPreviewed *ll_figure_preview_get_shown (LlFigurePreview *self);

/* Whether it shows the document as it is. */
gboolean ll_figure_preview_is_settled (LlFigurePreview *self);

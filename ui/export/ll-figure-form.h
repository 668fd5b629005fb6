/* The fields of a figure's style. They commit to the document, and show in the preview as they are typed. */
#pragma once

#include "ui/export/ll-figure-preview.h"

#define LL_TYPE_FIGURE_FORM (ll_figure_form_get_type ())
G_DECLARE_FINAL_TYPE (LlFigureForm, ll_figure_form, LL, FIGURE_FORM, AdwBin)

GtkWidget *ll_figure_form_new (LlDocument *document, LlFigurePreview *preview);

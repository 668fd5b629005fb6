/* A button that names the chart's item, and offers the others in a list with a search, and the metrics. */
#pragma once

#include "ui/state/ll-document.h"

#include <adwaita.h>

#define LL_TYPE_ITEM_PICKER (ll_item_picker_get_type ())
G_DECLARE_FINAL_TYPE (LlItemPicker, ll_item_picker, LL, ITEM_PICKER, AdwBin)

/* It follows the document, and commits the choice to it. */
GtkWidget *ll_item_picker_new (LlDocument *document);

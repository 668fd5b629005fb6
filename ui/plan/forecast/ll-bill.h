/* A plan's bill of materials by year, to read, copy and export. Choosing a line selects its link or node.
 *
 * Signal: year-chosen (guint), after that. */
#pragma once

#include "core/plan/forecast/ll-forecast.h"
#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

#define LL_TYPE_BILL (ll_bill_get_type ())
G_DECLARE_FINAL_TYPE (LlBill, ll_bill, LL, BILL, GtkBox)

/* @actions stand under the total. */
LlBill *ll_bill_new (LlDocument *document, GtkWidget *actions);

/* @forecast is the study's current one. With NULL, or with nothing to buy, the bill is hidden. */
void ll_bill_show (LlBill *self, const LlForecast *forecast);

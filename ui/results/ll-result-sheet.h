/* The tables under the chart, with their tabs, their filter and Copy. It sorts and filters nothing itself: it
 * says what the user wants, by the signal `query-changed`, and shows the rows that it is given. */
#pragma once

#include "ui/results/ll-result-rows.h"
#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

#define LL_TYPE_RESULT_SHEET (ll_result_sheet_get_type ())
G_DECLARE_FINAL_TYPE (LlResultSheet, ll_result_sheet, LL, RESULT_SHEET, GtkBox)

LlResultSheet *ll_result_sheet_new (LlDocument *document);

/* Free it with ll_row_query_clear. */
LlRowQuery ll_result_sheet_dup_query (LlResultSheet *self);

/* Back to the first table, with no filter and no sorting. */
void ll_result_sheet_reset (LlResultSheet *self);

/* Keeps a reference to @rows, which may be NULL. */
void ll_result_sheet_set_rows (LlResultSheet *self, const LlResultRows *rows);
const LlResultRows *ll_result_sheet_get_rows (LlResultSheet *self);

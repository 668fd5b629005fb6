/* The table beside the chart, with its choice of rows, its filter and Copy. It sorts and filters nothing
 * itself: it says what the user wants, and shows the rows that it is given.
 *
 * Signals:
 *   query-changed
 */
#pragma once

#include "ui/ll-document.h"
#include "ui/results/ll-result-rows.h"

#include <gtk/gtk.h>

#define LL_TYPE_RESULT_TABLE (ll_result_table_get_type ())
G_DECLARE_FINAL_TYPE (LlResultTable, ll_result_table, LL, RESULT_TABLE, GtkBox)

GtkWidget *ll_result_table_new (LlDocument *document);

/* Free it with ll_row_query_clear. */
LlRowQuery ll_result_table_dup_query (LlResultTable *self);

void ll_result_table_set_scope (LlResultTable *self, LlRowScope scope);

/* Back to no filter and no sorting. */
void ll_result_table_reset (LlResultTable *self);

/* Keeps a reference to @rows, which may be NULL. */
void ll_result_table_set_rows (LlResultTable *self, const LlResultRows *rows);
const LlResultRows *ll_result_table_get_rows (LlResultTable *self);

/* The table of nodes, or that of links. Its last row adds one.
 *
 * Actions: `table.add`, `table.remove`, `table.copy` and `table.paste`. */
#pragma once

#include "ui/panels/parts/ll-sheet.h"
#include "ui/state/ll-document.h"
#include "ui/tables/ll-table-kind.h"

GtkWidget *ll_item_table_new (LlDocument *document, const LlTableKind *kind);

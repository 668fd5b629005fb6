/* The first rows of a table, under a chooser for the meaning of each column. */
#pragma once

#include "core/formats/import/tables/ll-table-network.h"

#include <gtk/gtk.h>

/* An item of such a chooser. A list of them ends with a NULL label. */
typedef struct
{
  const char *label; /* untranslated */
  LlColumnRole role;
  LlLengthUnit unit;
} LlMeaning;

/* Offers what a column, or for a matrix its cells, can mean in @choices, and selects that of @column. */
void ll_meanings_show (GtkDropDown *chooser, const LlTableChoices *choices, guint column);
const LlMeaning *ll_meanings_get_chosen (GtkDropDown *chooser);

#define LL_TYPE_IMPORT_ROWS (ll_import_rows_get_type ())
G_DECLARE_FINAL_TYPE (LlImportRows, ll_import_rows, LL, IMPORT_ROWS, GtkGrid)

/* It emits "meaning-chosen", with the column and the LlMeaning, whenever a chooser changes; also in this
 * call. */
void ll_import_rows_show (LlImportRows *self, const LlTableReport *report);

/* Gathers the cells of a sheet that hold something, and writes them as the text of a table. */
#pragma once

#include "core/formats/import/workbook/ll-archive.h"

typedef struct _LlCells LlCells;

LlCells *ll_cells_new (LlUnpacking *unpacking);
void ll_cells_free (LlCells *cells);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlCells, ll_cells_free)

/* Puts @text in @count cells side by side. Cells come row by row, from the left; both count from 0. */
gboolean ll_cells_put (LlCells *cells, guint64 row, guint64 column, guint64 count, const char *text,
                       GError **error);

/* The same for a number as a workbook stores it. */
gboolean ll_cells_put_number (LlCells *cells, guint64 row, guint64 column, guint64 count, const char *text,
                              GError **error);

/* Adds @count copies of @row below it. */
gboolean ll_cells_repeat_row (LlCells *cells, guint64 row, guint64 count, GError **error);

/* Gives the text, or NULL for an empty sheet, and starts the next sheet. */
gboolean ll_cells_take_text (LlCells *cells, char **text, GError **error);

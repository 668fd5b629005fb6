/* Shared by the sheet's layout and its input. */
#pragma once

#include "core/study/ll-network.h"
#include "ui/panels/parts/ll-sheet.h"

typedef struct
{
  guint row, column;
} LlCell;

/* Inscriptions, used again as the view moves. */
typedef struct
{
  GPtrArray *widgets;
  guint n_wanted;
} LlPool;

struct _LlSheet
{
  GtkWidget parent_instance;

  const LlSheetSource *source;
  gpointer owner;
  GtkLabel *error_note;

  GArray *columns;
  guint n_rows, n_fitting; /* the second counts the columns that are not left out */
  gboolean numbered;
  LlCell cursor, anchor; /* cursor.row is LL_NONE while there is none */

  GtkAdjustment *adjustments[2];          /* by GtkOrientation */
  int row_height, baseline, margin_width; /* px; the margin holds the rows' numbers */
  GArray *edges;                          /* of int: where each column starts, and the last one ends */
  gboolean reveal_cursor, allocating;

  LlPool cells, titles, numbers;
  guint growing; /* an idle source */

  GtkWidget *editor;
  char *edited_from; /* the cell's text when typing began; NULL while there is none */
  guint n_tabbed;    /* the columns that Tab has moved on by, which Enter goes back as in a spreadsheet */
  GCancellable *pasting;
};

static inline const LlSheetColumn *
ll_sheet_column (LlSheet *self, guint column)
{
  return &g_array_index (self->columns, LlSheetColumn, column);
}

/* The row is LL_NONE among the titles, and the column is LL_NONE in the margin. Past the end, either is the
 * count. */
LlCell ll_sheet_cell_at (LlSheet *self, double x, double y);

void ll_sheet_add_input (LlSheet *self);

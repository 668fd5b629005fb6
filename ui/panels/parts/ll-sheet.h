/* A spreadsheet-like table. It has widgets only for the cells in view and asks its owner for their text, so
 * its cost does not depend on the table's size. Put it in a GtkScrolledWindow. */
#pragma once

#include "ui/panels/parts/ll-form.h"

#define LL_TYPE_SHEET (ll_sheet_get_type ())
G_DECLARE_FINAL_TYPE (LlSheet, ll_sheet, LL, SHEET, GtkWidget)

typedef enum
{
  LL_CELL_FIXED,
  LL_CELL_TYPED,
  LL_CELL_PICKED, /* the owner has an editor for it */
} LlCellKind;

typedef struct
{
  char *title;
  const char *help; /* borrowed; may be NULL */
  LlCellKind kind;
  gboolean numeric;
  int width; /* px, at least, with text of the usual size */
  gboolean expands;
  gboolean derived;    /* at the end of a row; not copied, so that the row can be pasted back */
  gboolean keeps_ends; /* text that is too wide loses its middle, as suits a link's name */
  gboolean optional;   /* at the end of a row; left out where it would need scrolling to */
} LlSheetColumn;

/* Only get_text and set_text are required. */
typedef struct
{
  /* With @exact, the text to edit or copy, which must not be rounded. Set @faint for a default or a stale
   * value. */
  char *(*get_text) (gpointer owner, guint row, guint column, gboolean exact, gboolean *faint);
  gboolean (*set_text) (gpointer owner, guint row, guint column, const char *text, GError **error);

  /* The user pasted @text with the cursor on that cell. */
  gboolean (*paste) (gpointer owner, guint row, guint column, const char *text, GError **error);
  void (*pick) (gpointer owner, guint row, guint column);
  void (*remove_selected) (gpointer owner);
  void (*sort) (gpointer owner, guint column);

  /* The user moved the cursor. */
  void (*moved) (gpointer owner);
} LlSheetSource;

typedef struct
{
  guint row, column, n_rows, n_columns;
} LlSheetArea;

/* Refusals go to @error_note. */
LlSheet *ll_sheet_new (const char *label, const LlSheetSource *source, gpointer owner, GtkLabel *error_note);

/* An empty list of LlSheetColumn, and a way to append to it that takes @column's title. */
GArray *ll_sheet_columns_new (void);
void ll_sheet_columns_add (GArray *columns, LlSheetColumn column);

/* The `width` of a column that shows each of @texts whole. */
int ll_sheet_width_for (LlSheet *self, const char *const *texts);

/* Takes @columns, and shows the cells afresh. With @numbered, a fixed column counts the rows. */
void ll_sheet_set_shape (LlSheet *self, GArray *columns, guint n_rows, gboolean numbered);

/* The cells' text has changed. */
void ll_sheet_refresh (LlSheet *self);

/* Empty while there is no cursor. */
LlSheetArea ll_sheet_get_selection (LlSheet *self);
gboolean ll_sheet_get_cursor (LlSheet *self, guint *row, guint *column);

/* Selects that cell and scrolls to it; a row past the end removes the cursor. Text that is being typed goes
 * along, for when the row itself has moved. */
void ll_sheet_set_cursor (LlSheet *self, guint row, guint column);

/* As the keys do. */
void ll_sheet_edit (LlSheet *self);
void ll_sheet_cancel_editing (LlSheet *self);
void ll_sheet_copy (LlSheet *self);
void ll_sheet_paste (LlSheet *self);

/* Spreadsheet text as an array of GStrv, without blank rows at its ends. Cells are separated by tabs; without
 * tabs and with @numbers_only, by semicolons, commas (unless that is the decimal mark) or spaces. */
GPtrArray *ll_sheet_split_text (const char *text, gboolean numbers_only);

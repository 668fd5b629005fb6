/* Shared by the table and its sheet. */
#pragma once

#include "ui/tables/ll-item-table.h"

G_DECLARE_FINAL_TYPE (LlItemTable, ll_item_table, LL, ITEM_TABLE, GtkBox)

struct _LlItemTable
{
  GtkBox parent_instance;

  LlDocument *document;
  const LlTableKind *kind;

  /* What is shown, which lags behind the document only while the table is out of sight. */
  LlStudy *study;
  LlSiteNames *names;
  LlItemValue *values[LL_MAX_ITEM_COLUMNS]; /* by the kind's column, and then by item */
  GArray *columns, *items;                  /* of guint: the sheet's columns and rows */

  guint sorted_column; /* of the kind; LL_NONE for the study's order */
  gboolean descending;
  gboolean selecting; /* the document's selection is being set from here */

  /* Typed cells that wait for another, as a latitude does for its longitude. The item is LL_NONE in the last
   * row.
   */
  guint waiting_item;
  char *waiting[LL_MAX_ITEM_COLUMNS];

  LlSheet *sheet;

  /* From the template. */
  GtkEditable *filter;
  GtkBox *tools;
  GtkScrolledWindow *scrolled;
  GtkLabel *error_note, *summary;
  GMenuModel *menu;
};

/* Filters and sorts the rows afresh. */
void ll_item_table_arrange (LlItemTable *self);

void ll_item_table_show_summary (LlItemTable *self);
void ll_item_table_drop_waiting (LlItemTable *self);

extern const LlSheetSource ll_item_sheet_source;
void ll_item_sheet_show_shape (LlItemTable *self);
void ll_item_sheet_show_selection (LlItemTable *self);

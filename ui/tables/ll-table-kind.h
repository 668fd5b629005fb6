/* What the table of nodes and that of links each say about themselves, and the edits that follow from it. An
 * item is a position in the network's nodes or links. Cells are texts, one for each of the kind's columns,
 * and NULL where a column is left as it is. */
#pragma once

#include "core/study/ll-edit.h"
#include "ui/tables/ll-site-names.h"

#define LL_MAX_ITEM_COLUMNS 8

typedef enum
{
  LL_ITEM_CELL_NAME, /* of a node. These columns come first, and say which item a pasted row is about. */
  LL_ITEM_CELL_NUMBER,
  LL_ITEM_CELL_PRICE,
  LL_ITEM_CELL_FLAG,
  LL_ITEM_CELL_COUNT, /* it follows from the rest; these come last */
} LlItemCell;

typedef struct
{
  LlItemCell cell;
  LlKey key;            /* its title, help and limits; `unset` is what an empty cell means */
  const char *headings; /* others that a spreadsheet may give it, as ll_keyword_in takes them */
} LlItemColumn;

typedef struct
{
  double number;    /* of a name, the node; of a flag, 0 or 1; NAN for none */
  gboolean implied; /* the study does not state it */
} LlItemValue;

/* One step for Undo. After a failure it is to be dropped. */
typedef struct
{
  LlStudy *study; /* a copy */
  LlSiteNames *names;
  LlNotices *notices;
} LlItemEdit;

typedef struct
{
  const LlItemColumn *columns;
  guint n_columns;
  guint n_main_columns; /* the rest give way in a narrow pane, unless some item uses them */
  gboolean of_links;

  /* Untranslated. */
  const char *title, *filter_label, *add_label, *remove_label, *more_label, *new_row, *action;

  /* Whether the model heeds the column, or some item uses it. */
  gboolean (*shows) (const LlStudy *study, guint column);

  /* Fills @values, one for each item. */
  void (*read) (const LlNetwork *network, guint column, LlItemValue *values);

  /* The column that must be given too before @cells can be written, or LL_NONE. @item is LL_NONE for a new
   * one.
   */
  guint (*find_missing) (const LlNetwork *network, guint item, const char *const *cells);

  /* The item that the names in @cells stand for, or LL_NONE. */
  gboolean (*find) (LlItemEdit *edit, const char *const *cells, guint *item, GError **error);

  /* Appends an item if @item is LL_NONE. No other item moves. */
  gboolean (*write) (LlItemEdit *edit, guint *item, const char *const *cells, GError **error);
} LlTableKind;

extern const LlTableKind ll_node_items, ll_link_items;

static inline guint
ll_table_kind_count (const LlTableKind *kind, const LlNetwork *network)
{
  return (kind->of_links ? network->links : network->nodes)->len;
}

/* ll-item-edit.c */
LlItemEdit *ll_item_edit_new (const LlStudy *study);
void ll_item_edit_free (LlItemEdit *edit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlItemEdit, ll_item_edit_free)

/* As the kind's `write`, with an error if a cell is missing. */
gboolean ll_item_edit_write (LlItemEdit *edit, const LlTableKind *kind, guint *item, const char *const *cells,
                             GError **error);

/* Leaves @value alone if the cell is NULL. An empty one gives the key's default, or no for a flag. */
gboolean ll_item_cell_parse (const LlItemColumn *column, const char *cell, double *value, GError **error);

/* ll-item-paste.c. Where a paste lands: the columns in view from the cursor's, and the items from its row
 * down.
 */
typedef struct
{
  const GArray *columns, *items; /* of guint: all that are shown */
  guint column, row, n_selected_rows;
} LlPasteTarget;

/* A first row of headings says which column is which. Rows with names change the item of that name, or add
 * it; rows without fill the table from the cursor down. */
gboolean ll_item_edit_paste (LlItemEdit *edit, const LlTableKind *kind, const LlPasteTarget *target,
                             const char *text, GError **error);

/* A table of plain text, with its headings in the first row. */
#pragma once

#include <glib.h>

typedef struct
{
  guint n_columns;
  GPtrArray *cells; /* row by row; it frees them */
} LlTextTable;

LlTextTable *ll_text_table_new (guint n_columns);
void ll_text_table_free (LlTextTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlTextTable, ll_text_table_free)

/* Takes @text as the next cell. */
static inline void
ll_text_table_add (LlTextTable *table, char *text)
{
  g_ptr_array_add (table->cells, text);
}

/* With the headings. */
static inline guint
ll_text_table_count_rows (const LlTextTable *table)
{
  return table->cells->len / MAX (table->n_columns, 1);
}

static inline const char *
ll_text_table_cell (const LlTextTable *table, guint row, guint column)
{
  return table->cells->pdata[row * table->n_columns + column];
}

/* In columns, for a terminal. */
char *ll_text_table_to_text (const LlTextTable *table);

/* With a comma or a tab as @separator, for a spreadsheet, which takes no cell for a formula. */
char *ll_text_table_to_csv (const LlTextTable *table, char separator);

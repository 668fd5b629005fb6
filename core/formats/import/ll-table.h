/* Rows of a table as people save or paste it, one at a time. It finds the separator and the decimal mark. */
#pragma once

#include "core/base/ll-notices.h"
#include "core/formats/import/ll-words.h"
#include "core/study/ll-network.h"

/* How far down a header is looked for. */
#define LL_TABLE_HEAD_ROWS 40

/* The text of a workbook's sheet starts with this, and has it between its cells, which are never quoted. */
#define LL_CELL_BREAK '\x1f'

typedef struct
{
  const char *text;
  guint line;
} LlTablePlace;

typedef struct
{
  LlTablePlace top, row, next;
  char separator; /* a space stands for any run of blanks */
  guint width;    /* of the row, up to its last cell that is not empty */
  GError *error;  /* why ll_table_next stopped before the end */

  /* The one column whose numbers show the decimal mark, so that names do not; LL_NONE for all. */
  guint number_column;

  /* From ll_table_keep_header. */
  GPtrArray *headings;
  const char *body;
  gboolean header_recurred;

  GString *buffer;
  GArray *starts; /* of guint: where each cell is in the buffer */
  gboolean marks_counted;
  guint points, commas; /* numbers that can only be read with that decimal mark */
} LlTable;

/* Borrows @text, which is decoded. */
LlTable *ll_table_new (const char *text);
void ll_table_free (LlTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlTable, ll_table_free)

/* Passes over blank rows and comments. */
gboolean ll_table_next (LlTable *table);

/* The row at @place comes next. */
void ll_table_seek (LlTable *table, LlTablePlace place);

/* After the last row: FALSE, with the reason, if the text was not read to its end. */
gboolean ll_table_finish (LlTable *table, GError **error);

/* After the last row: says what was passed over. */
void ll_table_report (const LlTable *table, LlNotices *notices);

/* "" for a column that the row does not have, LL_NONE included. */
const char *ll_table_cell (const LlTable *table, guint column);
GPtrArray *ll_table_copy_row (const LlTable *table, guint most_cells);
gboolean ll_table_is_number (const LlTable *table, guint column);

/* Reads a cell's @text, settling the likes of 1,234 by the table's other numbers. @value is NAN if the text
 * is no number; the error is for one that stays ambiguous. */
gboolean ll_table_read_number (LlTable *table, const char *text, double *value, LlNotices *notices,
                               GError **error);

/* Goes to the row that names a source and a target column. Without one, it goes back to the top. */
gboolean ll_table_find_header (LlTable *table, guint *source, guint *target);

/* Takes this row for the header. ll_table_next then passes over its repeats, which pages and joined files
 * have. */
void ll_table_keep_header (LlTable *table);

/* "" for a column without one. */
const char *ll_table_heading (const LlTable *table, guint column);

/* Whether either of two cells of this row comes again soon after it, as a header's would only in a repeat. */
gboolean ll_table_recurs_below (LlTable *table, guint source, guint target);

/* Whether @text is a word that heads a source or a target column. */
gboolean ll_table_names_an_end (const char *text);
gboolean ll_table_names_a_total (const char *text);

/* Refuses a number beyond the header's last column: most likely a decimal comma has split a cell. */
gboolean ll_table_check_width (const LlTable *table, guint header_width, GError **error);

/* Rows under a header that are not data. The second adds a notice. */
gboolean ll_table_is_units_row (const LlTable *table, guint source, guint target);
gboolean ll_table_is_total_row (const LlTable *table, guint source, guint target, LlNotices *notices);

/* Without the apostrophe that keeps a spreadsheet from taking @cell for a formula. */
const char *ll_cell_without_guard (const char *cell);

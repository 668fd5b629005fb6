/* Finds a square of numbers with a row and a column for each node, and the names along its edges. */
#include "core/formats/import/tables/ll-table-reading.h"

#include <string.h>

gboolean
ll_cell_is_no_link (const char *cell)
{
  if (*cell == '0' && cell[1] == '\0')
    return TRUE;
  return ll_is_blank (cell) || ll_typed_number (cell).value <= 0 || strcmp (cell, "∞") == 0
         || (!g_ascii_isdigit (*cell)
             && ll_keyword_in (ll_keyword (cell).text, " inf infinity infinite x false "));
}

static gboolean
is_value (const char *cell)
{
  LlLengthUnit unit;

  if (ll_cell_is_no_link (cell))
    return TRUE;

  g_autofree char *number = ll_length_without_unit (cell, &unit);

  return ll_is_number (number);
}

/* Whether the header's cells from @first on count up from 0 or 1, or are all words. */
static gboolean
names_columns (const GPtrArray *header, guint first)
{
  double start = ll_typed_number (header->pdata[first]).value;

  for (guint column = first; column < header->len; column++)
    if (isnan (start) ? is_value (header->pdata[column])
                      : start > 1 || ll_typed_number (header->pdata[column]).value != start + column - first)
      return FALSE;
  return TRUE;
}

/* Other columns, such as one of notes, may stand among them. */
static gboolean
has_the_row_names (LlTable *table, LlTablePlace body, const GPtrArray *header, guint size)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gint64 lead = 0; /* of numbers over words, which would be neighbours */

  for (guint column = header->len > size; column < header->len; column++)
    g_hash_table_add (names, ll_name_fold (header->pdata[column]));
  ll_table_seek (table, body);
  for (guint row = 0; row < size && ll_table_next (table); row++)
    {
      g_autofree char *name = ll_name_fold (ll_table_cell (table, 0));

      if (!g_hash_table_remove (names, name))
        return FALSE;
      for (guint column = 1; column < table->width; column++)
        lead += is_value (ll_table_cell (table, column)) ? 1 : -1;
    }
  return lead > 0 && g_hash_table_size (names) < size;
}

/* Whether the rows from @body on are such a square of numbers, with one value all along its diagonal. */
static gboolean
is_square (LlTable *table, LlTablePlace body, const LlMatrixLayout *layout)
{
  guint first = layout->has_row_names, widest = 0;
  double diagonal = NAN;

  ll_table_seek (table, body);
  for (guint row = 0; row < layout->size; row++)
    {
      if (!ll_table_next (table) || table->width > first + layout->size)
        return FALSE;
      for (guint column = first; column < table->width; column++)
        if (!is_value (ll_table_cell (table, column)))
          return FALSE;

      const char *own = ll_table_cell (table, first + row);
      double value = ll_cell_is_no_link (own) ? 0 : ll_typed_number (own).value;

      /* A small square could be a list of links. */
      if ((row > 0 && value != diagonal) || (layout->size <= 4 && value != 0 && value < LL_MIN_SENTINEL))
        return FALSE;
      diagonal = value;
      widest = MAX (widest, table->starts->len);
    }
  return layout->size > 1 && (layout->has_header || widest >= first + layout->size);
}

/* Counts the rows from @place down to any totals or footnote, but stops where there are too many for a
 * square. */
static guint
count_rows (LlTable *table, LlTablePlace place)
{
  guint rows = 0;

  ll_table_seek (table, place);
  for (guint widest = 0; rows <= widest + 1 && ll_table_next (table); rows++)
    {
      const char *first = ll_table_cell (table, 0);

      if (ll_table_names_a_total (first)
          || (table->width == 1 && rows + 1 >= widest && strchr (first, ' ') != NULL))
        break;
      widest = MAX (widest, table->width);
    }
  return rows;
}

/* With the same names on both axes, it is a matrix whatever its cells hold. */
static gboolean
take_layout (LlTableReading *reading, LlTablePlace body, LlMatrixLayout layout)
{
  guint first_line = reading->wanted->first_line;

  ll_table_seek (reading->table, body);
  if (!ll_table_next (reading->table) || (first_line > 0 && reading->table->row.line != first_line)
      || !((layout.has_header && layout.has_row_names) || is_square (reading->table, body, &layout)))
    return FALSE;
  reading->body = body;
  reading->matrix = layout;
  return TRUE;
}

static gboolean
heads_matrix (LlTableReading *reading, GPtrArray *header, LlTablePlace body)
{
  LlTable *table = reading->table;
  guint size = count_rows (table, body);

  if (size < 2 || header->len < size)
    return FALSE;

  gboolean has_corner = header->len > size;

  if (has_the_row_names (table, body, header, size)
      && (!ll_is_number (header->pdata[0])
          || (names_columns (header, has_corner)
              && is_square (table, body, &(LlMatrixLayout){ size, FALSE, TRUE })))
      && take_layout (reading, body, (LlMatrixLayout){ size, TRUE, TRUE }))
    {
      if (!has_corner)
        g_ptr_array_insert (header, 0, g_strdup (""));
      return TRUE;
    }
  if (header->len > size + 1 || !names_columns (header, has_corner))
    return FALSE;
  if (!has_corner && take_layout (reading, body, (LlMatrixLayout){ size, TRUE, FALSE }))
    return TRUE;
  if (ll_is_number (header->pdata[0]) || !take_layout (reading, body, (LlMatrixLayout){ size, FALSE, TRUE }))
    return FALSE;
  if (!has_corner)
    g_ptr_array_insert (header, 0, g_strdup (""));
  ll_notices_add (
      reading->builder->notices, NULL,
      _ ("The matrix's columns are not named as its rows are, and were taken to be in the same order."));
  return TRUE;
}

/* Whether the matrix, or its header, starts at the table's row. A count above may have given its @size. */
static gboolean
starts_here (LlTableReading *reading, guint size)
{
  LlTable *table = reading->table;
  LlTablePlace here = table->row, next = table->next;
  g_autoptr (GPtrArray) cells = ll_table_copy_row (table, G_MAXUINT);

  if (heads_matrix (reading, cells, next))
    {
      table->headings = g_steal_pointer (&cells);
      table->body = next.text + strlen (next.text);
      return TRUE;
    }

  guint rows = count_rows (table, here);

  return take_layout (reading, here, (LlMatrixLayout){ rows, .has_row_names = !is_value (cells->pdata[0]) })
         || (size == cells->len && size > 4 && take_layout (reading, here, (LlMatrixLayout){ size }));
}

gboolean
ll_matrix_find (LlTableReading *reading)
{
  LlTable *table = reading->table;
  guint size = 0;

  ll_table_seek (table, table->top);
  for (guint row = 0, widest = 0; row < LL_TABLE_HEAD_ROWS && ll_table_next (table); row++)
    {
      LlTablePlace next = table->next;
      guint width = table->width;
      gboolean ends_in_number = ll_table_is_number (table, width - 1);

      if (size == 0 && width <= 2)
        ll_parse_count (ll_table_cell (table, 0), &size);
      /* What stands above a matrix is narrower, or words. */
      if ((width > widest || reading->wanted->first_line > 0) && starts_here (reading, size))
        {
          reading->report->used.shape = LL_SHAPE_MATRIX;
          return TRUE;
        }
      if (width > 1 && ends_in_number)
        widest = MAX (widest, width);
      ll_table_seek (table, next);
    }
  return FALSE;
}

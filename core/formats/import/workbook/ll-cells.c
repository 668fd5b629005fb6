#include "core/formats/import/workbook/ll-cells.h"

#include "core/base/ll-number.h"
#include "core/formats/import/ll-table.h"

#include <string.h>

/* The largest sheet of LibreOffice; Excel's has fewer rows. */
#define MAX_ROWS (1 << 24)
#define MAX_COLUMNS (1 << 14)

/* A longer run of empty columns shrinks to one, so that a far-off cell does not widen every row. */
#define MAX_EMPTY_COLUMNS 64

/* A spreadsheet shows this many, and stores the rounding error after them. */
#define SHOWN_DIGITS 15

typedef struct
{
  guint row, column;
  guint text; /* where it starts in the pool */
} Cell;

struct _LlCells
{
  LlUnpacking *unpacking;
  GArray *cells;
  GString *pool;
};

LlCells *
ll_cells_new (LlUnpacking *unpacking)
{
  return g_memdup2 (&(LlCells){ unpacking, g_array_new (FALSE, FALSE, sizeof (Cell)), g_string_new (NULL) },
                    sizeof (LlCells));
}

void
ll_cells_free (LlCells *cells)
{
  g_array_unref (cells->cells);
  g_string_free (cells->pool, TRUE);
  g_free (cells);
}

static const Cell *
cell_at (const LlCells *cells, guint index)
{
  return &g_array_index (cells->cells, Cell, index);
}

static gboolean
count_text (LlCells *cells, guint64 bytes, GError **error)
{
  cells->unpacking->sheet_bytes += bytes;
  return ll_check_unpacked_size (cells->unpacking->sheet_bytes, error);
}

static gboolean
count_cells (LlCells *cells, guint64 count, GError **error)
{
  cells->unpacking->cells += count;
  return ll_check_cell_count (cells->unpacking->cells, error);
}

static gboolean
refuse_place (GError **error)
{
  return ll_bad_input (error, _ ("The workbook is damaged: a cell is out of order, or outside its sheet."));
}

gboolean
ll_cells_put (LlCells *cells, guint64 row, guint64 column, guint64 count, const char *text, GError **error)
{
  const Cell *last = cells->cells->len > 0 ? cell_at (cells, cells->cells->len - 1) : NULL;
  guint start = cells->pool->len;
  gsize length = strlen (text);

  if (length == 0)
    return TRUE;
  if (row >= MAX_ROWS || column >= MAX_COLUMNS || count > MAX_COLUMNS - column
      || (last != NULL && (row < last->row || (row == last->row && column <= last->column))))
    return refuse_place (error);
  if (!count_cells (cells, count, error) || !count_text (cells, count * length, error))
    return FALSE;
  g_string_append_len (cells->pool, text, length + 1);
  for (char *letter = cells->pool->str + start; *letter != '\0'; letter++)
    *letter = g_ascii_iscntrl (*letter) ? ' ' : *letter;
  for (guint index = 0; index < count; index++)
    g_array_append_vals (cells->cells, &(Cell){ row, column + index, start }, 1);
  return TRUE;
}

gboolean
ll_cells_put_number (LlCells *cells, guint64 row, guint64 column, guint64 count, const char *text,
                     GError **error)
{
  LlNumberText number;
  double value;

  if ((strlen (text) <= SHOWN_DIGITS && strchr (text, '.') == NULL) || !ll_number_parse (text, &value))
    return ll_cells_put (cells, row, column, count, text, error);
  number = ll_number_rounded (value, SHOWN_DIGITS);
  /* Typed, 1.234 could be a thousand and more. Stored, it cannot. */
  if (!isnan (ll_typed_number (number.text).if_grouped))
    g_strlcat (number.text, "0", sizeof number.text);
  return ll_cells_put (cells, row, column, count, number.text, error);
}

gboolean
ll_cells_repeat_row (LlCells *cells, guint64 row, guint64 count, GError **error)
{
  guint end = cells->cells->len, first = end;
  guint64 bytes = 0;

  for (; count > 0 && first > 0 && cell_at (cells, first - 1)->row == row; first--)
    bytes += strlen (cells->pool->str + cell_at (cells, first - 1)->text);
  if (first == end)
    return TRUE;
  if (count >= MAX_ROWS - row)
    return refuse_place (error);
  if (!count_cells (cells, count * (end - first), error) || !count_text (cells, count * bytes, error))
    return FALSE;
  for (guint copy = 1; copy <= count; copy++)
    for (guint index = first; index < end; index++)
      {
        Cell cell = *cell_at (cells, index);

        cell.row += copy;
        g_array_append_val (cells->cells, cell);
      }
  return TRUE;
}

/* Where each column that is used goes in the text. The first goes first. */
static guint *
place_columns (const LlCells *cells)
{
  guint *places = g_new0 (guint, MAX_COLUMNS), last = LL_NONE;

  for (guint index = 0; index < cells->cells->len; index++)
    places[cell_at (cells, index)->column] = 1;
  for (guint column = 0; column < MAX_COLUMNS; column++)
    if (places[column] != 0)
      {
        places[column] =
            last == LL_NONE ? 0 : places[last] + (column - last > MAX_EMPTY_COLUMNS ? 2 : column - last);
        last = column;
      }
  return places;
}

/* The size of the text, which is also written if there is an @out. */
static gsize
write_text (const LlCells *cells, const guint *places, char *out)
{
  gsize size = 0;

  for (guint index = 0, row = 0, place = 0; index < cells->cells->len; index++)
    {
      const Cell *cell = cell_at (cells, index);
      const char *text = cells->pool->str + cell->text;
      guint lines = cell->row - row, breaks = places[cell->column] - (lines > 0 ? 0 : place);

      if (out != NULL)
        {
          memset (out + size, '\n', lines);
          memset (out + size + lines, LL_CELL_BREAK, breaks);
          g_stpcpy (out + size + lines + breaks, text);
        }
      size += lines + breaks + strlen (text);
      row = cell->row;
      place = places[cell->column];
    }
  return size;
}

gboolean
ll_cells_take_text (LlCells *cells, char **text, GError **error)
{
  *text = NULL;
  if (cells->cells->len == 0)
    return TRUE;

  g_autofree guint *places = place_columns (cells);
  gsize size = write_text (cells, places, NULL), filled = 0;

  for (guint index = 0; index < cells->cells->len; index++)
    filled += strlen (cells->pool->str + cell_at (cells, index)->text);
  if (!count_text (cells, size - filled, error))
    return FALSE;
  *text = g_malloc (size + 2);
  **text = LL_CELL_BREAK;
  write_text (cells, places, *text + 1);
  g_array_set_size (cells->cells, 0);
  g_string_truncate (cells->pool, 0);
  return TRUE;
}

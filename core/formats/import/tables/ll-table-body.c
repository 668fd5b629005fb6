/* Finds where a table's data start: below titles, lines of counts and a header, which need not be separated
 * as the data are. */
#include "core/formats/import/tables/ll-table-reading.h"

#include <string.h>

#define MAX_COUNTS 4

/* Bit c is set if column c holds a number. */
static guint
number_pattern (const LlTableRow *row)
{
  guint pattern = 0;

  for (guint column = 0; column < MIN (row->cells->len, 32); column++)
    pattern |= (guint) ll_is_number (row->cells->pdata[column]) << column;
  return pattern;
}

static const LlTableRow *
last_row (const GPtrArray *rows)
{
  return rows->pdata[rows->len - 1];
}

static char *
copy_line (const char *text)
{
  return g_strndup (text, MIN (strcspn (text, "\n"), 4096));
}

static void
drop_empty (GPtrArray *cells)
{
  for (guint column = cells->len; column-- > 0;)
    if (*(const char *) cells->pdata[column] == '\0')
      g_ptr_array_remove_index (cells, column);
}

/* In a square, words such as "inf" stand anywhere. */
static gboolean
are_alike (const LlTableRow *row, const LlTableRow *other, guint n_rows)
{
  gboolean is_square = row->cells->len > 3 && n_rows <= row->cells->len + 4;

  return row->cells->len == other->cells->len
         && (number_pattern (row) == number_pattern (other)
             || (is_square && (number_pattern (other) & 1) != 0));
}

/* The line where the rows become alike to the end of @rows, or 0 if that is too far down. */
static guint
find_even_run (const GPtrArray *rows, guint most_above)
{
  const LlTableRow *last = last_row (rows);
  guint first = rows->len - 1;

  while (first > 0 && are_alike (rows->pdata[first - 1], last, rows->len))
    first--;
  return first <= most_above && last->cells->len > 1 ? ((LlTableRow *) rows->pdata[first])->line : 0;
}

gboolean
ll_body_settle_separator (LlTableReading *reading)
{
  LlTable *table = reading->table;
  char separator = table->separator;
  guint source, target;

  if (separator == ' ' || separator == LL_CELL_BREAK)
    return FALSE;

  gboolean has_header = ll_table_find_header (table, &source, &target);
  g_autoptr (GPtrArray) headings = ll_table_copy_row (table, LL_MAX_ROLES);
  LlTablePlace start = table->next;
  g_autoptr (GPtrArray) as_found = ll_rows_take (table, start, LL_SAMPLE_ROWS);

  table->separator = ' ';

  g_autoptr (GPtrArray) by_blanks = ll_rows_take (table, start, LL_SAMPLE_ROWS);
  guint line =
      by_blanks->len > 0 ? find_even_run (by_blanks, has_header ? 0 : MIN (4, by_blanks->len / 2)) : 0;
  guint narrowest = G_MAXUINT, widest = 0;

  table->separator = separator;
  for (guint index = 0; index < as_found->len; index++)
    {
      const LlTableRow *row = as_found->pdata[index];

      narrowest = row->line >= line ? MIN (narrowest, row->cells->len) : narrowest;
      widest = row->line >= line ? MAX (widest, row->cells->len) : widest;
    }
  if (line == 0)
    return FALSE;

  guint width = last_row (by_blanks)->cells->len, header_width = headings->len;
  gboolean all_numbers = width < 32 && number_pattern (last_row (by_blanks)) == (1U << width) - 1;

  drop_empty (headings);

  gboolean is_uneven = narrowest != widest || (has_header && all_numbers && widest != header_width);

  if ((has_header && headings->len != width) || !(widest == 1 || (separator == '\t' && is_uneven)))
    return FALSE;
  table->separator = ' ';
  return TRUE;
}

/* Splits at blanks, but keeps "Node A" and "Length (km)" whole. */
static GPtrArray *
split_at_blanks (const char *line)
{
  g_auto (GStrv) words = g_strsplit_set (line, " \t", -1);
  GPtrArray *headings = g_ptr_array_new_with_free_func (g_free);

  for (char **word = words; *word != NULL; word++)
    if (headings->len > 0 && **word != '\0' && (strlen (*word) == 1 || strchr ("([", **word) != NULL))
      {
        g_autofree char *start = g_ptr_array_steal_index (headings, headings->len - 1);

        g_ptr_array_add (headings, g_strjoin (" ", start, *word, NULL));
      }
    else if (**word != '\0')
      g_ptr_array_add (headings, g_strdup (*word));
  return headings;
}

/* The line at @text as @width headings, by whichever separator gives that many; or NULL. */
static GPtrArray *
split_heading_line (const char *text, guint width)
{
  static const char *const separators[] = { "\\s*\\x1f\\s*", "\\s*\\t\\s*", "\\s*[,;|]\\s*", "\\s{2,}",
                                            "\\s+" };
  g_autofree char *raw = copy_line (text + strspn (text, "#%/ \t"));
  g_autofree char *line = g_utf8_make_valid (g_strchomp (raw), -1);

  for (guint index = 0; index < G_N_ELEMENTS (separators); index++)
    {
      g_auto (GStrv) cells = g_regex_split_simple (separators[index], line, 0, 0);

      if (g_strv_length (cells) != width)
        continue;

      GPtrArray *headings = g_ptr_array_new_with_free_func (g_free);

      for (char **cell = cells; *cell != NULL; cell++)
        g_ptr_array_add (headings, g_strdup (g_strstrip (g_strdelimit (*cell, "\"", ' '))));
      return headings;
    }

  g_autoptr (GPtrArray) headings = split_at_blanks (line);

  return headings->len == width ? g_steal_pointer (&headings) : NULL;
}

/* The start of the last line above @place that is not blank, or NULL. */
static const char *
line_above (const LlTable *table, LlTablePlace place)
{
  const char *text = place.text;

  while (text > table->top.text && (g_ascii_isspace (text[-1]) || text[-1] == LL_CELL_BREAK))
    text--;
  if (text == table->top.text)
    return NULL;
  while (text > table->top.text && text[-1] != '\n')
    text--;
  return text;
}

/* The whole numbers on a line that has nothing else, up to MAX_COUNTS. 0 for any other line. */
static guint
read_counts (const char *text, guint counts[MAX_COUNTS])
{
  g_autofree char *line = copy_line (text);
  g_auto (GStrv) words = g_strsplit_set (line, " \t,;|\x1f", -1);
  guint found = 0;

  for (char **word = words; *word != NULL; word++)
    if (**word != '\0' && (found == MAX_COUNTS || !ll_parse_count (*word, &counts[found++])))
      return 0;
  return found;
}

gboolean
ll_lists_that_many (guint rows, guint links)
{
  return rows == links || rows == 2 * (guint64) links || 2 * rows == links;
}

/* Whether the table's row, of @n_counts whole numbers, counts the nodes and the links below it. */
static gboolean
is_count_line (LlTableReading *reading, const guint *counts, guint n_counts)
{
  LlTable *table = reading->table;
  /* Matrix Market gives rows, columns and entries. */
  guint nodes = counts[0], links = n_counts == 3 && counts[0] == counts[1] ? counts[2] : counts[1];
  g_autoptr (GHashTable) ends = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) seconds = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint rows = 0;
  gboolean stands_out = TRUE;

  for (guint width = 0; g_hash_table_size (seconds) <= nodes && ll_table_next (table); rows++)
    {
      width = rows == 0 ? table->width : width;
      stands_out &= table->width == width && width != n_counts;
      g_hash_table_add (ends, g_strdup (ll_table_cell (table, 0)));
      g_hash_table_add (ends, g_strdup (ll_table_cell (table, 1)));
      g_hash_table_add (seconds, g_strdup (ll_table_cell (table, 1)));
    }

  gboolean fits_rows = ll_lists_that_many (rows, links) && g_hash_table_size (seconds) <= nodes;
  guint found = g_hash_table_size (ends);

  if (nodes < 2 || !(stands_out ? fits_rows || found <= nodes : fits_rows && found == nodes))
    return FALSE;
  if (!stands_out || !fits_rows)
    {
      ll_reading_doubt (reading, LL_DOUBT_FIRST_LINE);
      ll_notices_add (reading->builder->notices, NULL,
                      _ ("The row that starts with %u and %u was taken as counts, and not as a link."),
                      counts[0], counts[1]);
    }
  reading->stated_links = links;
  return TRUE;
}

/* A row above the data is unlike them, and its words are no nodes. */
static gboolean
is_title (LlTable *table, const LlTableRow *data)
{
  g_autoptr (GPtrArray) cells = ll_table_copy_row (table, 32);
  guint pattern = number_pattern (&(LlTableRow){ .cells = cells });

  if (table->width == 1)
    return TRUE;
  if ((pattern & 1) != 0 || pattern == number_pattern (data)
      || ((pattern & 2) != 0 && table->width == data->cells->len && table->width > 2))
    return FALSE;
  return !ll_table_recurs_below (table, 0, (pattern & 2) != 0 ? 0 : 1);
}

/* Sets @title_line to that of the last title which has enough cells for a link. */
static gboolean
skip_preamble (LlTableReading *reading, guint *title_line)
{
  LlTable *table = reading->table;
  g_autoptr (GPtrArray) rows = ll_rows_take (table, table->top, LL_TABLE_HEAD_ROWS);
  guint single_counts = 0;

  ll_table_seek (table, table->top);
  for (guint row = 0; row < rows->len && ll_table_next (table); row++)
    {
      LlTablePlace place = table->row, next = table->next;
      guint counts[MAX_COUNTS], n_counts = read_counts (place.text, counts);
      gboolean is_wide = table->width > 1;

      if (n_counts == 1 && ++single_counts == 2)
        reading->stated_links = counts[0];
      if (n_counts > 1 ? !(single_counts == 0 && is_count_line (reading, counts, n_counts)) && is_wide
                       : !is_title (table, rows->pdata[(rows->len + row) / 2]))
        {
          reading->body = place;
          return TRUE;
        }
      *title_line = is_wide && n_counts == 0 ? place.line : *title_line;
      single_counts += 2 * (n_counts > 1);
      ll_table_seek (table, next);
    }
  return FALSE;
}

static gboolean
seek_line (LlTableReading *reading, guint line)
{
  LlTable *table = reading->table;

  ll_table_seek (table, table->top);
  while (ll_table_next (table))
    if (table->row.line >= line)
      {
        reading->body = table->row;
        return TRUE;
      }
  return FALSE;
}

/* Takes @headings. */
static void
keep_headings (LlTableReading *reading, GPtrArray *headings)
{
  LlTable *table = reading->table;

  g_clear_pointer (&table->headings, g_ptr_array_unref);
  table->headings = headings;
  table->body = reading->body.text;
  reading->header_width = headings->len;
}

static gboolean
has_number (const GPtrArray *cells)
{
  return number_pattern (&(LlTableRow){ .cells = (GPtrArray *) cells }) != 0;
}

/* The line above the data heads them if it has a word for each column. A comment must also name the ends. */
static void
take_line_above (LlTableReading *reading)
{
  LlTable *table = reading->table;
  const char *line = line_above (table, reading->body);
  LlEndColumns ends;

  ll_table_seek (table, reading->body);
  ll_table_next (table);

  g_autoptr (GPtrArray) headings = line != NULL ? split_heading_line (line, table->width) : NULL;

  if (headings != NULL && table->width > 1 && !has_number (headings)
      && (strchr ("#%/", *line) == NULL || ll_find_end_columns (headings, &ends)))
    keep_headings (reading, g_steal_pointer (&headings));
}

/* Above rows of words, a header shows only by its own words not coming again. */
static void
take_first_row (LlTableReading *reading)
{
  LlTable *table = reading->table;
  gboolean is_wordy = FALSE;

  ll_table_seek (table, reading->body);
  ll_table_next (table);
  for (guint column = 0; column < table->width; column++)
    {
      const char *cell = ll_table_cell (table, column);

      if (ll_is_number (cell))
        return;
      is_wordy |= ll_table_names_an_end (cell) || (column > 1 && !ll_is_blank (cell));
    }
  if (table->separator == ' ' || ll_table_recurs_below (table, 0, 1)
      || (table->width > 2 && ll_table_recurs_below (table, 2, table->width - 1)))
    return;
  ll_reading_doubt (reading, LL_DOUBT_FIRST_LINE);
  if (!is_wordy)
    return;
  reading->body = table->next;
  keep_headings (reading, ll_table_copy_row (table, G_MAXUINT));
}

static gboolean
take_named_header (LlTableReading *reading)
{
  LlTable *table = reading->table;
  guint source, target, first_line = reading->wanted->first_line;

  if (!ll_table_find_header (table, &source, &target) || (first_line > 0 && table->row.line >= first_line))
    return FALSE;

  LlTablePlace header = table->row;
  guint width = table->starts->len;

  reading->body = table->next;
  keep_headings (reading, ll_table_copy_row (table, G_MAXUINT));
  reading->header_width = width;

  /* Among blanks, "Node A" has fallen apart. */
  GPtrArray *whole = table->separator == ' ' && ll_table_next (table) && table->width < table->headings->len
                         ? split_heading_line (header.text, table->width)
                         : NULL;
  LlEndColumns ends;

  if (whole != NULL && ll_find_end_columns (whole, &ends))
    keep_headings (reading, whole);
  else if (whole != NULL)
    g_ptr_array_unref (whole);
  return TRUE;
}

gboolean
ll_body_find (LlTableReading *reading)
{
  guint first_line = reading->wanted->first_line, title_line = 0;
  gboolean is_named = take_named_header (reading);

  if (first_line > 0 ? !seek_line (reading, first_line) : !is_named && !skip_preamble (reading, &title_line))
    return FALSE;
  if (!is_named)
    take_line_above (reading);
  if (reading->table->headings == NULL && first_line == 0)
    take_first_row (reading);
  if (reading->table->headings == NULL && title_line > 0)
    {
      ll_reading_doubt (reading, LL_DOUBT_FIRST_LINE);
      ll_notices_add (reading->builder->notices, NULL,
                      _ ("What stands down to line %u was taken as a title."), title_line);
    }
  return TRUE;
}

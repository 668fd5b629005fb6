#include "core/formats/import/ll-table.h"

#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/import/ll-headings.h"

#include <math.h>
#include <string.h>

/* A matrix's, with its labels and totals. */
#define MAX_COLUMNS (LL_MAX_NODES + 2)

#define SAMPLE_BYTES 1000000

const char *
ll_table_cell (const LlTable *table, guint column)
{
  return column < table->width ? table->buffer->str + g_array_index (table->starts, guint, column) : "";
}

gboolean
ll_table_is_number (const LlTable *table, guint column)
{
  return !isnan (ll_typed_number (ll_table_cell (table, column)).value);
}

void
ll_table_seek (LlTable *table, LlTablePlace place)
{
  table->next = place;
  g_clear_error (&table->error);
}

gboolean
ll_table_finish (LlTable *table, GError **error)
{
  if (table->error == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&table->error));
  return ll_fail_at_line (error, table->row.line);
}

static gboolean
ends_cell (const LlTable *table, char letter)
{
  return letter == table->separator || letter == '\n' || letter == '\0'
         || (table->separator == ' ' && letter == '\t');
}

static void
skip_blanks (LlTable *table)
{
  while (*table->next.text == ' ' || (*table->next.text == '\t' && table->separator != '\t'))
    table->next.text++;
}

static gboolean
read_quoted (LlTable *table)
{
  const char *text = table->next.text + 1;

  for (; *text != '"' || text[1] == '"'; text++)
    {
      if (*text == '\0')
        return ll_bad_input (&table->error, _ ("A quotation mark is never closed."));
      text += *text == '"';
      table->next.line += *text == '\n';
      g_string_append_c (table->buffer, *text);
    }
  table->next.text = text + 1;
  return TRUE;
}

static gboolean
read_cell (LlTable *table)
{
  GString *buffer = table->buffer;
  guint start = buffer->len;

  /* A file that was joined on may have kept its byte order mark. */
  if (start == 0 && strncmp (table->next.text, "\ufeff", 3) == 0)
    table->next.text += 3;
  skip_blanks (table);
  /* A comment may follow the cells. */
  if (start > 0 && g_ascii_isdigit (*buffer->str) && table->separator == ' '
      && (strncmp (table->next.text, "# ", 2) == 0 || strncmp (table->next.text, "//", 2) == 0))
    table->next.text += strcspn (table->next.text, "\n");
  if (*table->next.text == '"' && table->separator != LL_CELL_BREAK && !read_quoted (table))
    return FALSE;

  gsize quoted_end = buffer->len;

  while (!ends_cell (table, *table->next.text))
    g_string_append_c (buffer, *table->next.text++);
  while (buffer->len > quoted_end && g_ascii_isspace (buffer->str[buffer->len - 1]))
    buffer->len--;

  /* MATLAB ends a row so. */
  if (table->separator == ' ' && buffer->len > quoted_end && buffer->str[buffer->len - 1] == ';'
      && *table->next.text != ' ')
    buffer->len--;

  if (table->starts->len == MAX_COLUMNS)
    return ll_fail (&table->error, LL_ERROR_TOO_LARGE, _ ("The row has more cells than the limit of %d."),
                    MAX_COLUMNS);
  g_array_append_val (table->starts, start);
  if (buffer->len > start)
    table->width = table->starts->len;
  g_string_append_c (buffer, '\0');
  return TRUE;
}

static gboolean
read_row (LlTable *table)
{
  table->row = table->next;
  table->width = 0;
  g_string_truncate (table->buffer, 0);
  g_array_set_size (table->starts, 0);
  while (read_cell (table))
    {
      char end = *table->next.text;

      table->next.text += end != '\0';
      table->next.line += end == '\n';
      if (end == '\n' || end == '\0')
        return TRUE;
    }
  return FALSE;
}

gboolean
ll_table_names_an_end (const char *text)
{
  gboolean plain;

  return ll_end_named (text, &plain) != LL_END_NONE && plain;
}

gboolean
ll_table_names_a_total (const char *text)
{
  return ll_keyword_in (ll_keyword (text).text, " total totals grandtotal sum summe gesamt somme ");
}

gboolean
ll_table_check_width (const LlTable *table, guint header_width, GError **error)
{
  return table->separator != ',' || !ll_table_is_number (table, header_width)
         || ll_bad_input (
             error,
             _ ("The row has more cells than the header. Put a number with a comma in quotation marks."));
}

gboolean
ll_table_is_units_row (const LlTable *table, guint source, guint target)
{
  for (guint column = 0; column < table->width; column++)
    if (ll_table_is_number (table, column))
      return FALSE;
  return strspn (ll_table_cell (table, source), "-:") == strlen (ll_table_cell (table, source))
         && strspn (ll_table_cell (table, target), "-:") == strlen (ll_table_cell (table, target));
}

gboolean
ll_table_is_total_row (const LlTable *table, guint source, guint target, LlNotices *notices)
{
  const char *from = ll_table_cell (table, source), *to = ll_table_cell (table, target);

  /* With numbers for names, a spreadsheet sums those too. */
  if (!(ll_table_names_a_total (from) && (*to == '\0' || ll_table_is_number (table, target)))
      && !(*from == '\0' && ll_table_names_a_total (*to != '\0' ? to : ll_table_cell (table, 0))))
    return FALSE;
  ll_notices_add (notices, NULL, _ ("A row of totals was left out."));
  return TRUE;
}

const char *
ll_cell_without_guard (const char *cell)
{
  return cell + (cell[0] == '\'' && cell[1] != '\0' && strchr ("=+-@\t\r'", cell[1]) != NULL);
}

/* A comment may be a header, as NumPy writes one. */
static gboolean
is_comment (const LlTable *table)
{
  const char *raw = table->row.text;

  return strncmp (raw, "```", 3) == 0 || strncmp (raw, "//", 2) == 0
         || (raw[0] == '%' && (table->width == 1 || raw[1] == ' ' || raw[1] == '%'))
         || (raw[0] == '#' && (table->width == 1 || raw[1] == ' ')
             && !(table->width > 1 && ll_table_names_an_end (ll_table_cell (table, 0))));
}

GPtrArray *
ll_table_copy_row (const LlTable *table, guint most_cells)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func (g_free);

  for (guint column = 0; column < MIN (table->width, most_cells); column++)
    g_ptr_array_add (cells, g_strdup (ll_table_cell (table, column)));
  return cells;
}

static gboolean
repeats (const LlTable *table, const GPtrArray *cells)
{
  if (table->width != cells->len)
    return FALSE;
  for (guint column = 0; column < table->width; column++)
    if (g_ascii_strcasecmp (ll_table_cell (table, column), cells->pdata[column]) != 0)
      return FALSE;
  return TRUE;
}

void
ll_table_keep_header (LlTable *table)
{
  g_clear_pointer (&table->headings, g_ptr_array_unref);
  table->headings = ll_table_copy_row (table, G_MAXUINT);
  table->body = table->next.text;
}

const char *
ll_table_heading (const LlTable *table, guint column)
{
  return table->headings != NULL && column < table->headings->len ? table->headings->pdata[column] : "";
}

void
ll_table_report (const LlTable *table, LlNotices *notices)
{
  if (table->header_recurred)
    ll_notices_add (notices, NULL, _ ("Rows that repeat the header were left out."));
}

gboolean
ll_table_next (LlTable *table)
{
  while (table->error == NULL && *table->next.text != '\0' && read_row (table))
    if (table->headings != NULL && table->row.text >= table->body && repeats (table, table->headings))
      table->header_recurred = TRUE;
    else if (table->width > 0 && !is_comment (table))
      return TRUE;
  table->width = 0;
  return FALSE;
}

gboolean
ll_table_recurs_below (LlTable *table, guint source, guint target)
{
  g_autofree char *first = g_strdup (ll_table_cell (table, source));
  g_autofree char *second = g_strdup (ll_table_cell (table, target));
  g_autoptr (GPtrArray) cells = ll_table_copy_row (table, G_MAXUINT);
  LlTablePlace here = table->row;
  gboolean found = FALSE;

  for (guint row = 0; !found && table->next.text - here.text < SAMPLE_BYTES && ll_table_next (table); row++)
    {
      /* Straight after it, the same row is a parallel link. */
      if (row > 0 && repeats (table, cells))
        continue;
      for (guint column = 0; column < table->width; column++)
        found |= g_ascii_strcasecmp (ll_table_cell (table, column), first) == 0
                 || g_ascii_strcasecmp (ll_table_cell (table, column), second) == 0;
    }
  ll_table_seek (table, here);
  ll_table_next (table);
  return found;
}

/* @widest is that of the rows above. */
static gboolean
is_header (LlTable *table, guint widest, guint *source, guint *target)
{
  g_autoptr (GPtrArray) cells = ll_table_copy_row (table, G_MAXUINT);
  gboolean has_number = FALSE;
  LlEndColumns ends;

  if (!ll_find_end_columns (cells, &ends))
    return FALSE;
  *source = ends.source;
  *target = ends.target;
  for (guint column = 0; column < table->width; column++)
    has_number |= ll_table_is_number (table, column);

  gboolean may_follow_links =
      table->width <= widest
      && (ends.by_likeness
          || g_strstr_len (table->top.text, table->row.text - table->top.text, ll_table_cell (table, *source))
                 != NULL);

  /* "Site A" and "Site B" may be a header, or a link. */
  return ends.plain || (!has_number && !may_follow_links && !ll_table_recurs_below (table, *source, *target));
}

gboolean
ll_table_find_header (LlTable *table, guint *source, guint *target)
{
  ll_table_seek (table, table->top);
  for (guint row = 0, widest = 0; row < LL_TABLE_HEAD_ROWS && ll_table_next (table); row++)
    if (is_header (table, widest, source, target))
      return TRUE;
    else
      widest = MAX (widest, table->width);
  ll_table_seek (table, table->top);
  return FALSE;
}

static guint
count_split_rows (LlTable *table)
{
  guint count = 0;

  ll_table_seek (table, table->top);
  for (guint row = 0; row < LL_TABLE_HEAD_ROWS && ll_table_next (table); row++)
    count += table->width > 1;
  return count;
}

/* The names further down may hold other separators, and look like a header with them. */
static gboolean
begins_with_comma_header (LlTable *table)
{
  const char *top = table->top.text;
  guint source, target;

  table->separator = ',';
  ll_table_seek (table, table->top);
  return strcspn (top, "\t;|") >= strcspn (top, "\n") && ll_table_next (table) && table->width > 2
         && is_header (table, 0, &source, &target);
}

/* Commas and spaces also stand inside numbers and names, so each gives way to the separators before it. */
static void
find_separator (LlTable *table)
{
  static const char separators[] = "\t;|, ";
  char best = ',';
  guint best_count = 0, source, target;

  if (begins_with_comma_header (table))
    return;
  for (const char *candidate = separators; *candidate != '\0'; candidate++)
    {
      table->separator = *candidate;
      if ((*candidate != ' ' || best_count == 0) && ll_table_find_header (table, &source, &target))
        return;

      guint count = count_split_rows (table);

      if (count > (*candidate == ' ' ? 4 : 2) * best_count)
        {
          best = *candidate;
          best_count = count;
        }
    }
  table->separator = best;
}

static LlTable *
table_at (LlTablePlace top, char separator)
{
  LlTable *table = g_new0 (LlTable, 1);

  table->top = table->next = top;
  table->separator = separator;
  table->number_column = LL_NONE;
  table->buffer = g_string_new (NULL);
  table->starts = g_array_new (FALSE, FALSE, sizeof (guint));
  return table;
}

LlTable *
ll_table_new (const char *text)
{
  if (*text == LL_CELL_BREAK)
    return table_at ((LlTablePlace){ text + 1, 1 }, LL_CELL_BREAK);
  /* Excel's way to name the separator. */
  if (g_ascii_strncasecmp (text, "sep=", 4) == 0 && text[4] != '\0' && text[4] != '\n' && text[5] == '\n')
    return table_at ((LlTablePlace){ text + 6, 2 }, text[4]);

  LlTable *table = table_at ((LlTablePlace){ text, 1 }, ',');

  find_separator (table);
  ll_table_seek (table, table->top);
  return table;
}

void
ll_table_free (LlTable *table)
{
  g_clear_error (&table->error);
  g_clear_pointer (&table->headings, g_ptr_array_unref);
  g_string_free (table->buffer, TRUE);
  g_array_unref (table->starts);
  g_free (table);
}

static void
count_marks (LlTable *table)
{
  g_autoptr (LlTable) scan = table_at (table->top, table->separator);

  table->marks_counted = TRUE;
  while (ll_table_next (scan))
    for (guint column = 0; column < scan->width; column++)
      {
        if (column != table->number_column && table->number_column != LL_NONE)
          continue;

        g_autofree char *digits = g_strdup (ll_table_cell (scan, column));

        /* A unit may follow the number. */
        for (gsize end = strlen (digits); end > 0 && g_ascii_isalpha (digits[end - 1]); end--)
          digits[end - 1] = '\0';

        LlTypedNumber number = ll_typed_number (digits);

        table->points += number.mark == '.' && isnan (number.if_grouped);
        table->commas += number.mark == ',' && isnan (number.if_grouped);
      }
}

/* 0 if nothing shows it. */
static char
decimal_mark (LlTable *table, char written)
{
  /* Programs write such files, and never group digits in them. */
  if (written == '.' && table->separator == ' ')
    return '.';
  if (!table->marks_counted)
    count_marks (table);
  if ((table->points > 0) != (table->commas > 0))
    return table->points > 0 ? '.' : ',';
  if (table->points > 0)
    return 0;
  /* Spreadsheets use semicolons where the comma is the decimal mark. */
  if (written == ',')
    return table->separator == ';' ? ',' : 0;
  return '.';
}

gboolean
ll_table_read_number (LlTable *table, const char *text, double *value, LlNotices *notices, GError **error)
{
  LlTypedNumber number = ll_typed_number (text);

  *value = number.value;
  if (isnan (number.if_grouped))
    return TRUE;

  gboolean first_doubt = !table->marks_counted;
  char mark = decimal_mark (table, number.mark);

  if (mark == 0)
    return ll_bad_input (error,
                         _ ("“%s” could be %s or %s. Write the numbers with one kind of decimal mark and no "
                            "mark between thousands."),
                         ll_excerpt (text).text, ll_number (number.value).text,
                         ll_number (number.if_grouped).text);
  if (mark != number.mark)
    *value = number.if_grouped;
  if (first_doubt && (mark != number.mark || (table->separator == ';' && table->points + table->commas == 0)))
    ll_notices_add (notices, NULL, _ ("“%s” was read as %s, and other such numbers likewise."),
                    ll_excerpt (text).text, ll_number (*value).text);
  return TRUE;
}

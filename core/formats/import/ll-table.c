#include "core/formats/import/ll-table.h"

#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"

#include <math.h>
#include <string.h>

/* A matrix's, with its labels and totals. */
#define MAX_COLUMNS (LL_MAX_NODES + 2)

#define SAMPLE_BYTES 1000000

typedef enum
{
  END_NONE,
  END_SOURCE,
  END_TARGET,
} End;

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
  if (*table->next.text == '"' && table->separator != LL_CELL_BREAK && !read_quoted (table))
    return FALSE;

  gsize quoted_end = buffer->len;

  while (!ends_cell (table, *table->next.text))
    g_string_append_c (buffer, *table->next.text++);
  while (buffer->len > quoted_end && g_ascii_isspace (buffer->str[buffer->len - 1]))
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

/* @plain is set for a word that no node is likely to be called. */
static End
end_named (const char *text, gboolean *plain)
{
  static const char *const fillers[] = { "id", "name", "label", "node", "site", "city", "end", "knoten" };
  LlWord word = ll_keyword (text);
  char *core = word.text;
  gboolean filled = FALSE;

  for (guint index = 0; index < G_N_ELEMENTS (fillers) && strlen (core) > 1; index++)
    {
      gsize length = strlen (fillers[index]);

      if (strlen (core) <= length)
        continue;
      if (g_str_has_suffix (core, fillers[index]))
        core[strlen (core) - length] = '\0';
      else if (strncmp (core, fillers[index], length) == 0)
        core += length;
      else
        continue;
      filled = TRUE;
    }

  *plain = ll_keyword_in (core, " source src from origin ingress quelle von origen origine ");
  if (*plain || ll_keyword_in (core, filled ? " start a 1 u " : " start u "))
    return END_SOURCE;
  *plain = ll_keyword_in (core, " target tgt dst dest destination to egress sink ziel nach destino cible ");
  return *plain || ll_keyword_in (core, filled ? " end b z 2 v " : " end v ") ? END_TARGET : END_NONE;
}

gboolean
ll_table_names_an_end (const char *text)
{
  gboolean plain;

  return end_named (text, &plain) != END_NONE && plain;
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

  return strncmp (raw, "```", 3) == 0
         || (raw[0] == '#' && (table->width == 1 || raw[1] == ' ')
             && !(table->width > 1 && ll_table_names_an_end (ll_table_cell (table, 0))));
}

static GPtrArray *
copy_row (const LlTable *table)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func (g_free);

  for (guint column = 0; column < table->width; column++)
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
  table->headings = copy_row (table);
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
  g_autoptr (GPtrArray) cells = copy_row (table);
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

static gboolean
is_header (LlTable *table, guint *source, guint *target)
{
  guint columns[END_TARGET + 1] = { LL_NONE, LL_NONE, LL_NONE };
  gboolean plain[END_TARGET + 1] = { FALSE }, has_number = FALSE;

  for (guint column = 0; column < table->width; column++)
    {
      gboolean is_plain;
      End end = end_named (ll_table_cell (table, column), &is_plain);

      has_number |= ll_table_is_number (table, column);
      if (columns[end] == LL_NONE || is_plain > plain[end])
        {
          columns[end] = column;
          plain[end] = is_plain;
        }
    }
  *source = columns[END_SOURCE];
  *target = columns[END_TARGET];
  if (*source == LL_NONE || *target == LL_NONE)
    return FALSE;
  /* "Site A" and "Site B" may be a header, or the first link. */
  return (plain[END_SOURCE] && plain[END_TARGET])
         || (!has_number && !ll_table_recurs_below (table, *source, *target));
}

gboolean
ll_table_find_header (LlTable *table, guint *source, guint *target)
{
  ll_table_seek (table, table->top);
  for (guint row = 0; row < LL_TABLE_HEAD_ROWS && ll_table_next (table); row++)
    if (is_header (table, source, target))
      return TRUE;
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

/* Commas and spaces also stand inside numbers and names, so each gives way to the separators before it. */
static void
find_separator (LlTable *table)
{
  static const char separators[] = "\t;|, ";
  char best = ',';
  guint best_count = 0, source, target;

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

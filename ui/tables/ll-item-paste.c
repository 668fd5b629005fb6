/* Cells from a spreadsheet, into the table of nodes or of links. */
#include "core/formats/import/ll-words.h"
#include "ui/panels/parts/ll-local-number.h"
#include "ui/panels/parts/ll-sheet.h"
#include "ui/tables/ll-table-kind.h"

/* More would hold up the window. */
#define MOST_ROWS 10000

typedef struct
{
  LlItemEdit *edit;
  const LlTableKind *kind;
  const LlPasteTarget *target;
  GArray *columns;   /* of guint: the kind's column for each pasted one, or LL_NONE */
  gboolean by_name;  /* the rows say which items they are about */
  GHashTable *lines; /* from the items so far to their lines */
} Paste;

static gboolean
is_number (const char *cell)
{
  return !isnan (ll_typed_number (cell).value);
}

/* Whole headings only, so that "Length (miles)" is not taken for km. */
static guint
find_column (const LlTableKind *kind, const char *heading)
{
  LlWord word = ll_keyword (heading);

  for (guint i = 0; i < kind->n_columns && word.text[0] != '\0'; i++)
    {
      g_autofree char *title = ll_key_title (&kind->columns[i].key);

      if (ll_keyword_in (word.text, kind->columns[i].headings)
          || g_str_equal (word.text, ll_keyword (title).text)
          || g_str_equal (word.text, ll_keyword (_ (kind->columns[i].key.label)).text))
        return i;
    }
  return LL_NONE;
}

static gboolean
is_header (const LlTableKind *kind, char **cells)
{
  gboolean known = FALSE;

  for (; *cells != NULL; cells++)
    {
      if (is_number (*cells))
        return FALSE;
      known |= find_column (kind, *cells) != LL_NONE;
    }
  return known;
}

static gboolean
read_header (Paste *paste, char **headings, GError **error)
{
  const char *taken_by[LL_MAX_ITEM_COLUMNS] = { NULL };
  g_autoptr (GString) unread = g_string_new (NULL);

  for (; *headings != NULL; headings++)
    {
      guint column = find_column (paste->kind, *headings);

      if (column != LL_NONE && taken_by[column] != NULL)
        return ll_bad_input (error,
                             _ ("The columns “%s” and “%s” could both be “%s”. Copy only one of them."),
                             ll_excerpt (taken_by[column]).text, ll_excerpt (*headings).text,
                             _ (paste->kind->columns[column].key.label));
      if (column != LL_NONE)
        taken_by[column] = *headings;
      else if (**headings != '\0')
        ll_excerpt_list_add (unread, *headings);
      g_array_append_val (paste->columns, column);
    }
  if (unread->len > 0)
    ll_notices_add (paste->edit->notices, NULL, _ ("Columns not read: %s."), unread->str);
  return TRUE;
}

/* From the cursor's column; but rows that start with a name are whole rows, wherever the cursor is. */
static void
take_columns_in_view (Paste *paste, char **cells)
{
  const GArray *shown = paste->target->columns;
  guint first = paste->target->column;
  const LlItemColumn *column = &paste->kind->columns[g_array_index (shown, guint, first)];
  double value = 0;

  if (cells[1] != NULL
      && (column->cell == LL_ITEM_CELL_NAME
          || (!is_number (cells[0]) && !ll_item_cell_parse (column, cells[0], &value, NULL))))
    first = 0;
  g_array_append_vals (paste->columns, &g_array_index (shown, guint, first), shown->len - first);
}

static gboolean
has_all_names (const Paste *paste, guint width)
{
  guint n_wanted = 0, n_given = 0;

  while (paste->kind->columns[n_wanted].cell == LL_ITEM_CELL_NAME)
    n_wanted++;
  for (guint i = 0; i < MIN (width, paste->columns->len); i++)
    n_given += g_array_index (paste->columns, guint, i) < n_wanted;
  return n_given == n_wanted;
}

/* @row counts the pasted rows from 0, and @line the lines of text from 1. */
static gboolean
paste_row (Paste *paste, char **pasted, guint row, guint line, GError **error)
{
  const LlTableKind *kind = paste->kind;
  const char *cells[LL_MAX_ITEM_COLUMNS] = { NULL };
  guint item = LL_NONE;

  for (guint i = 0; pasted[i] != NULL; i++)
    if (i >= paste->columns->len && pasted[i][0] != '\0')
      return ll_bad_input (error, _ ("There is no column for “%s”."), ll_excerpt (pasted[i]).text);
    else if (i < paste->columns->len && g_array_index (paste->columns, guint, i) != LL_NONE)
      cells[g_array_index (paste->columns, guint, i)] = pasted[i];

  if (!paste->by_name && paste->target->n_selected_rows == 0)
    return ll_bad_input (error, _ ("Select the row where the cells should start, or copy the names too."));
  if (!paste->by_name && paste->target->row + row >= paste->target->items->len)
    return ll_bad_input (error, _ ("The table ends here. To add rows, copy the names too."));
  if (!paste->by_name)
    item = g_array_index (paste->target->items, guint, paste->target->row + row);
  else if (cells[0] != NULL && (!kind->of_links || cells[1] != NULL)
           && !kind->find (paste->edit, cells, &item, error))
    return FALSE;

  /* A node that is found by its id, or in other letters, keeps its name. */
  if (paste->by_name && item != LL_NONE && !kind->of_links)
    cells[0] = NULL;

  guint earlier = GPOINTER_TO_UINT (g_hash_table_lookup (paste->lines, GUINT_TO_POINTER (item)));

  if (earlier > 0)
    return ll_bad_input (error, _ ("It repeats line %u."), earlier);
  if (!ll_item_edit_write (paste->edit, kind, &item, cells, error))
    return FALSE;
  g_hash_table_insert (paste->lines, GUINT_TO_POINTER (item), GUINT_TO_POINTER (line));
  return TRUE;
}

gboolean
ll_item_edit_paste (LlItemEdit *edit, const LlTableKind *kind, const LlPasteTarget *target, const char *text,
                    GError **error)
{
  g_autoptr (GPtrArray) rows = ll_sheet_split_text (text, FALSE);
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GHashTable) lines = g_hash_table_new (NULL, NULL);
  Paste paste = { edit, kind, target, columns, FALSE, lines };
  guint first = rows->len > 1 && is_header (kind, rows->pdata[0]);

  if (rows->len > MOST_ROWS)
    return ll_bad_input (error, _ ("At most %u rows can be pasted. Save them as CSV, and open that."),
                         MOST_ROWS);
  if (first == 0)
    take_columns_in_view (&paste, rows->pdata[0]);
  else if (!read_header (&paste, rows->pdata[0], error))
    return FALSE;
  paste.by_name = has_all_names (&paste, g_strv_length (rows->pdata[0]));

  /* One row fills all that are selected. */
  gboolean repeats = !paste.by_name && rows->len == first + 1;
  guint n_rows = repeats ? MAX (target->n_selected_rows, 1) : rows->len - first;

  for (guint row = 0; row < n_rows; row++)
    {
      guint index = first + (repeats ? 0 : row);
      char **cells = rows->pdata[index];

      if (paste.by_name && cells[0][0] == '\0' && cells[1] == NULL)
        continue;
      if (!paste_row (&paste, cells, row, index + 1, error))
        return ll_fail_at_line (error, index + 1);
    }
  return TRUE;
}

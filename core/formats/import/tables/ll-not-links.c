/* Knows a matrix of traffic, which may have only some of the nodes, or a flawed one, from a list of links.
 */
#include "core/formats/import/tables/ll-table-reading.h"

gboolean
ll_refuse_traffic (GError **error, const char *what)
{
  return ll_bad_input (error,
                       _ ("%s It needs a network: open that first and import this file as its traffic, or on "
                          "the command line give the network's file and --traffic with this one."),
                       what);
}

static gboolean
is_numbers_from (const LlTable *table, guint first)
{
  for (guint column = first; column < table->width; column++)
    if (!ll_table_is_number (table, column) && !ll_is_blank (ll_table_cell (table, column)))
      return FALSE;
  return TRUE;
}

/* Whether the two rows after this one are numbers under names that this one lists. */
static gboolean
heads_matrix (LlTable *table)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gboolean ends_in_word = !ll_table_is_number (table, table->width - 1);
  guint widest = table->width;

  if (!ends_in_word && ll_table_is_number (table, 0))
    return FALSE;
  for (guint column = 0; column < table->width; column++)
    g_hash_table_add (names, ll_name_fold (ll_table_cell (table, column)));
  for (guint row = 0; row < 2; row++)
    {
      if (!ll_table_next (table))
        return FALSE;

      g_autofree char *name = ll_name_fold (ll_table_cell (table, 0));

      if (!is_numbers_from (table, 1)
          || !(g_hash_table_remove (names, name) || (ends_in_word && table->width > 3)
               || (table->width == widest && g_ascii_strtod (ll_table_cell (table, row), NULL) == 0
                   && ends_in_word && is_numbers_from (table, 0))))
        return FALSE;
      widest = MAX (widest, table->width);
    }
  return widest >= 3;
}

/* Whether this row starts a square of numbers. A small one could be links, unless its diagonal is empty. */
static gboolean
starts_square (LlTable *table)
{
  guint rows = 0, widest = 0;
  gboolean empty_diagonal = TRUE;

  do
    {
      if (!is_numbers_from (table, 0) || rows > widest + 1)
        return FALSE;
      empty_diagonal &= !(ll_typed_number (ll_table_cell (table, rows)).value > 0);
      widest = MAX (widest, table->width);
      rows++;
    }
  while (rows < LL_TABLE_HEAD_ROWS && ll_table_next (table));
  return widest > 4 ? rows + 1 >= MIN (widest, LL_TABLE_HEAD_ROWS) : rows == widest && empty_diagonal;
}

static gboolean
skip_title (LlTable *table)
{
  ll_table_seek (table, table->top);
  for (guint row = 0; row < LL_TABLE_HEAD_ROWS && ll_table_next (table); row++)
    if (table->width > 1)
      return TRUE;
  return FALSE;
}

gboolean
ll_table_is_traffic_matrix (LlTable *table)
{
  if (!skip_title (table))
    return FALSE;
  if (starts_square (table))
    return TRUE;
  /* Details of the export may stand above it, in rows narrower than its own. */
  skip_title (table);
  for (guint row = 0, widest = 0; row < LL_TABLE_HEAD_ROWS && table->width > 0; row++)
    {
      LlTablePlace next = table->next;
      guint width = table->width;

      if (width > widest && heads_matrix (table))
        return TRUE;
      widest = MAX (widest, width);
      ll_table_seek (table, next);
      ll_table_next (table);
    }
  return FALSE;
}

gboolean
ll_check_not_flawed_matrix (const GPtrArray *rows, GError **error)
{
  const LlTableRow *flawed = NULL;
  const char *flaw = NULL;
  guint widest = 0, cells = 0, numbers = 0, flaws = 0;

  for (guint index = 0; index < rows->len; index++)
    {
      const LlTableRow *row = rows->pdata[index];

      widest = MAX (widest, row->cells->len);
      for (guint column = 0; column < row->cells->len; column++, cells++)
        if (ll_is_number (row->cells->pdata[column]))
          numbers++;
        else if (!ll_is_blank (row->cells->pdata[column]) && flaws++ == 0)
          {
            flaw = row->cells->pdata[column];
            flawed = row;
          }
    }
  if (widest < 5 || rows->len > widest + 2 || MIN (widest, LL_SAMPLE_ROWS) > rows->len + 2
      || 10 * numbers < 7 * cells)
    return TRUE;
  if (flaws != 1)
    return ll_refuse_traffic (error, _ ("This looks like a traffic matrix, not a network."));
  return ll_bad_input (error, _ ("This looks like a matrix, but “%s” is no number."), ll_excerpt (flaw).text)
         || ll_fail_at_line (error, flawed->line);
}

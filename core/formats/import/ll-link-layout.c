#include "core/formats/import/ll-link-layout.h"

#include "core/base/ll-limits.h"
#include "core/formats/import/ll-readers.h"

#include <string.h>

#define SAMPLE_ROWS 1000

static gboolean
refuse_traffic (GError **error, const char *what)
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

static gboolean
is_matrix (LlTable *table)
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

static gboolean
read_header (LlTable *table, LlLinkLayout *layout, LlNotices *notices, GError **error)
{
  g_autoptr (GString) unread = g_string_new (NULL);

  layout->header_width = table->starts->len;
  ll_table_keep_header (table);
  for (guint column = 0; column < table->width; column++)
    if (ll_direction_column_named (ll_table_cell (table, column)) > layout->direction_kind)
      {
        layout->direction = column;
        layout->direction_kind = ll_direction_column_named (ll_table_cell (table, column));
      }
  for (guint column = 0; column < table->width; column++)
    {
      const char *name = ll_table_cell (table, column);
      LlAttribute attribute = ll_attribute_from_name (name);

      if (column == layout->source || column == layout->target || column == layout->direction
          || *name == '\0')
        continue;
      if (ll_attribute_is_length (attribute) && layout->length == LL_NONE)
        {
          layout->length = column;
          layout->length_kind = attribute;
        }
      else if (attribute == LL_ATTRIBUTE_FIBRES && layout->fibres == LL_NONE)
        layout->fibres = column;
      else if (table->width == 3
               && (ll_amount_unit_named (name) == LL_AMOUNT_ERLANGS
                   || ll_keyword_in (ll_keyword (name).text,
                                     " traffic demand share offeredtraffic offeredload ")))
        return refuse_traffic (error, _ ("This is a list of demands, not of links."));
      else
        ll_excerpt_list_add (unread, name);
    }
  if (unread->len > 0)
    ll_notices_add (
        notices, NULL,
        _ ("Columns not read: %s. Those that count are source, target, length_km, fibres and directed."),
        unread->str);
  return TRUE;
}

/* Whether the rows from this one on are pairs of names, then only numbers, and join up somewhere.
 * A @wordy table may have more words, but a name must then be both a source and a target. */
static gboolean
looks_like_links (LlTable *table, gboolean wordy)
{
  g_autoptr (GHashTable) columns_by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gboolean joined = FALSE;
  guint rows = 0;

  do
    {
      /* NetworkX writes an edge's attributes in braces. */
      if (!wordy && !is_numbers_from (table, 2) && *ll_table_cell (table, 2) != '{')
        return FALSE;
      for (guint column = 0; column < MIN (table->width, 2); column++)
        {
          const char *name = ll_table_cell (table, column);
          guint seen = GPOINTER_TO_UINT (g_hash_table_lookup (columns_by_name, name));

          joined |= table->width > 1 && (wordy ? seen == 2 - column : seen != 0);
          g_hash_table_insert (columns_by_name, g_strdup (name), GUINT_TO_POINTER (column + 1));
        }
    }
  while (!joined && ++rows < SAMPLE_ROWS && ll_table_next (table));
  return joined;
}

static gboolean
names_an_end (const LlTable *table)
{
  for (guint column = 0; column < table->width; column++)
    if (ll_table_names_an_end (ll_table_cell (table, column)))
      return TRUE;
  return FALSE;
}

/* With no header that we know, the first two columns are the ends. Leaves the table before the first link. */
static gboolean
guess_columns (LlTable *table, LlLinkLayout *layout, LlNotices *notices, GError **error)
{
  if (is_matrix (table))
    return refuse_traffic (error, _ ("This is a traffic matrix, not a network."));
  if (!skip_title (table))
    return ll_refuse_format (error, _ ("The format is not known."));

  LlTablePlace first = table->row;
  gboolean wordy = table->separator != ' ' && (!is_numbers_from (table, 2) || names_an_end (table));
  gboolean has_header = wordy && !ll_table_recurs_below (table, 0, 1);

  if ((has_header && !ll_table_next (table)) || !looks_like_links (table, wordy))
    return ll_refuse_format (
        error, table->separator == ' ' ? _ ("The format is not known.")
                                       : _ ("If this is a list of links, it needs a header row with “source” "
                                            "and “target”."));
  layout->source = 0;
  layout->target = 1;
  ll_table_seek (table, first);
  ll_table_next (table);
  if (has_header)
    {
      if (ll_attribute_from_name (ll_table_cell (table, 1)) != LL_ATTRIBUTE_OTHER)
        return ll_bad_input (error, _ ("A list of links needs both a “source” and a “target” column."));
      ll_notices_add (notices, NULL, _ ("Columns “%s” and “%s” were taken as the links' ends."),
                      ll_excerpt (ll_table_cell (table, 0)).text, ll_excerpt (ll_table_cell (table, 1)).text);
      return read_header (table, layout, notices, error);
    }
  ll_notices_add (notices, NULL,
                  table->width > 2
                      ? _ ("There is no header, so only the first two columns were read. For more, "
                           "add a row such as source,target,length_km,fibres.")
                      : _ ("There is no header, so the first row was read as a link."));
  ll_table_seek (table, first);
  return TRUE;
}

/* What speaks for rows of a node and its neighbours. */
typedef struct
{
  guint further, further_known; /* cells after the second, and those of them that are in the first two too */
  gboolean has_numbers, has_words, is_ragged, repeats_a_head;
} Neighbours;

/* Fills @names with the first two columns. FALSE for a table that cannot be such rows. */
static gboolean
survey_rows (LlTable *table, GHashTable *names, Neighbours *found)
{
  for (guint row = 0, first_width = 0; ll_table_next (table); row++)
    {
      g_autofree char *head = ll_name_fold (ll_table_cell (table, 0));
      g_autofree char *second = ll_name_fold (ll_table_cell (table, 1));

      first_width = row == 0 ? table->width : first_width;
      found->is_ragged |= table->width != first_width;
      found->further += MAX (table->width, 2) - 2;
      found->repeats_a_head |= g_hash_table_lookup (names, head) != NULL;
      g_hash_table_insert (names, g_strdup (head), GINT_TO_POINTER (TRUE));
      if (*second != '\0' && !g_hash_table_contains (names, second))
        g_hash_table_insert (names, g_strdup (second), NULL);
      for (guint column = 0; column < table->width; column++)
        {
          g_autofree char *cell = ll_name_fold (ll_table_cell (table, column));

          if (*cell != '\0')
            *(ll_table_is_number (table, column) ? &found->has_numbers : &found->has_words) = TRUE;
          if (column > 1 && *cell != '\0' && (strcmp (cell, head) == 0 || strcmp (cell, second) == 0))
            return FALSE;
        }
      if (*head == '\0' || (found->has_numbers && (found->has_words || found->repeats_a_head))
          || (row == SAMPLE_ROWS && found->further == 0) || g_hash_table_size (names) > LL_MAX_NODES)
        return FALSE;
    }
  return found->further > 0;
}

/* Whether the rows from @first on go on, after their second cell, with more names of nodes. */
static gboolean
lists_neighbours (LlTable *table, LlTablePlace first)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Neighbours found = { 0 };

  ll_table_seek (table, first);
  if (!survey_rows (table, names, &found))
    return FALSE;
  ll_table_seek (table, first);
  while (ll_table_next (table))
    for (guint column = 2; column < table->width; column++)
      {
        g_autofree char *name = ll_name_fold (ll_table_cell (table, column));

        found.further_known += g_hash_table_contains (names, name);
      }
  /* Numbers could be lengths, and words with spaces between could be prose. */
  if (found.has_numbers || table->separator == ' ')
    return found.is_ragged && !found.repeats_a_head && found.further_known == found.further;
  return found.repeats_a_head ? 2 * found.further_known > found.further : found.further_known > 0;
}

/* If so, leaves the table before the first node's row. */
static gboolean
is_adjacency_list (LlTable *table, LlNotices *notices)
{
  if (!skip_title (table))
    return FALSE;

  gboolean has_header = !ll_table_is_number (table, 0) && !ll_table_recurs_below (table, 0, 1)
                        && (table->width == 2 || !ll_table_recurs_below (table, 2, table->width - 1));
  LlTablePlace first = has_header ? table->next : table->row;

  /* A third heading says that the third column holds something else. */
  if ((has_header && table->width > 2) || !lists_neighbours (table, first))
    return FALSE;
  if (has_header)
    {
      skip_title (table);
      ll_table_keep_header (table);
      ll_notices_add (notices, NULL, _ ("The row of “%s” and “%s” was taken as a header."),
                      ll_excerpt (ll_table_cell (table, 0)).text, ll_excerpt (ll_table_cell (table, 1)).text);
    }
  ll_notices_add (notices, NULL,
                  _ ("Each row was read as a node, followed by the nodes that it is linked to."));
  ll_table_seek (table, first);
  return TRUE;
}

gboolean
ll_link_find_layout (LlTable *table, LlLinkLayout *layout, LlNotices *notices, GError **error)
{
  *layout =
      (LlLinkLayout){ .length = LL_NONE, .fibres = LL_NONE, .direction = LL_NONE, .header_width = LL_NONE };
  if (ll_table_find_header (table, &layout->source, &layout->target))
    return read_header (table, layout, notices, error);
  layout->is_adjacency = is_adjacency_list (table, notices);
  return layout->is_adjacency || guess_columns (table, layout, notices, error);
}

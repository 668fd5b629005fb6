/* A table with a link in each row. */
#include "core/base/ll-number.h"
#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/ll-readers.h"
#include "core/formats/import/ll-table.h"

#include <string.h>

#define SAMPLE_ROWS 1000

typedef struct
{
  LlTable *table;
  LlBuilder *builder;
  guint source, target, length, fibres, direction; /* columns, or LL_NONE */
  guint header_width;                              /* LL_NONE without a header */
  LlAttribute length_kind;
  gboolean direction_is_type, merged_names;
  GHashTable *ids; /* by folded name */
} Reader;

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
read_header (Reader *reader, GError **error)
{
  const LlTable *table = reader->table;
  g_autoptr (GString) unread = g_string_new (NULL);

  reader->header_width = table->starts->len;

  for (guint column = 0; column < table->width; column++)
    {
      const char *name = ll_table_cell (table, column);
      LlAttribute attribute = ll_attribute_from_name (name);
      LlWord word = ll_keyword (name);

      if (column == reader->source || column == reader->target || *name == '\0')
        continue;
      if (ll_attribute_is_length (attribute) && reader->length == LL_NONE)
        {
          reader->length = column;
          reader->length_kind = attribute;
        }
      else if (attribute == LL_ATTRIBUTE_FIBRES && reader->fibres == LL_NONE)
        reader->fibres = column;
      else if (ll_keyword_in (word.text, " directed oneway ")
               || (strcmp (word.text, "type") == 0 && reader->direction == LL_NONE))
        {
          reader->direction = column;
          reader->direction_is_type = word.text[0] == 't';
        }
      else if (table->width == 3
               && (strstr (word.text, "erlang") != NULL
                   || ll_keyword_in (word.text, " traffic demand share offeredtraffic offeredload ")))
        return refuse_traffic (error, _ ("This is a list of demands, not of links."));
      else if (unread->len < 100)
        g_string_append_printf (unread, "%s“%s”", unread->len > 0 ? ", " : "", ll_excerpt (name).text);
    }
  if (unread->len > 0)
    ll_notices_add (
        reader->builder->notices, NULL,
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
guess_columns (Reader *reader, GError **error)
{
  LlTable *table = reader->table;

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
  reader->source = 0;
  reader->target = 1;
  ll_table_seek (table, first);
  ll_table_next (table);
  if (has_header)
    {
      if (ll_attribute_from_name (ll_table_cell (table, 1)) != LL_ATTRIBUTE_OTHER)
        return ll_bad_input (error, _ ("A list of links needs both a “source” and a “target” column."));
      ll_notices_add (reader->builder->notices, NULL,
                      _ ("Columns “%s” and “%s” were taken as the links' ends."),
                      ll_excerpt (ll_table_cell (table, 0)).text, ll_excerpt (ll_table_cell (table, 1)).text);
      return read_header (reader, error);
    }
  ll_notices_add (reader->builder->notices, NULL,
                  table->width > 2
                      ? _ ("There is no header, so only the first two columns were read. For more, "
                           "add a row such as source,target,length_km,fibres.")
                      : _ ("There is no header, so the first row was read as a link."));
  ll_table_seek (table, first);
  return TRUE;
}

static gboolean
read_number_cell (Reader *reader, guint column, LlAttribute attribute, LlRawEdge *edge, GError **error)
{
  const char *cell = ll_table_cell (reader->table, column);
  double value;

  if (*cell == '\0')
    return TRUE;

  g_autofree char *text =
      ll_attribute_is_length (attribute) ? ll_length_take_unit (cell, &attribute) : g_strdup (cell);

  if (!ll_table_read_number (reader->table, text, &value, reader->builder->notices, error))
    return FALSE;
  return ll_attribute_set_on_edge (edge, attribute, isnan (value) ? cell : ll_number (value).text, error);
}

static gboolean
read_direction (const Reader *reader, LlRawEdge *edge, GError **error)
{
  const char *text = ll_table_cell (reader->table, reader->direction);
  gboolean directed = ll_keyword_in (ll_keyword (text).text, " directed oneway ");

  if (!directed && !ll_keyword_in (ll_keyword (text).text, " undirected twoway "))
    {
      /* A column called "type" is Gephi's, or else it is about something else. */
      if (reader->direction_is_type || ll_is_blank (text))
        return TRUE;
      if (!ll_parse_yes_no (text, &directed))
        return ll_bad_input (error, _ ("“directed” is “%s”, but must be true or false."),
                             ll_excerpt (text).text);
    }
  edge->direction = directed ? LL_EDGE_DIRECTED : LL_EDGE_UNDIRECTED;
  reader->builder->mirrored_is_directed = FALSE;
  return TRUE;
}

/* Names that differ only in letter case are one node, spelt as it first was. */
static const char *
node_id (Reader *reader, guint column, GError **error)
{
  const char *cell = ll_table_cell (reader->table, column);
  g_autofree char *folded = ll_name_fold (ll_cell_without_guard (cell));
  const char *id = g_hash_table_lookup (reader->ids, folded);

  if (*folded == '\0')
    {
      ll_bad_input (error, _ ("A link needs both a source and a target."));
      return NULL;
    }
  if (id != NULL)
    {
      g_autofree char *spelling = ll_name_clean (ll_cell_without_guard (cell));

      if (!reader->merged_names && strcmp (spelling, id) != 0)
        {
          reader->merged_names = TRUE;
          ll_notices_add (
              reader->builder->notices, NULL,
              _ ("Names that differ only in letter case, such as “%s” and “%s”, became one node."),
              ll_excerpt (id).text, ll_excerpt (spelling).text);
        }
      return id;
    }

  guint index = ll_builder_declare_node (reader->builder, ll_cell_without_guard (cell), error);

  if (index == LL_NONE)
    return NULL;
  id = ll_builder_node (reader->builder, index)->node.id;
  g_hash_table_insert (reader->ids, g_steal_pointer (&folded), (gpointer) id);
  return id;
}

static gboolean
read_row (Reader *reader, GError **error)
{
  LlTable *table = reader->table;
  LlRawEdge edge = ll_raw_edge_blank (LL_EDGE_UNDIRECTED);
  LlAttribute unit = ll_length_unit (ll_table_cell (table, reader->length));

  if (reader->builder->edges->len == 0 && ll_table_is_units_row (table, reader->source, reader->target))
    {
      reader->length_kind = unit != LL_ATTRIBUTE_OTHER ? unit : reader->length_kind;
      return TRUE;
    }
  if (ll_table_is_total_row (table, reader->source, reader->target, reader->builder->notices))
    return TRUE;

  const char *source = node_id (reader, reader->source, error);
  const char *target = source != NULL ? node_id (reader, reader->target, error) : NULL;

  return target != NULL && ll_table_check_width (table, reader->header_width, error)
         && read_number_cell (reader, reader->length, reader->length_kind, &edge, error)
         && read_number_cell (reader, reader->fibres, LL_ATTRIBUTE_FIBRES, &edge, error)
         && read_direction (reader, &edge, error)
         && ll_builder_add_edge (reader->builder, source, target, &edge, error);
}

gboolean
ll_read_link_list (const char *text, LlBuilder *builder, GError **error)
{
  g_autoptr (LlTable) table = ll_table_new (text);
  g_autoptr (GHashTable) ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Reader reader = { .table = table,
                    .builder = builder,
                    .ids = ids,
                    .header_width = LL_NONE,
                    .length = LL_NONE,
                    .fibres = LL_NONE,
                    .direction = LL_NONE };

  builder->mirrored_is_directed = TRUE;
  if (!(ll_table_find_header (table, &reader.source, &reader.target) ? read_header (&reader, error)
                                                                     : guess_columns (&reader, error)))
    return FALSE;
  table->number_column = reader.length;
  while (ll_table_next (table))
    {
      builder->line = table->row.line;
      if (!read_row (&reader, error))
        return ll_fail_at_line (error, builder->line);
    }
  return ll_table_finish (table, error)
         && (builder->edges->len > 0 || ll_bad_input (error, _ ("There are no links under the header.")));
}

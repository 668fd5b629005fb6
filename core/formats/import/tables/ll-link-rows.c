/* Reads a table with a link in each row. */
#include "core/formats/import/tables/ll-table-reading.h"

#include <string.h>

typedef struct
{
  LlTableReading *reading;
  LlTable *table;
  LlBuilder *builder;
  const guint *columns;
  guint last_line; /* of the row before */
  gboolean noted_direction, noted_unheaded, noted_remark;
} Reader;

static gboolean
read_direction (Reader *reader, LlRawEdge *edge, GError **error)
{
  const char *text = ll_table_cell (reader->table, reader->columns[LL_ROLE_DIRECTION]);
  const char *heading = ll_table_heading (reader->table, reader->columns[LL_ROLE_DIRECTION]);
  gboolean is_flag = reader->reading->direction_kind == LL_DIRECTION_COLUMN_FLAG, one_way;

  if (ll_is_blank (text) && strpbrk (text, "<>→") == NULL)
    return TRUE;
  if (ll_parse_direction (text, &one_way) || (is_flag && ll_parse_yes_no (text, &one_way)))
    {
      edge->direction = one_way ? LL_EDGE_DIRECTED : LL_EDGE_UNDIRECTED;
      reader->builder->mirrored_is_directed = FALSE;
      return TRUE;
    }
  if (is_flag)
    return ll_bad_input (error, _ ("“directed” is “%s”, but must be true or false."), ll_excerpt (text).text);
  if (!reader->noted_direction)
    ll_notices_add (
        reader->builder->notices, NULL,
        _ ("In the column “%s”, values such as “%s” were not understood, so those links are two-way. "
           "For a one-way link, write “directed”."),
        ll_excerpt (heading).text, ll_excerpt (text).text);
  reader->noted_direction = TRUE;
  return TRUE;
}

static gboolean
is_node (const Reader *reader, guint column)
{
  g_autofree char *folded = ll_name_fold (ll_table_cell (reader->table, column));

  return g_hash_table_contains (reader->reading->ids, folded);
}

/* A node may be called "source", but then it has other links. */
static gboolean
starts_another_table (Reader *reader)
{
  LlTable *table = reader->table;
  guint source = reader->columns[LL_ROLE_SOURCE], target = reader->columns[LL_ROLE_TARGET];

  return reader->builder->edges->len > 0 && ll_table_names_an_end (ll_table_cell (table, source))
         && ll_table_names_an_end (ll_table_cell (table, target)) && !is_node (reader, source)
         && !is_node (reader, target) && !ll_table_recurs_below (table, source, target);
}

/* Columns with a heading were named with the header. Row numbers need none. */
static void
note_unheaded_cells (Reader *reader)
{
  const LlTable *table = reader->table;
  const LlTableChoices *used = &reader->reading->report->used;
  guint first = table->headings != NULL ? 1 : used->n_roles;

  for (guint column = first; !reader->noted_unheaded && column < table->width; column++)
    if (*ll_table_heading (table, column) == '\0' && *ll_table_cell (table, column) != '\0'
        && (column >= used->n_roles || used->roles[column] == LL_ROLE_UNUSED))
      {
        reader->noted_unheaded = TRUE;
        ll_notices_add (reader->builder->notices, NULL,
                        _ ("Cells without a heading, such as “%s” in line %u, were not read."),
                        ll_excerpt (ll_table_cell (table, column)).text, table->row.line);
      }
}

/* A row with nothing in the columns that are read, a footnote below a gap, or a mark of the end. */
static gboolean
is_remark (Reader *reader)
{
  const LlTable *table = reader->table;
  const char *text = ll_table_cell (table, table->width - 1);
  gboolean is_beside = TRUE;

  for (LlColumnRole role = LL_ROLE_SOURCE; role <= LL_ROLE_DIRECTION; role++)
    is_beside &= *ll_table_cell (table, reader->columns[role]) == '\0';
  if (table->width == 1 && (strcmp (text, "-1") == 0 || ll_keyword_in (ll_keyword (text).text, " end eof ")))
    return TRUE;
  if (!is_beside
      && !(table->width == 1 && table->row.line > reader->last_line + 1 && strchr (text, ' ') != NULL
           && !is_node (reader, 0)))
    return FALSE;
  if (!reader->noted_remark)
    ll_notices_add (reader->builder->notices, NULL,
                    _ ("Rows without a link, such as “%s” in line %u, were not read."),
                    ll_excerpt (text).text, table->row.line);
  reader->noted_remark = TRUE;
  return TRUE;
}

static gboolean
read_length (Reader *reader, LlRawEdge *edge, GError **error)
{
  const char *name = ll_table_cell (reader->table, reader->columns[LL_ROLE_UNIT]);
  LlLengthUnit unit = ll_is_blank (name) ? reader->reading->report->used.unit : ll_length_unit_named (name);

  if (unit == LL_UNIT_UNSTATED && !ll_is_blank (name))
    return ll_bad_input (error, _ ("The unit is “%s”, but must be km, m, cm, mi, ft or in."),
                         ll_excerpt (name).text);
  return ll_reading_set_length (
      reader->reading, ll_table_cell (reader->table, reader->columns[LL_ROLE_LENGTH]), unit, edge, error);
}

static gboolean
read_row (Reader *reader, GError **error)
{
  LlTable *table = reader->table;
  LlTableReading *reading = reader->reading;
  guint from = reader->columns[LL_ROLE_SOURCE], to = reader->columns[LL_ROLE_TARGET];
  LlRawEdge edge = ll_raw_edge_blank (LL_EDGE_AS_GRAPH);

  if (reader->builder->edges->len == 0 && ll_table_is_units_row (table, from, to))
    {
      LlLengthUnit unit = ll_length_unit_named (ll_table_cell (table, reader->columns[LL_ROLE_LENGTH]));

      if (unit != LL_UNIT_UNSTATED && reading->wanted->unit == LL_UNIT_UNSTATED)
        reading->report->used.unit = unit;
      return TRUE;
    }
  if (ll_table_is_total_row (table, from, to, reader->builder->notices) || is_remark (reader))
    return TRUE;
  reader->last_line = table->row.line;
  if (starts_another_table (reader))
    return ll_bad_input (error,
                         _ ("This is a second header, which differs from the first. Give all the links "
                            "the same columns."));
  note_unheaded_cells (reader);

  const char *source = ll_reading_node (reading, ll_table_cell (table, from), error);
  const char *target = source != NULL ? ll_reading_node (reading, ll_table_cell (table, to), error) : NULL;

  return target != NULL && ll_table_check_width (table, reading->header_width, error)
         && read_length (reader, &edge, error)
         && ll_reading_set_fibres (reading, ll_table_cell (table, reader->columns[LL_ROLE_FIBRES]), &edge,
                                   error)
         && read_direction (reader, &edge, error)
         && ll_builder_add_edge (reader->builder, source, target, &edge, error);
}

gboolean
ll_links_read (LlTableReading *reading, GError **error)
{
  LlTable *table = reading->table;
  LlBuilder *builder = reading->builder;
  Reader reader = { reading, table, builder, reading->columns };

  table->number_column = reading->columns[LL_ROLE_LENGTH];
  builder->mirrored_is_directed = TRUE;
  while (ll_table_next (table))
    {
      builder->line = table->row.line;
      if (!read_row (&reader, error))
        return ll_fail_at_line (error, builder->line);
    }
  if (reading->stated_links > 0 && !ll_lists_that_many (builder->edges->len, reading->stated_links))
    ll_notices_add (builder->notices, NULL, _ ("The file gives its number of links as %u, but lists %u."),
                    reading->stated_links, builder->edges->len);
  ll_settle_listing (reading);
  return TRUE;
}

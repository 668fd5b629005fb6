/* A table with a link in each row, or with a node and its neighbours. */
#include "core/base/ll-number.h"
#include "core/formats/import/ll-link-layout.h"
#include "core/formats/import/ll-readers.h"
#include "core/study/ll-pair-table.h"

#include <string.h>

typedef struct
{
  LlTable *table;
  LlBuilder *builder;
  LlLinkLayout layout;
  gboolean merged_names, noted_direction, noted_unheaded;
  GHashTable *ids;   /* by folded name */
  GHashTable *pairs; /* the neighbours listed so far */
} Reader;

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
read_direction (Reader *reader, LlRawEdge *edge, GError **error)
{
  const char *text = ll_table_cell (reader->table, reader->layout.direction);
  const char *heading = ll_table_heading (reader->table, reader->layout.direction);
  gboolean is_flag = reader->layout.direction_kind == LL_DIRECTION_COLUMN_FLAG, one_way;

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
is_node (const Reader *reader, guint column)
{
  g_autofree char *folded = ll_name_fold (ll_table_cell (reader->table, column));

  return g_hash_table_contains (reader->ids, folded);
}

/* A node may be called "source", but then it has other links. */
static gboolean
starts_another_table (Reader *reader)
{
  LlTable *table = reader->table;
  guint source = reader->layout.source, target = reader->layout.target;

  return reader->builder->edges->len > 0 && ll_table_names_an_end (ll_table_cell (table, source))
         && ll_table_names_an_end (ll_table_cell (table, target)) && !is_node (reader, source)
         && !is_node (reader, target) && !ll_table_recurs_below (table, source, target);
}

/* Columns with a heading were named with the header. */
static void
note_unheaded_cells (Reader *reader)
{
  const LlTable *table = reader->table;

  for (guint column = 0; table->headings != NULL && !reader->noted_unheaded && column < table->width;
       column++)
    if (*ll_table_heading (table, column) == '\0' && *ll_table_cell (table, column) != '\0'
        && column != reader->layout.source && column != reader->layout.target)
      {
        reader->noted_unheaded = TRUE;
        ll_notices_add (reader->builder->notices, NULL,
                        _ ("Cells without a heading, such as “%s” in line %u, were not read."),
                        ll_excerpt (ll_table_cell (table, column)).text, table->row.line);
      }
}

static gboolean
read_link_row (Reader *reader, GError **error)
{
  LlTable *table = reader->table;
  LlLinkLayout *layout = &reader->layout;
  LlRawEdge edge = ll_raw_edge_blank (LL_EDGE_UNDIRECTED);

  if (reader->builder->edges->len == 0 && ll_table_is_units_row (table, layout->source, layout->target))
    {
      LlAttribute unit = ll_length_unit (ll_table_cell (table, layout->length));

      layout->length_kind = unit != LL_ATTRIBUTE_OTHER ? unit : layout->length_kind;
      return TRUE;
    }
  if (ll_table_is_total_row (table, layout->source, layout->target, reader->builder->notices))
    return TRUE;
  if (starts_another_table (reader))
    return ll_bad_input (error,
                         _ ("This is a second header, which differs from the first. Give all the links "
                            "the same columns."));
  note_unheaded_cells (reader);

  const char *source = node_id (reader, layout->source, error);
  const char *target = source != NULL ? node_id (reader, layout->target, error) : NULL;

  return target != NULL && ll_table_check_width (table, layout->header_width, error)
         && read_number_cell (reader, layout->length, layout->length_kind, &edge, error)
         && read_number_cell (reader, layout->fibres, LL_ATTRIBUTE_FIBRES, &edge, error)
         && read_direction (reader, &edge, error)
         && ll_builder_add_edge (reader->builder, source, target, &edge, error);
}

/* Two nodes that list each other have one link. */
static gboolean
read_adjacency_row (Reader *reader, GError **error)
{
  const char *source = node_id (reader, 0, error);

  for (guint column = 1; source != NULL && column < reader->table->width; column++)
    {
      if (*ll_table_cell (reader->table, column) == '\0')
        continue;

      LlRawEdge edge = ll_raw_edge_blank (LL_EDGE_UNDIRECTED);
      const char *target = node_id (reader, column, error);

      if (target == NULL)
        return FALSE;

      guint from = ll_builder_mention_node (reader->builder, source, NULL);
      guint to = ll_builder_mention_node (reader->builder, target, NULL);

      if (ll_pair_table_lookup (reader->pairs, to, from) != LL_NONE)
        continue;
      ll_pair_table_insert (reader->pairs, from, to, 0);
      if (!ll_builder_add_edge (reader->builder, source, target, &edge, error))
        return FALSE;
    }
  return source != NULL;
}

gboolean
ll_read_link_list (const char *text, LlBuilder *builder, GError **error)
{
  g_autoptr (LlTable) table = ll_table_new (text);
  g_autoptr (GHashTable) ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) pairs = ll_pair_table_new ();
  Reader reader = { .table = table, .builder = builder, .ids = ids, .pairs = pairs };

  builder->mirrored_is_directed = TRUE;
  if (!ll_link_find_layout (table, &reader.layout, builder->notices, error))
    return FALSE;
  table->number_column = reader.layout.length;
  while (ll_table_next (table))
    {
      builder->line = table->row.line;
      if (!(reader.layout.is_adjacency ? read_adjacency_row : read_link_row) (&reader, error))
        return ll_fail_at_line (error, builder->line);
    }
  ll_table_report (table, builder->notices);
  return ll_table_finish (table, error)
         && (builder->edges->len > 0 || ll_bad_input (error, _ ("There are no links under the header.")));
}

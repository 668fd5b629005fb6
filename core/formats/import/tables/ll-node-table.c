/* A table of nodes, which gives the ends of a list of links their names, positions and order. */
#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/tables/ll-table-reading.h"

#include <string.h>

/* Of those that may name the nodes. */
#define MAX_KEY_COLUMNS 32

typedef struct
{
  LlTable *table;
  LlBuilder *builder;
  LlTablePlace body;
  guint columns[LL_NODE_TYPE + 1];
  guint key; /* the column whose cells the links use, or LL_NONE if the rows' order counts */
  guint label;
  gboolean is_gnpy;
  GHashTable *by_name; /* folded ids and labels, to the builder's index plus one */
  GArray *order;
  guint8 *is_listed, *is_inline; /* by the builder's index */
  GString *unlinked;
} Reader;

static void
find_columns (const LlTable *table, guint *columns)
{
  for (LlNodeHeading kind = LL_NODE_OTHER; kind <= LL_NODE_TYPE; kind++)
    columns[kind] = LL_NONE;
  for (guint column = MIN (table->width, LL_MAX_ROLES); column-- > 0;)
    columns[ll_node_heading (ll_table_cell (table, column))] = column;
}

static gboolean
has_positions (const guint *columns)
{
  return (columns[LL_NODE_LATITUDE] != LL_NONE && columns[LL_NODE_LONGITUDE] != LL_NONE)
         || (columns[LL_NODE_X] != LL_NONE && columns[LL_NODE_Y] != LL_NONE);
}

static gboolean
is_all_words (const LlTable *table)
{
  for (guint column = 0; column < table->width; column++)
    if (ll_table_is_number (table, column))
      return FALSE;
  return TRUE;
}

gboolean
ll_row_heads_nodes (const LlTable *table)
{
  guint columns[LL_NODE_TYPE + 1];
  LlEndColumns ends;

  if (!is_all_words (table))
    return FALSE;

  g_autoptr (GPtrArray) cells = ll_table_copy_row (table, LL_MAX_ROLES);

  find_columns (table, columns);
  return has_positions (columns) && !ll_find_end_columns (cells, &ends);
}

static gboolean
find_header (LlTable *table)
{
  ll_table_seek (table, table->top);
  for (guint row = 0; row < LL_TABLE_HEAD_ROWS && ll_table_next (table); row++)
    if (ll_row_heads_nodes (table))
      return TRUE;
  return FALSE;
}

gboolean
ll_is_node_table (const LlSheet *sheet)
{
  g_autoptr (LlTable) table = ll_table_new (sheet->text);
  guint source, target;

  return !ll_table_find_header (table, &source, &target) && find_header (table);
}

const LlSheet *
ll_find_node_table (const GPtrArray *sheets, const LlSheet *besides)
{
  const LlSheet *found = NULL;

  for (guint index = 0; index < sheets->len; index++)
    {
      const LlSheet *sheet = sheets->pdata[index];

      if (sheet != besides && (found == NULL || sheet->is_apart > found->is_apart)
          && (ll_is_node_table (sheet) || ll_topic_of_name (sheet->name) == LL_TOPIC_NODES))
        found = sheet;
    }
  return found;
}

/* Without a header: a name, perhaps a second, and two numbers, whose order and unit nothing tells. */
static void
guess_columns (Reader *reader)
{
  const LlTable *table = reader->table;
  guint first_number = table->width > 1 && !ll_table_is_number (table, 1) ? 2 : 1;

  for (LlNodeHeading kind = LL_NODE_OTHER; kind <= LL_NODE_TYPE; kind++)
    reader->columns[kind] = LL_NONE;
  reader->columns[LL_NODE_ID] = 0;
  if (first_number == 2 && (table->separator != ' ' || table->width == 2 || ll_table_is_number (table, 2)))
    reader->columns[LL_NODE_NAME] = 1;
  if (table->width == first_number + 2 && ll_table_is_number (table, first_number)
      && ll_table_is_number (table, first_number + 1))
    {
      reader->columns[LL_NODE_X] = first_number;
      reader->columns[LL_NODE_Y] = first_number + 1;
      ll_notices_add (
          reader->builder->notices, NULL,
          _ ("The table of nodes has no header, so its numbers only place the nodes in the drawing. For "
             "a map, head them “latitude” and “longitude”."));
    }
  else if (table->width > first_number)
    ll_notices_add (reader->builder->notices, NULL,
                    _ ("The table of nodes has no header, so it was not read from column %u on."),
                    first_number + 1);
}

static gboolean
is_heading_row (const LlTable *table)
{
  for (guint column = 0; column < table->width && is_all_words (table); column++)
    if (ll_keyword_in (ll_keyword (ll_table_cell (table, column)).text,
                       " id nodeid name label node site city "))
      return TRUE;
  return FALSE;
}

static void
find_body (Reader *reader)
{
  LlTable *table = reader->table;
  gboolean has_header = find_header (table);
  guint count;

  if (!has_header)
    {
      ll_table_seek (table, table->top);
      ll_table_next (table);

      LlTablePlace first = table->row;

      /* A count may stand above. */
      if (!(table->width == 1 && ll_parse_count (ll_table_cell (table, 0), &count) && ll_table_next (table)
            && table->width > 1))
        {
          ll_table_seek (table, first);
          ll_table_next (table);
        }
      has_header = is_heading_row (table);
    }
  reader->body = has_header ? table->next : table->row;
  if (has_header)
    {
      find_columns (table, reader->columns);
      ll_table_keep_header (table);
    }
  else
    guess_columns (reader);
}

static guint
find_node (const Reader *reader, const char *name)
{
  g_autofree char *folded = ll_name_fold (ll_cell_without_guard (name));

  return GPOINTER_TO_UINT (g_hash_table_lookup (reader->by_name, folded)) - 1;
}

static void
index_nodes (Reader *reader)
{
  /* Ids come last, and so win over labels. */
  for (guint pass = 0; pass < 2; pass++)
    for (guint place = 0; place < reader->builder->order->len; place++)
      {
        guint index = g_array_index (reader->builder->order, guint, place);
        const LlNode *node = &ll_builder_node (reader->builder, index)->node;

        g_hash_table_insert (reader->by_name, ll_name_fold (pass == 0 ? ll_node_name (node) : node->id),
                             GUINT_TO_POINTER (index + 1));
      }
}

static gboolean
is_numbered_in_turn (const LlBuilder *builder)
{
  guint number, first = 0;

  for (guint place = 0; place < builder->order->len; place++)
    {
      if (!ll_parse_count (ll_builder_node (builder, g_array_index (builder->order, guint, place))->node.id,
                           &number))
        return FALSE;
      first = place == 0 ? number : first;
      if (first > 1 || number != first + place)
        return FALSE;
    }
  return TRUE;
}

/* The column that names most of the links' ends. Failing that, numbered ends count the rows. */
static gboolean
find_key (Reader *reader, gboolean by_order, GError **error)
{
  LlTable *table = reader->table;
  guint matches[MAX_KEY_COLUMNS] = { 0 }, rows = 0, nodes = reader->builder->order->len;
  g_autofree guint32 *seen = g_new0 (guint32, reader->builder->nodes->len + 1);

  ll_table_seek (table, reader->body);
  for (; ll_table_next (table); rows++)
    for (guint column = 0; column < MIN (table->width, MAX_KEY_COLUMNS); column++)
      {
        guint node = find_node (reader, ll_table_cell (table, column));

        if (node == LL_NONE || (seen[node] >> column & 1) != 0)
          continue;
        seen[node] |= 1U << column;
        matches[column]++;
      }
  for (LlNodeHeading kind = LL_NODE_LATITUDE; kind <= LL_NODE_Y; kind++)
    if (reader->columns[kind] < MAX_KEY_COLUMNS)
      matches[reader->columns[kind]] = 0;
  reader->key = reader->columns[LL_NODE_ID] < MAX_KEY_COLUMNS ? reader->columns[LL_NODE_ID] : 0;
  for (guint column = 0; column < MAX_KEY_COLUMNS; column++)
    reader->key = matches[column] > matches[reader->key] ? column : reader->key;
  if (matches[reader->key] < nodes && (by_order || matches[reader->key] == 0) && rows == nodes
      && is_numbered_in_turn (reader->builder))
    {
      reader->key = LL_NONE;
      ll_notices_add (reader->builder->notices, NULL,
                      _ ("The numbered nodes were matched to the rows of the table of nodes in turn."));
      return TRUE;
    }
  return matches[reader->key] > 0
         || ll_bad_input (error, _ ("The table of nodes names none of the network's nodes."));
}

static gboolean
read_position (Reader *reader, LlRawNode *node, GError **error)
{
  static const LlAttribute attributes[] = { LL_ATTRIBUTE_LATITUDE, LL_ATTRIBUTE_LONGITUDE, LL_ATTRIBUTE_X,
                                            LL_ATTRIBUTE_Y };

  for (LlNodeHeading kind = LL_NODE_LATITUDE; kind <= LL_NODE_Y; kind++)
    {
      const char *cell = ll_table_cell (reader->table, reader->columns[kind]);
      /* Degrees have no thousands, so any mark is decimal. */
      double value = ll_typed_number (cell).value;

      if (!ll_attribute_set_on_node (reader->builder, node, attributes[kind - LL_NODE_LATITUDE],
                                     isnan (value) ? cell : ll_number (value).text, error))
        return FALSE;
    }
  return TRUE;
}

/* GNPy's amplifier huts and splices. It also takes a site of no type for a hut, if it has two links. */
static gboolean
is_inline_site (const Reader *reader)
{
  const LlTable *table = reader->table;
  LlWord type = ll_keyword (ll_table_cell (table, reader->columns[LL_NODE_TYPE]));

  return ll_keyword_in (type.text, " ila fused ")
         || (reader->is_gnpy && reader->columns[LL_NODE_TYPE] != LL_NONE && strcmp (type.text, "roadm") != 0);
}

static gboolean
read_row (Reader *reader, gboolean keeps_unlinked, GError **error)
{
  const LlTable *table = reader->table;
  LlBuilder *builder = reader->builder;
  const char *key = ll_table_cell (table, reader->key);
  guint index = reader->key == LL_NONE ? g_array_index (builder->order, guint, reader->order->len)
                                       : find_node (reader, key);

  if (index == LL_NONE)
    {
      /* A footnote is a sentence by itself. */
      if (*key == '\0' || (table->width == 1 && table->headings != NULL && strchr (key, ' ') != NULL))
        return TRUE;
      ll_excerpt_list_add (reader->unlinked, key);
      if (!keeps_unlinked)
        return TRUE;
      index = ll_builder_declare_node (builder, ll_cell_without_guard (key), error);
      if (index == LL_NONE)
        return FALSE;
      g_hash_table_insert (reader->by_name, ll_name_fold (ll_cell_without_guard (key)),
                           GUINT_TO_POINTER (index + 1));
    }
  if (reader->is_listed[index])
    return ll_bad_input (error, _ ("The table of nodes lists “%s” twice."), ll_excerpt (key).text);
  reader->is_listed[index] = TRUE;
  reader->is_inline[index] = is_inline_site (reader);
  g_array_append_val (reader->order, index);

  LlRawNode *node = ll_builder_node (builder, index);
  const char *label = ll_table_cell (table, reader->label);

  if (strcmp (label, node->node.id) != 0)
    ll_builder_set_label (builder, node, label, LL_LABEL_STATED);
  return ll_table_check_width (table, table->headings != NULL ? table->headings->len : LL_NONE, error)
         && read_position (reader, node, error);
}

/* A place names a node only where the links go by numbers. */
static guint
find_label (const Reader *reader)
{
  const guint *columns = reader->columns;

  if (columns[LL_NODE_NAME] != LL_NONE)
    return columns[LL_NODE_NAME];
  if (reader->key != LL_NONE && !is_numbered_in_turn (reader->builder))
    return LL_NONE;
  return columns[LL_NODE_PLACE] != LL_NONE ? columns[LL_NODE_PLACE] : columns[LL_NODE_ID];
}

/* Nodes that the table leaves out come last. */
static void
take_order (Reader *reader)
{
  LlBuilder *builder = reader->builder;
  g_autoptr (GString) missing = g_string_new (NULL);

  for (guint place = 0; place < builder->order->len; place++)
    {
      guint index = g_array_index (builder->order, guint, place);

      if (reader->is_listed[index])
        continue;
      g_array_append_val (reader->order, index);
      ll_excerpt_list_add (missing, ll_node_name (&ll_builder_node (builder, index)->node));
    }
  memcpy (builder->order->data, reader->order->data, reader->order->len * sizeof (guint));
  if (missing->len > 0)
    ll_notices_add (builder->notices, NULL, _ ("Not in the table of nodes: %s."), missing->str);
}

static void
report (const Reader *reader, gboolean keeps_unlinked, guint spliced)
{
  LlNotices *notices = reader->builder->notices;
  g_autoptr (GString) unused = g_string_new (NULL);

  for (guint column = 0; reader->table->headings != NULL && column < reader->table->headings->len; column++)
    {
      gboolean is_used = column == reader->key || column == reader->label
                         || (spliced > 0 && column == reader->columns[LL_NODE_TYPE]);

      for (LlNodeHeading kind = LL_NODE_LATITUDE; kind <= LL_NODE_Y; kind++)
        is_used |= column == reader->columns[kind];
      if (!is_used && *ll_table_heading (reader->table, column) != '\0')
        ll_excerpt_list_add (unused, ll_table_heading (reader->table, column));
    }
  if (unused->len > 0)
    ll_notices_add (notices, NULL, _ ("Columns of the nodes not read: %s."), unused->str);
  if (reader->unlinked->len > 0)
    ll_notices_add (notices, NULL,
                    keeps_unlinked ? _ ("No link ends at %s.")
                                   : _ ("Left out of the table of nodes, as no link ends there: %s."),
                    reader->unlinked->str);
  if (spliced > 0)
    ll_notices_add (notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u amplifier or splice site became part of its link.",
                                 "%u amplifier or splice sites became part of their links.", spliced),
                    spliced);
}

static gboolean
read_rows (Reader *reader, gboolean keeps_unlinked, gboolean by_order, GError **error)
{
  LlTable *table = reader->table;

  find_body (reader);
  index_nodes (reader);
  if (!find_key (reader, by_order, error))
    return FALSE;
  reader->label = find_label (reader);
  reader->is_gnpy = keeps_unlinked && strcmp (ll_table_heading (table, 0), "City") == 0
                    && strcmp (ll_table_heading (table, 3), "Region") == 0;
  ll_table_seek (table, reader->body);
  while (ll_table_next (table))
    if (!read_row (reader, keeps_unlinked, error))
      return ll_fail_at_line (error, table->row.line);
  return ll_table_finish (table, error);
}

gboolean
ll_node_table_apply (const LlSheet *sheet, gboolean keeps_unlinked, gboolean by_order, LlBuilder *builder,
                     GError **error)
{
  g_autoptr (LlTable) table = ll_table_new (sheet->text);
  g_autoptr (GHashTable) by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree guint8 *is_listed = g_new0 (guint8, LL_MAX_NODES);
  g_autofree guint8 *is_inline = g_new0 (guint8, LL_MAX_NODES);
  g_autoptr (GString) unlinked = g_string_new (NULL);
  Reader reader = { table,
                    builder,
                    .by_name = by_name,
                    .order = order,
                    .is_listed = is_listed,
                    .is_inline = is_inline,
                    .unlinked = unlinked };

  if (!read_rows (&reader, keeps_unlinked, by_order, error))
    {
      g_prefix_error (error, "%s: ", ll_excerpt (sheet->name).text);
      return FALSE;
    }
  if (table->headings != NULL && reader.columns[LL_NODE_X] != LL_NONE
      && reader.columns[LL_NODE_LATITUDE] == LL_NONE)
    {
      builder->xy_kind = LL_XY_POSSIBLY_DEGREES;
      builder->y_upwards = TRUE;
    }
  take_order (&reader);
  report (&reader, keeps_unlinked, builder->demands->len == 0 ? ll_splice_nodes (builder, is_inline) : 0);
  return TRUE;
}

gboolean
ll_read_node_table (const LlSheet *sheet, LlBuilder *builder, GError **error)
{
  return ll_node_table_apply (sheet, FALSE, FALSE, builder, error);
}

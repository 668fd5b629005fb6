/* Reads a matrix of adjacency, of fibres or of distances, and tells it from one of traffic. */
#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/import/tables/ll-table-reading.h"

#include <string.h>

/* A network's matrix is mostly empty and, but for slips, symmetric. One of traffic is seldom both. */
#define MAX_DENSITY 0.75
#define MIN_SYMMETRY 0.8

#define MAX_GUESSED_FIBRES 4

typedef struct
{
  guint row, column, line;
  double value;
  LlLengthUnit unit;
} Entry;

/* A row's node has that index in the builder. */
static gboolean
declare_nodes (LlTableReading *reading, GError **error)
{
  const LlMatrixLayout *layout = &reading->matrix;
  LlTable *table = reading->table;

  ll_table_seek (table, reading->body);
  for (guint row = 0; row < layout->size && ll_table_next (table); row++)
    {
      LlNumberText number = ll_number (row + 1);
      const char *name = layout->has_row_names ? ll_table_cell (table, 0)
                         : layout->has_header  ? ll_table_heading (table, row)
                                               : number.text;

      if (ll_reading_node (reading, name, error) == NULL)
        return ll_fail_at_line (error, table->row.line);
      if (reading->builder->nodes->len != row + 1)
        return ll_bad_input (error, _ ("The matrix names “%s” twice."), ll_excerpt (name).text);
    }
  return TRUE;
}

/* The node of each of the table's @width columns, or LL_NONE. */
static guint *
find_column_nodes (LlTableReading *reading, guint width)
{
  const LlMatrixLayout *layout = &reading->matrix;
  g_autoptr (GString) unused = g_string_new (NULL);
  guint *nodes = g_new (guint, width);

  for (guint column = 0; column < width; column++)
    {
      const char *heading = ll_table_heading (reading->table, column);
      g_autofree char *name = ll_name_fold (ll_cell_without_guard (heading));
      const char *id = g_hash_table_lookup (reading->ids, name);

      if (layout->has_row_names && column == 0)
        nodes[column] = LL_NONE;
      else if (!layout->has_header || !layout->has_row_names)
        nodes[column] = column - layout->has_row_names;
      else
        nodes[column] = id != NULL ? ll_builder_mention_node (reading->builder, id, NULL) : LL_NONE;
      if (nodes[column] == LL_NONE && column > 0)
        ll_excerpt_list_add (unused, heading);
    }
  if (unused->len > 0)
    ll_notices_add (reading->builder->notices, NULL, _ ("Columns not read: %s."), unused->str);
  return nodes;
}

static gboolean
read_entries (LlTableReading *reading, GArray *entries, GError **error)
{
  LlTable *table = reading->table;
  guint width =
      table->headings != NULL ? table->headings->len : reading->matrix.size + reading->matrix.has_row_names;
  g_autofree guint *nodes = find_column_nodes (reading, width);

  ll_table_seek (table, reading->body);
  for (guint row = 0; row < reading->matrix.size && ll_table_next (table); row++)
    for (guint column = 0; column < table->width; column++)
      {
        if (column == width)
          return ll_bad_input (error, _ ("The row has more cells than the matrix has columns."))
                 || ll_fail_at_line (error, table->row.line);

        Entry entry = { row, nodes[column], table->row.line };

        if (entry.column == LL_NONE || entry.column == row
            || ll_cell_is_no_link (ll_table_cell (table, column)))
          continue;

        g_autofree char *text = ll_length_without_unit (ll_table_cell (table, column), &entry.unit);

        if (!ll_table_read_number (table, text, &entry.value, reading->builder->notices, error))
          return ll_fail_at_line (error, entry.line);
        if (isnan (entry.value))
          return ll_bad_input (
                     error, _ ("The cell in column %u is “%s”, but must be a number, or empty for no link."),
                     column + 1, ll_excerpt (ll_table_cell (table, column)).text)
                 || ll_fail_at_line (error, entry.line);
        if (entries->len == LL_MAX_DEMANDS)
          return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("There are more links than the limit of %d."),
                          LL_MAX_LINKS);
        g_array_append_val (entries, entry);
      }
  if (ll_table_next (table))
    ll_notices_add (reading->builder->notices, NULL,
                    _ ("The rows below the matrix, from line %u on, were not read."), table->row.line);
  return !g_cancellable_set_error_if_cancelled (reading->builder->cancellable, error);
}

static const Entry *
entry_at (const GArray *entries, guint index)
{
  return &g_array_index (entries, Entry, index);
}

/* In a matrix without gaps, a large number that fills much of it stands for no link. */
static void
drop_sentinel (LlTableReading *reading, GArray *entries)
{
  guint size = reading->matrix.size, count = 0, kept = 0;
  double largest = 0, next = 0;

  for (guint index = 0; index < entries->len; index++)
    largest = fmax (largest, entry_at (entries, index)->value);
  for (guint index = 0; index < entries->len; index++)
    if (entry_at (entries, index)->value == largest)
      count++;
    else
      next = fmax (next, entry_at (entries, index)->value);

  LlNumberText text = ll_number (largest);

  if (entries->len < (guint64) size * (size - 1) || largest < LL_MIN_SENTINEL || next == 0
      || 5 * count < entries->len || (largest < 2 * next && strspn (text.text, "9") < strlen (text.text)))
    return;
  for (guint index = 0; index < entries->len; index++)
    if (entry_at (entries, index)->value != largest)
      g_array_index (entries, Entry, kept++) = *entry_at (entries, index);
  g_array_set_size (entries, kept);
  ll_notices_add (reading->builder->notices, NULL, _ ("Cells of %s were taken to mean no link."), text.text);
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  const Entry *first = a, *second = b;

  return first->row != second->row ? (int) first->row - (int) second->row
                                   : (int) first->column - (int) second->column;
}

static const Entry *
find_opposite (const GArray *entries, const Entry *entry)
{
  return bsearch (&(Entry){ entry->column, entry->row }, entries->data, entries->len, sizeof (Entry),
                  compare_places);
}

typedef struct
{
  guint above, mirrored, equal, ones;
  gboolean is_triangle, is_small_counts;
} Pattern;

static Pattern
find_pattern (const GArray *entries)
{
  Pattern pattern = { .is_small_counts = TRUE };

  for (guint index = 0; index < entries->len; index++)
    {
      const Entry *entry = entry_at (entries, index), *opposite = find_opposite (entries, entry);

      pattern.above += entry->column > entry->row;
      pattern.mirrored += opposite != NULL;
      pattern.equal += opposite != NULL && opposite->value == entry->value;
      pattern.ones += entry->value == 1;
      pattern.is_small_counts &= entry->value <= MAX_GUESSED_FIBRES && entry->value == floor (entry->value);
    }
  pattern.is_triangle = pattern.above == 0 || pattern.above == entries->len;
  pattern.is_small_counts &= 2 * pattern.ones > entries->len;
  return pattern;
}

static gboolean
is_network (const LlTableReading *reading, const Pattern *pattern, guint count)
{
  const char *corner = reading->matrix.has_row_names ? ll_table_heading (reading->table, 0) : "";
  double size = reading->matrix.size, density = count * (1.0 + pattern->is_triangle) / (size * (size - 1));
  LlLengthUnit unit;

  if (ll_length_heading (corner, &unit) > LL_MAYBE_LENGTH)
    return TRUE;
  if (ll_traffic_column_named (corner) != LL_COLUMN_OTHER)
    return FALSE;
  return (density <= MAX_DENSITY || (size <= 5 && density < 1))
         && (pattern->ones == count || pattern->is_triangle || pattern->equal >= MIN_SYMMETRY * count
             || (pattern->mirrored == count && density <= 0.5));
}

static gboolean
choose_cells (LlTableReading *reading, const Pattern *pattern, guint count, GError **error)
{
  LlTableChoices *used = &reading->report->used;
  const LlTableChoices *wanted = reading->wanted;
  gboolean is_headed = FALSE;

  if (used->unit == LL_UNIT_UNSTATED && reading->matrix.has_row_names)
    is_headed = ll_length_heading (ll_table_heading (reading->table, 0), &used->unit) > LL_MAYBE_LENGTH;
  used->n_roles = 1;
  used->roles[0] = wanted->n_roles > 0                           ? wanted->roles[0]
                   : is_headed || used->unit != LL_UNIT_UNSTATED ? LL_ROLE_LENGTH
                   : pattern->ones == count                      ? LL_ROLE_UNUSED
                   : pattern->is_small_counts                    ? LL_ROLE_FIBRES
                                                                 : LL_ROLE_LENGTH;
  if (wanted->n_roles > 1
      || (used->roles[0] != LL_ROLE_UNUSED && used->roles[0] != LL_ROLE_LENGTH
          && used->roles[0] != LL_ROLE_FIBRES))
    return ll_bad_input (error, _ ("The cells of a matrix have one meaning: lengths, fibres, or none."));
  if (wanted->shape == LL_SHAPE_UNSTATED && !is_network (reading, pattern, count))
    {
      ll_reading_doubt (reading, LL_DOUBT_SHAPE);
      return ll_refuse_traffic (error, _ ("This looks like a traffic matrix, not a network."));
    }
  if (used->roles[0] == LL_ROLE_UNUSED || is_headed || wanted->n_roles > 0
      || wanted->unit != LL_UNIT_UNSTATED)
    return TRUE;
  ll_reading_doubt (reading, LL_DOUBT_CELLS);
  ll_notices_add (reading->builder->notices, NULL,
                  used->roles[0] == LL_ROLE_FIBRES
                      ? _ ("The matrix was read as a network, and its cells as numbers of fibres.")
                      : _ ("The matrix was read as a network, and its cells as the links' lengths."));
  return TRUE;
}

static gboolean
add_entry (LlTableReading *reading, const Entry *entry, LlEdgeDirection direction, GError **error)
{
  LlBuilder *builder = reading->builder;
  const LlTableChoices *used = &reading->report->used;
  LlRawEdge edge = ll_raw_edge_blank (direction);
  /* With an exponent, the number cannot be taken for one with a mark between thousands. */
  char value[G_ASCII_DTOSTR_BUF_SIZE];

  g_ascii_formatd (value, sizeof value, entry->value == floor (entry->value) ? "%.17g" : "%.17e",
                   entry->value);
  return ((used->roles[0] != LL_ROLE_LENGTH
           || ll_reading_set_length (
               reading, value, entry->unit != LL_UNIT_UNSTATED ? entry->unit : used->unit, &edge, error))
          && (used->roles[0] != LL_ROLE_FIBRES || ll_reading_set_fibres (reading, value, &edge, error))
          && ll_builder_add_edge (builder, ll_builder_node (builder, entry->row)->node.id,
                                  ll_builder_node (builder, entry->column)->node.id, &edge, error))
         || ll_fail_at_line (error, entry->line);
}

gboolean
ll_matrix_read (LlTableReading *reading, GError **error)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (Entry));

  if (!declare_nodes (reading, error) || !read_entries (reading, entries, error))
    return FALSE;
  drop_sentinel (reading, entries);
  g_array_sort (entries, compare_places);

  Pattern pattern = find_pattern (entries);

  if (!choose_cells (reading, &pattern, entries->len, error))
    return FALSE;
  if (!reading->matrix.has_header && !reading->matrix.has_row_names)
    ll_notices_add_kind (reading->builder->notices, LL_NOTICE_INFO, NULL,
                         _ ("The matrix has no names, so its nodes were numbered from 1."));

  /* A symmetric matrix needs no word on its directions. Any other is settled as a list of its cells is. */
  gboolean is_symmetric = pattern.equal == entries->len && reading->wanted->listing != LL_LISTING_LINK;

  for (guint index = 0; index < entries->len; index++)
    {
      const Entry *entry = entry_at (entries, index);

      if ((!is_symmetric || entry->column > entry->row)
          && !add_entry (reading, entry, is_symmetric ? LL_EDGE_UNDIRECTED : LL_EDGE_AS_GRAPH, error))
        return FALSE;
    }
  reading->builder->mirrored_is_directed = TRUE;
  if (reading->report->used.listing == LL_LISTING_UNSTATED)
    reading->report->used.listing = LL_LISTING_EITHER;
  if (!is_symmetric && !pattern.is_triangle && pattern.mirrored < entries->len)
    ll_reading_doubt (reading, LL_DOUBT_LISTING);
  ll_settle_listing (reading);
  return TRUE;
}

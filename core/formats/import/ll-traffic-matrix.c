/* Traffic with a cell for each pair. */
#include "core/formats/import/ll-traffic-reader.h"

static gboolean
is_total (const LlTrafficReader *reader, guint column)
{
  const char *name = ll_table_cell (reader->table, column);

  if (!ll_table_names_a_total (name) || ll_node_finder_knows (reader->finder, name))
    return FALSE;
  ll_notices_add (reader->notices, NULL, _ ("The totals were left out."));
  return TRUE;
}

/* @seen has a flag for each node. */
static guint
find_axis_node (LlTrafficReader *reader, guint column, guint8 *seen, GError **error)
{
  guint node = ll_traffic_reader_find_node (reader, column, error);

  if (node == LL_NONE || seen[node]++ == 0)
    return node;
  ll_bad_input (error, _ ("“%s” heads two rows or two columns of the matrix."),
                ll_excerpt (ll_table_cell (reader->table, column)).text);
  return LL_NONE;
}

/* Fills @targets with each column's node, or LL_NONE for totals and remarks. */
static gboolean
read_matrix_header (LlTrafficReader *reader, GArray *targets, GError **error)
{
  LlTable *table = reader->table;
  g_autofree guint8 *seen = g_new0 (guint8, reader->network->nodes->len + 1);
  g_autofree guint8 *has_numbers = g_new0 (guint8, reader->layout.columns + 1);

  ll_table_seek (table, reader->layout.body);
  while (reader->layout.has_row_names && ll_table_next (table))
    {
      ll_node_finder_learn (reader->finder, ll_table_cell (table, reader->layout.name_column));
      for (guint column = 0; column <= reader->layout.columns; column++)
        if (!has_numbers[column] && !isnan (ll_table_peek_amount (table, column).value))
          has_numbers[column] = TRUE;
    }
  if (!reader->layout.has_header)
    {
      for (guint node = 0; node < reader->network->nodes->len; node++)
        g_array_append_val (targets, node);
      return TRUE;
    }

  ll_table_seek (table, reader->layout.header);
  ll_table_next (table);
  for (guint column = reader->layout.first_name; column < table->width; column++)
    ll_node_finder_learn (reader->finder, ll_table_cell (table, column));
  for (guint column = reader->layout.first_name; column < table->width; column++)
    {
      guint node = LL_NONE;
      gboolean is_remarks = reader->layout.has_row_names && column > 1 && !has_numbers[column]
                            && reader->layout.first_name == 1
                            && !ll_node_finder_knows (reader->finder, ll_table_cell (table, column));

      if (is_remarks)
        ll_notices_add (reader->notices, NULL,
                        _ ("Columns with no numbers and no node's name were left out."));
      else if (!is_total (reader, column) && (node = find_axis_node (reader, column, seen, error)) == LL_NONE)
        return ll_fail_at_line (error, table->row.line);
      g_array_append_val (targets, node);
    }
  return TRUE;
}

static gboolean
read_cell (LlTrafficReader *reader, guint column, guint source, guint target, GError **error)
{
  const char *cell = ll_table_cell (reader->table, column);
  LlAmount amount;

  /* People cross out the diagonal. */
  if (target == source && isnan (ll_table_peek_amount (reader->table, column).value))
    return TRUE;
  if (!ll_traffic_reader_read_amount (reader, column, &amount, error))
    return FALSE;
  if (isnan (amount.value) && g_ascii_isalpha (*cell) && !reader->noted_blank)
    {
      reader->noted_blank = TRUE;
      ll_notices_add (reader->notices, NULL, _ ("Cells such as “%s” were taken as no traffic."),
                      ll_excerpt (cell).text);
    }
  return !(amount.value > 0)
         || ll_traffic_reader_add (reader,
                                   &(LlDemand){ source, target, .weight = amount.value, .gbps = amount.each },
                                   amount.unit, LL_KIND_UNSTATED, error);
}

static gboolean
read_matrix_row (LlTrafficReader *reader, guint source, const GArray *targets, GError **error)
{
  guint named = reader->layout.has_row_names;
  guint first = named && reader->layout.name_column == 0;
  guint cells = reader->table->starts->len - named;

  /* Empty cells are no traffic, but a row that stops early may have lost any of its cells. */
  if (reader->table->width - named > targets->len || cells < targets->len)
    return ll_bad_input (error, _ ("The number of cells in the row is %u, but the matrix is %u wide."), cells,
                         targets->len);
  for (guint column = first; column < MIN (reader->table->width, first + targets->len); column++)
    {
      guint target = g_array_index (targets, guint, column - first);

      if (target != LL_NONE && !read_cell (reader, column, source, target, error))
        return FALSE;
    }
  return TRUE;
}

/* Rows without names go with the columns, one for one. */
static gboolean
check_matrix_size (const LlTrafficReader *reader, GArray *sources, const GArray *targets, GError **error)
{
  const LlTrafficLayout *layout = &reader->layout;

  for (guint index = 0; index < targets->len; index++)
    if (g_array_index (targets, guint, index) != LL_NONE)
      g_array_append_val (sources, g_array_index (targets, guint, index));
  if ((layout->has_row_names || layout->rows == sources->len)
      && (layout->has_header || (layout->columns <= targets->len && layout->rows == targets->len)))
    return TRUE;
  if (layout->has_header)
    return ll_bad_input (error, _ ("The matrix is %u by %u. Unless its rows have names, it must be square."),
                         layout->rows, sources->len);
  return ll_bad_input (
      error,
      _ ("The matrix is %u by %u, but for this network it must be %u by %u, or have the nodes' "
         "names above and beside it."),
      layout->rows, layout->columns, targets->len, targets->len);
}

static void
note_order (LlTrafficReader *reader)
{
  ll_notices_add (
      reader->notices, NULL,
      _ ("The matrix has no names, so its rows and columns were taken in the order of the nodes."));
}

gboolean
ll_traffic_reader_read_matrix (LlTrafficReader *reader, GError **error)
{
  g_autoptr (GArray) sources = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree guint8 *seen = g_new0 (guint8, reader->network->nodes->len + 1);
  LlTable *table = reader->table;

  if (!read_matrix_header (reader, targets, error) || !check_matrix_size (reader, sources, targets, error))
    return FALSE;
  if (!reader->layout.has_header && reader->layout.has_row_names)
    {
      /* The columns follow the rows' order. */
      ll_table_seek (table, reader->layout.body);
      for (guint row = 0; row < targets->len && ll_table_next (table); row++)
        if ((g_array_index (targets, guint, row) = ll_traffic_reader_find_node (reader, 0, error)) == LL_NONE)
          return ll_fail_at_line (error, table->row.line);
    }
  else if (!reader->layout.has_header)
    note_order (reader);

  ll_table_seek (table, reader->layout.body);
  for (guint row = 0; ll_table_next (table);)
    {
      if (is_total (reader, reader->layout.name_column))
        continue;

      guint source = reader->layout.has_row_names
                         ? find_axis_node (reader, reader->layout.name_column, seen, error)
                         : g_array_index (sources, guint, row++);

      if (source == LL_NONE || !read_matrix_row (reader, source, targets, error))
        return ll_fail_at_line (error, table->row.line);
    }
  return TRUE;
}

gboolean
ll_traffic_reader_read_flat_matrix (LlTrafficReader *reader, GError **error)
{
  guint n_nodes = reader->network->nodes->len;

  note_order (reader);
  if (reader->layout.rows > 1)
    ll_notices_add (reader->notices, NULL,
                    _ ("Each of the %u lines is a whole matrix, and the first was read. For another, delete "
                       "the lines before it."),
                    reader->layout.rows);
  ll_table_seek (reader->table, reader->layout.body);
  ll_table_next (reader->table);
  for (guint column = 0; column < reader->table->width; column++)
    if (!read_cell (reader, column, column / n_nodes, column % n_nodes, error))
      return ll_fail_at_line (error, reader->table->row.line);
  return TRUE;
}

#include "core/formats/import/ll-traffic-csv.h"

#include "core/base/ll-csv.h"
#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/import/ll-decode.h"
#include "core/formats/import/ll-traffic-layout.h"
#include "core/study/ll-graph.h"

#include <string.h>

typedef struct
{
  const LlNetwork *network;
  LlTable *table;
  LlNodeFinder *finder;
  LlGraph *graph;
  LlTrafficLayout layout;
  LlNotices *notices;
  GArray *demands;
  guint loops, weighed;
  guint first_unweighed_line;
  gboolean noted_blank;
} Reader;

static guint
find_node (Reader *reader, guint column, GError **error)
{
  return ll_node_finder_find (reader->finder, ll_table_cell (reader->table, column), reader->notices, error);
}

/* NAN for a blank cell. */
static gboolean
read_weight (Reader *reader, guint column, double *weight, GError **error)
{
  static const char *const units[] = { "erlangs", "erlang", "erl" };
  const char *cell = ll_table_cell (reader->table, column);
  gsize length = strlen (cell);
  g_autofree char *number = NULL;

  for (guint index = 0; index < G_N_ELEMENTS (units) && number == NULL; index++)
    if (length > strlen (units[index])
        && g_ascii_strcasecmp (cell + length - strlen (units[index]), units[index]) == 0)
      number = g_strndup (cell, length - strlen (units[index]));
  if (number != NULL)
    reader->layout.unit = LL_AMOUNT_ERLANGS;
  if (!ll_table_read_number (reader->table, number != NULL ? number : cell, weight, reader->notices, error))
    return FALSE;
  if ((*weight >= 0 && *weight <= LL_MAX_WEIGHT) || (isnan (*weight) && ll_is_blank (cell)))
    return TRUE;
  return ll_bad_input (error, _ ("The traffic in column %u is “%s”, but must be a number from 0 to %s."),
                       column + 1, ll_excerpt (cell).text, ll_number (LL_MAX_WEIGHT).text);
}

/* NAN if the row gives none. */
static gboolean
read_row_traffic (Reader *reader, double *traffic, GError **error)
{
  double count = 1;

  if (!read_weight (reader, reader->layout.weight, traffic, error)
      || (reader->layout.count != LL_NONE && !read_weight (reader, reader->layout.count, &count, error)))
    return FALSE;
  if (isnan (count) && !isnan (*traffic))
    return ll_bad_input (error, _ ("The count is missing. Write 0 for none."));
  *traffic *= count;
  return !(*traffic > LL_MAX_WEIGHT)
         || ll_bad_input (error, _ ("A demand's traffic must be from 0 to %s."),
                          ll_number (LL_MAX_WEIGHT).text);
}

static gboolean
add_demand (Reader *reader, guint source, guint target, double weight, GError **error)
{
  if (reader->demands->len == LL_MAX_DEMANDS)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("There are more demands than the limit of %d."),
                    LL_MAX_DEMANDS);
  if (source == target)
    reader->loops += weight > 0;
  else
    ll_demands_add (reader->demands, source, target, weight + 0.0);
  return TRUE;
}

static gboolean
read_route (Reader *reader, LlDemand *demand, GError **error)
{
  g_autoptr (GArray) route = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GHashTable) visited = g_hash_table_new (NULL, NULL);
  guint last = LL_NONE;
  gboolean valid = TRUE;

  if (reader->graph == NULL)
    reader->graph = ll_graph_new (reader->network);
  for (guint column = reader->layout.route; column < reader->table->width && valid; column++)
    {
      guint node = find_node (reader, column, error);

      if (node == LL_NONE)
        return FALSE;
      valid = g_hash_table_add (visited, GUINT_TO_POINTER (node))
              && (last == LL_NONE ? node == demand->source
                                  : ll_graph_find_arc (reader->graph, last, node) != LL_NONE);
      g_array_append_val (route, node);
      last = node;
    }
  if (!valid || last != demand->target)
    return ll_bad_input (error, _ ("The pinned route must run along links from the source to the target, and "
                                   "pass no node twice."));
  demand->route = g_steal_pointer (&route);
  return TRUE;
}

static gboolean
read_list_row (Reader *reader, GError **error)
{
  LlTrafficLayout *layout = &reader->layout;
  LlTable *table = reader->table;
  gboolean from_node = ll_node_finder_knows (reader->finder, ll_table_cell (table, layout->source));
  double weight;

  if (!from_node && ll_table_is_units_row (table, layout->source, layout->target))
    {
      const char *unit = ll_table_cell (table, layout->weight);

      if (reader->demands->len == 0 && !ll_amount_unit_is_known (layout->unit) && *unit != '\0')
        layout->unit = ll_amount_unit_named (unit);
      return TRUE;
    }
  if (!from_node && ll_table_is_total_row (table, layout->source, layout->target, reader->notices))
    return TRUE;

  guint source = find_node (reader, layout->source, error);
  guint target = source != LL_NONE ? find_node (reader, layout->target, error) : LL_NONE;

  if (target == LL_NONE || !ll_table_check_width (table, layout->header_width, error)
      || !read_row_traffic (reader, &weight, error)
      || !add_demand (reader, source, target, isnan (weight) ? 1 : weight, error))
    return FALSE;
  reader->weighed += !isnan (weight);
  if (isnan (weight) && reader->first_unweighed_line == 0)
    reader->first_unweighed_line = table->row.line;
  return source == target || layout->route >= table->width
         || read_route (reader, &g_array_index (reader->demands, LlDemand, reader->demands->len - 1), error);
}

static gboolean
read_list (Reader *reader, GError **error)
{
  LlTable *table = reader->table;

  table->number_column = reader->layout.weight;
  ll_table_seek (table, reader->layout.body);
  for (guint row = 0; row < LL_MAX_DEMANDS && ll_table_next (table); row++)
    for (guint column = 0; column < table->width; column++)
      if (column == reader->layout.source || column == reader->layout.target
          || column >= reader->layout.route)
        ll_node_finder_learn (reader->finder, ll_table_cell (table, column));

  ll_table_seek (table, reader->layout.body);
  while (ll_table_next (table))
    if (!read_list_row (reader, error))
      return ll_fail_at_line (error, table->row.line);
  if (!ll_table_finish (table, error))
    return FALSE;
  ll_table_report (table, reader->notices);
  if (reader->first_unweighed_line > 0 && reader->weighed > 0)
    return ll_bad_input (error, _ ("The traffic is missing. Write 0 for none."))
           || ll_fail_at_line (error, reader->first_unweighed_line);
  if (reader->first_unweighed_line > 0)
    ll_notices_add (reader->notices, NULL, _ ("No traffic is given, so each listed pair has weight 1."));
  return TRUE;
}

static gboolean
is_total (const Reader *reader, guint column)
{
  const char *name = ll_table_cell (reader->table, column);

  if (!ll_table_names_a_total (name) || ll_node_finder_knows (reader->finder, name))
    return FALSE;
  ll_notices_add (reader->notices, NULL, _ ("The totals were left out."));
  return TRUE;
}

/* @seen has a flag for each node. */
static guint
find_axis_node (Reader *reader, guint column, guint8 *seen, GError **error)
{
  guint node = find_node (reader, column, error);

  if (node == LL_NONE || seen[node]++ == 0)
    return node;
  ll_bad_input (error, _ ("“%s” heads two rows or two columns of the matrix."),
                ll_excerpt (ll_table_cell (reader->table, column)).text);
  return LL_NONE;
}

/* Fills @targets with each column's node, or LL_NONE for totals and remarks. */
static gboolean
read_matrix_header (Reader *reader, GArray *targets, GError **error)
{
  LlTable *table = reader->table;
  g_autofree guint8 *seen = g_new0 (guint8, reader->network->nodes->len + 1);
  g_autofree guint8 *has_numbers = g_new0 (guint8, reader->layout.columns + 1);

  ll_table_seek (table, reader->layout.body);
  while (reader->layout.has_row_names && ll_table_next (table))
    {
      ll_node_finder_learn (reader->finder, ll_table_cell (table, reader->layout.name_column));
      for (guint column = 0; column <= reader->layout.columns; column++)
        if (!has_numbers[column] && ll_table_is_number (table, column))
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
read_matrix_row (Reader *reader, guint source, const GArray *targets, GError **error)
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
      double weight;

      /* People cross out the diagonal. */
      if (target == LL_NONE || (target == source && !ll_table_is_number (reader->table, column)))
        continue;
      if (!read_weight (reader, column, &weight, error)
          || (weight > 0 && !add_demand (reader, source, target, weight, error)))
        return FALSE;
      if (isnan (weight) && g_ascii_isalpha (*ll_table_cell (reader->table, column)) && !reader->noted_blank)
        {
          reader->noted_blank = TRUE;
          ll_notices_add (reader->notices, NULL, _ ("Cells such as “%s” were taken as no traffic."),
                          ll_excerpt (ll_table_cell (reader->table, column)).text);
        }
    }
  return TRUE;
}

/* Rows without names go with the columns, one for one. */
static gboolean
check_matrix_size (const Reader *reader, GArray *sources, const GArray *targets, GError **error)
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

static gboolean
read_matrix (Reader *reader, GError **error)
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
        if ((g_array_index (targets, guint, row) = find_node (reader, 0, error)) == LL_NONE)
          return ll_fail_at_line (error, table->row.line);
    }
  else if (!reader->layout.has_header)
    ll_notices_add (
        reader->notices, NULL,
        _ ("The matrix has no names, so its rows and columns were taken in the order of the nodes."));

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

static GArray *
read_text (const char *text, const LlNetwork *network, LlAmountUnit *unit, LlNotices *notices, GError **error)
{
  g_autoptr (LlTable) table = ll_table_new (text);
  g_autoptr (LlNodeFinder) finder = ll_node_finder_new (network);
  g_autoptr (GArray) demands = ll_demands_new ();
  Reader reader = {
    .network = network, .table = table, .finder = finder, .notices = notices, .demands = demands
  };
  gboolean done =
      ll_traffic_find_layout (table, finder, network->nodes->len, &reader.layout, notices, error)
      && (reader.layout.is_matrix ? read_matrix (&reader, error) : read_list (&reader, error))
      && (demands->len > 0 || ll_bad_input (error, _ ("There is no traffic between two nodes here.")));

  if (unit != NULL)
    *unit = reader.layout.unit;
  g_clear_pointer (&reader.graph, ll_graph_free);
  if (reader.loops > 0)
    ll_notices_add (notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u demand from a node to itself was dropped.",
                                 "%u demands from a node to itself were dropped.", reader.loops),
                    reader.loops);
  return done ? g_steal_pointer (&demands) : NULL;
}

GArray *
ll_traffic_csv_read (GBytes *bytes, const char *name, const LlNetwork *network, LlAmountUnit *unit,
                     LlNotices *notices, GError **error)
{
  g_autoptr (LlNotices) found = ll_notices_new ();
  g_autofree char *text = ll_decode (bytes, found, NULL, error);
  GArray *demands = text != NULL ? read_text (text, network, unit, found, error) : NULL;

  if (demands == NULL)
    g_prefix_error (error, "%s: ", name);
  else if (notices != NULL)
    ll_notices_add_all (notices, found);
  return demands;
}

static void
append_node (GString *out, const LlNetwork *network, guint index, gboolean by_name)
{
  const LlNode *node = ll_network_node (network, index);
  const char *name = by_name ? ll_node_name (node) : node->id;
  gsize start = out->len;

  ll_csv_append_text (out, name);
  /* Unquoted, it could be taken for a comment. */
  if (out->str[start] != '"' && (*name == '#' || *name == '`'))
    {
      g_string_insert_c (out, start, '"');
      g_string_append_c (out, '"');
    }
}

char *
ll_traffic_csv_write (const LlNetwork *network, const GArray *demands, double scale, const char *unit)
{
  g_autoptr (LlNodeFinder) finder = ll_node_finder_new (network);
  gboolean by_name = ll_node_finder_names_suffice (finder), any_route = FALSE;
  GString *out = g_string_new ("source,target,");

  for (guint index = 0; index < demands->len; index++)
    any_route |= g_array_index (demands, LlDemand, index).route != NULL;
  ll_csv_append_text (out, unit);
  g_string_append (out, any_route ? "," LL_ROUTE_COLUMN "\n" : "\n");
  for (guint index = 0; index < demands->len; index++)
    {
      const LlDemand *demand = &g_array_index (demands, LlDemand, index);

      append_node (out, network, demand->source, by_name);
      g_string_append_c (out, ',');
      append_node (out, network, demand->target, by_name);
      g_string_append_printf (out, ",%s", ll_number (demand->weight * scale).text);
      for (guint hop = 0; demand->route != NULL && hop < demand->route->len; hop++)
        {
          g_string_append_c (out, ',');
          append_node (out, network, g_array_index (demand->route, guint, hop), by_name);
        }
      g_string_append_c (out, '\n');
    }
  return g_string_free (out, FALSE);
}

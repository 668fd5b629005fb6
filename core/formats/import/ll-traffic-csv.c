#include "core/formats/import/ll-traffic-csv.h"

#include "core/base/ll-number.h"
#include "core/formats/import/ll-traffic-reader.h"

guint
ll_traffic_reader_find_node (LlTrafficReader *reader, guint column, GError **error)
{
  return ll_node_finder_find (reader->finder, ll_table_cell (reader->table, column), reader->notices, error);
}

static gboolean
read_number (gpointer data, const char *text, double *value, GError **error)
{
  LlTrafficReader *reader = data;

  return ll_table_read_number (reader->table, text, value, reader->notices, error);
}

gboolean
ll_traffic_reader_read_amount (LlTrafficReader *reader, guint column, LlAmount *amount, GError **error)
{
  const char *cell = ll_table_cell (reader->table, column);

  if (!ll_amount_parse (cell, read_number, reader, amount, error))
    return FALSE;
  if (amount->unit != LL_AMOUNT_UNSTATED)
    reader->cell_units |= 1U << amount->unit;
  amount->value += 0.0; /* -0 is 0 */
  if ((amount->value >= 0 && amount->value <= LL_MAX_WEIGHT) || (isnan (amount->value) && ll_is_blank (cell)))
    return TRUE;
  return ll_bad_input (
      error,
      _ ("The traffic in column %u is “%s”, but must be a number from 0 to %s, with or without "
         "a unit, as in 800G."),
      column + 1, ll_excerpt (cell).text, ll_number (LL_MAX_WEIGHT).text);
}

gboolean
ll_traffic_reader_add (LlTrafficReader *reader, const LlDemand *row, LlAmountUnit unit, LlTrafficKind kind,
                       GError **error)
{
  if (reader->given->demands->len == LL_MAX_DEMANDS)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("There are more demands than the limit of %d."),
                    LL_MAX_DEMANDS);
  if (row->source == row->target)
    reader->loops += row->weight > 0;
  else
    ll_given_traffic_add (reader->given, row, unit, kind);
  return TRUE;
}

LlGivenTraffic *
ll_traffic_csv_read (const char *text, const LlNetwork *network, LlNotices *notices, GError **error)
{
  static gboolean (*const readers[]) (LlTrafficReader *, GError **) = {
    [LL_TRAFFIC_LIST] = ll_traffic_reader_read_list,
    [LL_TRAFFIC_MATRIX] = ll_traffic_reader_read_matrix,
    [LL_TRAFFIC_FLAT_MATRIX] = ll_traffic_reader_read_flat_matrix,
  };
  g_autoptr (LlTable) table = ll_table_new (text);
  g_autoptr (LlNodeFinder) finder = ll_node_finder_new (network);
  g_autoptr (LlGivenTraffic) given = ll_given_traffic_new ();
  g_autoptr (LlNotices) found = ll_notices_new ();
  LlTrafficReader reader = {
    .network = network, .table = table, .finder = finder, .notices = found, .given = given
  };
  gboolean done =
      ll_traffic_find_layout (table, finder, network->nodes->len, &reader.layout, found, error)
      && readers[reader.layout.shape](&reader, error)
      && (given->demands->len > 0 || ll_bad_input (error, _ ("There is no traffic between two nodes here.")));

  g_clear_pointer (&reader.graph, ll_graph_free);
  if (!done)
    return NULL;
  given->first_year = reader.layout.first_year;
  given->unit = reader.layout.unit;
  /* People write "Erl" behind some numbers, and mean all. */
  if (reader.cell_units == 1U << LL_AMOUNT_ERLANGS
      && (given->unit < LL_AMOUNT_ERLANGS || given->unit == LL_AMOUNT_OTHER))
    given->unit = LL_AMOUNT_ERLANGS;
  if (reader.loops > 0)
    ll_notices_add (found, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u demand from a node to itself was dropped.",
                                 "%u demands from a node to itself were dropped.", reader.loops),
                    reader.loops);
  if (notices != NULL)
    ll_notices_add_all (notices, found);
  return g_steal_pointer (&given);
}

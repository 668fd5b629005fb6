#include "core/mesh/circuits/ll-placing-list.h"

#include "core/base/ll-json-writer.h"
#include "core/base/ll-number.h"

typedef enum
{
  CIRCUIT,
  SOURCE,
  TARGET,
  GBPS,
  ROUTE,
  FROM,
  TO,
  WAVELENGTH,
  FIBRE,
  PROBLEM,
  N_COLUMNS,
} Column;

static const LlChoice columns[] = {
  [CIRCUIT] = { "circuit", N_ ("Circuit") },
  [SOURCE] = { "source", N_ ("Source") },
  [TARGET] = { "target", N_ ("Destination") },
  [GBPS] = { "gbps", N_ ("Gb/s") },
  [ROUTE] = { "route", N_ ("Route") },
  [FROM] = { "from", N_ ("From") },
  [TO] = { "to", N_ ("To") },
  [WAVELENGTH] = { "wavelength", N_ ("Wavelength") },
  [FIBRE] = { "fibre", N_ ("Fibre") },
  [PROBLEM] = { "problem", N_ ("Why it does not fit") },
};

static double
gbps_of (const LlPlacing *placing, const LlPlacedCircuit *circuit)
{
  double gbps = ll_demand_at (placing->study->circuits, circuit->row)->gbps;

  return gbps > 0 ? gbps : NAN;
}

/* @part is @circuit, or one hop of it. */
static char *
write_cell (const LlPlacing *placing, const LlPlacedCircuit *circuit, const LlPlacedCircuit *part,
            Column column)
{
  const LlArc *arc = part->n_hops > 0 ? &placing->graph->arcs[part->hops[0].arc] : NULL;

  switch (column)
    {
    case CIRCUIT:
      return g_strdup_printf ("%u", (guint) (circuit - placing->circuits) + 1);
    case SOURCE:
    case TARGET:
      return g_strdup (ll_placing_name_node (placing, column == SOURCE ? circuit->source : circuit->target));
    case GBPS:
      return g_strdup (isnan (gbps_of (placing, circuit)) ? "" : ll_number (gbps_of (placing, circuit)).text);
    case ROUTE:
      return ll_placing_describe_route (placing, circuit);
    case FROM:
    case TO:
      return g_strdup (arc != NULL ? ll_placing_name_node (placing, column == FROM ? arc->from : arc->to)
                                   : "");
    case WAVELENGTH:
      return ll_placed_circuit_describe_wavelengths (part);
    case FIBRE:
      return ll_placed_circuit_describe_fibres (part);
    default:
      return ll_placing_describe_stop (placing, circuit);
    }
}

static guint
choose_columns (gboolean by_link)
{
  return (1U << N_COLUMNS) - 1 - (by_link ? 1U << ROUTE : 1U << FROM | 1U << TO);
}

static const char *
name_column (const LlPlacing *placing, Column column, gboolean for_scripts)
{
  if (column == WAVELENGTH && placing->of_blocks)
    return for_scripts ? "slots" : ll_placing_name_channel (placing);
  return for_scripts ? columns[column].name : _ (columns[column].label);
}

/* @shown has a bit for each column. */
static LlTextTable *
tabulate (const LlPlacing *placing, guint shown, gboolean for_scripts)
{
  LlTextTable *table = ll_text_table_new (__builtin_popcount (shown));
  gboolean by_link = (shown & 1U << FROM) != 0;

  for (Column column = 0; column < N_COLUMNS; column++)
    if (shown & 1U << column)
      ll_text_table_add (table, g_strdup (name_column (placing, column, for_scripts)));
  for (const LlPlacedCircuit *circuit = placing->circuits; circuit < placing->circuits + placing->n_circuits;
       circuit++)
    for (guint hop = 0; hop == 0 || (by_link && hop < circuit->n_hops); hop++)
      {
        LlPlacedCircuit part = { .hops = circuit->hops + hop, .n_hops = MIN (circuit->n_hops, 1) };

        for (Column column = 0; column < N_COLUMNS; column++)
          if (shown & 1U << column)
            ll_text_table_add (table, write_cell (placing, circuit, by_link ? &part : circuit, column));
      }
  return table;
}

char *
ll_placing_to_csv (const LlPlacing *placing, gboolean by_link)
{
  g_autoptr (LlTextTable) table = tabulate (placing, choose_columns (by_link), TRUE);

  return ll_text_table_to_csv (table, ',');
}

LlTextTable *
ll_placing_tabulate (const LlPlacing *placing, gboolean by_link)
{
  guint empty = 1U << GBPS | 1U << FIBRE | (placing->n_unplaced == 0 ? 1U << PROBLEM : 0);

  for (guint i = 0; i < placing->n_circuits; i++)
    if (!isnan (gbps_of (placing, &placing->circuits[i])))
      empty &= ~(1U << GBPS);
  for (gsize hop = 0; hop < placing->n_hops; hop++)
    if (placing->hops[hop].fibre > 0)
      empty &= ~(1U << FIBRE);
  return tabulate (placing, choose_columns (by_link) & ~empty, FALSE);
}

static void
write_node (LlJsonWriter *writer, const char *name, const LlPlacing *placing, guint node)
{
  ll_json_write_text (writer, name, ll_network_node (placing->study->network, node)->id);
}

static void
write_hops (LlJsonWriter *writer, const LlPlacedCircuit *circuit, Column column)
{
  ll_json_open (writer, column == FIBRE ? "fibres" : "wavelengths", '[', FALSE);
  for (const LlPlacedHop *hop = circuit->hops; hop < circuit->hops + circuit->n_hops; hop++)
    ll_json_write_number (writer, NULL, (column == FIBRE ? hop->fibre : hop->wavelength) + 1);
  ll_json_close (writer);
}

/* Each hop's first and last slot. */
static void
write_blocks (LlJsonWriter *writer, const LlPlacedCircuit *circuit)
{
  ll_json_open (writer, "slots", '[', FALSE);
  for (const LlPlacedHop *hop = circuit->hops; hop < circuit->hops + circuit->n_hops; hop++)
    {
      ll_json_open (writer, NULL, '[', FALSE);
      ll_json_write_number (writer, NULL, hop->wavelength + 1);
      ll_json_write_number (writer, NULL, hop->wavelength + hop->width);
      ll_json_close (writer);
    }
  ll_json_close (writer);
}

static void
write_placed (LlJsonWriter *writer, const LlPlacing *placing, const LlPlacedCircuit *circuit)
{
  gboolean has_fibres = FALSE;

  ll_json_open (writer, "route", '[', FALSE);
  write_node (writer, NULL, placing, circuit->source);
  for (const LlPlacedHop *hop = circuit->hops; hop < circuit->hops + circuit->n_hops; hop++)
    {
      write_node (writer, NULL, placing, placing->graph->arcs[hop->arc].to);
      has_fibres |= placing->graph->arcs[hop->arc].fibres > 1;
    }
  ll_json_close (writer);
  if (placing->of_blocks)
    write_blocks (writer, circuit);
  else
    ll_json_write_number (writer, "wavelength", circuit->hops[0].wavelength + 1);
  if (!placing->of_blocks && ll_placed_circuit_converts (circuit))
    write_hops (writer, circuit, WAVELENGTH);
  if (has_fibres)
    write_hops (writer, circuit, FIBRE);
}

static void
write_unplaced (LlJsonWriter *writer, const LlPlacing *placing, const LlPlacedCircuit *circuit)
{
  static const char *const reasons[] = { [LL_STOP_NO_PATH] = "no-path",
                                         [LL_STOP_FULL] = "full",
                                         [LL_STOP_CONTINUITY] = "continuity",
                                         [LL_STOP_REACH] = "reach" };

  ll_json_write_raw (writer, "route", "[]");
  ll_json_write_raw (writer, name_column (placing, WAVELENGTH, TRUE), "null");
  ll_json_write_text (writer, "reason", reasons[circuit->stop]);
  ll_json_open (writer, "stopped_by", '[', FALSE);
  for (guint i = 0; i < circuit->n_stops; i++)
    {
      ll_json_open (writer, NULL, '{', FALSE);
      write_node (writer, "source", placing, placing->graph->arcs[circuit->stops[i]].from);
      write_node (writer, "target", placing, placing->graph->arcs[circuit->stops[i]].to);
      ll_json_close (writer);
    }
  ll_json_close (writer);
}

static void
write_links (LlJsonWriter *writer, const LlPlacing *placing)
{
  ll_json_open (writer, "links", '[', TRUE);
  for (guint link = 0; link < placing->study->network->links->len; link++)
    {
      LlLinkUse use = ll_placing_get_link_use (placing, link);

      ll_json_open (writer, NULL, '{', FALSE);
      write_node (writer, "source", placing, ll_network_link (placing->study->network, link)->source);
      write_node (writer, "target", placing, ll_network_link (placing->study->network, link)->target);
      ll_json_write_number (writer, "used", use.used);
      ll_json_write_number (writer, "capacity", use.capacity);
      ll_json_close (writer);
    }
  ll_json_close (writer);
}

char *
ll_placing_to_json (const LlPlacing *placing)
{
  LlJsonWriter writer = { g_string_new (NULL) };

  ll_json_open (&writer, NULL, '{', TRUE);
  ll_json_write_number (&writer, "placed", placing->n_circuits - placing->n_unplaced);
  ll_json_write_number (&writer, "unplaced", placing->n_unplaced);
  ll_json_write_number (&writer, placing->of_blocks ? "slots" : "wavelengths", placing->wavelengths);
  ll_json_write_number (&writer, "lower_bound", placing->lower_bound);
  if (placing->enough > 0)
    ll_json_write_number (&writer, "enough", placing->enough);
  ll_json_open (&writer, "circuits", '[', TRUE);
  for (const LlPlacedCircuit *circuit = placing->circuits; circuit < placing->circuits + placing->n_circuits;
       circuit++)
    {
      ll_json_open (&writer, NULL, '{', FALSE);
      write_node (&writer, "source", placing, circuit->source);
      write_node (&writer, "target", placing, circuit->target);
      ll_json_write_number (&writer, "gbps", gbps_of (placing, circuit));
      (circuit->n_hops > 0 ? write_placed : write_unplaced) (&writer, placing, circuit);
      ll_json_close (&writer);
    }
  ll_json_close (&writer);
  write_links (&writer, placing);
  ll_json_close (&writer);
  return g_string_free (writer.out, FALSE);
}

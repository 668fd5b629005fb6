/* Traffic with a row for each demand. */
#include "core/base/ll-number.h"
#include "core/formats/import/ll-traffic-reader.h"
#include "core/study/ll-growth.h"

static gboolean
read_route (LlTrafficReader *reader, LlDemand *demand, GError **error)
{
  g_autoptr (GArray) route = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GHashTable) visited = g_hash_table_new (NULL, NULL);
  guint last = LL_NONE;
  gboolean valid = TRUE;

  if (reader->graph == NULL)
    reader->graph = ll_graph_new (reader->network);
  for (guint column = reader->layout.route; column < reader->table->width && valid; column++)
    {
      guint node = ll_traffic_reader_find_node (reader, column, error);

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

/* A count and the row's rate make one amount. */
static gboolean
multiply (LlAmount *amount, const LlAmount *each, gboolean may_be_blank, GError **error)
{
  if (isnan (amount->value) && !isnan (each->value) && !may_be_blank)
    return ll_bad_input (error, _ ("The count is missing. Write 0 for none."));
  if (amount->unit != LL_AMOUNT_UNSTATED && amount->unit != LL_AMOUNT_WAVELENGTHS)
    return ll_bad_input (error, _ ("Beside a rate, the traffic must be a plain count."));
  *amount = (LlAmount){ amount->value * each->value, each->each > 0 ? each->each : each->value, each->unit };
  return !(amount->value > LL_MAX_WEIGHT)
         || ll_bad_input (error, _ ("A demand's traffic must be from 0 to %s."),
                          ll_number (LL_MAX_WEIGHT).text);
}

/* Fills @years, from year 0, where the row has a number, and gives in @row the unit and the rate that its
 * cells name. */
static gboolean
read_years (LlTrafficReader *reader, double *years, LlAmount *row, GError **error)
{
  const LlTrafficLayout *layout = &reader->layout;
  LlAmount each = { NAN }, amount;
  guint units = 0;

  if (layout->each != LL_NONE && !ll_traffic_reader_read_amount (reader, layout->each, &each, error))
    return FALSE;
  for (const LlYearColumn *at = layout->amounts; at < layout->amounts + layout->n_amounts; at++)
    {
      if (!ll_traffic_reader_read_amount (reader, at->column, &amount, error)
          || (layout->each != LL_NONE && !multiply (&amount, &each, layout->n_amounts > 1, error)))
        return FALSE;
      years[at->year] = amount.value;
      if (amount.value > 0)
        units |= 1U << (amount.unit != LL_AMOUNT_UNSTATED ? amount.unit : layout->unit);
      if (amount.value > 0 && row->value > 0 && ((units & (units - 1)) != 0 || amount.each != row->each))
        return ll_bad_input (error, _ ("Give all of a row’s years in one unit, and at one rate."));
      if (amount.value > 0 ? !(row->value > 0) || amount.unit != LL_AMOUNT_UNSTATED : isnan (row->value))
        *row = amount;
    }
  return TRUE;
}

/* Before the first stated year there is no traffic, and between two it grows steadily. Returns the last. */
static guint
fill_years (double *years, guint count)
{
  guint last = 0;

  for (guint y = 0; y < count && isnan (years[y]); y++)
    years[y] = 0;
  for (guint y = 1; y < count; y++)
    {
      if (isnan (years[y]))
        continue;
      for (guint between = last + 1; between < y; between++)
        years[between] = ll_amount_between (years[last], years[y], (double) (between - last) / (y - last));
      last = y;
    }
  return last;
}

/* A spreadsheet holds 30% as 0.3. A larger number alone could be per cent, or a factor. */
static gboolean
read_growth (LlTrafficReader *reader, double *rate, GError **error)
{
  const char *cell = ll_table_cell (reader->table, reader->layout.growth);
  const char *heading = ll_table_heading (reader->table, reader->layout.growth);
  g_autofree char *number = g_strstrip (g_strndup (cell, strcspn (cell, "%")));
  gboolean has_sign = g_str_has_suffix (cell, "%");
  gboolean per_cent = has_sign || g_regex_match_simple ("%|per ?cent|prozent", heading, G_REGEX_CASELESS, 0);

  *rate = NAN;
  if (ll_is_blank (cell))
    return TRUE;
  if (!ll_table_read_number (reader->table, has_sign ? number : cell, rate, reader->notices, error))
    return FALSE;
  if (per_cent && !isnan (*rate))
    ll_number_parse (ll_number_rounded (*rate / 100, 15).text, rate);
  if (!ll_key_check_number (&ll_forecast_keys[LL_FORECAST_GROWTH], *rate, NULL) || (!per_cent && *rate >= 1))
    return ll_bad_input (error, _ ("The growth is “%s”. Write it as in 30%%, and above −100%%."),
                         ll_excerpt (cell).text);
  if (!has_sign && *rate != 0 && !reader->noted_growth)
    {
      reader->noted_growth = TRUE;
      ll_notices_add (reader->notices, NULL,
                      _ ("The growth “%s” was read as %g%% a year, and the others likewise."),
                      ll_excerpt (cell).text, 100 * *rate);
    }
  return TRUE;
}

static gboolean
read_kind (LlTrafficReader *reader, LlTrafficKind *kind, GError **error)
{
  const char *cell = ll_table_cell (reader->table, reader->layout.kind);

  *kind = *cell != '\0' ? ll_traffic_kind_named (cell) : LL_KIND_UNSTATED;
  return *kind != LL_KIND_UNSTATED || ll_is_blank (cell)
         || ll_bad_input (error, _ ("The kind of traffic is “%s”, but must be “calls” or “circuits”."),
                          ll_excerpt (cell).text);
}

static gboolean
read_demand (LlTrafficReader *reader, guint source, guint target, GError **error)
{
  const LlTrafficLayout *layout = &reader->layout;
  guint n_years = layout->amounts[layout->n_amounts - 1].year + 1;
  double years[LL_MAX_YEARS + 1] = { 0 }, rate;
  LlAmount amount = { NAN };
  LlTrafficKind kind;

  for (guint y = 0; y < n_years; y++)
    years[y] = NAN;
  if (!read_years (reader, years, &amount, error) || !read_growth (reader, &rate, error)
      || !read_kind (reader, &kind, error))
    return FALSE;
  reader->weighed += !isnan (amount.value);
  if (isnan (amount.value) && reader->first_unweighed_line == 0)
    reader->first_unweighed_line = reader->table->row.line;

  if (isnan (years[0]) && !isnan (amount.value) && !reader->noted_blank)
    {
      reader->noted_blank = TRUE;
      ll_notices_add (reader->notices, NULL,
                      _ ("A row whose first years are empty, as on line %u, has no traffic in them."),
                      reader->table->row.line);
    }

  guint n_later = fill_years (years, n_years);
  g_autoptr (LlGrowth) growth = ll_growth_new (rate, years + 1, n_later);
  LlDemand row = { source, target, .weight = isnan (amount.value) ? 1 : years[0], .growth = growth,
                   .gbps = amount.each > 0 ? amount.each : 0 };

  if (source != target && layout->route < reader->table->width && !read_route (reader, &row, error))
    return FALSE;

  g_autoptr (GArray) route = row.route;

  return ll_traffic_reader_add (reader, &row, amount.unit, kind, error);
}

static gboolean
read_list_row (LlTrafficReader *reader, GError **error)
{
  LlTrafficLayout *layout = &reader->layout;
  LlTable *table = reader->table;
  gboolean from_node = ll_node_finder_knows (reader->finder, ll_table_cell (table, layout->source));

  if (!from_node && ll_table_is_units_row (table, layout->source, layout->target))
    {
      const char *unit =
          ll_table_cell (table, layout->each != LL_NONE ? layout->each : layout->amounts[0].column);

      if (reader->given->demands->len == 0 && !ll_amount_unit_is_known (layout->unit) && *unit != '\0')
        layout->unit = ll_amount_unit_named (unit);
      return TRUE;
    }
  if (!from_node && ll_table_is_total_row (table, layout->source, layout->target, reader->notices))
    return TRUE;

  guint source = ll_traffic_reader_find_node (reader, layout->source, error);
  guint target = source != LL_NONE ? ll_traffic_reader_find_node (reader, layout->target, error) : LL_NONE;

  return target != LL_NONE && ll_table_check_width (table, layout->header_width, error)
         && read_demand (reader, source, target, error);
}

gboolean
ll_traffic_reader_read_list (LlTrafficReader *reader, GError **error)
{
  LlTable *table = reader->table;

  if (reader->layout.n_amounts == 1)
    table->number_column =
        reader->layout.each != LL_NONE ? reader->layout.each : reader->layout.amounts[0].column;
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

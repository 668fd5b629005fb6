#include "core/plan/forecast/ll-forecast-rows.h"

#include "core/base/ll-csv.h"
#include "core/formats/ll-results-text.h"
#include "core/plan/forecast/ll-forecast-private.h"
#include "core/plan/ll-question-file.h"

static const LlKey year_key = { "year", .whole = TRUE };

typedef struct
{
  const LlForecastRows *rows;
  const GArray *years;
  gboolean with_plan; /* what JSON has members for */
} Source;

typedef struct
{
  LlRowPlace place;
  LlRowFunc func;
  gpointer data;
  const LlNetwork *network;
  const LlItems *items;
  const LlLinkFinder *finder;
} Sink;

static void
emit (const Sink *sink, const char *item, const char *metric, LlInterval interval)
{
  if (!isnan (interval.value))
    sink->func (&sink->place, &(LlRow){ item, metric, interval.value, interval.low, interval.high },
                sink->data);
}

static void
emit_for_link (const Sink *sink, guint link, const char *metric, LlInterval interval)
{
  const LlLink *ends = ll_network_link (sink->network, link);
  g_autofree char *item = ll_items_name (sink->items, (LlItem){ LL_ITEM_LINK, ends->source, ends->target });

  emit (sink, item, metric, interval);
}

static void
emit_year (Sink *sink, const LlYear *year, gboolean detail)
{
  guint fullest = ll_year_find_fullest (year);

  sink->place.by = year->intact.by;
  emit (sink, "all", "blocking", year->intact.blocking);
  for (guint link = 0; link < year->use->len; link++)
    if (detail || link == fullest)
      emit_for_link (sink, link, "use", ll_interval_exactly (g_array_index (year->use, double, link)));
  sink->place.by = LL_BY_METHOD;
  if (year->circuits > 0)
    {
      emit (sink, "all", "circuits", ll_interval_exactly (year->circuits));
      emit (sink, "all", "unplaced", ll_interval_exactly (year->intact.unplaced));
    }
  if (year->worst_cut.source == NULL)
    return;

  guint cut = ll_link_finder_find (sink->finder, &year->worst_cut);

  if (year->circuits > 0)
    emit_for_link (sink, cut, "unplaced_if_cut", ll_interval_exactly (year->cut.unplaced));
  sink->place.by = year->cut.by;
  emit_for_link (sink, cut, "blocking_if_cut", year->cut.blocking);
}

static void
emit_plan (Sink *sink, const LlForecast *forecast, guint year)
{
  sink->place.by = LL_BY_METHOD;
  if (year == 0 && isfinite (forecast->runs_out))
    emit (sink, "all", "runs_out", ll_interval_exactly (forecast->runs_out));
  for (guint i = 0; i < forecast->purchases->len; i++)
    {
      const LlPurchase *purchase = ll_purchase_at (forecast->purchases, i);
      LlInterval count = ll_interval_exactly (purchase->count);
      g_autofree char *node = g_strconcat ("node:", purchase->ends.source, NULL);

      if (purchase->year != year)
        continue;
      if (purchase->kind == LL_PURCHASE_FIBRE)
        emit_for_link (sink, ll_link_finder_find (sink->finder, &purchase->ends), "add_fibres", count);
      else if (purchase->kind == LL_PURCHASE_CONVERTER)
        emit (sink, node, "add_converters", count);
      else
        emit (sink, "all", "add_transponders", count);
    }
  if (forecast->after->len > 0)
    emit (sink, "all", "cost", ll_interval_exactly (ll_purchases_cost (forecast->purchases, year, year)));
}

static void
for_each_row (gconstpointer from, LlRowFunc func, gpointer data)
{
  const Source *source = from;
  const LlForecastRows *rows = source->rows;
  g_autoptr (LlItems) items = ll_items_new (rows->network);
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (rows->network);
  g_autoptr (GArray) at = g_array_new (FALSE, FALSE, sizeof (LlSetting));
  Sink sink = { { rows->forecast->base.method, at }, func, data, rows->network, items, finder };

  for (guint year = 0; year < source->years->len; year++)
    {
      g_array_append_val (g_array_set_size (at, 0), ((LlSetting){ &year_key, year }));
      if (ll_year_at (source->years, year)->intact.verdict != LL_VERDICT_NONE)
        emit_year (&sink, ll_year_at (source->years, year), rows->detail);
      if (source->with_plan)
        emit_plan (&sink, rows->forecast, year);
    }
}

/* @sweeps only names the columns of CSV. */
static LlRowSource
rows_of (const Source *source, const GPtrArray *sweeps)
{
  const LlMethod *method = source->rows->forecast->base.method;

  return (LlRowSource){ for_each_row,
                        source,
                        sweeps,
                        .simulated = ll_method_has_interval (method),
                        .with_means = method->kind == LL_METHOD_AUTO,
                        .named_by = source->rows->with_names ? source->rows->network : NULL };
}

static const GArray *
years_to_show (const LlForecast *forecast)
{
  return forecast->after->len > 0 ? forecast->after : forecast->before;
}

char *
ll_forecast_rows_to_csv (const LlForecastRows *rows)
{
  LlSweep years = { NULL, 1, 1, (const LlKey *[]){ &year_key }, (double[]){ 0 } };
  g_autoptr (GPtrArray) sweeps = g_ptr_array_new ();
  Source source = { rows, years_to_show (rows->forecast), TRUE };
  LlRowSource table = rows_of (&source, sweeps);

  g_ptr_array_add (sweeps, &years);
  return ll_rows_to_csv (&table);
}

static void
write_years (LlJsonWriter *writer, const char *name, const LlForecastRows *rows, const GArray *years)
{
  Source source = { rows, years };
  LlRowSource table = rows_of (&source, NULL);

  ll_rows_write_json (writer, name, &table);
}

static gboolean
is_met (const LlForecast *forecast)
{
  for (guint year = 0; forecast->verdict == LL_PLAN_NONE && year < forecast->before->len; year++)
    if (ll_year_verdict (ll_year_at (forecast->before, year)) != LL_VERDICT_MET)
      return FALSE;
  return forecast->verdict == LL_PLAN_NONE || forecast->verdict == LL_PLAN_MET;
}

char *
ll_forecast_rows_to_json (const LlForecastRows *rows)
{
  const LlForecast *forecast = rows->forecast;
  LlJsonWriter writer = { g_string_new (NULL) };

  ll_json_open (&writer, NULL, '{', TRUE);
  write_years (&writer, "rows", rows, years_to_show (forecast));
  if (forecast->after->len > 0)
    write_years (&writer, "baseline", rows, forecast->before);
  ll_json_write_raw (&writer, "runs_out",
                     isinf (forecast->runs_out) ? "null" : ll_number (forecast->runs_out).text);
  ll_purchases_write (&writer, forecast->purchases, TRUE);
  ll_json_write_number (&writer, "cost", ll_purchases_cost (forecast->purchases, 0, G_MAXUINT));
  ll_json_write_text (&writer, "currency", forecast->terms.currency);
  ll_json_write_raw (&writer, "met", is_met (forecast) ? "true" : "false");
  ll_json_write_text (&writer, "obstacle", forecast->obstacle);
  ll_json_write_raw (&writer, "stopped", forecast->base.stopped ? "true" : NULL);
  ll_json_close (&writer);
  return g_string_free (writer.out, FALSE);
}

char *
ll_remedies_to_json (const LlRemedies *remedies)
{
  LlJsonWriter writer = { g_string_new (NULL) };

  ll_json_open (&writer, NULL, '{', TRUE);
  ll_plan_answer_write_method (&writer, &remedies->base);
  ll_json_write_text (&writer, "currency", remedies->terms.currency);
  ll_remedies_write_list (&writer, remedies);
  ll_json_close (&writer);
  return g_string_free (writer.out, FALSE);
}

/* Each of these writes a cell behind a comma. */
static void
append_text (GString *out, const char *text)
{
  ll_csv_append_text (g_string_append_c (out, ','), text != NULL ? text : "");
}

static void
append_number (GString *out, double number)
{
  g_string_append (g_string_append_c (out, ','), isfinite (number) ? ll_number (number).text : "");
}

static const char *
name_node (const LlNetwork *network, const char *id)
{
  guint node = id != NULL ? ll_network_find_node (network, id) : LL_NONE;

  return node != LL_NONE ? ll_node_name (ll_network_node (network, node)) : id;
}

char *
ll_forecast_bill_to_csv (const LlForecast *forecast, const LlNetwork *network)
{
  GString *out = g_string_new ("year,kind,source,target,count,price,cost,currency\n");

  for (guint i = 0; i < forecast->purchases->len; i++)
    {
      const LlPurchase *purchase = ll_purchase_at (forecast->purchases, i);
      double price = forecast->terms.priced ? purchase->price : NAN;

      g_string_append_printf (out, "%u,%s", forecast->terms.first_year + purchase->year,
                              ll_purchase_kinds[purchase->kind].name);
      append_text (out, name_node (network, purchase->ends.source));
      append_text (out, name_node (network, purchase->ends.target));
      append_number (out, purchase->count);
      append_number (out, price);
      append_number (out, purchase->count * price);
      append_text (out, forecast->terms.currency);
      g_string_append_c (out, '\n');
    }
  return g_string_free (out, FALSE);
}

char *
ll_remedies_to_csv (const LlRemedies *remedies, const LlNetwork *network)
{
  GString *out = g_string_new ("remedy,where,price,currency,blocking,low,high,unplaced,carries,runs_out\n");

  for (guint i = 0; i < remedies->remedies->len; i++)
    {
      const LlRemedy *remedy = ll_remedies_at (remedies, i);
      g_autofree char *name = ll_remedy_name (remedy), *places = ll_remedy_name_places (remedy, network);
      const double numbers[] = { remedy->today.blocking.value,
                                 remedy->today.blocking.low,
                                 remedy->today.blocking.high,
                                 remedy->today.unplaced,
                                 remedy->carries,
                                 remedy->lasts };

      ll_csv_append_text (out, name);
      append_text (out, places);
      append_number (out, remedy->price);
      append_text (out, remedies->terms.currency);
      for (guint n = 0; n < G_N_ELEMENTS (numbers); n++)
        append_number (out, numbers[n]);
      g_string_append_c (out, '\n');
    }
  return g_string_free (out, FALSE);
}

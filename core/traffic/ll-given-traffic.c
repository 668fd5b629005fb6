#include "core/traffic/ll-given-traffic.h"

#include "core/base/ll-limits.h"
#include "core/study/ll-growth.h"
#include "core/traffic/ll-traffic-private.h"

typedef struct
{
  guint8 unit, kind;
} Mark;

typedef struct
{
  const LlGivenTraffic *given;
  const LlTrafficReading *reading;
  double line_rate, timeslots;
  double growth;      /* the study's */
  guint n_past_years; /* columns before the study's first year */

  /* Of today's traffic: as it was given, by kind and unit; and as it comes out, by kind. */
  double totals[LL_KIND_CIRCUITS + 1][LL_AMOUNT_OTHER];
  double results[LL_KIND_CIRCUITS + 1];
  guint call_units; /* a bit for each */
  gboolean rounded;
  gboolean takes_any_rate;
} Conversion;

/* Whether one circuit carries a service however fast, as on a flexible grid. */
static gboolean
takes_any_rate (const LlStudy *study)
{
  return study->model->places_circuits && ll_traffic_line_rate_key (study) == NULL;
}

LlGivenTraffic *
ll_given_traffic_new (void)
{
  LlGivenTraffic *given = g_atomic_rc_box_new0 (LlGivenTraffic);

  given->demands = ll_demands_new ();
  given->marks = g_array_new (FALSE, FALSE, sizeof (Mark));
  return given;
}

LlGivenTraffic *
ll_given_traffic_ref (LlGivenTraffic *given)
{
  return g_atomic_rc_box_acquire (given);
}

static void
given_clear (gpointer data)
{
  LlGivenTraffic *given = data;

  g_array_unref (given->demands);
  g_array_unref (given->marks);
}

void
ll_given_traffic_unref (LlGivenTraffic *given)
{
  g_atomic_rc_box_release_full (given, given_clear);
}

static gboolean
has_traffic (const LlDemand *row)
{
  return row->weight > 0 || (row->growth != NULL && row->growth->n_later > 0);
}

LlDemand *
ll_given_traffic_add (LlGivenTraffic *given, const LlDemand *row, LlAmountUnit unit, LlTrafficKind kind)
{
  g_array_append_vals (given->marks, &(Mark){ unit, kind }, 1);
  given->lacks_unit |= unit == LL_AMOUNT_UNSTATED && has_traffic (row);
  given->lacks_kind |= kind == LL_KIND_UNSTATED;
  given->has_bit_rates |= ll_amount_unit_gbps (unit) > 0;
  return ll_demands_append (given->demands, row);
}

static Mark
settle_mark (const Conversion *conversion, guint index)
{
  Mark mark = g_array_index (conversion->given->marks, Mark, index);

  if (mark.kind == LL_KIND_UNSTATED)
    mark.kind = MAX (conversion->reading->kind, LL_KIND_CALLS);
  if (mark.unit == LL_AMOUNT_UNSTATED)
    mark.unit = conversion->reading->unit;
  if (!ll_amount_unit_is_known (mark.unit))
    mark.unit = mark.kind == LL_KIND_CALLS ? LL_AMOUNT_WEIGHT : LL_AMOUNT_WAVELENGTHS;
  return mark;
}

/* One of @unit, in the calls that it takes to carry it. */
static double
erlangs_in (const Conversion *conversion, LlAmountUnit unit)
{
  if (ll_amount_unit_gbps (unit) > 0)
    return ll_amount_unit_gbps (unit) / conversion->line_rate * conversion->timeslots;
  return unit == LL_AMOUNT_WAVELENGTHS ? conversion->timeslots : 1;
}

/* Services of a stated rate do not share a wavelength. */
static double
count_circuits (const Conversion *conversion, const LlDemand *row, LlAmountUnit unit, double amount)
{
  double wavelengths = erlangs_in (conversion, unit) / conversion->timeslots;

  if (ll_amount_unit_gbps (unit) > 0 && row->gbps > 0)
    return ll_circuits_round_up (amount / row->gbps)
           * (conversion->takes_any_rate ? 1 : ll_circuits_round_up (row->gbps * wavelengths));
  return ll_circuits_round_up (amount * wavelengths);
}

double
ll_amount_convert (LlAmount amount, const LlStudy *study, LlTrafficKind kind)
{
  Conversion conversion = { .line_rate = ll_traffic_line_rate (study),
                            .timeslots = ll_traffic_timeslots (study),
                            .takes_any_rate = takes_any_rate (study) };

  return kind == LL_KIND_CIRCUITS
             ? count_circuits (&conversion, &(LlDemand){ .gbps = amount.each }, amount.unit, amount.value)
             : amount.value * erlangs_in (&conversion, amount.unit);
}

static gboolean
begin (Conversion *conversion, const LlGivenTraffic *given, const LlStudy *study,
       const LlTrafficReading *reading, GError **error)
{
  double first_year = study->forecast.first_year;

  *conversion = (Conversion){ given,
                              reading,
                              reading->line_rate > 0 ? reading->line_rate : ll_traffic_line_rate (study),
                              ll_traffic_timeslots (study),
                              ll_study_get_growth (study),
                              .takes_any_rate = takes_any_rate (study) };
  if (given->first_year > first_year)
    return ll_bad_input (
        error,
        _ ("The traffic starts in %u, but the study in %.0f. Give the traffic of that year too, or "
           "change the forecast’s first year."),
        given->first_year, first_year);
  if (given->first_year > 0 && !isnan (first_year))
    conversion->n_past_years = (guint) first_year - given->first_year;
  for (guint i = 0; i < given->demands->len; i++)
    {
      const LlDemand *row = ll_demand_at (given->demands, i);
      Mark mark = settle_mark (conversion, i);
      double amount = ll_demand_at_year (row, conversion->growth, conversion->n_past_years);
      double erlangs = amount * erlangs_in (conversion, mark.unit);
      double result =
          mark.kind == LL_KIND_CALLS ? erlangs : count_circuits (conversion, row, mark.unit, amount);

      if (mark.kind == LL_KIND_CIRCUITS && mark.unit == LL_AMOUNT_WEIGHT)
        return ll_bad_input (error,
                             _ ("Circuits cannot be given as shares of the load. Give their number, or their "
                                "bit rate."));
      conversion->totals[mark.kind][mark.unit] += amount;
      conversion->results[mark.kind] += result;
      if (mark.kind == LL_KIND_CALLS && has_traffic (row))
        conversion->call_units |= 1U << mark.unit;
      conversion->rounded |=
          mark.kind == LL_KIND_CIRCUITS && result * conversion->timeslots > erlangs * (1 + 1e-9);
    }
  if (conversion->call_units & 1U << LL_AMOUNT_WEIGHT && conversion->call_units != 1U << LL_AMOUNT_WEIGHT)
    return ll_bad_input (error, _ ("Some amounts have a unit, and others have none. Give each a unit."));
  return ll_traffic_check_circuit_count (conversion->results[LL_KIND_CIRCUITS], error);
}

/* Unless the calls are in several units, their numbers stay, and this is the Erlangs in each. */
static double
common_factor (const Conversion *conversion)
{
  for (LlAmountUnit unit = LL_AMOUNT_WEIGHT; unit < LL_AMOUNT_OTHER; unit++)
    if (conversion->call_units == 1U << unit)
      return unit == LL_AMOUNT_WEIGHT ? NAN : erlangs_in (conversion, unit);
  return conversion->call_units == 0 && !ll_amount_unit_is_known (conversion->reading->unit) ? NAN : 1;
}

static void
convert_row (const Conversion *conversion, const LlDemand *row, Mark mark, GArray *into)
{
  gboolean several_units = (conversion->call_units & (conversion->call_units - 1)) != 0;
  guint n_stated = row->growth != NULL ? row->growth->n_later : 0;
  guint n_later = n_stated - MIN (n_stated, conversion->n_past_years);
  LlDemand *demand = ll_demands_append (into, row);
  double years[LL_MAX_YEARS + 1];

  for (guint y = 0; y <= n_later; y++)
    {
      years[y] = ll_demand_at_year (row, conversion->growth, conversion->n_past_years + y);
      if (mark.kind == LL_KIND_CIRCUITS)
        years[y] = count_circuits (conversion, row, mark.unit, years[y]);
      else if (several_units)
        years[y] *= erlangs_in (conversion, mark.unit);
    }
  demand->weight = years[0];
  ll_demand_set_growth (demand,
                        row->growth != NULL ? ll_growth_new (row->growth->rate, years + 1, n_later) : NULL);
  if (mark.kind == LL_KIND_CALLS)
    demand->gbps = 0;
  else if (ll_amount_unit_gbps (mark.unit) > 0)
    demand->gbps = MIN (row->gbps * ll_amount_unit_gbps (mark.unit),
                        conversion->takes_any_rate ? LL_MAX_GBPS : conversion->line_rate);
}

void
ll_converted_traffic_clear (LlConvertedTraffic *converted)
{
  g_clear_pointer (&converted->calls, g_array_unref);
  g_clear_pointer (&converted->circuits, g_array_unref);
}

static gboolean
prepare_study (const Conversion *conversion, const LlConvertedTraffic *converted, LlStudy *study,
               LlNotices *notices, GError **error)
{
  const LlKey *load = ll_traffic_load_key (study), *line_rate = ll_traffic_line_rate_key (study);

  if (conversion->n_past_years > 0)
    ll_notices_add (notices, NULL, _ ("The study starts in %.0f, so the years before it were left out."),
                    study->forecast.first_year);
  else if (conversion->given->first_year > 0)
    study->forecast.first_year = conversion->given->first_year;
  if (converted->calls->len == 0 && study->circuits->len == 0 && study->demands == NULL && load != NULL
      && ll_study_get (study, load) == NULL)
    {
      study->demands = ll_demands_new ();
      ll_notices_add (notices, NULL, _ ("The circuits take the place of the calls between all pairs."));
    }
  return line_rate == NULL || conversion->line_rate == ll_traffic_line_rate (study)
         || ll_study_set_number (study, line_rate, conversion->line_rate, error);
}

gboolean
ll_given_traffic_convert (const LlGivenTraffic *given, LlStudy *study, const LlTrafficReading *reading,
                          LlConvertedTraffic *converted, LlNotices *notices, GError **error)
{
  Conversion conversion;

  if (!begin (&conversion, given, study, reading, error))
    return FALSE;
  *converted = (LlConvertedTraffic){ ll_demands_new (), ll_demands_new (), common_factor (&conversion) };
  for (guint i = 0; i < given->demands->len; i++)
    {
      Mark mark = settle_mark (&conversion, i);

      convert_row (&conversion, ll_demand_at (given->demands, i), mark,
                   mark.kind == LL_KIND_CALLS ? converted->calls : converted->circuits);
    }
  return ll_traffic_check (converted->calls, LL_TRAFFIC_WEIGHTS, error)
         && ll_traffic_check (converted->circuits, LL_TRAFFIC_CIRCUITS, error)
         && prepare_study (&conversion, converted, study, notices, error);
}

gboolean
ll_given_traffic_apply (const LlGivenTraffic *given, LlStudy *study, const LlTrafficReading *reading,
                        gboolean replace, LlNotices *notices, GError **error)
{
  g_auto (LlConvertedTraffic) converted = { NULL };

  if (!ll_given_traffic_convert (given, study, reading, &converted, notices, error))
    return FALSE;

  gboolean (*take) (LlStudy *, const GArray *, LlTrafficUnit, GError **) =
      replace ? ll_traffic_replace : ll_traffic_set;
  gboolean in_erlangs = !isnan (converted.erlangs_per_weight) && ll_traffic_load_key (study) != NULL;

  for (guint i = 0; in_erlangs && i < converted.calls->len; i++)
    ll_demand_scale (ll_demand_at (converted.calls, i), converted.erlangs_per_weight);
  return (converted.calls->len == 0
          || take (study, converted.calls, in_erlangs ? LL_TRAFFIC_ERLANGS : LL_TRAFFIC_WEIGHTS, error))
         && (converted.circuits->len == 0 || take (study, converted.circuits, LL_TRAFFIC_CIRCUITS, error));
}

/* Such as "800 Gb/s + 2 λ"; empty if all is in @own_unit. */
static char *
list_totals (const double *totals, LlAmountUnit own_unit)
{
  GString *text = g_string_new (NULL);
  gboolean converted = FALSE;

  for (LlAmountUnit unit = LL_AMOUNT_ERLANGS; unit < LL_AMOUNT_OTHER; unit++)
    if (totals[unit] > 0)
      {
        g_string_append (text, text->len > 0 ? " + " : "");
        if (unit == LL_AMOUNT_WAVELENGTHS)
          g_string_append_printf (text, _ ("%.7g wavelengths"), totals[unit]);
        else
          g_string_append_printf (text, "%.7g %s", totals[unit], ll_amount_unit_label (unit));
        converted |= unit != own_unit;
      }
  return g_string_free (converted ? text : g_string_truncate (text, 0), FALSE);
}

char *
ll_given_traffic_explain (const LlGivenTraffic *given, const LlStudy *study, const LlTrafficReading *reading,
                          GError **error)
{
  Conversion conversion;

  if (!begin (&conversion, given, study, reading, error))
    return NULL;

  g_autoptr (LlNotices) sentences = ll_notices_new ();
  g_autofree char *calls = list_totals (conversion.totals[LL_KIND_CALLS], LL_AMOUNT_ERLANGS);
  g_autofree char *circuits = list_totals (conversion.totals[LL_KIND_CIRCUITS],
                                           conversion.rounded ? LL_AMOUNT_UNSTATED : LL_AMOUNT_WAVELENGTHS);
  guint n_circuits = (guint) conversion.results[LL_KIND_CIRCUITS];
  gboolean by_rate = FALSE;

  for (LlAmountUnit unit = LL_AMOUNT_KBPS; unit <= LL_AMOUNT_TBPS; unit++)
    by_rate |= conversion.totals[LL_KIND_CALLS][unit] + conversion.totals[LL_KIND_CIRCUITS][unit] > 0;
  if (calls[0] != '\0')
    ll_notices_add (sentences, NULL, _ ("%s make %.7g Erlangs of calls."), calls,
                    conversion.results[LL_KIND_CALLS]);
  if (circuits[0] != '\0')
    ll_notices_add (sentences, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%s make %u circuit.", "%s make %u circuits.", n_circuits),
                    circuits, n_circuits);
  if (by_rate)
    ll_notices_add (sentences, NULL, _ ("A wavelength carries %.7g Gb/s."), conversion.line_rate);
  if (calls[0] != '\0' && conversion.timeslots > 1)
    ll_notices_add (sentences, NULL, _ ("A call takes one of a wavelength’s %.0f timeslots."),
                    conversion.timeslots);
  if (conversion.rounded)
    ll_notices_add (sentences, NULL, _ ("Each circuit takes a whole wavelength."));
  return sentences->len > 0 ? ll_notices_join (sentences, " ") : g_strdup ("");
}

const char *
ll_traffic_explain_kinds (void)
{
  return _ (
      "Circuits stay, and can fill every wavelength; calls come and go, and need spare wavelengths for their "
      "peaks.");
}

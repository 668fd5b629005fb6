#include "core/plan/forecast/ll-forecast-private.h"

#define MOST_PLACES 4 /* that a sentence names */

static guint
last_year (const LlForecast *forecast)
{
  return forecast->before->len - 1;
}

/* For the middle of a sentence: "2029", "today" or "year 2". */
static char *
name_year (const LlForecast *forecast, guint year)
{
  if (forecast->terms.first_year > 0)
    return ll_terms_year_text (&forecast->terms, year);
  return year == 0 ? g_strdup (_ ("today")) : g_strdup_printf (_ ("year %u"), year);
}

static char *
describe_end (const LlForecast *forecast, LlDecimalMark mark)
{
  if (forecast->runs_out == 0)
    return g_strdup (_ ("Has run out already"));

  g_autofree char *when = isinf (forecast->runs_out)
                              ? name_year (forecast, last_year (forecast))
                              : ll_terms_date_text (&forecast->terms, forecast->runs_out, mark);

  if (isinf (forecast->runs_out))
    return g_strdup_printf (_ ("Lasts at least until %s"), when);
  if (forecast->terms.first_year > 0)
    return g_strdup_printf (_ ("Runs out in %s"), when);

  /* Translators: %s is such as "2.9 years". */
  return g_strdup_printf (_ ("Runs out after %s"), when);
}

char *
ll_forecast_headline (const LlForecast *forecast, LlDecimalMark mark)
{
  g_autofree char *end = describe_end (forecast, mark);
  gboolean by_cut = forecast->base.request.survive && isfinite (forecast->runs_out);

  return g_strdup_printf (by_cut ? _ ("%s if a link is cut") : "%s", end);
}

static char *
total_of (const LlForecast *forecast, guint from, guint to, LlDecimalMark mark)
{
  if (!forecast->terms.priced)
    return ll_purchases_count_text (forecast->purchases, from, to, forecast->base.part.model);
  return ll_terms_price_text (&forecast->terms, ll_purchases_cost (forecast->purchases, from, to), mark);
}

char *
ll_forecast_total_text (const LlForecast *forecast, LlDecimalMark mark)
{
  return total_of (forecast, 0, G_MAXUINT, mark);
}

static void
say_when (const LlForecast *forecast, gboolean applied, LlDecimalMark mark, GString *text)
{
  const char *subject = applied ? _ ("Without the purchases, the network") : _ ("The network");
  LlNumberText target = ll_target_text (forecast->base.request.target, mark);
  g_autofree char *last = name_year (forecast, last_year (forecast));
  g_autofree char *date =
      ll_terms_date_text (&forecast->terms, fmin (forecast->runs_out, last_year (forecast)), mark);
  g_autofree char *cause = forecast->by_circuits
                               ? g_strdup (_ ("not all circuits fit"))
                               : g_strdup_printf (_ ("blocking is above the target of %s"), target.text);
  g_autofree char *why =
      g_strdup_printf (forecast->base.request.survive ? _ ("%s if a link is cut") : "%s", cause);

  /* Translators: the first %s is "The network" or "Without the purchases, the network". */
  if (isinf (forecast->runs_out))
    ll_append_sentence (text, _ ("%s lasts at least until %s."), subject, last);
  else if (forecast->runs_out == 0)
    ll_append_sentence (text, _ ("%s has run out already: %s."), subject, why);
  else if (forecast->terms.first_year > 0)
    ll_append_sentence (text, _ ("%s runs out in %s: from then on, %s."), subject, date, why);
  else
    ll_append_sentence (text, _ ("%s runs out after %s: from then on, %s."), subject, date, why);
  if (isinf (forecast->runs_out)
      && ll_year_verdict (ll_year_at (forecast->before, last_year (forecast))) == LL_VERDICT_TOO_CLOSE)
    ll_append_sentence (text, _ ("By then it is too close to the target of %s to be sure."), target.text);
}

static void
say_what_first (const LlForecast *forecast, const LlStudy *study, int applied, GString *text)
{
  guint year = G_MAXUINT;

  for (guint i = forecast->purchases->len; i-- > 0;)
    if (ll_purchase_at (forecast->purchases, i)->kind != LL_PURCHASE_TRANSPONDER
        && (int) ll_purchase_at (forecast->purchases, i)->year > applied)
      year = ll_purchase_at (forecast->purchases, i)->year;
  if (year == G_MAXUINT)
    {
      ll_append_sentence (text, "%s", _ ("The study has all the purchases in service."));
      return;
    }

  g_autofree char *when = name_year (forecast, year);
  g_autofree char *what =
      ll_purchases_count_text (forecast->purchases, year, year, forecast->base.part.model);
  g_autofree char *where =
      ll_purchases_name_places (forecast->purchases, year, year, MOST_PLACES, study->network);

  ll_append_sentence (text,
                      applied >= 0
                          ? _ ("The study has the earlier purchases in service. Next, for %s, buy %s: %s.")
                          : _ ("First, for %s, buy %s: %s."),
                      when, what, where);
}

static void
say_total (const LlForecast *forecast, LlDecimalMark mark, GString *text)
{
  g_autofree char *last = name_year (forecast, last_year (forecast));
  g_autofree char *what =
      ll_purchases_count_text (forecast->purchases, 0, G_MAXUINT, forecast->base.part.model);
  g_autofree char *total = ll_forecast_total_text (forecast, mark);

  if (forecast->verdict == LL_PLAN_STOPPED)
    ll_append_sentence (
        text,
        _ ("The search was stopped. Its best plan so far takes %s; it is not confirmed, and may "
           "buy too much or too early."),
        total);
  else if (forecast->terms.priced)
    ll_append_sentence (text,
                        _ ("The cheapest plan found that lasts until %s takes %s, and costs %s in all."),
                        last, what, total);
  else
    ll_append_sentence (text, _ ("The smallest plan found that lasts until %s takes %s."), last, what);
}

static void
say_transponders (const LlForecast *forecast, LlDecimalMark mark, GString *text)
{
  guint count = 0;
  double price = NAN;

  for (guint i = 0; i < forecast->purchases->len; i++)
    if (ll_purchase_at (forecast->purchases, i)->kind == LL_PURCHASE_TRANSPONDER)
      {
        count += ll_purchase_at (forecast->purchases, i)->count;
        price = ll_purchase_at (forecast->purchases, i)->price;
      }

  g_autofree char *cost = ll_terms_price_text (&forecast->terms, count * price, mark);

  if (count > 0 && isnan (price))
    ll_append_sentence (text, _ ("All circuits, today’s too, take %u transponders, which have no price."),
                        count);
  else if (count > 0)
    ll_append_sentence (
        text, _ ("The total includes %s for the %u transponders of all circuits, today’s too."), cost, count);
}

static void
advise (const LlForecast *forecast, const LlStudy *study, LlDecimalMark mark, GString *text)
{
  if (forecast->verdict == LL_PLAN_IMPOSSIBLE)
    ll_append_sentence (text, _ ("No purchase meets the target. %s"), forecast->obstacle);
  else if (ll_forecast_changes_network (forecast))
    {
      say_what_first (forecast, study, ll_forecast_find_applied_year (forecast, study), text);
      say_total (forecast, mark, text);
    }
  else if (forecast->verdict == LL_PLAN_STOPPED)
    ll_append_sentence (text, "%s", _ ("The search was stopped before it found a plan."));
  else if (forecast->verdict == LL_PLAN_MET)
    ll_append_sentence (text, "%s", _ ("It needs no more fibres."));
  say_transponders (forecast, mark, text);
}

char *
ll_forecast_advise (const LlForecast *forecast, const LlStudy *study, LlDecimalMark mark)
{
  GString *text = g_string_new (NULL);

  advise (forecast, study, mark, text);
  return g_string_free (text, FALSE);
}

void
ll_forecast_summarize (gconstpointer answer, const LlStudy *study, LlDecimalMark mark, GString *text)
{
  say_when (answer, ll_forecast_find_applied_year (answer, study) >= 0, mark, text);
  advise (answer, study, mark, text);
}

static void
add_text (LlTextTable *table, const char *text)
{
  ll_text_table_add (table, g_strdup (text));
}

static char *
describe_fullest (const LlYear *year, const LlNetwork *network, const LlLinkFinder *finder,
                  LlDecimalMark mark)
{
  guint link = ll_year_find_fullest (year);

  if (link >= network->links->len)
    return g_strdup ("–");

  g_auto (LlEnds) ends = ll_ends_of_link (network, link);
  g_autofree char *name = ll_link_finder_name (finder, &ends);

  return g_strdup_printf ("%s, %s", name,
                          ll_share_text (g_array_index (year->use, double, link), 2, mark).text);
}

static char *
describe_cut (const LlYear *year, const LlLinkFinder *finder, LlDecimalMark mark)
{
  if (year->worst_cut.source == NULL || year->cut.verdict == LL_VERDICT_NONE)
    return g_strdup ("–");

  g_autofree char *faring = ll_faring_text (&year->cut, mark);
  g_autofree char *name = ll_link_finder_name (finder, &year->worst_cut);

  /* Where no cut lost anything, none is the worst. */
  if (!(year->cut.blocking.value > 0) && year->cut.unplaced == 0)
    return g_steal_pointer (&faring);
  return g_strdup_printf ("%s: %s", name, faring);
}

static char *
describe_circuits (const LlYear *year)
{
  if (year->intact.unplaced == 0)
    return g_strdup_printf ("%u", year->circuits);
  return g_strdup_printf (_ ("%u of %u fit"), year->circuits - MIN (year->intact.unplaced, year->circuits),
                          year->circuits);
}

LlTextTable *
ll_forecast_tabulate_years (const LlForecast *forecast, const GArray *years, const LlNetwork *network,
                            LlDecimalMark mark)
{
  static const char *const verdicts[] = { [LL_VERDICT_NONE] = N_ ("Not confirmed"),
                                          [LL_VERDICT_MET] = N_ ("Met"),
                                          [LL_VERDICT_MISSED] = N_ ("Missed"),
                                          [LL_VERDICT_TOO_CLOSE] = N_ ("Too close to tell") };
  const LlModel *model = forecast->base.part.model;
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  gboolean calls = FALSE, circuits = FALSE, links = FALSE, cuts = forecast->base.request.survive;

  for (guint y = 0; y < forecast->before->len; y++)
    {
      calls |= !isnan (ll_year_at (forecast->before, y)->intact.blocking.value);
      circuits |= ll_year_at (forecast->before, y)->circuits > 0;
      links |= ll_year_at (forecast->before, y)->use->len > 0;
    }

  LlTextTable *table = ll_text_table_new (2 + 2 * calls + circuits + links + cuts);

  add_text (table, _ ("Year"));
  if (calls)
    {
      ll_text_table_add (table, ll_key_title (ll_keys_find (model->keys, model->load_key)));
      add_text (table, _ ("Blocking"));
    }
  if (circuits)
    add_text (table, _ ("Circuits"));
  if (links)
    add_text (table, _ ("Fullest link"));
  if (cuts)
    add_text (table, _ ("Worst cut"));
  add_text (table, _ ("Target"));
  for (guint y = 0; y < years->len; y++)
    {
      const LlYear *year = ll_year_at (years, y);

      ll_text_table_add (table, ll_terms_year_text (&forecast->terms, y));
      if (calls)
        {
          add_text (table, isnan (year->load) ? "–" : ll_value_text (year->load, 3, mark).text);
          ll_text_table_add (table, isnan (year->intact.blocking.value)
                                        ? g_strdup ("–")
                                        : ll_blocking_text (year->intact.blocking, mark));
        }
      if (circuits)
        ll_text_table_add (table, describe_circuits (year));
      if (links)
        ll_text_table_add (table, describe_fullest (year, network, finder, mark));
      if (cuts)
        ll_text_table_add (table, describe_cut (year, finder, mark));
      add_text (table, _ (verdicts[ll_year_verdict (year)]));
    }
  return table;
}

static char *
explain (const LlForecast *forecast, const LlPurchase *purchase, LlDecimalMark mark)
{
  const LlFaring *without = &ll_year_at (forecast->after, purchase->year)->without;

  if (purchase->kind == LL_PURCHASE_TRANSPONDER)
    return g_strdup (purchase->year == 0 ? _ ("Two for each of today’s circuits")
                                         : _ ("Two for each new circuit"));
  if (without->verdict == LL_VERDICT_NONE)
    return g_strdup ("");
  if (without->verdict == LL_VERDICT_MET && forecast->base.request.survive)
    return g_strdup (_ ("To survive a cut"));

  g_autofree char *harm =
      without->unplaced > 0 || isnan (without->blocking.value)
          ? ll_faring_text (
              &(LlFaring){ ll_interval_exactly (NAN), .unplaced = without->unplaced, without->verdict }, mark)
          : g_strdup_printf (_ ("blocking %s"), ll_share_text (without->blocking.value, 2, mark).text);

  if (isnan (purchase->use))
    return g_strdup_printf (_ ("Otherwise %s"), harm);
  return g_strdup_printf (_ ("Otherwise %s full, and %s"), ll_share_text (purchase->use, 2, mark).text, harm);
}

typedef struct
{
  const LlForecast *forecast;
  LlDecimalMark mark;
  LlTextTable *table;
  GArray *kinds;
} Bill;

/* @cells has all seven, of which a bill without prices leaves out two. */
static void
add_row (const Bill *bill, LlBillRow kind, const char *const cells[7])
{
  for (guint i = 0; i < 7; i++)
    if (bill->forecast->terms.priced || (i != 4 && i != 5))
      add_text (bill->table, cells[i] != NULL ? cells[i] : "");
  if (bill->kinds != NULL)
    g_array_append_val (bill->kinds, kind);
}

static void
add_purchase (const Bill *bill, const LlPurchase *purchase, const LlNetwork *network)
{
  const LlTerms *terms = &bill->forecast->terms;
  g_autofree char *year = ll_terms_year_text (terms, purchase->year);
  g_autofree char *place = ll_purchase_name_place (purchase, network);
  g_autofree char *price = ll_terms_price_text (terms, purchase->price, bill->mark);
  g_autofree char *cost = ll_terms_price_text (terms, purchase->count * purchase->price, bill->mark);
  g_autofree char *why = explain (bill->forecast, purchase, bill->mark);
  g_autofree char *count = g_strdup_printf ("%u", purchase->count);

  add_row (bill, LL_BILL_PURCHASE,
           (const char *[7]){ year, ll_purchase_kind_label (purchase->kind, bill->forecast->base.part.model),
                              place, count, price, cost, why });
}

static void
add_total (const Bill *bill, LlBillRow kind, guint from, guint to)
{
  g_autofree char *year = ll_terms_year_text (&bill->forecast->terms, from);
  g_autofree char *total = total_of (bill->forecast, from, to, bill->mark);
  const char *cells[7] = { kind == LL_BILL_TOTAL ? _ ("All") : year, _ ("Total") };

  cells[bill->forecast->terms.priced ? 5 : 2] = total;
  add_row (bill, kind, cells);
}

LlTextTable *
ll_forecast_tabulate_bill (const LlForecast *forecast, const LlNetwork *network, LlDecimalMark mark,
                           GArray *kinds)
{
  const GArray *purchases = forecast->purchases;
  Bill bill = { forecast, mark, ll_text_table_new (forecast->terms.priced ? 7 : 5), kinds };

  add_row (&bill, LL_BILL_HEADINGS,
           (const char *[7]){ _ ("Year"), C_ ("bill", "Item"), _ ("Where"), _ ("Count"), _ ("Price"),
                              _ ("Cost"), _ ("Why") });
  for (guint i = 0; i < purchases->len; i++)
    {
      guint year = ll_purchase_at (purchases, i)->year;
      gboolean ends_year = i + 1 == purchases->len || ll_purchase_at (purchases, i + 1)->year != year;

      add_purchase (&bill, ll_purchase_at (purchases, i), network);
      if (ends_year && i > 0 && ll_purchase_at (purchases, i - 1)->year == year)
        add_total (&bill, LL_BILL_YEAR_TOTAL, year, year);
    }
  if (purchases->len > 0)
    add_total (&bill, LL_BILL_TOTAL, 0, G_MAXUINT);
  return bill.table;
}

/* Years, dates, prices and purchases in words, for both questions. */
#include "core/plan/forecast/ll-forecast-private.h"
#include "core/study/ll-prices.h"

#define NO_BREAK_SPACE "\u00a0"

LlTerms
ll_terms_of (const LlStudy *study)
{
  return (LlTerms){ isnan (study->forecast.first_year) ? 0 : (guint) study->forecast.first_year,
                    ll_study_has_prices (study), g_strdup (study->prices.currency) };
}

void
ll_terms_clear (LlTerms *terms)
{
  g_clear_pointer (&terms->currency, g_free);
}

char *
ll_terms_year_text (const LlTerms *terms, guint year)
{
  if (terms->first_year > 0)
    return g_strdup_printf ("%u", terms->first_year + year);
  return year == 0 ? g_strdup (_ ("Today")) : g_strdup_printf (_ ("Year %u"), year);
}

char *
ll_terms_date_text (const LlTerms *terms, double years, LlDecimalMark mark)
{
  /* The catalogue has the months, since the locale of dates need not be that of the words. */
  static const char *const months[] = { N_ ("January"),   N_ ("February"), N_ ("March"),    N_ ("April"),
                                        N_ ("May"),       N_ ("June"),     N_ ("July"),     N_ ("August"),
                                        N_ ("September"), N_ ("October"),  N_ ("November"), N_ ("December") };
  guint month = (guint) (12 * years);
  LlNumberText number;

  if (terms->first_year > 0)
    return g_strdup_printf ("%s %u", _ (months[month % 12]), terms->first_year + month / 12);
  g_ascii_formatd (number.text, sizeof number.text, years < 0.1 ? "%.2f" : "%.1f", years);
  return g_strdup_printf (_ ("%s years"), ll_number_with_mark (number, mark).text);
}

char *
ll_terms_price_text (const LlTerms *terms, double price, LlDecimalMark mark)
{
  if (isnan (price))
    return g_strdup ("–");

  gboolean with_cents = price < 1000 && price != round (price);
  LlNumberText number;

  g_ascii_formatd (number.text, sizeof number.text, with_cents ? "%.2f" : "%.0f", price);

  GString *text = g_string_new (ll_number_with_mark (number, mark).text);

  for (gssize place = (gssize) text->len - 3; !with_cents && place > 0; place -= 3)
    g_string_insert (text, place, NO_BREAK_SPACE);
  if (terms->currency != NULL)
    g_string_append_printf (text, NO_BREAK_SPACE "%s", terms->currency);
  return g_string_free (text, FALSE);
}

char *
ll_faring_text (const LlFaring *faring, LlDecimalMark mark)
{
  g_autofree char *unplaced = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u circuit does not fit", "%u circuits do not fit", faring->unplaced),
      faring->unplaced);

  if (faring->verdict == LL_VERDICT_NONE)
    return g_strdup ("–");
  if (isnan (faring->blocking.value))
    return g_strdup (faring->unplaced > 0 ? unplaced : _ ("All circuits fit"));

  g_autofree char *blocking = ll_blocking_text (faring->blocking, mark);

  return g_strjoin (", ", blocking, faring->unplaced > 0 ? unplaced : NULL, NULL);
}

const char *
ll_purchase_kind_label (LlPurchaseKind kind, const LlModel *model)
{
  return kind == LL_PURCHASE_CONVERTER && model->regenerates ? _ ("Regenerator")
                                                             : _ (ll_purchase_kinds[kind].label);
}

char *
ll_purchase_count_text (LlPurchaseKind kind, guint count, const LlModel *model)
{
  if (kind == LL_PURCHASE_FIBRE)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u fibre", "%u fibres", count), count);
  if (kind == LL_PURCHASE_CONVERTER && model->regenerates)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u regenerator", "%u regenerators", count), count);
  if (kind == LL_PURCHASE_CONVERTER)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u converter", "%u converters", count), count);
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u transponder", "%u transponders", count), count);
}

static gboolean
is_chosen_in (const LlPurchase *purchase, guint from, guint to)
{
  return purchase->year >= from && purchase->year <= to && purchase->kind != LL_PURCHASE_TRANSPONDER;
}

char *
ll_purchases_count_text (const GArray *purchases, guint from, guint to, const LlModel *model)
{
  guint counts[LL_PURCHASE_TRANSPONDER] = { 0 };

  for (guint i = 0; i < purchases->len; i++)
    if (is_chosen_in (ll_purchase_at (purchases, i), from, to))
      counts[ll_purchase_at (purchases, i)->kind] += ll_purchase_at (purchases, i)->count;

  guint n_fibres = counts[LL_PURCHASE_FIBRE], n_converters = counts[LL_PURCHASE_CONVERTER];
  g_autofree char *fibres = ll_purchase_count_text (LL_PURCHASE_FIBRE, n_fibres, model);
  g_autofree char *converters = ll_purchase_count_text (LL_PURCHASE_CONVERTER, n_converters, model);

  if (n_fibres > 0 && n_converters > 0)
    return g_strdup_printf (_ ("%s and %s"), fibres, converters);
  return g_strdup (n_converters > 0 ? converters : fibres);
}

char *
ll_purchases_name_places (const GArray *purchases, guint from, guint to, guint most, const LlNetwork *network)
{
  g_autoptr (GString) names = g_string_new (NULL);
  guint count = 0;

  for (guint i = 0; i < purchases->len; i++)
    {
      const LlPurchase *purchase = ll_purchase_at (purchases, i);

      if (!is_chosen_in (purchase, from, to) || ++count > most)
        continue;

      g_autofree char *name = ll_purchase_name_place (purchase, network);

      g_string_append_printf (names, "%s%s", count > 1 ? ", " : "", name);
      if (purchase->count > 1)
        g_string_append_printf (names, " (%u)", purchase->count);
    }
  return count > most ? g_strdup_printf (_ ("%s and %u more"), names->str, count - most)
                      : g_strdup (names->str);
}

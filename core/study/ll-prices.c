#include "core/study/ll-prices.h"

#include "core/base/ll-cause.h"
#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"

#define PRICE .maximum = LL_MAX_PRICE, .default_value = NAN

const LlKey ll_price_keys[] = {
  [LL_PRICE_FIBRE] = { "fibre", N_ ("Fibre"), .help = N_ ("One more fibre on a link, whatever its length."),
                       PRICE },
  [LL_PRICE_FIBRE_PER_KM] = { "fibre_per_km", N_ ("Fibre per km"),
                              .help = N_ ("Added to a fibre’s price for each km of its link."), PRICE },
  [LL_PRICE_CONVERTER] = { "converter", N_ ("Converter"),
                           .help = N_ ("Converters at one node. They are bought only if they have a price."),
                           PRICE },
  [LL_PRICE_TRANSPONDER] = { "transponder", N_ ("Transponder"), .help = N_ ("Each circuit takes two."),
                             PRICE },
  { NULL },
};

const LlKey ll_fibre_price_key = { "fibre_price", N_ ("Fibre price"),
                                   .help = N_ ("One more fibre on this link, in place of the study’s price."),
                                   PRICE };

double *
ll_study_price_member (const LlStudy *study, guint key)
{
  LlPrices *prices = (LlPrices *) &study->prices;

  return (double *[]){ &prices->fibre, &prices->fibre_per_km, &prices->converter, &prices->transponder }[key];
}

gboolean
ll_study_has_prices (const LlStudy *study)
{
  for (guint k = 0; ll_price_keys[k].name != NULL; k++)
    if (!isnan (*ll_study_price_member (study, k)))
      return TRUE;
  for (guint i = 0; i < study->network->links->len; i++)
    if (!isnan (ll_network_link (study->network, i)->fibre_price))
      return TRUE;
  return FALSE;
}

double
ll_study_fibre_price (const LlStudy *study, const LlLink *link)
{
  double fixed = study->prices.fibre, per_km = study->prices.fibre_per_km;

  if (!isnan (link->fibre_price))
    return link->fibre_price;
  if (isnan (per_km))
    return fixed;
  return (isnan (fixed) ? 0 : fixed)
         + (per_km > 0 ? per_km * ll_network_link_length (study->network, link) : 0);
}

double *
ll_study_list_fibre_prices (const LlStudy *study, GError **error)
{
  const LlNetwork *network = study->network;
  g_autofree double *prices = g_new (double, network->links->len + 1);
  gboolean priced = ll_study_has_prices (study);

  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      prices[i] = priced ? ll_study_fibre_price (study, link) : 1;
      if (!isnan (prices[i]))
        continue;
      ll_bad_input (error,
                    isnan (study->prices.fibre_per_km)
                        ? _ ("A fibre from %s to %s has no price. Give fibres a price, or that link its own.")
                        : _ ("Fibres are priced by the km, but the link from %s to %s has no length. Give it "
                             "one, or a price of its own."),
                    ll_node_name (ll_network_node (network, link->source)),
                    ll_node_name (ll_network_node (network, link->target)));
      ll_error_set_cause (error, LL_CAUSE_LINK, i);
      return NULL;
    }
  return g_steal_pointer (&prices);
}

/* $ and ¥ serve several currencies. */
gboolean
ll_same_currency (const char *a, const char *b)
{
  static const char *const signs[][2] = {
    { "€", "EUR" }, { "£", "GBP" }, { "$", "USD" }, { "$", "CAD" }, { "$", "AUD" },
    { "$", "NZD" }, { "¥", "JPY" }, { "¥", "CNY" }, { "₹", "INR" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (signs); i++)
    for (guint side = 0; side < 2; side++)
      if (g_str_equal (a, signs[i][side]) && g_ascii_strcasecmp (b, signs[i][1 - side]) == 0)
        return TRUE;
  return g_ascii_strcasecmp (a, b) == 0;
}

gboolean
ll_price_parse (const LlKey *key, const char *text, const char *currency, double *price, char **named,
                GError **error)
{
  g_autoptr (GRegex) form = g_regex_new ("^\\s*(?|(\\p{Sc}|[A-Za-z]{3})|())\\s*([-+.0-9]+(?:[eE][-+]?[0-9]+)?"
                                         ")\\s*([kKM]?)\\s*(\\p{Sc}|[A-Za-z]{3}|)\\s*$",
                                         0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_auto (GStrv) parts = g_regex_match (form, text, 0, &match) ? g_match_info_fetch_all (match) : NULL;
  double number;

  /* 20.000 is twenty thousand to many. */
  if (parts == NULL || (parts[1][0] != '\0' && parts[4][0] != '\0') || !ll_number_parse (parts[2], &number)
      || (parts[3][0] == '\0' && g_regex_match_simple ("^[1-9]\\d{0,2}\\.\\d{3}$", parts[2], 0, 0)))
    return ll_bad_input (error, _ ("“%s” is not a price. Write it as 20000 or 20k."), text);

  const char *sign = parts[1][0] != '\0' ? parts[1] : parts[4];

  if (sign[0] != '\0' && currency != NULL && !ll_same_currency (sign, currency))
    return ll_bad_input (error,
                         _ ("“%s” is in %s, but the study’s prices are in %s. Give all in one currency."),
                         text, sign, currency);
  number *= parts[3][0] == 'M' ? 1e6 : parts[3][0] != '\0' ? 1e3 : 1;
  if (number < 0)
    return ll_bad_input (error, _ ("A price cannot be negative, and “%s” is."), text);
  if (!ll_key_check_number (key, number, error))
    return FALSE;
  *price = number;
  if (named != NULL)
    *named = sign[0] != '\0' ? g_strdup (sign) : NULL;
  return TRUE;
}

gboolean
ll_study_set_fibre_price (LlStudy *study, LlLink *link, const char *text, GError **error)
{
  char **currency = &study->prices.currency;

  link->fibre_price = NAN;
  return text[0] == '\0'
         || ll_price_parse (&ll_fibre_price_key, text, *currency, &link->fibre_price,
                            *currency == NULL ? currency : NULL, error);
}

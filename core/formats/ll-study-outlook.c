#include "core/formats/ll-study-outlook.h"

#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/study/ll-growth.h"
#include "core/study/ll-prices.h"

gboolean
ll_study_read_price (LlStudy *study, LlMembers *members, const LlKey *key, double *price, GError **error)
{
  const char *text = ll_json_get_string (json_object_get_member (members->object, key->name));
  char **currency = &study->prices.currency;

  if (text == NULL)
    return ll_members_take_number (members, key, price, error);
  ll_members_take (members, key->name);
  if (ll_price_parse (key, text, *currency, price, *currency == NULL ? currency : NULL, error))
    return TRUE;
  g_prefix_error (error, "%s: ", key->name);
  return ll_members_blame (members, error);
}

static gboolean
read_forecast (LlStudy *study, JsonNode *node, GError **error)
{
  LlMembers members;

  if (!ll_members_open (&members, node, "forecast", LL_NONE, error))
    return FALSE;
  for (guint k = 0; ll_forecast_keys[k].name != NULL; k++)
    if (!ll_members_take_number (&members, &ll_forecast_keys[k], ll_study_forecast_member (study, k), error))
      return FALSE;
  study->forecast.extra = ll_members_rest (&members);
  return TRUE;
}

static gboolean
read_prices (LlStudy *study, JsonNode *node, GError **error)
{
  LlMembers members;

  if (!ll_members_open (&members, node, "prices", LL_NONE, error)
      || !ll_members_take_text (&members, "currency", &study->prices.currency, error))
    return FALSE;
  for (guint k = 0; ll_price_keys[k].name != NULL; k++)
    if (!ll_study_read_price (study, &members, &ll_price_keys[k], ll_study_price_member (study, k), error))
      return FALSE;
  study->prices.extra = ll_members_rest (&members);
  return TRUE;
}

gboolean
ll_study_read_outlook (LlStudy *study, LlMembers *top, GError **error)
{
  JsonNode *forecast = ll_members_take (top, "forecast"), *prices = ll_members_take (top, "prices");

  return (forecast == NULL || read_forecast (study, forecast, error))
         && (prices == NULL || read_prices (study, prices, error));
}

void
ll_study_write_outlook (LlJsonWriter *writer, const LlStudy *study)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "forecast", '{', FALSE);
  for (guint k = 0; ll_forecast_keys[k].name != NULL; k++)
    ll_json_write_number (writer, ll_forecast_keys[k].name, *ll_study_forecast_member (study, k));
  ll_json_write_raw (writer, NULL, study->forecast.extra);
  ll_json_close_or_drop (writer, mark);

  mark = ll_json_mark (writer);
  ll_json_open (writer, "prices", '{', FALSE);
  ll_json_write_text (writer, "currency", study->prices.currency);
  for (guint k = 0; ll_price_keys[k].name != NULL; k++)
    ll_json_write_number (writer, ll_price_keys[k].name, *ll_study_price_member (study, k));
  ll_json_write_raw (writer, NULL, study->prices.extra);
  ll_json_close_or_drop (writer, mark);
}

gboolean
ll_study_has_outlook (const LlStudy *study)
{
  for (guint k = 0; ll_forecast_keys[k].name != NULL; k++)
    if (!isnan (*ll_study_forecast_member (study, k)))
      return TRUE;
  return study->forecast.extra != NULL || study->prices.extra != NULL || study->prices.currency != NULL
         || ll_study_has_prices (study);
}

gboolean
ll_demand_read_growth (LlDemand *demand, const LlKey *amount, LlMembers *members, GError **error)
{
  double rate = NAN, by_year[LL_MAX_YEARS + 1] = { demand->weight };
  JsonArray *list = NULL;

  if (!ll_members_take_number (members, &ll_forecast_keys[LL_FORECAST_GROWTH], &rate, error)
      || !ll_members_take_list (members, "by_year", &list, error))
    return FALSE;

  guint count = list != NULL ? json_array_get_length (list) : 0;
  gboolean fits = count <= G_N_ELEMENTS (by_year);
  JsonNode *stated = json_object_get_member (members->object, amount->name);

  for (guint y = 0; fits && y < count; y++)
    fits = ll_json_get_number (json_array_get_element (list, y), &by_year[y])
           && ll_key_check_number (amount, by_year[y], NULL);
  if (!fits)
    {
      g_autofree char *range = ll_key_describe_range (amount);
      g_autofree char *wanted =
          g_strdup_printf (_ ("a list of at most %d years, each %s"), LL_MAX_YEARS + 1, range);

      return ll_members_reject (members, "by_year", wanted, error);
    }
  if (stated != NULL && !JSON_NODE_HOLDS_NULL (stated) && by_year[0] != demand->weight)
    {
      ll_bad_input (error, _ ("by_year starts at %s, but %s is %s. Both are year 0, so they must agree"),
                    ll_number (by_year[0]).text, amount->name, ll_number (demand->weight).text);
      return ll_members_blame (members, error);
    }
  demand->weight = by_year[0];
  ll_demand_set_growth (demand, ll_growth_new (rate, by_year + 1, MAX (count, 1) - 1));
  return TRUE;
}

void
ll_demand_write_growth (LlJsonWriter *writer, const LlDemand *demand)
{
  if (demand->growth == NULL)
    return;
  ll_json_write_number (writer, "growth", demand->growth->rate);
  if (demand->growth->n_later == 0)
    return;
  ll_json_open (writer, "by_year", '[', FALSE);
  ll_json_write_number (writer, NULL, demand->weight);
  for (guint y = 0; y < demand->growth->n_later; y++)
    ll_json_write_number (writer, NULL, demand->growth->later[y]);
  ll_json_close (writer);
}

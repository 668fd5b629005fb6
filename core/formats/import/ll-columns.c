#include "core/formats/import/ll-columns.h"

#include <string.h>

#define BIT_RATE "([kmgt]b(it)?s?(ps|s|persec)|[kmgt]bit)"

/* Brackets, a rate in time, or a word for what is counted. */
#define OTHER_UNIT                                                                                           \
  "[([%λ]|(/|per "                                                                                          \
  ")(s|sec|second|min|minute|h|hr|hour|day)\\b|wavelength|lambda|channel|circuit|lightpath|byte|bits?\\b|"   \
  "bandwidth|calls|minutes|\\b(ccs|[kmgt]b|stm|odu|oc|vc)\\d*\\b|\\dg(b?e)?\\b"

static gboolean
keyword_matches (const char *text, const char *pattern)
{
  return g_regex_match_simple (pattern, ll_keyword (text).text, 0, 0);
}

LlAmountUnit
ll_amount_unit_named (const char *text)
{
  /* Whole words only, as Erlangen and Berlin are places. */
  if (keyword_matches (text, "erlangs?$")
      || g_regex_match_simple ("(?<!\\pL)erl(angs?)?(?!\\pL)|^e$|[([]e[])]", ll_excerpt (text).text,
                               G_REGEX_CASELESS, 0))
    return LL_AMOUNT_ERLANGS;
  for (LlAmountUnit unit = LL_AMOUNT_KBPS; unit <= LL_AMOUNT_TBPS; unit++)
    {
      g_autofree char *pattern = g_strdup_printf ("(?=%c)" BIT_RATE, "kmgt"[unit - LL_AMOUNT_KBPS]);

      if (keyword_matches (text, pattern))
        return unit;
    }
  if (keyword_matches (
          text,
          "^(traffic|demand|n|num|numberof|noof)?(in)?(wavelengths|lambdas|λ|lightpaths|wellenlangen)$"))
    return LL_AMOUNT_WAVELENGTHS;
  if (keyword_matches (text, "weight|share"))
    return LL_AMOUNT_WEIGHT;
  return g_regex_match_simple (OTHER_UNIT, ll_excerpt (text).text, G_REGEX_CASELESS, 0) ? LL_AMOUNT_OTHER
                                                                                        : LL_AMOUNT_UNSTATED;
}

LlTrafficColumn
ll_traffic_column_named (const char *heading)
{
  if (keyword_matches (heading, "^(count|quantity|qty|n|anzahl|nombre|cantidad|"
                                "(n|num|numberof|noof)?(circuits|services|lightpaths|channels|ports)|"
                                "(circuit|service|lightpath|channel|port)count)$"))
    return LL_COLUMN_COUNT;
  if (keyword_matches (heading, "^((line|bit|data|client|port|circuit|service)?(rate|speed)(in)?" BIT_RATE
                                "?|" BIT_RATE "(each|per[a-z]+)?)$"))
    return LL_COLUMN_RATE;
  if (g_str_has_suffix (ll_keyword (heading).text, "id"))
    return LL_COLUMN_OTHER;
  return keyword_matches (heading, "erl|traffic|demand|load|value|volume")
                 || ll_amount_unit_is_known (ll_amount_unit_named (heading))
             ? LL_COLUMN_TRAFFIC
             : LL_COLUMN_OTHER;
}

/* As ll_keyword gives them. Gephi writes these in the language of its menus. */
static const char one_way_words[] =
    " directed oneway unidirectional gerichtet unidirektional oriente orientee dirige "
    "dirigee unidirectionnel dirigida dirigido direcionada direcionado orientato "
    "ориентированное 有向 有向的 ";
static const char two_way_words[] =
    " undirected twoway bidirectional mutual both ungerichtet bidirektional nonoriente "
    "nonorientee nondirige nondirigee bidirectionnel nodirigida nodirigido naodirigida "
    "naodirigido naodirecionada naodirecionado nonorientato неориентированное "
    "无向 无向的 無向 ";

LlDirectionColumn
ll_direction_column_named (const char *heading)
{
  LlWord word = ll_keyword (heading);

  if (ll_keyword_in (word.text, one_way_words))
    return LL_DIRECTION_COLUMN_FLAG;
  if (ll_keyword_in (word.text, " direction directionality richtung sens direccion sentido "))
    return LL_DIRECTION_COLUMN_DIRECTION;
  return ll_keyword_in (word.text, " type typ tipo ") ? LL_DIRECTION_COLUMN_TYPE : LL_DIRECTION_COLUMN_NONE;
}

gboolean
ll_parse_direction (const char *text, gboolean *one_way)
{
  LlWord word = ll_keyword (text);

  *one_way = ll_keyword_in (word.text, one_way_words);
  return *one_way || ll_keyword_in (word.text, two_way_words);
}

#include "core/formats/import/ll-attributes.h"

#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/study/ll-prices.h"

#include <string.h>

#define KM_PER_MILE 1.609344

static const struct
{
  const char *names;
  LlAttribute attribute;
} vocabulary[] = {
  { " label ", LL_ATTRIBUTE_LABEL },
  { " name ", LL_ATTRIBUTE_NAME },
  { " latitude lat ", LL_ATTRIBUTE_LATITUDE },
  { " longitude lon lng long ", LL_ATTRIBUTE_LONGITUDE },
  { " x ", LL_ATTRIBUTE_X },
  { " y ", LL_ATTRIBUTE_Y },
  { " lengthfromcoordinates ", LL_ATTRIBUTE_LENGTH_IS_COMPUTED },
  { " fibres fibers fibrepairs fiberpairs numfibres numfibers numberoffibres numberoffibers fibrecount "
    "fibercount fasern ",
    LL_ATTRIBUTE_FIBRES },
  { " onewaylink ", LL_ATTRIBUTE_STAYS_ONE_WAY },
  { " lightloadconverter ", LL_ATTRIBUTE_CONVERTER },
  { " lightloadwavelengths ", LL_ATTRIBUTE_WAVELENGTHS },
  { " fibreprice fiberprice ", LL_ATTRIBUTE_FIBRE_PRICE },
  { " lightloadoutofservice ", LL_ATTRIBUTE_OUT_OF_SERVICE },
  { " title ", LL_ATTRIBUTE_TITLE },
  { " network ", LL_ATTRIBUTE_NETWORK },
  { " description ", LL_ATTRIBUTE_DESCRIPTION },
  { " creator createdwith ", LL_ATTRIBUTE_CREATOR },
  { " crs ", LL_ATTRIBUTE_CRS },
  { " osmid ", LL_ATTRIBUTE_OSM_ID },
};

LlAttribute
ll_length_unit (const char *unit)
{
  LlWord word = ll_keyword (unit);

  if (ll_keyword_in (word.text, " km kms kilometres kilometers kilometer "))
    return LL_ATTRIBUTE_LENGTH_KM;
  if (ll_keyword_in (word.text, " m metres meters meter "))
    return LL_ATTRIBUTE_LENGTH_METRES;
  return ll_keyword_in (word.text, " mi mile miles ") ? LL_ATTRIBUTE_LENGTH_MILES : LL_ATTRIBUTE_OTHER;
}

static const char *
skip_any (const char *text, const char *const *prefixes)
{
  for (; *prefixes != NULL; prefixes++)
    if (strncmp (text, *prefixes, strlen (*prefixes)) == 0)
      return text + strlen (*prefixes);
  return text;
}

/* Such as length, linkLengthInKm, "Distance (miles)" or km. */
static LlAttribute
length_from_keyword (const char *keyword)
{
  static const char *const owners[] = { "link", "edge", "fibre", "fiber", "span", "cable", "route", NULL };
  static const char *const nouns[] = { "length", "distance", "dist",       "lange",
                                       "laenge", "longueur", "entfernung", NULL };
  const char *noun = skip_any (keyword, owners);
  const char *unit = skip_any (noun, nouns);

  if (unit == noun)
    return strlen (unit) > 2 || strcmp (unit, "km") == 0 ? ll_length_unit (unit) : LL_ATTRIBUTE_OTHER;
  if (*unit == '\0')
    return LL_ATTRIBUTE_LENGTH_BARE;
  return ll_length_unit (g_str_has_prefix (unit, "in") ? unit + 2 : unit);
}

LlAttribute
ll_attribute_from_name (const char *name)
{
  LlWord word = ll_keyword (name);

  for (guint index = 0; index < G_N_ELEMENTS (vocabulary); index++)
    if (ll_keyword_in (word.text, vocabulary[index].names))
      return vocabulary[index].attribute;
  return length_from_keyword (word.text);
}

gboolean
ll_attribute_is_length (LlAttribute attribute)
{
  return attribute >= LL_ATTRIBUTE_LENGTH_KM && attribute <= LL_ATTRIBUTE_LENGTH_BARE;
}

LlAttribute
ll_link_attribute_from_name (LlBuilder *builder, const char *name)
{
  LlAttribute attribute = ll_attribute_from_name (name);
  LlWord word = ll_keyword (name);

  if (builder->wanted_length == NULL)
    {
      if (builder->length_offer == NULL && ll_keyword_in (word.text, " weight weights cost len "))
        builder->length_offer = g_strdup (name);
      return attribute;
    }

  g_autofree char *wanted = g_utf8_make_valid (builder->wanted_length, -1);

  if (strcmp (word.text, ll_keyword (wanted).text) != 0)
    return ll_attribute_is_length (attribute) ? LL_ATTRIBUTE_OTHER : attribute;
  builder->has_wanted_length = TRUE;
  return attribute == LL_ATTRIBUTE_LENGTH_METRES || attribute == LL_ATTRIBUTE_LENGTH_MILES
             ? attribute
             : LL_ATTRIBUTE_LENGTH_KM;
}

gboolean
ll_read_number (const char *text, const char *what, double minimum, double maximum, double *value,
                GError **error)
{
  double number;

  if (!ll_number_parse (text, &number))
    {
      if (ll_is_blank (text))
        return TRUE;

      LlTypedNumber typed = ll_typed_number (text);

      number = isnan (typed.if_grouped) ? typed.value : NAN;
    }
  if (!(number >= minimum && number <= maximum))
    return ll_bad_input (error, _ ("The %s is “%s”, but must be a number from %s to %s."), what,
                         ll_excerpt (text).text, ll_number (minimum).text, ll_number (maximum).text);
  *value = number;
  return TRUE;
}

gboolean
ll_read_coordinate (const char *text, const char *what, double *value, GError **error)
{
  return ll_read_number (text, what, -LL_MAX_COORDINATE, LL_MAX_COORDINATE, value, error);
}

/* The range of degrees is checked later, with all the nodes in view. */
static gboolean
read_degrees (const char *text, const char *what, double limit, double *value, GError **error)
{
  return ll_read_coordinate (text, what, value, NULL)
         || ll_read_number (text, what, -limit, limit, value, error);
}

static gboolean
says_yes (const char *text)
{
  gboolean yes;

  return ll_parse_yes_no (text, &yes) && yes;
}

gboolean
ll_attribute_set_on_node (const LlBuilder *builder, LlRawNode *node, LlAttribute attribute, const char *text,
                          GError **error)
{
  switch (attribute)
    {
    case LL_ATTRIBUTE_LABEL:
      ll_builder_set_label (builder, node, text, LL_LABEL_STATED);
      return TRUE;
    case LL_ATTRIBUTE_NAME:
      ll_builder_set_label (builder, node, text, LL_LABEL_NAME);
      return TRUE;
    case LL_ATTRIBUTE_LATITUDE:
      return read_degrees (text, _ ("latitude"), 90, &node->node.latitude, error);
    case LL_ATTRIBUTE_LONGITUDE:
      return read_degrees (text, _ ("longitude"), 180, &node->node.longitude, error);
    case LL_ATTRIBUTE_X:
      return ll_read_coordinate (text, _ ("x coordinate"), &node->node.x, error);
    case LL_ATTRIBUTE_Y:
      return ll_read_coordinate (text, _ ("y coordinate"), &node->node.y, error);
    case LL_ATTRIBUTE_CONVERTER:
      node->node.converter = says_yes (text);
      return TRUE;
    default:
      return TRUE;
    }
}

char *
ll_length_take_unit (const char *text, LlAttribute *attribute)
{
  char *number = ll_name_clean (text);
  char *unit = number + strlen (number);

  while (unit > number && g_ascii_isalpha (unit[-1]))
    unit--;
  if (unit > number && *unit != '\0' && ll_length_unit (unit) != LL_ATTRIBUTE_OTHER)
    {
      *attribute = ll_length_unit (unit);
      *unit = '\0';
    }
  return g_strchomp (number);
}

static gboolean
set_length (LlRawEdge *edge, LlAttribute attribute, const char *text, GError **error)
{
  g_autofree char *number = ll_length_take_unit (text, &attribute);
  double length = NAN;

  if (!ll_read_number (number, _ ("length"), 0, LL_MAX_LENGTH_KM, &length, error))
    return FALSE;
  if (isnan (length))
    return TRUE;
  if (attribute == LL_ATTRIBUTE_LENGTH_BARE)
    edge->bare_length = length;
  else if (attribute == LL_ATTRIBUTE_LENGTH_METRES)
    edge->length_km = length / 1000;
  else if (attribute == LL_ATTRIBUTE_LENGTH_MILES)
    edge->length_km = length * KM_PER_MILE;
  else
    edge->length_km = length;
  return !(edge->length_km > LL_MAX_LENGTH_KM)
         || ll_bad_input (error, _ ("The length is “%s”, which is more than the limit of %s km."),
                          ll_excerpt (text).text, ll_number (LL_MAX_LENGTH_KM).text);
}

static gboolean
set_fibres (LlRawEdge *edge, const char *text, GError **error)
{
  double fibres = edge->fibres;

  if (!ll_read_number (text, "", 1, LL_MAX_FIBRES, &fibres, NULL) || fibres != floor (fibres))
    return ll_bad_input (error, _ ("The number of fibres is “%s”, but must be a whole number from 1 to %d."),
                         ll_excerpt (text).text, LL_MAX_FIBRES);
  edge->fibres = (guint) fibres;
  return TRUE;
}

static gboolean
set_wavelengths (LlRawEdge *edge, const char *text, GError **error)
{
  double wavelengths = edge->wavelengths;

  if (!ll_read_number (text, "", 1, LL_MAX_LINK_WAVELENGTHS, &wavelengths, NULL)
      || wavelengths != floor (wavelengths))
    return ll_bad_input (error,
                         _ ("The number of wavelengths is “%s”, but must be a whole number from 1 to %d."),
                         ll_excerpt (text).text, LL_MAX_LINK_WAVELENGTHS);
  edge->wavelengths = (guint16) wavelengths;
  return TRUE;
}

gboolean
ll_attribute_set_on_edge (LlRawEdge *edge, LlAttribute attribute, const char *text, GError **error)
{
  if (ll_attribute_is_length (attribute))
    return set_length (edge, attribute, text, error);
  if (attribute == LL_ATTRIBUTE_FIBRES)
    return set_fibres (edge, text, error);
  if (attribute == LL_ATTRIBUTE_WAVELENGTHS)
    return set_wavelengths (edge, text, error);
  if (attribute == LL_ATTRIBUTE_FIBRE_PRICE)
    return ll_read_number (text, _ ("price of a fibre"), ll_fibre_price_key.minimum,
                           ll_fibre_price_key.maximum, &edge->fibre_price, error);
  if (attribute == LL_ATTRIBUTE_OUT_OF_SERVICE)
    edge->out_of_service = says_yes (text);
  else if (attribute == LL_ATTRIBUTE_STAYS_ONE_WAY)
    edge->stays_one_way = says_yes (text);
  else if (attribute == LL_ATTRIBUTE_LENGTH_IS_COMPUTED)
    edge->length_is_computed = says_yes (text);
  return TRUE;
}

void
ll_builder_expect_osm (LlBuilder *builder)
{
  builder->bare_lengths_in_metres = builder->y_upwards = TRUE;
  if (!builder->has_crs)
    builder->xy_kind = LL_XY_LIKELY_DEGREES;
}

static void
set_creator (LlBuilder *builder, const char *text)
{
  /* Ids that were tidied already would no longer match. */
  builder->verbatim |= strcmp (text, LL_GRAPHML_CREATOR) == 0 && builder->nodes->len == 0;
  if (g_str_has_prefix (ll_keyword (text).text, "osmnx"))
    ll_builder_expect_osm (builder);
  builder->y_upwards |= g_str_has_prefix (ll_keyword (text).text, "gephi");
}

/* A map's coordinate system is either degrees or a projection, whose y points north. */
static void
set_crs (LlBuilder *builder, const char *text)
{
  g_autofree char *crs = g_ascii_strdown (text, -1);

  if (ll_is_blank (text))
    return;
  builder->y_upwards = builder->has_crs = TRUE;
  builder->xy_kind = LL_XY_DRAWING;
  if (!g_str_has_prefix (crs, "proj")
      && g_regex_match_simple ("epsg\\W{1,4}(4326|4258|4269)\\b|longlat|latlong|crs84|^wgs ?84$", crs, 0, 0))
    builder->xy_kind = LL_XY_DEGREES;
}

void
ll_attribute_set_on_graph (LlBuilder *builder, LlAttribute attribute, const char *text)
{
  switch (attribute)
    {
    case LL_ATTRIBUTE_TITLE:
    case LL_ATTRIBUTE_LABEL:
      ll_builder_set_text (builder, &builder->title, text);
      break;
    case LL_ATTRIBUTE_NAME:
    case LL_ATTRIBUTE_NETWORK:
      if (builder->title == NULL && strcmp (text, "unnamed") != 0)
        ll_builder_set_text (builder, &builder->title, text);
      break;
    case LL_ATTRIBUTE_DESCRIPTION:
      ll_builder_set_text (builder, &builder->description, text);
      break;
    case LL_ATTRIBUTE_CREATOR:
      set_creator (builder, text);
      break;
    case LL_ATTRIBUTE_CRS:
      set_crs (builder, text);
      break;
    default:
      break;
    }
}

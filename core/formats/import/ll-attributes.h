/* The names that GraphML, GML and link lists give to what we read, and how their values are read. */
#pragma once

#include "core/formats/import/ll-builder.h"

typedef enum
{
  LL_ATTRIBUTE_OTHER,

  LL_ATTRIBUTE_LABEL,
  LL_ATTRIBUTE_NAME,
  LL_ATTRIBUTE_LATITUDE,
  LL_ATTRIBUTE_LONGITUDE,
  LL_ATTRIBUTE_X,
  LL_ATTRIBUTE_Y,
  LL_ATTRIBUTE_CONVERTER,

  LL_ATTRIBUTE_LENGTH_KM,
  LL_ATTRIBUTE_LENGTH_METRES,
  LL_ATTRIBUTE_LENGTH_MILES,
  LL_ATTRIBUTE_LENGTH_BARE,
  LL_ATTRIBUTE_LENGTH_IS_COMPUTED,
  LL_ATTRIBUTE_FIBRES,
  LL_ATTRIBUTE_STAYS_ONE_WAY,
  LL_ATTRIBUTE_WAVELENGTHS,
  LL_ATTRIBUTE_FIBRE_PRICE,
  LL_ATTRIBUTE_OUT_OF_SERVICE,

  LL_ATTRIBUTE_TITLE,
  LL_ATTRIBUTE_NETWORK,
  LL_ATTRIBUTE_DESCRIPTION,
  LL_ATTRIBUTE_CREATOR,
  LL_ATTRIBUTE_CRS,

  /* Not read, but it tells which program wrote the file. */
  LL_ATTRIBUTE_OSM_ID,
} LlAttribute;

/* The creator that our own GraphML names. */
#define LL_GRAPHML_CREATOR "Lightload"

LlAttribute ll_attribute_from_name (const char *name);
gboolean ll_attribute_is_length (LlAttribute attribute);

/* For a link's attribute. Only the builder's wanted length, if it has one, is a length. A name such as
 * "weight" becomes the builder's offer. */
LlAttribute ll_link_attribute_from_name (LlBuilder *builder, const char *name);

/* Each passes over an attribute that is not for its kind of thing. */
gboolean ll_attribute_set_on_node (const LlBuilder *builder, LlRawNode *node, LlAttribute attribute,
                                   const char *text, GError **error);
gboolean ll_attribute_set_on_edge (LlRawEdge *edge, LlAttribute attribute, const char *text, GError **error);
void ll_attribute_set_on_graph (LlBuilder *builder, LlAttribute attribute, const char *text);

/* For a file from OSMnx, which has metres, and x and y on a map. */
void ll_builder_expect_osm (LlBuilder *builder);

/* Leaves @value as it is for blank text. @what names the value in the error. */
gboolean ll_read_number (const char *text, const char *what, double minimum, double maximum, double *value,
                         GError **error);
gboolean ll_read_coordinate (const char *text, const char *what, double *value, GError **error);

/* The kind of length that @unit, such as "km", stands for, or LL_ATTRIBUTE_OTHER. */
LlAttribute ll_length_unit (const char *unit);

/* A copy of @text without the unit after its number. If there is one, it replaces @attribute. */
char *ll_length_take_unit (const char *text, LlAttribute *attribute);

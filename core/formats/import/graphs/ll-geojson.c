/* GeoJSON, and the Open Fibre Data Standard. In the standard's JSON, a network has nodes with a location and
 * spans with a route. In its GeoJSON, each span holds a copy of its two nodes. */
#include "core/formats/import/graphs/ll-attribute-reader.h"
#include "core/formats/import/graphs/ll-fibre-map.h"
#include "core/formats/import/graphs/ll-graph-readers.h"

#include <string.h>

#define OFDS_FORMAT "Open Fibre Data Standard"

/* GeoJSON advises against collections within collections. */
#define MAX_COLLECTIONS 4

typedef struct
{
  LlBuilder *builder;
  LlFibreMap *map;
  LlJsonView *place;
} Reader;

static gboolean
has_spans (LlJsonView network)
{
  return ll_json_view_is_list (ll_json_view_member (network, "spans"));
}

gboolean
ll_is_json_map (LlJsonView object)
{
  LL_JSON_FOR_EACH (member, object)
    if ((ll_json_view_is_list (member.value)
         && (ll_json_view_equals (member.name, "features") || ll_json_view_equals (member.name, "spans")))
        || (ll_json_view_equals (member.name, "type") && ll_json_view_equals (member.value, "Feature"))
        || (ll_json_view_equals (member.name, "networks")
            && has_spans (ll_json_view_first (member.value).value)))
      return TRUE;
  return FALSE;
}

static gboolean
read_position (Reader *reader, LlJsonView position, GError **error)
{
  LlJsonStep first = ll_json_view_first (position);

  *reader->place = position;
  return ll_fibre_map_add_vertex (reader->map, ll_json_view_number (first.value),
                                  ll_json_view_number (ll_json_view_next (first).value), error);
}

static gboolean
read_positions (Reader *reader, LlJsonView list, void (*close) (LlFibreMap *), GError **error)
{
  LL_JSON_FOR_EACH (position, list)
    if (!read_position (reader, position.value, error))
      return FALSE;
  close (reader->map);
  return TRUE;
}

static gboolean
read_geometry (Reader *reader, LlJsonView geometry, guint depth, GError **error)
{
  LlJsonView type = ll_json_view_member (geometry, "type");
  LlJsonView coordinates = ll_json_view_member (geometry, "coordinates");

  if (ll_json_view_equals (type, "Point") && ll_json_view_first (coordinates).value != NULL)
    {
      gboolean done = read_position (reader, coordinates, error);

      ll_fibre_map_close_pins (reader->map);
      return done;
    }
  if (ll_json_view_equals (type, "MultiPoint"))
    return read_positions (reader, coordinates, ll_fibre_map_close_pins, error);
  if (ll_json_view_equals (type, "LineString"))
    return read_positions (reader, coordinates, ll_fibre_map_close_line, error);
  if (ll_json_view_equals (type, "MultiLineString"))
    LL_JSON_FOR_EACH (line, coordinates)
      if (!read_positions (reader, line.value, ll_fibre_map_close_line, error))
        return FALSE;
  if (ll_json_view_equals (type, "GeometryCollection") && depth < MAX_COLLECTIONS)
    LL_JSON_FOR_EACH (part, ll_json_view_member (geometry, "geometries"))
      if (!read_geometry (reader, part.value, depth + 1, error))
        return FALSE;
  return TRUE;
}

/* @id is the feature's own, for a feature with none among its @properties. */
static gboolean
read_feature (Reader *reader, LlJsonView properties, LlJsonView geometry, LlJsonView id, LlFeatureKind kind,
              GError **error)
{
  LlJsonView start = *reader->place;

  LL_JSON_FOR_EACH (member, ll_json_view_is_object (properties) ? properties : NULL)
    {
      g_autofree char *name = ll_json_view_text (member.name);
      gboolean is_container = ll_json_view_is_object (member.value) || ll_json_view_is_list (member.value);
      g_autofree char *text = ll_json_view_text (is_container && ll_link_end_named (name) >= 0
                                                     ? ll_json_view_member (member.value, "id")
                                                     : member.value);

      if (member.value != geometry && (text != NULL || (is_container && strcmp (name, "network") != 0)))
        ll_fibre_map_add_attribute (reader->map, name, text);
    }

  g_autofree char *own_id = ll_json_view_text (id);

  if (own_id != NULL)
    ll_fibre_map_add_attribute (reader->map, "id", own_id);
  if (!read_geometry (reader, geometry, 0, error))
    return FALSE;
  *reader->place = start;
  return ll_fibre_map_close_feature (reader->map, kind, error);
}

static gboolean
read_ofds_node (Reader *reader, LlJsonView node, GError **error)
{
  return ll_json_view_member (node, "id") == NULL
         || read_feature (reader, node, ll_json_view_member (node, "location"), NULL, LL_FEATURE_SITE, error);
}

static gboolean
read_span_ends (Reader *reader, LlJsonView span, GError **error)
{
  return read_ofds_node (reader, ll_json_view_member (span, "start"), error)
         && read_ofds_node (reader, ll_json_view_member (span, "end"), error);
}

static void
enter_network (Reader *reader, LlJsonView network, const char *scope)
{
  g_autofree char *name = ll_json_view_text (ll_json_view_member (network, "name"));

  ll_fibre_map_set_scope (reader->map, scope);
  if (reader->builder->title == NULL)
    ll_builder_set_text (reader->builder, &reader->builder->title, name);
}

static gboolean
read_ofds_network (Reader *reader, LlJsonView network, guint number, GError **error)
{
  g_autofree char *scope = g_strdup_printf ("%u", number);

  reader->builder->format = OFDS_FORMAT;
  if (number == 1)
    ll_notices_add (reader->builder->notices, NULL,
                    _ ("The file holds several networks. All were read, and none is joined to another."));
  enter_network (reader, network, scope);
  LL_JSON_FOR_EACH (node, ll_json_view_member (network, "nodes"))
    if (!read_ofds_node (reader, *reader->place = node.value, error))
      return FALSE;
  LL_JSON_FOR_EACH (span, ll_json_view_member (network, "spans"))
    if (!read_span_ends (reader, *reader->place = span.value, error)
        || !read_feature (reader, span.value, ll_json_view_member (span.value, "route"), NULL,
                          LL_FEATURE_AS_DRAWN, error))
      return FALSE;
  return TRUE;
}

static gboolean
read_geojson_feature (Reader *reader, LlJsonView feature, GError **error)
{
  LlJsonView properties = ll_json_view_member (feature, "properties");
  LlJsonView ofds_type = ll_json_view_member (properties, "featureType");
  LlJsonView network = ll_json_view_member (properties, "network");
  g_autofree char *scope = ll_json_view_text (ll_json_view_member (network, "id"));
  gboolean is_node = ll_json_view_equals (ofds_type, "node");

  if (is_node || ll_json_view_equals (ofds_type, "span"))
    reader->builder->format = OFDS_FORMAT;
  *reader->place = feature;
  enter_network (reader, network, scope);
  return read_span_ends (reader, properties, error)
         && read_feature (reader, properties, ll_json_view_member (feature, "geometry"),
                          ll_json_view_member (feature, "id"),
                          is_node ? LL_FEATURE_SITE : LL_FEATURE_AS_DRAWN, error);
}

static gboolean
read_member (Reader *reader, LlJsonView object, LlJsonStep member, GError **error)
{
  g_autofree char *name = ll_json_view_text (member.name);
  g_autofree char *text = ll_json_view_text (member.value);
  gboolean has_networks = strcmp (name, "networks") == 0;
  guint number = 0;

  if (strcmp (name, "spans") == 0)
    return read_ofds_network (reader, object, 0, error);
  if (strcmp (name, "type") == 0 && g_strcmp0 (text, "Feature") == 0)
    return read_geojson_feature (reader, object, error);
  if (text != NULL)
    ll_attribute_set_on_graph (reader->builder, ll_attribute_from_name (name), text);
  if (has_networks || strcmp (name, "features") == 0)
    LL_JSON_FOR_EACH (item, member.value)
      if (!(has_networks ? read_ofds_network (reader, item.value, number++, error)
                         : read_geojson_feature (reader, item.value, error)))
        return FALSE;
  return TRUE;
}

gboolean
ll_read_json_map (LlJsonView object, LlBuilder *builder, LlJsonView *place, GError **error)
{
  g_autoptr (LlFibreMap) map = ll_fibre_map_new (builder);
  Reader reader = { builder, map, place };

  builder->format = "GeoJSON";
  LL_JSON_FOR_EACH (member, object)
    if (!read_member (&reader, object, member, error))
      return FALSE;
  *place = NULL;
  return ll_fibre_map_finish (map, error);
}

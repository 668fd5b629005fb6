#include "core/formats/import/graphs/ll-network-write.h"

#include "core/base/ll-file.h"
#include "core/base/ll-json-writer.h"
#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/ll-graphml-write.h"

static void
write_flag (LlJsonWriter *writer, const char *name, gboolean value)
{
  ll_json_write_raw (writer, name, value ? "true" : NULL);
}

static void
write_heading (LlJsonWriter *writer, const LlStudy *study)
{
  ll_json_write_text (writer, "creator", LL_GRAPHML_CREATOR);
  ll_json_write_text (writer, "name", study->title);
  ll_json_write_text (writer, "description", study->description);
}

static void
write_node_members (LlJsonWriter *writer, const LlNode *node)
{
  ll_json_write_text (writer, "id", node->id);
  ll_json_write_text (writer, "label", node->label);
  ll_json_write_number (writer, "x", node->x);
  ll_json_write_number (writer, "y", node->y);
  write_flag (writer, "lightload_converter", node->converter);
}

static void
write_ends (LlJsonWriter *writer, const LlNetwork *network, guint source, guint target)
{
  ll_json_write_text (writer, "source", ll_network_node (network, source)->id);
  ll_json_write_text (writer, "target", ll_network_node (network, target)->id);
}

static void
write_link_members (LlJsonWriter *writer, const LlNetwork *network, const LlLink *link,
                    const char *fibres_name)
{
  double length_km = ll_network_link_length (network, link);

  ll_json_write_number (writer, fibres_name, link->fibres);
  ll_json_write_number (writer, "length_km", length_km);
  write_flag (writer, "length_from_coordinates", isnan (link->length_km) && !isnan (length_km));
  write_flag (writer, "one_way_link", link->directed);
  ll_json_write_number (writer, "lightload_wavelengths",
                        link->wavelengths > 0 ? (double) link->wavelengths : NAN);
  write_flag (writer, "lightload_out_of_service", link->out_of_service);
  ll_json_write_number (writer, "fibre_price", link->fibre_price);
}

/* As in GraphML, a two-way link of a directed graph is two edges. */
static void
write_edges (LlJsonWriter *writer, const char *name, const LlNetwork *network, gboolean directed)
{
  ll_json_open (writer, name, '[', TRUE);
  for (guint index = 0; index < network->links->len; index++)
    {
      const LlLink *link = ll_network_link (network, index);

      for (int back = 0; back <= (directed && !link->directed); back++)
        {
          ll_json_open (writer, NULL, '{', FALSE);
          write_ends (writer, network, back ? link->target : link->source,
                      back ? link->source : link->target);
          write_link_members (writer, network, link, "fibres");
          ll_json_close (writer);
        }
    }
  ll_json_close (writer);
}

static void
write_demands (LlJsonWriter *writer, const LlStudy *study)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "demands", '[', TRUE);
  for (guint index = 0; study->demands != NULL && index < study->demands->len; index++)
    {
      const LlDemand *demand = &g_array_index (study->demands, LlDemand, index);

      ll_json_open (writer, NULL, '{', FALSE);
      write_ends (writer, study->network, demand->source, demand->target);
      ll_json_write_number (writer, "weight", demand->weight);
      ll_json_close (writer);
    }
  ll_json_close_or_drop (writer, mark);
}

static char *
write_node_link (const LlStudy *study)
{
  const LlNetwork *network = study->network;
  LlJsonWriter writer = { g_string_new (NULL) };
  gboolean directed = FALSE;

  for (guint index = 0; index < network->links->len; index++)
    directed |= ll_network_link (network, index)->directed;
  ll_json_open (&writer, NULL, '{', TRUE);
  ll_json_write_raw (&writer, "directed", directed ? "true" : "false");
  ll_json_write_raw (&writer, "multigraph", "false");
  ll_json_open (&writer, "graph", '{', TRUE);
  write_heading (&writer, study);
  write_demands (&writer, study);
  ll_json_close (&writer);
  ll_json_open (&writer, "nodes", '[', TRUE);
  for (guint index = 0; index < network->nodes->len; index++)
    {
      const LlNode *node = ll_network_node (network, index);

      ll_json_open (&writer, NULL, '{', FALSE);
      write_node_members (&writer, node);
      ll_json_write_number (&writer, "latitude", node->latitude);
      ll_json_write_number (&writer, "longitude", node->longitude);
      ll_json_close (&writer);
    }
  ll_json_close (&writer);
  /* NetworkX looks for the first name before version 3.6, and for the second since. */
  write_edges (&writer, "links", network, directed);
  write_edges (&writer, "edges", network, directed);
  ll_json_close (&writer);
  return g_string_free (writer.out, FALSE);
}

static void
write_position (LlJsonWriter *writer, const char *name, double longitude, double latitude)
{
  ll_json_open (writer, name, '[', FALSE);
  ll_json_write_number (writer, NULL, longitude);
  ll_json_write_number (writer, NULL, latitude);
  ll_json_close (writer);
}

static void
write_segment (LlJsonWriter *writer, const char *name, const LlNode *from, const LlNode *to)
{
  ll_json_open (writer, name, '[', FALSE);
  write_position (writer, NULL, from->longitude, from->latitude);
  write_position (writer, NULL, to->longitude, to->latitude);
  ll_json_close (writer);
}

/* RFC 7946 has a line broken at the date line, or a GIS would draw it the long way round. */
static void
write_line (LlJsonWriter *writer, const LlNode *from, const LlNode *to)
{
  double span = fabs (to->longitude - from->longitude);

  ll_json_write_text (writer, "type", span > 180 ? "MultiLineString" : "LineString");
  if (span <= 180)
    {
      write_segment (writer, "coordinates", from, to);
      return;
    }

  double share = span < 360 ? (180 - fabs (from->longitude)) / (360 - span) : 0;
  LlNode crossing = { .latitude = CLAMP (from->latitude + share * (to->latitude - from->latitude), -90, 90),
                      .longitude = copysign (180, from->longitude) };

  ll_json_open (writer, "coordinates", '[', FALSE);
  write_segment (writer, NULL, from, &crossing);
  crossing.longitude = -crossing.longitude;
  write_segment (writer, NULL, &crossing, to);
  ll_json_close (writer);
}

/* A point if @to is NULL. It leaves the feature and its properties open. */
static void
open_feature (LlJsonWriter *writer, const LlNode *from, const LlNode *to)
{
  ll_json_open (writer, NULL, '{', FALSE);
  ll_json_write_text (writer, "type", "Feature");
  if (isnan (from->latitude) || (to != NULL && isnan (to->latitude)))
    ll_json_write_raw (writer, "geometry", "null");
  else
    {
      ll_json_open (writer, "geometry", '{', FALSE);
      if (to != NULL)
        write_line (writer, from, to);
      else
        {
          ll_json_write_text (writer, "type", "Point");
          write_position (writer, "coordinates", from->longitude, from->latitude);
        }
      ll_json_close (writer);
    }
  ll_json_open (writer, "properties", '{', FALSE);
}

static void
close_feature (LlJsonWriter *writer)
{
  ll_json_close (writer);
  ll_json_close (writer);
}

static char *
write_geojson (const LlStudy *study)
{
  const LlNetwork *network = study->network;
  LlJsonWriter writer = { g_string_new (NULL) };

  ll_json_open (&writer, NULL, '{', TRUE);
  ll_json_write_text (&writer, "type", "FeatureCollection");
  write_heading (&writer, study);
  ll_json_open (&writer, "features", '[', TRUE);
  for (guint index = 0; index < network->nodes->len; index++)
    {
      open_feature (&writer, ll_network_node (network, index), NULL);
      write_node_members (&writer, ll_network_node (network, index));
      close_feature (&writer);
    }
  for (guint index = 0; index < network->links->len; index++)
    {
      const LlLink *link = ll_network_link (network, index);

      open_feature (&writer, ll_network_node (network, link->source),
                    ll_network_node (network, link->target));
      write_ends (&writer, network, link->source, link->target);
      write_flag (&writer, "directed", link->directed);
      write_link_members (&writer, network, link, "fibre_pairs");
      close_feature (&writer);
    }
  ll_json_close (&writer);
  ll_json_close (&writer);
  return g_string_free (writer.out, FALSE);
}

static gboolean
has_traffic (const LlStudy *study)
{
  return study->demands != NULL || study->circuits->len > 0;
}

static const char *
describe_graphml_gaps (const LlStudy *study, gboolean has_settings)
{
  return has_settings || has_traffic (study)
             ? _ ("GraphML holds the network alone, without demands, parameters or results.")
             : NULL;
}

static const char *
describe_node_link_gaps (const LlStudy *study, gboolean has_settings)
{
  return has_settings || study->circuits->len > 0 ? _ ("Node-link JSON holds the network and the demands' "
                                                       "weights, without circuits, parameters or results.")
                                                  : NULL;
}

static const char *
describe_geojson_gaps (const LlStudy *study, gboolean has_settings)
{
  for (guint index = 0; index < study->network->nodes->len; index++)
    if (isnan (ll_network_node (study->network, index)->latitude))
      return _ ("GeoJSON holds the network alone. A GIS will not draw the nodes that have no latitude and "
                "longitude, nor their links.");
  return has_settings || has_traffic (study)
             ? _ ("GeoJSON holds the network alone, without demands, parameters or results.")
             : NULL;
}

static const LlNetworkFormat formats[] = {
  { ".graphml", ll_graphml_write, describe_graphml_gaps },
  { ".geojson", write_geojson, describe_geojson_gaps },
  { ".json", write_node_link, describe_node_link_gaps },
};

const LlNetworkFormat *
ll_network_format_for_ending (const char *ending)
{
  for (guint index = 0; index < G_N_ELEMENTS (formats); index++)
    if (g_str_equal (formats[index].ending, ending))
      return &formats[index];
  return NULL;
}

const LlNetworkFormat *
ll_network_format_for_file (GFile *file)
{
  for (guint index = 0; index < G_N_ELEMENTS (formats); index++)
    if (ll_file_has_ending (file, formats[index].ending))
      return &formats[index];
  return NULL;
}

/* Net2Plan designs. Links and demands are directed, and those of the default layer are read. The oldest files
 * have no layers, and refer to nodes by position. */
#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/ll-readers.h"
#include "core/formats/import/ll-xml.h"

#include <string.h>

typedef struct
{
  LlBuilder *builder;
  guint layers, multicast, failed;
  gboolean has_default_layer;
  char *layer_name;
} Reader;

static const char *
either_attribute (LlXml *xml, const char *name, const char *old_name)
{
  const char *value = ll_xml_attribute (xml, name);

  return value != NULL ? value : ll_xml_attribute (xml, old_name);
}

static gboolean
attribute_says (LlXml *xml, const char *name, gboolean wanted)
{
  const char *text = ll_xml_attribute (xml, name);
  gboolean value;

  return text != NULL && ll_parse_yes_no (text, &value) && value == wanted;
}

static gboolean
read_node (Reader *reader, LlXml *xml, GError **error)
{
  LlBuilder *builder = reader->builder;
  g_autofree char *position = g_strdup_printf ("%u", builder->order->len);
  const char *id = ll_xml_attribute (xml, "id");
  const char *x = ll_xml_attribute (xml, "xCoord"), *y = ll_xml_attribute (xml, "yCoord");
  guint index = ll_builder_declare_node (builder, id != NULL ? id : position, error);

  if (index == LL_NONE)
    return FALSE;

  LlRawNode *node = ll_builder_node (builder, index);

  ll_builder_set_label (builder, node, ll_xml_attribute (xml, "name"), LL_LABEL_NAME);
  return x == NULL || y == NULL
         || (ll_attribute_set_on_node (builder, node, LL_ATTRIBUTE_X, x, error)
             && ll_attribute_set_on_node (builder, node, LL_ATTRIBUTE_Y, y, error));
}

static gboolean
read_link (Reader *reader, LlXml *xml, GError **error)
{
  LlRawEdge edge = ll_raw_edge_blank (LL_EDGE_DIRECTED);
  const char *length = either_attribute (xml, "lengthInKm", "linkLengthInKm");

  if (length != NULL && !ll_attribute_set_on_edge (&edge, LL_ATTRIBUTE_LENGTH_KM, length, error))
    return FALSE;
  /* That is what a link has until someone sets its length. */
  if (edge.length_km == 0)
    edge.length_km = NAN;
  reader->failed += attribute_says (xml, "isUp", FALSE);
  return ll_builder_add_edge (reader->builder, ll_xml_attribute (xml, "originNodeId"),
                              ll_xml_attribute (xml, "destinationNodeId"), &edge, error);
}

static gboolean
read_demand (Reader *reader, LlXml *xml, GError **error)
{
  if (reader->builder->demand_unit == NULL && ll_xml_attribute (xml, "offeredTrafficInErlangs") != NULL)
    reader->builder->demand_unit = g_strdup ("Erlangs");
  return ll_builder_add_demand (reader->builder, ll_xml_attribute (xml, "ingressNodeId"),
                                ll_xml_attribute (xml, "egressNodeId"),
                                either_attribute (xml, "offeredTraffic", "offeredTrafficInErlangs"), error);
}

/* The first layer is read in case none is marked, and gives way to one that is. */
static void
start_layer (Reader *reader, LlXml *xml)
{
  LlBuilder *builder = reader->builder;
  gboolean is_default = attribute_says (xml, "isDefaultLayer", TRUE);

  if (reader->layers++ > 0 && (!is_default || reader->has_default_layer))
    {
      ll_xml_skip (xml);
      return;
    }
  reader->has_default_layer = is_default;
  reader->multicast = reader->failed = 0;
  g_array_set_size (builder->edges, 0);
  g_array_set_size (builder->demands, 0);
  g_clear_pointer (&builder->demand_unit, g_free);
  g_clear_pointer (&reader->layer_name, g_free);
  ll_builder_set_text (builder, &builder->demand_unit, ll_xml_attribute (xml, "demandTrafficUnitsName"));
  ll_builder_set_text (builder, &reader->layer_name, ll_xml_attribute (xml, "id"));
  ll_builder_set_text (builder, &reader->layer_name, ll_xml_attribute (xml, "name"));
}

static gboolean
on_start (LlXml *xml, const char *name, gpointer data, GError **error)
{
  Reader *reader = data;
  LlBuilder *builder = reader->builder;

  if (ll_xml_depth (xml) == 1)
    {
      ll_builder_set_text (builder, &builder->title, ll_xml_attribute (xml, "name"));
      ll_builder_set_text (builder, &builder->description, ll_xml_attribute (xml, "description"));
      return TRUE;
    }
  if (strcmp (name, "layer") == 0)
    start_layer (reader, xml);
  else if (strcmp (name, "physicalTopology") != 0 && strcmp (name, "demandSet") != 0)
    ll_xml_skip (xml);

  reader->multicast += strcmp (name, "multicastDemand") == 0;
  if (strcmp (name, "node") == 0)
    return read_node (reader, xml, error);
  if (strcmp (name, "link") == 0)
    return read_link (reader, xml, error);
  return (strcmp (name, "demand") != 0 && strcmp (name, "demandEntry") != 0)
         || read_demand (reader, xml, error);
}

static void
report (const Reader *reader)
{
  LlNotices *notices = reader->builder->notices;

  if (reader->layers > 1)
    ll_notices_add (notices, NULL,
                    _ ("The design has several layers. Only the default layer, “%s”, was read."),
                    ll_excerpt (reader->layer_name != NULL ? reader->layer_name : "").text);
  if (reader->multicast > 0)
    ll_notices_add (notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u multicast demand was dropped.",
                                 "%u multicast demands were dropped.", reader->multicast),
                    reader->multicast);
  if (reader->failed > 0)
    ll_notices_add (notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u link is marked as down, and was read as working.",
                                 "%u links are marked as down, and were read as working.", reader->failed),
                    reader->failed);
  ll_note_capacities_unread (reader->builder);
}

gboolean
ll_read_net2plan (const char *text, LlBuilder *builder, GError **error)
{
  static const LlXmlHandler handler = { on_start };
  Reader reader = { builder };

  builder->xy_kind = LL_XY_POSSIBLY_DEGREES;
  builder->y_upwards = TRUE;

  gboolean done = ll_xml_parse (text, &handler, &reader, builder, error);

  report (&reader);
  g_free (reader.layer_name);
  return done;
}

/* Net2Plan designs. Links and demands are directed, and those of one layer are read. The oldest files
 * have no layers, and refer to nodes by position. */
#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/ll-net2plan-layers.h"
#include "core/formats/import/ll-readers.h"
#include "core/formats/import/ll-xml.h"

#include <string.h>

typedef struct
{
  LlBuilder *builder;
  guint layers, chosen_layer, multicast;
  GArray *nodes_down; /* of guint */
  GHashTable *anycast_nodes;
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

  if (attribute_says (xml, "isUp", FALSE))
    g_array_append_val (reader->nodes_down, index);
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
  edge.out_of_service = attribute_says (xml, "isUp", FALSE);
  return ll_builder_add_edge (reader->builder, ll_xml_attribute (xml, "originNodeId"),
                              ll_xml_attribute (xml, "destinationNodeId"), &edge, error);
}

static gboolean
read_demand (Reader *reader, LlXml *xml, GError **error)
{
  if (reader->builder->demand_unit == NULL && ll_xml_attribute (xml, "offeredTrafficInErlangs") != NULL)
    reader->builder->demand_unit = g_strdup ("Erlangs");
  return ll_builder_add_demand (
      reader->builder, ll_xml_attribute (xml, "ingressNodeId"), ll_xml_attribute (xml, "egressNodeId"),
      either_attribute (xml, "offeredTraffic", "offeredTrafficInErlangs"), NULL, error);
}

static void
start_layer (Reader *reader, LlXml *xml)
{
  LlBuilder *builder = reader->builder;

  if (reader->layers++ == reader->chosen_layer)
    ll_builder_set_text (builder, &builder->demand_unit, ll_xml_attribute (xml, "demandTrafficUnitsName"));
  else
    ll_xml_skip (xml);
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
  else if (!ll_keyword_in (name, " physicalTopology demandSet node "))
    ll_xml_skip (xml);
  if (strcmp (ll_xml_parent (xml), "node") == 0)
    {
      const char *tag = strcmp (name, "tag") == 0 ? ll_xml_attribute (xml, "value") : NULL;

      if (tag != NULL && strstr (tag, "TAGNODE_INDICATIONVIRTUAL") != NULL && builder->order->len > 0)
        g_hash_table_add (reader->anycast_nodes,
                          GUINT_TO_POINTER (g_array_index (builder->order, guint, builder->order->len - 1)));
      ll_xml_skip (xml);
      return TRUE;
    }

  reader->multicast += strcmp (name, "multicastDemand") == 0;
  if (strcmp (name, "node") == 0)
    return read_node (reader, xml, error);
  if (strcmp (name, "link") == 0)
    return read_link (reader, xml, error);
  return (strcmp (name, "demand") != 0 && strcmp (name, "demandEntry") != 0)
         || read_demand (reader, xml, error);
}

static gboolean
is_anycast (const Reader *reader, guint source, guint target)
{
  return g_hash_table_contains (reader->anycast_nodes, GUINT_TO_POINTER (source))
         || g_hash_table_contains (reader->anycast_nodes, GUINT_TO_POINTER (target));
}

/* Some designs have two virtual nodes, joined to every site, for traffic from or to any site. */
static void
drop_anycast (const Reader *reader)
{
  LlBuilder *builder = reader->builder;
  guint *order = (guint *) builder->order->data, n_nodes = 0, n_edges = 0, n_demands = 0;
  LlRawEdge *edges = (LlRawEdge *) builder->edges->data;
  LlDemand *demands = (LlDemand *) builder->demands->data;

  if (g_hash_table_size (reader->anycast_nodes) == 0)
    return;
  for (guint place = 0; place < builder->order->len; place++)
    if (!is_anycast (reader, order[place], order[place]))
      order[n_nodes++] = order[place];
  for (guint index = 0; index < builder->edges->len; index++)
    if (!is_anycast (reader, edges[index].source, edges[index].target))
      edges[n_edges++] = edges[index];
  for (guint index = 0; index < builder->demands->len; index++)
    if (!is_anycast (reader, demands[index].source, demands[index].target))
      demands[n_demands++] = demands[index];
  ll_notices_add (builder->notices, n_demands < builder->demands->len ? LL_ABOUT_DEMANDS : NULL,
                  _ ("The virtual nodes for anycast were dropped, with their links and demands."));
  g_array_set_size (builder->order, n_nodes);
  g_array_set_size (builder->edges, n_edges);
  g_array_set_size (builder->demands, n_demands);
}

/* A node that is down takes its links with it. */
static void
apply_failures (const Reader *reader)
{
  LlBuilder *builder = reader->builder;
  g_autofree guint8 *is_down = g_new0 (guint8, builder->nodes->len + 1);
  g_autoptr (GString) names = g_string_new (NULL);
  guint links_down = 0;

  for (guint place = 0; place < reader->nodes_down->len; place++)
    {
      guint index = g_array_index (reader->nodes_down, guint, place);

      is_down[index] = TRUE;
      ll_excerpt_list_add (names, ll_node_name (&ll_builder_node (builder, index)->node));
    }
  for (guint index = 0; index < builder->edges->len; index++)
    {
      LlRawEdge *edge = &g_array_index (builder->edges, LlRawEdge, index);

      links_down += edge->out_of_service;
      edge->out_of_service |= is_down[edge->source] || is_down[edge->target];
    }
  if (names->len > 0)
    ll_notices_add (builder->notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "The node %s is down, so its links are out of service.",
                                 "The nodes %s are down, so their links are out of service.",
                                 reader->nodes_down->len),
                    names->str);
  if (links_down > 0)
    ll_notices_add (builder->notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u fibre is marked as down, so it is out of service.",
                                 "%u fibres are marked as down, so they are out of service.", links_down),
                    links_down);
}

gboolean
ll_read_net2plan (const char *text, LlBuilder *builder, GError **error)
{
  static const LlXmlHandler handler = { on_start };
  g_autoptr (GArray) nodes_down = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GHashTable) anycast_nodes = g_hash_table_new (NULL, NULL);
  Reader reader = { builder, .nodes_down = nodes_down, .anycast_nodes = anycast_nodes };

  builder->xy_kind = LL_XY_POSSIBLY_DEGREES;
  builder->y_upwards = TRUE;
  if (!ll_net2plan_choose_layer (text, builder, &reader.chosen_layer, error)
      || !ll_xml_parse (text, &handler, &reader, builder, error))
    return FALSE;
  drop_anycast (&reader);
  apply_failures (&reader);
  if (reader.multicast > 0)
    ll_notices_add (builder->notices, LL_ABOUT_DEMANDS,
                    g_dngettext (GETTEXT_PACKAGE, "%u multicast demand was dropped.",
                                 "%u multicast demands were dropped.", reader.multicast),
                    reader.multicast);
  ll_note_capacities_unread (builder);
  return TRUE;
}

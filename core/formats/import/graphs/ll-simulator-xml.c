/* The network in a scenario of WDMSim, ONS or FlexGridSim. Each link is one direction. */
#include "core/formats/import/graphs/ll-attribute-reader.h"
#include "core/formats/import/graphs/ll-graph-readers.h"
#include "core/formats/import/ll-xml.h"

#include <string.h>

typedef struct
{
  LlBuilder *builder;
  LlAttributeReader *attributes;
  guint topology_depth; /* 0 outside it */
  guint topologies;
} Reader;

static gboolean
read_node (Reader *reader, LlXml *xml, GError **error)
{
  guint index = ll_builder_declare_node (reader->builder, ll_xml_attribute (xml, "id"), error);
  const char *name, *text;

  for (guint i = 0; index != LL_NONE && (text = ll_xml_nth_attribute (xml, i, &name)) != NULL; i++)
    if (!ll_attribute_reader_set_on_node (reader->attributes, ll_builder_node (reader->builder, index), name,
                                          text, error))
      return FALSE;
  return index != LL_NONE;
}

static gboolean
read_link (Reader *reader, LlXml *xml, GError **error)
{
  LlRawEdge edge = ll_raw_edge_blank (LL_EDGE_DIRECTED);
  const char *name, *text, *ends[2] = { NULL };

  for (guint i = 0; (text = ll_xml_nth_attribute (xml, i, &name)) != NULL; i++)
    {
      int end = ll_link_end_named (name);

      if (end >= 0)
        ends[end] = text;
      else if (!ll_attribute_reader_set_on_edge (reader->attributes, &edge, name, text, error))
        return FALSE;
    }
  return ll_builder_add_edge (reader->builder, ends[0], ends[1], &edge, error);
}

static gboolean
on_start (LlXml *xml, const char *name, gpointer data, GError **error)
{
  Reader *reader = data;

  if (ll_xml_depth (xml) <= reader->topology_depth)
    reader->topology_depth = 0;
  if (strcmp (name, "physical-topology") == 0 && reader->topologies++ == 0)
    {
      reader->topology_depth = ll_xml_depth (xml);
      ll_builder_set_text (reader->builder, &reader->builder->title, ll_xml_attribute (xml, "name"));
    }
  if (reader->topology_depth > 0 && strcmp (name, "node") == 0)
    return read_node (reader, xml, error);
  return reader->topology_depth == 0 || strcmp (name, "link") != 0 || read_link (reader, xml, error);
}

gboolean
ll_read_simulator_xml (const char *text, LlBuilder *builder, GError **error)
{
  static const LlXmlHandler handler = { on_start };
  g_autoptr (LlAttributeReader) attributes = ll_attribute_reader_new (builder, FALSE);
  Reader reader = { builder, attributes };

  if (!ll_xml_parse (text, &handler, &reader, builder, error))
    return FALSE;
  if (reader.topologies > 1)
    ll_notices_add (builder->notices, NULL, _ ("The file holds several graphs. Only the first was read."));
  ll_notices_add (builder->notices, NULL,
                  _ ("Only the simulator's network was read, and not its traffic or its settings."));
  ll_attribute_reader_report (attributes);
  return TRUE;
}

/* SNDlib's XML layout. Links are undirected, and have costs and capacities but no length. */
#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/ll-readers.h"
#include "core/formats/import/ll-xml.h"

#include <string.h>

typedef struct
{
  LlBuilder *builder;
  guint node;
  char *source, *target, *amount, *routing_unit;
} Reader;

static gboolean
is (LlXml *xml, const char *name, const char *parent_wanted, const char *name_wanted)
{
  return strcmp (name, name_wanted) == 0 && strcmp (ll_xml_parent (xml), parent_wanted) == 0;
}

static void
clear_item (Reader *reader)
{
  g_clear_pointer (&reader->source, g_free);
  g_clear_pointer (&reader->target, g_free);
  g_clear_pointer (&reader->amount, g_free);
  g_clear_pointer (&reader->routing_unit, g_free);
}

static gboolean
on_start (LlXml *xml, const char *name, gpointer data, GError **error)
{
  Reader *reader = data;

  if (strcmp (name, "nodes") == 0)
    {
      const char *kind = ll_xml_attribute (xml, "coordinatesType");

      if (kind != NULL)
        reader->builder->xy_kind =
            strcmp (ll_keyword (kind).text, "geographical") == 0 ? LL_XY_DEGREES : LL_XY_DRAWING;
    }
  else if (is (xml, name, "nodes", "node"))
    {
      reader->node = ll_builder_declare_node (reader->builder, ll_xml_attribute (xml, "id"), error);
      return reader->node != LL_NONE;
    }
  else if (is (xml, name, "links", "link") || is (xml, name, "demands", "demand"))
    clear_item (reader);
  else if (ll_keyword_in (name, " x y source target demandValue routingUnit unit "))
    ll_xml_keep_text (xml);
  return TRUE;
}

static gboolean
take_text (Reader *reader, LlXml *xml, const char *name, const char *text, GError **error)
{
  LlBuilder *builder = reader->builder;

  if (strcmp (ll_xml_parent (xml), "coordinates") == 0 && reader->node != LL_NONE)
    return ll_attribute_set_on_node (builder, ll_builder_node (builder, reader->node),
                                     ll_attribute_from_name (name), text, error);
  if (strcmp (name, "source") == 0)
    ll_builder_set_text (builder, &reader->source, text);
  else if (strcmp (name, "target") == 0)
    ll_builder_set_text (builder, &reader->target, text);
  else if (strcmp (name, "demandValue") == 0)
    ll_builder_set_text (builder, &reader->amount, text);
  else if (strcmp (name, "routingUnit") == 0)
    ll_builder_set_text (builder, &reader->routing_unit, text);
  else if (is (xml, name, "meta", "unit"))
    ll_builder_set_text (builder, &builder->demand_unit, text);
  return TRUE;
}

static gboolean
on_end (LlXml *xml, const char *name, const char *text, gpointer data, GError **error)
{
  Reader *reader = data;
  LlRawEdge edge = ll_raw_edge_blank (LL_EDGE_UNDIRECTED);

  if (text != NULL)
    return take_text (reader, xml, name, text, error);
  if (is (xml, name, "links", "link"))
    return ll_builder_add_edge (reader->builder, reader->source, reader->target, &edge, error);
  if (is (xml, name, "demands", "demand"))
    return ll_builder_add_demand (reader->builder, reader->source, reader->target, reader->amount,
                                  reader->routing_unit, error);
  return TRUE;
}

gboolean
ll_read_sndlib_xml (const char *text, LlBuilder *builder, GError **error)
{
  static const LlXmlHandler handler = { on_start, on_end };
  Reader reader = { builder, LL_NONE };

  builder->xy_kind = LL_XY_LIKELY_DEGREES;
  builder->mirrored_is_directed = TRUE;

  gboolean done = ll_xml_parse (text, &handler, &reader, builder, error);

  clear_item (&reader);
  ll_note_capacities_unread (builder);
  return done;
}

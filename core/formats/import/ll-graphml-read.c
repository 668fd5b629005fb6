/* GraphML, with what yEd, Gephi, Cytoscape and OSMnx add to it. Nested graphs are flattened. */
#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/ll-html.h"
#include "core/formats/import/ll-readers.h"
#include "core/formats/import/ll-xml.h"

#include <string.h>

/* Every node gets a copy. */
#define MAX_DEFAULT_LABEL_BYTES 1000

typedef enum
{
  IN_ROOT,
  IN_GRAPH,
  IN_NODE,
  IN_EDGE,
  IN_KEY,
  IN_VALUE,   /* data, or a key's default */
  IN_DRAWING, /* yEd's elements within a node's data */
} Place;

/* An open element. It starts as a copy of the one round it. */
typedef struct
{
  Place place;
  Place owner; /* of a value; for a key, IN_ROOT means any */
  LlAttribute attribute;
  gboolean directed, nested;
  guint node; /* the nearest, or LL_NONE */
  guint edge;
} Frame;

typedef struct
{
  LlBuilder *builder;
  Frame frames[LL_MAX_DEPTH + 1];
  GHashTable *keys[IN_EDGE + 1]; /* id to LlAttribute, by owner; those of IN_ROOT serve any owner */
  LlRawNode node_defaults;
  LlRawEdge edge_defaults;
  guint graphs, hyperedges, gephi_keys;
} Reader;

static Place
key_owner (const char *domain)
{
  LlWord word = ll_keyword (domain != NULL ? domain : "");

  if (strcmp (word.text, "node") == 0)
    return IN_NODE;
  if (strcmp (word.text, "edge") == 0)
    return IN_EDGE;
  return word.text[0] == '\0' || strcmp (word.text, "all") == 0 ? IN_ROOT : IN_GRAPH;
}

static void
start_key (Reader *reader, LlXml *xml, Frame *frame)
{
  const char *id = ll_xml_attribute (xml, "id");
  const char *name = ll_xml_attribute (xml, "attr.name");

  if (id == NULL)
    {
      ll_xml_skip (xml);
      return;
    }
  name = name != NULL ? name : id;
  frame->place = IN_KEY;
  frame->owner = key_owner (ll_xml_attribute (xml, "for"));
  frame->attribute = frame->owner == IN_EDGE || frame->owner == IN_ROOT
                         ? ll_link_attribute_from_name (reader->builder, name)
                         : ll_attribute_from_name (name);
  g_hash_table_insert (reader->keys[frame->owner], g_strdup (id), GINT_TO_POINTER (frame->attribute));
  /* Some files declare a key for the wrong owner. */
  if (!g_hash_table_contains (reader->keys[IN_ROOT], id))
    g_hash_table_insert (reader->keys[IN_ROOT], g_strdup (id), GINT_TO_POINTER (frame->attribute));

  if (frame->attribute == LL_ATTRIBUTE_OSM_ID)
    ll_builder_expect_osm (reader->builder);
  /* Gephi does not sign its files, but always has these keys. */
  if (frame->owner == IN_NODE && strcmp (id, name) == 0
      && ll_keyword_in (ll_keyword (id).text, " r g b size "))
    reader->builder->y_upwards |= ++reader->gephi_keys == 4;
}

static void
start_data (Reader *reader, LlXml *xml, Frame *frame)
{
  const char *key = ll_xml_attribute (xml, "key");
  gpointer found;

  frame->owner = frame->place;
  frame->place = IN_VALUE;
  if (key == NULL)
    frame->attribute = LL_ATTRIBUTE_OTHER;
  else if (g_hash_table_lookup_extended (reader->keys[frame->owner], key, NULL, &found)
           || g_hash_table_lookup_extended (reader->keys[IN_ROOT], key, NULL, &found))
    frame->attribute = GPOINTER_TO_INT (found);
  else /* Cytoscape leaves keys undeclared. */
    frame->attribute = frame->owner == IN_EDGE ? ll_link_attribute_from_name (reader->builder, key)
                                               : ll_attribute_from_name (key);

  if (frame->attribute != LL_ATTRIBUTE_OTHER)
    ll_xml_keep_text (xml);
  else if (frame->owner != IN_NODE)
    ll_xml_skip (xml);
}

static gboolean
start_graph (Reader *reader, LlXml *xml, Frame *frame, GError **error)
{
  const char *edge_default = ll_xml_attribute (xml, "edgedefault");

  frame->nested = frame->place != IN_ROOT;
  frame->place = IN_GRAPH;
  if (!frame->nested && ++reader->graphs > 1)
    ll_xml_skip (xml);
  if (edge_default == NULL)
    return TRUE;
  frame->directed = strcmp (ll_keyword (edge_default).text, "directed") == 0;
  return frame->directed || strcmp (ll_keyword (edge_default).text, "undirected") == 0
         || ll_bad_input (error, _ ("edgedefault is “%s”, but must be “directed” or “undirected”."),
                          ll_excerpt (edge_default).text);
}

static gboolean
start_node (Reader *reader, LlXml *xml, Frame *frame, GError **error)
{
  const LlNode *defaults = &reader->node_defaults.node;

  if (frame->node != LL_NONE)
    ll_builder_node (reader->builder, frame->node)->has_children = TRUE;
  frame->place = IN_NODE;
  frame->node = ll_builder_declare_node (reader->builder, ll_xml_attribute (xml, "id"), error);
  if (frame->node == LL_NONE)
    return FALSE;

  LlRawNode *raw = ll_builder_node (reader->builder, frame->node);

  ll_builder_set_label (reader->builder, raw, defaults->label, LL_LABEL_DEFAULT);
  raw->node.latitude = defaults->latitude;
  raw->node.longitude = defaults->longitude;
  raw->node.x = defaults->x;
  raw->node.y = defaults->y;
  raw->node.converter = defaults->converter;
  return TRUE;
}

static gboolean
start_edge (Reader *reader, LlXml *xml, Frame *frame, GError **error)
{
  const char *stated = ll_xml_attribute (xml, "directed");
  gboolean directed = frame->directed;
  LlRawEdge edge = reader->edge_defaults;

  if (stated != NULL && !ll_parse_yes_no (stated, &directed))
    return ll_bad_input (error, _ ("“directed” is “%s”, but must be true or false."),
                         ll_excerpt (stated).text);
  edge.direction = directed ? LL_EDGE_DIRECTED : LL_EDGE_UNDIRECTED;
  frame->place = IN_EDGE;
  frame->edge = reader->builder->edges->len;
  return ll_builder_add_edge (reader->builder, ll_xml_attribute (xml, "source"),
                              ll_xml_attribute (xml, "target"), &edge, error);
}

static double
number_attribute (LlXml *xml, const char *name, double fallback)
{
  const char *text = ll_xml_attribute (xml, name);
  double value;

  return text != NULL && ll_number_parse (text, &value) && fabs (value) < LL_MAX_COORDINATE / 2 ? value
                                                                                                : fallback;
}

static void
set_drawn_label (Reader *reader, guint node, const char *text)
{
  g_autofree char *plain = NULL;

  if (text != NULL && g_ascii_strncasecmp (text, "<html>", 6) == 0)
    text = plain = ll_html_to_text (text);
  ll_builder_set_label (reader->builder, ll_builder_node (reader->builder, node), text, LL_LABEL_DRAWN);
}

static void
start_drawing (Reader *reader, LlXml *xml, const char *name, Frame *frame)
{
  LlRawNode *node = ll_builder_node (reader->builder, frame->node);

  frame->place = IN_DRAWING;
  if (strcmp (name, "NodeLabel") == 0 || strcmp (name, "Label.Text") == 0)
    ll_xml_keep_text (xml);
  else if (strcmp (name, "Label") == 0)
    set_drawn_label (reader, frame->node, ll_xml_attribute (xml, "Text"));
  else if ((strcmp (name, "Geometry") == 0 || strcmp (name, "RectD") == 0) && isnan (node->drawn_x))
    {
      node->drawn_x = number_attribute (xml, "x", NAN) + number_attribute (xml, "width", 0) / 2;
      node->drawn_y = number_attribute (xml, "y", NAN) + number_attribute (xml, "height", 0) / 2;
    }
}

static gboolean
on_start (LlXml *xml, const char *name, gpointer data, GError **error)
{
  Reader *reader = data;
  Frame *frame = &reader->frames[ll_xml_depth (xml)];

  *frame = frame[-1];
  if (ll_xml_depth (xml) == 1)
    return TRUE;
  if (frame->place >= IN_VALUE && frame->owner == IN_NODE && frame->node != LL_NONE)
    start_drawing (reader, xml, name, frame);
  else if (frame->place <= IN_EDGE && strcmp (name, "data") == 0)
    start_data (reader, xml, frame);
  else if (frame->place == IN_GRAPH && strcmp (name, "node") == 0)
    return start_node (reader, xml, frame, error);
  else if (frame->place == IN_GRAPH && strcmp (name, "edge") == 0)
    return start_edge (reader, xml, frame, error);
  else if (frame->place <= IN_EDGE && strcmp (name, "graph") == 0)
    return start_graph (reader, xml, frame, error);
  else if (frame->place <= IN_GRAPH && strcmp (name, "key") == 0)
    start_key (reader, xml, frame);
  else if (frame->place == IN_KEY && strcmp (name, "default") == 0)
    ll_xml_keep_text (xml);
  else
    {
      reader->hyperedges += strcmp (name, "hyperedge") == 0;
      ll_xml_skip (xml);
    }
  return TRUE;
}

static gboolean
set_default (Reader *reader, const Frame *key, const char *text, GError **error)
{
  /* A name shared by every node says less than its id. */
  if (key->attribute == LL_ATTRIBUTE_NAME || key->owner == IN_GRAPH)
    return TRUE;
  if (key->attribute == LL_ATTRIBUTE_LABEL && strlen (text) > MAX_DEFAULT_LABEL_BYTES)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("The default label is longer than the limit of %d bytes."),
                    MAX_DEFAULT_LABEL_BYTES);
  return (key->owner == IN_EDGE
          || ll_attribute_set_on_node (reader->builder, &reader->node_defaults, key->attribute, text, error))
         && (key->owner == IN_NODE
             || ll_attribute_set_on_edge (&reader->edge_defaults, key->attribute, text, error));
}

static gboolean
set_edge_value (Reader *reader, const Frame *frame, const char *text, GError **error)
{
  return ll_attribute_set_on_edge (&g_array_index (reader->builder->edges, LlRawEdge, frame->edge),
                                   frame->attribute, text, error);
}

static gboolean
on_end (LlXml *xml, const char *name, const char *text, gpointer data, GError **error)
{
  Reader *reader = data;
  LlBuilder *builder = reader->builder;
  const Frame *frame = &reader->frames[ll_xml_depth (xml)];

  if (text == NULL)
    return TRUE;
  if (frame->place == IN_KEY)
    return set_default (reader, frame, text, error);
  if (frame->place == IN_DRAWING)
    set_drawn_label (reader, frame->node, text);
  else if (frame->owner == IN_NODE)
    return ll_attribute_set_on_node (builder, ll_builder_node (builder, frame->node), frame->attribute, text,
                                     error);
  else if (frame->owner == IN_EDGE)
    return set_edge_value (reader, frame, text, error);
  else if (!frame->nested)
    ll_attribute_set_on_graph (builder, frame->attribute, text);
  return TRUE;
}

static gboolean
report (const Reader *reader, GError **error)
{
  LlNotices *notices = reader->builder->notices;

  if (reader->graphs > 1)
    ll_notices_add (notices, NULL, _ ("The file holds several graphs. Only the first was read."));
  if (reader->hyperedges > 0)
    ll_notices_add (notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u hyperedge was dropped: a link joins two nodes.",
                                 "%u hyperedges were dropped: a link joins two nodes.", reader->hyperedges),
                    reader->hyperedges);
  return reader->graphs > 0 || ll_bad_input (error, _ ("The GraphML has no <graph> element."));
}

gboolean
ll_read_graphml (const char *text, LlBuilder *builder, GError **error)
{
  static const LlXmlHandler handler = { on_start, on_end };
  Reader reader = { .builder = builder,
                    .frames = { { .node = LL_NONE } },
                    .node_defaults = ll_raw_node_blank (),
                    .edge_defaults = ll_raw_edge_blank (LL_EDGE_UNDIRECTED) };

  for (guint owner = 0; owner < G_N_ELEMENTS (reader.keys); owner++)
    reader.keys[owner] = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  gboolean done = ll_xml_parse (text, &handler, &reader, builder, error) && report (&reader, error);

  for (guint owner = 0; owner < G_N_ELEMENTS (reader.keys); owner++)
    g_hash_table_unref (reader.keys[owner]);
  g_free (reader.node_defaults.node.label);
  return done;
}

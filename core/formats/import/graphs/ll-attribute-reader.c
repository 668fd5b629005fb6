#include "core/formats/import/graphs/ll-attribute-reader.h"

#include <string.h>

#define MAX_REMEMBERED 1000

/* They name or draw a thing, so nobody expects them to count. */
#define UNREMARKABLE                                                                                         \
  " id fid key index name label description comment featuretype color style shape stroke strokewidth "       \
  "strokeopacity markercolor markersize markersymbol "

typedef struct
{
  GHashTable *met; /* LlAttribute by name */
  GString *unread;
} Names;

struct _LlAttributeReader
{
  LlBuilder *builder;
  gboolean is_map;
  Names of_nodes, of_links;
};

static Names
names_new (void)
{
  return (Names){ g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL), g_string_new (NULL) };
}

static void
names_clear (Names *names)
{
  g_hash_table_unref (names->met);
  g_string_free (names->unread, TRUE);
}

LlAttributeReader *
ll_attribute_reader_new (LlBuilder *builder, gboolean is_map)
{
  LlAttributeReader reader = { builder, is_map, names_new (), names_new () };

  return g_memdup2 (&reader, sizeof reader);
}

void
ll_attribute_reader_free (LlAttributeReader *reader)
{
  names_clear (&reader->of_nodes);
  names_clear (&reader->of_links);
  g_free (reader);
}

static LlAttribute
judge_node_name (const LlAttributeReader *reader, const char *name)
{
  LlAttribute attribute = ll_attribute_from_name (name);

  if (attribute == LL_ATTRIBUTE_OSM_ID)
    ll_builder_expect_osm (reader->builder);
  if (reader->is_map
      && ll_keyword_in (ll_keyword (name).text,
                        " title site sitename nodename pop popname station city town nom nombre nome "))
    return LL_ATTRIBUTE_TITLE;
  return attribute <= LL_ATTRIBUTE_CONVERTER ? attribute : LL_ATTRIBUTE_OTHER;
}

static LlAttribute
judge_link_name (const LlAttributeReader *reader, const char *name)
{
  LlAttribute attribute = ll_link_attribute_from_name (reader->builder, name);

  if (attribute == LL_ATTRIBUTE_FIBRES && reader->is_map
      && !g_str_has_suffix (ll_keyword (name).text, "pairs"))
    {
      ll_notices_add (reader->builder->notices, NULL,
                      _ ("“%s” counts a cable's strands, lit or not, so each line got one fibre each way."),
                      ll_excerpt (name).text);
      return LL_ATTRIBUTE_OTHER;
    }
  return attribute >= LL_ATTRIBUTE_LENGTH_KM && attribute <= LL_ATTRIBUTE_OUT_OF_SERVICE ? attribute
                                                                                         : LL_ATTRIBUTE_OTHER;
}

static LlAttribute
look_up (LlAttributeReader *reader, Names *names, const char *name, const char *text)
{
  gpointer found;

  if (g_hash_table_lookup_extended (names->met, name, NULL, &found))
    return GPOINTER_TO_INT (found);
  if (g_hash_table_size (names->met) == MAX_REMEMBERED)
    return LL_ATTRIBUTE_OTHER;

  LlAttribute attribute = (names == &reader->of_nodes ? judge_node_name : judge_link_name) (reader, name);

  g_hash_table_insert (names->met, g_strdup (name), GINT_TO_POINTER (attribute));
  if ((attribute == LL_ATTRIBUTE_OTHER || text == NULL)
      && !ll_keyword_in (ll_keyword (name).text, UNREMARKABLE))
    ll_excerpt_list_add (names->unread, name);
  return attribute;
}

gboolean
ll_attribute_reader_set_on_node (LlAttributeReader *reader, LlRawNode *node, const char *name,
                                 const char *text, GError **error)
{
  LlAttribute attribute = look_up (reader, &reader->of_nodes, name, text);

  if (attribute == LL_ATTRIBUTE_TITLE)
    ll_builder_set_label (reader->builder, node, text, LL_LABEL_DEFAULT);
  return text == NULL || ll_attribute_set_on_node (reader->builder, node, attribute, text, error);
}

gboolean
ll_attribute_reader_set_on_edge (LlAttributeReader *reader, LlRawEdge *edge, const char *name,
                                 const char *text, GError **error)
{
  gboolean is_directed_flag = g_ascii_strcasecmp (name, "directed") == 0, yes;

  if ((is_directed_flag || g_ascii_strcasecmp (name, "bidirectional") == 0) && text != NULL
      && ll_parse_yes_no (text, &yes))
    {
      edge->direction = yes == is_directed_flag ? LL_EDGE_DIRECTED : LL_EDGE_UNDIRECTED;
      return TRUE;
    }

  LlAttribute attribute = look_up (reader, &reader->of_links, name, text);

  return text == NULL || ll_attribute_set_on_edge (edge, attribute, text, error);
}

void
ll_attribute_reader_report (const LlAttributeReader *reader)
{
  if (reader->of_nodes.unread->len > 0)
    ll_notices_add (reader->builder->notices, NULL, _ ("Not read from the nodes: %s."),
                    reader->of_nodes.unread->str);
  if (reader->of_links.unread->len > 0)
    ll_notices_add (reader->builder->notices, NULL, _ ("Not read from the links: %s."),
                    reader->of_links.unread->str);
}

int
ll_link_end_named (const char *name)
{
  LlWord word = ll_keyword (name);

  if (ll_keyword_in (word.text, " source src from start origin u aend sitea nodea node1 sourceid sourcenode "
                                "fromid fromnode fromsite startnode "))
    return 0;
  return ll_keyword_in (word.text, " target dst dest destination to end v zend bend siteb sitez nodeb nodez "
                                   "node2 targetid targetnode destinationnode toid tonode tosite endnode ")
             ? 1
             : -1;
}

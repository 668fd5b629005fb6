#include "core/formats/import/ll-readers.h"

#include "core/formats/import/graphs/ll-graph-readers.h"
#include "core/formats/import/ll-xml.h"

#include <string.h>

/* GNPy's YANG form wraps the network once, and a request to its API wraps that. */
#define MAX_WRAPPERS 3

static gboolean
read_xml (const char *text, LlBuilder *builder, GError **error)
{
  g_autofree char *root = ll_xml_root_name (text, error);

  if (root == NULL)
    return FALSE;
  if (strcmp (root, "graphml") == 0)
    {
      builder->format = "GraphML";
      return ll_read_graphml (text, builder, error);
    }
  if (strcmp (root, "network") == 0 && strstr (text, "networkStructure") != NULL)
    {
      builder->format = "SNDlib XML";
      return ll_read_sndlib_xml (text, builder, error);
    }
  if (strcmp (root, "network") == 0 && (strstr (text, "xCoord") != NULL || strstr (text, "<layer") != NULL))
    {
      builder->format = "Net2Plan";
      return ll_read_net2plan (text, builder, error);
    }
  if (strcmp (root, "kml") == 0
      || (ll_keyword_in (root, " Document Folder ") && strstr (text, "<Placemark") != NULL))
    {
      builder->format = "KML";
      return ll_read_kml (text, builder, error);
    }
  if (strstr (text, "<physical-topology") != NULL)
    {
      builder->format = _ ("Simulator scenario");
      return ll_read_simulator_xml (text, builder, error);
    }

  g_autofree char *what =
      g_strdup_printf (_ ("This is XML of another kind, which starts with <%s>."), ll_excerpt (root).text);

  return ll_refuse_format (error, what);
}

static gboolean
is_xml (const char *text)
{
  return text[strspn (text, " \t\n")] == '<';
}

gboolean
ll_is_json_text (const char *text)
{
  const char *start = text + strspn (text, " \t\n");

  return *start == '{' || (*start == '[' && strchr ("[{\"] \n", start[1]) != NULL)
         || strncmp (start, "//", 2) == 0 || strncmp (start, "/*", 2) == 0;
}

typedef gboolean (*ReadJson) (LlJsonView object, LlBuilder *builder, LlJsonView *place, GError **error);

/* Moves @value to the object that holds a network. NULL if there is none. */
static ReadJson
find_json_reader (LlJsonView *value, guint wrappers_left)
{
  if (!ll_json_view_is_object (*value))
    return NULL;
  if (ll_is_json_map (*value))
    return ll_read_json_map;
  if (ll_is_node_link (*value))
    return ll_read_node_link;
  if (ll_is_gnpy (*value))
    return ll_read_gnpy;
  LL_JSON_FOR_EACH (member, wrappers_left > 0 ? *value : NULL)
    {
      LlJsonView inner = member.value;
      ReadJson reader = find_json_reader (&inner, wrappers_left - 1);

      if (reader != NULL)
        return *value = inner, reader;
    }
  return NULL;
}

/* A study, a part of a run or a table of results, even a damaged one. */
static gboolean
is_own_json (const char *text)
{
  gboolean has_own_member = FALSE;

  LL_JSON_FOR_EACH (member, ll_json_view_root (text))
    {
      if (ll_json_view_equals (member.name, "format") && g_str_has_prefix (member.value, "\"lightload"))
        return TRUE;
      if (ll_json_view_equals (member.name, "nodes") || ll_json_view_equals (member.name, "features"))
        return FALSE;
      has_own_member |= ll_json_view_equals (member.name, "format")
                        || ll_json_view_equals (member.name, "model")
                        || ll_json_view_equals (member.name, "rows");
    }
  return has_own_member;
}

static gboolean
read_json (const char *text, LlBuilder *builder, GError **error)
{
  LlJsonView network = ll_json_view_root (text), place = NULL;

  if (!ll_json_view_check (text, error))
    return FALSE;

  ReadJson reader = find_json_reader (&network, MAX_WRAPPERS);

  if (reader == NULL)
    return ll_refuse_format (error, _ ("This JSON holds neither a study nor a network."));
  return reader (network, builder, &place, error)
         || ll_fail_at_line (error, place != NULL ? ll_json_view_line (text, place) : 0);
}

gboolean
ll_is_graph_text (const char *text)
{
  if (ll_is_json_text (text))
    return ll_is_dot (text) || !is_own_json (text);
  return is_xml (text) || ll_is_sndlib_native (text) || ll_is_repetita (text) || ll_is_dot (text)
         || ll_is_gml (text);
}

static gboolean
read_by_format (const char *text, LlBuilder *builder, GError **error)
{
  if (is_xml (text))
    return read_xml (text, builder, error);
  /* It may start with a comment, as JSON that was edited by hand does, and may hold GML's "graph [". */
  if (ll_is_dot (text))
    {
      builder->format = "Graphviz DOT";
      return ll_read_dot (text, builder, error);
    }
  if (ll_is_json_text (text))
    return read_json (text, builder, error);
  if (ll_is_sndlib_native (text))
    {
      builder->format = "SNDlib";
      return ll_read_sndlib_native (text, builder, error);
    }
  if (ll_is_repetita (text))
    {
      builder->format = "Repetita";
      return ll_read_repetita (text, builder, error);
    }
  builder->format = "GML";
  return ll_read_gml (text, builder, error);
}

gboolean
ll_read_graph_text (const char *text, LlBuilder *builder, GError **error)
{
  if (!read_by_format (text, builder, error))
    return FALSE;
  for (guint index = 0; builder->length_offer != NULL && index < builder->edges->len; index++)
    {
      const LlRawEdge *edge = &g_array_index (builder->edges, LlRawEdge, index);

      if (!isnan (edge->length_km) || !isnan (edge->bare_length))
        g_clear_pointer (&builder->length_offer, g_free);
    }
  return TRUE;
}

gboolean
ll_refuse_format (GError **error, const char *what)
{
  return ll_bad_input (
      error,
      _ ("%s Lightload opens its own studies, tables and workbooks of links, GraphML, GML, "
         "node-link JSON, Graphviz, GeoJSON, KML, Open Fibre Data Standard, SNDlib, Net2Plan, "
         "GNPy and Repetita."),
      what);
}

void
ll_note_capacities_unread (LlBuilder *builder)
{
  if (builder->edges->len > 0)
    ll_notices_add (
        builder->notices, NULL,
        _ ("The links' capacities were not read: the model's parameters set the capacity of a fibre."));
}

void
ll_drop_repeated_edges (LlBuilder *builder)
{
  g_autoptr (GHashTable) met = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint kept = 0;

  for (guint index = 0; index < builder->edges->len; index++)
    {
      LlRawEdge edge = g_array_index (builder->edges, LlRawEdge, index);
      gboolean turns = !builder->directed && edge.source > edge.target;

      if (g_hash_table_add (met, g_strdup_printf ("%u %u", turns ? edge.target : edge.source,
                                                  turns ? edge.source : edge.target)))
        g_array_index (builder->edges, LlRawEdge, kept++) = edge;
    }

  guint repeats = builder->edges->len - kept;

  if (repeats > 0)
    ll_notices_add (builder->notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE,
                                 "The file allows no parallel links, so %u repeat of a link was dropped.",
                                 "The file allows no parallel links, so %u repeats of links were dropped.",
                                 repeats),
                    repeats);
  g_array_set_size (builder->edges, kept);
}

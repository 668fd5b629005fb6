/* NetworkX and igraph take a graph as directed or not as a whole. So if any link is one-way, the graph is
 * directed, a two-way link is two edges, and a mark keeps opposite one-way links from being merged again. */
#include "core/formats/import/ll-graphml-write.h"

#include "core/base/ll-number.h"
#include "core/formats/import/ll-attributes.h"
#include "core/formats/ll-study-version.h"

/* XML cannot hold a control character, so it gets Unicode's picture of it. */
static gunichar
fit_for_xml (gunichar letter)
{
  if (letter < ' ' && letter != '\t' && letter != '\n' && letter != '\r')
    return 0x2400 + letter;
  return letter == 0xfffe || letter == 0xffff ? 0xfffd : letter;
}

/* The nodes' ids as XML can hold them. One that had to change, and so became another's, is made longer. */
static GPtrArray *
list_ids (const LlNetwork *network)
{
  g_autoptr (GHashTable) taken = ll_network_index_nodes (network);
  GPtrArray *ids = g_ptr_array_new_with_free_func (g_free);

  for (guint index = 0; index < network->nodes->len; index++)
    {
      const char *own = ll_network_node (network, index)->id;
      g_autofree char *valid = g_utf8_make_valid (own, -1);
      GString *id = g_string_new (NULL);

      for (const char *rest = valid; *rest != '\0'; rest = g_utf8_next_char (rest))
        g_string_append_unichar (id, fit_for_xml (g_utf8_get_char (rest)));

      gboolean changed = !g_str_equal (id->str, own);

      while (changed && g_hash_table_contains (taken, id->str))
        g_string_append_printf (id, "-%u", index + 1);
      g_ptr_array_add (ids, g_string_free (id, FALSE));
      g_hash_table_add (taken, ids->pdata[index]);
    }
  return ids;
}

static void
append_text (GString *out, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  for (text = valid; *text != '\0'; text = g_utf8_next_char (text))
    {
      gunichar letter = g_utf8_get_char (text);

      if (letter == '&')
        g_string_append (out, "&amp;");
      else if (letter == '<')
        g_string_append (out, "&lt;");
      else if (letter == '>')
        g_string_append (out, "&gt;");
      else if (letter == '"')
        g_string_append (out, "&quot;");
      else if (letter == '\t' || letter == '\n' || letter == '\r')
        g_string_append_printf (out, "&#%u;", letter);
      else
        g_string_append_unichar (out, fit_for_xml (letter));
    }
}

static void
append_data (GString *out, const char *indent, const char *key, const char *text)
{
  if (text == NULL)
    return;
  g_string_append_printf (out, "%s<data key=\"%s\">", indent, key);
  append_text (out, text);
  g_string_append (out, "</data>\n");
}

static void
append_number (GString *out, const char *key, double value)
{
  if (!isnan (value))
    append_data (out, "      ", key, ll_number (value).text);
}

static void
append_keys (GString *out, gboolean with_equipment)
{
  static const struct
  {
    const char *owner, *name, *type;
    gboolean is_equipment;
  } keys[] = {
    { "graph", "creator", "string" },
    { "graph", "name", "string" },
    { "graph", "description", "string" },
    { "node", "label", "string" },
    { "node", "latitude", "double" },
    { "node", "longitude", "double" },
    { "node", "x", "double" },
    { "node", "y", "double" },
    { "edge", "fibres", "int" },
    { "edge", "length_km", "double" },
    { "edge", "length_from_coordinates", "boolean" },
    { "edge", "one_way_link", "boolean" },
    { "node", "lightload_converter", "boolean", TRUE },
    { "edge", "lightload_wavelengths", "int", TRUE },
    { "edge", "lightload_out_of_service", "boolean", TRUE },
    { "edge", "fibre_price", "double", TRUE },
  };

  for (guint index = 0; index < G_N_ELEMENTS (keys); index++)
    if (with_equipment || !keys[index].is_equipment)
      g_string_append_printf (out, "  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n",
                              keys[index].name, keys[index].owner, keys[index].name, keys[index].type);
}

static void
append_node (GString *out, const LlNode *node, const char *id)
{
  g_string_append (out, "    <node id=\"");
  append_text (out, id);
  g_string_append (out, "\">\n");
  append_data (out, "      ", "label", node->label);
  append_number (out, "latitude", node->latitude);
  append_number (out, "longitude", node->longitude);
  append_number (out, "x", node->x);
  append_number (out, "y", node->y);
  append_data (out, "      ", "lightload_converter", node->converter ? "true" : NULL);
  g_string_append (out, "    </node>\n");
}

static void
append_edge (GString *out, const LlNetwork *network, const LlLink *link, const char *source,
             const char *target)
{
  double length_km = ll_network_link_length (network, link);

  g_string_append (out, "    <edge source=\"");
  append_text (out, source);
  g_string_append (out, "\" target=\"");
  append_text (out, target);
  g_string_append_printf (out, "\">\n      <data key=\"fibres\">%u</data>\n", link->fibres);
  append_number (out, "length_km", length_km);
  if (isnan (link->length_km) && !isnan (length_km))
    append_data (out, "      ", "length_from_coordinates", "true");
  if (link->directed)
    append_data (out, "      ", "one_way_link", "true");
  append_number (out, "lightload_wavelengths", link->wavelengths > 0 ? (double) link->wavelengths : NAN);
  append_data (out, "      ", "lightload_out_of_service", link->out_of_service ? "true" : NULL);
  append_number (out, "fibre_price", link->fibre_price);
  g_string_append (out, "    </edge>\n");
}

char *
ll_graphml_write (const LlStudy *study)
{
  const LlNetwork *network = study->network;
  GString *out = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                               "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
  g_autoptr (GPtrArray) ids = list_ids (network);
  gboolean directed = FALSE;

  for (guint index = 0; index < network->links->len; index++)
    directed |= ll_network_link (network, index)->directed;
  append_keys (out, ll_study_version_needed (study, NULL) > 1);
  g_string_append_printf (out, "  <graph edgedefault=\"%s\">\n", directed ? "directed" : "undirected");
  append_data (out, "    ", "creator", LL_GRAPHML_CREATOR);
  append_data (out, "    ", "name", study->title);
  append_data (out, "    ", "description", study->description);
  for (guint index = 0; index < network->nodes->len; index++)
    append_node (out, ll_network_node (network, index), ids->pdata[index]);
  for (guint index = 0; index < network->links->len; index++)
    {
      const LlLink *link = ll_network_link (network, index);

      append_edge (out, network, link, ids->pdata[link->source], ids->pdata[link->target]);
      if (directed && !link->directed)
        append_edge (out, network, link, ids->pdata[link->target], ids->pdata[link->source]);
    }
  g_string_append (out, "  </graph>\n</graphml>\n");
  return g_string_free (out, FALSE);
}

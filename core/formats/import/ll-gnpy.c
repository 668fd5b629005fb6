/* GNPy networks. ROADMs are the nodes, and each chain of fibres, amplifiers and splices from one to the next
 * is a directed edge. Where there is no ROADM, the transceivers are the nodes. */
#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/ll-readers.h"

#include <string.h>

typedef enum
{
  KIND_LINE, /* anything that light passes through */
  KIND_FIBRE,
  KIND_ROADM,
  KIND_TRANSCEIVER,
} Kind;

typedef struct _Element Element;

struct _Element
{
  JsonNode *json;
  char *uid;
  Kind kind;
  gboolean is_node, visited;
  Element *next; /* of a line element */
};

typedef struct
{
  LlBuilder *builder;
  GArray *elements; /* of Element */
  GHashTable *by_uid;
  GPtrArray *starts; /* pairs: a node, and the element that it feeds */
  guint loose_chains;
} Reader;

static JsonNode *
member (JsonNode *object, const char *name)
{
  return object != NULL && JSON_NODE_HOLDS_OBJECT (object)
             ? json_object_get_member (json_node_get_object (object), name)
             : NULL;
}

static JsonArray *
list_member (JsonNode *object, const char *name)
{
  JsonNode *node = member (object, name);

  return node != NULL && JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
}

/* NULL for no value, which the YANG form writes as [null]. That form also writes numbers as strings. */
static char *
member_text (JsonNode *object, const char *name)
{
  JsonNode *node = member (object, name);
  double number;

  if (node == NULL || !JSON_NODE_HOLDS_VALUE (node))
    return NULL;
  if (ll_json_get_number (node, &number))
    return g_strdup (ll_number (number).text);
  if (ll_json_get_string (node) == NULL)
    return ll_json_excerpt (node);

  g_autofree char *valid = g_utf8_make_valid (ll_json_get_string (node), -1);

  return ll_name_clean (valid);
}

static JsonNode *
find_topology (JsonNode *root)
{
  JsonNode *wrapped = member (root, "gnpy-network-topology:topology");

  return wrapped != NULL ? wrapped : root;
}

gboolean
ll_is_gnpy (JsonNode *root)
{
  JsonArray *elements = list_member (find_topology (root), "elements");

  return elements != NULL
         && (member (find_topology (root), "connections") != NULL
             || (json_array_get_length (elements) > 0
                 && member (json_array_get_element (elements, 0), "uid") != NULL));
}

static gboolean
fail_at (const Element *element, GError **error)
{
  g_prefix_error (error, _ ("Element “%s”: "), ll_excerpt (element->uid).text);
  return FALSE;
}

static gboolean
read_kind (Element *element, GError **error)
{
  g_autofree char *type = member_text (element->json, "type");
  const char *prefix_end = type != NULL ? strrchr (type, ':') : NULL;
  LlWord word = ll_keyword (prefix_end != NULL ? prefix_end : type != NULL ? type : "");

  if (strcmp (word.text, "roadm") == 0)
    element->kind = KIND_ROADM;
  else if (strcmp (word.text, "transceiver") == 0)
    element->kind = KIND_TRANSCEIVER;
  else if (ll_keyword_in (word.text, " fiber ramanfiber "))
    element->kind = KIND_FIBRE;
  else if (!ll_keyword_in (word.text, " edfa fused multibandamplifier "))
    return ll_bad_input (error,
                         _ ("The type is “%s”, but must be Roadm, Transceiver, Fiber, RamanFiber, Edfa, "
                            "Multiband_amplifier or Fused."),
                         ll_excerpt (type != NULL ? type : "").text)
           || fail_at (element, error);
  return TRUE;
}

static gboolean
read_elements (Reader *reader, JsonArray *list, GError **error)
{
  g_array_set_size (reader->elements, json_array_get_length (list));
  for (guint index = 0; index < reader->elements->len; index++)
    {
      Element *element = &g_array_index (reader->elements, Element, index);

      element->json = json_array_get_element (list, index);
      element->uid = member_text (element->json, "uid");
      if (element->uid == NULL || *element->uid == '\0')
        return ll_bad_input (error, _ ("Element %u has no “uid”."), index + 1);
      if (!g_hash_table_insert (reader->by_uid, element->uid, element))
        return ll_bad_input (error, _ ("Two elements have the uid “%s”. Each needs its own."),
                             ll_excerpt (element->uid).text);
      if (!read_kind (element, error)
          || g_cancellable_set_error_if_cancelled (reader->builder->cancellable, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
add_node (LlBuilder *builder, Element *element, GError **error)
{
  JsonNode *location = member (member (element->json, "metadata"), "location");
  g_autofree char *city = member_text (location, "city");
  g_autofree char *latitude = member_text (location, "latitude");
  g_autofree char *longitude = member_text (location, "longitude");
  guint index = ll_builder_declare_node (builder, element->uid, error);

  if (index == LL_NONE)
    return FALSE;

  LlRawNode *raw = ll_builder_node (builder, index);

  element->is_node = TRUE;
  ll_builder_set_label (builder, raw, city, LL_LABEL_NAME);
  if (latitude != NULL && longitude != NULL
      && !(ll_attribute_set_on_node (builder, raw, LL_ATTRIBUTE_X, longitude, error)
           && ll_attribute_set_on_node (builder, raw, LL_ATTRIBUTE_Y, latitude, error)))
    return fail_at (element, error);
  /* GNPy's converter writes that for a site with no position. */
  if (raw->node.x == 0 && raw->node.y == 0)
    raw->node.x = raw->node.y = NAN;
  return TRUE;
}

static gboolean
add_nodes (Reader *reader, Kind kind, GError **error)
{
  for (guint index = 0; index < reader->elements->len; index++)
    {
      Element *element = &g_array_index (reader->elements, Element, index);

      if (element->kind == kind && !add_node (reader->builder, element, error))
        return FALSE;
    }
  return TRUE;
}

static Element *
connection_end (Reader *reader, JsonArray *list, guint index, const char *name, GError **error)
{
  g_autofree char *uid = member_text (json_array_get_element (list, index), name);
  Element *element = uid != NULL ? g_hash_table_lookup (reader->by_uid, uid) : NULL;

  if (element == NULL)
    ll_bad_input (error, _ ("In connection %u, “%s” is “%s”, but no element has that uid."), index + 1, name,
                  ll_excerpt (uid != NULL ? uid : "").text);
  return element;
}

static gboolean
read_connections (Reader *reader, JsonArray *list, GError **error)
{
  for (guint index = 0; index < json_array_get_length (list); index++)
    {
      Element *from = connection_end (reader, list, index, "from_node", error);
      Element *to = from != NULL ? connection_end (reader, list, index, "to_node", error) : NULL;

      if (to == NULL)
        return FALSE;
      if (from->is_node)
        {
          g_ptr_array_add (reader->starts, from);
          g_ptr_array_add (reader->starts, to);
        }
      else if (from->kind != KIND_TRANSCEIVER && from->next != NULL && from->next != to)
        return ll_bad_input (error, _ ("It feeds two elements, which only a ROADM may do."))
               || fail_at (from, error);
      else
        from->next = to;
    }
  return TRUE;
}

/* NAN if the fibre has none. */
static gboolean
read_length (Reader *reader, const Element *fibre, double *length_km, GError **error)
{
  g_autofree char *length = member_text (member (fibre->json, "params"), "length");
  g_autofree char *unit = member_text (member (fibre->json, "params"), "length_units");
  LlAttribute attribute = unit != NULL ? ll_length_unit (unit) : LL_ATTRIBUTE_LENGTH_BARE;
  LlRawEdge span = ll_raw_edge_blank (LL_EDGE_DIRECTED);

  if (attribute == LL_ATTRIBUTE_OTHER)
    return ll_bad_input (error, _ ("“length_units” is “%s”, but must be “km” or “m”."),
                         ll_excerpt (unit).text);
  if (length != NULL && !ll_attribute_set_on_edge (&span, attribute, length, error))
    return FALSE;
  if (!isnan (span.bare_length))
    ll_notices_add (reader->builder->notices, NULL, _ ("A length without “length_units” was taken as km."));
  *length_km = isnan (span.length_km) ? span.bare_length : span.length_km;
  return TRUE;
}

static gboolean
follow_chain (Reader *reader, const Element *source, Element *element, GError **error)
{
  LlRawEdge edge = ll_raw_edge_blank (LL_EDGE_DIRECTED);
  double total_km = 0;
  guint spans = 0;

  /* A connection that is listed twice is still one fibre. */
  if (element->visited)
    return TRUE;
  for (; element != NULL && element->kind <= KIND_FIBRE && !element->visited; element = element->next)
    {
      double length_km = 0;

      element->visited = TRUE;
      if (element->kind == KIND_FIBRE && !read_length (reader, element, &length_km, error))
        return fail_at (element, error);
      spans += element->kind == KIND_FIBRE;
      total_km += length_km;
    }
  if (element == NULL || !element->is_node)
    {
      /* Without a fibre, it only leads to a transceiver on the site. */
      reader->loose_chains += spans > 0;
      return TRUE;
    }
  if (total_km > LL_MAX_LENGTH_KM)
    return ll_bad_input (error, _ ("A line from it is longer than the limit of %s km."),
                         ll_number (LL_MAX_LENGTH_KM).text)
           || fail_at (source, error);
  /* To the millimetre, so that the two directions add up alike. */
  edge.length_km = spans > 0 ? round (total_km * 1e6) / 1e6 : NAN;
  return ll_builder_add_edge (reader->builder, source->uid, element->uid, &edge, error);
}

static gboolean
read_topology (Reader *reader, JsonNode *topology, GError **error)
{
  LlBuilder *builder = reader->builder;
  JsonArray *connections = list_member (topology, "connections");

  if (connections == NULL)
    return ll_bad_input (error, _ ("The GNPy network has no list of “connections”."));
  if (!read_elements (reader, list_member (topology, "elements"), error)
      || !add_nodes (reader, KIND_ROADM, error))
    return FALSE;
  if (builder->order->len == 0)
    {
      ll_notices_add (builder->notices, NULL, _ ("There is no ROADM, so the transceivers are the nodes."));
      if (!add_nodes (reader, KIND_TRANSCEIVER, error))
        return FALSE;
    }
  if (!read_connections (reader, connections, error))
    return FALSE;
  for (guint index = 0; index < reader->starts->len; index += 2)
    if (!follow_chain (reader, reader->starts->pdata[index], reader->starts->pdata[index + 1], error))
      return FALSE;
  if (reader->loose_chains > 0)
    ll_notices_add (builder->notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u line that does not end at a node was dropped.",
                                 "%u lines that do not end at a node were dropped.", reader->loose_chains),
                    reader->loose_chains);
  return TRUE;
}

static void
clear_element (gpointer data)
{
  g_free (((Element *) data)->uid);
}

gboolean
ll_read_gnpy (JsonNode *root, LlBuilder *builder, GError **error)
{
  g_autoptr (GArray) elements = g_array_new (FALSE, TRUE, sizeof (Element));
  g_autoptr (GHashTable) by_uid = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) starts = g_ptr_array_new ();
  g_autofree char *title = member_text (find_topology (root), "network_name");
  Reader reader = { builder, elements, by_uid, starts };

  g_array_set_clear_func (elements, clear_element);
  ll_builder_set_text (builder, &builder->title, title);
  /* Many GNPy files use latitude and longitude for a sketch. */
  builder->xy_kind = LL_XY_LIKELY_DEGREES;
  builder->y_upwards = TRUE;
  return read_topology (&reader, find_topology (root), error);
}

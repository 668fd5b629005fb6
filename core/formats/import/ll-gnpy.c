/* GNPy networks. ROADMs are the nodes, and each chain of fibres, amplifiers and splices from one to the next
 * is a directed edge. A transceiver is a node too if fibre leads to or from it, or if there is no ROADM. */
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
  LlJsonView json;
  char *uid;
  Kind kind;
  gboolean is_node, is_connected, visited;
  Element *next; /* of a line element */
};

/* What light passes through, from a ROADM or a transceiver to the next. */
typedef struct
{
  Element *source, *first;
  Element *target; /* NULL if it leads to none */
  guint spans;
  double length_km;
} Line;

typedef struct
{
  LlBuilder *builder;
  GArray *elements; /* of Element */
  GHashTable *by_uid;
  GArray *lines; /* of Line */
} Reader;

/* NULL for no value, which the YANG form writes as [null]. That form also writes numbers as strings. */
static char *
member_text (LlJsonView object, const char *name)
{
  g_autofree char *text = ll_json_view_text (ll_json_view_member (object, name));

  return text != NULL ? ll_name_clean (text) : NULL;
}

/* The YANG form may put its module's name and a colon before a value. */
static const char *
without_module (const char *value)
{
  return strrchr (value, ':') != NULL ? strrchr (value, ':') + 1 : value;
}

gboolean
ll_is_gnpy (LlJsonView object)
{
  LlJsonView elements = ll_json_view_member (object, "elements");

  return ll_json_view_is_list (elements)
         && (ll_json_view_member (ll_json_view_first (elements).value, "uid") != NULL
             || ll_json_view_member (object, "connections") != NULL);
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
  LlWord word = ll_keyword (type != NULL ? without_module (type) : "");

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
read_elements (Reader *reader, LlJsonView list, GError **error)
{
  LL_JSON_FOR_EACH (element, list)
    g_array_append_vals (reader->elements, &(Element){ element.value }, 1);
  for (guint index = 0; index < reader->elements->len; index++)
    {
      Element *element = &g_array_index (reader->elements, Element, index);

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
  LlJsonView location = ll_json_view_member (ll_json_view_member (element->json, "metadata"), "location");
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

/* In a network with ROADMs, a transceiver that no fibre reaches is only part of a site. */
static gboolean
add_nodes (Reader *reader, GError **error)
{
  LlBuilder *builder = reader->builder;
  g_autoptr (GString) strays = g_string_new (NULL);

  for (guint index = 0; index < reader->elements->len; index++)
    {
      Element *element = &g_array_index (reader->elements, Element, index);

      if (element->kind == KIND_ROADM && !add_node (builder, element, error))
        return FALSE;
    }

  gboolean has_roadm = builder->order->len > 0;

  if (!has_roadm)
    ll_notices_add (builder->notices, NULL, _ ("There is no ROADM, so the transceivers are the nodes."));
  for (guint index = 0; index < reader->elements->len; index++)
    {
      Element *element = &g_array_index (reader->elements, Element, index);

      if (element->kind != KIND_TRANSCEIVER)
        continue;
      if (has_roadm && !element->is_connected)
        ll_excerpt_list_add (strays, element->uid);
      else if ((element->is_node || !has_roadm) && !add_node (builder, element, error))
        return FALSE;
    }
  if (strays->len > 0)
    ll_notices_add (builder->notices, NULL, _ ("Transceivers with no connection were dropped: %s."),
                    strays->str);
  return TRUE;
}

static Element *
connection_end (Reader *reader, LlJsonView connection, guint index, const char *name, GError **error)
{
  g_autofree char *uid = member_text (connection, name);
  Element *element = uid != NULL ? g_hash_table_lookup (reader->by_uid, uid) : NULL;

  if (element == NULL)
    ll_bad_input (error, _ ("In connection %u, “%s” is “%s”, but no element has that uid."), index + 1, name,
                  ll_excerpt (uid != NULL ? uid : "").text);
  return element;
}

static gboolean
read_connections (Reader *reader, LlJsonView list, GError **error)
{
  guint index = 0;

  LL_JSON_FOR_EACH (connection, list)
    {
      Element *from = connection_end (reader, connection.value, index, "from_node", error);
      Element *to =
          from != NULL ? connection_end (reader, connection.value, index++, "to_node", error) : NULL;

      if (to == NULL)
        return FALSE;
      from->is_connected = to->is_connected = TRUE;
      if (from->kind >= KIND_ROADM)
        g_array_append_vals (reader->lines, &(Line){ from, to }, 1);
      else if (from->next != NULL && from->next != to)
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
  g_autofree char *length = member_text (ll_json_view_member (fibre->json, "params"), "length");
  g_autofree char *unit = member_text (ll_json_view_member (fibre->json, "params"), "length_units");
  LlAttribute attribute = unit != NULL ? ll_length_unit (without_module (unit)) : LL_ATTRIBUTE_LENGTH_BARE;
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
follow_line (Reader *reader, Line *line, GError **error)
{
  Element *element = line->first;

  /* A connection that is listed twice is still one fibre. */
  for (; element != NULL && element->kind <= KIND_FIBRE && !element->visited; element = element->next)
    {
      double length_km = 0;

      element->visited = TRUE;
      if (element->kind == KIND_FIBRE && !read_length (reader, element, &length_km, error))
        return fail_at (element, error);
      line->spans += element->kind == KIND_FIBRE;
      line->length_km += length_km;
    }
  if (element == NULL || element->kind <= KIND_FIBRE)
    return TRUE;
  line->target = element;
  if (line->spans > 0)
    line->source->is_node = line->target->is_node = TRUE;
  return !(line->length_km > LL_MAX_LENGTH_KM)
         || ll_bad_input (error, _ ("A line from it is longer than the limit of %s km."),
                          ll_number (LL_MAX_LENGTH_KM).text)
         || fail_at (line->source, error);
}

static gboolean
follow_lines_from (Reader *reader, Kind kind, GError **error)
{
  for (guint index = 0; index < reader->lines->len; index++)
    {
      Line *line = &g_array_index (reader->lines, Line, index);

      if (line->source->kind == kind && !follow_line (reader, line, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
add_edges (Reader *reader, GError **error)
{
  g_autoptr (GString) loose = g_string_new (NULL);
  guint n_loose = 0;

  for (guint index = 0; index < reader->lines->len; index++)
    {
      const Line *line = &g_array_index (reader->lines, Line, index);
      LlRawEdge edge = ll_raw_edge_blank (LL_EDGE_DIRECTED);

      if (line->target == NULL && line->spans > 0)
        {
          n_loose++;
          ll_excerpt_list_add (loose, line->first->uid);
        }
      if (line->target == NULL || !line->source->is_node || !line->target->is_node)
        continue;
      /* To the millimetre, so that the two directions add up alike. */
      edge.length_km = line->spans > 0 ? round (line->length_km * 1e6) / 1e6 : NAN;
      if (!ll_builder_add_edge (reader->builder, line->source->uid, line->target->uid, &edge, error))
        return FALSE;
    }
  if (n_loose > 0)
    ll_notices_add (reader->builder->notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u line that does not end at a node was dropped: %s.",
                                 "%u lines that do not end at a node were dropped: %s.", n_loose),
                    n_loose, loose->str);
  return TRUE;
}

static gboolean
read_topology (Reader *reader, LlJsonView topology, GError **error)
{
  LlJsonView connections = ll_json_view_member (topology, "connections");

  if (!ll_json_view_is_list (connections))
    return ll_bad_input (error, _ ("The GNPy network has no list of “connections”."));
  /* Where a ROADM and a transceiver feed one line, it is the ROADM's. */
  return read_elements (reader, ll_json_view_member (topology, "elements"), error)
         && read_connections (reader, connections, error) && follow_lines_from (reader, KIND_ROADM, error)
         && follow_lines_from (reader, KIND_TRANSCEIVER, error) && add_nodes (reader, error)
         && add_edges (reader, error);
}

static void
clear_element (gpointer data)
{
  g_free (((Element *) data)->uid);
}

gboolean
ll_read_gnpy (LlJsonView topology, LlBuilder *builder, LlJsonView *place, GError **error)
{
  g_autoptr (GArray) elements = g_array_new (FALSE, TRUE, sizeof (Element));
  g_autoptr (GHashTable) by_uid = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (Line));
  g_autofree char *title = member_text (topology, "network_name");
  Reader reader = { builder, elements, by_uid, lines };

  g_array_set_clear_func (elements, clear_element);
  builder->format = "GNPy";
  ll_builder_set_text (builder, &builder->title, title);
  /* Many GNPy files use latitude and longitude for a sketch. */
  builder->xy_kind = LL_XY_LIKELY_DEGREES;
  builder->y_upwards = TRUE;
  return read_topology (&reader, topology, error);
}

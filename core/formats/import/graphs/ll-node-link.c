/* Node-link JSON, as NetworkX, TopoHub, XLRON, D3, Cytoscape and Flex Net Sim write it. */
#include "core/base/ll-number.h"
#include "core/formats/import/graphs/ll-attribute-reader.h"
#include "core/formats/import/graphs/ll-graph-readers.h"
#include "core/formats/import/ll-readers.h"

#include <string.h>

/* Members that only hold more attributes. */
#define WRAPPERS " data attributes attrs properties metadata location position pos coordinates coords "
#define MAX_WRAPPERS 2

/* How the ends of links or of demands refer to nodes. The first that fits every end is taken. */
typedef enum
{
  BY_ID,
  BY_LABEL,
  BY_POSITION,
  N_WAYS,
} Way;

typedef struct
{
  LlBuilder *builder;
  LlAttributeReader *attributes;
  LlJsonView *place;
  GStringChunk *names;
  GPtrArray *ends;      /* two names for each link or demand that is waiting for its nodes */
  GHashTable *by_label; /* the node's id, or NULL for a label that nodes share */
  gboolean has_slots;
} Reader;

static LlJsonView
find_links (LlJsonView object)
{
  LlJsonView links = ll_json_view_member (object, "links");

  return ll_json_view_is_list (links) ? links : ll_json_view_member (object, "edges");
}

gboolean
ll_is_node_link (LlJsonView object)
{
  LlJsonView nodes = ll_json_view_member (object, "nodes");

  return (ll_json_view_is_list (nodes) || ll_json_view_is_object (nodes))
         && ll_json_view_is_list (find_links (object));
}

/* A node's name may be a tuple, as in a grid, and D3 puts the whole node at a link's end. */
static char *
read_id (LlJsonView value)
{
  if (ll_json_view_is_object (value))
    return ll_json_view_text (ll_json_view_member (value, "id"));
  if (!ll_json_view_is_list (value))
    return ll_json_view_text (value);

  GString *id = g_string_new (NULL);

  LL_JSON_FOR_EACH (part, value)
    {
      g_autofree char *text = ll_json_view_text (part.value);

      g_string_append_printf (id, "%s%s", id->len > 0 ? "," : "", text != NULL ? text : "");
    }
  return g_string_free (id, FALSE);
}

static gboolean
read_position (Reader *reader, LlJsonView list, LlRawNode *node, GError **error)
{
  LlJsonStep first = ll_json_view_first (list);
  g_autofree char *x = ll_json_view_text (first.value);
  g_autofree char *y = ll_json_view_text (ll_json_view_next (first).value);

  reader->builder->y_upwards = TRUE;
  if (!reader->builder->has_crs)
    reader->builder->xy_kind = MAX (reader->builder->xy_kind, LL_XY_POSSIBLY_DEGREES);
  return x == NULL || y == NULL
         || (ll_attribute_set_on_node (reader->builder, node, LL_ATTRIBUTE_X, x, error)
             && ll_attribute_set_on_node (reader->builder, node, LL_ATTRIBUTE_Y, y, error));
}

static gboolean
read_node_members (Reader *reader, LlJsonView object, guint depth, LlRawNode *node, GError **error)
{
  LL_JSON_FOR_EACH (member, object)
    {
      g_autofree char *name = ll_json_view_text (member.name);
      g_autofree char *text = ll_json_view_text (member.value);
      gboolean wraps =
          text == NULL && depth < MAX_WRAPPERS && ll_keyword_in (ll_keyword (name).text, WRAPPERS);
      gboolean done = TRUE;

      if (wraps && ll_json_view_is_object (member.value))
        done = read_node_members (reader, member.value, depth + 1, node, error);
      else if (wraps && ll_json_view_is_list (member.value))
        done = read_position (reader, member.value, node, error);
      else if (text != NULL || *member.value == '[' || *member.value == '{')
        done = ll_attribute_reader_set_on_node (reader->attributes, node, name, text, error);
      if (!done)
        return FALSE;
    }
  return TRUE;
}

/* A node with no id goes by its place in the list. */
static char *
find_node_id (LlJsonStep node, guint position)
{
  if (node.name != NULL || !ll_json_view_is_object (node.value))
    return read_id (node.name != NULL ? node.name : node.value);

  LlJsonView id = ll_json_view_member (node.value, "id");

  id = id != NULL ? id : ll_json_view_member (node.value, "key");
  id = id != NULL ? id : ll_json_view_member (ll_json_view_member (node.value, "data"), "id");
  return id != NULL ? read_id (id) : g_strdup_printf ("%u", position);
}

static gboolean
read_nodes (Reader *reader, LlJsonView nodes, GError **error)
{
  LlBuilder *builder = reader->builder;

  LL_JSON_FOR_EACH (node, nodes)
    {
      g_autofree char *id = find_node_id (node, builder->order->len);
      guint index = ll_builder_declare_node (builder, id, error);

      *reader->place = node.value;
      if (index == LL_NONE)
        return FALSE;

      LlRawNode *raw = ll_builder_node (builder, index);

      if ((ll_json_view_is_object (node.value) && !read_node_members (reader, node.value, 0, raw, error))
          || (node.name != NULL && ll_json_view_is_list (node.value)
              && !read_position (reader, node.value, raw, error)))
        return FALSE;
      if (raw->node.label != NULL)
        g_hash_table_insert (reader->by_label, raw->node.label,
                             g_hash_table_contains (reader->by_label, raw->node.label) ? NULL : raw->node.id);
    }
  return TRUE;
}

/* The id of the node that @name stands for, or NULL. */
static const char *
resolve (const Reader *reader, const char *name, Way way)
{
  const LlBuilder *builder = reader->builder;
  guint64 position;

  if (way == BY_ID)
    return g_hash_table_contains (builder->by_id, name) ? name : NULL;
  if (way == BY_LABEL)
    return g_hash_table_lookup (reader->by_label, name);
  return g_ascii_string_to_unsigned (name, 10, 0, G_MAXUINT, &position, NULL)
                 && position < builder->order->len
             ? ll_builder_node (builder, position)->node.id
             : NULL;
}

/* Turns the waiting ends into ids. If no way fits, they stay, and the builder names the node that is missing.
 */
static void
resolve_ends (Reader *reader)
{
  GPtrArray *ends = reader->ends;
  Way way = BY_ID;
  guint64 number;

  /* Beside ids that are numbers, a stray number is more likely a slip than a position. */
  gboolean has_numbered_ids = reader->builder->order->len > 0
                              && g_ascii_string_to_unsigned (ll_builder_node (reader->builder, 0)->node.id,
                                                             10, 0, G_MAXUINT64, &number, NULL);
  Way limit = has_numbered_ids ? BY_POSITION : N_WAYS;

  for (guint index = 0; way < limit && index < ends->len;)
    if (resolve (reader, ends->pdata[index++], way) == NULL)
      way++, index = 0;
  for (guint index = 0; way < limit && index < ends->len; index++)
    ends->pdata[index] = (gpointer) resolve (reader, ends->pdata[index], way);
}

static char *
keep_end (Reader *reader, LlJsonView value)
{
  g_autofree char *id = read_id (value);
  g_autofree char *clean = id != NULL && !reader->builder->verbatim ? ll_name_clean (id) : g_strdup (id);

  return clean != NULL ? g_string_chunk_insert_const (reader->names, clean) : NULL;
}

static gboolean
read_link_members (Reader *reader, LlJsonView object, guint depth, char **ends, LlRawEdge *edge,
                   GError **error)
{
  LL_JSON_FOR_EACH (member, object)
    {
      g_autofree char *name = ll_json_view_text (member.name);
      g_autofree char *text = ll_json_view_text (member.value);
      int end = ll_link_end_named (name);
      gboolean done = TRUE;

      reader->has_slots |= strcmp (name, "slots") == 0;
      /* NetworkX's own names win over an attribute such as "from". */
      if (end >= 0 && (ends[end] == NULL || strcmp (name, end == 0 ? "source" : "target") == 0))
        ends[end] = keep_end (reader, member.value);
      else if (ll_json_view_is_object (member.value) && depth < MAX_WRAPPERS
               && ll_keyword_in (ll_keyword (name).text, WRAPPERS))
        done = read_link_members (reader, member.value, depth + 1, ends, edge, error);
      else if (ll_json_view_is_list (member.value) && ll_attribute_from_name (name) == LL_ATTRIBUTE_FIBRES)
        {
          guint count = 0;

          LL_JSON_FOR_EACH (fibre, member.value)
            count++;
          done = ll_attribute_set_on_edge (edge, LL_ATTRIBUTE_FIBRES, ll_number (count).text, error);
        }
      else if (text != NULL || *member.value == '[' || *member.value == '{')
        done = ll_attribute_reader_set_on_edge (reader->attributes, edge, name, text, error);
      if (!done)
        return FALSE;
    }
  return TRUE;
}

/* A link is an object, or a list of its ends with its attributes or its weight after them. */
static gboolean
read_link (Reader *reader, LlJsonView link, char **ends, LlRawEdge *edge, GError **error)
{
  if (!ll_json_view_is_list (link))
    return read_link_members (reader, link, 0, ends, edge, error);

  LlJsonStep step = ll_json_view_first (link);

  for (guint end = 0; end < 2; end++, step = ll_json_view_next (step))
    ends[end] = keep_end (reader, step.value);

  g_autofree char *weight = ll_json_view_text (step.value);

  if (weight != NULL)
    return ll_attribute_reader_set_on_edge (reader->attributes, edge, "weight", weight, error);
  return !ll_json_view_is_object (step.value) || read_link_members (reader, step.value, 0, ends, edge, error);
}

static gboolean
read_links (Reader *reader, LlJsonView links, GError **error)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (LlRawEdge));

  LL_JSON_FOR_EACH (link, links)
    {
      LlRawEdge edge = ll_raw_edge_blank (LL_EDGE_AS_GRAPH);
      char *ends[2] = { NULL };

      *reader->place = link.value;
      if (!read_link (reader, link.value, ends, &edge, error)
          || g_cancellable_set_error_if_cancelled (reader->builder->cancellable, error))
        return FALSE;
      if (ends[0] == NULL || ends[1] == NULL)
        return ll_bad_input (error, _ ("A link needs both a source and a target."));
      g_ptr_array_add (reader->ends, ends[0]);
      g_ptr_array_add (reader->ends, ends[1]);
      g_array_append_val (edges, edge);
    }
  *reader->place = NULL;
  resolve_ends (reader);
  for (guint index = 0; index < edges->len; index++)
    if (!ll_builder_add_edge (reader->builder, reader->ends->pdata[2 * index],
                              reader->ends->pdata[2 * index + 1], &g_array_index (edges, LlRawEdge, index),
                              error))
      return FALSE;
  g_ptr_array_set_size (reader->ends, 0);
  return TRUE;
}

static gboolean
queue_demand (Reader *reader, GPtrArray *amounts, const LlJsonView *ends, LlJsonView amount, GError **error)
{
  for (guint end = 0; end < 2; end++)
    {
      char *name = keep_end (reader, ends[end]);

      if (name == NULL || amount == NULL)
        return ll_bad_input (error, _ ("A demand needs a source, a target and an amount of traffic."));
      g_ptr_array_add (reader->ends, name);
    }
  g_ptr_array_add (amounts, (gpointer) amount);
  return TRUE;
}

static gboolean
queue_listed_demand (Reader *reader, GPtrArray *amounts, LlJsonView demand, GError **error)
{
  LlJsonView parts[3] = { NULL };
  guint count = 0;

  LL_JSON_FOR_EACH (member, demand)
    {
      g_autofree char *name = ll_json_view_text (member.name);
      int part = name != NULL ? ll_link_end_named (name) : (int) count++;

      if (part < 0 && ll_keyword_in (ll_keyword (name).text, " erlang erlangs "))
        ll_builder_set_text (reader->builder, &reader->builder->demand_unit, "Erlangs");
      if (part < 0
          && ll_keyword_in (ll_keyword (name).text,
                            " weight value demand traffic volume amount load required "
                            "rate bitrate bandwidth bw gbps erlang erlangs "))
        part = 2;
      if (part >= 0 && part < 3 && parts[part] == NULL)
        parts[part] = member.value;
    }
  return queue_demand (reader, amounts, parts, parts[2], error);
}

/* A list of demands, or TopoHub's object of sources, each an object of targets, where null is no traffic. */
static gboolean
read_demands (Reader *reader, LlJsonView demands, GError **error)
{
  g_autoptr (GPtrArray) amounts = g_ptr_array_new ();

  LL_JSON_FOR_EACH (from, demands)
    {
      *reader->place = from.value;
      if (from.name == NULL && !queue_listed_demand (reader, amounts, from.value, error))
        return FALSE;
      if (from.name != NULL && !ll_json_view_is_object (from.value))
        return ll_bad_input (error, _ ("A demand needs a source, a target and an amount of traffic."));
      LL_JSON_FOR_EACH (to, from.name != NULL ? from.value : NULL)
        if (*to.value != 'n'
            && !queue_demand (reader, amounts, (LlJsonView[]){ from.name, to.name }, to.value, error))
          return FALSE;
    }
  resolve_ends (reader);
  for (guint index = 0; index < amounts->len; index++)
    {
      g_autofree char *amount = ll_json_view_text (*reader->place = amounts->pdata[index]);

      if (!ll_builder_add_demand (reader->builder, reader->ends->pdata[2 * index],
                                  reader->ends->pdata[2 * index + 1], amount, NULL, error))
        return FALSE;
    }
  return TRUE;
}

/* What the file says of the whole graph. */
typedef struct
{
  LlJsonView nodes, demands;
  gboolean states_direction, is_simple;
} Header;

static void
read_header (LlBuilder *builder, LlJsonView object, gboolean is_outer, Header *header)
{
  LL_JSON_FOR_EACH (member, ll_json_view_is_object (object) ? object : NULL)
    {
      g_autofree char *name = ll_json_view_text (member.name);
      g_autofree char *text = ll_json_view_text (member.value);
      gboolean yes = FALSE, is_flag = text != NULL && ll_parse_yes_no (text, &yes);

      if (is_outer && strcmp (name, "nodes") == 0)
        header->nodes = member.value;
      else if (is_outer && strcmp (name, "graph") == 0)
        read_header (builder, member.value, FALSE, header);
      else if (strcmp (name, "demands") == 0)
        header->demands = member.value;
      else if (is_flag && strcmp (name, "directed") == 0)
        builder->directed = yes, header->states_direction = TRUE;
      else if (is_flag && strcmp (name, "multigraph") == 0)
        header->is_simple = !yes;
      else if (text != NULL)
        ll_attribute_set_on_graph (builder, ll_attribute_from_name (name), text);
    }
}

gboolean
ll_read_node_link (LlJsonView object, LlBuilder *builder, LlJsonView *place, GError **error)
{
  g_autoptr (LlAttributeReader) attributes = ll_attribute_reader_new (builder, FALSE);
  g_autoptr (GStringChunk) names = g_string_chunk_new (4096);
  g_autoptr (GPtrArray) ends = g_ptr_array_new ();
  g_autoptr (GHashTable) by_label = g_hash_table_new (g_str_hash, g_str_equal);
  Reader reader = { builder, attributes, place, names, ends, by_label };
  Header header = { NULL };

  builder->format = _ ("Node-link JSON");
  read_header (builder, object, TRUE, &header);
  if (!read_nodes (&reader, header.nodes, error) || !read_links (&reader, find_links (object), error)
      || !read_demands (&reader, header.demands, error))
    return FALSE;
  if (!header.states_direction && reader.has_slots)
    {
      builder->format = "Flex Net Sim";
      builder->directed = TRUE;
    }
  builder->mirrored_is_directed = !header.states_direction;
  if (header.is_simple)
    ll_drop_repeated_edges (builder);
  ll_attribute_reader_report (attributes);
  return TRUE;
}

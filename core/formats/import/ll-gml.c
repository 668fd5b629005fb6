/* GML: nested lists of keys and values. */
#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/ll-html.h"
#include "core/formats/import/ll-readers.h"

#include <string.h>

typedef enum
{
  TOKEN_END,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_WORD,
  TOKEN_STRING,
  TOKEN_UNCLOSED_STRING,
} Token;

typedef enum
{
  IN_FILE,
  IN_GRAPH,
  IN_NODE,
  IN_EDGE,
  IN_NODE_GRAPHICS,
  IN_NODE_LABEL_GRAPHICS,
  IN_OTHER,
} Place;

typedef struct
{
  const char *next;
  guint line;
  gboolean backslash_escapes; /* Gephi's habit; elsewhere a backslash is only itself */
} Scanner;

typedef struct
{
  LlBuilder *builder;
  Scanner scanner;
  GString *key, *value;
  Place places[LL_MAX_DEPTH + 1];
  const char *start;
  guint depth, graphs;
  GHashTable *attributes, *edge_attributes; /* LlAttribute by key, as they are met */

  /* The node or edge being read, whose keys come in any order. */
  guint first_line;
  LlRawNode node;
  LlRawEdge edge;
  char *id, *group, *source, *target;
} Reader;

static void
skip_space (Scanner *scanner)
{
  for (;;)
    if (*scanner->next == '#')
      scanner->next += strcspn (scanner->next, "\n");
    else if (g_ascii_isspace (*scanner->next))
      scanner->line += *scanner->next++ == '\n';
    else if (strncmp (scanner->next, "\u00a0", 2) == 0)
      scanner->next += 2;
    else
      return;
}

static Token
scan_string (Scanner *scanner, GString *text)
{
  guint first_line = scanner->line;

  for (scanner->next++; *scanner->next != '"'; scanner->next++)
    {
      if (*scanner->next == '\0')
        {
          scanner->line = first_line;
          return TOKEN_UNCLOSED_STRING;
        }
      if (scanner->backslash_escapes && *scanner->next == '\\'
          && (scanner->next[1] == '"' || scanner->next[1] == '\\'))
        scanner->next++;
      scanner->line += *scanner->next == '\n';
      g_string_append_c (text, *scanner->next);
    }
  scanner->next++;
  ll_html_decode_entities (text->str);
  return TOKEN_STRING;
}

static Token
scan (Scanner *scanner, GString *text)
{
  g_string_truncate (text, 0);
  skip_space (scanner);
  if (*scanner->next == '\0')
    return TOKEN_END;
  if (*scanner->next == '"')
    return scan_string (scanner, text);
  if (*scanner->next == '[' || *scanner->next == ']')
    {
      g_string_append_c (text, *scanner->next);
      return *scanner->next++ == '[' ? TOKEN_OPEN : TOKEN_CLOSE;
    }
  while (*scanner->next != '\0' && !g_ascii_isspace (*scanner->next) && *scanner->next != '['
         && *scanner->next != ']' && *scanner->next != '"' && strncmp (scanner->next, "\u00a0", 2) != 0)
    g_string_append_c (text, *scanner->next++);
  return TOKEN_WORD;
}

static gboolean
key_is (const Reader *reader, const char *name)
{
  return g_ascii_strcasecmp (reader->key->str, name) == 0;
}

/* Leaves the scanner before the word "graph". What precedes it, such as Creator, need not be in pairs. */
static gboolean
find_graph (Scanner *scanner)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint count = 0; count < 100; count++)
    {
      Scanner before = *scanner;
      Token token = scan (scanner, text);

      skip_space (scanner);
      if (token == TOKEN_WORD && g_ascii_strcasecmp (text->str, "graph") == 0 && *scanner->next == '[')
        {
          *scanner = before;
          return TRUE;
        }
      scanner->backslash_escapes |= g_str_has_prefix (text->str, "Gephi");
    }
  return FALSE;
}

gboolean
ll_is_gml (const char *text)
{
  return find_graph (&(Scanner){ text, 1 });
}

static void
clear_item (Reader *reader)
{
  g_clear_pointer (&reader->id, g_free);
  g_clear_pointer (&reader->group, g_free);
  g_clear_pointer (&reader->source, g_free);
  g_clear_pointer (&reader->target, g_free);
  g_free (reader->node.node.label);
  reader->node = ll_raw_node_blank ();
  reader->edge = ll_raw_edge_blank (LL_EDGE_AS_GRAPH);
}

static Place
place_within (Reader *reader, Place outer)
{
  if (outer == IN_FILE && key_is (reader, "graph"))
    return ++reader->graphs == 1 ? IN_GRAPH : IN_OTHER;
  if (outer == IN_GRAPH && (key_is (reader, "node") || key_is (reader, "edge")))
    {
      clear_item (reader);
      reader->first_line = reader->scanner.line;
      return key_is (reader, "node") ? IN_NODE : IN_EDGE;
    }
  if ((outer == IN_NODE && key_is (reader, "graphics"))
      || (outer == IN_NODE_GRAPHICS && key_is (reader, "center")))
    return IN_NODE_GRAPHICS;
  return outer == IN_NODE && key_is (reader, "LabelGraphics") ? IN_NODE_LABEL_GRAPHICS : IN_OTHER;
}

static gboolean
finish_node (Reader *reader, GError **error)
{
  LlBuilder *builder = reader->builder;
  guint index =
      ll_builder_declare_node (builder, reader->id != NULL ? reader->id : reader->node.node.label, error);

  if (index == LL_NONE)
    return FALSE;

  LlRawNode *raw = ll_builder_node (builder, index);

  reader->node.node.id = raw->node.id;
  raw->node = reader->node.node;
  raw->drawn_x = reader->node.drawn_x;
  raw->drawn_y = reader->node.drawn_y;
  reader->node = ll_raw_node_blank ();
  if (reader->group == NULL || *reader->group == '\0')
    return TRUE;
  index = ll_builder_mention_node (builder, reader->group, error);
  if (index != LL_NONE)
    ll_builder_node (builder, index)->has_children = TRUE;
  return index != LL_NONE;
}

static gboolean
close_list (Reader *reader, GError **error)
{
  if (reader->depth == 0)
    return ll_bad_input (error, _ ("This ] closes nothing."));

  Place place = reader->places[reader->depth--];

  if (place != IN_NODE && place != IN_EDGE)
    return TRUE;
  reader->builder->line = reader->first_line;
  return place == IN_NODE
             ? finish_node (reader, error)
             : ll_builder_add_edge (reader->builder, reader->source, reader->target, &reader->edge, error);
}

static LlAttribute
key_attribute (Reader *reader)
{
  gboolean in_edge = reader->places[reader->depth] == IN_EDGE;
  GHashTable *met = in_edge ? reader->edge_attributes : reader->attributes;
  gpointer found;

  if (g_hash_table_lookup_extended (met, reader->key->str, NULL, &found))
    return GPOINTER_TO_INT (found);

  LlAttribute attribute = in_edge ? ll_link_attribute_from_name (reader->builder, reader->key->str)
                                  : ll_attribute_from_name (reader->key->str);

  if (g_hash_table_size (met) < 1000)
    g_hash_table_insert (met, g_strdup (reader->key->str), GINT_TO_POINTER (attribute));
  if (attribute == LL_ATTRIBUTE_OSM_ID)
    ll_builder_expect_osm (reader->builder);
  return attribute;
}

static gboolean
keep_if (Reader *reader, const char *key, char **field)
{
  if (!key_is (reader, key))
    return FALSE;
  /* An attribute may have the same name. The first is the real one. */
  if (*field == NULL)
    *field = g_strdup (reader->value->str);
  return TRUE;
}

static gboolean
read_directed (const Reader *reader, gboolean *directed, GError **error)
{
  return ll_parse_yes_no (reader->value->str, directed)
         || ll_bad_input (error, _ ("“directed” is “%s”, but must be 0 or 1."),
                          ll_excerpt (reader->value->str).text);
}

static gboolean
set_edge_value (Reader *reader, GError **error)
{
  gboolean directed;

  if (keep_if (reader, "source", &reader->source) || keep_if (reader, "target", &reader->target))
    return TRUE;
  if (!key_is (reader, "directed"))
    return ll_attribute_set_on_edge (&reader->edge, key_attribute (reader), reader->value->str, error);
  if (!read_directed (reader, &directed, error))
    return FALSE;
  reader->edge.direction = directed ? LL_EDGE_DIRECTED : LL_EDGE_UNDIRECTED;
  return TRUE;
}

static gboolean
set_value (Reader *reader, GError **error)
{
  LlBuilder *builder = reader->builder;
  const char *value = reader->value->str;

  switch (reader->places[reader->depth])
    {
    case IN_GRAPH:
      if (key_is (reader, "directed"))
        return read_directed (reader, &builder->directed, error);
      reader->scanner.backslash_escapes |= key_is (reader, "Creator") && g_str_has_prefix (value, "Gephi");
      ll_attribute_set_on_graph (builder, key_attribute (reader), value);
      return TRUE;
    case IN_NODE:
      return keep_if (reader, "id", &reader->id) || keep_if (reader, "gid", &reader->group)
             || ll_attribute_set_on_node (builder, &reader->node, key_attribute (reader), value, error);
    case IN_NODE_GRAPHICS:
      if (key_is (reader, "x"))
        return ll_read_coordinate (value, _ ("x coordinate"), &reader->node.drawn_x, error);
      return !key_is (reader, "y")
             || ll_read_coordinate (value, _ ("y coordinate"), &reader->node.drawn_y, error);
    case IN_NODE_LABEL_GRAPHICS:
      if (key_is (reader, "text"))
        ll_builder_set_label (builder, &reader->node, value, LL_LABEL_DRAWN);
      return TRUE;
    case IN_EDGE:
      return set_edge_value (reader, error);
    default:
      return TRUE;
    }
}

/* Gephi writes an id with no quotes, even if it has spaces, and gives each key a line of its own. */
static void
take_rest_of_id (Reader *reader, const char *key_start)
{
  const char *rest = reader->scanner.next;
  double number;

  if (!key_is (reader, "id") && !key_is (reader, "source") && !key_is (reader, "target"))
    return;
  while (key_start > reader->start && (key_start[-1] == ' ' || key_start[-1] == '\t'))
    key_start--;
  if (key_start == reader->start || key_start[-1] != '\n')
    return;

  gsize length = strcspn (rest, "\n[]\"#");
  g_autofree char *more = g_strchomp (g_strndup (rest, length));

  /* Other programs put several keys on a line. */
  if (rest[length] != '\n' || *more == '\0' || ll_number_parse (reader->value->str, &number)
      || g_regex_match_simple ("\\s(id|label|source|target)\\s|^\\s+[a-z_]+\\s+[-+.\\d]", more, 0, 0))
    return;
  g_string_append (reader->value, more);
  reader->scanner.next += length;
}

static gboolean
read_value (Reader *reader, GError **error)
{
  const char *key_start = reader->scanner.next - reader->key->len;
  Token token = scan (&reader->scanner, reader->value);

  if (token == TOKEN_WORD)
    take_rest_of_id (reader, key_start);
  if (token == TOKEN_WORD || token == TOKEN_STRING)
    return set_value (reader, error);
  if (token == TOKEN_UNCLOSED_STRING)
    return ll_bad_input (error, _ ("A quotation mark is never closed."));
  if (token == TOKEN_END && reader->depth == 0)
    return TRUE;
  if (token == TOKEN_END)
    return ll_bad_input (error, _ ("The file is cut short: it ends before its last ]."));
  if (token == TOKEN_CLOSE)
    return ll_bad_input (error, _ ("“%s” has no value."), ll_excerpt (reader->key->str).text);
  if (reader->depth == LL_MAX_DEPTH)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("The nesting is deeper than the limit of %d levels."),
                    LL_MAX_DEPTH);
  reader->places[reader->depth + 1] = place_within (reader, reader->places[reader->depth]);
  reader->depth++;
  return TRUE;
}

static gboolean
read_lists (Reader *reader, GError **error)
{
  for (Token token; (token = scan (&reader->scanner, reader->key)) != TOKEN_END;)
    {
      reader->builder->line = reader->scanner.line;
      if (token != TOKEN_WORD && token != TOKEN_CLOSE)
        return ll_bad_input (error, _ ("A key was expected, not “%s”. Check the quotation marks before it."),
                             ll_excerpt (reader->key->str).text);
      if (reader->depth == 0 && reader->graphs > 0 && (key_is (reader, "node") || key_is (reader, "edge")))
        return ll_bad_input (error,
                             _ ("A node or edge stands outside the graph. Check the brackets before it."));
      if (!(token == TOKEN_CLOSE ? close_list (reader, error) : read_value (reader, error))
          || g_cancellable_set_error_if_cancelled (reader->builder->cancellable, error))
        return FALSE;
    }
  return reader->depth == 0 || ll_bad_input (error, _ ("The file is cut short: it ends before its last ]."));
}

gboolean
ll_read_gml (const char *text, LlBuilder *builder, GError **error)
{
  g_autoptr (GString) key = g_string_new (NULL);
  g_autoptr (GString) value = g_string_new (NULL);
  g_autoptr (GHashTable) attributes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) edge_attributes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Reader reader = { builder,
                    { text, 1 },
                    key,
                    value,
                    .start = text,
                    .attributes = attributes,
                    .edge_attributes = edge_attributes };

  find_graph (&reader.scanner);
  builder->y_upwards = reader.scanner.backslash_escapes;

  gboolean done = read_lists (&reader, error) || ll_fail_at_line (error, builder->line);

  clear_item (&reader);
  builder->drawn_y_upwards = reader.scanner.backslash_escapes;
  ll_builder_match_ids_by_value (builder);
  if (reader.graphs > 1)
    ll_notices_add (builder->notices, NULL, _ ("The file holds several graphs. Only the first was read."));
  return done;
}

/* Graphviz's DOT language. Subgraphs are flattened. */
#include "core/base/ll-limits.h"
#include "core/formats/import/graphs/ll-attribute-reader.h"
#include "core/formats/import/graphs/ll-graph-readers.h"
#include "core/formats/import/ll-html.h"
#include "core/formats/import/ll-readers.h"

#include <string.h>

/* Any other token is its own character. */
enum
{
  TOKEN_END = 0,
  TOKEN_WORD = 256,
  TOKEN_STRING,
  TOKEN_EDGE,
  TOKEN_UNCLOSED,
};

typedef struct
{
  LlBuilder *builder;
  LlAttributeReader *attributes;
  const char *next;
  guint line;
  int token;
  GString *text;
  GArray *mentioned; /* of guint: the nodes of the statements that are open, in order */
  gboolean is_strict;
} Reader;

/* The part of `mentioned` that stands on one side of an edge. */
typedef struct
{
  guint first, limit;
} Side;

typedef struct
{
  LlRawEdge raw;
  gboolean is_reversed;
} Edge;

/* What a list of attributes is for. With neither, it is a default for nodes. */
typedef struct
{
  guint node;
  Edge *edge;
} Owner;

static gboolean read_statements (Reader *reader, Edge defaults, guint depth, GError **error);

static void
move_to (Reader *reader, const char *end)
{
  for (; reader->next < end; reader->next++)
    reader->line += *reader->next == '\n';
}

static void
skip_space (Reader *reader)
{
  for (const char *at; *(at = reader->next) != '\0';)
    if (g_ascii_isspace (*at))
      move_to (reader, at + 1);
    else if (*at == '#' || (*at == '/' && at[1] == '/'))
      move_to (reader, at + strcspn (at, "\n"));
    else if (*at == '/' && at[1] == '*')
      {
        const char *close = strstr (at + 2, "*/");

        move_to (reader, close != NULL ? close + 2 : at + strlen (at));
      }
    else
      return;
}

/* In a label, \n, \l and \r end a line. */
static int
scan_quoted (Reader *reader)
{
  const char *at = reader->next + 1;

  for (; *at != '"' && *at != '\0'; at++)
    if (*at != '\\' || at[1] == '\0' || strchr ("\"\\\nnlr", at[1]) == NULL)
      g_string_append_c (reader->text, *at);
    else if (*++at != '\n')
      g_string_append_c (reader->text, g_ascii_isalpha (*at) ? ' ' : *at);
  if (*at == '\0')
    return TOKEN_UNCLOSED;
  move_to (reader, at + 1);
  return TOKEN_STRING;
}

static int
scan_html (Reader *reader)
{
  const char *at = reader->next + 1;

  for (gsize depth = 1; (depth += (*at == '<') - (*at == '>')) > 0; at++)
    if (*at == '\0')
      return TOKEN_UNCLOSED;

  g_autofree char *html = g_strndup (reader->next + 1, at - reader->next - 1);
  g_autofree char *plain = ll_html_to_text (html);

  g_string_assign (reader->text, plain);
  move_to (reader, at + 1);
  return TOKEN_STRING;
}

static gboolean
is_in_word (char letter)
{
  return g_ascii_isalnum (letter) || letter == '_' || letter == '.' || (guchar) letter >= 0x80;
}

static void
advance (Reader *reader)
{
  skip_space (reader);
  g_string_truncate (reader->text, 0);
  reader->builder->line = reader->line;

  const char *at = reader->next;

  if (*at == '"' || *at == '<')
    {
      reader->token = *at == '"' ? scan_quoted (reader) : scan_html (reader);
      return;
    }
  reader->token = (guchar) *at;
  reader->next += *at != '\0';
  if (*at == '-' && (at[1] == '-' || at[1] == '>'))
    reader->token = TOKEN_EDGE, reader->next++;
  else if (*at == '-' || is_in_word (*at))
    for (reader->token = TOKEN_WORD; is_in_word (*reader->next);)
      reader->next++;
  g_string_append_len (reader->text, at, reader->next - at);
}

static gboolean
take (Reader *reader, int token)
{
  if (reader->token != token)
    return FALSE;
  advance (reader);
  return TRUE;
}

static gboolean
take_keyword (Reader *reader, const char *keyword)
{
  return g_ascii_strcasecmp (reader->text->str, keyword) == 0 && take (reader, TOKEN_WORD);
}

/* NULL if no name comes next. */
static char *
take_name (Reader *reader)
{
  char *name =
      reader->token == TOKEN_WORD || reader->token == TOKEN_STRING ? g_strdup (reader->text->str) : NULL;

  if (name != NULL)
    advance (reader);
  return name;
}

static gboolean
refuse_token (const Reader *reader, GError **error)
{
  if (reader->token == TOKEN_END)
    return ll_bad_input (error, _ ("The file is cut short: it ends before its last }."));
  if (reader->token == TOKEN_UNCLOSED)
    return ll_bad_input (error, _ ("A quotation mark is never closed."));
  return ll_bad_input (error,
                       _ ("Graphviz allows no “%s” here. Put a name with such marks in double quotes."),
                       ll_excerpt (reader->text->str).text);
}

static gboolean
set_position (Reader *reader, LlRawNode *node, const char *text, GError **error)
{
  g_auto (GStrv) parts = g_strsplit_set (text, ",!", 4);

  reader->builder->y_upwards = TRUE;
  reader->builder->xy_kind = LL_XY_POSSIBLY_DEGREES;
  return g_strv_length (parts) < 2
         || (ll_attribute_set_on_node (reader->builder, node, LL_ATTRIBUTE_X, parts[0], error)
             && ll_attribute_set_on_node (reader->builder, node, LL_ATTRIBUTE_Y, parts[1], error));
}

static gboolean
set_attribute (Reader *reader, Owner owner, const char *name, const char *text, GError **error)
{
  if (owner.edge != NULL && strcmp (name, "dir") == 0)
    {
      owner.edge->is_reversed = strcmp (text, "back") == 0;
      owner.edge->raw.direction =
          owner.edge->is_reversed || strcmp (text, "forward") == 0 ? LL_EDGE_DIRECTED : LL_EDGE_UNDIRECTED;
      return TRUE;
    }
  if (owner.edge != NULL)
    return ll_attribute_reader_set_on_edge (reader->attributes, &owner.edge->raw, name, text, error);
  if (owner.node == LL_NONE || strcmp (text, "\\N") == 0)
    return TRUE;

  LlRawNode *node = ll_builder_node (reader->builder, owner.node);

  return strcmp (name, "pos") == 0
             ? set_position (reader, node, text, error)
             : ll_attribute_reader_set_on_node (reader->attributes, node, name, text, error);
}

static gboolean
read_attributes (Reader *reader, Owner owner, GError **error)
{
  while (take (reader, '['))
    while (!take (reader, ']'))
      {
        g_autofree char *name = take_name (reader);
        g_autofree char *text = name != NULL && take (reader, '=') ? take_name (reader) : NULL;

        if (text == NULL)
          return refuse_token (reader, error);
        if (!set_attribute (reader, owner, name, text, error))
          return FALSE;
        if (!take (reader, ','))
          take (reader, ';');
      }
  return TRUE;
}

static gboolean
mention (Reader *reader, const char *name, GError **error)
{
  guint index = ll_builder_mention_node (reader->builder, name, error);

  if (index == LL_NONE
      || (!ll_builder_node (reader->builder, index)->declared
          && ll_builder_declare_node (reader->builder, name, error) == LL_NONE))
    return FALSE;
  g_array_append_val (reader->mentioned, index);
  /* A port, and a point of the compass. */
  while (take (reader, ':'))
    g_free (take_name (reader));
  return TRUE;
}

static int
compare_indices (gconstpointer a, gconstpointer b, gpointer unused)
{
  return (*(const guint *) a > *(const guint *) b) - (*(const guint *) a < *(const guint *) b);
}

/* A subgraph has each of its nodes once, however often it mentions them. */
static void
drop_repeats (GArray *mentioned, guint first)
{
  guint *nodes = (guint *) mentioned->data, kept = first;

  if (mentioned->len > first)
    g_qsort_with_data (nodes + first, (int) (mentioned->len - first), sizeof *nodes, compare_indices, NULL);
  for (guint place = first; place < mentioned->len; place++)
    if (kept == first || nodes[kept - 1] != nodes[place])
      nodes[kept++] = nodes[place];
  g_array_set_size (mentioned, kept);
}

/* A subgraph, or nodes with commas between them. An assignment to the graph reads as a side with no nodes. */
static gboolean
read_side (Reader *reader, Edge defaults, guint depth, GError **error)
{
  guint first = reader->mentioned->len;

  if (take_keyword (reader, "subgraph"))
    g_free (take_name (reader));
  if (reader->token == '{')
    {
      gboolean done = read_statements (reader, defaults, depth + 1, error);

      drop_repeats (reader->mentioned, first);
      return done;
    }
  do
    {
      g_autofree char *name = take_name (reader);

      if (name != NULL && take (reader, '='))
        {
          g_autofree char *text = take_name (reader);

          if (text != NULL && depth == 0)
            ll_attribute_set_on_graph (reader->builder, ll_attribute_from_name (name), text);
          return text != NULL || refuse_token (reader, error);
        }
      if (name == NULL ? !refuse_token (reader, error) : !mention (reader, name, error))
        return FALSE;
    }
  while (take (reader, ','));
  return TRUE;
}

static gboolean
join_sides (Reader *reader, Side from, Side to, LlRawEdge *edge, GError **error)
{
  const guint *nodes = (const guint *) reader->mentioned->data;

  for (guint source = from.first; source < from.limit; source++)
    for (guint target = to.first; target < to.limit; target++)
      if (!ll_builder_add_edge (reader->builder, ll_builder_node (reader->builder, nodes[source])->node.id,
                                ll_builder_node (reader->builder, nodes[target])->node.id, edge, error))
        return FALSE;
  return TRUE;
}

static gboolean
read_nodes_or_edges (Reader *reader, Edge edge, guint depth, GError **error)
{
  g_autoptr (GArray) sides = g_array_new (FALSE, FALSE, sizeof (Side));
  Side side;

  do
    {
      side.first = reader->mentioned->len;
      if (!read_side (reader, edge, depth, error))
        return FALSE;
      side.limit = reader->mentioned->len;
      g_array_append_val (sides, side);
    }
  while (take (reader, TOKEN_EDGE));

  guint node = side.limit == side.first + 1 ? g_array_index (reader->mentioned, guint, side.first) : LL_NONE;

  if (!read_attributes (reader, (Owner){ node, sides->len > 1 ? &edge : NULL }, error))
    return FALSE;
  for (guint index = 1; index < sides->len; index++)
    if (!join_sides (reader, g_array_index (sides, Side, index - !edge.is_reversed),
                     g_array_index (sides, Side, index - edge.is_reversed), &edge.raw, error))
      return FALSE;
  return TRUE;
}

/* From { to }. */
static gboolean
read_statements (Reader *reader, Edge defaults, guint depth, GError **error)
{
  gboolean done = TRUE;

  if (depth == LL_MAX_DEPTH)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("The nesting is deeper than the limit of %d levels."),
                    LL_MAX_DEPTH);
  if (!take (reader, '{'))
    return refuse_token (reader, error);
  while (done && !take (reader, '}'))
    if (take_keyword (reader, "edge"))
      done = read_attributes (reader, (Owner){ LL_NONE, &defaults }, error);
    else if (take_keyword (reader, "node") || take_keyword (reader, "graph"))
      done = read_attributes (reader, (Owner){ LL_NONE }, error);
    else
      done = take (reader, ';') || read_nodes_or_edges (reader, defaults, depth, error);
  return done;
}

/* Up to the first {. */
static gboolean
read_heading (Reader *reader)
{
  advance (reader);
  reader->is_strict = take_keyword (reader, "strict");
  reader->builder->directed = take_keyword (reader, "digraph");
  if (!reader->builder->directed && !take_keyword (reader, "graph"))
    return FALSE;

  g_autofree char *name = take_name (reader);

  /* G is what every tutorial calls its graph. */
  if (name != NULL && strlen (name) > 1)
    ll_builder_set_text (reader->builder, &reader->builder->title, name);
  return reader->token == '{';
}

gboolean
ll_is_dot (const char *text)
{
  g_autoptr (LlBuilder) unused = ll_builder_new (NULL, NULL);
  g_autoptr (GString) token = g_string_new (NULL);

  return read_heading (&(Reader){ unused, .next = text, .text = token });
}

gboolean
ll_read_dot (const char *text, LlBuilder *builder, GError **error)
{
  g_autoptr (LlAttributeReader) attributes = ll_attribute_reader_new (builder, FALSE);
  g_autoptr (GString) token = g_string_new (NULL);
  g_autoptr (GArray) mentioned = g_array_new (FALSE, FALSE, sizeof (guint));
  Reader reader = { builder, attributes, text, 1, .text = token, .mentioned = mentioned };

  read_heading (&reader);
  if (!read_statements (&reader, (Edge){ ll_raw_edge_blank (LL_EDGE_AS_GRAPH) }, 0, error))
    return ll_fail_at_line (error, builder->line);
  if (reader.token != TOKEN_END && reader.token != ';')
    ll_notices_add (builder->notices, NULL, _ ("The file holds several graphs. Only the first was read."));
  builder->mirrored_is_directed = TRUE;
  if (reader.is_strict)
    ll_drop_repeated_edges (builder);
  ll_attribute_reader_report (attributes);
  return TRUE;
}

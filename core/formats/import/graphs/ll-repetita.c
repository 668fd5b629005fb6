/* Repetita's and DEFO's files: sections NODES, EDGES and DEMANDS, each a row of headings and then rows of
 * words. Edges are directed, and they and the demands refer to nodes by position, from 0. */
#include "core/base/ll-limits.h"
#include "core/formats/import/graphs/ll-attribute-reader.h"
#include "core/formats/import/graphs/ll-graph-readers.h"

#include <string.h>

typedef enum
{
  SECTION_NODES,
  SECTION_EDGES,
  SECTION_DEMANDS,
  N_SECTIONS,
} Section;

static const char *const section_names[] = { "NODES", "EDGES", "DEMANDS" };
static const char *const usual_headings[] = { "label x y", "label src dest weight bw delay",
                                              "label src dest bw" };

typedef struct
{
  LlBuilder *builder;
  LlAttributeReader *attributes;
  Section section;
  GStrv headings;
  guint rows, promised_rows; /* the second is LL_NONE if the section gives no count */
  gboolean has_nodes;
} Reader;

gboolean
ll_is_repetita (const char *text)
{
  g_autofree char *start = g_strndup (text, 8192);

  return g_regex_match_simple ("^(\\s*#.*\\n)*+\\s*(NODES|DEMANDS)([ \\t]+\\d+)?[ \\t]*\\n(\\s*#.*\\n)*+\\s*"
                               "label[ \\t]+(x[ \\t]+y|src[ \\t]+dest)\\b",
                               start, G_REGEX_RAW, 0);
}

static GStrv
split_words (const char *line)
{
  g_autofree char *clean = ll_name_clean (line);
  GStrv words = g_strsplit (clean, " ", -1), kept = words;

  for (GStrv word = words; *word != NULL; word++)
    if (**word != '\0')
      *kept++ = *word;
    else
      g_free (*word);
  *kept = NULL;
  return words;
}

static gboolean
close_section (const Reader *reader, GError **error)
{
  return reader->promised_rows == LL_NONE || reader->rows == reader->promised_rows
         || ll_bad_input (error, _ ("%s announces %u rows, but has %u."), section_names[reader->section],
                          reader->promised_rows, reader->rows);
}

static Section
section_started_by (GStrv words, guint *count)
{
  Section section = 0;
  guint64 number = LL_NONE;

  while (section < N_SECTIONS && strcmp (words[0], section_names[section]) != 0)
    section++;
  if (words[1] != NULL
      && (words[2] != NULL || !g_ascii_string_to_unsigned (words[1], 10, 0, G_MAXINT, &number, NULL)))
    return N_SECTIONS;
  *count = number;
  return section;
}

static gboolean
declare_next_node (LlBuilder *builder, GError **error)
{
  g_autofree char *id = g_strdup_printf ("%u", builder->order->len);

  return ll_builder_declare_node (builder, id, error) != LL_NONE;
}

static gboolean
read_node (Reader *reader, GStrv words, GError **error)
{
  if (!declare_next_node (reader->builder, error))
    return FALSE;

  LlRawNode *raw = ll_builder_node (reader->builder, reader->builder->nodes->len - 1);

  for (guint column = 0; words[column] != NULL; column++)
    if (!ll_attribute_reader_set_on_node (reader->attributes, raw, reader->headings[column], words[column],
                                          error))
      return FALSE;
  /* That is written for a node with no position. */
  if (raw->node.x == 0 && raw->node.y == 0)
    raw->node.x = raw->node.y = NAN;
  return TRUE;
}

/* A file of demands lists no nodes, so it has as many as it mentions. */
static const char *
find_node (Reader *reader, const char *word, GError **error)
{
  LlBuilder *builder = reader->builder;
  guint count = reader->has_nodes ? builder->order->len : LL_MAX_NODES;
  guint64 position;

  if (count == 0 || !g_ascii_string_to_unsigned (word, 10, 0, count - 1, &position, NULL))
    {
      ll_bad_input (error,
                    _ ("The node is “%s”, but must be a position in the list of nodes, from 0 and below %u."),
                    ll_excerpt (word).text, count);
      return NULL;
    }
  while (builder->order->len <= position)
    if (!declare_next_node (builder, error))
      return NULL;
  return ll_builder_node (builder, position)->node.id;
}

static gboolean
read_pair (Reader *reader, GStrv words, GError **error)
{
  LlRawEdge edge = ll_raw_edge_blank (LL_EDGE_DIRECTED);
  const char *ends[2] = { NULL }, *amount = NULL;

  for (guint column = 0; words[column] != NULL; column++)
    {
      const char *heading = reader->headings[column];
      int end = ll_link_end_named (heading);

      if (end >= 0 && (ends[end] = find_node (reader, words[column], error)) == NULL)
        return FALSE;
      if (strcmp (heading, "bw") == 0)
        amount = words[column];
      if (end < 0 && reader->section == SECTION_EDGES
          && !ll_attribute_reader_set_on_edge (reader->attributes, &edge, heading, words[column], error))
        return FALSE;
    }
  return reader->section == SECTION_EDGES
             ? ll_builder_add_edge (reader->builder, ends[0], ends[1], &edge, error)
             : ll_builder_add_demand (reader->builder, ends[0], ends[1], amount, NULL, error);
}

static gboolean
read_line (Reader *reader, GStrv words, GError **error)
{
  guint count = LL_NONE;
  Section section = section_started_by (words, &count);

  if (section != N_SECTIONS)
    {
      if (!close_section (reader, error))
        return FALSE;
      g_strfreev (reader->headings);
      *reader = (Reader){ reader->builder,
                          reader->attributes,
                          section,
                          split_words (usual_headings[section]),
                          .promised_rows = count,
                          .has_nodes = reader->has_nodes || section == SECTION_NODES };
      return TRUE;
    }
  if (reader->rows == 0 && strcmp (words[0], "label") == 0)
    {
      g_strfreev (reader->headings);
      reader->headings = g_strdupv (words);
      return TRUE;
    }
  if (g_strv_length (words) != g_strv_length (reader->headings))
    return ll_bad_input (
        error, _ ("The row has %u words, but its section has %u headings. A name may hold no space."),
        g_strv_length (words), g_strv_length (reader->headings));
  reader->rows++;
  return (reader->section == SECTION_NODES ? read_node : read_pair) (reader, words, error);
}

gboolean
ll_read_repetita (const char *text, LlBuilder *builder, GError **error)
{
  g_autoptr (LlAttributeReader) attributes = ll_attribute_reader_new (builder, FALSE);
  Reader reader = { builder, attributes, .headings = split_words (""), .promised_rows = LL_NONE };
  gboolean done = TRUE;

  builder->xy_kind = LL_XY_LIKELY_DEGREES;
  builder->y_upwards = TRUE;
  for (gsize length; done && *text != '\0'; text += length + (text[length] == '\n'))
    {
      length = strcspn (text, "\n");
      builder->line++;

      g_autofree char *line = g_strndup (text, length);
      g_auto (GStrv) words = split_words (line);

      done = words[0] == NULL || *words[0] == '#' || read_line (&reader, words, error);
    }
  g_strfreev (reader.headings);
  if (!done || !close_section (&reader, error))
    return ll_fail_at_line (error, builder->line);
  if (!reader.has_nodes)
    ll_notices_add (
        builder->notices, NULL,
        _ ("The file lists only demands. Open its network, and import this file as the traffic."));
  ll_attribute_reader_report (attributes);
  return TRUE;
}

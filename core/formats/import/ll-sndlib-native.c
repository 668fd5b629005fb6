/* SNDlib's native layout: sections in brackets, with an entry on each line. */
#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/ll-readers.h"

#include <string.h>

#define MAX_WORDS 8 /* what follows is never needed */

typedef enum
{
  SECTION_OTHER,
  SECTION_META,
  SECTION_NODES,
  SECTION_LINKS,
  SECTION_DEMANDS,
} Section;

typedef struct
{
  const char *words[MAX_WORDS]; /* a bracket is a word; "" past the last */
  guint n_words;
  int depth_change;
} Line;

/* Splits @text in place. */
static Line
split_line (char *text)
{
  Line line = { 0 };
  gboolean in_word = FALSE;

  for (; *text != '\0' && *text != '#'; text++)
    {
      const char *bracket = *text == '(' ? "(" : *text == ')' ? ")" : NULL;
      gboolean breaks = bracket != NULL || *text == ' ';

      if ((bracket != NULL || (!breaks && !in_word)) && line.n_words < MAX_WORDS)
        line.words[line.n_words++] = bracket != NULL ? bracket : text;
      line.depth_change += (*text == '(') - (*text == ')');
      in_word = !breaks;
      if (breaks)
        *text = '\0';
    }
  *text = '\0';
  for (guint index = line.n_words; index < MAX_WORDS; index++)
    line.words[index] = "";
  return line;
}

static gboolean
has_pair (const Line *line)
{
  return *line->words[1] == '(' && strchr ("()", *line->words[2]) == NULL
         && strchr ("()", *line->words[3]) == NULL && *line->words[4] == ')';
}

static gboolean
read_node (LlBuilder *builder, const Line *line, GError **error)
{
  gboolean placed = has_pair (line);
  const char *after = line->words[placed ? 5 : 1];

  /* More brackets may follow, which hold nothing that we read. */
  if ((*after != '\0' && *after != '(') || (!placed && *after == '(' && *line->words[2] != ')'))
    return ll_bad_input (error, _ ("A node must be written as NAME ( LONGITUDE LATITUDE ), with no space in "
                                   "its name."));

  guint index = ll_builder_declare_node (builder, line->words[0], error);

  if (index == LL_NONE || !placed)
    return index != LL_NONE;
  return ll_attribute_set_on_node (builder, ll_builder_node (builder, index), LL_ATTRIBUTE_X, line->words[2],
                                   error)
         && ll_attribute_set_on_node (builder, ll_builder_node (builder, index), LL_ATTRIBUTE_Y,
                                      line->words[3], error);
}

static gboolean
read_entry (LlBuilder *builder, Section section, const Line *line, GError **error)
{
  LlRawEdge edge = ll_raw_edge_blank (LL_EDGE_UNDIRECTED);

  switch (section)
    {
    case SECTION_META:
      if (g_ascii_strcasecmp (line->words[0], "unit") == 0 && strcmp (line->words[1], "=") == 0)
        ll_builder_set_text (builder, &builder->demand_unit, line->words[2]);
      return TRUE;
    case SECTION_NODES:
      return read_node (builder, line, error);
    case SECTION_LINKS:
      if (!has_pair (line))
        return ll_bad_input (error, _ ("A link must start with NAME ( SOURCE TARGET )."));
      return ll_builder_add_edge (builder, line->words[2], line->words[3], &edge, error);
    case SECTION_DEMANDS:
      if (!has_pair (line))
        return ll_bad_input (error,
                             _ ("A demand must start with NAME ( SOURCE TARGET ) ROUTING_UNIT VALUE."));
      return ll_builder_add_demand (builder, line->words[2], line->words[3], line->words[6], line->words[5],
                                    error);
    default:
      return TRUE;
    }
}

static gboolean
start_section (const Line *line, Section *section, GError **error)
{
  static const char *const names[] = { "admissiblepaths", "meta", "nodes", "links", "demands" };

  for (*section = 0; *section < G_N_ELEMENTS (names); (*section)++)
    if (strcmp (ll_keyword (line->words[0]).text, names[*section]) == 0
        && (line->n_words == 1 || (*line->words[1] == '(' && strchr (")", *line->words[2]) != NULL)))
      return TRUE;
  return ll_bad_input (error,
                       _ ("“%s” does not start a section. NODES (, LINKS ( or DEMANDS ( stands on a line of "
                          "its own."),
                       ll_excerpt (line->words[0]).text);
}

gboolean
ll_is_sndlib_native (const char *text)
{
  g_autofree char *start = g_strndup (text, 8192);

  return g_regex_match_simple ("^\\W*\\?SNDlib|^[ \\t]*NODES\\s*\\([ \\t]*$", start,
                               G_REGEX_RAW | G_REGEX_CASELESS | G_REGEX_MULTILINE, 0);
}

gboolean
ll_read_sndlib_native (const char *text, LlBuilder *builder, GError **error)
{
  Section section = SECTION_OTHER;
  gboolean has_nodes = FALSE;
  int depth = 0;

  builder->xy_kind = LL_XY_LIKELY_DEGREES;
  builder->mirrored_is_directed = TRUE;
  for (gsize length; *text != '\0'; text += length + (text[length] == '\n'))
    {
      length = strcspn (text, "\n");
      builder->line++;
      if (g_cancellable_set_error_if_cancelled (builder->cancellable, error))
        return FALSE;

      g_autofree char *raw = g_strndup (text, length);
      g_autofree char *clean = ll_name_clean (raw);

      if (builder->title == NULL && !has_nodes && g_str_has_prefix (clean, "# network "))
        ll_builder_set_text (builder, &builder->title, clean + strlen ("# network "));
      if (depth == 0 && (*clean == '?' || *clean == '`'))
        continue;

      Line line = split_line (clean);

      if (line.n_words > 0 && strchr ("()", *line.words[0]) == NULL
          && !(depth == 0 ? start_section (&line, &section, error)
                          : depth > 1 || read_entry (builder, section, &line, error)))
        return ll_fail_at_line (error, builder->line);
      has_nodes |= section == SECTION_NODES;
      depth += line.depth_change;
      if (depth < 0 || (depth > 1 && section >= SECTION_NODES))
        return ll_bad_input (error, _ ("The brackets do not match."))
               || ll_fail_at_line (error, builder->line);
    }
  if (depth > 0)
    return ll_bad_input (error, _ ("The file is cut short: it ends before its last )."));
  ll_note_capacities_unread (builder);
  return has_nodes
         || ll_bad_input (error, _ ("This SNDlib file has no NODES section, so it is not a network."));
}

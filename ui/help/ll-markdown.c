#include "ui/help/ll-markdown.h"

#include <pango/pango.h>
#include <string.h>

static void
passage_free (gpointer data)
{
  LlPassage *passage = data;

  g_free (passage->bullet);
  g_free (passage->file);
  g_string_free (passage->text, TRUE);
  g_free (passage);
}

static LlPassage *
add_passage (GPtrArray *passages, LlPassageKind kind, gsize level, const char *text)
{
  LlPassage *passage = g_new (LlPassage, 1);

  *passage = (LlPassage){ kind, (guint) level, .text = g_string_new (text) };
  g_ptr_array_add (passages, passage);
  return passage;
}

static void
continue_passage (LlPassage *passage, char separator, const char *text)
{
  if (passage->text->len > 0)
    g_string_append_c (passage->text, separator);
  g_string_append (passage->text, text);
}

/* The length of the "-" or "12." that starts a list's item, or 0. */
static gsize
measure_bullet (const char *text)
{
  gsize n_digits = strspn (text, "0123456789");

  if (n_digits > 0 && n_digits <= 2 && g_str_has_prefix (text + n_digits, ". "))
    return n_digits + 1;
  return g_str_has_prefix (text, "- ") || g_str_has_prefix (text, "* ");
}

/* Starts a table if @table is NULL. The rule under its heading is left out. */
static LlPassage *
add_row (GPtrArray *passages, LlPassage *table, const char *row)
{
  if (table == NULL)
    return add_passage (passages, LL_PASSAGE_TABLE, 0, row);
  if (row[strspn (row, "|-: ")] != '\0')
    continue_passage (table, '\n', row);
  return table;
}

static gboolean
add_picture (GPtrArray *passages, const char *line)
{
  const char *middle = strstr (line, "](");

  if (!g_str_has_prefix (line, "![") || middle == NULL || !g_str_has_suffix (line, ")"))
    return FALSE;

  g_autofree char *description = g_strndup (line + 2, middle - line - 2);

  add_passage (passages, LL_PASSAGE_PICTURE, 0, description)->file =
      g_strndup (middle + 2, strlen (middle) - 3);
  return TRUE;
}

/* Gives the passage that the next line may continue, as @open was for this one. */
static LlPassage *
parse_line (GPtrArray *passages, LlPassage *open, const char *line)
{
  gsize indent = strspn (line, " ");
  const char *text = line + indent;
  gsize n_hashes = strspn (text, "#"), bullet_length = measure_bullet (text);
  gboolean in_code = open != NULL && open->kind == LL_PASSAGE_CODE;
  gboolean in_table = open != NULL && open->kind == LL_PASSAGE_TABLE;

  if (g_str_has_prefix (text, "```"))
    return in_code ? NULL : add_passage (passages, LL_PASSAGE_CODE, 0, "");
  if (in_code)
    continue_passage (open, '\n', line);
  else if (*text == '\0' || add_picture (passages, text))
    open = NULL;
  else if (n_hashes > 0 && text[n_hashes] == ' ')
    {
      add_passage (passages, LL_PASSAGE_HEADING, n_hashes, text + n_hashes + 1);
      open = NULL;
    }
  else if (*text == '|')
    open = add_row (passages, in_table ? open : NULL, text);
  else if (bullet_length > 0)
    {
      open = add_passage (passages, LL_PASSAGE_ITEM, indent > 0, text + bullet_length + 1);
      open->bullet = bullet_length == 1 ? g_strdup ("•") : g_strndup (text, bullet_length);
    }
  else if (open == NULL || in_table)
    open = add_passage (passages, LL_PASSAGE_PARAGRAPH, 0, text);
  else
    continue_passage (open, ' ', text);
  return open;
}

GPtrArray *
ll_markdown_parse (const char *text)
{
  GPtrArray *passages = g_ptr_array_new_with_free_func (passage_free);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  LlPassage *open = NULL;

  for (char **line = lines; *line != NULL; line++)
    open = parse_line (passages, open, *line);
  return passages;
}

GStrv
ll_markdown_split_row (const char *row)
{
  g_autoptr (GStrvBuilder) cells = g_strv_builder_new ();
  g_autoptr (GString) cell = g_string_new (NULL);

  for (const char *at = row + 1; *at != '\0'; at++)
    if (g_str_has_prefix (at, "\\|"))
      g_string_append_c (cell, *++at);
    else if (*at != '|')
      g_string_append_c (cell, *at);
    else
      {
        g_strv_builder_add (cells, g_strstrip (cell->str));
        g_string_truncate (cell, 0);
      }
  return g_strv_builder_end (cells);
}

/* The groups of SPAN_PATTERN. */
enum
{
  SPAN_ESCAPED = 1,
  SPAN_CODE,
  SPAN_STRONG,
  SPAN_EMPHASIS,
  SPAN_IMAGE_MARK,
  SPAN_LINK_WORDS,
  SPAN_LINK_TARGET,
};

#define SPAN_PATTERN                                                                                         \
  "\\\\([[:punct:]])|`([^`]+)`|\\*\\*(.+?)\\*\\*|\\*([^\\s*][^*`]*)(?<!\\s)\\*|(!?)\\[([^]]+)\\]\\(([^)\\s]" \
  "+)\\)"

typedef struct
{
  GString *markup;
  GRegex *spans;
  LlLinkFunc resolve;
  gconstpointer data;
} Writer;

static void write_text (Writer *writer, const char *text);

static void
write_escaped (Writer *writer, const char *text, gssize length)
{
  g_autofree char *escaped = g_markup_escape_text (text, length);

  g_string_append (writer->markup, escaped);
}

static void
write_link (Writer *writer, const char *words, const char *target)
{
  g_autofree char *address = writer->resolve != NULL ? writer->resolve (target, writer->data) : NULL;
  g_autofree char *tag = address != NULL ? g_markup_printf_escaped ("<a href=\"%s\">", address) : NULL;

  g_string_append (writer->markup, tag != NULL ? tag : "");
  write_text (writer, words);
  g_string_append (writer->markup, tag != NULL ? "</a>" : "");
}

static void
write_span (Writer *writer, const GMatchInfo *match)
{
  static const char *const tags[] = { [SPAN_CODE] = "tt", [SPAN_STRONG] = "b", [SPAN_EMPHASIS] = "i" };
  g_auto (GStrv) groups = g_match_info_fetch_all (match);
  int kind = g_match_info_get_match_count (match) - 1; /* the last group that matched */

  if (kind == SPAN_ESCAPED)
    write_escaped (writer, groups[kind], -1);
  else if (kind == SPAN_LINK_TARGET)
    {
      if (*groups[SPAN_IMAGE_MARK] == '\0') /* a picture within a line is left out */
        write_link (writer, groups[SPAN_LINK_WORDS], groups[SPAN_LINK_TARGET]);
    }
  else
    {
      g_string_append_printf (writer->markup, "<%s>", tags[kind]);
      if (kind == SPAN_CODE)
        write_escaped (writer, groups[kind], -1);
      else
        write_text (writer, groups[kind]);
      g_string_append_printf (writer->markup, "</%s>", tags[kind]);
    }
}

static void
write_text (Writer *writer, const char *text)
{
  g_autoptr (GMatchInfo) match = NULL;
  int written = 0, start, end;

  for (g_regex_match (writer->spans, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    {
      g_match_info_fetch_pos (match, 0, &start, &end);
      write_escaped (writer, text + written, start - written);
      write_span (writer, match);
      written = end;
    }
  write_escaped (writer, text + written, -1);
}

char *
ll_markdown_to_markup (const char *text, LlLinkFunc resolve, gconstpointer data)
{
  g_autoptr (GRegex) spans = g_regex_new (SPAN_PATTERN, 0, 0, NULL);
  Writer writer = { g_string_new (NULL), spans, resolve, data };

  write_text (&writer, text);
  return g_string_free (writer.markup, FALSE);
}

char *
ll_markdown_to_plain (const char *text)
{
  g_autofree char *markup = ll_markdown_to_markup (text, NULL, NULL);
  char *plain = NULL;

  pango_parse_markup (markup, -1, 0, NULL, &plain, NULL, NULL);
  return plain;
}

char *
ll_markdown_anchor (const char *heading)
{
  g_autofree char *plain = ll_markdown_to_plain (heading);
  GString *anchor = g_string_new (NULL);

  for (const char *at = plain; *at != '\0'; at = g_utf8_next_char (at))
    if (*at == ' ' || *at == '-')
      g_string_append_c (anchor, '-');
    else if (*at == '_' || g_unichar_isalnum (g_utf8_get_char (at)))
      g_string_append_unichar (anchor, g_unichar_tolower (g_utf8_get_char (at)));
  return g_string_free (anchor, FALSE);
}

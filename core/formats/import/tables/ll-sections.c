/* Texts that are not yet one plain table: nodes and links together, under headings, after counts or with a
 * tag on each row; and NetworkX's rows, which end in a dictionary. Lines keep their numbers. */
#include "core/formats/import/tables/ll-table-reading.h"

#include <string.h>

#define MAX_KEYS 64

/* A text in the making, for the nodes or for the links. */
typedef struct
{
  GString *text;
  guint line, rows;
} Section;

typedef struct
{
  const LlSheet *sheet;
  LlTable *table;
  Section sections[LL_TOPIC_OTHER + 1];
} Splitter;

static const char *
next_line (const char *line)
{
  line += strcspn (line, "\n");
  return line + (*line == '\n');
}

static void
add_line (Splitter *splitter, LlTopic topic, guint line, const char *text)
{
  Section *section = &splitter->sections[topic];

  if (section->text == NULL)
    *section = (Section){ g_string_new (*splitter->sheet->text == LL_CELL_BREAK ? "\x1f" : ""), 1 };
  for (; section->line < line; section->line++)
    g_string_append_c (section->text, '\n');
  g_string_append_len (section->text, text, strcspn (text, "\n"));
  section->rows += text[strspn (text, " \t,;\x1f")] != '\n';
}

static void
clear_sections (Splitter *splitter)
{
  for (LlTopic topic = LL_TOPIC_NONE; topic <= LL_TOPIC_OTHER; topic++)
    {
      if (splitter->sections[topic].text != NULL)
        g_string_free (splitter->sections[topic].text, TRUE);
      splitter->sections[topic] = (Section){ NULL };
    }
}

static gboolean
has_both (const Splitter *splitter)
{
  return splitter->sections[LL_TOPIC_NODES].rows > 1 && splitter->sections[LL_TOPIC_LINKS].rows > 0;
}

#define BLANKS " \t,;|\x1f"

/* The row's text after its first cell, which holds no separator. */
static const char *
skip_tag (const LlTable *table)
{
  const char *text = table->row.text + strspn (table->row.text, " \t");
  const char ends[] = { table->separator, '\n', table->separator == ' ' ? '\t' : '\0', '\0' };

  text += strcspn (text, ends);
  return text + (*text != '\0' && *text != '\n');
}

/* "node, 0, …" and "link, 0, 3, …"; or DIMACS, whose tags are letters after a line "p edge 6 8". */
static gboolean
split_by_tags (Splitter *splitter)
{
  LlTable *table = splitter->table;
  const Section *links = &splitter->sections[LL_TOPIC_LINKS], *nodes = &splitter->sections[LL_TOPIC_NODES];
  const Section *others = &splitter->sections[LL_TOPIC_OTHER];
  gboolean is_dimacs = FALSE;

  ll_table_seek (table, table->top);
  for (guint row = 0; ll_table_next (table); row++)
    {
      const char *tag = ll_table_cell (table, 0);
      LlTopic topic = is_dimacs && (strcmp (tag, "e") == 0 || strcmp (tag, "a") == 0) ? LL_TOPIC_LINKS
                      : table->width > 1 && !g_str_has_suffix (ll_keyword (tag).text, "s")
                          ? ll_topic_of_word (tag)
                          : LL_TOPIC_NONE;

      if (row == 0 && table->width > 2 && ll_keyword_in (ll_keyword (tag).text, " type kind record tag "))
        topic = LL_TOPIC_LINKS;
      if (strcmp (tag, "p") == 0 && !ll_table_is_number (table, 1) && ll_table_is_number (table, 2)
          && links->rows == 0)
        is_dimacs = TRUE;
      else if (topic == LL_TOPIC_LINKS || topic == LL_TOPIC_NODES)
        add_line (splitter, topic, table->row.line, skip_tag (table));
      else if (strcmp (tag, "c") != 0 || (!is_dimacs && links->rows > 0))
        add_line (splitter, LL_TOPIC_OTHER, table->row.line, table->row.text);
      if (row == LL_TABLE_HEAD_ROWS && links->rows + nodes->rows == 0 && !is_dimacs)
        return FALSE;
    }
  return table->error == NULL && links->rows > !is_dimacs
         && (is_dimacs || others->rows == 0 || has_both (splitter));
}

/* "[nodes]", "*Edges", "# Links: 8". */
static LlTopic
topic_of_line (const char *line)
{
  const char *word = line + strspn (line, " \t#%*[/=-\x1f");
  const char *rest = word;

  while (g_ascii_isalpha (*rest) && rest - word < 16)
    rest++;

  g_autofree char *name = g_strndup (word, rest - word);

  rest += strspn (rest, BLANKS "]:=-");
  /* "Node 1" could be a node. */
  if (g_str_has_suffix (name, "s") || g_str_has_suffix (name, "S"))
    rest += strspn (rest, BLANKS "0123456789()");
  return *rest == '\n' || *rest == '\0' ? ll_topic_of_word (name) : LL_TOPIC_NONE;
}

static gboolean
split_by_headings (Splitter *splitter)
{
  LlTopic topic = LL_TOPIC_NONE;
  guint number = 1;

  for (const char *line = splitter->table->top.text; *line != '\0'; line = next_line (line), number++)
    if (topic_of_line (line) != LL_TOPIC_NONE)
      topic = topic_of_line (line);
    else if (topic != LL_TOPIC_NONE)
      add_line (splitter, topic, number, line);
    else if (number > LL_TABLE_HEAD_ROWS)
      return FALSE;
  return has_both (splitter);
}

static void
add_lines (Splitter *splitter, LlTopic topic, LlTablePlace from, const char *end)
{
  for (const char *line = from.text; *line != '\0' && line != end; line = next_line (line))
    add_line (splitter, topic, from.line++, line);
}

/* A header of nodes, and further down one of links; or the other way round. */
static gboolean
split_by_headers (Splitter *splitter)
{
  LlTable *table = splitter->table;
  LlTablePlace starts[LL_TOPIC_NODES + 1] = { { NULL } };
  LlEndColumns ends;

  ll_table_seek (table, table->top);
  for (guint row = 0, last_line = 0;
       ll_table_next (table) && !(starts[LL_TOPIC_NODES].text && starts[LL_TOPIC_LINKS].text); row++)
    {
      gboolean may_head =
          row < LL_TABLE_HEAD_ROWS || starts[LL_TOPIC_NODES].text != NULL || table->row.line > last_line + 1;

      last_line = table->row.line;
      if (row == LL_TABLE_HEAD_ROWS && starts[LL_TOPIC_NODES].text == NULL
          && starts[LL_TOPIC_LINKS].text == NULL)
        return FALSE;
      if (!may_head || ll_table_is_number (table, table->width - 1))
        continue;

      g_autoptr (GPtrArray) cells = ll_table_copy_row (table, LL_MAX_ROLES);

      if (starts[LL_TOPIC_NODES].text == NULL && ll_row_heads_nodes (table))
        starts[LL_TOPIC_NODES] = table->row;
      else if (starts[LL_TOPIC_LINKS].text == NULL && ll_find_end_columns (cells, &ends) && !ends.by_likeness)
        starts[LL_TOPIC_LINKS] = table->row;
    }
  if (starts[LL_TOPIC_NODES].text == NULL || starts[LL_TOPIC_LINKS].text == NULL)
    return FALSE;
  add_lines (splitter, LL_TOPIC_NODES, starts[LL_TOPIC_NODES], starts[LL_TOPIC_LINKS].text);
  add_lines (splitter, LL_TOPIC_LINKS, starts[LL_TOPIC_LINKS], starts[LL_TOPIC_NODES].text);
  return has_both (splitter);
}

/* The number of nodes, a row for each, and then the links, which are counted first or between. */
static gboolean
split_by_counts (Splitter *splitter)
{
  LlTable *table = splitter->table;
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint nodes, links = 0, rows = 0, width = 0;
  gboolean is_square = TRUE;

  ll_table_seek (table, table->top);
  if (!ll_table_next (table) || table->width > 2 || !ll_parse_count (ll_table_cell (table, 0), &nodes))
    return FALSE;

  LlTablePlace node_start = table->next;

  if (!ll_parse_count (ll_table_cell (table, 1), &links) && ll_table_next (table) && table->width == 1
      && ll_parse_count (ll_table_cell (table, 0), &links))
    node_start = table->next;
  ll_table_seek (table, node_start);
  for (guint row = 0; row < nodes; row++)
    {
      if (!ll_table_next (table) || !g_hash_table_add (names, g_strdup (ll_table_cell (table, 0))))
        return FALSE;
      is_square &= table->width >= nodes && nodes > 4;
      width = table->width;
    }

  LlTablePlace link_start = table->next;
  gboolean counted_between =
      ll_table_next (table) && table->width == 1 && ll_parse_count (ll_table_cell (table, 0), &links);
  gboolean changes = table->width != width;

  ll_table_seek (table, link_start);
  while (ll_table_next (table))
    rows++;
  rows -= counted_between;
  /* A ring of both directions has as many rows again as its count says. */
  if (is_square
      || !(changes ? links == 0 || ll_lists_that_many (rows, links) : rows == links && nodes != links))
    return FALSE;
  add_lines (splitter, LL_TOPIC_NODES, node_start, link_start.text);
  add_lines (splitter, LL_TOPIC_LINKS, link_start, NULL);
  return has_both (splitter);
}

/* The next key or value of a Python dictionary, without its quotes. */
static char *
take_item (const char **at, const char *end)
{
  const char *start = *at;
  guint depth = 0;

  for (char quote = '\0'; *at < end && (quote != '\0' || depth > 0 || strchr (":,}", **at) == NULL); ++*at)
    if (quote != '\0')
      quote = **at == quote ? '\0' : quote;
    else if (**at == '\'' || **at == '"')
      quote = **at;
    else
      depth += (strchr ("([{", **at) != NULL) - (depth > 0 && strchr (")]}", **at) != NULL);

  char *item = g_strndup (start, *at - start);

  *at += *at < end;
  /* NumPy 2 writes np.float64(1.5). */
  if (g_str_has_prefix (g_strstrip (item), "np.") && strchr (item, '(') != NULL)
    g_strdelimit (memset (item, ' ', strcspn (item, "(")), "()", ' ');
  return g_strstrip (g_strdelimit (item, "'\"\x1f", ' '));
}

static void
add_dictionary (GString *out, const char *at, GPtrArray *keys)
{
  const char *end = at + strcspn (at, "\n");
  char *values[MAX_KEYS] = { NULL };

  for (at++; at < end;)
    {
      g_autofree char *key = take_item (&at, end);
      g_autofree char *value = take_item (&at, end);
      guint index = keys->len;

      if (*key == '\0'
          || (!g_ptr_array_find_with_equal_func (keys, key, g_str_equal, &index) && index == MAX_KEYS))
        continue;
      if (index == keys->len)
        g_ptr_array_add (keys, g_steal_pointer (&key));
      g_free (values[index]);
      values[index] = g_steal_pointer (&value);
    }
  for (guint index = 0; index < keys->len; index++)
    {
      g_string_append_printf (out, "\x1f%s", values[index] != NULL ? values[index] : "");
      g_free (values[index]);
    }
}

/* A column for each key, under a header of our own. NULL for any other text. */
static char *
spread_dictionaries (LlTable *table)
{
  g_autoptr (GString) out = g_string_new (NULL);
  g_autoptr (GPtrArray) keys = g_ptr_array_new_with_free_func (g_free);
  const char *brace = table->top.text + strcspn (table->top.text, "{");

  if (*brace == '\0' || brace == table->top.text || strchr (" \t,;|", brace[-1]) == NULL)
    return NULL;
  table->separator = brace[-1];
  ll_table_seek (table, table->top);
  for (guint line = 0; ll_table_next (table);)
    {
      brace = table->row.text + strcspn (table->row.text, "{\n");
      if (*brace != '{' || *ll_table_cell (table, 2) != '{')
        return NULL;
      for (; line < table->row.line; line++)
        g_string_append_c (out, '\n');

      g_autofree char *source = ll_name_clean (ll_table_cell (table, 0));
      g_autofree char *target = ll_name_clean (ll_table_cell (table, 1));

      g_string_append_printf (out, "%s\x1f%s", source, target);
      add_dictionary (out, brace, keys);
    }
  g_ptr_array_add (keys, NULL);

  g_autofree char *headings = g_strjoinv ("\x1f", (char **) keys->pdata);

  return table->error == NULL && out->len > 0
             ? g_strconcat ("\037source\037target\037", headings, out->str, NULL)
             : NULL;
}

static void
add_section (Splitter *splitter, LlTopic topic, const char *word, GPtrArray *tables)
{
  Section *section = &splitter->sections[topic];
  g_autofree char *name = g_strdup_printf ("%s/%s", splitter->sheet->name, word);

  if (section->rows > 0)
    ll_sheets_add (tables, name, g_string_free (g_steal_pointer (&section->text), FALSE))->is_apart =
        splitter->sheet->is_apart;
}

void
ll_sheet_split (const LlSheet *sheet, GPtrArray *tables)
{
  static gboolean (*const ways[]) (Splitter *) = { split_by_tags, split_by_headings, split_by_headers,
                                                   split_by_counts };
  g_autoptr (LlTable) table = ll_table_new (sheet->text);
  Splitter splitter = { sheet, table };
  gboolean is_split = FALSE;

  for (guint way = 0; way < G_N_ELEMENTS (ways) && !is_split; way++)
    {
      is_split = ways[way](&splitter);
      if (is_split)
        {
          add_section (&splitter, LL_TOPIC_LINKS, "links", tables);
          add_section (&splitter, LL_TOPIC_NODES, "nodes", tables);
          add_section (&splitter, LL_TOPIC_OTHER, "other", tables);
        }
      clear_sections (&splitter);
    }

  char *spread = is_split ? NULL : spread_dictionaries (table);

  if (spread != NULL)
    {
      LlSheet *added = ll_sheets_add (tables, sheet->name, spread);

      added->has_added_header = TRUE;
      added->is_apart = sheet->is_apart;
    }
  else if (!is_split)
    ll_sheets_share (tables, sheet);
}

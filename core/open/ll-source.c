#include "core/open/ll-source.h"

#include "core/base/ll-file.h"
#include "core/formats/import/ll-readers.h"
#include "core/formats/import/ll-table.h"

#include <string.h>

void
ll_source_clear (LlSource *source)
{
  g_free (source->document);
  g_clear_pointer (&source->tables, g_ptr_array_unref);
}

/* Text copied from a web page or a chat may come between lines of backquotes. */
static void
remove_code_fence (char *text)
{
  char *open = text + strspn (text, " \t\n");

  if (strncmp (open, "```", 3) != 0)
    return;

  char *close = g_strrstr (open + 3, "\n```");

  if (close != NULL && close[1 + strspn (close + 1, "` \t\n")] == '\0')
    {
      close[1] = '\0';
      memmove (text, open + strcspn (open, "\n"), strlen (open + strcspn (open, "\n")) + 1);
    }
}

gboolean
ll_text_is_table (const char *text)
{
  const char *start = text + strspn (text, " \t\n");

  if (*text == LL_CELL_BREAK)
    return TRUE;
  if (strncmp (start, "```", 3) == 0)
    start += strcspn (start, "\n");
  start += strspn (start, " \t\n");
  return !ll_is_json_text (start) && !ll_is_graph_text (start);
}

/* A file that is one text gives that its own name. */
static GPtrArray *
decode (GBytes *bytes, const char *name, gboolean *is_packed, LlNotices *notices, GCancellable *cancellable,
        GError **error)
{
  GPtrArray *sheets = ll_sheets_decode (bytes, notices, cancellable, error);

  for (guint index = 0; sheets != NULL && index < sheets->len; index++)
    {
      LlSheet *sheet = sheets->pdata[index];

      remove_code_fence (sheet->text);
      *is_packed = sheet->name != NULL;
      if (sheet->name == NULL)
        sheet->name = g_utf8_make_valid (name, -1);
    }
  return sheets;
}

/* Sets @found to the document that an archive is about, or leaves it NULL if that is its tables. */
static gboolean
find_document (const GPtrArray *sheets, const LlSheet **found, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);
  const LlSheet *last = NULL;
  guint count = 0;

  for (guint index = 0; index < sheets->len; index++)
    {
      const LlSheet *sheet = sheets->pdata[index];

      if (ll_text_is_table (sheet->text))
        {
          if (ll_topic_of_name (sheet->name) == LL_TOPIC_LINKS)
            return TRUE;
          continue;
        }
      /* Google Earth reads the first such file of a KMZ. */
      if (g_str_has_suffix (sheet->name, ".kml"))
        {
          *found = sheet;
          return TRUE;
        }
      ll_excerpt_list_add (names, sheet->name);
      last = sheet;
      count++;
    }
  *found = last;
  return count < 2
         || ll_bad_input (
             error,
             _ ("The archive has several files that could be the network: %s. Unpack one, or on the "
                "command line give its name to --sheet."),
             names->str);
}

static gboolean
has_table_choices (const LlTableChoices *choices)
{
  return choices->shape != LL_SHAPE_UNSTATED || choices->first_line > 0 || choices->n_roles > 0
         || choices->unit != LL_UNIT_UNSTATED || choices->listing != LL_LISTING_UNSTATED;
}

gboolean
ll_source_decode (LlSource *source, GBytes *bytes, const char *name, const LlOpenOptions *options,
                  LlNotices *notices, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) sheets = decode (bytes, name, &source->is_packed, notices, cancellable, error);
  const LlSheet *chosen = NULL;

  source->tables = ll_sheets_new ();
  source->choices = options->table;
  if (sheets == NULL)
    return FALSE;
  source->has_named_sheet = options->sheet != NULL && source->is_packed;
  if (source->has_named_sheet ? (chosen = ll_sheets_find (sheets, options->sheet, error)) == NULL
                              : !find_document (sheets, &chosen, error))
    return FALSE;
  if (chosen != NULL && !ll_text_is_table (chosen->text))
    {
      if (sheets->len > 1)
        ll_notices_add (notices, NULL, _ ("Of the archive's files, only “%s” was read."),
                        ll_excerpt (chosen->name).text);
      source->document = g_steal_pointer (&((LlSheet *) chosen)->text);
      return !has_table_choices (&options->table)
             || ll_bad_input (error, _ ("This is no table, so the options for tables do not apply."));
    }
  for (guint index = 0; index < sheets->len; index++)
    {
      const LlSheet *sheet = sheets->pdata[index];
      guint first = source->tables->len;

      if (sheet->text[strspn (sheet->text, " \t\n")] != '\0' && ll_text_is_table (sheet->text))
        ll_sheet_split (sheet, source->tables);
      if (sheet == chosen && source->tables->len > first)
        source->choices.links = source->tables->pdata[first];
      if (sheet == chosen && source->tables->len == first)
        return ll_bad_input (error, _ ("The file is empty."));
    }
  return source->tables->len > 0 || ll_bad_input (error, _ ("The file is empty."));
}

void
ll_source_share (LlSource *source, const GPtrArray *tables, const LlOpenOptions *options)
{
  source->tables = ll_sheets_new ();
  source->choices = options->table;
  for (guint index = 0; index < tables->len; index++)
    ll_sheets_share (source->tables, tables->pdata[index]);
}

/* NULL, with an error that starts with its name, unless @file has a table. */
static GPtrArray *
read_second_file (GFile *file, LlNotices *notices, GCancellable *cancellable, GError **error)
{
  g_autofree char *name = ll_file_display_name (file);
  g_autoptr (GBytes) bytes = ll_file_read (file, cancellable, error);
  gboolean is_packed;

  if (bytes == NULL)
    return NULL;

  g_autoptr (GPtrArray) sheets = decode (bytes, name, &is_packed, notices, cancellable, error);
  g_autoptr (GPtrArray) tables = ll_sheets_new ();

  for (guint index = 0; sheets != NULL && index < sheets->len; index++)
    {
      LlSheet *sheet = sheets->pdata[index];

      sheet->is_apart = TRUE;
      if (ll_text_is_table (sheet->text))
        ll_sheet_split (sheet, tables);
    }
  if (tables->len > 0)
    return g_steal_pointer (&tables);
  if (sheets != NULL)
    ll_bad_input (error, _ ("This is no table of nodes."));
  g_prefix_error (error, "%s: ", name);
  return NULL;
}

gboolean
ll_source_add_positions (LlSource *source, const LlOpenOptions *options, LlNotices *notices,
                         GCancellable *cancellable, GError **error)
{
  gboolean has_companion =
      source->document == NULL && options->other_parts != NULL && options->other_parts->len == 1;
  g_autoptr (GPtrArray) tables = NULL;

  if (options->positions != NULL)
    {
      tables = read_second_file (options->positions, notices, cancellable, error);
      if (tables == NULL)
        return FALSE;
      source->choices.nodes = ll_find_node_table (tables, NULL);
      source->choices.nodes = source->choices.nodes != NULL ? source->choices.nodes : tables->pdata[0];
      source->choices.without_nodes = FALSE;
      ll_sheets_share (source->tables, source->choices.nodes);
    }
  else if (has_companion)
    {
      tables = read_second_file (options->other_parts->pdata[0], NULL, cancellable, NULL);
      if (tables != NULL)
        g_ptr_array_extend_and_steal (source->tables, g_steal_pointer (&tables));
    }
  return TRUE;
}

/* Excel's workbook (ECMA-376): a list of tabs, a list of shared strings, and a file for each sheet. */
#include "core/formats/import/ll-sheets.h"
#include "core/formats/import/workbook/ll-cells.h"
#include "core/formats/import/workbook/ll-workbook.h"

#include <string.h>

#define WORKBOOK "xl/workbook.xml"

typedef struct
{
  char *name, *text;
} Tab;

typedef enum
{
  CELL_NUMBER,
  CELL_SHARED,
  CELL_BOOLEAN,
  CELL_TEXT,
} CellKind;

typedef struct
{
  GPtrArray *tabs;
  GHashTable *tabs_by_id, *tabs_by_path;
  char *strings_path;
  GStringChunk *chunk;
  GPtrArray *strings;

  LlCells *cells;
  guint64 row, column; /* of the cell that is being read, from 1 */
  CellKind kind;
  GString *value, *formula;
} Reader;

static void
free_tab (gpointer data)
{
  Tab *tab = data;

  g_free (tab->name);
  g_free (tab->text);
  g_free (tab);
}

static gboolean
start_tab (LlXml *xml, const char *element, gpointer data, GError **error)
{
  Reader *reader = data;
  const char *name = ll_xml_attribute (xml, "name"), *id = ll_xml_attribute (xml, "id");

  if (strcmp (element, "sheet") != 0 || name == NULL || id == NULL)
    return TRUE;
  if (!ll_check_sheet_count (reader->tabs->len + 1, error))
    return FALSE;

  Tab *tab = g_new0 (Tab, 1);

  tab->name = g_strdup (name);
  g_ptr_array_add (reader->tabs, tab);
  g_hash_table_insert (reader->tabs_by_id, g_strdup (id), tab);
  return TRUE;
}

static gboolean
start_relation (LlXml *xml, const char *element, gpointer data, GError **error)
{
  Reader *reader = data;
  const char *id = ll_xml_attribute (xml, "Id"), *type = ll_xml_attribute (xml, "Type");
  const char *target = ll_xml_attribute (xml, "Target");

  if (id == NULL || type == NULL || target == NULL)
    return TRUE;

  g_autofree char *path = g_canonicalize_filename (target, "/xl");
  Tab *tab = g_hash_table_lookup (reader->tabs_by_id, id);

  if (tab != NULL && g_str_has_suffix (type, "/worksheet"))
    {
      g_hash_table_insert (reader->tabs_by_path, g_ascii_strdown (path + 1, -1), tab);
      g_hash_table_remove (reader->tabs_by_id, id);
    }
  else if (reader->strings_path == NULL && g_str_has_suffix (type, "/sharedStrings"))
    reader->strings_path = g_strdup (path + 1);
  return TRUE;
}

/* Excel writes a character that XML cannot hold, and an underscore before the likes of that, as _x000D_. */
static void
append_unescaped (GString *out, const char *text)
{
  for (const char *mark; (mark = strstr (text, "_x00")) != NULL;)
    {
      gboolean is_escape = g_ascii_isxdigit (mark[4]) && g_ascii_isxdigit (mark[5]) && mark[6] == '_';

      g_string_append_len (out, text, mark - text);
      g_string_append_c (out, !is_escape || g_ascii_strncasecmp (mark + 4, "5f", 2) == 0 ? '_' : ' ');
      text = mark + (is_escape ? 7 : 1);
    }
  g_string_append (out, text);
}

/* A string may come in runs of different styles, and with a guide to its pronunciation. */
static gboolean
start_string (LlXml *xml, const char *element, gpointer data, GError **error)
{
  if (strcmp (element, "t") == 0)
    ll_xml_keep_text (xml);
  else if (strcmp (element, "rPh") == 0)
    ll_xml_skip (xml);
  return TRUE;
}

static gboolean
end_string (LlXml *xml, const char *element, const char *text, gpointer data, GError **error)
{
  Reader *reader = data;

  if (text != NULL)
    append_unescaped (reader->value, text);
  if (strcmp (element, "si") != 0)
    return TRUE;
  g_ptr_array_add (reader->strings, g_string_chunk_insert (reader->chunk, reader->value->str));
  g_string_truncate (reader->value, 0);
  return ll_check_cell_count (reader->strings->len, error);
}

static void
start_cell (Reader *reader, const char *place, const char *type)
{
  if (place != NULL && g_ascii_isalpha (*place))
    for (reader->column = 0; g_ascii_isalpha (*place) && reader->column < G_MAXUINT; place++)
      reader->column = reader->column * 26 + (g_ascii_toupper (*place) - 'A' + 1);
  else
    reader->column++;
  reader->kind = type == NULL || strcmp (type, "n") == 0 ? CELL_NUMBER
                 : strcmp (type, "s") == 0               ? CELL_SHARED
                 : strcmp (type, "b") == 0               ? CELL_BOOLEAN
                                                         : CELL_TEXT;
  g_string_truncate (reader->value, 0);
  g_string_truncate (reader->formula, 0);
}

static gboolean
start_in_sheet (LlXml *xml, const char *element, gpointer data, GError **error)
{
  Reader *reader = data;

  if (ll_xml_depth (xml) == 2 && strcmp (element, "sheetData") != 0)
    ll_xml_skip (xml);
  else if (strcmp (element, "c") == 0)
    start_cell (reader, ll_xml_attribute (xml, "r"), ll_xml_attribute (xml, "t"));
  else if (strcmp (element, "v") == 0 || strcmp (element, "f") == 0)
    ll_xml_keep_text (xml);
  else if (strcmp (element, "row") == 0)
    {
      const char *number = ll_xml_attribute (xml, "r");

      reader->row = number != NULL ? g_ascii_strtoull (number, NULL, 10) : reader->row + 1;
      reader->column = 0;
    }
  else
    return start_string (xml, element, data, error);
  return TRUE;
}

static gboolean
end_cell (Reader *reader, GError **error)
{
  const char *text = reader->value->str;
  guint64 index;

  /* Only a spreadsheet program works formulas out. One without a result must not pass for an empty cell. */
  if (*text == '\0')
    text = reader->kind == CELL_NUMBER ? reader->formula->str : "";
  else if (reader->kind == CELL_NUMBER)
    return ll_cells_put_number (reader->cells, reader->row - 1, reader->column - 1, 1, text, error);
  else if (reader->kind == CELL_BOOLEAN)
    text = strcmp (text, "0") == 0 ? "FALSE" : "TRUE";
  else if (reader->kind == CELL_SHARED)
    {
      if (!g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT, &index, NULL) || index >= reader->strings->len)
        return ll_archive_refuse_damaged (error);
      text = reader->strings->pdata[index];
    }
  return ll_cells_put (reader->cells, reader->row - 1, reader->column - 1, 1, text, error);
}

static gboolean
end_in_sheet (LlXml *xml, const char *element, const char *text, gpointer data, GError **error)
{
  Reader *reader = data;

  if (text != NULL && strcmp (element, "f") == 0)
    g_string_printf (reader->formula, "=%s", *text != '\0' ? text : "?");
  else if (text != NULL)
    append_unescaped (reader->value, text);
  return strcmp (element, "c") != 0 || end_cell (reader, error);
}

static gboolean
read_if_sheet (LlArchive *archive, const char *name, gpointer data, GError **error)
{
  static const LlXmlHandler handler = { start_in_sheet, end_in_sheet };
  Reader *reader = data;
  g_autofree char *path = g_ascii_strdown (name, -1);
  Tab *tab = g_hash_table_lookup (reader->tabs_by_path, path);

  if (tab == NULL)
    return TRUE;
  g_hash_table_remove (reader->tabs_by_path, path);
  reader->row = 0;
  if (ll_archive_parse_entry (archive, &handler, reader, error)
      && ll_cells_take_text (reader->cells, &tab->text, error))
    return TRUE;
  g_prefix_error (error, _ ("Sheet “%s”: "), ll_excerpt (tab->name).text);
  return FALSE;
}

static gboolean
read_parts (Reader *reader, LlArchive *archive, GError **error)
{
  static const LlXmlHandler tabs = { start_tab }, relations = { start_relation };
  static const LlXmlHandler strings = { start_string, end_string };

  return ll_archive_parse (archive, WORKBOOK, &tabs, reader, error)
         && ll_archive_parse (archive, "xl/_rels/workbook.xml.rels", &relations, reader, error)
         && (reader->strings_path == NULL
             || ll_archive_parse (archive, reader->strings_path, &strings, reader, error))
         && ll_archive_foreach (archive, read_if_sheet, reader, error)
         && (g_hash_table_size (reader->tabs_by_path) == 0 || ll_archive_refuse_damaged (error));
}

gboolean
ll_is_xlsx (const LlArchive *archive)
{
  return ll_archive_has (archive, WORKBOOK);
}

gboolean
ll_read_xlsx (LlArchive *archive, GPtrArray *sheets, GError **error)
{
  g_autoptr (GPtrArray) tabs = g_ptr_array_new_with_free_func (free_tab);
  g_autoptr (GHashTable) by_id = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) by_path = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GStringChunk) chunk = g_string_chunk_new (4096);
  g_autoptr (GPtrArray) strings = g_ptr_array_new ();
  g_autoptr (LlCells) cells = ll_cells_new (ll_archive_get_unpacking (archive));
  g_autoptr (GString) value = g_string_new (NULL);
  g_autoptr (GString) formula = g_string_new (NULL);
  Reader reader = { tabs, by_id, by_path, NULL, chunk, strings, cells, .value = value, .formula = formula };
  gboolean done = read_parts (&reader, archive, error);

  g_free (reader.strings_path);
  for (guint index = 0; done && index < tabs->len; index++)
    {
      Tab *tab = tabs->pdata[index];

      if (tab->text != NULL)
        ll_sheets_add (sheets, tab->name, g_steal_pointer (&tab->text));
    }
  return done;
}

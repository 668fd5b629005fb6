/* LibreOffice's workbook (OpenDocument): one file of all the sheets, where like cells and rows are counted.
 */
#include "core/formats/import/ll-sheets.h"
#include "core/formats/import/workbook/ll-cells.h"
#include "core/formats/import/workbook/ll-workbook.h"

#include <string.h>

#define CONTENT "content.xml"

typedef struct
{
  GPtrArray *sheets;
  LlCells *cells;
  GString *sheet_name, *value;
  guint64 row, column, row_count, column_count;
  gboolean is_number;
  gboolean wants_text; /* in a cell whose attributes do not give its value */
} Reader;

static guint64
count_repeats (LlXml *xml, const char *attribute)
{
  const char *text = ll_xml_attribute (xml, attribute);
  guint64 count = text != NULL ? g_ascii_strtoull (text, NULL, 10) : 1;

  return CLAMP (count, 1, G_MAXUINT);
}

/* A covered cell lies under a merged one. */
static gboolean
is_cell (const char *element)
{
  return strcmp (element, "table-cell") == 0 || strcmp (element, "covered-table-cell") == 0;
}

static void
start_cell (Reader *reader, LlXml *xml)
{
  const char *type = ll_xml_attribute (xml, "value-type");
  const char *value = NULL;

  reader->is_number =
      type != NULL && g_strv_contains ((const char *[]){ "float", "percentage", "currency", NULL }, type);
  if (reader->is_number || g_strcmp0 (type, "boolean") == 0)
    value = ll_xml_attribute (xml, reader->is_number ? "value" : "boolean-value");
  reader->wants_text = value == NULL;
  reader->column_count = count_repeats (xml, "number-columns-repeated");
  g_string_assign (reader->value, value != NULL ? value : "");
}

static gboolean
start (LlXml *xml, const char *element, gpointer data, GError **error)
{
  Reader *reader = data;
  const char *parent = ll_xml_parent (xml);

  if (is_cell (element))
    start_cell (reader, xml);
  else if (strcmp (element, "table-row") == 0)
    {
      reader->row_count = count_repeats (xml, "number-rows-repeated");
      reader->column = 0;
    }
  else if (strcmp (element, "table") == 0 && strcmp (parent, "spreadsheet") == 0)
    {
      const char *name = ll_xml_attribute (xml, "name");

      g_string_assign (reader->sheet_name, name != NULL ? name : "");
      reader->row = 0;
    }
  /* Comments, drawings, and tables that are no sheets. */
  else if ((is_cell (parent) && strcmp (element, "p") != 0) || strcmp (element, "table") == 0
           || strcmp (element, "shapes") == 0)
    ll_xml_skip (xml);
  else if (reader->wants_text && reader->value->len > 0 && ll_keyword_in (element, " p s tab line-break "))
    g_string_append_c (reader->value, ' ');
  return TRUE;
}

static void
take_text (const char *text, gsize length, gpointer data)
{
  Reader *reader = data;

  if (reader->wants_text)
    g_string_append_len (reader->value, text, length);
}

static gboolean
end_sheet (Reader *reader, GError **error)
{
  char *text;

  if (!ll_check_sheet_count (reader->sheets->len + 1, error)
      || !ll_cells_take_text (reader->cells, &text, error))
    return FALSE;
  if (text != NULL)
    ll_sheets_add (reader->sheets, reader->sheet_name->str, text);
  return TRUE;
}

static gboolean
end (LlXml *xml, const char *element, const char *text, gpointer data, GError **error)
{
  Reader *reader = data;
  guint64 row = reader->row, column = reader->column;

  if (is_cell (element))
    {
      reader->wants_text = FALSE;
      reader->column += reader->column_count;
      return (reader->is_number ? ll_cells_put_number : ll_cells_put) (
          reader->cells, row, column, reader->column_count, g_strstrip (reader->value->str), error);
    }
  if (strcmp (element, "table-row") == 0)
    {
      reader->row += reader->row_count;
      return ll_cells_repeat_row (reader->cells, row, reader->row_count - 1, error);
    }
  return strcmp (element, "table") != 0 || end_sheet (reader, error);
}

gboolean
ll_is_ods (const LlArchive *archive)
{
  return ll_archive_has (archive, CONTENT) && ll_archive_has (archive, "mimetype");
}

gboolean
ll_read_ods (LlArchive *archive, GPtrArray *sheets, GError **error)
{
  static const LlXmlHandler handler = { start, end, take_text };
  g_autoptr (LlCells) cells = ll_cells_new (ll_archive_get_unpacking (archive));
  g_autoptr (GString) sheet_name = g_string_new (NULL);
  g_autoptr (GString) value = g_string_new (NULL);

  return ll_archive_parse (archive, CONTENT, &handler, &(Reader){ sheets, cells, sheet_name, value }, error);
}

#include "tests/core/formats/import/tables/ll-zip.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

static la_ssize_t
append (struct archive *writer, void *out, const void *data, size_t size)
{
  g_byte_array_append (out, data, size);
  return size;
}

GBytes *
ll_zip (const char *const *files)
{
  GByteArray *out = g_byte_array_new ();
  struct archive *writer = archive_write_new ();

  archive_write_set_format_zip (writer);
  archive_write_set_bytes_in_last_block (writer, 1);
  archive_write_open (writer, out, NULL, append, NULL);
  for (; *files != NULL; files += 2)
    {
      struct archive_entry *entry = archive_entry_new ();

      archive_entry_set_pathname (entry, files[0]);
      archive_entry_set_filetype (entry, AE_IFREG);
      archive_entry_set_size (entry, strlen (files[1]));
      archive_write_header (writer, entry);
      archive_write_data (writer, files[1], strlen (files[1]));
      archive_entry_free (entry);
    }
  archive_write_free (writer);
  return g_byte_array_free_to_bytes (out);
}

GBytes *
ll_zip_xlsx (const char *rows, const char *shared_strings)
{
  static const char relations[] =
      "<Relationships><Relationship Id='a' Type='x/worksheet' Target='sheet.xml'/>"
      "<Relationship Id='b' Type='x/sharedStrings' Target='/xl/strings.xml'/></Relationships>";
  g_autofree char *sheet = g_strconcat ("<worksheet><sheetData>", rows, "</sheetData></worksheet>", NULL);
  g_autofree char *strings = g_strconcat ("<sst>", shared_strings, "</sst>", NULL);

  return ll_zip ((const char *[]){ "xl/sheet.xml", sheet, "xl/strings.xml", strings, "xl/workbook.xml",
                                   "<workbook><sheet name='Links' id='a'/></workbook>",
                                   "xl/_rels/workbook.xml.rels", relations, NULL });
}

GBytes *
ll_zip_ods (const char *rows)
{
  g_autofree char *content =
      g_strconcat ("<spreadsheet><table name='Links'>", rows, "</table></spreadsheet>", NULL);

  return ll_zip ((const char *[]){ "mimetype", "application/vnd.oasis.opendocument.spreadsheet",
                                   "content.xml", content, NULL });
}

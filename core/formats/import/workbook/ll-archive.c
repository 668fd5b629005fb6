#include "core/formats/import/workbook/ll-archive.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

struct _LlArchive
{
  GBytes *bytes;
  LlUnpacking *unpacking;
  GPtrArray *names;
  guint64 declared_bytes;

  /* During ll_archive_foreach. */
  struct archive *reader;
  struct archive_entry *entry;
};

typedef struct
{
  const char *name;
  const LlXmlHandler *handler;
  gpointer data;
} Wanted;

gboolean
ll_check_unpacked_size (guint64 bytes, GError **error)
{
  return bytes <= LL_MAX_UNPACKED_BYTES
         || ll_fail (error, LL_ERROR_TOO_LARGE, _ ("Unpacked, the file is larger than the limit of %d MB."),
                     LL_MAX_UNPACKED_BYTES / 1000000);
}

gboolean
ll_check_cell_count (guint64 cells, GError **error)
{
  return cells <= LL_MAX_CELLS
         || ll_fail (error, LL_ERROR_TOO_LARGE,
                     _ ("The workbook has more filled cells than the limit of %d."), LL_MAX_CELLS);
}

gboolean
ll_check_sheet_count (guint sheets, GError **error)
{
  return sheets <= LL_MAX_SHEETS
         || ll_fail (error, LL_ERROR_TOO_LARGE, _ ("The workbook has more sheets than the limit of %d."),
                     LL_MAX_SHEETS);
}

gboolean
ll_unpacking_count (LlUnpacking *unpacking, guint64 bytes, GError **error)
{
  unpacking->bytes += bytes;
  return ll_check_unpacked_size (unpacking->bytes, error)
         && !g_cancellable_set_error_if_cancelled (unpacking->cancellable, error);
}

gboolean
ll_is_archive (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  return size >= 4 && (memcmp (data, "PK\x03\x04", 4) == 0 || memcmp (data, "PK\x05\x06", 4) == 0);
}

gboolean
ll_archive_refuse_damaged (GError **error)
{
  return ll_bad_input (error, _ ("The workbook or archive is damaged or cut short."));
}

/* libarchive loads the whole directory before it gives the first entry, so its records are counted here. */
static gboolean
count_entries (GBytes *bytes, LlUnpacking *unpacking, GError **error)
{
  gsize size;
  const char *at = g_bytes_get_data (bytes, &size), *end = at + size;

  for (; (at = memchr (at, '\x02', end - at)) != NULL; at++)
    if (size - (end - at) >= 3 && memcmp (at - 3, "PK\x01", 3) == 0
        && ++unpacking->entries > LL_MAX_ARCHIVE_ENTRIES)
      return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("The archive has more entries than the limit of %d."),
                      LL_MAX_ARCHIVE_ENTRIES);
  return TRUE;
}

static gboolean
list_entry (LlArchive *archive, const char *name, gpointer data, GError **error)
{
  if (archive_entry_is_encrypted (archive->entry))
    return ll_bad_input (error, _ ("The archive has a password. Unpack it first."));
  g_ptr_array_add (archive->names, g_strdup (name));
  archive->declared_bytes += MIN ((guint64) archive_entry_size (archive->entry), G_MAXUINT32);
  return ll_check_unpacked_size (archive->unpacking->bytes + archive->declared_bytes, error);
}

LlArchive *
ll_archive_open (GBytes *bytes, LlUnpacking *unpacking, GError **error)
{
  g_autoptr (LlArchive) archive = g_new0 (LlArchive, 1);

  archive->bytes = bytes;
  archive->unpacking = unpacking;
  archive->names = g_ptr_array_new_with_free_func (g_free);
  return count_entries (bytes, unpacking, error) && ll_archive_foreach (archive, list_entry, NULL, error)
             ? g_steal_pointer (&archive)
             : NULL;
}

void
ll_archive_free (LlArchive *archive)
{
  g_ptr_array_unref (archive->names);
  g_free (archive);
}

LlUnpacking *
ll_archive_get_unpacking (const LlArchive *archive)
{
  return archive->unpacking;
}

gboolean
ll_archive_has (const LlArchive *archive, const char *name)
{
  for (guint index = 0; index < archive->names->len; index++)
    if (g_ascii_strcasecmp (archive->names->pdata[index], name) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
visit_entries (LlArchive *archive, LlEntryFunc visit, gpointer data, GError **error)
{
  for (guint count = 1;; count++)
    {
      int status = archive_read_next_header (archive->reader, &archive->entry);

      if (status == ARCHIVE_EOF)
        return TRUE;
      if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
        return ll_archive_refuse_damaged (error);
      if (archive_entry_filetype (archive->entry) != AE_IFREG)
        continue;

      /* The C locale gives no name that is not ASCII. */
      const char *path = archive_entry_pathname (archive->entry);
      g_autofree char *name = path != NULL ? g_utf8_make_valid (path, -1) : g_strdup_printf ("%u", count);

      if (!visit (archive, g_strdelimit (name, "\\", '/'), data, error))
        return FALSE;
    }
}

gboolean
ll_archive_foreach (LlArchive *archive, LlEntryFunc visit, gpointer data, GError **error)
{
  gsize size;
  const void *packed = g_bytes_get_data (archive->bytes, &size);

  archive->reader = archive_read_new ();
  archive_read_support_format_zip_seekable (archive->reader);
  /* Otherwise libarchive unpacks macOS's hidden files by itself. */
  archive_read_set_format_option (archive->reader, "zip", "mac-ext", NULL);

  gboolean done = archive_read_open_memory (archive->reader, packed, size) == ARCHIVE_OK
                      ? visit_entries (archive, visit, data, error)
                      : ll_archive_refuse_damaged (error);

  archive_read_free (g_steal_pointer (&archive->reader));
  return done;
}

static gssize
read_piece (gpointer source, char *buffer, gsize size, GError **error)
{
  LlArchive *archive = source;
  gssize count = archive_read_data (archive->reader, buffer, size);

  return (count >= 0 ? ll_unpacking_count (archive->unpacking, count, error)
                     : ll_archive_refuse_damaged (error))
             ? count
             : -1;
}

GBytes *
ll_archive_read_entry (LlArchive *archive, GError **error)
{
  g_autoptr (GByteArray) content = g_byte_array_new ();
  char piece[16384];
  gssize count;

  if (!ll_check_memory (3.0 * archive_entry_size (archive->entry), error))
    return NULL;
  while ((count = read_piece (archive, piece, sizeof piece, error)) > 0)
    g_byte_array_append (content, (const guint8 *) piece, count);
  return count == 0 ? g_byte_array_free_to_bytes (g_steal_pointer (&content)) : NULL;
}

gboolean
ll_archive_parse_entry (LlArchive *archive, const LlXmlHandler *handler, gpointer data, GError **error)
{
  return ll_xml_parse_stream (read_piece, archive, handler, data, error);
}

static gboolean
parse_if_wanted (LlArchive *archive, const char *name, gpointer data, GError **error)
{
  const Wanted *wanted = data;

  return g_ascii_strcasecmp (name, wanted->name) != 0
         || ll_archive_parse_entry (archive, wanted->handler, wanted->data, error);
}

gboolean
ll_archive_parse (LlArchive *archive, const char *name, const LlXmlHandler *handler, gpointer data,
                  GError **error)
{
  return ll_archive_foreach (archive, parse_if_wanted, &(Wanted){ name, handler, data }, error);
}

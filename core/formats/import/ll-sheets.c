#include "core/formats/import/ll-sheets.h"

#include "core/formats/import/ll-decode.h"
#include "core/formats/import/workbook/ll-workbook.h"

#include <string.h>

/* A workbook may lie in an archive, and no deeper. */
#define MAX_ARCHIVE_DEPTH 2

typedef struct
{
  GPtrArray *sheets;
  LlNotices *notices;
  LlUnpacking unpacking;
  guint depth;
} Decoder;

static void
clear_sheet (gpointer data)
{
  LlSheet *sheet = data;

  g_free (sheet->name);
  g_free (sheet->text);
}

static void
release_sheet (gpointer sheet)
{
  g_atomic_rc_box_release_full (sheet, clear_sheet);
}

GPtrArray *
ll_sheets_new (void)
{
  return g_ptr_array_new_with_free_func (release_sheet);
}

LlSheet *
ll_sheets_add (GPtrArray *sheets, const char *name, char *text)
{
  LlSheet *sheet = g_atomic_rc_box_new0 (LlSheet);

  sheet->name = name != NULL ? ll_name_clean (name) : NULL;
  sheet->text = text;
  g_ptr_array_add (sheets, sheet);
  return sheet;
}

void
ll_sheets_share (GPtrArray *sheets, const LlSheet *sheet)
{
  g_ptr_array_add (sheets, g_atomic_rc_box_acquire ((gpointer) sheet));
}

static const char *
without_folder (const char *name)
{
  return strrchr (name, '/') != NULL ? strrchr (name, '/') + 1 : name;
}

static gboolean add_content (Decoder *decoder, GBytes *bytes, const char *name, GError **error);

static gboolean
add_entry (LlArchive *archive, const char *name, gpointer data, GError **error)
{
  Decoder *decoder = data;

  /* macOS adds a hidden file for each real one. */
  if (*without_folder (name) == '.')
    return TRUE;

  g_autoptr (GBytes) bytes = ll_archive_read_entry (archive, error);

  return bytes != NULL && add_content (decoder, bytes, name, error);
}

static gboolean
add_archive (Decoder *decoder, GBytes *bytes, GError **error)
{
  g_autoptr (LlArchive) archive = ll_archive_open (bytes, &decoder->unpacking, error);

  if (archive == NULL)
    return FALSE;
  if (ll_is_xlsx (archive))
    return ll_read_xlsx (archive, decoder->sheets, error);
  if (ll_is_ods (archive))
    return ll_read_ods (archive, decoder->sheets, error);
  if (decoder->depth == 1
      && (ll_archive_has (archive, "[Content_Types].xml") || ll_archive_has (archive, "mimetype")))
    return ll_bad_input (error, _ ("This is a document of an office program, but no workbook that can be "
                                   "read. Save the table as .xlsx, .ods or CSV."));
  return decoder->depth == MAX_ARCHIVE_DEPTH || ll_archive_foreach (archive, add_entry, decoder, error);
}

static gboolean
add_content (Decoder *decoder, GBytes *bytes, const char *name, GError **error)
{
  g_autoptr (GBytes) content = ll_gunzip (bytes, decoder->unpacking.cancellable, error);

  if (content == NULL
      || (content != bytes && !ll_unpacking_count (&decoder->unpacking, g_bytes_get_size (content), error)))
    return FALSE;
  if (ll_is_archive (content))
    {
      decoder->depth++;

      gboolean done = add_archive (decoder, content, error);

      decoder->depth--;
      return done;
    }

  /* Packed twice, it would escape the count. */
  gboolean is_packed =
      g_bytes_get_size (content) > 0 && *(const char *) g_bytes_get_data (content, NULL) == '\x1f';
  char *text = is_packed && name != NULL
                   ? NULL
                   : ll_decode (content, decoder->notices, decoder->unpacking.cancellable,
                                name == NULL ? error : NULL);

  if (text != NULL)
    ll_sheets_add (decoder->sheets, name, text);
  return text != NULL || name != NULL;
}

GPtrArray *
ll_sheets_decode (GBytes *bytes, LlNotices *notices, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) sheets = ll_sheets_new ();
  Decoder decoder = { sheets, notices, { .cancellable = cancellable } };

  if (!add_content (&decoder, bytes, NULL, error))
    return NULL;
  if (sheets->len > 0)
    return g_steal_pointer (&sheets);
  ll_bad_input (error, _ ("The workbook or archive is empty, or holds no text."));
  return NULL;
}

const LlSheet *
ll_sheets_find (const GPtrArray *sheets, const char *name, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *wanted = ll_name_fold (valid);
  g_autoptr (GString) names = g_string_new (NULL);
  const LlSheet *alike = NULL;

  for (guint index = 0; index < sheets->len; index++)
    {
      const LlSheet *sheet = sheets->pdata[index];

      if (sheet->name == NULL)
        continue;
      if (strcmp (sheet->name, valid) == 0)
        return sheet;

      g_autofree char *folded = ll_name_fold (sheet->name);

      if (alike == NULL && (strcmp (folded, wanted) == 0 || strcmp (without_folder (folded), wanted) == 0))
        alike = sheet;
      ll_excerpt_list_add (names, sheet->name);
    }
  if (alike == NULL && names->len > 0)
    ll_bad_input (error, _ ("There is no sheet “%s”. The sheets are %s."), ll_excerpt (valid).text,
                  names->str);
  else if (alike == NULL)
    ll_bad_input (error, _ ("There is no sheet “%s”: the file is no workbook."), ll_excerpt (valid).text);
  return alike;
}

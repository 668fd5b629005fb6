/* Reads a zip archive from memory, within limits. Nothing is written to a disk. */
#pragma once

#include "core/base/ll-limits.h"
#include "core/formats/import/ll-xml.h"

/* Over a file and all that is packed in it. docs/limits.md states these. */
#define LL_MAX_ARCHIVE_ENTRIES 2000
#define LL_MAX_UNPACKED_BYTES LL_MAX_FILE_BYTES
#define LL_MAX_SHEETS 2000
#define LL_MAX_CELLS 10000000

/* What a file has used of those limits. */
typedef struct
{
  GCancellable *cancellable;
  guint64 entries, bytes, cells;
  guint64 sheet_bytes; /* of the sheets as text, where repeats are written out */
} LlUnpacking;

gboolean ll_unpacking_count (LlUnpacking *unpacking, guint64 bytes, GError **error);
gboolean ll_check_unpacked_size (guint64 bytes, GError **error);
gboolean ll_check_cell_count (guint64 cells, GError **error);
gboolean ll_check_sheet_count (guint sheets, GError **error);

typedef struct _LlArchive LlArchive;

gboolean ll_is_archive (GBytes *bytes);

/* Borrows both. An archive that declares too much is refused before anything is unpacked. */
LlArchive *ll_archive_open (GBytes *bytes, LlUnpacking *unpacking, GError **error);
void ll_archive_free (LlArchive *archive);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlArchive, ll_archive_free)

LlUnpacking *ll_archive_get_unpacking (const LlArchive *archive);

/* Returns FALSE. */
gboolean ll_archive_refuse_damaged (GError **error);

/* Letter case does not matter in a name. */
gboolean ll_archive_has (const LlArchive *archive, const char *name);

typedef gboolean (*LlEntryFunc) (LlArchive *archive, const char *name, gpointer data, GError **error);

/* Visits the files in their order. @visit may call one of the two functions after this. */
gboolean ll_archive_foreach (LlArchive *archive, LlEntryFunc visit, gpointer data, GError **error);
GBytes *ll_archive_read_entry (LlArchive *archive, GError **error);
gboolean ll_archive_parse_entry (LlArchive *archive, const LlXmlHandler *handler, gpointer data,
                                 GError **error);

/* Does nothing if there is no such file. */
gboolean ll_archive_parse (LlArchive *archive, const char *name, const LlXmlHandler *handler, gpointer data,
                           GError **error);

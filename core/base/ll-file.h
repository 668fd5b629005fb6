#pragma once

#include <gio/gio.h>

/* Refuses more than LL_MAX_FILE_BYTES. An error names the file. A NUL follows the data. */
GBytes *ll_file_read (GFile *file, GCancellable *cancellable, GError **error);

/* All or nothing: after a failure, an existing file is as it was. An error names the file. */
gboolean ll_file_write (GFile *file, gconstpointer data, gsize size, GError **error);

/* Text that changes whenever the file is written; NULL unless it is a regular file. */
char *ll_file_query_version (GFile *file);

/* Whether it has been written since it had @version, which may be NULL. A file that has gone has not. */
gboolean ll_file_has_changed (GFile *file, const char *version);

/* Whether both lead to one local file, through any symbolic links. */
gboolean ll_file_is_same (GFile *file, GFile *other);

/* Finds the usual causes of a failed write before a long run, and writes nothing. */
gboolean ll_file_check_writable (GFile *file, GError **error);

/* Whether this is a Flatpak, which sees only the files that it is granted. */
gboolean ll_file_is_sandboxed (void);

/* The name without its folder, as valid UTF-8. */
char *ll_file_display_name (GFile *file);

/* The same without its ending. */
char *ll_file_display_stem (GFile *file);

/* @ending is like ".pdf"; letter case does not matter. */
gboolean ll_file_has_ending (GFile *file, const char *ending);

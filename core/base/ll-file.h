#pragma once

#include <gio/gio.h>

/* Refuses more than LL_MAX_FILE_BYTES. An error names the file. A NUL follows the data. */
GBytes *ll_file_read (GFile *file, GCancellable *cancellable, GError **error);

/* Every file that Lightload writes goes through here, with these promises:
 *
 * 1. After success the data are on the disk. After a failure, whose error names the file, an old file is as
 * it was and no new one is left. Ctrl+C waits for either.
 * 2. A file keeps its owner, group, mode, access list and hard links. A symbolic link is written through,
 * even if it leads to no file yet.
 * 3. A kill or a power cut leaves the old file or the new one. Where a new file cannot take the old one's
 *    place, because of 2 or of a read-only folder, the old one is overwritten; until that is done, all of
 *    the new data are in NAME.saving-XXXXXX beside it, or failing that in the temporary folder.
 * 4. A stream is written to, and never replaced or cut: a pipe, a device, /dev/stdout or /dev/fd/N.
 *
 * A file with no local path has only what its GIO backend promises. */
gboolean ll_file_write (GFile *file, gconstpointer data, gsize size, GError **error);

/* Finds the usual causes of a failed write before a long run, and writes nothing. */
gboolean ll_file_check_writable (GFile *file, GError **error);

/* In the sense of promise 4. */
gboolean ll_file_is_stream (GFile *file);

/* Whoever writes a file on the strength of what it held takes this first, so that Lightload's processes take
 * turns. It waits for its turn, and fails after two minutes. Ctrl+C waits while it is held. On a file system
 * without locks it succeeds, and keeps nobody out. */
typedef struct _LlFileLock LlFileLock;
LlFileLock *ll_file_lock (GFile *file, GError **error);
void ll_file_unlock (LlFileLock *lock);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlFileLock, ll_file_unlock)

/* Text that changes whenever the file is written; NULL unless it is a regular file. */
char *ll_file_query_version (GFile *file);

/* Whether it has been written since it had @version, which may be NULL. A file that has gone has not. */
gboolean ll_file_has_changed (GFile *file, const char *version);

/* Whether both lead to one regular file, by any symbolic or hard links, or to one name that is still free. */
gboolean ll_file_is_same (GFile *file, GFile *other);

/* The path that a local @file's symbolic links lead to, which need not exist. It stops within /proc, whose
 * links stand for open descriptors. */
char *ll_file_resolve (GFile *file);

/* Whether this is a Flatpak, which sees only the files that it is granted. */
gboolean ll_file_is_sandboxed (void);

/* The name without its folder, as valid UTF-8. */
char *ll_file_display_name (GFile *file);

/* The same without its ending. */
char *ll_file_display_stem (GFile *file);

/* @ending is like ".pdf"; letter case does not matter. */
gboolean ll_file_has_ending (GFile *file, const char *ending);

/* The file to write for a name typed in a file chooser: with @ending, unless it has that or another of its
 * kind, or the chooser's consent covers only the name as it is. */
GFile *ll_file_with_ending (GFile *file, const char *ending);

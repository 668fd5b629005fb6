/* Keeps the promises of ll_file_write. GLib's writers do not: g_file_set_contents loses the owner and the
 * links, and where g_file_replace cannot rename, it empties the old file before it knows that the new one
 * fits.
 *
 * The static functions that return an int give 0 or an errno. */
#include "core/base/ll-error.h"
#include "core/base/ll-file.h"
#include "core/base/ll-interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <linux/limits.h>
#include <sys/xattr.h>
#include <unistd.h>

#define ACCESS_LIST "system.posix_acl_access"
#define CANNOT_REPLACE (-1) /* in place of an errno: the old file may still be overwritten */
#define MOST_STEM_BYTES 200 /* leaves room for a suffix within NAME_MAX */

/* At @offset, or for -1 where the descriptor stands. */
static int
write_all (int descriptor, const char *data, gsize size, off_t offset)
{
  for (gsize done = 0; done < size;)
    {
      gssize count = offset < 0 ? write (descriptor, data + done, size - done)
                                : pwrite (descriptor, data + done, size - done, offset + (off_t) done);

      if (count >= 0)
        done += count;
      else if (errno != EINTR)
        return errno;
    }
  return 0;
}

/* Some file systems have nothing to flush, and say so with EINVAL. */
static int
flush (int descriptor)
{
  return fsync (descriptor) == 0 || errno == EINVAL ? 0 : errno;
}

static int
close_after (int descriptor, int cause)
{
  return close (descriptor) != 0 && cause == 0 ? errno : cause;
}

static int
fill_and_close (int descriptor, const char *data, gsize size)
{
  int cause = write_all (descriptor, data, size, 0);

  return close_after (descriptor, cause != 0 ? cause : flush (descriptor));
}

/* The descriptor of this process that a resolved @path stands for, or -1. */
static int
find_own_descriptor (const char *path)
{
  g_autofree char *self = g_file_read_link ("/proc/self", NULL);
  g_autofree char *prefix = g_strdup_printf ("/proc/%s/fd/", self != NULL ? self : "self");
  guint64 number;

  return g_str_has_prefix (path, prefix)
                 && g_ascii_string_to_unsigned (path + strlen (prefix), 10, 0, G_MAXINT, &number, NULL)
             ? (int) number
             : -1;
}

static gboolean
is_stream (const char *path)
{
  GStatBuf status;

  return g_str_has_prefix (path, "/proc/") || (g_stat (path, &status) == 0 && !S_ISREG (status.st_mode));
}

/* Opening /dev/stdout anew would start at the beginning of a file that the shell has redirected it to. */
static int
write_stream (const char *path, const char *data, gsize size)
{
  int descriptor = find_own_descriptor (path);

  if (descriptor >= 0)
    return write_all (descriptor, data, size, -1);
  descriptor = g_open (path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC, 0);
  return descriptor < 0 ? errno : close_after (descriptor, write_all (descriptor, data, size, -1));
}

/* FALSE if the access list cannot be copied. Other attributes, such as a security label, need not be ours to
 * set. */
static gboolean
copy_attributes (const char *path, int descriptor)
{
  g_autofree char *names = g_malloc (XATTR_LIST_MAX), *value = g_malloc (XATTR_SIZE_MAX);
  gssize length = listxattr (path, names, XATTR_LIST_MAX);

  /* The new file may have inherited a list from its folder. */
  fremovexattr (descriptor, ACCESS_LIST);
  for (gssize at = 0; at < length; at += (gssize) strlen (names + at) + 1)
    {
      gssize size = getxattr (path, names + at, value, XATTR_SIZE_MAX);

      if ((size < 0 || fsetxattr (descriptor, names + at, value, size, 0) != 0)
          && g_str_equal (names + at, ACCESS_LIST))
        return FALSE;
    }
  return TRUE;
}

/* The outcome decides, since FAT and SMB refuse these calls but give every file the same owner and mode. */
static gboolean
copy_permissions (const char *path, const GStatBuf *old, int descriptor)
{
  G_GNUC_UNUSED int refused = fchown (descriptor, old->st_uid, old->st_gid);
  gboolean has_list = copy_attributes (path, descriptor);
  struct stat made;

  fchmod (descriptor, old->st_mode & ALLPERMS);
  return has_list && fstat (descriptor, &made) == 0 && made.st_uid == old->st_uid
         && made.st_gid == old->st_gid && made.st_mode == old->st_mode;
}

/* Makes a new name in @folder last. It is too late to take anything back, so a failure is not reported. */
static void
flush_folder (const char *folder)
{
  int descriptor = g_open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);

  if (descriptor >= 0)
    close_after (descriptor, flush (descriptor));
}

/* EBUSY is of a file that is itself a mount point, as in a container. */
static int
classify_refusal (int cause, const GStatBuf *old)
{
  return old != NULL && (cause == EACCES || cause == EPERM || cause == EROFS || cause == EBUSY)
             ? CANNOT_REPLACE
             : cause;
}

/* @old is NULL for a new file. */
static int
replace (const char *path, const GStatBuf *old, const char *data, gsize size)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *temporary = g_build_filename (folder, ".lightload-XXXXXX", NULL);
  int descriptor = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, old != NULL ? 0600 : 0666);

  if (descriptor < 0)
    return classify_refusal (errno, old);

  int cause = old == NULL || copy_permissions (path, old, descriptor)
                  ? fill_and_close (descriptor, data, size)
                  : close_after (descriptor, CANNOT_REPLACE);

  if (cause == 0 && rename (temporary, path) != 0)
    cause = classify_refusal (errno, old);
  if (cause == 0)
    flush_folder (folder);
  else
    g_unlink (temporary);
  return cause;
}

/* Sets @spare only if it was written. */
static int
write_spare (const char *folder, const char *path, const char *data, gsize size, char **spare)
{
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *made =
      g_strdup_printf ("%s/%s.saving-XXXXXX", folder, strlen (name) <= MOST_STEM_BYTES ? name : "lightload");
  int descriptor = g_mkstemp_full (made, O_WRONLY | O_CLOEXEC, 0600);

  if (descriptor < 0)
    return CANNOT_REPLACE;

  int cause = fill_and_close (descriptor, data, size);

  if (cause != 0)
    {
      g_unlink (made);
      return cause;
    }
  flush_folder (folder);
  *spare = g_steal_pointer (&made);
  return 0;
}

static int
set_contents (int descriptor, const char *data, gsize size)
{
  int cause = write_all (descriptor, data, size, 0);

  if (cause == 0 && ftruncate (descriptor, (off_t) size) != 0)
    cause = errno;
  return cause != 0 ? cause : flush (descriptor);
}

/* @is_spoilt says after a failure that the old contents could not be put back. */
static int
overwrite (const char *path, const GStatBuf *old, const char *data, gsize size, gboolean *is_spoilt)
{
  g_autofree char *before = NULL;
  gsize old_size = old->st_size;
  int descriptor = g_open (path, O_WRONLY | O_CLOEXEC, 0), cause = 0;

  if (descriptor < 0)
    return errno;

  /* What the file grows by goes first, so that a full disk shows before an old byte is touched. */
  if (!g_file_get_contents (path, &before, &old_size, NULL))
    old_size = old->st_size;
  if (size > old_size)
    cause = write_all (descriptor, data + old_size, size - old_size, (off_t) old_size);
  if (cause == 0)
    cause = flush (descriptor);
  if (cause != 0)
    *is_spoilt = ftruncate (descriptor, (off_t) old_size) != 0;
  else if ((cause = set_contents (descriptor, data, size)) != 0)
    *is_spoilt = before == NULL || set_contents (descriptor, before, old_size) != 0;
  return close_after (descriptor, cause);
}

/* @kept gets the spare file's path if it is all that is whole. */
static int
overwrite_with_spare (const char *path, const GStatBuf *old, const char *data, gsize size, char **kept)
{
  g_autofree char *folder = g_path_get_dirname (path), *spare = NULL;
  gboolean is_spoilt = FALSE;
  int cause = write_spare (folder, path, data, size, &spare);

  if (cause == CANNOT_REPLACE)
    write_spare (g_get_tmp_dir (), path, data, size, &spare);
  else if (cause != 0)
    return cause;
  cause = overwrite (path, old, data, size, &is_spoilt);
  if (is_spoilt)
    *kept = g_steal_pointer (&spare);
  else if (spare != NULL)
    g_unlink (spare);
  return cause;
}

static int
write_regular (const char *path, const char *data, gsize size, char **kept)
{
  GStatBuf old;
  gboolean exists = g_stat (path, &old) == 0;

  ll_interrupt_hold ();

  int cause = exists && old.st_nlink > 1 ? CANNOT_REPLACE : replace (path, exists ? &old : NULL, data, size);

  if (cause == CANNOT_REPLACE)
    cause = overwrite_with_spare (path, &old, data, size, kept);
  ll_interrupt_release ();
  return cause;
}

/* In place of the folders that it is not granted, a Flatpak sees empty ones that end with the program. */
static gboolean
is_lost_at_exit (const char *folder)
{
  GStatBuf here, root;

  return ll_file_is_sandboxed () && g_stat (folder, &here) == 0 && g_stat ("/", &root) == 0
         && here.st_dev == root.st_dev;
}

static int
check_path (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  int descriptor = find_own_descriptor (path);
  GStatBuf status;

  if (descriptor >= 0)
    {
      int flags = fcntl (descriptor, F_GETFL);

      return flags < 0 || (flags & O_ACCMODE) == O_RDONLY ? EBADF : 0;
    }
  if (g_stat (path, &status) == 0)
    return S_ISDIR (status.st_mode) ? EISDIR : g_access (path, W_OK) == 0 ? 0 : errno;
  if (errno != ENOENT || g_access (folder, W_OK) != 0)
    return errno;
  return is_lost_at_exit (folder) ? EACCES : 0;
}

/* @kept may be NULL. */
static gboolean
fail_to_write (GFile *file, int cause, const char *kept, GError **error)
{
  g_autofree char *name = g_file_get_parse_name (file);
  g_autofree char *spare = kept != NULL ? g_filename_display_name (kept) : NULL;

  if (spare == NULL)
    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (cause), _ ("Cannot write %s: %s"), name,
                 g_strerror (cause));
  else
    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (cause),
                 _ ("Cannot write %s: %s. The file may be damaged. Its new contents are whole in %s."), name,
                 g_strerror (cause), spare);
  return FALSE;
}

gboolean
ll_file_is_stream (GFile *file)
{
  g_autofree char *path = g_file_peek_path (file) != NULL ? ll_file_resolve (file) : NULL;

  return path != NULL && is_stream (path);
}

gboolean
ll_file_check_writable (GFile *file, GError **error)
{
  g_autofree char *path = g_file_peek_path (file) != NULL ? ll_file_resolve (file) : NULL;
  int cause = path != NULL ? check_path (path) : 0;

  return cause == 0 || fail_to_write (file, cause, NULL, error);
}

gboolean
ll_file_write (GFile *file, gconstpointer data, gsize size, GError **error)
{
  if (g_file_peek_path (file) == NULL)
    return g_file_replace_contents (file, data, size, NULL, FALSE, G_FILE_CREATE_NONE, NULL, NULL, error);

  g_autofree char *path = ll_file_resolve (file), *kept = NULL;
  int cause = check_path (path);

  if (cause == 0)
    cause = is_stream (path) ? write_stream (path, data, size) : write_regular (path, data, size, &kept);
  return cause == 0 || fail_to_write (file, cause, kept, error);
}

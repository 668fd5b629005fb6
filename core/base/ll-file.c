#include "core/base/ll-file.h"

#include "core/base/ll-error.h"
#include "core/base/ll-interrupt.h"
#include "core/base/ll-limits.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#define READ_BYTES (1 << 16)

static gboolean
read_all (GInputStream *stream, GString *content, GCancellable *cancellable, GError **error)
{
  g_autofree char *buffer = g_malloc (READ_BYTES);
  g_autoptr (GFileInfo) info = g_file_input_stream_query_info (G_FILE_INPUT_STREAM (stream),
                                                               G_FILE_ATTRIBUTE_STANDARD_SIZE, NULL, NULL);
  goffset stated_size = info != NULL ? g_file_info_get_size (info) : 0;

  /* A pipe or a device states no size. */
  while (stated_size <= LL_MAX_FILE_BYTES && content->len <= LL_MAX_FILE_BYTES)
    {
      gssize count = g_input_stream_read (stream, buffer, READ_BYTES, cancellable, error);

      if (count <= 0)
        return count == 0;
      g_string_append_len (content, buffer, count);
    }
  return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("the file is larger than the limit of %d MB"),
                  LL_MAX_FILE_BYTES / 1000000);
}

GBytes *
ll_file_read (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFileInputStream) stream = g_file_read (file, cancellable, error);
  g_autoptr (GString) content = g_string_new (NULL);

  if (stream == NULL)
    return NULL;
  if (!read_all (G_INPUT_STREAM (stream), content, cancellable, error))
    {
      g_autofree char *name = ll_file_display_name (file);

      g_prefix_error (error, "%s: ", name);
      return NULL;
    }
  return g_string_free_to_bytes (g_steal_pointer (&content));
}

static gboolean
fail_to_write (GFile *file, int cause, GError **error)
{
  g_autofree char *name = g_file_get_parse_name (file);

  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (cause), _ ("Cannot write %s: %s"), name,
               g_strerror (cause));
  return FALSE;
}

/* Writing through a symbolic link keeps the link. */
static char *
resolve_path (GFile *file)
{
  char *real = realpath (g_file_peek_path (file), NULL);
  char *path = g_strdup (real != NULL ? real : g_file_peek_path (file));

  free (real);
  return path;
}

/* These four return 0 or an errno. */
static int
check_path (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  GStatBuf status;

  if (g_stat (path, &status) != 0)
    return errno == ENOENT && g_access (folder, W_OK) == 0 ? 0 : errno;
  if (S_ISDIR (status.st_mode))
    return EISDIR;
  return g_access (path, W_OK) == 0 ? 0 : errno;
}

static int
write_and_close (int descriptor, const char *data, gsize size, gboolean sync)
{
  int cause = 0;

  while (size > 0 && cause == 0)
    {
      gssize count = write (descriptor, data, size);

      if (count >= 0)
        data += count, size -= count;
      else if (errno != EINTR)
        cause = errno;
    }
  if (cause == 0 && sync && fsync (descriptor) != 0 && errno != EINVAL)
    cause = errno;
  return close (descriptor) != 0 && cause == 0 ? errno : cause;
}

/* g_file_set_contents would not keep the old file's mode and names its temporary file in errors, and
 * g_file_replace falls back to writing in place. */
static int
replace_path (const char *path, const GStatBuf *old, const char *data, gsize size)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *temporary = g_build_filename (folder, ".lightload-XXXXXX", NULL);
  int descriptor = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, 0666);

  if (descriptor < 0)
    return errno;
  if (old != NULL)
    fchmod (descriptor, old->st_mode & 0777);

  int cause = write_and_close (descriptor, data, size, TRUE);

  if (cause == 0 && g_rename (temporary, path) != 0)
    cause = errno;
  if (cause != 0)
    g_unlink (temporary);
  return cause;
}

static int
write_path (const char *path, const char *data, gsize size)
{
  GStatBuf old;
  gboolean exists = g_stat (path, &old) == 0;

  if (exists && !S_ISREG (old.st_mode))
    {
      int descriptor = g_open (path, O_WRONLY | O_CLOEXEC, 0);

      return descriptor < 0 ? errno : write_and_close (descriptor, data, size, FALSE);
    }

  /* Ctrl+C waits, so that it leaves no temporary file. */
  ll_interrupt_hold ();

  int cause = replace_path (path, exists ? &old : NULL, data, size);

  ll_interrupt_release ();
  return cause;
}

gboolean
ll_file_is_sandboxed (void)
{
  return g_file_test ("/.flatpak-info", G_FILE_TEST_EXISTS);
}

/* In place of the folders that it is not granted, a Flatpak sees empty ones that end with the program. */
static gboolean
is_lost_at_exit (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  GStatBuf here, root;

  return ll_file_is_sandboxed () && !g_file_test (path, G_FILE_TEST_EXISTS) && g_stat (folder, &here) == 0
         && g_stat ("/", &root) == 0 && here.st_dev == root.st_dev;
}

gboolean
ll_file_check_writable (GFile *file, GError **error)
{
  if (g_file_peek_path (file) == NULL)
    return TRUE;

  g_autofree char *path = resolve_path (file);
  int cause = is_lost_at_exit (path) ? EACCES : check_path (path);

  return cause == 0 || fail_to_write (file, cause, error);
}

gboolean
ll_file_write (GFile *file, gconstpointer data, gsize size, GError **error)
{
  if (g_file_peek_path (file) == NULL)
    return g_file_replace_contents (file, data, size, NULL, FALSE, G_FILE_CREATE_NONE, NULL, NULL, error);
  if (!ll_file_check_writable (file, error))
    return FALSE;

  g_autofree char *path = resolve_path (file);
  int cause = write_path (path, data, size);

  return cause == 0 || fail_to_write (file, cause, error);
}

char *
ll_file_query_version (GFile *file)
{
  g_autoptr (GFileInfo) info = g_file_query_info (
      file, G_FILE_ATTRIBUTE_ETAG_VALUE "," G_FILE_ATTRIBUTE_STANDARD_SIZE "," G_FILE_ATTRIBUTE_STANDARD_TYPE,
      G_FILE_QUERY_INFO_NONE, NULL, NULL);

  if (info == NULL || !g_file_info_has_attribute (info, G_FILE_ATTRIBUTE_ETAG_VALUE)
      || g_file_info_get_file_type (info) != G_FILE_TYPE_REGULAR)
    return NULL;

  /* The etag is the time of the last write, which some file systems keep only to the second. */
  return g_strdup_printf ("%s %" G_GOFFSET_FORMAT, g_file_info_get_etag (info), g_file_info_get_size (info));
}

gboolean
ll_file_has_changed (GFile *file, const char *version)
{
  g_autofree char *now = version != NULL ? ll_file_query_version (file) : NULL;

  return now != NULL && !g_str_equal (now, version);
}

gboolean
ll_file_is_same (GFile *file, GFile *other)
{
  if (g_file_peek_path (file) == NULL || g_file_peek_path (other) == NULL)
    return FALSE;

  g_autofree char *path = resolve_path (file), *other_path = resolve_path (other);

  return g_str_equal (path, other_path);
}

char *
ll_file_display_name (GFile *file)
{
  g_autofree char *name = g_file_get_basename (file);

  return g_filename_display_name (name);
}

char *
ll_file_display_stem (GFile *file)
{
  char *name = ll_file_display_name (file);
  char *dot = strrchr (name, '.');

  if (dot != NULL && dot != name)
    *dot = '\0';
  return name;
}

gboolean
ll_file_has_ending (GFile *file, const char *ending)
{
  g_autofree char *name = g_file_get_basename (file);
  g_autofree char *lower = g_ascii_strdown (name, -1);

  return g_str_has_suffix (lower, ending);
}

#include "core/base/ll-file.h"

#include "core/base/ll-error.h"
#include "core/base/ll-limits.h"

#include <glib/gstdio.h>
#include <stdlib.h>

#define READ_BYTES (1 << 16)
#define MOST_LINKS 40 /* in a chain of symbolic links, as in Linux */

static gboolean
read_all (GInputStream *stream, GString *content, GCancellable *cancellable, GError **error)
{
  g_autofree char *buffer = g_malloc (READ_BYTES);
  g_autoptr (GFileInfo) info = g_file_input_stream_query_info (G_FILE_INPUT_STREAM (stream),
                                                               G_FILE_ATTRIBUTE_STANDARD_SIZE, NULL, NULL);
  goffset stated_size = info != NULL ? g_file_info_get_size (info) : 0;

  /* The buffer doubles as it grows, and is then decoded into a copy. */
  if (stated_size <= LL_MAX_FILE_BYTES && !ll_check_memory (3.0 * (double) stated_size, error))
    return FALSE;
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

gboolean
ll_file_is_sandboxed (void)
{
  return g_file_test ("/.flatpak-info", G_FILE_TEST_EXISTS);
}

/* @path with its folder in canonical form, if that exists. Takes @path. */
static char *
resolve_folder (char *path)
{
  g_autofree char *folder = g_path_get_dirname (path), *name = g_path_get_basename (path);
  char *real = realpath (folder, NULL);

  if (real == NULL)
    return path;
  g_free (path);
  path = g_build_filename (real, name, NULL);
  free (real);
  return path;
}

char *
ll_file_resolve (GFile *file)
{
  char *path = resolve_folder (g_file_get_path (file));

  for (guint n_links = 0; n_links < MOST_LINKS && !g_str_has_prefix (path, "/proc/"); n_links++)
    {
      g_autofree char *target = g_file_read_link (path, NULL), *folder = g_path_get_dirname (path);

      if (target == NULL)
        break;
      g_free (path);
      path = resolve_folder (g_path_is_absolute (target) ? g_steal_pointer (&target)
                                                         : g_build_filename (folder, target, NULL));
    }
  return path;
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
    return g_file_equal (file, other);

  g_autofree char *path = ll_file_resolve (file), *other_path = ll_file_resolve (other);
  GStatBuf first, second;

  if (g_stat (path, &first) != 0 || g_stat (other_path, &second) != 0)
    return g_str_equal (path, other_path);
  return S_ISREG (first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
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

static gboolean
has_ending_like (GFile *file, const char *ending)
{
  static const char *const kinds[][4] = {
    { ".pdf", ".svg", ".png" }, { ".csv", ".tsv", ".txt" }, { ".graphml", ".xml" }, { ".lightload", ".json" }
  };

  for (guint k = 0; k < G_N_ELEMENTS (kinds); k++)
    for (guint i = 0; g_strv_contains (kinds[k], ending) && kinds[k][i] != NULL; i++)
      if (ll_file_has_ending (file, kinds[k][i]))
        return TRUE;
  return ll_file_has_ending (file, ending);
}

/* The document portal grants the one name that the user chose. It takes any other for a temporary file, which
 * it hides and later deletes. In a Flatpak every choice comes from the portal, wherever that is mounted. */
static gboolean
is_from_portal (const char *path)
{
  g_autofree char *mount = g_build_filename (g_get_user_runtime_dir (), "doc/", NULL);

  return ll_file_is_sandboxed () || g_str_has_prefix (path, mount)
         || g_str_has_prefix (path, "/run/flatpak/doc/");
}

GFile *
ll_file_with_ending (GFile *file, const char *ending)
{
  const char *path = g_file_peek_path (file);

  if (path == NULL || has_ending_like (file, ending) || is_from_portal (path)
      || g_file_query_exists (file, NULL))
    return g_object_ref (file);

  g_autofree char *longer = g_strconcat (path, ending, NULL);

  /* The user was not asked about overwriting that one. */
  return g_file_test (longer, G_FILE_TEST_EXISTS) ? g_object_ref (file) : g_file_new_for_path (longer);
}

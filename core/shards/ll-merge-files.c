/* Where a merge's parts come from. */
#include "core/base/ll-file.h"
#include "core/base/ll-json-file.h"
#include "core/formats/import/ll-decode.h"
#include "core/shards/ll-merge.h"
#include "core/shards/ll-shard-file.h"

#define DIGITS "0123456789"

static LlShardPart *
read_part (GBytes *bytes, GCancellable *cancellable, GError **error)
{
  g_autofree char *text = ll_decode (bytes, NULL, cancellable, error);
  g_autoptr (GError) syntax = NULL;

  if (text == NULL)
    return NULL;

  g_autoptr (JsonNode) root = ll_json_parse_file (text, NULL, &syntax);

  if (g_error_matches (syntax, LL_ERROR, LL_ERROR_TOO_LARGE))
    g_propagate_error (error, g_steal_pointer (&syntax));
  else if (root == NULL && text[0] == '\0')
    ll_bad_input (error, _ ("The file is empty. Run its shard again."));
  else if (root == NULL && strstr (text, "\"" LL_SHARD_FORMAT "\"") != NULL)
    ll_bad_input (error, _ ("This part is cut short or damaged, so run its shard again: %s"),
                  syntax->message);
  else if (root == NULL)
    ll_bad_input (error, _ ("This is not a part. Parts come from \"run --shard\"."));
  g_clear_pointer (&text, g_free);
  return root != NULL ? ll_shard_part_from_json (root, error) : NULL;
}

gboolean
ll_merge_add_bytes (LlMerge *merge, GBytes *bytes, const char *name, GCancellable *cancellable,
                    GError **error)
{
  LlShardPart *part = read_part (bytes, cancellable, error);

  if (part == NULL)
    g_prefix_error (error, "%s: ", name);
  return part != NULL && ll_merge_add (merge, part, name, error);
}

gboolean
ll_merge_add_file (LlMerge *merge, GFile *file, const char *name, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) bytes = ll_file_read (file, cancellable, error);

  return bytes != NULL && ll_merge_add_bytes (merge, bytes, name, cancellable, error);
}

static GPtrArray *
list_folder (GFile *folder, GCancellable *cancellable)
{
  g_autoptr (GFileEnumerator) children =
      g_file_enumerate_children (folder, G_FILE_ATTRIBUTE_STANDARD_NAME, 0, cancellable, NULL);
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);
  GFileInfo *info;

  while (children != NULL && g_file_enumerator_iterate (children, &info, NULL, cancellable, NULL)
         && info != NULL)
    g_ptr_array_add (names, g_strdup (g_file_info_get_name (info)));
  return names;
}

/* The files that are named as @own is but for the number at @start. Numbers past the last shard's are left
 * from another run. */
static GPtrArray *
match_names (GFile *folder, const GPtrArray *names, const char *own, gsize start, guint n_shards)
{
  GPtrArray *files = g_ptr_array_new_with_free_func (g_object_unref);
  const char *ending = own + start + strspn (own + start, DIGITS);

  for (guint i = 0; i < names->len; i++)
    {
      const char *name = names->pdata[i];

      if (strncmp (name, own, start) == 0 && g_ascii_isdigit (name[start]) && !g_str_equal (name, own)
          && g_str_equal (name + start + strspn (name + start, DIGITS), ending)
          && g_ascii_strtoull (name + start, NULL, 10) < n_shards)
        g_ptr_array_add (files, g_file_get_child (folder, name));
    }
  return files;
}

GPtrArray *
ll_merge_find_siblings (GFile *file, const LlShard *shard, GCancellable *cancellable)
{
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autoptr (GPtrArray) names = folder != NULL ? list_folder (folder, cancellable) : g_ptr_array_new ();
  g_autofree char *own = g_file_get_basename (file);
  GPtrArray *best = g_ptr_array_new ();

  /* The number may stand in the name more than once, as in run1-1.json. */
  for (gsize start = 0; own[start] != '\0'; start++)
    if (g_ascii_isdigit (own[start]) && (start == 0 || !g_ascii_isdigit (own[start - 1]))
        && g_ascii_strtoull (own + start, NULL, 10) == shard->index)
      {
        GPtrArray *files = match_names (folder, names, own, start, shard->count);
        gboolean is_better = files->len >= best->len;

        g_ptr_array_unref (is_better ? best : files);
        best = is_better ? files : best;
      }
  return best;
}

#include "core/formats/ll-study-save.h"

#include "core/base/ll-file.h"
#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/ll-study-file.h"

static gboolean
check_count (const char *member, const GArray *list, guint limit, GError **error)
{
  return list == NULL || list->len <= limit
         || ll_fail (error, LL_ERROR_TOO_LARGE, _ ("%s lists %u, but may list at most %u"), member, list->len,
                     limit);
}

static gboolean
check_opens (const LlStudy *study, gsize size, GError **error)
{
  if (size > LL_MAX_FILE_BYTES)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("it would take %s MB, and the limit is %d MB"),
                    ll_number_rounded ((double) size / 1e6, 3).text, LL_MAX_FILE_BYTES / 1000000);
  return check_count ("network.nodes", study->network->nodes, LL_MAX_NODES, error)
         && check_count ("network.links", study->network->links, LL_MAX_LINKS, error)
         && check_count ("demands", study->demands, LL_MAX_DEMANDS, error);
}

gboolean
ll_study_save (const LlStudy *study, const LlResults *results, GFile *file, GError **error)
{
  g_autofree char *text = ll_study_to_text (study, results);
  g_autofree char *name = ll_file_display_name (file);
  gsize size = strlen (text);

  if (check_opens (study, size, error))
    return ll_file_write (file, text, size, error);
  g_prefix_error (error, _ ("%s is not written, since it would not open again: "), name);
  return FALSE;
}

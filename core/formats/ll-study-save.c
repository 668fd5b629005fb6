#include "core/formats/ll-study-save.h"

#include "core/base/ll-file.h"
#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/ll-study-file.h"
#include "core/run/ll-grid.h"

static gboolean
check_opens (const LlStudy *study, gsize size, GError **error)
{
  if (size > LL_MAX_FILE_BYTES)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("it would take %s MB, and the limit is %d MB"),
                    ll_number_rounded ((double) size / 1e6, 3).text, LL_MAX_FILE_BYTES / 1000000);
  return ll_study_check_count ("network.nodes", study->network->nodes->len, LL_MAX_NODES, error)
         && ll_study_check_count ("network.links", study->network->links->len, LL_MAX_LINKS, error)
         && ll_study_check_traffic (study, error);
}

gboolean
ll_study_save (const LlStudy *study, const LlResults *results, GFile *file, GError **error)
{
  /* A command may have changed the model, the methods or the sweeps since the results were read. */
  g_autoptr (LlResults) matched = results != NULL ? ll_results_match (results, study, NULL) : NULL;
  g_autofree char *text = ll_study_to_text (study, matched != NULL ? matched : results);
  g_autofree char *name = ll_file_display_name (file);
  gsize size = strlen (text);

  if (check_opens (study, size, error))
    return ll_file_write (file, text, size, error);
  g_prefix_error (error, _ ("%s is not written, since it would not open again: "), name);
  return FALSE;
}

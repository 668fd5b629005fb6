#include "app/cli/ll-cli-save.h"

#include "app/cli/ll-cli-files.h"
#include "core/base/ll-file.h"
#include "core/formats/ll-study-file.h"
#include "core/formats/ll-study-save.h"

/* NAME-2.lightload, or the next number that is free. Creating it keeps two commands from taking the same. */
static GFile *
create_beside (GFile *file, GError **error)
{
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autofree char *stem = ll_file_display_stem (file);

  for (guint number = 2;; number++)
    {
      g_autofree char *name = g_strdup_printf ("%s-%u" LL_STUDY_ENDING, stem, number);
      g_autoptr (GFile) beside = g_file_get_child (folder, name);
      g_autoptr (GError) failure = NULL;
      g_autoptr (GFileOutputStream) stream = g_file_create (beside, G_FILE_CREATE_NONE, NULL, &failure);

      if (stream != NULL)
        return g_steal_pointer (&beside);
      if (!g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_EXISTS))
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return NULL;
        }
    }
}

/* Fails in any case, with @refusal and then what became of the study. */
static gboolean
save_beside (const LlOpened *opened, const LlStudy *study, GFile *file, const char *refusal, GError **error)
{
  g_autoptr (GFile) beside = create_beside (file, error);

  if (beside != NULL && ll_study_save (study, opened->results, beside, error))
    {
      g_autofree char *place = g_file_get_parse_name (beside);

      g_set_error (error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                   _ ("This command’s study is saved as %s instead."), place);
    }
  else if (beside != NULL)
    g_file_delete (beside, NULL, NULL);
  g_prefix_error (error, "%s ", refusal);
  return FALSE;
}

gboolean
ll_cli_save_prepare (const char *path, GFile **file, GError **error)
{
  if (path == NULL)
    return TRUE;
  *file = g_file_new_for_path (path);
  if (!ll_file_has_ending (*file, LL_STUDY_ENDING))
    return ll_cli_bad_usage (error, _ ("\"%s\" must end in .lightload"), path);
  return ll_cli_files_add_output (*file, "--save", TRUE, error);
}

gboolean
ll_cli_save_locked (const LlOpened *opened, const LlStudy *study, GFile *file, GError **error)
{
  if (opened->version == NULL || !ll_file_is_same (opened->file, file)
      || !ll_file_has_changed (file, opened->version))
    return ll_study_save (study, opened->results, file, error);

  g_autofree char *name = ll_file_display_name (file);
  g_autofree char *refusal =
      g_strdup_printf (_ ("%s has changed since it was read, so it is left as it is."), name);

  return save_beside (opened, study, file, refusal, error);
}

gboolean
ll_cli_save_study (const LlOpened *opened, const LlStudy *study, GFile *file, GError **error)
{
  g_autoptr (GError) busy = NULL;
  g_autoptr (LlFileLock) lock = ll_file_lock (file, &busy);

  return lock != NULL ? ll_cli_save_locked (opened, study, file, error)
                      : save_beside (opened, study, file, busy->message, error);
}

#include "ui/plan/ll-save-text.h"

#include "core/base/ll-error.h"
#include "core/base/ll-file.h"

typedef struct
{
  GFile *file;
  LlTextFunc make_text;
  gpointer source;
  GDestroyNotify free_source;
} Saving;

static void
write_text (GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
  const Saving *saving = data;
  g_autofree char *text = saving->make_text (saving->source);
  GError *error = NULL;

  if (ll_file_write (saving->file, text, strlen (text), &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_written (GObject *object, GAsyncResult *result, gpointer data)
{
  g_autoptr (LlDocument) document = data;
  g_autofree Saving *saving = g_task_get_task_data (G_TASK (result));
  g_autofree char *name = ll_file_display_name (saving->file);
  g_autofree char *message = g_strdup_printf (_ ("Exported %s"), name);
  g_autoptr (GError) error = NULL;

  ll_document_tell (document, g_task_propagate_boolean (G_TASK (result), &error) ? message : error->message);
  g_object_unref (saving->file);
  saving->free_source (saving->source);
}

void
ll_save_text (LlDocument *document, GFile *file, LlTextFunc make_text, gpointer source,
              GDestroyNotify free_source)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_written, g_object_ref (document));

  g_task_set_task_data (
      task, g_memdup2 (&(Saving){ g_object_ref (file), make_text, source, free_source }, sizeof (Saving)),
      NULL);
  g_task_run_in_thread (task, write_text);
}

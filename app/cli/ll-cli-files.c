#include "app/cli/ll-cli-files.h"

#include "core/base/ll-file.h"

#include <signal.h>

typedef struct
{
  GFile *file;
  const char *option; /* that writes it; NULL for an input */
  gboolean is_study;
} Use;

/* Like the standard streams, these belong to the process. */
static GSList *inputs, *outputs; /* of Use */
static gboolean has_files_to_write;
static sighandler_t on_closed_pipe; /* as it was before that */
static GString *waiting_text;
static GFile *waiting_stream; /* NULL for standard output */

static void
use_free (gpointer use)
{
  g_object_unref (((Use *) use)->file);
  g_free (use);
}

static gboolean
check_pair (const Use *output, const Use *other, GError **error)
{
  if ((output->is_study && other->is_study) || !ll_file_is_same (output->file, other->file))
    return TRUE;

  g_autofree char *name = ll_file_display_name (other->file);

  if (other->option != NULL)
    return ll_cli_bad_usage (error, _ ("%s and %s would both write %s"), other->option, output->option, name);
  return ll_cli_bad_usage (error, _ ("%s would write over %s, which this command reads"), output->option,
                           name);
}

static const Use *
add_use (GSList **list, GFile *file, const char *option, gboolean is_study)
{
  *list = g_slist_prepend (*list, g_memdup2 (&(Use){ g_object_ref (file), option, is_study }, sizeof (Use)));
  return (*list)->data;
}

gboolean
ll_cli_files_add_input (GFile *file, gboolean is_study, GError **error)
{
  const Use *input = add_use (&inputs, file, NULL, is_study);

  for (const GSList *output = outputs; output != NULL; output = output->next)
    if (!check_pair (output->data, input, error))
      return FALSE;
  return TRUE;
}

gboolean
ll_cli_files_add_output (GFile *file, const char *option, gboolean is_study, GError **error)
{
  const GSList *others[] = { inputs, outputs };
  const Use *output = add_use (&outputs, file, option, is_study);

  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    for (const GSList *other = others[i]; other != NULL; other = other->next)
      if (!check_pair (output, other->data, error))
        return FALSE;

  /* Otherwise a notice into a closed pipe would end the command. */
  if (!has_files_to_write && !ll_file_is_stream (file))
    {
      has_files_to_write = TRUE;
      on_closed_pipe = signal (SIGPIPE, SIG_IGN);
    }
  return ll_file_check_writable (file, error);
}

gboolean
ll_cli_files_write (GFile *file, const char *text, GError **error)
{
  if (!has_files_to_write || (file != NULL && !ll_file_is_stream (file)))
    return file != NULL ? ll_file_write (file, text, strlen (text), error) : ll_cli_print (text, error);
  waiting_text = waiting_text != NULL ? g_string_append (waiting_text, text) : g_string_new (text);
  g_set_object (&waiting_stream, file);
  return TRUE;
}

gboolean
ll_cli_files_finish (GError **error)
{
  g_autoptr (GString) text = g_steal_pointer (&waiting_text);
  g_autoptr (GFile) stream = g_steal_pointer (&waiting_stream);

  if (has_files_to_write)
    signal (SIGPIPE, on_closed_pipe);
  has_files_to_write = FALSE;
  g_clear_slist (&inputs, use_free);
  g_clear_slist (&outputs, use_free);
  return text == NULL || ll_cli_files_write (stream, text->str, error);
}

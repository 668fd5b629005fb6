#include "app/cli/ll-cli-progress.h"

#include <stdio.h>
#include <unistd.h>

#define WIPE_LINE "\r\033[K"

static void
show_progress (const LlProgress *progress, gpointer shown)
{
  g_autofree char *text = ll_progress_describe (progress);

  fprintf (stderr, WIPE_LINE "%3.0f%%  %s", 100 * progress->fraction, text);
  *(gboolean *) shown = TRUE;
}

LlResults *
ll_cli_run_with_progress (const LlStudy *study, LlRunOptions options, GError **error)
{
  gboolean shown = FALSE;

  if (isatty (STDERR_FILENO) && g_strcmp0 (g_getenv ("TERM"), "dumb") != 0)
    {
      options.progress = show_progress;
      options.progress_data = &shown;
    }

  LlResults *results = ll_run (study, &options, NULL, error);

  if (shown)
    fputs (WIPE_LINE, stderr);
  return results;
}

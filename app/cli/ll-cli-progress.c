#include "app/cli/ll-cli-progress.h"

#include "app/cli/ll-cli.h"
#include "core/base/ll-number.h"

#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define WIPE_LINE "\r\033[K"
#define SECONDS_WORTH_SAYING 3

static void
say_how_long (const LlMethod *method, double seconds)
{
  g_autofree char *time = seconds < 120
                              ? g_strdup_printf (_ ("%s s"), ll_number_rounded (seconds, 1).text)
                              : g_strdup_printf (_ ("%s min"), ll_number_rounded (seconds / 60, 1).text);

  if (seconds < SECONDS_WORTH_SAYING || isinf (seconds))
    return;
  if (method->stand_in != NULL)
    ll_cli_notice (_ ("%s is expected to take about %s. --method simulation is often quicker. So is --method "
                      "%s, which can be far off."),
                   method->name, time, method->stand_in);
  else
    ll_cli_notice (_ ("%s is expected to take about %s."), method->name, time);
}

static gboolean
is_watched (void)
{
  return isatty (STDERR_FILENO) && g_strcmp0 (g_getenv ("TERM"), "dumb") != 0;
}

/* A line that wraps could not be wiped. */
static void
cut_to_terminal (char *line)
{
  struct winsize size;
  int width = 0;

  if (ioctl (STDERR_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0)
    return;
  for (; *line != '\0'; line = g_utf8_next_char (line))
    {
      width += 1 + g_unichar_iswide (g_utf8_get_char (line));
      if (width >= size.ws_col)
        break;
    }
  *line = '\0';
}

static void
show_line (double fraction, const char *doing, gpointer data)
{
  g_autofree char *line = g_strdup_printf ("%3.0f%%  %s", 100 * fraction, doing);

  cut_to_terminal (line);
  fprintf (stderr, WIPE_LINE "%s", line);
}

LlWork
ll_cli_work (guint n_threads)
{
  return (LlWork){ n_threads, .progress = is_watched () ? show_line : NULL };
}

void
ll_cli_wipe_progress (void)
{
  if (is_watched ())
    fputs (WIPE_LINE, stderr);
}

LlResults *
ll_cli_run_with_progress (const LlStudy *study, LlRunOptions options, GError **error)
{
  LlWork work = ll_cli_work (options.n_threads);

  options.expect = say_how_long;

  LlResults *results = ll_work_run (&work, NULL, study, options, error);

  ll_cli_wipe_progress ();
  return results;
}

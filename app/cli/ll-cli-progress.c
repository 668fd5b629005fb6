#include "app/cli/ll-cli-progress.h"

#include "app/cli/ll-cli.h"
#include "core/run/ll-schedule.h"
#include "core/run/ll-solve.h"

#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define WIPE_LINE "\r\033[K"
#define SECONDS_WORTH_SAYING 5

static void
say_long (const LlMethod *method)
{
  ll_cli_notice (_ ("%s can take long on this design. --method auto is often quicker."), method->name);
}

/* When a log, which has no progress line, last heard of the time left. */
typedef struct
{
  gint64 start;
  double seconds; /* after the start */
} Told;

/* Each notice comes after twice the time of the last, so that a log gets few. */
static void
say_time_left (const LlProgress *progress, gpointer data)
{
  Told *told = data;
  double seconds = (double) (g_get_monotonic_time () - told->start) / G_USEC_PER_SEC;

  if (!(progress->seconds_left >= SECONDS_WORTH_SAYING)
      || seconds < MAX (2 * told->seconds, SECONDS_WORTH_SAYING))
    return;

  g_autofree char *rest = ll_schedule_describe_rest (progress->seconds_left, progress->more_to_come);

  /* Translators: %s is like "about 14 s left". */
  ll_cli_notice (_ ("At the pace so far: %s."), rest);
  told->seconds = seconds;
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
  Told told = { g_get_monotonic_time () };

  options.may_take_long = say_long;
  if (!is_watched ())
    {
      options.between_points = say_time_left;
      options.progress_data = &told;
      return ll_run (study, &options, work.cancellable, error);
    }

  LlResults *results = ll_work_run (&work, NULL, study, options, error);

  ll_cli_wipe_progress ();
  return results;
}

LlResults *
ll_cli_run_as_it_is (const LlStudy *study, LlRunOptions options, GError **error)
{
  g_autoptr (GError) failure = NULL;

  options.as_it_is = ll_study_section (study, NULL)->methods[0] == NULL && !options.with_answer;

  LlResults *results = ll_cli_run_with_progress (study, options, &failure);

  if (options.as_it_is && ll_error_calls_for_auto (failure))
    {
      options.with_answer = TRUE;
      return ll_cli_run_with_progress (study, options, error);
    }
  if (results == NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  return results;
}

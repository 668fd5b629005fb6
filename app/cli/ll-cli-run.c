#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-progress.h"
#include "core/base/ll-file.h"
#include "core/base/ll-limits.h"
#include "core/formats/ll-results-text.h"
#include "ui/figure/chart/ll-chart-export.h"
#include "ui/figure/ll-figure-file.h"
#include "ui/figure/map/ll-map-export.h"

static const LlKey threads_key = { "threads", .minimum = 1, .maximum = LL_MAX_THREADS, .whole = TRUE };

static const char *const format_names[] = { "table", "csv", "json", NULL };
static char *(*const formatters[]) (const LlResults *, gboolean) = { ll_results_to_table, ll_results_to_csv,
                                                                     ll_results_to_json };

/* A long run must not end in a typing error, so the outputs are checked first. @path may be NULL. */
static gboolean
prepare_output (const char *path, gboolean is_figure, GFile **file, GError **error)
{
  if (path == NULL)
    return TRUE;
  *file = g_file_new_for_path (path);
  if (is_figure && !ll_figure_check_name (*file, error))
    return ll_cli_blame_usage (error);
  return ll_file_check_writable (*file, error);
}

/* The format that --output's ending implies, or NULL. */
static const char *
format_of (const char *path)
{
  for (guint i = 1; path != NULL && format_names[i] != NULL; i++)
    if (strrchr (path, '.') != NULL && g_ascii_strcasecmp (strrchr (path, '.') + 1, format_names[i]) == 0)
      return format_names[i];
  return NULL;
}

static GOptionContext *
options_new (const GOptionEntry *entries, LlCliInput *input)
{
  GOptionContext *options = ll_cli_options_new (
      "run [FILE]", _ ("Solves or simulates a study, a network or example:NAME, and prints the blocking."),
      NULL);
  g_autofree char *examples = g_strconcat (
      _ ("\"lightload-cli models MODEL\" lists a model's keys, methods and charts. For example:\n"),
      "  lightload-cli run net.graphml --set wavelengths=32 --sweep load=100:400:50 \\\n"
      "      --method published,simulation --plot blocking.pdf\n"
      "  lightload-cli run example:nsfnet --sweep wavelengths,timeslots=2/16,4/8 --format csv\n",
      NULL);

  ll_cli_input_add_study_options (input, options);
  ll_cli_input_add_file_options (input, options);
  g_option_context_add_main_entries (options, entries, GETTEXT_PACKAGE);
  g_option_context_set_description (options, examples);
  return options;
}

gboolean
ll_cli_run (int argc, char **argv, GError **error)
{
  g_auto (LlCliInput) input = { 0 };
  g_autofree char *format_name = NULL, *threads = NULL, *plot_path = NULL, *map_path = NULL,
                  *output_path = NULL;
  gboolean detail = FALSE;
  const GOptionEntry entries[] = {
    { "threads", 0, 0, G_OPTION_ARG_FILENAME, &threads, N_ ("Threads to use (default: all cores)"), "N" },
    { "detail", 0, 0, G_OPTION_ARG_NONE, &detail, N_ ("Add every item, such as each route and link") },
    { "format", 0, 0, G_OPTION_ARG_FILENAME, &format_name, N_ ("How to print the rows (default: table)"),
      "table|csv|json" },
    { "output", 0, 0, G_OPTION_ARG_FILENAME, &output_path, N_ ("Write the rows to a file instead"), "OUT" },
    { "plot", 0, 0, G_OPTION_ARG_FILENAME, &plot_path, N_ ("Save the chart"), "OUT.pdf|svg|png" },
    { "map", 0, 0, G_OPTION_ARG_FILENAME, &map_path, N_ ("Save the network's picture, coloured by load"),
      "OUT.pdf|svg|png" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) options = options_new (entries, &input);
  g_autoptr (GFile) plot = NULL, map = NULL, output = NULL;
  double n_threads = 0;

  if (!ll_cli_options_parse (options, argc, argv, 0, 1, error))
    return FALSE;
  if (threads != NULL && !ll_key_parse_number (&threads_key, threads, &n_threads, error))
    return ll_cli_blame_usage (error);

  int format = ll_cli_choose ("--format", format_name != NULL ? format_name : format_of (output_path),
                              format_names, error);

  if (format < 0 || !prepare_output (plot_path, TRUE, &plot, error)
      || !prepare_output (map_path, TRUE, &map, error)
      || !prepare_output (output_path, FALSE, &output, error))
    return FALSE;

  g_autoptr (LlOpened) opened = ll_cli_input_open (&input, argv[1], error);

  if (opened == NULL)
    return FALSE;

  const LlStudy *study = opened->study;
  gboolean needs_detail = detail || (plot != NULL && ll_chart_needs_detail (study));
  LlRunOptions run = { (guint) n_threads, needs_detail ? LL_DETAIL_ALL : LL_DETAIL_NONE,
                       .with_current = map != NULL };
  g_autoptr (LlResults) results = ll_cli_run_with_progress (study, run, error);

  if (results == NULL)
    {
      if (argv[1] != NULL)
        g_prefix_error (error, "%s: ", argv[1]);
      return FALSE;
    }

  g_autoptr (LlNotices) notices = ll_results_list_notices (results);
  g_autofree char *text = formatters[format](results, detail);

  ll_cli_notices (notices);
  return (output != NULL ? ll_file_write (output, text, strlen (text), error) : ll_cli_print (text, error))
         && (plot == NULL || ll_chart_export (study, results, plot, error))
         && (map == NULL || ll_map_export (study, results, TRUE, map, error));
}

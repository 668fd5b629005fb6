#include "app/cli/ll-cli-output.h"

#include "app/cli/ll-cli-files.h"
#include "app/cli/ll-cli-progress.h"
#include "core/base/ll-file.h"
#include "core/base/ll-limits.h"
#include "core/formats/ll-results-text.h"
#include "core/formats/ll-study-file.h"
#include "core/study/ll-item-names.h"
#include "ui/figure/chart/ll-chart-export.h"
#include "ui/figure/ll-figure-file.h"
#include "ui/figure/map/ll-map-export.h"

static const LlKey threads_key = { "threads", .minimum = 1, .maximum = LL_MAX_THREADS, .whole = TRUE };

static const char *const format_names[] = { "table", "csv", "json", NULL };
static char *(*const formatters[]) (const LlRowSource *) = { ll_rows_to_table, ll_rows_to_csv,
                                                             ll_rows_to_json };

void
ll_cli_output_clear (LlCliOutput *output)
{
  g_free (output->threads);
  g_free (output->format_name);
  g_free (output->path);
  g_free (output->plot_path);
  g_free (output->map_path);
  g_clear_object (&output->file);
  g_clear_object (&output->plot);
  g_clear_object (&output->map);
}

void
ll_cli_output_add_options (LlCliOutput *output, GOptionContext *options)
{
  const GOptionEntry entries[] = {
    { "threads", 0, 0, G_OPTION_ARG_FILENAME, &output->threads, N_ ("Threads to use (default: all cores)"),
      "N" },
    { "detail", 0, 0, G_OPTION_ARG_NONE, &output->detail,
      N_ ("Add every item, such as each route and link") },
    { "names", 0, 0, G_OPTION_ARG_NONE, &output->names, N_ ("Also give each item by its nodes' labels") },
    { "format", 0, 0, G_OPTION_ARG_FILENAME, &output->format_name, N_ ("How to print the answer"),
      "table|csv|json" },
    { "output", 0, 0, G_OPTION_ARG_FILENAME, &output->path, N_ ("Write the answer to a file instead"),
      "OUT" },
    { "plot", 0, 0, G_OPTION_ARG_FILENAME, &output->plot_path, N_ ("Save the chart"), "OUT.pdf|svg|png" },
    { "map", 0, 0, G_OPTION_ARG_FILENAME, &output->map_path,
      N_ ("Save the network's picture, with its links coloured"), "OUT.pdf|svg|png" },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (options, entries, GETTEXT_PACKAGE);
}

/* In both, @path may be NULL. */
static gboolean
prepare_figure (const char *option, const char *path, GFile **file, GError **error)
{
  if (path == NULL)
    return TRUE;
  *file = g_file_new_for_path (path);
  return ll_figure_check_name (*file, error) ? ll_cli_files_add_output (*file, option, FALSE, error)
                                             : ll_cli_blame_usage (error);
}

static gboolean
prepare_answer (const char *path, gboolean may_be_study, GFile **file, GError **error)
{
  if (path == NULL)
    return TRUE;
  *file = g_file_new_for_path (path);

  g_autofree char *name = ll_file_display_name (*file);

  if (!may_be_study && ll_file_has_ending (*file, LL_STUDY_ENDING) && g_file_query_exists (*file, NULL))
    return ll_cli_bad_usage (
        error, _ ("--output would write over the study %s with something that is no study"), name);
  return ll_cli_files_add_output (*file, "--output", FALSE, error);
}

static LlCliFormat
format_of (const char *path, LlCliFormat usual)
{
  for (guint i = LL_CLI_CSV; path != NULL && format_names[i] != NULL; i++)
    if (strrchr (path, '.') != NULL && g_ascii_strcasecmp (strrchr (path, '.') + 1, format_names[i]) == 0)
      return i;
  return usual;
}

gboolean
ll_cli_output_check (LlCliOutput *output, LlCliFormat usual, GError **error)
{
  double n_threads = 0;

  if (output->threads != NULL && !ll_key_parse_number (&threads_key, output->threads, &n_threads, error))
    return ll_cli_blame_usage (error);

  int format = output->format_name != NULL
                   ? ll_cli_choose ("--format", output->format_name, format_names, error)
                   : (int) format_of (output->path, usual);

  output->n_threads = (guint) n_threads;
  output->format = MAX (format, 0);
  return format >= 0 && prepare_figure ("--plot", output->plot_path, &output->plot, error)
         && prepare_figure ("--map", output->map_path, &output->map, error)
         && prepare_answer (output->path, output->may_be_study, &output->file, error);
}

gboolean
ll_cli_output_write (const LlCliOutput *output, const char *text, GError **error)
{
  return ll_cli_files_write (output->file, text, error);
}

LlResults *
ll_cli_output_run (const LlCliOutput *output, const LlStudy *study, GError **error)
{
  gboolean needs_detail = output->detail || (output->plot != NULL && ll_chart_needs_detail (study));
  LlRunOptions run = { output->n_threads, needs_detail ? LL_DETAIL_ALL : LL_DETAIL_NONE,
                       .with_current = output->map != NULL };

  return ll_cli_run_with_progress (study, run, error);
}

static gboolean
has_names (const LlStudy *study)
{
  g_autoptr (LlItemNames) names = ll_item_names_new (study);

  for (guint i = 0; study->model->uses_network && i < study->network->nodes->len; i++)
    if (!g_str_equal (ll_node_name (ll_network_node (study->network, i)),
                      ll_network_node (study->network, i)->id))
      return TRUE;
  return ll_item_names_has_own (names);
}

gboolean
ll_cli_output_rows (const LlCliOutput *output, const LlStudy *study, const LlResults *results, GError **error)
{
  g_autoptr (LlNotices) notices = ll_results_list_notices (results);
  LlRowSource rows = ll_results_as_rows (results, output->detail);

  if (output->names
      || (output->detail && formatters[output->format] == ll_rows_to_table && has_names (study)))
    ll_rows_name_by (&rows, study);

  g_autofree char *text = formatters[output->format](&rows);

  ll_cli_notices (notices);
  return ll_cli_output_write (output, text, error);
}

gboolean
ll_cli_output_figures (const LlCliOutput *output, const LlStudy *study, const LlResults *results,
                       GError **error)
{
  g_autoptr (LlNotices) notices = ll_notices_new ();

  if (output->plot != NULL && !ll_chart_export_noting (study, results, output->plot, notices, error))
    return FALSE;
  ll_cli_notices (notices);
  return output->map == NULL || ll_map_export (study, results, TRUE, output->map, error);
}

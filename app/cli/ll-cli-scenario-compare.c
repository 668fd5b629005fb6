#include "app/cli/ll-cli-progress.h"
#include "app/cli/ll-cli-scenario.h"
#include "core/plan/scenarios/ll-comparison-text.h"
#include "core/run/ll-fingerprint.h"
#include "ui/figure/chart/ll-chart-export.h"
#include "ui/figure/scenarios/ll-comparison-tables.h"

typedef struct
{
  LlCliInput input;
  LlCliOutput output;
  gboolean no_current, differences_only;
} Request;

static void
request_clear (Request *request)
{
  ll_cli_input_clear (&request->input);
  ll_cli_output_clear (&request->output);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, request_clear)

static GOptionContext *
options_new (Request *request)
{
  LlCliOutput *output = &request->output;
  const GOptionEntry entries[] = {
    { "no-current", 0, 0, G_OPTION_ARG_NONE, &request->no_current, N_ ("Leave out the study’s own design") },
    { "differences", 0, 0, G_OPTION_ARG_NONE, &request->differences_only, N_ ("Print only what differs") },
    { "threads", 0, 0, G_OPTION_ARG_FILENAME, &output->threads, N_ ("Threads to use (default: all cores)"),
      "N" },
    { "format", 0, 0, G_OPTION_ARG_FILENAME, &output->format_name, N_ ("How to print the answer"),
      "table|csv|json" },
    { "output", 0, 0, G_OPTION_ARG_FILENAME, &output->path, N_ ("Write the answer to a file instead"),
      "OUT" },
    { "plot", 0, 0, G_OPTION_ARG_FILENAME, &output->plot_path, N_ ("Save the chart"), "OUT.pdf|svg|png" },
    G_OPTION_ENTRY_NULL,
  };
  GOptionContext *options =
      ll_cli_options_new ("scenario compare FILE [NAME...]",
                          _ ("Compares these scenarios, or those that are shown, and the study’s own design, "
                             "which is\nsolved with "
                             "the options given here. Ratios are to the first. FILE is not changed."),
                          entries);

  ll_cli_input_add_study_options (&request->input, options);
  ll_cli_input_add_file_options (&request->input, options);
  return options;
}

static gboolean
has_answer (const LlResults *results)
{
  return results != NULL && ll_results_have_kind (results, LL_METHOD_AUTO);
}

static gboolean
some_have_answers (const GPtrArray *scenarios)
{
  for (guint i = 0; i < scenarios->len; i++)
    if (has_answer (((const LlScenario *) scenarios->pdata[i])->results))
      return TRUE;
  return FALSE;
}

/* Only like methods are compared, so once one design is solved by `auto`, all are. */
static GPtrArray *
complete_answers (const Request *request, const LlStudy *study, const GPtrArray *scenarios, gboolean wanted,
                  GError **error)
{
  g_autoptr (GPtrArray) complete = g_ptr_array_new_with_free_func ((GDestroyNotify) ll_scenario_unref);
  LlWork work = ll_cli_work (request->output.n_threads);

  for (guint i = 0; i < scenarios->len; i++)
    {
      const LlScenario *kept = scenarios->pdata[i];
      LlScenario *scenario =
          wanted ? ll_scenario_with_answer (kept, study, &work, error) : ll_scenario_ref (kept);

      ll_cli_wipe_progress ();
      if (scenario == NULL)
        {
          g_prefix_error (error, "%s: ", kept->name);
          return NULL;
        }
      g_ptr_array_add (complete, scenario);
    }
  return g_steal_pointer (&complete);
}

/* The saved results serve as far as they hold, or those of a scenario with the same design. */
static LlResults *
solve_current (const Request *request, const LlOpened *opened, const GPtrArray *scenarios, GError **error)
{
  LlRunOptions run = { request->output.n_threads,
                       ll_chart_needs_detail (opened->study) ? LL_DETAIL_IF_SMALL : LL_DETAIL_NONE,
                       .with_current = TRUE, .with_answer = some_have_answers (scenarios),
                       .previous = opened->results };

  for (guint i = 0; i < scenarios->len; i++)
    if (ll_studies_solve_alike (((const LlScenario *) scenarios->pdata[i])->design, opened->study))
      run.previous = ((const LlScenario *) scenarios->pdata[i])->results;
  if (request->input.item != NULL)
    run.detail = LL_DETAIL_ALL;
  return ll_cli_run_as_it_is (opened->study, run, error);
}

static char *
to_text (const Request *request, const LlComparison *comparison)
{
  g_autoptr (LlTextTable) differences = ll_comparison_differences_table (comparison);

  if (request->output.format == LL_CLI_JSON)
    return ll_comparison_to_json (comparison, !request->differences_only);
  if (request->output.format == LL_CLI_CSV)
    return request->differences_only ? ll_text_table_to_csv (differences, ',')
                                     : ll_comparison_to_csv (comparison);

  g_autofree char *first = comparison->differences->len > 0
                               ? ll_text_table_to_text (differences)
                               : g_strconcat (ll_comparison_describe_no_difference (comparison), "\n", NULL);

  if (request->differences_only)
    return g_steal_pointer (&first);

  g_autoptr (LlTextTable) blocking = ll_comparison_blocking_table (comparison, LL_MARK_POINT);
  g_autofree char *second = ll_text_table_to_text (blocking);
  g_autofree char *caption = ll_comparison_blocking_caption (comparison);

  return g_strdup_printf ("%s\n%s\n%s", first, caption, second);
}

/* The chart draws those that are shown. */
static gboolean
plot (const LlStudy *study, const LlResults *results, const GPtrArray *scenarios, const LlCliOutput *output,
      GError **error)
{
  g_autoptr (LlStudy) plotted = ll_study_copy (study);

  ll_study_remove_part (plotted, &ll_scenarios_kind);
  for (guint i = 0; i < scenarios->len; i++)
    {
      const LlScenario *scenario = scenarios->pdata[i];

      if (!ll_scenarios_put (plotted, scenario, NULL, error)
          || !ll_scenarios_show (plotted, scenario->name, TRUE, error))
        return FALSE;
    }
  return ll_cli_output_figures (output, plotted, results, error);
}

static gboolean
compare (const Request *request, const LlOpened *opened, const GPtrArray *kept, GError **error)
{
  gboolean solves = !request->no_current && (!request->differences_only || request->output.plot != NULL);
  g_autoptr (LlResults) results = solves ? solve_current (request, opened, kept, error) : NULL;

  if (solves && results == NULL)
    return FALSE;

  gboolean by_auto = !request->differences_only && (has_answer (results) || some_have_answers (kept));
  g_autoptr (GPtrArray) scenarios = complete_answers (request, opened->study, kept, by_auto, error);

  if (scenarios == NULL)
    return FALSE;

  const char *item = request->input.item;
  LlComparisonOptions options = { scenarios, request->no_current,
                                  item != NULL && strchr (item, '*') == NULL ? item : NULL };
  g_autoptr (LlComparison) comparison = ll_comparison_new (opened->study, results, &options);
  g_autofree char *text = to_text (request, comparison);

  if (!request->differences_only)
    ll_cli_notices (comparison->notices);
  return ll_cli_output_write (&request->output, text, error)
         && (request->output.plot == NULL
             || plot (opened->study, results, scenarios, &request->output, error));
}

gboolean
ll_cli_scenario_compare (int argc, char **argv, GError **error)
{
  g_auto (Request) request = { 0 };
  g_autoptr (GOptionContext) options = options_new (&request);

  if (!ll_cli_options_parse (options, argc, argv, 1, G_MAXINT, error)
      || !ll_cli_output_check (&request.output, LL_CLI_TABLE, error))
    return FALSE;

  g_autoptr (LlOpened) opened = ll_cli_input_open (&request.input, argv[1], error);

  if (opened == NULL)
    return FALSE;

  g_autoptr (GPtrArray) scenarios = argv[2] != NULL
                                        ? ll_cli_scenario_list_named (opened->study, argv + 2, error)
                                        : ll_scenarios_list_shown (opened->study);

  if (scenarios != NULL && scenarios->len == 0)
    return ll_bad_input (
        error, ll_scenarios_count (opened->study) == 0
                   ? _ ("The study has no scenarios. Keep one with \"lightload-cli scenario keep\".")
                   : _ ("The study’s scenarios are all hidden. Name those to compare."));
  return scenarios != NULL && compare (&request, opened, scenarios, error);
}

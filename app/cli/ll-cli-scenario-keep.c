/* The actions that solve, and then write the study. Each reads the file afresh before it writes, so that what
 * was saved during a long run is not lost. */
#include "app/cli/ll-cli-progress.h"
#include "app/cli/ll-cli-scenario.h"
#include "core/plan/scenarios/ll-differences.h"
#include "ui/figure/chart/ll-chart-export.h"

static gboolean
put (LlStudy *study, const LlScenario *scenario, gboolean replace, GError **error)
{
  gboolean is_there = ll_scenarios_find (study, scenario->name, NULL) != NULL;

  return ll_scenarios_put (study, scenario, replace && is_there ? scenario->name : NULL, error);
}

/* Before a long run. */
static gboolean
check_room (const LlStudy *study, const char *name, gboolean replace, GError **error)
{
  if (name != NULL && !ll_scenario_check_name (name, error))
    return FALSE;
  if (name != NULL && ll_scenarios_find (study, name, NULL) != NULL)
    return replace
           || ll_bad_input (error, _ ("There is a scenario “%s” already. Add --replace to replace it."),
                            name);
  return ll_scenarios_count (study) < LL_MAX_SCENARIOS
         || ll_fail (error, LL_ERROR_TOO_LARGE, _ ("A study holds at most %d scenarios. Delete one first."),
                     LL_MAX_SCENARIOS);
}

typedef struct
{
  const char *name; /* NULL takes one from what differs */
  gboolean replace;
  LlStudy *design;
  const LlResults *results;
  char *chosen_name;
} Keeping;

/* The scenario goes into the file's study, and into the design. */
static gboolean
keep (LlOpened *opened, gpointer data, GError **error)
{
  Keeping *keeping = data;

  keeping->chosen_name = keeping->name != NULL
                             ? g_strdup (keeping->name)
                             : ll_differences_name_variant (keeping->design, opened->study, ".");

  g_autoptr (LlScenario) scenario =
      ll_scenario_new (keeping->chosen_name, keeping->design, keeping->results, error);

  if (scenario == NULL || !put (opened->study, scenario, keeping->replace, error))
    return FALSE;
  ll_study_set_part (keeping->design, ll_study_get_part (opened->study, &ll_scenarios_kind));
  return TRUE;
}

static gboolean
keep_in_file (const char *path, Keeping keeping, GError **error)
{
  gboolean is_kept = ll_cli_scenario_edit (path, keep, &keeping, error);

  if (is_kept && keeping.name == NULL)
    ll_cli_notice (_ ("Kept as “%s”."), keeping.chosen_name);
  g_free (keeping.chosen_name);
  return is_kept;
}

gboolean
ll_cli_scenario_keep (int argc, char **argv, GError **error)
{
  g_auto (LlCliInput) input = { 0 };
  g_auto (LlCliOutput) output = { 0 };
  gboolean replace = FALSE;
  const GOptionEntry entries[] = {
    { "replace", 0, 0, G_OPTION_ARG_NONE, &replace,
      N_ ("Replace the scenario of that name, if there is one") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) options =
      ll_cli_options_new ("scenario keep FILE [NAME]",
                          _ ("Solves the study with these options, as run does, and keeps design and results "
                             "in FILE\nunder NAME, or "
                             "under a name made from what differs. The study’s own design stays as it is."),
                          entries);

  ll_cli_input_add_study_options (&input, options);
  ll_cli_input_add_file_options (&input, options);
  ll_cli_output_add_options (&output, options);
  if (!ll_cli_options_parse (options, argc, argv, 1, 2, error)
      || !ll_cli_output_check (&output, LL_CLI_TABLE, error))
    return FALSE;

  g_autoptr (LlOpened) as_saved = ll_cli_scenario_open (argv[1], error);

  if (as_saved == NULL || !check_room (as_saved->study, argv[2], replace, error))
    return FALSE;

  g_autoptr (LlOpened) opened = ll_cli_input_open (&input, argv[1], error);

  if (opened == NULL)
    return FALSE;

  LlRunOptions run = { output.n_threads,
                       output.detail || ll_chart_needs_detail (opened->study) ? LL_DETAIL_ALL
                                                                              : LL_DETAIL_IF_SMALL,
                       .with_current = TRUE, .previous = as_saved->results };
  g_autoptr (LlResults) results = ll_cli_run_as_it_is (opened->study, run, error);

  if (results == NULL)
    g_prefix_error (error, "%s: ", argv[1]);
  return results != NULL
         && keep_in_file (argv[1], (Keeping){ argv[2], replace, opened->study, results }, error)
         && ll_cli_output_rows (&output, opened->study, results, error)
         && ll_cli_output_figures (&output, opened->study, results, error);
}

static gboolean
take_results (LlOpened *opened, gpointer solved, GError **error)
{
  return ll_scenarios_take_results (opened->study, solved, error);
}

static gboolean
solve_in_file (const char *path, const LlStudy *study, const LlScenario *scenario, const LlWork *work,
               GError **error)
{
  g_autoptr (LlScenario) solved = ll_scenario_solve (scenario, study, work, error);

  ll_cli_wipe_progress ();
  if (solved == NULL)
    {
      g_prefix_error (error, "%s: ", scenario->name);
      return FALSE;
    }
  return ll_cli_scenario_edit (path, take_results, solved, error);
}

gboolean
ll_cli_scenario_solve (int argc, char **argv, GError **error)
{
  g_auto (LlCliOutput) output = { 0 };
  const GOptionEntry entries[] = {
    { "threads", 0, 0, G_OPTION_ARG_FILENAME, &output.threads, N_ ("Threads to use (default: all cores)"),
      "N" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) options = ll_cli_options_new (
      "scenario solve FILE [NAME...]",
      _ ("Solves what is missing, provisional or out of date in these scenarios, or in all."), entries);

  if (!ll_cli_options_parse (options, argc, argv, 1, G_MAXINT, error)
      || !ll_cli_output_check (&output, LL_CLI_TABLE, error))
    return FALSE;

  g_autoptr (LlOpened) opened = ll_cli_scenario_open (argv[1], error);
  g_autoptr (GPtrArray) list =
      opened != NULL ? ll_cli_scenario_list_named (opened->study, argv + 2, error) : NULL;
  LlWork work = ll_cli_work (output.n_threads);

  if (list == NULL)
    return FALSE;
  for (guint i = 0; argv[2] == NULL && i < ll_scenarios_count (opened->study); i++)
    g_ptr_array_add (list, (gpointer) ll_scenarios_nth (opened->study, i));
  for (guint i = 0; i < list->len; i++)
    {
      LlWork step = ll_work_step (&work, (double) i / list->len, (i + 1.0) / list->len);

      if (!solve_in_file (argv[1], opened->study, list->pdata[i], &step, error))
        return FALSE;
    }
  return TRUE;
}

#include "app/cli/ll-cli-scenario.h"

#include "app/cli/ll-cli-files.h"
#include "core/base/ll-file.h"
#include "core/base/ll-names.h"
#include "core/base/ll-text-table.h"
#include "core/formats/ll-examples.h"
#include "core/run/ll-fingerprint.h"
#include "core/run/ll-grid.h"
#include "core/run/ll-shelf.h"

LlOpened *
ll_cli_scenario_open (const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  gboolean is_example = ll_argument_is_example (path);
  g_autoptr (LlOpened) opened = is_example ? NULL : ll_open_file (file, NULL, NULL, error);

  if (is_example || (opened != NULL && !opened->is_study))
    {
      g_autofree char *shown = g_filename_display_name (path);

      ll_bad_input (error,
                    _ ("%s is not a study file, so it cannot hold scenarios. Make one with \"lightload-cli "
                       "convert %s NAME.lightload\"."),
                    shown, shown);
      return NULL;
    }
  if (opened == NULL || !ll_cli_files_add_input (file, TRUE, error)
      || !ll_cli_files_add_output (file, "scenario", TRUE, error))
    return NULL;
  return g_steal_pointer (&opened);
}

gboolean
ll_cli_scenario_edit (const char *path, LlCliEditFunc edit, gpointer data, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (LlFileLock) lock = ll_file_lock (file, error);
  g_autoptr (LlOpened) opened = lock != NULL ? ll_cli_scenario_open (path, error) : NULL;

  return opened != NULL && edit (opened, data, error)
         && ll_cli_save_locked (opened, opened->study, file, error);
}

GPtrArray *
ll_cli_scenario_list_named (const LlStudy *study, char **names, GError **error)
{
  g_autoptr (GPtrArray) list = g_ptr_array_new ();

  for (; *names != NULL; names++)
    {
      const LlScenario *scenario = ll_scenarios_find (study, *names, error);

      if (scenario == NULL)
        return NULL;
      if (!g_ptr_array_find (list, scenario, NULL))
        g_ptr_array_add (list, (gpointer) scenario);
    }
  return g_steal_pointer (&list);
}

static char *
list_as_json (const LlStudy *study)
{
  LlJsonWriter writer = { g_string_new (NULL) };

  ll_json_open (&writer, NULL, '{', TRUE);
  ll_json_open (&writer, "scenarios", '[', TRUE);
  for (guint i = 0; i < ll_scenarios_count (study); i++)
    {
      const LlScenario *scenario = ll_scenarios_nth (study, i);
      LlScenarioState state = ll_scenario_get_state (scenario);

      ll_json_open (&writer, NULL, '{', FALSE);
      ll_json_write_text (&writer, "name", scenario->name);
      ll_json_write_raw (&writer, "shown", scenario->shown ? "true" : "false");
      ll_json_write_text (&writer, "model", scenario->design->model->name);
      ll_json_write_number (&writer, "results", state.n_wanted);
      ll_json_write_number (&writer, "missing", state.n_missing);
      ll_json_write_number (&writer, "stale", state.n_stale);
      ll_json_write_number (&writer, "partial", state.n_partial);
      ll_json_close (&writer);
    }
  ll_json_close (&writer);
  ll_json_close (&writer);
  return g_string_free (writer.out, FALSE);
}

static LlTextTable *
list_as_table (const LlStudy *study)
{
  const char *const headings[] = { "name", "shown", "model", "results", "missing", "stale", "partial" };
  LlTextTable *table = ll_text_table_new (G_N_ELEMENTS (headings));

  for (guint i = 0; i < G_N_ELEMENTS (headings); i++)
    ll_text_table_add (table, g_strdup (headings[i]));
  for (guint i = 0; i < ll_scenarios_count (study); i++)
    {
      const LlScenario *scenario = ll_scenarios_nth (study, i);
      LlScenarioState state = ll_scenario_get_state (scenario);
      const guint counts[] = { state.n_wanted, state.n_missing, state.n_stale, state.n_partial };

      ll_text_table_add (table, g_strdup (scenario->name));
      ll_text_table_add (table, g_strdup (scenario->shown ? "true" : "false"));
      ll_text_table_add (table, g_strdup (scenario->design->model->name));
      for (guint c = 0; c < G_N_ELEMENTS (counts); c++)
        ll_text_table_add (table, g_strdup_printf ("%u", counts[c]));
    }
  return table;
}

static gboolean
list (int argc, char **argv, GError **error)
{
  g_auto (LlCliOutput) output = { 0 };
  const GOptionEntry entries[] = {
    { "format", 0, 0, G_OPTION_ARG_FILENAME, &output.format_name, N_ ("How to print the answer"),
      "table|csv|json" },
    { "output", 0, 0, G_OPTION_ARG_FILENAME, &output.path, N_ ("Write the answer to a file instead"), "OUT" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) options =
      ll_cli_options_new ("scenario list FILE", _ ("Lists a study’s scenarios."), entries);

  if (!ll_cli_options_parse (options, argc, argv, 1, 1, error)
      || !ll_cli_output_check (&output, LL_CLI_TABLE, error))
    return FALSE;

  g_autoptr (LlOpened) opened = ll_cli_input_open (&(LlCliInput){ 0 }, argv[1], error);

  if (opened == NULL)
    return FALSE;

  g_autoptr (LlTextTable) table = list_as_table (opened->study);
  g_autofree char *text = output.format == LL_CLI_JSON  ? list_as_json (opened->study)
                          : output.format == LL_CLI_CSV ? ll_text_table_to_csv (table, ',')
                                                        : ll_text_table_to_text (table);

  return ll_cli_output_write (&output, text, error);
}

/* Changes @opened for the first of @names, or for the first two. */
typedef gboolean (*EditFunc) (LlOpened *opened, char **names, GError **error);

static gboolean
remove_one (LlOpened *opened, char **names, GError **error)
{
  return ll_scenarios_remove (opened->study, names[0], error);
}

static gboolean
rename_one (LlOpened *opened, char **names, GError **error)
{
  return ll_scenarios_rename (opened->study, names[0], names[1], error);
}

static gboolean
show_one (LlOpened *opened, char **names, GError **error)
{
  return ll_scenarios_show (opened->study, names[0], TRUE, error);
}

static gboolean
hide_one (LlOpened *opened, char **names, GError **error)
{
  return ll_scenarios_show (opened->study, names[0], FALSE, error);
}

static gboolean
restore_one (LlOpened *opened, char **names, GError **error)
{
  const LlScenario *scenario = ll_scenarios_find (opened->study, names[0], error);

  if (scenario == NULL)
    return FALSE;

  g_autoptr (LlStudy) before = opened->study;
  g_autoptr (LlResults) saved = opened->results;

  opened->study = ll_scenario_restore (scenario, before);

  /* What the scenario's design has no place for, such as another model's simulation, stays in the file. */
  g_autoptr (LlResults) matched = saved != NULL ? ll_results_match (saved, opened->study, NULL) : NULL;

  opened->results = ll_shelf_hand_on (scenario->results, matched);
  return TRUE;
}

/* A command has no Undo, so a design that would be lost must be given up expressly. */
static gboolean
restore_if_kept (LlOpened *opened, char **names, GError **error)
{
  if (ll_scenarios_find (opened->study, names[0], error) == NULL)
    return FALSE;
  for (guint i = 0; i < ll_scenarios_count (opened->study); i++)
    if (ll_studies_solve_alike (ll_scenarios_nth (opened->study, i)->design, opened->study))
      return restore_one (opened, names, error);
  return ll_bad_input (error, _ ("No scenario holds the study’s own design, which would be lost. Keep it "
                                 "first, or add --discard."));
}

typedef struct
{
  char **names;
  guint step;
  EditFunc edit;
} Edits;

static gboolean
edit_each (LlOpened *opened, gpointer data, GError **error)
{
  const Edits *edits = data;

  for (char **name = edits->names; *name != NULL; name += edits->step)
    if (!edits->edit (opened, name, error))
      return FALSE;
  return TRUE;
}

/* After the options are parsed. @n_names 0 allows any number, and calls @edit for each. */
static gboolean
edit_file (char **argv, guint n_names, EditFunc edit, GError **error)
{
  if (g_strv_length (argv + 2) < MAX (n_names, 1))
    return ll_cli_bad_usage (error, _ ("a scenario’s name is missing"));
  return ll_cli_scenario_edit (argv[1], edit_each, &(Edits){ argv + 2, MAX (n_names, 1), edit }, error);
}

static gboolean
restore (int argc, char **argv, GError **error)
{
  gboolean discard = FALSE;
  const GOptionEntry entries[] = {
    { "discard", 0, 0, G_OPTION_ARG_NONE, &discard,
      N_ ("Give up the study’s own design though no scenario holds it") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) options = ll_cli_options_new (
      "scenario restore FILE NAME", _ ("Gives the study a scenario’s design and results."), entries);

  return ll_cli_options_parse (options, argc, argv, 1, 2, error)
         && edit_file (argv, 1, discard ? restore_one : restore_if_kept, error);
}

typedef struct
{
  const char *name, *operands, *summary;

  /* One of these two. */
  gboolean (*run) (int argc, char **argv, GError **error);
  EditFunc edit;

  guint n_names; /* for edit_file */
} Action;

static const Action actions[] = {
  { "keep", "FILE [NAME]", N_ ("Solve the study and keep the result under a name"), ll_cli_scenario_keep },
  { "list", "FILE", N_ ("List the scenarios"), list },
  { "compare", "FILE [NAME...]", N_ ("Print what differs, and the blocking side by side"),
    ll_cli_scenario_compare },
  { "solve", "FILE [NAME...]", N_ ("Solve what is missing or out of date"), ll_cli_scenario_solve },
  { "restore", "FILE NAME", N_ ("Give the study a scenario’s design"), restore },
  { "rename", "FILE NAME NEW", N_ ("Give a scenario another name"), NULL, rename_one, 2 },
  { "show", "FILE NAME...", N_ ("Draw scenarios on the study’s charts"), NULL, show_one },
  { "hide", "FILE NAME...", N_ ("Leave scenarios off the study’s charts"), NULL, hide_one },
  { "remove", "FILE NAME...", N_ ("Delete scenarios"), NULL, remove_one },
  { NULL },
};

static gboolean
print_usage (GError **error)
{
  g_autoptr (GString) text = g_string_new (_ (
      "Usage: lightload-cli scenario ACTION FILE [OPTION...]\n\nA scenario is a design and its results, kept "
      "under a name in a study file.\n\nActions:\n"));

  for (const Action *action = actions; action->name != NULL; action++)
    g_string_append_printf (text, "  %-8s %-15s %s\n", action->name, action->operands, _ (action->summary));
  g_string_append (text, _ ("\nEach action explains its options with --help. For example:\n"));
  g_string_append (text, "  lightload-cli convert example:nsfnet plan.lightload\n"
                         "  lightload-cli scenario keep plan.lightload Baseline\n"
                         "  lightload-cli scenario keep plan.lightload --set wavelengths=32\n"
                         "  lightload-cli scenario compare plan.lightload --plot designs.pdf\n");
  return ll_cli_print (text->str, error);
}

gboolean
ll_cli_scenario (int argc, char **argv, GError **error)
{
  g_autofree char *names = ll_names_join (actions, sizeof (Action));

  if (argc >= 2 && g_strv_contains ((const char *[]){ "--help", "-h", "help", NULL }, argv[1]))
    return print_usage (error);

  const Action *action =
      argc >= 2 ? ll_names_require (actions, sizeof (Action), argv[1], _ ("unknown action"), error) : NULL;

  if (action == NULL)
    {
      g_set_prgname ("lightload-cli scenario");
      return argc < 2 ? ll_cli_bad_usage (error, _ ("an action is missing: one of %s"), names)
                      : ll_cli_blame_usage (error);
    }
  if (action->run != NULL)
    return action->run (argc - 1, argv + 1, error);

  g_autofree char *usage = g_strjoin (" ", "scenario", action->name, action->operands, NULL);
  g_autoptr (GOptionContext) options = ll_cli_options_new (usage, _ (action->summary), NULL);

  return ll_cli_options_parse (options, argc - 1, argv + 1, 1,
                               action->n_names > 0 ? (int) action->n_names + 1 : G_MAXINT, error)
         && edit_file (argv + 1, action->n_names, action->edit, error);
}

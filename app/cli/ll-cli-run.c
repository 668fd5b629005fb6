#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-output.h"

static GOptionContext *
options_new (LlCliInput *input, LlCliOutput *output)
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
  ll_cli_output_add_options (output, options);
  g_option_context_set_description (options, examples);
  return options;
}

gboolean
ll_cli_run (int argc, char **argv, GError **error)
{
  g_auto (LlCliInput) input = { 0 };
  g_auto (LlCliOutput) output = { 0 };
  g_autoptr (GOptionContext) options = options_new (&input, &output);

  if (!ll_cli_options_parse (options, argc, argv, 0, 1, error)
      || !ll_cli_output_check (&output, LL_CLI_TABLE, error))
    return FALSE;

  g_autoptr (LlOpened) opened = ll_cli_input_open (&input, argv[1], error);

  if (opened == NULL)
    return FALSE;

  g_autoptr (LlResults) results = ll_cli_output_run (&output, opened->study, error);

  if (results == NULL && argv[1] != NULL)
    g_prefix_error (error, "%s: ", argv[1]);
  return results != NULL && ll_cli_output_rows (&output, results, error)
         && ll_cli_output_figures (&output, opened->study, results, error);
}

#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-output.h"
#include "app/cli/ll-cli-progress.h"
#include "core/answer/ll-check.h"
#include "core/base/ll-file.h"
#include "core/formats/ll-study-file.h"
#include "core/run/ll-solve.h"
#include "core/shards/ll-shard-file.h"
#include "core/shards/ll-shard-run.h"

typedef struct
{
  char *text; /* I/N, or NULL for a whole run */
  LlShard shard;
} Sharding;

static void
sharding_clear (Sharding *sharding)
{
  g_free (sharding->text);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Sharding, sharding_clear)

static GOptionContext *
options_new (LlCliInput *input, LlCliOutput *output, Sharding *sharding)
{
  const GOptionEntry entries[] = {
    { "shard", 0, 0, G_OPTION_ARG_FILENAME, &sharding->text,
      N_ ("Do only share I of N, counted from 0, and write a part for \"merge\""), "I/N" },
    { "own-values", 0, 0, G_OPTION_ARG_NONE, &sharding->shard.own_values,
      N_ ("With --shard: solve the study's unswept values too, for the map") },
    G_OPTION_ENTRY_NULL,
  };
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
  g_option_context_add_main_entries (options, entries, GETTEXT_PACKAGE);
  g_option_context_set_description (options, examples);
  return options;
}

static gboolean
check_sharding (Sharding *sharding, const LlCliOutput *output, GError **error)
{
  if (sharding->text == NULL)
    return !sharding->shard.own_values || ll_cli_bad_usage (error, _ ("--own-values needs --shard"));
  if (!ll_shard_parse (sharding->text, &sharding->shard, error))
    return ll_cli_blame_usage (error);
  if (output->plot != NULL || output->map != NULL || output->names
      || (output->format_name != NULL && output->format != LL_CLI_JSON))
    return ll_cli_bad_usage (
        error, _ ("a shard writes a part, which is JSON; give --format, --names, --plot and --map "
                  "to \"merge\""));
  if (output->file != NULL && ll_file_has_ending (output->file, LL_STUDY_ENDING))
    return ll_cli_bad_usage (error, _ ("a shard writes a part, not a study; name it PART.json"));
  sharding->shard.detail = output->detail;
  return TRUE;
}

/* @name may be NULL. */
static gboolean
run_shard (const LlStudy *study, const char *name, const LlShard *shard, const LlCliOutput *output,
           GError **error)
{
  const LlWork work = ll_cli_work (output->n_threads);
  g_autoptr (LlNotices) notices = ll_notices_new ();
  g_autoptr (LlShardPart) part = ll_shard_run (study, shard, &work, notices, error);
  g_autofree char *text = part != NULL ? ll_shard_part_to_text (part, error) : NULL;

  ll_cli_wipe_progress ();
  ll_cli_notices (notices);
  if (text == NULL && name != NULL)
    g_prefix_error (error, "%s: ", name);
  return text != NULL && ll_cli_output_write (output, text, error);
}

static void
choose_auto (LlStudy *study)
{
  ll_study_choose_method (study, ll_model_method_of_kind (study->model, LL_METHOD_AUTO));
}

static gboolean
names_no_method (const LlStudy *study)
{
  return ll_study_section (study, NULL)->methods[0] == NULL;
}

/* With no method named, the best analysis answers where it can, and a short simulation checks it. */
static LlResults *
solve (const LlCliOutput *output, LlStudy *study, GError **error)
{
  if (!names_no_method (study))
    return ll_cli_output_run (output, study, error);

  g_autoptr (GError) failure = NULL;
  g_autoptr (LlNotices) notices = ll_notices_new ();
  LlResults *results = ll_cli_output_run (output, study, &failure);
  const LlWork work = ll_cli_work (output->n_threads);

  if (ll_error_calls_for_auto (failure))
    {
      choose_auto (study);
      return ll_cli_output_run (output, study, error);
    }
  if (results == NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  else
    ll_check_results_by_simulation (study, results, &work, notices);
  ll_cli_wipe_progress ();
  ll_cli_notices (notices);
  return results;
}

gboolean
ll_cli_run (int argc, char **argv, GError **error)
{
  g_auto (LlCliInput) input = { 0 };
  g_auto (LlCliOutput) output = { 0 };
  g_auto (Sharding) sharding = { 0 };
  g_autoptr (GOptionContext) options = options_new (&input, &output, &sharding);

  if (!ll_cli_options_parse (options, argc, argv, 0, 1, error)
      || !ll_cli_output_check (&output, LL_CLI_TABLE, error) || !check_sharding (&sharding, &output, error))
    return FALSE;

  g_autoptr (LlOpened) opened = ll_cli_input_open (&input, argv[1], error);

  if (opened == NULL)
    return FALSE;
  if (names_no_method (opened->study) && !ll_analysis_serves (opened->study, NULL))
    choose_auto (opened->study);
  if (sharding.text != NULL)
    return run_shard (opened->study, argv[1], &sharding.shard, &output, error);

  g_autoptr (LlResults) results = solve (&output, opened->study, error);

  if (results == NULL && argv[1] != NULL)
    g_prefix_error (error, "%s: ", argv[1]);
  return results != NULL && ll_cli_output_rows (&output, opened->study, results, error)
         && ll_cli_output_figures (&output, opened->study, results, error);
}

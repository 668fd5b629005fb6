#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-output.h"
#include "app/cli/ll-cli-progress.h"
#include "core/answer/ll-answer-notes.h"
#include "core/base/ll-file.h"
#include "core/plan/dimension/ll-dimension.h"
#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"
#include "ui/figure/report/ll-report.h"

/* The questions to answer for the report, beyond those that the study has answers to. */
typedef struct
{
  GStrv find;
  gboolean worst, confirm, failures, bottlenecks;
  double target;         /* 0 for none */
  GPtrArray *dimensions; /* of LlDimensionAnswer, for each of @find; NULL until there is one */
} Questions;

static void
questions_clear (Questions *questions)
{
  g_strfreev (questions->find);
  g_clear_pointer (&questions->dimensions, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Questions, questions_clear)

static GOptionContext *
options_new (LlCliInput *input, LlCliOutput *output, Questions *questions, char **paper)
{
  const GOptionEntry entries[] = {
    { "find", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &questions->find, N_ ("Dimension this key, as plan does"),
      "KEY" },
    { "bottlenecks", 0, 0, G_OPTION_ARG_NONE, &questions->bottlenecks, N_ ("Rank the bottlenecks") },
    { "failures", 0, 0, G_OPTION_ARG_NONE, &questions->failures, N_ ("Cut each link in turn") },
    { "worst", 0, 0, G_OPTION_ARG_NONE, &questions->worst, N_ ("Every item must meet the target") },
    { "confirm", 0, 0, G_OPTION_ARG_NONE, &questions->confirm,
      N_ ("Confirm the answer of --find by simulation") },
    { "paper", 0, 0, G_OPTION_ARG_FILENAME, paper, N_ ("The size of the pages (default: a4)"), "a4|letter" },
    G_OPTION_ENTRY_NULL,
  };
  GOptionContext *options = ll_cli_options_new (
      "report FILE --output REPORT.pdf",
      _ ("Writes a study as one PDF, with the answers and scenarios that are saved in it."), entries);

  ll_cli_input_add_study_options (input, options);
  ll_cli_input_add_file_options (input, options);
  ll_cli_output_add_options (output, options);
  return options;
}

static gboolean
check_questions (Questions *questions, const char *target, GError **error)
{
  if (target != NULL && !ll_key_parse_number (&ll_dimension_target_key, target, &questions->target, error))
    return ll_cli_blame_usage (error);
  if (target == NULL && (questions->find != NULL || questions->worst))
    return ll_cli_bad_usage (error, _ ("%s needs %s"), questions->find != NULL ? "--find" : "--worst",
                             "--target");
  return !questions->confirm || questions->find != NULL
         || ll_cli_bad_usage (error, _ ("%s needs %s"), "--confirm", "--find");
}

static gboolean
check_output (const LlCliOutput *output, GError **error)
{
  if (output->file == NULL || !ll_file_has_ending (output->file, ".pdf"))
    return ll_cli_bad_usage (error, _ ("give --output a name that ends in .pdf"));
  return TRUE;
}

/* Takes @answer, which is NULL after an error. */
static gboolean
keep_answer (LlStudy *study, gpointer answer)
{
  if (answer == NULL)
    return FALSE;
  ll_study_set_part (study, answer);
  ll_part_unref (answer);
  return TRUE;
}

static gboolean
dimension (LlStudy *study, const Questions *questions, const char *key, const LlMethod *method,
           const LlWork *work, GError **error)
{
  LlDimensionQuestion question = {
    ll_model_find_dimension (study->model, key, error), questions->target, questions->worst, method, NAN, NAN
  };
  LlWork finding = ll_work_step (work, 0, questions->confirm ? 0.5 : 1),
         confirming = ll_work_step (work, 0.5, 1);

  if (!keep_answer (study, ll_dimension_find (study, &question, &finding, error)))
    return FALSE;

  const LlDimensionAnswer *answer = ll_study_get_dimension (study);

  return !questions->confirm || ll_method_has_interval (answer->method)
         || keep_answer (study, ll_dimension_confirm (study, answer, &confirming, error));
}

/* Each is asked of the design as it is, and not of another's answer. A wrong key is refused before any work.
 */
static gboolean
dimension_each (LlStudy *study, Questions *questions, const LlMethod *method, const LlWork *work,
                GError **error)
{
  guint count = g_strv_length (questions->find);

  for (guint i = 0; i < count; i++)
    if (ll_model_find_dimension (study->model, questions->find[i], error) == NULL)
      return FALSE;
  questions->dimensions = g_ptr_array_new_with_free_func (ll_part_unref);
  for (guint i = 0; i < count; i++)
    {
      LlWork share = ll_work_step (work, (double) i / count, (i + 1.0) / count);

      if (!dimension (study, questions, questions->find[i], method, &share, error))
        return FALSE;
      g_ptr_array_add (questions->dimensions, ll_part_ref (ll_study_get_dimension (study)));
    }
  return TRUE;
}

static guint
count_questions (const Questions *questions)
{
  return (questions->find != NULL) + questions->bottlenecks + questions->failures;
}

/* Each question gets an equal share of the progress, and the report itself gets the last. */
static LlWork
share_of (const LlWork *work, const Questions *questions, guint n_before)
{
  double count = 1 + count_questions (questions);

  return ll_work_step (work, n_before / count, (n_before + 1) / count);
}

/* By the one method that the command names, or else as plan, bottlenecks and failures choose. */
static gboolean
answer_questions (LlStudy *study, const LlCliInput *input, Questions *questions, const LlWork *work,
                  GError **error)
{
  g_autoptr (GPtrArray) methods = ll_study_list_methods (study);
  const LlMethod *method = input->methods != NULL && methods->len == 1 ? methods->pdata[0] : NULL;
  LlLinkRequest upgrades = { method, .target = questions->target, .worst = questions->worst };
  LlWork finding = share_of (work, questions, 0);
  LlWork upgrading = share_of (work, questions, questions->find != NULL);
  LlWork cutting = share_of (work, questions, (questions->find != NULL) + questions->bottlenecks);

  return (!questions->bottlenecks || ll_bottlenecks_check_model (study->model, error))
         && (!questions->failures || ll_failures_check_model (study->model, error))
         && (questions->find == NULL || dimension_each (study, questions, method, &finding, error))
         && (!questions->bottlenecks
             || keep_answer (study, ll_bottlenecks_find (study, &upgrades, &upgrading, error)))
         && (!questions->failures
             || keep_answer (study, ll_failures_find (study, &(LlLinkRequest){ method }, &cutting, error)));
}

/* The command as a shell takes it. */
static char *
quote_command (int argc, char **argv)
{
  GString *command = g_string_new ("lightload-cli");

  for (int i = 0; i < argc; i++)
    {
      g_autofree char *word = g_filename_display_name (argv[i]);
      g_autofree char *quoted = g_shell_quote (word);

      g_string_append_printf (command, "%s%s", word[0] == '-' ? " \\\n  " : " ",
                              g_regex_match_simple ("^[-\\w.,:=/+]+$", word, 0, 0) ? word : quoted);
    }
  return g_string_free (command, FALSE);
}

static gboolean
write_report (const LlOpened *opened, const LlCliOutput *output, const LlReportOptions *options,
              const LlWork *work, GError **error)
{
  LlWork solving = ll_work_step (work, 0, 0.9), writing = ll_work_step (work, 0.9, 1);
  g_autoptr (LlResults) results = ll_report_solve (opened->study, opened->results, &solving, error);
  g_autoptr (LlNotices) notices = results != NULL ? ll_answer_list_notices (results) : NULL;
  gboolean written =
      results != NULL
      && ll_report_save (opened->study, results, options, output->file, notices, &writing, error);

  ll_cli_wipe_progress ();
  if (!written)
    return FALSE;
  ll_cli_notices (notices);
  return ll_cli_output_figures (output, opened->study, results, error);
}

gboolean
ll_cli_report (int argc, char **argv, GError **error)
{
  g_auto (LlCliInput) input = { 0 };
  g_auto (LlCliOutput) output = { 0 };
  g_auto (Questions) questions = { 0 };
  g_autofree char *paper_name = NULL, *command = quote_command (argc, argv);
  g_autoptr (GOptionContext) options = options_new (&input, &output, &questions, &paper_name);

  if (!ll_cli_options_parse (options, argc, argv, 1, 1, error)
      || !check_questions (&questions, input.target, error)
      || !ll_cli_output_check (&output, LL_CLI_TABLE, error) || !check_output (&output, error))
    return FALSE;

  int paper = ll_cli_choose ("--paper", paper_name, (const char *const[]){ "a4", "letter", NULL }, error);
  g_autoptr (LlOpened) opened = paper >= 0 ? ll_cli_input_open (&input, argv[1], error) : NULL;
  g_autofree char *name = g_filename_display_basename (argv[1]);
  g_autofree char *title = input.figure.title != NULL ? g_utf8_make_valid (input.figure.title, -1) : NULL;
  LlWork work = ll_cli_work (output.n_threads);

  if (opened == NULL)
    return FALSE;
  if (output.format_name != NULL)
    ll_cli_notice (_ ("--format has no effect on a report."));

  gboolean answered = answer_questions (opened->study, &input, &questions, &work, error);
  LlWork rest = share_of (&work, &questions, count_questions (&questions));

  ll_cli_wipe_progress ();
  if (!answered)
    g_prefix_error (error, "%s: ", argv[1]);
  return answered
         && write_report (
             opened, &output,
             &(LlReportOptions){ paper, output.detail, TRUE, name, command, title, questions.dimensions },
             &rest, error);
}

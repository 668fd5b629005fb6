#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-output.h"
#include "app/cli/ll-cli-progress.h"
#include "core/answer/ll-answer-notes.h"
#include "core/base/ll-file.h"
#include "core/plan/dimension/ll-dimension.h"
#include "core/plan/forecast/ll-forecast.h"
#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"
#include "ui/figure/report/ll-report.h"

/* The questions to answer for the report, beyond those that the study has answers to. */
typedef struct
{
  GStrv find;
  gboolean worst, confirm, failures, bottlenecks, survive;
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
options_new (LlCliInput *input, LlCliOutput *output, Questions *questions, char **paper, char **author,
             char **sections)
{
  const GOptionEntry entries[] = {
    { "find", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &questions->find, N_ ("Dimension this key, as plan does"),
      "KEY" },
    { "bottlenecks", 0, 0, G_OPTION_ARG_NONE, &questions->bottlenecks, N_ ("Rank the bottlenecks") },
    { "failures", 0, 0, G_OPTION_ARG_NONE, &questions->failures, N_ ("Cut each link in turn") },
    { "worst", 0, 0, G_OPTION_ARG_NONE, &questions->worst, N_ ("Every item must meet the target") },
    { "confirm", 0, 0, G_OPTION_ARG_NONE, &questions->confirm,
      N_ ("Check an analysis’s answer by simulation") },
    { "survive", 0, 0, G_OPTION_ARG_NONE, &questions->survive,
      N_ ("Plan purchases that also meet the target under any single cut") },
    { "paper", 0, 0, G_OPTION_ARG_FILENAME, paper, N_ ("The size of the pages (default: a4)"), "a4|letter" },
    { "author", 0, 0, G_OPTION_ARG_FILENAME, author, N_ ("Who wrote the report"), "TEXT" },
    { "sections", 0, 0, G_OPTION_ARG_FILENAME, sections,
      N_ ("What follows page 1: none, or some of assumptions, results, planning, scenarios, links, methods"),
      "LIST" },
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
check_questions (const Questions *questions, GError **error)
{
  if (questions->worst && questions->find == NULL && !questions->bottlenecks)
    return ll_cli_bad_usage (error, _ ("%s needs %s or %s"), "--worst", "--find", "--bottlenecks");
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

static gboolean
read_sections (const char *text, guint *omitted, GError **error)
{
  const char *names[LL_REPORT_N_SECTIONS + 2] = { [LL_REPORT_N_SECTIONS] = "none" };
  g_auto (GStrv) words = g_strsplit (text != NULL ? text : "", ",", -1);

  for (guint i = 0; i < LL_REPORT_N_SECTIONS; i++)
    names[i] = ll_report_sections[i].name;
  *omitted = text != NULL ? G_MAXUINT : 0;
  for (char **word = words; *word != NULL; word++)
    {
      int section = ll_cli_choose ("--sections", *word, names, error);

      if (section < 0)
        return FALSE;
      *omitted &= ~(1U << section);
    }
  return TRUE;
}

static guint
count_questions (const Questions *questions)
{
  return (questions->find != NULL ? g_strv_length (questions->find) : 0) + questions->bottlenecks
         + questions->failures + questions->survive;
}

/* Each question gets an equal share of the progress, and the report itself gets the last. */
static LlWork
share_of (const LlWork *work, const Questions *questions, guint n_before)
{
  double count = 1 + count_questions (questions);

  return ll_work_step (work, n_before / count, (n_before + 1) / count);
}

static const LlQuestion *
question_at (const Questions *questions, guint index)
{
  guint n_keys =
      count_questions (questions) - questions->bottlenecks - questions->failures - questions->survive;

  if (index < n_keys)
    return &ll_dimension_question;
  if (questions->survive && index + 1 == count_questions (questions))
    return &ll_forecast_question;
  return index == n_keys && questions->bottlenecks ? &ll_bottlenecks_question : &ll_failures_question;
}

/* By the one method that the command names, or else by `auto`. Each is asked of the design as it is, and not
 * of another's answer. A wrong one is refused before any work. */
static gboolean
answer_questions (LlStudy *study, const LlCliInput *input, Questions *questions, const LlWork *work,
                  GError **error)
{
  g_autoptr (GPtrArray) methods = ll_study_list_methods (study);
  LlPlanRequest request = { NULL,
                            ll_study_get_target (study),
                            questions->worst,
                            input->methods != NULL && methods->len == 1 ? methods->pdata[0] : NULL,
                            NAN,
                            NAN,
                            questions->confirm };

  for (guint i = 0; i < count_questions (questions); i++)
    if (!ll_question_check_model (question_at (questions, i), study->model, error)
        || (question_at (questions, i) == &ll_dimension_question
            && ll_model_find_dimension (study->model, questions->find[i], error) == NULL))
      return FALSE;
  questions->dimensions = questions->find != NULL ? g_ptr_array_new_with_free_func (ll_part_unref) : NULL;
  for (guint i = 0; i < count_questions (questions); i++)
    {
      const LlQuestion *question = question_at (questions, i);
      LlWork step = share_of (work, questions, i);

      request.dimension = question == &ll_dimension_question
                              ? ll_model_find_dimension (study->model, questions->find[i], NULL)
                              : NULL;
      request.buy = request.survive = question == &ll_forecast_question;

      g_autoptr (LlPlanAnswer) answer = ll_question_ask (question, study, &request, &step, error);

      if (answer == NULL)
        return FALSE;
      ll_study_set_part (study, answer);
      if (request.dimension != NULL)
        g_ptr_array_add (questions->dimensions, g_steal_pointer (&answer));
    }
  return TRUE;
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
  LlWork solving = ll_work_step (work, 0, 0.4), writing = ll_work_step (work, 0.4, 1);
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

/* The options go before what the study has chosen. @omitted is NULL if none names the sections. */
static void
override_choices (LlStudy *study, const char *title, const char *author, const guint *omitted,
                  gboolean detail)
{
  LlReportChoices choices = *ll_report_choices_of (study);
  g_autofree char *valid_title = title != NULL ? g_utf8_make_valid (title, -1) : g_strdup (choices.title);
  g_autofree char *valid_author = author != NULL ? g_utf8_make_valid (author, -1) : g_strdup (choices.author);

  choices.title = valid_title;
  choices.author = valid_author;
  choices.omitted = omitted != NULL ? *omitted : choices.omitted;
  choices.every_item |= detail;
  ll_report_choices_store (&choices, study);
}

gboolean
ll_cli_report (int argc, char **argv, GError **error)
{
  g_auto (LlCliInput) input = { 0 };
  g_auto (LlCliOutput) output = { 0 };
  g_auto (Questions) questions = { 0 };
  g_autofree char *paper_name = NULL, *command = quote_command (argc, argv);
  g_autofree char *author = NULL, *sections = NULL;
  g_autoptr (GOptionContext) options =
      options_new (&input, &output, &questions, &paper_name, &author, &sections);
  guint omitted = 0;

  if (!ll_cli_options_parse (options, argc, argv, 1, 1, error) || !check_questions (&questions, error)
      || !ll_cli_output_check (&output, LL_CLI_TABLE, error) || !check_output (&output, error)
      || !read_sections (sections, &omitted, error))
    return FALSE;

  int paper = ll_cli_choose ("--paper", paper_name, (const char *const[]){ "a4", "letter", NULL }, error);
  g_autoptr (LlOpened) opened = paper >= 0 ? ll_cli_input_open (&input, argv[1], error) : NULL;
  g_autofree char *name = g_filename_display_basename (argv[1]);
  LlWork work = ll_cli_work (output.n_threads);

  if (opened == NULL)
    return FALSE;
  if (output.format_name != NULL)
    ll_cli_notice (_ ("--format has no effect on a report."));
  override_choices (opened->study, input.figure.title, author, sections != NULL ? &omitted : NULL,
                    output.detail);

  gboolean answered = answer_questions (opened->study, &input, &questions, &work, error);
  LlWork rest = share_of (&work, &questions, count_questions (&questions));

  ll_cli_wipe_progress ();
  if (!answered)
    g_prefix_error (error, "%s: ", argv[1]);
  return answered
         && write_report (opened, &output,
                          &(LlReportOptions){ paper, TRUE, name, command, questions.dimensions }, &rest,
                          error);
}

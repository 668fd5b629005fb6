#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-output.h"
#include "app/cli/ll-cli-progress.h"
#include "app/cli/ll-cli-save.h"
#include "core/answer/ll-left-out.h"
#include "core/base/ll-csv.h"
#include "core/plan/dimension/ll-dimension-answer.h"
#include "core/study/ll-sweep.h"
#include "ui/figure/dimension/ll-dimension-chart.h"
#include "ui/figure/dimension/ll-dimension-words.h"

typedef struct
{
  LlCliInput input;
  LlCliOutput output;
  char *find, *target, *min, *max, *save_path;
  gboolean worst, confirm, apply;

  GFile *save;
  LlOpened *opened;
  LlDimensionQuestion question;
  GPtrArray *sweeps;  /* those of the command line */
  GPtrArray *methods; /* likewise; one NULL if it names none */
  GPtrArray *answers; /* by point, then method */
} Plan;

static void
plan_clear (Plan *plan)
{
  ll_cli_input_clear (&plan->input);
  ll_cli_output_clear (&plan->output);
  g_free (plan->find);
  g_free (plan->target);
  g_free (plan->min);
  g_free (plan->max);
  g_free (plan->save_path);
  g_clear_object (&plan->save);
  g_clear_pointer (&plan->opened, ll_opened_free);
  g_clear_pointer (&plan->sweeps, g_ptr_array_unref);
  g_clear_pointer (&plan->methods, g_ptr_array_unref);
  g_clear_pointer (&plan->answers, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Plan, plan_clear)

static GOptionContext *
options_new (Plan *plan)
{
  const GOptionEntry entries[] = {
    { "find", 0, 0, G_OPTION_ARG_FILENAME, &plan->find, N_ ("The key to search, such as wavelengths or load"),
      "KEY" },
    { "target", 0, 0, G_OPTION_ARG_FILENAME, &plan->target, N_ ("The most blocking to allow, such as 1e-3"),
      "BLOCKING" },
    { "worst", 0, 0, G_OPTION_ARG_NONE, &plan->worst,
      N_ ("Hold every item to the target, and not only the total") },
    { "min", 0, 0, G_OPTION_ARG_FILENAME, &plan->min, N_ ("Try no value below this"), "VALUE" },
    { "max", 0, 0, G_OPTION_ARG_FILENAME, &plan->max, N_ ("Try no value above this"), "VALUE" },
    { "confirm", 0, 0, G_OPTION_ARG_NONE, &plan->confirm, N_ ("Check the answer by simulation") },
    { "save", 0, 0, G_OPTION_ARG_FILENAME, &plan->save_path, N_ ("Save the study with the answer in it"),
      "OUT.lightload" },
    { "apply", 0, 0, G_OPTION_ARG_NONE, &plan->apply, N_ ("Give the key its answer in the saved study") },
    G_OPTION_ENTRY_NULL,
  };
  GOptionContext *options = ll_cli_options_new (
      "plan [FILE] --find KEY --target BLOCKING",
      _ ("Finds the least capacity, or the most traffic, at which blocking meets a target."), entries);
  g_autofree char *examples = g_strconcat (
      _ ("The study's own sweeps and methods are left out. Each point of a --sweep, and each\n--method, gets "
         "an "
         "answer. \"lightload-cli models MODEL\" lists the keys. For example:\n"),
      "  lightload-cli plan example:nsfnet --find wavelengths --target 1e-3 --confirm\n"
      "  lightload-cli plan example:nsfnet --find load --target 0.01 --sweep wavelengths=8,16 --format csv\n",
      NULL);

  plan->input.own_target = TRUE;
  ll_cli_input_add_study_options (&plan->input, options);
  ll_cli_input_add_file_options (&plan->input, options);
  ll_cli_output_add_options (&plan->output, options);
  g_option_context_set_description (options, examples);
  return options;
}

static gboolean
check_options (Plan *plan, GError **error)
{
  if (plan->find == NULL || plan->target == NULL)
    return ll_cli_bad_usage (error, _ ("plan needs --find KEY and --target BLOCKING"));
  if (!ll_key_parse_number (&ll_dimension_target_key, plan->target, &plan->question.target, error))
    return ll_cli_blame_usage (error);
  if (plan->apply && plan->save_path == NULL)
    return ll_cli_bad_usage (error, _ ("--apply needs --save"));
  return ll_cli_save_prepare (plan->save_path, &plan->save, error);
}

static gboolean
read_bound (const LlKey *key, const char *option, const char *text, double *bound, GError **error)
{
  *bound = NAN;
  if (text == NULL || ll_key_parse_number (key, text, bound, error))
    return TRUE;
  g_prefix_error (error, "%s: ", option);
  return ll_cli_blame_usage (error);
}

static gboolean
read_question (Plan *plan, GError **error)
{
  const LlModel *model = plan->opened->study->model;
  g_autofree char *name = g_utf8_make_valid (plan->find, -1);
  LlDimensionQuestion *question = &plan->question;

  question->worst = plan->worst;
  question->dimension = ll_model_find_dimension (model, name, error);
  if (question->dimension == NULL)
    return FALSE;

  const LlKey *key = ll_keys_find (model->keys, name);

  if (!read_bound (key, "--min", plan->min, &question->min, error)
      || !read_bound (key, "--max", plan->max, &question->max, error))
    return FALSE;
  return !(question->min > question->max) || ll_cli_bad_usage (error, _ ("--min is above --max"));
}

static gboolean
list_cases (Plan *plan, GError **error)
{
  const LlStudy *study = plan->opened->study;
  const char *const none[] = { NULL };

  plan->methods = plan->input.methods != NULL ? ll_study_list_methods (study) : g_ptr_array_new ();
  if (plan->methods->len == 0)
    g_ptr_array_add (plan->methods, NULL);
  plan->sweeps = ll_sweeps_parse (
      study->model, plan->input.sweeps != NULL ? (const char *const *) plan->input.sweeps : none, error);
  if (plan->sweeps == NULL)
    return FALSE;

  g_autoptr (GArray) settings = ll_sweeps_settings_at (plan->sweeps, 0);

  for (guint s = 0; s < settings->len; s++)
    if (g_str_equal (g_array_index (settings, LlSetting, s).key->name, plan->find))
      return ll_cli_bad_usage (
          error, _ ("%s cannot be both found and swept; --min and --max bound the search"), plan->find);
  if ((plan->sweeps->len > 0 || plan->methods->len > 1)
      && (plan->save != NULL || plan->output.plot != NULL || plan->output.map != NULL))
    return ll_cli_bad_usage (error,
                             _ ("--save, --plot and --map take one answer, so no --sweep and one --method"));
  if (plan->input.sweeps == NULL && ll_study_section (study, NULL)->sweeps[0] != NULL)
    ll_cli_notice (_ ("The study's sweeps are left out: the answer is for its own values."));
  if (plan->output.plot != NULL && (plan->input.chart != NULL || plan->input.item != NULL))
    ll_cli_notice (_ ("--plot draws the search, so --chart and --item have no effect on it."));
  return TRUE;
}

static GArray *
settings_of (const Plan *plan, guint index)
{
  return ll_sweeps_settings_at (plan->sweeps, index / plan->methods->len);
}

static LlStudy *
study_of (const Plan *plan, guint index)
{
  g_autoptr (GArray) settings = settings_of (plan, index);
  LlStudy *study = ll_study_copy (plan->opened->study);

  for (guint s = 0; s < settings->len; s++)
    ll_study_set_number (study, g_array_index (settings, LlSetting, s).key,
                         g_array_index (settings, LlSetting, s).value, NULL);
  return study;
}

static LlDimensionAnswer *
answer_case (const Plan *plan, guint index, const LlWork *work, GError **error)
{
  g_autoptr (LlStudy) study = study_of (plan, index);
  LlDimensionQuestion question = plan->question;
  LlWork finding = ll_work_step (work, 0, plan->confirm ? 0.3 : 1), confirming = ll_work_step (work, 0.3, 1);

  question.method = plan->methods->pdata[index % plan->methods->len];

  g_autoptr (LlDimensionAnswer) answer = ll_dimension_find (study, &question, &finding, error);

  if (answer == NULL || !plan->confirm)
    return g_steal_pointer (&answer);
  if (!ll_method_has_interval (answer->method))
    return ll_dimension_confirm (study, answer, &confirming, error);
  ll_cli_wipe_progress ();
  ll_cli_notice (_ ("The search was by simulation, so there is nothing more to confirm."));
  return g_steal_pointer (&answer);
}

static gboolean
answer_all (Plan *plan, GError **error)
{
  guint count = ll_sweeps_count_points (plan->sweeps) * plan->methods->len;
  LlWork work = ll_cli_work (plan->output.n_threads);

  plan->answers = g_ptr_array_new_with_free_func (ll_part_unref);
  for (guint i = 0; i < count; i++)
    {
      LlWork step = ll_work_step (&work, (double) i / count, (i + 1.0) / count);
      LlDimensionAnswer *answer = answer_case (plan, i, &step, error);
      g_autofree char *point = ll_sweeps_describe_point (plan->sweeps, i / plan->methods->len);

      ll_cli_wipe_progress ();
      if (answer == NULL && point[0] != '\0')
        g_prefix_error (error, _ ("At %s: "), point);
      if (answer == NULL)
        return FALSE;
      g_ptr_array_add (plan->answers, answer);
    }
  return TRUE;
}

static void
write_confirmation (LlJsonWriter *writer, const LlConfirmation *confirmation, gboolean detail)
{
  ll_json_open (writer, "confirmation", '{', FALSE);
  ll_json_write_text (writer, "verdict", ll_confirmation_verdicts[confirmation->verdict].name);
  ll_trial_write_members (writer, &confirmation->found);
  ll_trial_write (writer, "neighbour", &confirmation->neighbour);
  ll_trial_write (writer, "supported", &confirmation->supported);
  if (detail)
    ll_trials_write (writer, confirmation->trials, FALSE);
  ll_json_close (writer);
}

static void
write_members (LlJsonWriter *writer, const Plan *plan, guint index)
{
  const LlDimensionAnswer *answer = plan->answers->pdata[index];
  g_autoptr (GArray) settings = settings_of (plan, index);
  g_autofree char *left_out = ll_label_left_out (answer->notices);

  ll_json_write_text (writer, "key", plan->find);
  ll_trial_write_members (writer, &answer->found);
  ll_json_write_raw (writer, "met", answer->met ? "true" : "false");
  ll_json_write_number (writer, "target", answer->question.target);
  ll_json_write_raw (writer, "worst", answer->question.worst ? "true" : "false");
  ll_json_write_text (writer, "method", answer->method->name);
  if (left_out != NULL)
    ll_json_write_raw (writer, "unmodelled", "true");

  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "at", '{', FALSE);
  for (guint s = 0; s < settings->len; s++)
    {
      const LlSetting *setting = &g_array_index (settings, LlSetting, s);
      g_autofree char *text = ll_setting_to_text (setting);

      (setting->key->kind == LL_KEY_CHOICE ? ll_json_write_text
                                           : ll_json_write_raw) (writer, setting->key->name, text);
    }
  ll_json_close_or_drop (writer, mark);
  ll_trial_write (writer, "neighbour", &answer->neighbour);
  ll_json_write_text (writer, "worst_item", answer->worst_item);
  ll_json_write_number (writer, "worst_blocking", answer->worst_blocking);
  if (answer->confirmation.verdict != LL_CONFIRMATION_NONE)
    write_confirmation (writer, &answer->confirmation, plan->output.detail);
  if (plan->output.detail)
    ll_trials_write (writer, answer->trials, FALSE);
}

/* The first answer stands at the top however many there are, so that the output always starts alike. */
static void
append_json (GString *out, const Plan *plan)
{
  LlJsonWriter writer = { out };

  ll_json_open (&writer, NULL, '{', FALSE);
  write_members (&writer, plan, 0);
  if (plan->sweeps->len > 0 || plan->methods->len > 1)
    {
      ll_json_open (&writer, "answers", '[', TRUE);
      for (guint i = 0; i < plan->answers->len; i++)
        {
          ll_json_open (&writer, NULL, '{', FALSE);
          write_members (&writer, plan, i);
          ll_json_close (&writer);
        }
      ll_json_close (&writer);
    }
  ll_json_close (&writer);
}

static const char *
cell (double number, LlNumberText *text)
{
  *text = isnan (number) ? (LlNumberText){ "" } : ll_number (number);
  return text->text;
}

static void
append_csv (GString *out, const Plan *plan)
{
  g_autoptr (GArray) columns = settings_of (plan, 0);

  g_string_append (out,
                   "key,value,blocking,low,high,met,target,method,verdict,supported,unmodelled,worst_item");
  for (guint s = 0; s < columns->len; s++)
    g_string_append_printf (out, ",%s", g_array_index (columns, LlSetting, s).key->name);
  for (guint i = 0; i < plan->answers->len; i++)
    {
      const LlDimensionAnswer *answer = plan->answers->pdata[i];
      const LlConfirmation *confirmation = &answer->confirmation;
      g_autoptr (GArray) settings = settings_of (plan, i);
      g_autofree char *left_out = ll_label_left_out (answer->notices);
      LlNumberText low, high, supported;

      g_string_append_printf (
          out, "\n%s,%s,%s,%s,%s,%s,%s,%s,%s,%s,%s,", plan->find, ll_number (answer->found.value).text,
          ll_number (answer->found.blocking).text, cell (answer->found.low, &low),
          cell (answer->found.high, &high), answer->met ? "true" : "false",
          ll_number (answer->question.target).text, answer->method->name,
          confirmation->verdict != LL_CONFIRMATION_NONE ? ll_confirmation_verdicts[confirmation->verdict].name
                                                        : "",
          cell (confirmation->supported.value, &supported), left_out != NULL ? "true" : "false");
      ll_csv_append_text (out, answer->worst_item);
      for (guint s = 0; s < settings->len; s++)
        {
          g_autofree char *text = ll_setting_to_text (&g_array_index (settings, LlSetting, s));

          g_string_append_printf (out, ",%s", text);
        }
    }
  g_string_append_c (out, '\n');
}

static void
append_trials (GString *out, const char *method, const GArray *trials)
{
  for (guint i = 0; i < trials->len; i++)
    {
      const LlTrial *trial = &g_array_index (trials, LlTrial, i);
      g_autofree char *blocking = isnan (trial->blocking) ? g_strdup (_ ("not solved"))
                                                          : ll_estimate_text (trial->blocking, trial->low,
                                                                              trial->high, LL_MARK_POINT);

      g_string_append_printf (out, "    %-12s %10s  %s\n", method, ll_number (trial->value).text, blocking);
    }
}

/* The sentences go to @out for a table. Otherwise standard error gets those that the numbers do not say. */
static void
tell (GString *out, const Plan *plan, guint index)
{
  const LlDimensionAnswer *answer = plan->answers->pdata[index];
  g_autoptr (LlStudy) study = study_of (plan, index);
  g_autoptr (LlNotices) lines = ll_dimension_explain (answer, study, LL_MARK_POINT);
  g_autofree char *headline = ll_dimension_headline (answer, study, LL_MARK_POINT);
  g_autofree char *point = ll_sweeps_describe_point (plan->sweeps, index / plan->methods->len);
  g_autofree char *place = point[0] != '\0' ? g_strdup_printf (_ ("At %s: "), point) : g_strdup ("");
  gboolean in_words = plan->output.format == LL_CLI_TABLE;

  if (!answer->met || answer->confirmation.verdict == LL_CONFIRMATION_CONTRADICTS)
    ll_cli_notice ("%s%s", place, headline);
  if (in_words)
    g_string_append_printf (out, "%s%s%s\n", index > 0 ? "\n" : "", place, headline);
  for (guint i = 0; i < lines->len; i++)
    {
      const LlNotice *line = lines->pdata[i];
      gboolean is_notice = line->kind != LL_NOTICE_INFO;

      for (guint n = 0; n < answer->notices->len; n++)
        is_notice |= g_str_equal (((LlNotice *) answer->notices->pdata[n])->text, line->text);
      if (in_words)
        g_string_append_printf (out, "  %s\n", line->text);
      else if (is_notice)
        ll_cli_notice ("%s%s", place, line->text);
    }
  if (in_words && plan->output.detail)
    {
      append_trials (out, answer->method->name, answer->trials);
      append_trials (out, "simulation", answer->confirmation.trials);
    }
}

static gboolean
print_answers (const Plan *plan, GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);

  for (guint i = 0; i < plan->answers->len; i++)
    tell (out, plan, i);
  if (plan->output.format == LL_CLI_JSON)
    append_json (out, plan);
  else if (plan->output.format == LL_CLI_CSV)
    append_csv (out, plan);
  return ll_cli_output_write (&plan->output, out->str, error);
}

static gboolean
save_plot (const Plan *plan, GError **error)
{
  g_autoptr (LlChart) chart = ll_dimension_chart_new (plan->answers->pdata[0], plan->opened->study);
  g_autofree char *title = g_strdup (chart->subject);

  return ll_cli_figure_save (chart, title, plan->opened->study, plan->output.plot, error);
}

/* Of the network with the answer applied. */
static gboolean
save_map (const Plan *plan, GError **error)
{
  const LlDimensionAnswer *answer = plan->answers->pdata[0];
  g_autoptr (LlStudy) study = ll_study_copy (plan->opened->study);
  LlSection *section = ll_study_section (study, NULL);
  LlCliOutput map_only = { .n_threads = plan->output.n_threads, .map = plan->output.map };

  ll_dimension_apply (answer, study, NULL);
  g_strfreev (section->sweeps);
  g_strfreev (section->methods);
  section->sweeps = g_new0 (char *, 1);
  section->methods = g_strdupv ((char *[]){ (char *) answer->method->name, NULL });

  g_autoptr (LlResults) results = ll_cli_output_run (&map_only, study, error);

  return results != NULL && ll_cli_output_figures (&map_only, study, results, error);
}

static gboolean
save_study (const Plan *plan, GError **error)
{
  const LlDimensionAnswer *answer = plan->answers->pdata[0];
  g_autoptr (LlStudy) study = ll_study_copy (plan->opened->study);
  g_autoptr (LlNotices) notices = ll_notices_new ();

  ll_study_set_part (study, answer);
  if (plan->apply)
    ll_dimension_apply (answer, study, notices);
  ll_cli_notices (notices);
  return ll_cli_save_study (plan->opened, study, plan->save, error);
}

gboolean
ll_cli_plan (int argc, char **argv, GError **error)
{
  g_auto (Plan) plan = { .input.figure.of_own_plot = TRUE };
  g_autoptr (GOptionContext) options = options_new (&plan);

  if (!ll_cli_options_parse (options, argc, argv, 0, 1, error) || !check_options (&plan, error)
      || !ll_cli_output_check (&plan.output, LL_CLI_JSON, error))
    return FALSE;
  plan.opened = ll_cli_input_open (&plan.input, argv[1], error);
  if (plan.opened == NULL || !read_question (&plan, error) || !list_cases (&plan, error))
    return FALSE;
  if (!answer_all (&plan, error))
    {
      if (argv[1] != NULL)
        g_prefix_error (error, "%s: ", argv[1]);
      return FALSE;
    }
  return print_answers (&plan, error) && (plan.save == NULL || save_study (&plan, error))
         && (plan.output.plot == NULL || save_plot (&plan, error))
         && (plan.output.map == NULL || save_map (&plan, error));
}

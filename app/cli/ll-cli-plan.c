#include "app/cli/ll-cli-question.h"
#include "core/answer/ll-left-out.h"
#include "core/base/ll-csv.h"
#include "core/formats/ll-results-text.h"
#include "core/plan/dimension/ll-dimension.h"
#include "ui/figure/dimension/ll-dimension-chart.h"

typedef struct
{
  LlCliAsking asking;
  char *find, *min, *max;
} Plan;

static void
plan_clear (Plan *plan)
{
  ll_cli_asking_clear (&plan->asking);
  g_free (plan->find);
  g_free (plan->min);
  g_free (plan->max);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Plan, plan_clear)

static GOptionContext *
options_new (Plan *plan)
{
  const GOptionEntry entries[] = {
    { "find", 0, 0, G_OPTION_ARG_FILENAME, &plan->find, N_ ("The key to search, such as wavelengths or load"),
      "KEY" },
    { "worst", 0, 0, G_OPTION_ARG_NONE, &plan->asking.request.worst,
      N_ ("Hold every item to the target, and not only the total") },
    { "survive", 0, 0, G_OPTION_ARG_NONE, &plan->asking.request.survive,
      N_ ("The target must also hold with any one link cut") },
    { "min", 0, 0, G_OPTION_ARG_FILENAME, &plan->min, N_ ("Try no value below this"), "VALUE" },
    { "max", 0, 0, G_OPTION_ARG_FILENAME, &plan->max, N_ ("Try no value above this"), "VALUE" },
    { "confirm", 0, 0, G_OPTION_ARG_NONE, &plan->asking.request.confirm,
      N_ ("Check an analysis’s answer by simulation") },
    { "apply", 0, 0, G_OPTION_ARG_NONE, &plan->asking.apply,
      N_ ("Give the key its answer in the saved study") },
    G_OPTION_ENTRY_NULL,
  };
  GOptionContext *options = ll_cli_options_new (
      "plan [FILE] --find KEY",
      _ ("Finds the least capacity, or the most traffic, at which blocking meets a target."), entries);
  g_autofree char *examples = g_strconcat (
      _ ("The study's own sweeps and methods are left out. Each point of a --sweep, and each\n--method, gets "
         "an "
         "answer. \"lightload-cli models MODEL\" lists the keys. For example:\n"),
      "  lightload-cli plan example:nsfnet --find wavelengths --target 0.1% --method auto\n"
      "  lightload-cli plan example:nsfnet --find load --target 0.01 --sweep wavelengths=8,16 --format csv\n",
      NULL);

  ll_cli_asking_add_options (&plan->asking, options);
  g_option_context_set_description (options, examples);
  return options;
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
check_options (const Plan *plan, GError **error)
{
  const char *text = plan->asking.input.target;
  double target;

  if (plan->find == NULL)
    return ll_cli_bad_usage (error, _ ("%s needs %s"), "plan", "--find KEY");
  return text == NULL || ll_key_parse_number (&ll_dimension_target_key, text, &target, error)
         || ll_cli_blame_usage (error);
}

static gboolean
read_request (Plan *plan, GError **error)
{
  LlCliAsking *asking = &plan->asking;
  const LlStudy *study = asking->opened->study;
  g_autofree char *name = g_utf8_make_valid (plan->find, -1);
  g_autoptr (GArray) swept = ll_sweeps_settings_at (asking->sweeps, 0);
  const LlKey *key = ll_keys_find (study->model->keys, name);
  LlPlanRequest *request = &asking->request;

  if (request->target == 0)
    request->target = ll_study_get_target (study);
  request->dimension = ll_model_find_dimension (study->model, name, error);
  if (request->dimension == NULL || !read_bound (key, "--min", plan->min, &request->min, error)
      || !read_bound (key, "--max", plan->max, &request->max, error))
    return FALSE;
  for (guint s = 0; s < swept->len; s++)
    if (ll_key_follows (g_array_index (swept, LlSetting, s).key, key, study))
      return ll_cli_bad_usage (
          error, _ ("%s cannot be both found and swept; --min and --max bound the search"), name);
  if (ll_cli_asking_has_several (asking) && (asking->output.plot != NULL || asking->output.map != NULL))
    return ll_cli_bad_usage (error, _ ("--plot and --map take one answer, so no --sweep and one --method"));
  return !(request->min > request->max) || ll_cli_bad_usage (error, _ ("--min is above --max"));
}

static const LlDimensionAnswer *
answer_at (const LlCliAsking *asking, guint index)
{
  return ll_cli_asking_entry (asking, index)->answer;
}

static GArray *
settings_of (const LlCliAsking *asking, guint index)
{
  return ll_sweeps_settings_at (asking->sweeps, ll_cli_asking_entry (asking, index)->point);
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

/* NULL without --names, or without a worst item. */
static char *
name_worst_item (const LlCliAsking *asking, const LlDimensionAnswer *answer)
{
  if (!asking->output.names || answer->worst_item == NULL)
    return NULL;

  const LlNetwork *network = asking->opened->study->network;
  g_autoptr (LlItems) items = ll_items_new (network);

  return ll_item_by_labels (items, network, answer->worst_item);
}

static void
write_members (LlJsonWriter *writer, const LlCliAsking *asking, guint index)
{
  const LlDimensionAnswer *answer = answer_at (asking, index);
  g_autoptr (GArray) settings = settings_of (asking, index);
  g_autofree char *left_out = ll_label_left_out (answer->base.notices);

  ll_json_write_text (writer, "key", answer->base.request.dimension->name);
  ll_trial_write_members (writer, &answer->found);
  ll_json_write_raw (writer, "met", answer->met ? "true" : "false");
  ll_json_write_number (writer, "target", answer->base.request.target);
  ll_json_write_raw (writer, "worst", answer->base.request.worst ? "true" : "false");
  ll_json_write_raw (writer, "survive", answer->base.request.survive ? "true" : NULL);
  ll_json_write_text (writer, "method", answer->base.method->name);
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

  g_autofree char *worst_name = name_worst_item (asking, answer);

  ll_json_write_text (writer, "worst_name", worst_name);
  ll_json_write_number (writer, "worst_blocking", answer->worst_blocking);
  if (answer->confirmation.verdict != LL_CONFIRMATION_NONE)
    write_confirmation (writer, &answer->confirmation, asking->output.detail);
  if (asking->output.detail)
    ll_trials_write (writer, answer->trials, FALSE);
}

/* The first answer stands at the top however many there are, so that the output always starts alike. */
static void
append_json (GString *out, const LlCliAsking *asking)
{
  LlJsonWriter writer = { out };

  ll_json_open (&writer, NULL, '{', FALSE);
  write_members (&writer, asking, 0);
  if (ll_cli_asking_has_several (asking))
    {
      ll_json_open (&writer, "answers", '[', TRUE);
      for (guint i = 0; i < asking->entries->len; i++)
        {
          ll_json_open (&writer, NULL, '{', FALSE);
          write_members (&writer, asking, i);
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
append_csv (GString *out, const LlCliAsking *asking)
{
  g_autoptr (GArray) columns = settings_of (asking, 0);
  gboolean with_means = FALSE;

  for (guint i = 0; i < asking->entries->len; i++)
    with_means |= answer_at (asking, i)->base.by != LL_BY_METHOD;
  g_string_append (out,
                   "key,value,blocking,low,high,met,target,method,verdict,supported,unmodelled,worst_item");
  g_string_append (out, asking->output.names ? ",worst_name" : "");
  for (guint s = 0; s < columns->len; s++)
    g_string_append_printf (out, ",%s", g_array_index (columns, LlSetting, s).key->name);
  g_string_append (out, with_means ? ",by" : "");
  for (guint i = 0; i < asking->entries->len; i++)
    {
      const LlDimensionAnswer *answer = answer_at (asking, i);
      const LlConfirmation *confirmation = &answer->confirmation;
      g_autoptr (GArray) settings = settings_of (asking, i);
      g_autofree char *left_out = ll_label_left_out (answer->base.notices);
      LlNumberText low, high, supported;

      g_string_append_printf (
          out, "\n%s,%s,%s,%s,%s,%s,%s,%s,%s,%s,%s,", answer->base.request.dimension->name,
          ll_number (answer->found.value).text, ll_number (answer->found.blocking).text,
          cell (answer->found.low, &low), cell (answer->found.high, &high), answer->met ? "true" : "false",
          ll_number (answer->base.request.target).text, answer->base.method->name,
          confirmation->verdict != LL_CONFIRMATION_NONE ? ll_confirmation_verdicts[confirmation->verdict].name
                                                        : "",
          cell (confirmation->supported.value, &supported), left_out != NULL ? "true" : "false");
      ll_csv_append_text (out, answer->worst_item);
      if (asking->output.names)
        {
          g_autofree char *name = name_worst_item (asking, answer);

          ll_csv_append_text (g_string_append_c (out, ','), name);
        }
      for (guint s = 0; s < settings->len; s++)
        {
          g_autofree char *text = ll_setting_to_text (&g_array_index (settings, LlSetting, s));

          g_string_append_printf (out, ",%s", text);
        }
      if (with_means)
        g_string_append_printf (out, ",%s",
                                answer->base.by != LL_BY_METHOD ? ll_means[answer->base.by].name : "");
    }
  g_string_append_c (out, '\n');
}

static void
append_trials (GString *out, const char *method, const GArray *trials)
{
  for (guint i = 0; i < trials->len; i++)
    {
      const LlTrial *trial = &g_array_index (trials, LlTrial, i);
      g_autofree char *blocking =
          isnan (trial->blocking)
              ? g_strdup (_ ("not solved"))
              : ll_blocking_text ((LlInterval){ trial->blocking, trial->low, trial->high }, LL_MARK_POINT);

      g_string_append_printf (out, "    %-12s %10s  %s\n", method, ll_number (trial->value).text, blocking);
    }
}

/* The sentences go to @out for a table. Otherwise standard error gets those that the numbers do not say. */
static void
tell (GString *out, const LlCliAsking *asking, guint index)
{
  const LlDimensionAnswer *answer = answer_at (asking, index);
  g_autoptr (LlStudy) study = ll_cli_asking_study_at (asking, ll_cli_asking_entry (asking, index)->point);
  g_autoptr (LlNotices) lines = ll_dimension_explain (answer, study, LL_MARK_POINT);
  g_autofree char *headline = ll_plan_answer_summarize (answer, study, LL_MARK_POINT);
  g_autofree char *point =
      ll_sweeps_describe_point (asking->sweeps, ll_cli_asking_entry (asking, index)->point);
  g_autofree char *place = point[0] != '\0' ? g_strdup_printf (_ ("At %s: "), point) : g_strdup ("");
  gboolean in_words = asking->output.format == LL_CLI_TABLE;

  if (asking->request.confirm && ll_method_has_interval (answer->base.method))
    ll_cli_notice (_ ("The search was not by analysis, so there is nothing more to confirm."));
  if (!answer->met || answer->confirmation.verdict == LL_CONFIRMATION_CONTRADICTS)
    ll_cli_notice ("%s%s", place, headline);
  if (in_words)
    g_string_append_printf (out, "%s%s%s\n", index > 0 ? "\n" : "", place, headline);
  for (guint i = 0; i < lines->len; i++)
    {
      const LlNotice *line = lines->pdata[i];
      gboolean is_notice = line->kind != LL_NOTICE_INFO;

      for (guint n = 0; n < answer->base.notices->len; n++)
        is_notice |= g_str_equal (((LlNotice *) answer->base.notices->pdata[n])->text, line->text);
      if (in_words)
        g_string_append_printf (out, "  %s\n", line->text);
      else if (is_notice)
        ll_cli_notice ("%s%s", place, line->text);
    }
  if (in_words && asking->output.detail)
    {
      append_trials (out, answer->base.method->name, answer->trials);
      append_trials (out, "simulation", answer->confirmation.trials);
    }
}

static char *
format (const LlCliAsking *asking)
{
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < asking->entries->len; i++)
    tell (out, asking, i);
  if (asking->output.format == LL_CLI_JSON)
    append_json (out, asking);
  else if (asking->output.format == LL_CLI_CSV)
    append_csv (out, asking);
  return g_string_free (out, FALSE);
}

static gboolean
save_plot (const LlCliAsking *asking, GError **error)
{
  g_autoptr (LlChart) chart = ll_dimension_chart_new (answer_at (asking, 0), asking->opened->study);
  g_autofree char *title = g_strdup (chart->subject);

  return ll_cli_figure_save (chart, title, asking->opened->study, asking->output.plot, error);
}

/* Of the network with the answer applied. */
static gboolean
save_map (const LlCliAsking *asking, GError **error)
{
  const LlDimensionAnswer *answer = answer_at (asking, 0);
  g_autoptr (LlStudy) study = ll_study_copy (asking->opened->study);
  LlSection *section = ll_study_section (study, NULL);
  LlCliOutput map_only = { .n_threads = asking->output.n_threads, .map = asking->output.map };

  ll_dimension_question.apply (answer, study, NULL, NULL);
  g_strfreev (section->sweeps);
  section->sweeps = g_new0 (char *, 1);
  ll_study_choose_method (study, answer->base.method);

  g_autoptr (LlResults) results = ll_cli_output_run (&map_only, study, error);

  return results != NULL && ll_cli_output_figures (&map_only, study, results, error);
}

gboolean
ll_cli_plan (int argc, char **argv, GError **error)
{
  static const LlCliQuestion command = {
    &ll_dimension_question, LL_CLI_JSON, TRUE, format, save_plot, save_map
  };
  g_auto (Plan) plan = { { &command } };
  g_autoptr (GOptionContext) options = options_new (&plan);

  return ll_cli_options_parse (options, argc, argv, 0, 1, error) && check_options (&plan, error)
         && ll_cli_asking_open (&plan.asking, argv[1], error) && read_request (&plan, error)
         && ll_cli_asking_run (&plan.asking, error);
}

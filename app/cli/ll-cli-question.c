#include "app/cli/ll-cli-question.h"

#include "app/cli/ll-cli-progress.h"
#include "app/cli/ll-cli-save.h"
#include "app/cli/ll-cli-stop.h"
#include "core/plan/applied/ll-applied.h"

void
ll_cli_asking_clear (LlCliAsking *asking)
{
  ll_cli_input_clear (&asking->input);
  ll_cli_output_clear (&asking->output);
  g_free (asking->save_path);
  g_clear_object (&asking->save);
  g_clear_pointer (&asking->opened, ll_opened_free);
  g_clear_pointer (&asking->sweeps, g_ptr_array_unref);
  g_clear_pointer (&asking->methods, g_ptr_array_unref);
  for (guint i = 0; asking->entries != NULL && i < asking->entries->len; i++)
    ll_part_unref (ll_cli_asking_entry (asking, i)->answer);
  g_clear_pointer (&asking->entries, g_array_unref);
}

void
ll_cli_asking_add_options (LlCliAsking *asking, GOptionContext *options)
{
  const GOptionEntry entries[] = {
    { "save", 0, 0, G_OPTION_ARG_FILENAME, &asking->save_path, N_ ("Save the study with the answer in it"),
      "OUT.lightload" },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (options, entries, GETTEXT_PACKAGE);
  ll_cli_input_add_study_options (&asking->input, options);
  ll_cli_input_add_file_options (&asking->input, options);
  ll_cli_output_add_options (&asking->output, options);
}

static gboolean
list_cases (LlCliAsking *asking, GError **error)
{
  const LlCliInput *input = &asking->input;
  const LlStudy *study = asking->opened->study;
  const char *const none[] = { NULL };

  asking->methods = input->methods != NULL ? ll_study_list_methods (study) : g_ptr_array_new ();
  if (asking->methods->len == 0)
    g_ptr_array_add (asking->methods, NULL);
  asking->sweeps = ll_sweeps_parse (
      study->model, input->sweeps != NULL ? (const char *const *) input->sweeps : none, error);
  if (asking->sweeps == NULL || !ll_sweeps_check (asking->sweeps, study, error))
    return FALSE;
  if (asking->save != NULL && ll_cli_asking_has_several (asking))
    return ll_cli_bad_usage (error, _ ("--save takes one answer, so no --sweep and one --method"));
  if (input->sweeps == NULL && ll_study_section (study, NULL)->sweeps[0] != NULL)
    ll_cli_notice (_ ("The study's sweeps are left out: the answer is for its own values."));
  if (asking->output.plot != NULL && (input->chart != NULL || input->item != NULL))
    ll_cli_notice (_ ("--plot draws the answer, so --chart and --item have no effect on it."));
  return TRUE;
}

/* A study with no target is given none, since scripts save answers for several targets in one study. */
static void
settle_target (LlCliAsking *asking)
{
  LlStudy *study = asking->opened->study;

  if (isnan (study->target))
    return;
  if (asking->request.target > 0)
    study->target = asking->request.target;
  asking->request.target = study->target;
}

gboolean
ll_cli_asking_open (LlCliAsking *asking, const char *name, GError **error)
{
  if (asking->apply && asking->save_path == NULL)
    return ll_cli_bad_usage (error, _ ("--apply needs --save"));
  if (!ll_cli_save_prepare (asking->save_path, &asking->save, error)
      || !ll_cli_output_check (&asking->output, asking->command->usual_format, error))
    return FALSE;
  asking->name = name;
  asking->input.figure.of_own_plot = TRUE;

  g_autofree char *target = g_steal_pointer (&asking->input.target);

  if (target != NULL && !ll_key_parse_number (&ll_target_key, target, &asking->request.target, error))
    return ll_cli_blame_usage (error);
  asking->opened = ll_cli_input_open (&asking->input, name, error);
  if (asking->opened == NULL)
    return FALSE;
  settle_target (asking);
  return ll_question_check_model (asking->command->question, asking->opened->study->model, error)
         && list_cases (asking, error);
}

LlStudy *
ll_cli_asking_study_at (const LlCliAsking *asking, guint point)
{
  g_autoptr (GArray) settings = ll_sweeps_settings_at (asking->sweeps, point);

  return ll_study_copy_at (asking->opened->study, settings, NULL);
}

gpointer
ll_cli_asking_ask (const LlCliAsking *asking, const LlStudy *study, guint index, const LlWork *work,
                   GError **error)
{
  LlPlanRequest request = asking->request;

  request.method = asking->methods->pdata[index];
  request.analysis_first = !asking->command->by_auto && !request.survive;
  request.detail = asking->output.detail;

  gpointer answer = ll_question_ask (asking->command->question, study, &request, work, error);

  ll_cli_wipe_progress ();
  return answer;
}

static gboolean
ask_all (LlCliAsking *asking, GCancellable *cancellable, GError **error)
{
  guint n_points = ll_sweeps_count_points (asking->sweeps), n_methods = asking->methods->len;
  guint count = n_points * n_methods;
  LlWork work = ll_cli_work (asking->output.n_threads);

  work.cancellable = cancellable;
  asking->entries = g_array_new (FALSE, FALSE, sizeof (LlPlanEntry));
  for (guint i = 0; i < count; i++)
    {
      LlWork step = ll_work_step (&work, (double) i / count, (i + 1.0) / count);
      guint point = asking->command->by_point ? i / n_methods : i % n_points;
      guint method = asking->command->by_point ? i % n_methods : i / n_points;
      g_autoptr (LlStudy) study = ll_cli_asking_study_at (asking, point);
      g_autofree char *place = ll_sweeps_describe_point (asking->sweeps, point);
      LlPlanEntry entry = { point, ll_cli_asking_ask (asking, study, method, &step, error) };

      if (entry.answer == NULL && place[0] != '\0')
        g_prefix_error (error, _ ("At %s: "), place);
      if (entry.answer == NULL && asking->name != NULL)
        g_prefix_error (error, "%s: ", asking->name);
      if (entry.answer == NULL)
        return FALSE;
      g_array_append_val (asking->entries, entry);
    }
  return TRUE;
}

/* An answer that applying it has put out of date is of no more use. */
static gboolean
save_study (const LlCliAsking *asking, GError **error)
{
  gconstpointer answer = ll_cli_asking_entry (asking, 0)->answer;
  g_autoptr (LlStudy) study = ll_study_copy (asking->opened->study);
  g_autoptr (LlNotices) notices = ll_notices_new ();

  if (asking->apply && !asking->command->question->apply (answer, study, notices, error))
    return FALSE;
  if (asking->apply)
    ll_applied_note (study, asking->opened->study, answer);

  /* An answer that was applied stays, for the report's before and after. */
  if (asking->apply || ll_plan_answer_is_current (answer, study))
    ll_study_set_part (study, answer);
  ll_cli_notices (notices);
  return ll_cli_save_study (asking->opened, study, asking->save, error);
}

gboolean
ll_cli_asking_run (LlCliAsking *asking, GError **error)
{
  const LlCliQuestion *command = asking->command;
  gboolean answered = ask_all (asking, ll_cli_stop_begin (), error), stopped = ll_cli_stop_end ();
  g_autofree char *text = (answered || stopped) && asking->entries->len > 0 ? command->format (asking) : NULL;

  if (stopped)
    {
      if (text != NULL && ll_cli_print (text, NULL))
        ll_cli_notice (_ ("Stopped. What was done is on standard output, and no file is written."));
      ll_cli_stop_exit ();
    }
  return answered && ll_cli_output_write (&asking->output, text, error)
         && (asking->save == NULL || save_study (asking, error))
         && (asking->output.plot == NULL || command->save_plot (asking, error))
         && (asking->output.map == NULL || command->save_map (asking, error));
}

#include "app/cli/ll-cli-links.h"

#include "app/cli/ll-cli-progress.h"
#include "app/cli/ll-cli-save.h"
#include "core/plan/links/ll-link-trials.h"
#include "ui/figure/map/ll-map-export.h"

static char *(*const formatters[]) (const LlLinkRows *) = { [LL_CLI_TABLE] = ll_link_rows_to_table,
                                                            [LL_CLI_CSV] = ll_link_rows_to_csv,
                                                            [LL_CLI_JSON] = ll_link_rows_to_json };

typedef struct
{
  LlCliLinks *links;
  const LlLinkQuestion *question;
  GFile *save;
  LlOpened *opened;
  GPtrArray *sweeps;  /* those of the command line */
  GPtrArray *methods; /* likewise; one NULL if it names none */
  GArray *entries;    /* of LlLinkEntry, by method and then by point */
} Job;

static void
job_clear (Job *job)
{
  g_clear_object (&job->save);
  g_clear_pointer (&job->opened, ll_opened_free);
  g_clear_pointer (&job->sweeps, g_ptr_array_unref);
  g_clear_pointer (&job->methods, g_ptr_array_unref);
  for (guint i = 0; i < job->entries->len; i++)
    ll_part_unref ((gpointer) g_array_index (job->entries, LlLinkEntry, i).answer);
  g_array_unref (job->entries);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Job, job_clear)

void
ll_cli_links_clear (LlCliLinks *links)
{
  ll_cli_input_clear (&links->input);
  ll_cli_output_clear (&links->output);
  g_free (links->save_path);
}

void
ll_cli_links_add_options (LlCliLinks *links, GOptionContext *options)
{
  const GOptionEntry entries[] = {
    { "save", 0, 0, G_OPTION_ARG_FILENAME, &links->save_path, N_ ("Save the study with the answer in it"),
      "OUT.lightload" },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (options, entries, GETTEXT_PACKAGE);
  ll_cli_input_add_study_options (&links->input, options);
  ll_cli_input_add_file_options (&links->input, options);
  ll_cli_output_add_options (&links->output, options);
}

static gboolean
check_save (Job *job, GError **error)
{
  const char *path = job->links->save_path;

  if (path == NULL)
    return !job->links->apply || ll_cli_bad_usage (error, _ ("--apply needs --save"));
  return ll_cli_save_prepare (path, &job->save, error);
}

static gboolean
list_cases (Job *job, GError **error)
{
  const LlCliInput *input = &job->links->input;
  const LlStudy *study = job->opened->study;
  const char *const none[] = { NULL };

  job->methods = input->methods != NULL ? ll_study_list_methods (study) : g_ptr_array_new ();
  if (job->methods->len == 0)
    g_ptr_array_add (job->methods, NULL);
  job->sweeps = ll_sweeps_parse (study->model,
                                 input->sweeps != NULL ? (const char *const *) input->sweeps : none, error);
  if (job->sweeps == NULL)
    return FALSE;
  if (job->save != NULL && (job->sweeps->len > 0 || job->methods->len > 1))
    return ll_cli_bad_usage (error, _ ("--save takes one answer, so no --sweep and one --method"));
  if (input->sweeps == NULL && ll_study_section (study, NULL)->sweeps[0] != NULL)
    ll_cli_notice (_ ("The study's sweeps are left out: the answer is for its own values."));
  if (input->chart != NULL || input->item != NULL)
    ll_cli_notice (_ ("--plot draws the ranking, so --chart and --item have no effect on it."));
  return TRUE;
}

static void
say_how_long (const LlMethod *method, guint n_solves, double seconds, gboolean upgrades_follow)
{
  g_autofree char *time = ll_describe_duration (seconds);

  ll_cli_wipe_progress ();
  ll_cli_notice (_ ("Solving for %u links by %s is expected to take about %s."), n_solves, method->name,
                 time);
  if (method->estimate_seconds != NULL)
    ll_cli_notice (_ ("On a large network, --method simulation is often quicker."));
  if (upgrades_follow)
    ll_cli_notice (
        _ ("The search for upgrades follows, and takes about ten more solves for each fibre that it adds."));
}

/* @settings may be NULL. */
static LlLinkAnswer *
find_at (const Job *job, const LlMethod *method, const GArray *settings, const LlWork *work, GError **error)
{
  g_autoptr (LlStudy) study = ll_study_copy (job->opened->study);
  LlLinkRequest request = job->links->request;

  for (guint s = 0; settings != NULL && s < settings->len; s++)
    if (!ll_study_set_number (study, g_array_index (settings, LlSetting, s).key,
                              g_array_index (settings, LlSetting, s).value, error))
      return NULL;
  request.method = method;
  request.detail = job->links->output.detail && settings != NULL;
  request.expect = say_how_long;

  LlLinkAnswer *answer = job->question->find (study, &request, work, error);

  ll_cli_wipe_progress ();
  return answer;
}

static gboolean
find_all (Job *job, GError **error)
{
  guint n_points = ll_sweeps_count_points (job->sweeps), count = n_points * job->methods->len;
  LlWork work = ll_cli_work (job->links->output.n_threads);

  for (guint i = 0; i < count; i++)
    {
      LlWork step = ll_work_step (&work, (double) i / count, (i + 1.0) / count);
      g_autoptr (GArray) settings = ll_sweeps_settings_at (job->sweeps, i % n_points);
      g_autofree char *point = ll_sweeps_describe_point (job->sweeps, i % n_points);
      LlLinkEntry entry = { i % n_points,
                            find_at (job, job->methods->pdata[i / n_points], settings, &step, error) };

      if (entry.answer == NULL && point[0] != '\0')
        g_prefix_error (error, _ ("At %s: "), point);
      if (entry.answer == NULL)
        return FALSE;
      g_array_append_val (job->entries, entry);
    }
  return TRUE;
}

/* Each answer's summary and errors, and every notice once. Returns whether all links were solved. */
static gboolean
tell (const Job *job)
{
  const LlNetwork *network = job->opened->study->network;
  g_autoptr (LlNotices) notices = ll_notices_new ();
  gboolean solved = TRUE;

  for (guint i = 0; i < job->entries->len; i++)
    {
      const LlLinkEntry *entry = &g_array_index (job->entries, LlLinkEntry, i);
      g_autoptr (LlNotices) errors = job->question->list_errors (entry->answer, network);
      g_autofree char *summary = job->question->summarize (entry->answer, network, ".");
      g_autofree char *point = ll_sweeps_describe_point (job->sweeps, entry->point);
      g_autofree char *place =
          job->entries->len > 1
              ? g_strconcat (entry->answer->method->name, point[0] != '\0' ? ", " : "", point, ": ", NULL)
              : g_strdup ("");

      ll_notices_add_all (notices, entry->answer->notices);
      ll_cli_notice ("%s%s", place, summary);
      for (guint e = 0; e < errors->len; e++)
        ll_cli_notice ("%s%s", place, ((const LlNotice *) errors->pdata[e])->text);
      solved &= errors->len == 0;
    }
  ll_cli_notices (notices);
  return solved;
}

/* By the first method, and as in a run at the study's own values. */
static gboolean
save_map (const Job *job, GError **error)
{
  const LlStudy *study = job->opened->study;
  LlWork work = ll_cli_work (job->links->output.n_threads);
  LlLinkAnswer *answer = job->sweeps->len > 0
                             ? find_at (job, job->methods->pdata[0], NULL, &work, error)
                             : ll_part_ref (g_array_index (job->entries, LlLinkEntry, 0).answer);

  if (answer == NULL)
    return FALSE;

  g_autoptr (LlLinkScores) scores = job->question->score (answer, study->network, ".");

  ll_part_unref (answer);
  return ll_map_export_scores (study, scores, TRUE, job->links->output.map, error);
}

static gboolean
save_study (const Job *job, GError **error)
{
  const LlLinkAnswer *answer = g_array_index (job->entries, LlLinkEntry, 0).answer;
  g_autoptr (LlStudy) study = ll_study_copy (job->opened->study);

  if (!job->links->apply)
    ll_study_set_part (study, answer);
  else if (!ll_proposal_apply (&((const LlBottlenecks *) answer)->proposal, study, error))
    return FALSE;
  return ll_cli_save_study (job->opened, study, job->save, error);
}

static gboolean
hand_over (const Job *job, GError **error)
{
  const LlCliOutput *output = &job->links->output;
  LlLinkRows rows = { job->sweeps, (const LlLinkEntry *) job->entries->data, job->entries->len,
                      output->detail };
  g_autofree char *text = formatters[output->format](&rows);
  gboolean solved = tell (job);

  return ll_cli_output_write (output, text, error) && (job->save == NULL || save_study (job, error))
         && (output->plot == NULL
             || ll_cli_links_plot (job->question, job->opened->study, &rows, output->plot, error))
         && (output->map == NULL || save_map (job, error))
         && (solved
             || ll_fail (
                 error, LL_ERROR_NO_CONVERGENCE,
                 _ ("Some links could not be solved, and have no rows. Another --method may solve them.")));
}

gboolean
ll_cli_links_run (LlCliLinks *links, const LlLinkQuestion *question, const char *name, GError **error)
{
  g_auto (Job) job = { links, question, .entries = g_array_new (FALSE, FALSE, sizeof (LlLinkEntry)) };

  if (!check_save (&job, error) || !ll_cli_output_check (&links->output, LL_CLI_TABLE, error))
    return FALSE;
  links->input.figure.of_own_plot = TRUE;
  job.opened = ll_cli_input_open (&links->input, name, error);
  if (job.opened == NULL || !question->check_model (job.opened->study->model, error)
      || !list_cases (&job, error))
    return FALSE;
  if (find_all (&job, error))
    return hand_over (&job, error);
  g_prefix_error (error, "%s: ", name);
  return FALSE;
}

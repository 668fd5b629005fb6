/* The commands `failures` and `bottlenecks`. */
#include "app/cli/ll-cli-links.h"

#include "app/cli/ll-cli-progress.h"
#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"
#include "core/plan/links/ll-link-rows.h"
#include "core/plan/links/ll-link-words.h"
#include "ui/figure/map/ll-map-export.h"

static char *(*const formatters[]) (const LlLinkRows *) = { [LL_CLI_TABLE] = ll_link_rows_to_table,
                                                            [LL_CLI_CSV] = ll_link_rows_to_csv,
                                                            [LL_CLI_JSON] = ll_link_rows_to_json };

/* Tells each answer's summary and errors, and every notice once. */
static char *
format (const LlCliAsking *asking)
{
  const LlStudy *study = asking->opened->study;
  g_autoptr (LlNotices) notices = ll_notices_new ();

  for (guint i = 0; i < asking->entries->len; i++)
    {
      const LlPlanEntry *entry = ll_cli_asking_entry (asking, i);
      const LlPlanAnswer *answer = entry->answer;
      g_autoptr (LlNotices) errors = ll_link_answer_list_errors (entry->answer, study->network);
      g_autofree char *summary = ll_plan_answer_summarize (answer, study, LL_MARK_POINT);
      g_autofree char *point = ll_sweeps_describe_point (asking->sweeps, entry->point);
      g_autofree char *place =
          asking->entries->len > 1
              ? g_strconcat (answer->method->name, point[0] != '\0' ? ", " : "", point, ": ", NULL)
              : g_strdup ("");

      ll_notices_add_all (notices, answer->notices);
      ll_cli_notice ("%s%s", place, summary);
      for (guint e = 0; e < errors->len; e++)
        ll_cli_notice ("%s%s", place, ((const LlNotice *) errors->pdata[e])->text);
    }
  ll_cli_notices (notices);
  return formatters[asking->output.format](
      &(LlLinkRows){ asking->sweeps, ll_cli_asking_entry (asking, 0), asking->entries->len, study->network,
                     asking->output.detail, asking->output.format == LL_CLI_TABLE, asking->output.names });
}

/* By the first method, and as in a run at the study's own values. */
static gboolean
save_map (const LlCliAsking *asking, GError **error)
{
  const LlStudy *study = asking->opened->study;
  LlWork work = ll_cli_work (asking->output.n_threads);
  g_autoptr (LlLinkAnswer) answer = asking->sweeps->len > 0
                                        ? ll_cli_asking_ask (asking, study, 0, &work, error)
                                        : ll_part_ref (ll_cli_asking_entry (asking, 0)->answer);
  g_autoptr (LlLinkScores) scores =
      answer != NULL ? ll_link_answer_score (answer, study->network, LL_MARK_POINT) : NULL;

  return scores != NULL && ll_map_export_scores (study, scores, TRUE, asking->output.map, error);
}

/* If some link was not solved, it fails after writing the rest. */
static gboolean
run (LlCliAsking *asking, GError **error)
{
  if (!ll_cli_asking_run (asking, error))
    return FALSE;
  for (guint i = 0; i < asking->entries->len; i++)
    if (ll_link_answer_count_unsolved (ll_cli_asking_entry (asking, i)->answer) > 0)
      return ll_fail (
          error, LL_ERROR_NO_CONVERGENCE,
          _ ("Some links could not be solved, and have no rows. Another --method may solve them."));
  return TRUE;
}

static gboolean
open_study (LlCliAsking *asking, GOptionContext *options, const char *examples, int argc, char **argv,
            GError **error)
{
  g_autofree char *description =
      g_strconcat (_ ("The study's own sweeps and methods are left out. For example:\n"), examples, NULL);

  ll_cli_asking_add_options (asking, options);
  g_option_context_set_description (options, description);
  return ll_cli_options_parse (options, argc, argv, 1, 1, error)
         && ll_cli_asking_open (asking, argv[1], error);
}

gboolean
ll_cli_failures (int argc, char **argv, GError **error)
{
  static const LlCliQuestion command = { &ll_failures_question, LL_CLI_TABLE, FALSE, format,
                                         ll_cli_links_plot,     save_map };
  g_auto (LlCliAsking) asking = { &command };
  g_autoptr (GOptionContext) options = ll_cli_options_new (
      "failures FILE", _ ("Cuts each link in turn, and prints the blocking, the worst cut first."), NULL);
  const char *examples = "  lightload-cli failures example:nsfnet --map cuts.pdf\n"
                         "  lightload-cli failures net.graphml --set load=300 --method auto --format csv\n";

  return open_study (&asking, options, examples, argc, argv, error) && run (&asking, error);
}

gboolean
ll_cli_bottlenecks (int argc, char **argv, GError **error)
{
  static const LlCliQuestion command = { &ll_bottlenecks_question, LL_CLI_TABLE, FALSE, format,
                                         ll_cli_links_plot,        save_map };
  g_auto (LlCliAsking) asking = { &command };
  const GOptionEntry entries[] = {
    { "worst", 0, 0, G_OPTION_ARG_NONE, &asking.request.worst,
      N_ ("Hold every route to the target, and not only the total") },
    { "apply", 0, 0, G_OPTION_ARG_NONE, &asking.apply, N_ ("Add the proposed fibres to the saved study") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) options =
      ll_cli_options_new ("bottlenecks FILE",
                          _ ("Ranks the links by the lost traffic that one more fibre would save.\nWith a "
                             "target, it proposes fibres that meet it."),
                          entries);
  const char *examples =
      "  lightload-cli bottlenecks example:nsfnet --map bottlenecks.pdf\n"
      "  lightload-cli bottlenecks example:nsfnet --target 0.1% --apply --save upgraded.lightload\n";

  if (!open_study (&asking, options, examples, argc, argv, error))
    return FALSE;
  if (asking.request.target == 0 && (asking.request.worst || asking.apply))
    asking.request.target = ll_study_get_target (asking.opened->study);
  return run (&asking, error);
}

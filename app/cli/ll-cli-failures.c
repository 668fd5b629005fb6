#include "app/cli/ll-cli-links.h"

static LlLinkAnswer *
find (const LlStudy *study, const LlLinkRequest *request, const LlWork *work, GError **error)
{
  return (LlLinkAnswer *) ll_failures_find (study, request, work, error);
}

static char *
summarize (const LlLinkAnswer *answer, const LlNetwork *network)
{
  return ll_failures_summarize ((const LlFailures *) answer, network, ".");
}

static LlNotices *
list_errors (const LlLinkAnswer *answer, const LlNetwork *network)
{
  return ll_failures_list_errors ((const LlFailures *) answer, network);
}

static LlLinkScores *
score (const LlLinkAnswer *answer, const LlNetwork *network)
{
  return ll_failures_score ((const LlFailures *) answer, network, ".");
}

static void
rank (const LlLinkAnswer *answer, GArray *ranked)
{
  const LlFailures *failures = (const LlFailures *) answer;

  for (guint i = ll_failures_count_unsolved (failures); i < failures->cuts->len; i++)
    {
      const LlCut *cut = ll_failures_cut (failures, i);

      g_array_append_val (ranked, ((LlCliRanked){ &cut->ends, cut->blocking }));
    }
}

static const LlCliLinksKind kind = {
  .x_title = N_ ("Cut link"),
  .y_title = N_ ("Blocking probability"),
  .of_losses = TRUE,
  .check_model = ll_failures_check_model,
  .find = find,
  .summarize = summarize,
  .list_errors = list_errors,
  .score = score,
  .rank = rank,
};

gboolean
ll_cli_failures (int argc, char **argv, GError **error)
{
  g_auto (LlCliLinks) links = { 0 };
  g_autoptr (GOptionContext) options =
      ll_cli_options_new ("failures FILE", _ ("Cuts each link in turn, and prints the blocking, the worst cut first."), NULL);
  g_autofree char *examples = g_strconcat (
      _ ("The study's own sweeps and methods are left out. For example:\n"),
      "  lightload-cli failures example:nsfnet --map cuts.pdf\n"
      "  lightload-cli failures net.graphml --set load=300 --method refined,simulation --format csv\n",
      NULL);

  ll_cli_links_add_options (&links, options);
  g_option_context_set_description (options, examples);
  return ll_cli_options_parse (options, argc, argv, 1, 1, error) && ll_cli_links_run (&links, &kind, argv[1], error);
}

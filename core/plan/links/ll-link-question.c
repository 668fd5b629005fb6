#include "core/plan/links/ll-link-question.h"

static LlLinkAnswer *
find_failures (const LlStudy *study, const LlLinkRequest *request, const LlWork *work, GError **error)
{
  return (LlLinkAnswer *) ll_failures_find (study, request, work, error);
}

static GArray *
list_failures (const LlLinkAnswer *answer)
{
  const LlFailures *failures = (const LlFailures *) answer;
  GArray *links = g_array_new (FALSE, FALSE, sizeof (LlRankedLink));

  for (guint i = 0; i < failures->cuts->len; i++)
    {
      const LlCut *cut = ll_failures_cut (failures, i);

      g_array_append_val (links, ((LlRankedLink){ &cut->ends, cut->blocking }));
    }
  return links;
}

static char *
summarize_failures (const LlLinkAnswer *answer, const LlNetwork *network, const char *mark)
{
  return ll_failures_summarize ((const LlFailures *) answer, network, mark);
}

static LlNotices *
list_unsolved_cuts (const LlLinkAnswer *answer, const LlNetwork *network)
{
  return ll_failures_list_errors ((const LlFailures *) answer, network);
}

static LlLinkScores *
score_failures (const LlLinkAnswer *answer, const LlNetwork *network, const char *mark)
{
  return ll_failures_score ((const LlFailures *) answer, network, mark);
}

static LlTextTable *
tabulate_failures (const LlLinkAnswer *answer, const LlNetwork *network, const char *mark)
{
  return ll_failures_tabulate ((const LlFailures *) answer, network, mark);
}

const LlLinkQuestion ll_failures_question = {
  .kind = &ll_failures_kind,
  .link_title = N_ ("Cut link"),
  .value_title = N_ ("Blocking probability"),
  .of_losses = TRUE,
  .check_model = ll_failures_check_model,
  .find = find_failures,
  .list = list_failures,
  .summarize = summarize_failures,
  .list_errors = list_unsolved_cuts,
  .score = score_failures,
  .tabulate = tabulate_failures,
};

static LlLinkAnswer *
find_bottlenecks (const LlStudy *study, const LlLinkRequest *request, const LlWork *work, GError **error)
{
  return (LlLinkAnswer *) ll_bottlenecks_find (study, request, work, error);
}

static GArray *
list_bottlenecks (const LlLinkAnswer *answer)
{
  const LlBottlenecks *bottlenecks = (const LlBottlenecks *) answer;
  GArray *links = g_array_new (FALSE, FALSE, sizeof (LlRankedLink));

  for (guint i = 0; i < bottlenecks->savings->len; i++)
    {
      const LlSaving *saving = ll_bottlenecks_saving (bottlenecks, i);

      g_array_append_val (links, ((LlRankedLink){ &saving->ends, saving->erlangs }));
    }
  return links;
}

static char *
summarize_bottlenecks (const LlLinkAnswer *answer, const LlNetwork *network, const char *mark)
{
  const LlBottlenecks *bottlenecks = (const LlBottlenecks *) answer;
  g_autofree char *ranking = ll_bottlenecks_summarize (bottlenecks, network, mark);
  g_autofree char *proposal = ll_proposal_summarize (&bottlenecks->proposal, network, mark);

  return proposal != NULL ? g_strjoin (" ", proposal, ranking, NULL) : g_steal_pointer (&ranking);
}

static LlNotices *
list_unsolved_savings (const LlLinkAnswer *answer, const LlNetwork *network)
{
  return ll_bottlenecks_list_errors ((const LlBottlenecks *) answer, network);
}

static LlLinkScores *
score_bottlenecks (const LlLinkAnswer *answer, const LlNetwork *network, const char *mark)
{
  return ll_bottlenecks_score ((const LlBottlenecks *) answer, network, mark);
}

static LlTextTable *
tabulate_bottlenecks (const LlLinkAnswer *answer, const LlNetwork *network, const char *mark)
{
  return ll_bottlenecks_tabulate ((const LlBottlenecks *) answer, network, mark);
}

const LlLinkQuestion ll_bottlenecks_question = {
  .kind = &ll_bottlenecks_kind,
  .link_title = N_ ("Link"),
  .value_title = N_ ("One fibre saves (Erlangs)"),
  .check_model = ll_bottlenecks_check_model,
  .find = find_bottlenecks,
  .list = list_bottlenecks,
  .summarize = summarize_bottlenecks,
  .list_errors = list_unsolved_savings,
  .score = score_bottlenecks,
  .tabulate = tabulate_bottlenecks,
};

#include "core/base/ll-limits.h"
#include "core/plan/links/ll-link-private.h"
#include "core/plan/links/ll-savings.h"
#include "core/plan/links/ll-upgrades.h"
#include "core/plan/ll-question-file.h"

/* Of the progress bar, when upgrades follow. */
#define RANKING_SHARE 0.5

static void
upgrade_clear (gpointer data)
{
  ll_ends_clear (&((LlUpgrade *) data)->ends);
}

static void
init_answer (gpointer answer)
{
  LlBottlenecks *bottlenecks = answer;

  bottlenecks->base.links = g_array_new (FALSE, TRUE, sizeof (LlSaving));
  g_array_set_clear_func (bottlenecks->base.links, ll_ranked_link_clear);
  bottlenecks->proposal.upgrades = g_array_new (FALSE, TRUE, sizeof (LlUpgrade));
  g_array_set_clear_func (bottlenecks->proposal.upgrades, upgrade_clear);
}

static void
clear_answer (gpointer answer)
{
  LlBottlenecks *bottlenecks = answer;

  g_array_unref (bottlenecks->base.links);
  g_array_unref (bottlenecks->proposal.upgrades);
  ll_ends_clear (&bottlenecks->proposal.worst_route);
}

static gboolean
takes_upgrades (const LlModel *model)
{
  return model->takes_upgrades;
}

static gboolean
check_model (const LlModel *model, GError **error)
{
  g_autofree char *others = ll_name_models (takes_upgrades);

  return takes_upgrades (model)
         || ll_bad_input (
             error,
             model->uses_network
                 ? _ ("In the model “%s”, more fibres on a link change no blocking. Bottlenecks can be found "
                      "with: "
                      "%s.")
                 : _ ("The model “%s” has no links to add fibres to. Bottlenecks can be found with: %s."),
             _ (model->label), others);
}

static gboolean
ends_equal (const LlEnds *a, const LlEnds *b)
{
  return g_str_equal (a->source, b->source) && g_str_equal (a->target, b->target);
}

guint
ll_proposal_count_fibres (const LlProposal *proposal, const LlEnds *ends)
{
  guint count = 0;

  for (guint i = 0; i < proposal->upgrades->len; i++)
    if (ends == NULL || ends_equal (ends, &ll_proposal_upgrade (proposal, i)->ends))
      count += ll_proposal_upgrade (proposal, i)->fibres;
  return count;
}

static gboolean
apply (gconstpointer answer, LlStudy *study, LlNotices *notices, GError **error)
{
  const LlProposal *proposal = &((const LlBottlenecks *) answer)->proposal;
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study->network);

  for (guint i = 0; i < proposal->upgrades->len; i++)
    {
      const LlEnds *ends = &ll_proposal_upgrade (proposal, i)->ends;
      guint link = ll_link_finder_find (finder, ends);
      g_autofree char *name = ll_link_finder_name (finder, ends);

      if (link == LL_NONE)
        return ll_bad_input (error, _ ("The link %s is no longer there."), name);
      if (ll_network_link (study->network, link)->fibres + ll_proposal_count_fibres (proposal, ends)
          > LL_MAX_FIBRES)
        return ll_bad_input (error, _ ("The link %s would have more than the limit of %d fibres."), name,
                             LL_MAX_FIBRES);
    }
  for (guint i = 0; i < proposal->upgrades->len; i++)
    {
      const LlUpgrade *upgrade = ll_proposal_upgrade (proposal, i);

      ll_network_link (study->network, ll_link_finder_find (finder, &upgrade->ends))->fibres +=
          upgrade->fibres;
    }
  return TRUE;
}

static void
notice_unclear (LlBottlenecks *bottlenecks)
{
  guint count = 0;

  for (guint i = 0; i < bottlenecks->base.links->len; i++)
    count += ll_bottlenecks_saving (bottlenecks, i)->kind == LL_SAVING_UNCLEAR
             && ll_bottlenecks_saving (bottlenecks, i)->n_together == 1;
  if (count > 0)
    ll_notices_add_kind (bottlenecks->base.base.notices, LL_NOTICE_INFO, NULL,
                         g_dngettext (GETTEXT_PACKAGE, "The saving of %u link is too small to tell from 0.",
                                      "The savings of %u links are too small to tell from 0.", count),
                         count);
}

/* Links are ranked by the calls that a fibre saves, which says nothing while circuits would take it. */
static gboolean
check_circuits (const LlBaseline *baseline, GError **error)
{
  guint count = baseline->routed.n_unplaced;

  if (count > 0)
    return ll_bad_input (error,
                         g_dngettext (GETTEXT_PACKAGE,
                                      "%u circuit does not fit, so links cannot be ranked by the calls that "
                                      "a fibre saves. The forecast finds the fibres that circuits need.",
                                      "%u circuits do not fit, so links cannot be ranked by the calls that a "
                                      "fibre saves. The forecast finds the fibres that circuits need.",
                                      count),
                         count);
  return !ll_study_has_only_circuits (baseline->study)
         || ll_fail (error, LL_ERROR_NOTHING_TO_SOLVE,
                     _ ("All circuits fit and there are no calls, so no link is a bottleneck."));
}

static gboolean
find (gpointer answer, const LlStudy *study, const LlWork *work, GError **error)
{
  LlPlanAnswer *base = answer;
  g_auto (LlBaseline) baseline = { 0 };
  LlWork ranking = ll_work_step (work, 0, ll_bottlenecks_propose (answer) ? RANKING_SHARE : 1);
  LlWork proposing = ll_work_step (work, RANKING_SHARE, 1);

  if (!ll_baseline_init (&baseline, study, answer, &ranking, error) || !check_circuits (&baseline, error)
      || !ll_savings_rank (&baseline, &ranking, error))
    return FALSE;
  notice_unclear (answer);
  if (base->stopped)
    base->request.target = 0;
  return !ll_bottlenecks_propose (answer) || ll_upgrades_propose (answer, &baseline, &proposing, error);
}

static gpointer
read_part (const LlStudy *study, const LlModel *model, JsonNode *node, const char *place, GError **error)
{
  return ll_plan_answer_read (&ll_bottlenecks_question, model, node, place, error);
}

static gboolean
needs_version_3 (gconstpointer answer)
{
  for (guint i = 0; i < ((const LlLinkAnswer *) answer)->links->len; i++)
    if (ll_bottlenecks_saving (answer, i)->n_together > 1)
      return TRUE;
  return ll_plan_answer_needs_version_3 (answer);
}

const LlQuestion ll_bottlenecks_question = {
  .kind = { "bottlenecks", TRUE, read_part, ll_plan_answer_write, ll_plan_answer_clear, needs_version_3 },
  .size = sizeof (LlBottlenecks),
  .init = init_answer,
  .clear = clear_answer,
  .check_model = check_model,
  .find = find,
  .read = ll_bottlenecks_read,
  .write = ll_bottlenecks_write,
  .summarize = ll_bottlenecks_summarize,
  .apply = apply,
  .ranking = &ll_bottlenecks_ranking,
};

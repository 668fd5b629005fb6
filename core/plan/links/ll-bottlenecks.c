#include "core/base/ll-limits.h"
#include "core/plan/links/ll-upgrades.h"

/* The analyses settle to a relative 1e-6 a step, so two answers closer than this are not told apart. */
#define RESOLUTION 1e-5

/* Of the progress bar, when upgrades follow. */
#define RANKING_SHARE 0.3

const LlKey ll_upgrade_target_key = { "target", N_ ("Target"), .above_minimum = TRUE, .maximum = 1 };

typedef struct
{
  const LlBaseline *baseline;
  const GArray *links; /* the positions of those to solve for */
  LlSaving *savings;   /* for each link of the network */
  LlNotices **notices; /* for each of `links` */
} Trials;

static void
saving_clear (gpointer data)
{
  LlSaving *saving = data;

  ll_ends_clear (&saving->ends);
  g_free (saving->error);
}

static void
upgrade_clear (gpointer data)
{
  ll_ends_clear (&((LlUpgrade *) data)->ends);
}

LlBottlenecks *
ll_bottlenecks_new (const LlModel *model)
{
  LlBottlenecks *bottlenecks = ll_part_new (&ll_bottlenecks_kind, model, sizeof (LlBottlenecks));

  bottlenecks->base.notices = ll_notices_new ();
  bottlenecks->savings = g_array_new (FALSE, TRUE, sizeof (LlSaving));
  g_array_set_clear_func (bottlenecks->savings, saving_clear);
  bottlenecks->proposal.upgrades = g_array_new (FALSE, TRUE, sizeof (LlUpgrade));
  g_array_set_clear_func (bottlenecks->proposal.upgrades, upgrade_clear);
  bottlenecks->proposal.blocking = bottlenecks->proposal.worst_blocking = ll_interval_exactly (NAN);
  return bottlenecks;
}

void
ll_bottlenecks_clear (gpointer data)
{
  LlBottlenecks *bottlenecks = data;

  ll_link_answer_clear (&bottlenecks->base);
  g_array_unref (bottlenecks->savings);
  g_array_unref (bottlenecks->proposal.upgrades);
  ll_ends_clear (&bottlenecks->proposal.worst_route);
}

gboolean
ll_bottlenecks_check_model (const LlModel *model, GError **error)
{
  g_autoptr (GString) others = g_string_new (NULL);

  if (model->takes_upgrades)
    return TRUE;
  for (guint m = 0; m < ll_model_count (); m++)
    if (ll_model_nth (m)->takes_upgrades)
      g_string_append_printf (others, "%s%s (%s)", others->len > 0 ? ", " : "", _ (ll_model_nth (m)->label),
                              ll_model_nth (m)->name);
  return ll_bad_input (
      error,
      model->uses_network
          ? _ ("In the model “%s”, more fibres on a link change no blocking. Bottlenecks can be found with: "
               "%s.")
          : _ ("The model “%s” has no links to add fibres to. Bottlenecks can be found with: %s."),
      _ (model->label), others->str);
}

guint
ll_bottlenecks_count (const LlBottlenecks *bottlenecks, LlSavingKind kind)
{
  guint count = 0;

  for (guint i = 0; i < bottlenecks->savings->len; i++)
    count += ll_bottlenecks_saving (bottlenecks, i)->kind == kind;
  return count;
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

gboolean
ll_proposal_apply (const LlProposal *proposal, LlStudy *study, GError **error)
{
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

/* Zou and Donner's interval of a difference, which keeps each side's lean. It takes the two as independent;
 * they share their random numbers, so if anything it is too wide. */
static LlInterval
subtract (LlInterval before, LlInterval after)
{
  double value = before.value - after.value;

  return (LlInterval){ value, value - hypot (before.value - before.low, after.high - after.value),
                       value + hypot (before.high - before.value, after.value - after.low) };
}

static void
fill_saving (LlSaving *saving, const LlBaseline *baseline, const LlBlock *block)
{
  LlInterval before = ll_routed_study_share (&baseline->routed, baseline->block, "blocking");
  LlInterval saved = subtract (before, ll_routed_study_share (&baseline->routed, block, "blocking"));
  double resolution = RESOLUTION * before.value;

  if (isnan (saved.low) && fabs (saved.value) <= resolution)
    saved = (LlInterval){ saved.value, saved.value - resolution, saved.value + resolution };
  saving->kind = saved.low <= 0 && saved.high >= 0 ? LL_SAVING_UNCLEAR : LL_SAVING_CLEAR;
  saving->erlangs = ll_interval_scaled (saved, ll_study_total_load (baseline->study));
  saving->blocking = ll_routed_study_blocking (&baseline->routed, block);
}

static void
try_fibre (guint index, const LlWork *work, gpointer data)
{
  const Trials *trials = data;
  guint link = g_array_index (trials->links, guint, index);
  LlSaving *saving = &trials->savings[link];
  g_autoptr (LlStudy) study = ll_study_copy (trials->baseline->routed.study);
  g_autoptr (GError) error = NULL;

  ll_network_link (study->network, link)->fibres++;

  g_autoptr (LlBlock) block = ll_baseline_solve (trials->baseline, study, FALSE, work, &error);

  if (block == NULL)
    {
      saving->kind = LL_SAVING_UNSOLVED;
      saving->error = g_strdup (error->message);
      saving->erlangs = saving->blocking = ll_interval_exactly (NAN);
      return;
    }
  fill_saving (saving, trials->baseline, block);
  trials->notices[index] = g_ptr_array_ref (block->notices);
}

static void
start_savings (LlBottlenecks *bottlenecks, const LlNetwork *network)
{
  double bound = ll_method_has_interval (bottlenecks->base.method) ? 0 : NAN;

  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);
      LlSaving idle = { ll_ends_new (network, link->source, link->target),
                        LL_SAVING_IDLE,
                        { 0, bound, bound },
                        bottlenecks->base.blocking };

      g_array_append_val (bottlenecks->savings, idle);
    }
}

/* The sort is stable, so equal savings stay in the order of the links. */
static int
compare_savings (gconstpointer left, gconstpointer right)
{
  const LlSaving *a = left, *b = right;

  if (a->error != NULL || b->error != NULL)
    return (a->error == NULL) - (b->error == NULL);
  return (a->erlangs.value < b->erlangs.value) - (a->erlangs.value > b->erlangs.value);
}

void
ll_bottlenecks_sort (LlBottlenecks *bottlenecks)
{
  g_array_sort (bottlenecks->savings, compare_savings);
}

static char *
describe_notice (const char *link, const char *notice)
{
  return g_strdup_printf (_ ("With another fibre on %s, and perhaps others: %s"), link, notice);
}

static void
notice_unclear (LlBottlenecks *bottlenecks)
{
  guint count = ll_bottlenecks_count (bottlenecks, LL_SAVING_UNCLEAR);

  if (count > 0 && ll_method_has_interval (bottlenecks->base.method))
    ll_notices_add (
        bottlenecks->base.notices, NULL,
        g_dngettext (GETTEXT_PACKAGE,
                     "The saving of %u link is within the simulation's noise, so its place in the "
                     "order means little. A finer precision narrows the intervals.",
                     "The savings of %u links are within the simulation's noise, so their places in "
                     "the order mean little. A finer precision narrows the intervals.",
                     count),
        count);
  else if (count > 0)
    ll_notices_add_kind (bottlenecks->base.notices, LL_NOTICE_INFO, NULL,
                         g_dngettext (GETTEXT_PACKAGE, "The saving of %u link is too small to tell from 0.",
                                      "The savings of %u links are too small to tell from 0.", count),
                         count);
}

static gboolean
rank_links (LlBottlenecks *bottlenecks, const LlBaseline *baseline, const LlLinkRequest *request,
            const LlWork *work, GError **error)
{
  start_savings (bottlenecks, baseline->study->network);

  g_autoptr (GArray) links = ll_baseline_list_carriers (baseline);
  g_autoptr (GPtrArray) notices = ll_trial_notices_new (links->len);
  Trials trials = { baseline, links, (LlSaving *) bottlenecks->savings->data, (LlNotices **) notices->pdata };

  ll_baseline_foresee (baseline, request, work, links->len);
  if (!ll_baseline_try_each (baseline, work, _ ("Trying a fibre on each link"), links->len, try_fibre,
                             &trials, error))
    return FALSE;
  ll_baseline_gather_notices (baseline, links, trials.notices, describe_notice, bottlenecks->base.notices);
  ll_bottlenecks_sort (bottlenecks);
  notice_unclear (bottlenecks);
  return TRUE;
}

LlBottlenecks *
ll_bottlenecks_find (const LlStudy *study, const LlLinkRequest *request, const LlWork *work, GError **error)
{
  g_autoptr (LlBottlenecks) bottlenecks = ll_bottlenecks_new (study->model);
  g_auto (LlBaseline) baseline = { 0 };
  LlWork ranking = ll_work_step (work, 0, request->target > 0 ? RANKING_SHARE : 1);
  LlWork proposing = ll_work_step (work, RANKING_SHARE, 1);

  if (!ll_bottlenecks_check_model (study->model, error)
      || !ll_baseline_init (&baseline, study, request, &ranking, &bottlenecks->base, error)
      || !rank_links (bottlenecks, &baseline, request, &ranking, error)
      || (request->target > 0 && !ll_upgrades_propose (bottlenecks, &baseline, request, &proposing, error)))
    return NULL;
  return g_steal_pointer (&bottlenecks);
}

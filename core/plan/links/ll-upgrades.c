/* Greedy: each step adds what gains most for each fibre, judged by solving again. Fibres that later ones have
 * made needless are then taken out. */
#include "core/plan/links/ll-upgrades.h"

#include "core/plan/links/ll-upgrade-search.h"

/* A step that gains less of the excess than this is a stall. */
#define LEAST_GAIN 1e-4

/* Past this many fibres, and in a large network, a step may take several links at once: those that gain this
 * share of what the best does. */
#define FEW_FIBRES 16
#define NEARLY_AS_GOOD 0.5

/* The most plans to try in looking for a list with one fibre less. */
#define MOST_SHORTER_LISTS 60

/* Of the progress bar. */
#define GROWING_SHARE 0.8

static void
replace (LlFibrePlan **plan, LlFibrePlan *next)
{
  ll_fibre_plan_free (*plan);
  *plan = next;
}

static double
gain_of (const LlFibrePlan *step, const LlFibrePlan *from)
{
  return (from->excess - step->excess) / (step->fibres->len - from->fibres->len);
}

static gboolean
gains (const LlFibrePlan *step, const LlFibrePlan *from)
{
  return step->excess < (1 - LEAST_GAIN) * from->excess && step->fibres->len <= LL_MAX_ADDED_FIBRES;
}

static int
compare_steps (gconstpointer left, gconstpointer right, gpointer from)
{
  const LlFibrePlan *a = *(LlFibrePlan *const *) left, *b = *(LlFibrePlan *const *) right;

  if (gain_of (a, from) != gain_of (b, from))
    return gain_of (a, from) > gain_of (b, from) ? -1 : 1;
  return (a->blocking > b->blocking) - (a->blocking < b->blocking);
}

/* The best of the sorted @steps, with the next single links while the gains together stay short of the goal.
 */
static LlFibrePlan *
combine (const GPtrArray *steps, const LlFibrePlan *from)
{
  const LlFibrePlan *best = steps->pdata[0];
  LlFibrePlan *combined = ll_fibre_plan_new (best);
  double left = best->excess;

  for (guint i = 1; best->fibres->len == from->fibres->len + 1 && i < steps->len; i++)
    {
      const LlFibrePlan *step = steps->pdata[i];

      if (step->fibres->len > best->fibres->len)
        continue;
      left -= gain_of (step, from);
      if (left <= 0 || gain_of (step, from) < NEARLY_AS_GOOD * gain_of (best, from))
        break;
      g_array_append_val (combined->fibres, g_array_index (step->fibres, guint, from->fibres->len));
    }
  return combined;
}

/* It leaves @next NULL if nothing gains. */
static gboolean
find_step (const LlFibrePlan *from, LlUpgradeSearch *search, LlFibrePlan **next, GError **error)
{
  g_autofree char *doing = g_strdup_printf (_ ("Choosing fibre %u"), from->fibres->len + 1);
  g_autoptr (GPtrArray) steps = ll_fibre_plan_list_steps (from, search);

  if (!ll_fibre_plans_solve (steps, search, doing, error))
    return FALSE;
  g_ptr_array_sort_with_data (steps, compare_steps, (gpointer) from);

  gboolean stalled = steps->len == 0 || !gains (steps->pdata[0], from);
  g_autoptr (LlFibrePlan) bolder = stalled ? ll_fibre_plan_widen_all (from, search) : combine (steps, from);

  if (!stalled)
    *next = g_ptr_array_steal_index (steps, 0);
  if (!stalled
      && (bolder->fibres->len == (*next)->fibres->len
          || (from->fibres->len < FEW_FIBRES && !ll_upgrade_search_is_large (search))))
    return TRUE;
  if (!ll_fibre_plan_solve (bolder, search, doing, error))
    return FALSE;
  if (gains (bolder, stalled ? from : *next))
    {
      g_clear_pointer (next, ll_fibre_plan_free);
      *next = g_steal_pointer (&bolder);
    }
  return TRUE;
}

/* The excess falls by a like factor at each step, so the bar goes by its logarithm. */
static gboolean
grow (LlFibrePlan **plan, LlUpgradeSearch *search, const LlWork *work, GError **error)
{
  double at_first = log1p ((*plan)->excess / search->goal);

  while ((*plan)->excess > 0 && (*plan)->block != NULL)
    {
      double done = 1 - log1p ((*plan)->excess / search->goal) / at_first;
      g_autoptr (LlFibrePlan) next = NULL;

      search->work = ll_work_step (work, isfinite (done) ? done : 0, isfinite (done) ? done : 0);
      if (!find_step (*plan, search, &next, error))
        return FALSE;
      if (next == NULL)
        break;
      replace (plan, g_steal_pointer (&next));
    }
  return TRUE;
}

/* Without the last fibre that was added to @link. */
static LlFibrePlan *
plan_without (const LlFibrePlan *plan, guint link)
{
  LlFibrePlan *less = ll_fibre_plan_new (plan);

  for (guint i = less->fibres->len; i-- > 0 && less->fibres->len == plan->fibres->len;)
    if (g_array_index (less->fibres, guint, i) == link)
      g_array_remove_index (less->fibres, i);
  return less;
}

/* Each upgraded link once, in the order of choice. */
static GArray *
list_links (const LlFibrePlan *plan)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GArray *links = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < plan->fibres->len; i++)
    if (g_hash_table_add (seen, GUINT_TO_POINTER (g_array_index (plan->fibres, guint, i))))
      g_array_append_val (links, g_array_index (plan->fibres, guint, i));
  return links;
}

/* The position of the plan with the least blocking of those that meet the goal, or LL_NONE. */
static guint
find_best_met (const GPtrArray *plans)
{
  guint best = LL_NONE;

  for (guint i = 0; i < plans->len; i++)
    {
      const LlFibrePlan *plan = plans->pdata[i];

      if (plan->excess == 0
          && (best == LL_NONE || plan->blocking < ((const LlFibrePlan *) plans->pdata[best])->blocking))
        best = i;
    }
  return best;
}

/* Takes out the fibre that is missed least, while the goal is still met. A link that could not spare a fibre
 * is not asked again. */
static gboolean
prune (LlFibrePlan **plan, LlUpgradeSearch *search, GError **error)
{
  g_autoptr (GArray) links = list_links (*plan);

  while (links->len > 0)
    {
      g_autoptr (GPtrArray) trials = ll_fibre_plans_new ();

      for (guint i = 0; i < links->len; i++)
        g_ptr_array_add (trials, plan_without (*plan, g_array_index (links, guint, i)));
      if (!ll_fibre_plans_solve (trials, search, _ ("Taking out needless fibres"), error))
        return FALSE;

      guint best = find_best_met (trials);

      if (best == LL_NONE)
        break;
      for (guint i = links->len; i-- > 0;)
        {
          g_autoptr (LlFibrePlan) again = plan_without (trials->pdata[best], g_array_index (links, guint, i));

          if (((const LlFibrePlan *) trials->pdata[i])->excess > 0
              || again->fibres->len + 1 == (*plan)->fibres->len)
            g_array_remove_index (links, i);
        }
      replace (plan, g_ptr_array_steal_index (trials, best));
    }
  return TRUE;
}

/* Every way to put @n_fibres on @links, or none if there are too many. */
static GPtrArray *
list_every_plan (const GArray *links, guint n_fibres)
{
  GPtrArray *plans = ll_fibre_plans_new ();
  g_autofree guint *picks = g_new0 (guint, n_fibres);
  double count = 1;

  for (guint i = 1; i <= n_fibres; i++)
    count *= (links->len - 1.0 + i) / i;
  for (guint moved = n_fibres; count < MOST_SHORTER_LISTS + 0.5 && moved > 0;)
    {
      LlFibrePlan *plan = ll_fibre_plan_new (NULL);

      for (guint i = 0; i < n_fibres; i++)
        g_array_append_val (plan->fibres, g_array_index (links, guint, picks[i]));
      g_ptr_array_add (plans, plan);

      /* The picks never fall, and count up like an odometer. */
      for (moved = n_fibres; moved > 0 && picks[moved - 1] + 1 == links->len;)
        moved--;
      for (guint i = n_fibres; moved > 0 && i >= moved; i--)
        picks[i - 1] = picks[moved - 1] + 1;
    }
  return plans;
}

/* Greed can miss the shortest list, so where the shorter ones are few they are all tried. Those of one fibre
 * were tried in the first step. */
static gboolean
shorten (LlFibrePlan **plan, LlUpgradeSearch *search, GError **error)
{
  g_autoptr (GArray) links = ll_baseline_list_carriers (search->baseline, search->baseline->block);

  while ((*plan)->fibres->len > 2)
    {
      g_autoptr (GPtrArray) trials = list_every_plan (links, (*plan)->fibres->len - 1);

      if (!ll_fibre_plans_solve (trials, search, _ ("Looking for a shorter list"), error))
        return FALSE;
      if (find_best_met (trials) == LL_NONE)
        break;
      replace (plan, g_ptr_array_steal_index (trials, find_best_met (trials)));
    }
  return TRUE;
}

/* By the search's present settings. @plan stays as it is if that is stopped or fails. */
static gboolean
solve_again (LlFibrePlan **plan, LlUpgradeSearch *search, const char *doing, GError **error)
{
  g_autoptr (LlFibrePlan) again = ll_fibre_plan_new (*plan);

  if (!ll_fibre_plan_solve (again, search, doing, error))
    return FALSE;
  if (again->block == NULL)
    return ll_fail (error, LL_ERROR_NO_CONVERGENCE, "%s", search->failure);
  replace (plan, g_steal_pointer (&again));
  return TRUE;
}

/* It leaves @plan solved as a run of the upgraded study would solve it. */
static gboolean
search_plan (LlFibrePlan **plan, LlUpgradeSearch *search, const LlWork *work, GError **error)
{
  gboolean simulated = ll_method_has_interval (search->baseline->method);
  LlSimulationSettings *settings = &search->study->simulation, own = *settings;
  LlWork growing = ll_work_step (work, 0, GROWING_SHARE);

  ll_fibre_plan_judge (*plan, search);
  if ((*plan)->excess == 0)
    return TRUE;

  /* The best of many noisy trials is partly luck, so the last solve must have other random numbers. */
  settings->seed++;
  settings->paired = TRUE;
  settings->clear_of = search->goal;
  settings->clear_by_worst = search->worst;
  search->work = ll_work_step (work, 0, 0);
  if ((simulated && !solve_again (plan, search, _ ("Solving the network as it stands"), error))
      || !grow (plan, search, &growing, error))
    return FALSE;
  search->work = ll_work_step (work, GROWING_SHARE, 1);
  if ((*plan)->excess == 0 && !(prune (plan, search, error) && shorten (plan, search, error)))
    return FALSE;

  *settings = own;
  growing = search->work = ll_work_step (work, 1, 1);

  gboolean met = (*plan)->excess == 0;

  return !simulated
         || (solve_again (plan, search, _ ("Checking the upgrades"), error)
             && (!met || grow (plan, search, &growing, error)));
}

static void
list_upgrades (LlProposal *proposal, const LlFibrePlan *plan, const LlNetwork *network)
{
  g_autoptr (GArray) links = list_links (plan);

  for (guint i = 0; i < links->len; i++)
    {
      const LlLink *link = ll_network_link (network, g_array_index (links, guint, i));
      LlUpgrade upgrade = { ll_ends_new (network, link->source, link->target) };

      for (guint f = 0; f < plan->fibres->len; f++)
        upgrade.fibres += g_array_index (plan->fibres, guint, f) == g_array_index (links, guint, i);
      g_array_append_val (proposal->upgrades, upgrade);
    }
}

/* Returns the highest top of any route's interval, which need not be the worst route's. */
static double
find_worst_route (LlProposal *proposal, const LlBaseline *baseline, const LlBlock *block)
{
  const LlRouting *routing = baseline->routed.routing;
  g_autofree const LlRow **rows = ll_list_pair_rows (routing, block);
  double bound = ll_method_has_interval (baseline->method) ? 1 : NAN, highest = 0;
  guint worst = 0;

  for (guint pair = 0; pair < routing->n_pairs; pair++)
    {
      LlInterval blocking =
          rows[pair] != NULL ? ll_interval_of_row (rows[pair]) : (LlInterval){ 1, bound, bound };

      highest = fmax (highest, blocking.high);
      if (pair == 0 || blocking.value > proposal->worst_blocking.value)
        {
          worst = pair;
          proposal->worst_blocking = blocking;
        }
    }
  proposal->worst_route =
      ll_ends_new (baseline->study->network, routing->pairs[worst].source, routing->pairs[worst].target);
  return highest;
}

static gboolean
lacks_paths (const LlPlanRequest *request, const LlRoutedStudy *routed)
{
  return request->target < 1 && (request->worst ? routed->no_path > 0 : routed->no_path >= request->target);
}

static void
judge (LlProposal *proposal, const LlBaseline *baseline, const LlBlock *block)
{
  const LlPlanAnswer *answer = &baseline->answer->base;
  const LlPlanRequest *request = &answer->request;

  proposal->blocking = ll_routed_study_blocking (&baseline->routed, block);
  proposal->by = block->by;
  ll_notices_add_all (answer->notices, block->notices);

  double highest =
      fmax (proposal->blocking.high, request->worst ? find_worst_route (proposal, baseline, block) : 0);
  double value = request->worst ? proposal->worst_blocking.value : proposal->blocking.value;

  if (answer->stopped)
    proposal->verdict = LL_UPGRADE_STOPPED;
  else if (fmax (value, highest) <= request->target)
    proposal->verdict = LL_UPGRADE_MET;
  else if (value <= request->target && !ll_answer_of_block (block, request->target).two_states)
    proposal->verdict = LL_UPGRADE_UNSURE;
  else
    proposal->verdict = lacks_paths (request, &baseline->routed) ? LL_UPGRADE_NO_PATH : LL_UPGRADE_NOT_FOUND;
}

static void
search_clear (LlUpgradeSearch *search)
{
  g_clear_pointer (&search->study, ll_study_unref);
  g_free (search->failure);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlUpgradeSearch, search_clear)

gboolean
ll_upgrades_propose (LlBottlenecks *bottlenecks, const LlBaseline *baseline, const LlWork *work,
                     GError **error)
{
  const LlRoutedStudy *routed = &baseline->routed;
  LlPlanAnswer *answer = &bottlenecks->base.base;
  const LlPlanRequest *request = &answer->request;
  g_auto (LlUpgradeSearch) search = { baseline, .goal = request->target, .worst = request->worst };
  g_autoptr (LlFibrePlan) plan = ll_fibre_plan_new (NULL);
  g_autoptr (GError) failure = NULL;

  plan->block = ll_block_ref (baseline->block);
  if (routed->study != NULL && request->target < 1)
    {
      search.study = ll_study_copy (routed->study);
      if (!request->worst && !lacks_paths (request, routed))
        search.goal = (request->target - routed->no_path) / routed->routed;
      answer->stopped = !search_plan (&plan, &search, work, &failure);
    }
  if (failure != NULL && !g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
  if (search.failure != NULL)
    ll_notices_add (answer->notices, NULL, _ ("Some upgrades could not be solved, and were passed over: %s"),
                    search.failure);
  if (plan->excess > 0 && plan->fibres->len + 1 > LL_MAX_ADDED_FIBRES)
    ll_notices_add (answer->notices, NULL, _ ("The search for upgrades ends at %d fibres."),
                    LL_MAX_ADDED_FIBRES);
  list_upgrades (&bottlenecks->proposal, plan, baseline->study->network);
  judge (&bottlenecks->proposal, baseline, plan->block);
  return TRUE;
}

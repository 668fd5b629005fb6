#include "core/plan/links/ll-failures.h"

#include "core/plan/links/ll-cut-reach.h"
#include "core/plan/links/ll-link-private.h"
#include "core/plan/links/ll-link-trials.h"
#include "core/plan/ll-question-file.h"

#define BYTES_PER_ROW 250 /* in a block, and again as text */
#define NEGLIGIBLE 0.01   /* of the worst cut's blocking */
#define ROUGH 4           /* times the study's precision, short of the full effort */
#define ROUGHEST 0.5

static void
cut_clear (gpointer cut)
{
  ll_ranked_link_clear (cut);
  g_clear_pointer (&((LlCut *) cut)->detail, ll_block_unref);
}

static void
init_answer (gpointer answer)
{
  LlFailures *failures = answer;

  failures->links = g_array_new (FALSE, TRUE, sizeof (LlCut));
  g_array_set_clear_func (failures->links, cut_clear);
}

static void
clear_answer (gpointer answer)
{
  g_array_unref (((LlFailures *) answer)->links);
}

static gboolean
reroutes (const LlModel *model)
{
  return model->reroutes;
}

static gboolean
check_model (const LlModel *model, GError **error)
{
  g_autofree char *others = ll_name_models (reroutes);

  return reroutes (model)
         || ll_bad_input (
             error,
             model->uses_network
                 ? _ ("The model “%s” does not route its traffic round a cut link. Failures can be "
                      "studied with: %s.")
                 : _ ("The model “%s” has no links to cut. Failures can be studied with: %s."),
             _ (model->label), others);
}

gboolean
ll_failures_have_backward (const LlFailures *failures)
{
  for (guint i = ll_link_answer_count_unsolved (failures); i < failures->links->len; i++)
    if (!isnan (ll_failures_cut (failures, i)->backward.value))
      return TRUE;
  return FALSE;
}

guint
ll_failures_count_losing_circuits (const LlFailures *failures)
{
  guint first = ll_link_answer_count_unsolved (failures), end = first;

  while (end < failures->links->len && ll_link_answer_at (failures, end)->n_unplaced > 0)
    end++;
  return end - first;
}

/* The rows of @block beyond `all`, behind those of the routes that were left out of it. */
static LlBlock *
detail_new (const LlRoutedStudy *routed, const LlBlock *block)
{
  const LlRouting *routing = routed->routing;
  g_autoptr (LlItems) items = ll_items_new (routed->context->study->network);
  LlBlock *detail = ll_block_new (block->method);
  double bound = ll_method_has_interval (block->method) ? 1 : NAN;

  for (guint r = 0; r < routing->n_routes; r++)
    {
      const LlPair *pair = &routing->pairs[routing->routes[r].pair];

      if (routing->routes[r].n_hops > 0 || (r > 0 && routing->routes[r - 1].pair == routing->routes[r].pair))
        continue;

      g_autofree char *item = ll_items_name (items, (LlItem){ LL_ITEM_ROUTE, pair->source, pair->target });

      ll_block_add_row (detail, &(LlRow){ item, "blocking", 1, bound, bound });
      ll_block_add_row (detail, &(LlRow){ item, "no_path", 1, bound, bound });
    }
  for (guint i = 0; i < block->rows->len; i++)
    if (ll_item_type (ll_block_row (block, i)->item) != LL_ITEM_ALL)
      ll_block_add_row (detail, ll_block_row (block, i));
  return detail;
}

/* Takes @detail, which may be NULL. */
static void
fill_cut (LlFailures *failures, guint link, const LlRoutedStudy *routed, const LlBlock *block,
          LlBlock *detail)
{
  LlCut *cut = &g_array_index (failures->links, LlCut, link);

  cut->link.value = ll_routed_study_blocking (routed, block);
  cut->link.by = block->by;
  cut->link.n_unplaced = routed->n_unplaced;
  cut->no_path = routed->no_path + routed->circuits_without_path;
  cut->backward = ll_routed_study_share (routed, block, "backward_blocking");
  cut->no_wavelength = ll_routed_study_share (
      routed, block, isnan (cut->backward.value) ? ll_block_overall (block)->metric : "forward_blocking");
  if (routed->circuits_without_path > 0)
    cut->no_wavelength = ll_interval_exactly (cut->no_wavelength.value - routed->circuits_without_path);
  g_clear_pointer (&cut->detail, ll_block_unref);
  cut->detail = detail;
}

/* Every blocking is clear of 1, so a glance is the shortest run there is. */
static gboolean
prepare_round (gpointer data, LlEffort effort, double threshold, LlSimulationSettings *settings,
               const LlWork *work, GError **error)
{
  if (effort != LL_EFFORT_FULL)
    {
      settings->clear_of = effort == LL_EFFORT_GLANCE ? 1 : threshold;
      settings->precision = MAX (settings->precision, MIN (ROUGH * settings->precision, ROUGHEST));
    }
  return TRUE;
}

static LlBlock *
try_cut (gpointer data, guint link, const LlSimulationSettings *settings, const LlWork *work, GError **error)
{
  const LlBaseline *baseline = data;
  gboolean detail = baseline->answer->base.request.detail;
  g_autoptr (LlStudy) study = ll_study_new_with_cut (baseline->study, link);
  g_auto (LlRoutedStudy) routed = { 0 };

  study->simulation = *settings;

  if (!ll_routed_study_init (&routed, study, work->cancellable, error)
      || !ll_routed_study_place (&routed, error))
    return NULL;

  LlBlock *block = ll_baseline_solve (baseline, routed.study, detail, work, error);

  if (block != NULL)
    fill_cut (baseline->answer, link, &routed, block, detail ? detail_new (&routed, block) : NULL);
  return block;
}

static gboolean
check_links (const LlNetwork *network, GError **error)
{
  for (guint i = 0; i < network->links->len; i++)
    if (!ll_network_link (network, i)->out_of_service)
      return TRUE;
  return ll_fail (error, LL_ERROR_NOTHING_TO_SOLVE, _ ("No link is in service, so there is none to cut."));
}

static gboolean
find (gpointer answer, const LlStudy *study, const LlWork *work, GError **error)
{
  const LlLinkTrials trials = { _ ("Cutting links"), NEGLIGIBLE, prepare_round, try_cut };
  LlFailures *failures = answer;
  gboolean detail = failures->base.request.detail;
  guint n_links = study->network->links->len;
  g_auto (LlBaseline) baseline = { 0 };

  failures->base.request.target = 0;
  if (!ll_baseline_init (&baseline, study, failures, work, error) || !check_links (study->network, error)
      || (detail && !ll_check_memory ((double) baseline.block->rows->len * n_links * BYTES_PER_ROW, error)))
    return FALSE;

  g_autoptr (GArray) carriers = ll_baseline_list_carriers (&baseline, baseline.block);
  g_autoptr (LlBlock) intact = detail ? detail_new (&baseline.routed, baseline.block) : NULL;

  /* Cutting a link that carries nothing changes nothing. */
  for (guint link = 0; link < n_links; link++)
    if (!baseline.carries[link])
      fill_cut (failures, link, &baseline.routed, baseline.block, detail ? ll_block_ref (intact) : NULL);
  if (!ll_baseline_rank (&baseline, carriers, &trials, &baseline, work, error))
    return FALSE;
  for (guint link = n_links; link-- > 0;)
    if (ll_network_link (study->network, link)->out_of_service)
      g_array_remove_index (failures->links, link);
  ll_link_answer_sort (failures);
  return TRUE;
}

static gpointer
read_part (const LlStudy *study, const LlModel *model, JsonNode *node, const char *place, GError **error)
{
  return ll_plan_answer_read (&ll_failures_question, model, node, place, error);
}

const LlQuestion ll_failures_question = {
  .kind = { "failures", TRUE, read_part, ll_plan_answer_write, ll_plan_answer_clear,
            ll_plan_answer_needs_version_3 },
  .size = sizeof (LlFailures),
  .init = init_answer,
  .clear = clear_answer,
  .check_model = check_model,
  .find = find,
  .read = ll_failures_read,
  .write = ll_failures_write,
  .summarize = ll_failures_summarize,
  .ranking = &ll_failures_ranking,
};

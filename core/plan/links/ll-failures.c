#include "core/plan/links/ll-failures.h"

#include "core/plan/links/ll-link-trials.h"

#include <stdatomic.h>

#define BYTES_PER_ROW 250 /* in a block, and again as text */

typedef struct
{
  const LlBaseline *baseline;
  gboolean detail;
  const GArray *links; /* the positions of those to solve for */
  LlCut *cuts;         /* for each link of the network */
  LlNotices **notices; /* for each of `links` */
  atomic_bool needs_simulation;
} Trials;

static void
cut_clear (gpointer data)
{
  LlCut *cut = data;

  ll_ends_clear (&cut->ends);
  g_free (cut->error);
  g_clear_pointer (&cut->detail, ll_block_unref);
}

LlFailures *
ll_failures_new (const LlModel *model)
{
  LlFailures *failures = ll_part_new (&ll_failures_kind, model, sizeof (LlFailures));

  failures->base.notices = ll_notices_new ();
  failures->cuts = g_array_new (FALSE, TRUE, sizeof (LlCut));
  g_array_set_clear_func (failures->cuts, cut_clear);
  return failures;
}

void
ll_failures_clear (gpointer data)
{
  LlFailures *failures = data;

  ll_link_answer_clear (&failures->base);
  g_array_unref (failures->cuts);
}

gboolean
ll_failures_check_model (const LlModel *model, GError **error)
{
  g_autoptr (GString) others = g_string_new (NULL);

  if (model->reroutes)
    return TRUE;
  for (guint m = 0; m < ll_model_count (); m++)
    if (ll_model_nth (m)->reroutes)
      g_string_append_printf (others, "%s%s (%s)", others->len > 0 ? ", " : "", _ (ll_model_nth (m)->label),
                              ll_model_nth (m)->name);
  return ll_bad_input (error,
                       model->uses_network
                           ? _ ("The model “%s” does not route its traffic round a cut link. Failures can be "
                                "studied with: %s.")
                           : _ ("The model “%s” has no links to cut. Failures can be studied with: %s."),
                       _ (model->label), others->str);
}

guint
ll_failures_count_unsolved (const LlFailures *failures)
{
  guint count = 0;

  for (guint i = 0; i < failures->cuts->len; i++)
    count += ll_failures_cut (failures, i)->error != NULL;
  return count;
}

gboolean
ll_failures_have_backward (const LlFailures *failures)
{
  for (guint i = 0; i < failures->cuts->len; i++)
    if (!isnan (ll_failures_cut (failures, i)->backward.value))
      return TRUE;
  return FALSE;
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

static void
fill_cut (LlCut *cut, const LlRoutedStudy *routed, const LlBlock *block)
{
  cut->blocking = ll_routed_study_blocking (routed, block);
  cut->no_path = routed->no_path;
  cut->backward = ll_routed_study_share (routed, block, "backward_blocking");
  cut->no_wavelength =
      ll_routed_study_share (routed, block, isnan (cut->backward.value) ? "blocking" : "forward_blocking");
}

static void
try_cut (guint index, const LlWork *work, gpointer data)
{
  Trials *trials = data;

  if (atomic_load (&trials->needs_simulation))
    return;

  guint link = g_array_index (trials->links, guint, index);
  LlCut *cut = &trials->cuts[link];
  g_autoptr (LlStudy) study = ll_study_copy (trials->baseline->study);
  g_auto (LlRoutedStudy) routed = { 0 };
  g_autoptr (LlBlock) block = NULL;
  g_autoptr (GError) error = NULL;

  ll_network_link (study->network, link)->out_of_service = TRUE;
  if (ll_routed_study_init (&routed, study, work->cancellable, &error))
    block = ll_baseline_solve (trials->baseline, routed.study, trials->detail, work, &error);
  if (block == NULL)
    {
      cut->error = g_strdup (error->message);
      cut->no_path = NAN;
      cut->blocking = cut->no_wavelength = cut->backward = ll_interval_exactly (NAN);
      return;
    }
  if (ll_baseline_needs_simulation (trials->baseline, block))
    atomic_store (&trials->needs_simulation, TRUE);
  fill_cut (cut, &routed, block);
  cut->detail = trials->detail ? detail_new (&routed, block) : NULL;
  trials->notices[index] = g_ptr_array_ref (block->notices);
}

/* Cutting a link that carries nothing changes nothing. */
static void
start_cuts (LlFailures *failures, const LlBaseline *baseline, gboolean detail)
{
  const LlNetwork *network = baseline->study->network;
  g_autoptr (LlBlock) intact = detail ? detail_new (&baseline->routed, baseline->block) : NULL;

  g_array_set_size (failures->cuts, 0);
  g_array_set_size (failures->cuts, network->links->len);
  for (guint i = 0; i < network->links->len; i++)
    {
      LlCut *cut = &g_array_index (failures->cuts, LlCut, i);

      cut->ends =
          ll_ends_new (network, ll_network_link (network, i)->source, ll_network_link (network, i)->target);
      if (baseline->carries[i])
        continue;
      fill_cut (cut, &baseline->routed, baseline->block);
      cut->detail = detail ? ll_block_ref (intact) : NULL;
    }
}

/* The sort is stable, so equal cuts stay in the order of the links. */
static int
compare_cuts (gconstpointer left, gconstpointer right)
{
  const LlCut *a = left, *b = right;

  if (a->error != NULL || b->error != NULL)
    return (a->error == NULL) - (b->error == NULL);
  return (a->blocking.value < b->blocking.value) - (a->blocking.value > b->blocking.value);
}

void
ll_failures_sort (LlFailures *failures)
{
  g_array_sort (failures->cuts, compare_cuts);
}

static char *
describe_notice (const char *link, const char *notice)
{
  return g_strdup_printf (_ ("With %s cut, and perhaps others: %s"), link, notice);
}

static gboolean
check_links (const LlNetwork *network, GError **error)
{
  for (guint i = 0; i < network->links->len; i++)
    if (!ll_network_link (network, i)->out_of_service)
      return TRUE;
  return ll_fail (error, LL_ERROR_NOTHING_TO_SOLVE, _ ("No link is in service, so there is none to cut."));
}

/* A cut can bring in what the analysis leaves out, such as a narrow link that carried nothing before. */
static gboolean
cut_each (LlFailures *failures, LlBaseline *baseline, const LlLinkRequest *request, const LlWork *work,
          GError **error)
{
  start_cuts (failures, baseline, request->detail);

  g_autoptr (GArray) links = ll_baseline_list_carriers (baseline);
  g_autoptr (GPtrArray) notices = ll_trial_notices_new (links->len);
  Trials trials = { baseline, request->detail, links, (LlCut *) failures->cuts->data,
                    (LlNotices **) notices->pdata };

  ll_baseline_foresee (baseline, request, work, links->len);
  if (!ll_baseline_try_each (baseline, work, _ ("Cutting links"), links->len, try_cut, &trials, error))
    return FALSE;
  if (atomic_load (&trials.needs_simulation))
    return ll_baseline_switch_to_simulation (baseline, work, &failures->base, error)
           && cut_each (failures, baseline, request, work, error);
  ll_baseline_gather_notices (baseline, links, trials.notices, describe_notice, failures->base.notices);
  return TRUE;
}

LlFailures *
ll_failures_find (const LlStudy *study, const LlLinkRequest *request, const LlWork *work, GError **error)
{
  g_autoptr (LlFailures) failures = ll_failures_new (study->model);
  g_auto (LlBaseline) baseline = { 0 };

  if (!ll_failures_check_model (study->model, error)
      || !ll_baseline_init (&baseline, study, request, work, &failures->base, error)
      || !check_links (study->network, error)
      || (request->detail
          && !ll_check_memory (
              (double) baseline.block->rows->len * study->network->links->len * BYTES_PER_ROW, error)))
    return NULL;
  if (!cut_each (failures, &baseline, request, work, error))
    return NULL;
  for (guint i = study->network->links->len; i-- > 0;)
    if (ll_network_link (study->network, i)->out_of_service)
      g_array_remove_index (failures->cuts, i);
  ll_failures_sort (failures);
  return g_steal_pointer (&failures);
}

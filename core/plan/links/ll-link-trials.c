#include "core/plan/links/ll-link-trials.h"

#include "core/answer/ll-check.h"
#include "core/base/ll-machine.h"
#include "core/base/ll-parallel.h"

#include <stdatomic.h>

/* Longer solves are large ones, which spread well over the threads and might not fit in memory together. */
#define SIDE_BY_SIDE_SECONDS 5.0

#define SECONDS_WORTH_SAYING 5.0

typedef struct
{
  const LlWork *work;
  LlWork each;
  const char *doing;
  guint count;
  LlTrialFunc func;
  gpointer data;

  GThread *caller;
  gint64 start;
  atomic_uint done;
} Batch;

static double
seconds_since (gint64 start)
{
  return (double) (g_get_monotonic_time () - start) / G_TIME_SPAN_SECOND;
}

static char *
describe_duration (double seconds)
{
  if (seconds < 55)
    return g_strdup_printf (_ ("%u s"), 5 * (guint) ceil (seconds / 5));
  if (seconds < 2 * 3600)
    return g_strdup_printf (_ ("%u min"), (guint) round (seconds / 60));
  return g_strdup_printf (_ ("%u h"), (guint) MIN (round (seconds / 3600), G_MAXUINT));
}

LlBlock *
ll_baseline_solve (const LlBaseline *baseline, const LlStudy *routed_study, gboolean detail,
                   const LlWork *work, GError **error)
{
  if (routed_study != NULL)
    return ll_work_solve (work, NULL, routed_study, baseline->method, detail, error);

  LlBlock *block = ll_block_new (baseline->method);
  double bound = ll_method_has_interval (baseline->method) ? 0 : NAN;

  block->by = baseline->method->kind == LL_METHOD_AUTO ? LL_BY_EXACT : LL_BY_METHOD;
  for (const LlMetric *metric = baseline->study->model->metrics; metric->name != NULL; metric++)
    ll_block_add_row (block, &(LlRow){ "all", metric->name, 0, bound, bound });
  return block;
}

static const LlRow *
find_utilization (const LlItems *items, const LlBlock *block, const LlMetric *metric, guint from, guint to)
{
  g_autofree char *item = ll_items_name (items, (LlItem){ LL_ITEM_LINK, from, to });

  return ll_block_find (block, item, metric->name);
}

double *
ll_list_utilizations (const LlStudy *study, const LlBlock *block)
{
  const LlNetwork *network = study->network;
  const LlMetric *metric = ll_model_metric_in_role (study->model, LL_METRIC_UTILIZATION);
  g_autoptr (LlItems) items = ll_items_new (network);
  double *highest = g_new0 (double, network->links->len);

  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);
      const LlRow *rows[] = { find_utilization (items, block, metric, link->source, link->target),
                              link->directed
                                  ? NULL
                                  : find_utilization (items, block, metric, link->target, link->source) };

      /* A simulation that happened to see no call on a link gives it an upper bound. */
      for (guint r = 0; r < G_N_ELEMENTS (rows); r++)
        if (rows[r] != NULL)
          highest[i] = fmax (highest[i], rows[r]->value > 0 ? rows[r]->value : rows[r]->high);
    }
  return highest;
}

/* The routes tell of first choices, and the rows of alternate ones. Any link may change where circuits go. */
static gboolean *
find_carriers (const LlBaseline *baseline)
{
  const LlNetwork *network = baseline->study->network;
  const LlRouting *routing = baseline->routed.routing;
  g_autofree double *utilizations = ll_list_utilizations (baseline->study, baseline->block);
  gboolean *carries = g_new0 (gboolean, network->links->len);

  for (guint i = 0; i < network->links->len; i++)
    carries[i] = (utilizations[i] > 0 || baseline->study->circuits->len > 0)
                 && !ll_network_link (network, i)->out_of_service;
  for (const LlRoute *route = routing->routes; route < routing->routes + routing->n_routes; route++)
    for (guint hop = 0; hop < route->n_hops; hop++)
      carries[routing->graph->arcs[routing->hops[route->first_hop + hop]].link] = TRUE;
  return carries;
}

gboolean
ll_baseline_init (LlBaseline *baseline, const LlStudy *study, LlLinkAnswer *answer, const LlWork *work,
                  GError **error)
{
  const LlNetwork *network = study->network;
  LlWork step = ll_work_step (work, 0, 0);
  gint64 start = g_get_monotonic_time ();

  *baseline = (LlBaseline){ study, answer, answer->base.method };
  ll_work_report (work, 0, "%s", _ ("Solving the network as it stands"));
  if (!ll_routed_study_init (&baseline->routed, study, work->cancellable, error)
      || !ll_routed_study_place (&baseline->routed, error))
    return FALSE;
  baseline->block = ll_baseline_solve (baseline, baseline->routed.study, TRUE, &step, error);
  if (baseline->block == NULL)
    return FALSE;
  baseline->seconds = seconds_since (start);
  baseline->carries = find_carriers (baseline);

  answer->base.by = baseline->block->by;
  answer->load = ll_study_total_load (study);
  answer->blocking = ll_routed_study_blocking (&baseline->routed, baseline->block);
  answer->no_path = baseline->routed.no_path + baseline->routed.circuits_without_path;
  ll_notices_add_all (answer->base.notices, baseline->routed.context->notices);
  ll_notices_add_all (answer->base.notices, baseline->block->notices);
  if (work->as_it_is && baseline->routed.study != NULL)
    ll_check_by_simulation (baseline->routed.study, baseline->block, &step, answer->base.notices);
  g_array_set_size (answer->links, network->links->len);
  for (guint i = 0; i < network->links->len; i++)
    *ll_link_answer_at (answer, i) =
        (LlRankedLink){ ll_ends_of_link (network, i), ll_interval_exactly (NAN) };
  return TRUE;
}

void
ll_baseline_clear (LlBaseline *baseline)
{
  ll_routed_study_clear (&baseline->routed);
  g_clear_pointer (&baseline->block, ll_block_unref);
  g_free (baseline->carries);
}

static int
compare_fullness (gconstpointer left, gconstpointer right, gpointer utilizations)
{
  double a = ((double *) utilizations)[*(const guint *) left],
         b = ((double *) utilizations)[*(const guint *) right];

  return (a < b) - (a > b);
}

GArray *
ll_baseline_list_carriers (const LlBaseline *baseline, const LlBlock *block)
{
  g_autofree double *utilizations = ll_list_utilizations (baseline->study, block);
  GArray *links = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < baseline->study->network->links->len; i++)
    if (baseline->carries[i])
      g_array_append_val (links, i);
  g_array_sort_with_data (links, compare_fullness, utilizations);
  return links;
}

static void
report (Batch *batch)
{
  guint done = atomic_load (&batch->done);
  double fraction = (double) done / batch->count;
  double left = done > 0 ? seconds_since (batch->start) * (1 - fraction) / fraction : 0;
  g_autofree char *time = describe_duration (left);

  if (left >= SECONDS_WORTH_SAYING)
    ll_work_report (batch->work, fraction, _ ("%s: %u of %u, about %s left"), batch->doing, done + 1,
                    batch->count, time);
  else
    ll_work_report (batch->work, fraction, _ ("%s: %u of %u"), batch->doing, done + 1, batch->count);
}

static void
run_trial (guint index, guint worker, gpointer data)
{
  Batch *batch = data;

  if (g_cancellable_is_cancelled (batch->work->cancellable))
    return;
  if (g_thread_self () == batch->caller)
    report (batch);
  batch->func (index, &batch->each, batch->data);
  atomic_fetch_add (&batch->done, 1);
}

gboolean
ll_baseline_try_each (const LlBaseline *baseline, const LlWork *work, const char *doing, guint count,
                      LlTrialFunc func, gpointer data, GError **error)
{
  /* No result depends on how the threads are shared out. */
  guint n_threads = work->n_threads > 0 ? work->n_threads : ll_machine_count_cpus ();
  guint side_by_side = baseline->seconds > SIDE_BY_SIDE_SECONDS ? 1 : CLAMP (count, 1, n_threads);
  Batch batch = {
    .work = work,
    .each = { n_threads / side_by_side, work->cancellable, .as_it_is = work->as_it_is },
    .doing = doing,
    .count = count,
    .func = func,
    .data = data,
    .caller = g_thread_self (),
    .start = g_get_monotonic_time (),
  };

  ll_parallel_for (side_by_side, count, run_trial, &batch);
  return !g_cancellable_set_error_if_cancelled (work->cancellable, error);
}

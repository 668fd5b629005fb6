#include "core/plan/links/ll-link-trials.h"

#include "core/base/ll-parallel.h"
#include "core/plan/ll-caveats.h"

#include <stdatomic.h>

/* Longer solves are large ones, which spread well over the threads and might not fit in memory together. */
#define SIDE_BY_SIDE_SECONDS 5.0

/* Shorter ones keep to one thread by themselves. */
#define THREADED_SECONDS 0.2

#define SECONDS_WORTH_SAYING 5.0
#define MOST_TRIAL_NOTICES 5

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
  double expected; /* seconds */
  atomic_uint done;
} Batch;

static double
seconds_since (gint64 start)
{
  return (double) (g_get_monotonic_time () - start) / G_TIME_SPAN_SECOND;
}

char *
ll_describe_duration (double seconds)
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

  for (const LlMetric *metric = baseline->study->model->metrics; metric->name != NULL; metric++)
    ll_block_add_row (block, &(LlRow){ "all", metric->name, 0, bound, bound });
  return block;
}

static gboolean
solve_by (LlBaseline *baseline, const LlMethod *method, const LlWork *work, GError **error)
{
  LlWork step = ll_work_step (work, 0, 0);
  gint64 start = g_get_monotonic_time ();

  ll_work_report (work, 0, "%s", _ ("Solving the network as it stands"));
  baseline->method = method;
  g_clear_pointer (&baseline->block, ll_block_unref);
  baseline->block = ll_baseline_solve (baseline, baseline->routed.study, TRUE, &step, error);
  baseline->seconds = seconds_since (start);
  return baseline->block != NULL;
}

static const LlMethod *
find_simulation (const LlModel *model)
{
  return ll_model_method_of_kind (model, LL_METHOD_SIMULATION);
}

gboolean
ll_baseline_needs_simulation (const LlBaseline *baseline, const LlBlock *block)
{
  return baseline->may_switch
         && ll_find_left_to_simulation (block->notices, baseline->routed.context) != NULL;
}

static const LlRow *
find_utilization (const LlItems *items, const LlBlock *block, guint from, guint to)
{
  g_autofree char *item = ll_items_name (items, (LlItem){ LL_ITEM_LINK, from, to });

  return ll_block_find (block, item, "utilization");
}

double *
ll_list_utilizations (const LlNetwork *network, const LlBlock *block)
{
  g_autoptr (LlItems) items = ll_items_new (network);
  double *highest = g_new0 (double, network->links->len);

  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);
      const LlRow *rows[] = { find_utilization (items, block, link->source, link->target),
                              link->directed ? NULL
                                             : find_utilization (items, block, link->target, link->source) };

      /* A simulation that happened to see no call on a link gives it an upper bound. */
      for (guint r = 0; r < G_N_ELEMENTS (rows); r++)
        if (rows[r] != NULL)
          highest[i] = fmax (highest[i], rows[r]->value > 0 ? rows[r]->value : rows[r]->high);
    }
  return highest;
}

/* The routes tell of first choices, and the rows of alternate ones. */
static gboolean *
find_carriers (const LlBaseline *baseline)
{
  const LlNetwork *network = baseline->study->network;
  const LlRouting *routing = baseline->routed.routing;
  g_autofree double *utilizations = ll_list_utilizations (network, baseline->block);
  gboolean *carries = g_new0 (gboolean, network->links->len);

  for (guint i = 0; i < network->links->len; i++)
    carries[i] = utilizations[i] > 0 && !ll_network_link (network, i)->out_of_service;
  for (const LlRoute *route = routing->routes; route < routing->routes + routing->n_routes; route++)
    for (guint hop = 0; hop < route->n_hops; hop++)
      carries[routing->graph->arcs[routing->hops[route->first_hop + hop]].link] = TRUE;
  return carries;
}

static gboolean
begin_by (LlBaseline *baseline, const LlMethod *method, const LlWork *work, LlLinkAnswer *answer,
          GError **error)
{
  const LlStudy *study = baseline->study;

  if (!solve_by (baseline, method, work, error))
    return FALSE;
  g_free (baseline->carries);
  baseline->carries = find_carriers (baseline);

  g_free (answer->fingerprint);
  g_ptr_array_set_size (answer->notices, 0);
  answer->method = baseline->method;
  answer->fingerprint = ll_link_answer_fingerprint (study, baseline->method);
  answer->load = ll_study_total_load (study);
  answer->blocking = ll_routed_study_blocking (&baseline->routed, baseline->block);
  answer->no_path = baseline->routed.no_path;
  ll_notices_add_all (answer->notices, baseline->routed.context->notices);
  ll_notices_add_all (answer->notices, baseline->block->notices);
  return TRUE;
}

gboolean
ll_baseline_switch_to_simulation (LlBaseline *baseline, const LlWork *work, LlLinkAnswer *answer,
                                  GError **error)
{
  baseline->may_switch = FALSE;
  if (!begin_by (baseline, find_simulation (baseline->study->model), work, answer, error))
    return FALSE;
  ll_notices_add_kind (answer->notices, LL_NOTICE_INFO, NULL,
                       _ ("Simulation is used, since the best analysis leaves out a feature of this study."));
  return TRUE;
}

gboolean
ll_baseline_init (LlBaseline *baseline, const LlStudy *study, const LlLinkRequest *request,
                  const LlWork *work, LlLinkAnswer *answer, GError **error)
{
  baseline->study = study;
  baseline->may_switch = request->method == NULL && find_simulation (study->model) != NULL;
  return ll_routed_study_init (&baseline->routed, study, work->cancellable, error)
         && begin_by (baseline, request->method != NULL ? request->method : study->model->methods, work,
                      answer, error)
         && (!ll_baseline_needs_simulation (baseline, baseline->block)
             || ll_baseline_switch_to_simulation (baseline, work, answer, error));
}

void
ll_baseline_clear (LlBaseline *baseline)
{
  ll_routed_study_clear (&baseline->routed);
  g_clear_pointer (&baseline->block, ll_block_unref);
  g_free (baseline->carries);
}

GArray *
ll_baseline_list_carriers (const LlBaseline *baseline)
{
  GArray *links = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < baseline->study->network->links->len; i++)
    if (baseline->carries[i])
      g_array_append_val (links, i);
  return links;
}

/* A simulation spreads its replications over the threads. No result depends on this choice. */
static guint
count_side_by_side (const LlBaseline *baseline, const LlWork *work, guint count)
{
  guint n_threads = work->n_threads > 0 ? work->n_threads : g_get_num_processors ();

  if (ll_method_has_interval (baseline->method) || baseline->seconds > SIDE_BY_SIDE_SECONDS)
    return 1;
  return CLAMP (count, 1, n_threads);
}

static double
expect_seconds (const LlBaseline *baseline, const LlWork *work, guint count)
{
  return baseline->seconds * count
         / (baseline->seconds < THREADED_SECONDS ? count_side_by_side (baseline, work, count) : 1);
}

void
ll_baseline_foresee (const LlBaseline *baseline, const LlLinkRequest *request, const LlWork *work,
                     guint n_solves)
{
  double seconds = expect_seconds (baseline, work, n_solves);

  if (request->expect != NULL && seconds >= SECONDS_WORTH_SAYING)
    request->expect (baseline->method, n_solves, seconds, request->target > 0);
}

static void
report (Batch *batch)
{
  guint done = atomic_load (&batch->done);
  double fraction = (double) done / batch->count;
  double left = done > 0 ? seconds_since (batch->start) * (1 - fraction) / fraction : batch->expected;
  g_autofree char *time = ll_describe_duration (left);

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
  guint side_by_side = count_side_by_side (baseline, work, count);
  guint n_threads = work->n_threads > 0 ? work->n_threads : g_get_num_processors ();
  Batch batch = {
    .work = work,
    .each = { n_threads / side_by_side, work->cancellable },
    .doing = doing,
    .count = count,
    .func = func,
    .data = data,
    .caller = g_thread_self (),
    .start = g_get_monotonic_time (),
    .expected = expect_seconds (baseline, work, count),
  };

  ll_parallel_for (side_by_side, count, run_trial, &batch);
  return !g_cancellable_set_error_if_cancelled (work->cancellable, error);
}

void
ll_baseline_gather_notices (const LlBaseline *baseline, const GArray *links, LlNotices *const *notices,
                            char *(*describe) (const char *link, const char *notice), LlNotices *gathered)
{
  const LlNetwork *network = baseline->study->network;
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  g_autoptr (LlNotices) known = ll_notices_new ();
  guint n_added = 0;

  ll_notices_add_all (known, gathered);
  for (guint i = 0; i < links->len; i++)
    for (guint n = 0; notices[i] != NULL && n < notices[i]->len; n++)
      {
        const LlNotice *notice = notices[i]->pdata[n];
        const LlLink *link = ll_network_link (network, g_array_index (links, guint, i));
        guint n_known = known->len;

        ll_notices_add (known, NULL, "%s", notice->text);
        if (known->len == n_known || notice->kind == LL_NOTICE_INFO
            || (n_added++ >= MOST_TRIAL_NOTICES && notice->kind != LL_NOTICE_UNMODELLED))
          continue;

        g_auto (LlEnds) ends = ll_ends_new (network, link->source, link->target);
        g_autofree char *name = ll_link_finder_name (finder, &ends);
        g_autofree char *text = describe (name, notice->text);

        ll_notices_add_kind (gathered, notice->kind, notice->key, "%s", text);
      }
  if (n_added > MOST_TRIAL_NOTICES)
    ll_notices_add (gathered, NULL, _ ("The solves for other links gave further notices."));
}

static void
release_notices (gpointer notices)
{
  if (notices != NULL)
    g_ptr_array_unref (notices);
}

GPtrArray *
ll_trial_notices_new (guint count)
{
  GPtrArray *all = g_ptr_array_new_with_free_func (release_notices);

  g_ptr_array_set_size (all, (int) count);
  return all;
}

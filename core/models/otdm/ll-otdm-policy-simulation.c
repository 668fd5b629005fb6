/* The simulator for alternate paths, converters and most-used assignment: its plan, state and tallies. */
#include "core/models/otdm/ll-otdm-policy-calls.h"

/* Calls on long alternates push others onto theirs, and that takes longer to build up than the load itself.
 */
#define WARM_UP_WITH_ALTERNATES 40 /* holding times */

static void
make_room_for_calls (LlPolicyState *state)
{
  const LlOtdmPaths *paths = state->plan->paths;
  gsize before = state->room_for_calls;

  state->room_for_calls = 2 * (state->n_calls + state->plan->batch);
  state->calls = g_renew (LlPolicyCall, state->calls, state->room_for_calls);
  if (paths->ends_stretch == NULL)
    return;
  state->hop_wavelengths = g_renew (guint16, state->hop_wavelengths, state->room_for_calls * paths->max_hops);
  for (gsize call = before; call < state->room_for_calls; call++)
    state->calls[call].place = call;
}

static void
advance (gpointer replication, guint64 arrivals, GCancellable *cancellable)
{
  LlPolicyState *state = replication;

  while (arrivals > 0 && !g_cancellable_is_cancelled (cancellable))
    {
      guint batch = MIN (arrivals, state->plan->batch);

      if (state->n_calls + batch > state->room_for_calls)
        make_room_for_calls (state);
      ll_policy_state_run (state, batch);
      arrivals -= batch;
    }
}

static void
reset (gpointer replication)
{
  LlPolicyState *state = replication;

  state->clock = 0;
  memset (state->counts, 0, state->plan->stream_places.count * sizeof (LlPolicyCounts));
  memset (state->held, 0, state->plan->path_places.count * sizeof (guint64));
}

static void
tally_links (const LlPolicyState *state, LlTally *tallies)
{
  const LlOtdmPaths *paths = state->plan->paths;
  g_autofree guint64 *held = g_memdup2 (state->held, state->plan->path_places.count * sizeof (guint64));
  g_autofree double *busy = g_new0 (double, paths->n_links + 1);

  for (gsize call = 0; call < state->n_calls; call++)
    held[state->calls[call].path] += state->clock;
  for (guint path = 0; path < paths->n_paths; path++)
    for (guint hop = 0; held[path] > 0 && hop < paths->paths[path].n_hops; hop++)
      busy[paths->hops[paths->paths[path].first_hop + hop]] += (double) held[path];
  ll_otdm_tally_arcs (state->plan->otdm, paths->link_of_arc, busy, state->clock, tallies);
}

static void
tally (gconstpointer replication, LlTally *tallies)
{
  const LlPolicyState *state = replication;
  const LlPolicyPlan *plan = state->plan;

  tallies[0].whole = (double) state->clock;
  for (guint stream = 0; stream < plan->stream_places.count; stream++)
    {
      const LlPolicyCounts *counts = &state->counts[stream];

      tallies[0].part += (double) counts->lost;
      if (plan->detail)
        {
          tallies[ll_mesh_pair_tally (1, plan->paths->pairs[stream])].part += (double) counts->lost;
          tallies[ll_mesh_pair_tally (1, plan->paths->pairs[stream])].whole += (double) counts->offered;
        }
    }
  if (plan->detail)
    tally_links (state, tallies);
}

static gpointer
start (gconstpointer shared, const LlRandom *random)
{
  const LlPolicyPlan *plan = shared;
  const LlOtdmPaths *paths = plan->paths;
  guint wavelengths = plan->otdm->mesh->wavelengths;
  LlPolicyState *state = g_new0 (LlPolicyState, 1);

  state->plan = plan;
  state->random = *random;
  state->counts = g_new0 (LlPolicyCounts, plan->stream_places.count);
  state->held = g_new0 (guint64, plan->path_places.count);
  state->used = g_new0 (guint64, wavelengths);
  state->usable = g_new0 (guint64, (gsize) paths->n_links * plan->words);
  state->idle = paths->slotted ? g_new0 (guint16, (gsize) paths->n_links * wavelengths) : NULL;
  for (gsize link = 0; link < paths->n_links; link++)
    {
      ll_sets_fill (state->usable + link * plan->words, 1, paths->links[link].wavelengths);
      for (guint w = 0; paths->slotted && w < paths->links[link].wavelengths; w++)
        state->idle[link * wavelengths + w] = paths->links[link].fibres * plan->otdm->timeslots;
    }
  return state;
}

static void
free_replication (gpointer replication)
{
  LlPolicyState *state = replication;

  g_free (state->usable);
  g_free (state->idle);
  g_free (state->used);
  g_free (state->calls);
  g_free (state->hop_wavelengths);
  g_free (state->counts);
  g_free (state->held);
  g_free (state);
}

static void
describe_run (const LlPolicyPlan *plan, LlSimulationPlan *run)
{
  const LlMesh *mesh = plan->otdm->mesh;
  const LlOtdmPaths *paths = plan->paths;
  guint most_slots = mesh->wavelengths;
  double all_slots = 0.0, call_bytes = sizeof (LlPolicyCall);

  for (const LlMeshLink *link = paths->links; link < paths->links + paths->n_links; link++)
    {
      guint slots = mesh->wavelengths * link->fibres * plan->otdm->timeslots;

      most_slots = MAX (most_slots, slots);
      all_slots += slots;
    }
  if (paths->ends_stretch != NULL)
    call_bytes += (double) paths->max_hops * sizeof (guint16);

  run->warm_up =
      (paths->has_alternates ? WARM_UP_WITH_ALTERNATES : LL_OTDM_WARM_UP_HOLDING_TIMES) * (mesh->load + 1.0);
  run->loss_burst = ll_mesh_loss_burst (most_slots);
  run->bytes = (double) plan->stream_places.count * sizeof (LlPolicyCounts)
               + (double) plan->path_places.count * sizeof (guint64)
               + (double) paths->n_links * mesh->wavelengths * sizeof (guint16)
               + 2.0 * (MIN (mesh->load, all_slots) + plan->batch) * call_bytes;
  ll_mesh_plan_rows_for_arcs (mesh, plan->detail, ll_otdm_route_metrics, paths->link_of_arc, run);
}

static gpointer
plan_simulation (gconstpointer problem, LlContext *context, LlSimulationPlan *run, GError **error)
{
  const LlOtdm *otdm = problem;
  LlOtdmPaths *paths = ll_otdm_paths_new (otdm, context, error);

  if (paths == NULL)
    return NULL;

  LlPolicyPlan *plan = g_new (LlPolicyPlan, 1);

  *plan = (LlPolicyPlan){
    .otdm = otdm,
    .paths = paths,
    .arrival_rate = ll_otdm_arrival_rate (otdm->mesh),
    .batch = ll_otdm_count_batch (otdm->mesh, (double) paths->max_hops * otdm->n_paths),
    .words = ll_set_count_words (otdm->mesh->wavelengths),
    .detail = context->detail,
    .stream_places = ll_count_places (paths->n_streams, context->detail),
    .path_places = ll_count_places (MAX (paths->n_paths, 1), context->detail),
  };
  ll_alias_table_init (&plan->stream_table, paths->shares, paths->n_streams);
  describe_run (plan, run);
  return plan;
}

static void
free_shared (gpointer shared)
{
  LlPolicyPlan *plan = shared;

  ll_alias_table_clear (&plan->stream_table);
  ll_otdm_paths_free (plan->paths);
  g_free (plan);
}

const LlSimulator ll_otdm_policy_simulator = {
  .plan = plan_simulation,
  .free_shared = free_shared,
  .start = start,
  .free_replication = free_replication,
  .advance = advance,
  .reset = reset,
  .tally = tally,
};

/* The simulator of calls: its plan, its states and their tallies. */
#include "core/mesh/calls/ll-call-gauges.h"
#include "core/mesh/ll-wavelength-set.h"

/* In holding times. An empty network fills as 1 - exp (-time), so the first leaves a few millionths. Calls on
 * long alternates push others onto theirs, and that takes longer to build up than the load itself. */
#define WARM_UP 12
#define WARM_UP_WITH_ALTERNATES 40

#define MAX_BATCH 2048
#define WORK_IN_A_BATCH 2e7  /* hops times wavelengths: some milliseconds */
#define MOST_PAIRED_LOAD 1e6 /* Erlangs; lost calls that last would take too much memory above it */

const LlRouteMetric ll_call_metrics[] = {
  { "blocking", .without_path = 1.0 },
  { NULL },
};

static void
make_room_for_calls (LlCallState *state, gsize room)
{
  const LlCandidates *candidates = state->plan->candidates;
  gsize before = state->room_for_calls;

  state->room_for_calls = room;
  state->calls = g_renew (LlCall, state->calls, room);
  memset (state->calls + before, 0, (room - before) * sizeof (LlCall));
  if (candidates->ends_stretch == NULL)
    return;
  state->hop_wavelengths = g_renew (guint16, state->hop_wavelengths, room * candidates->max_hops);
  for (gsize call = before; call < room; call++)
    state->calls[call].place = call;
}

static void
run_batch (LlCallState *state, guint arrivals)
{
  if (state->n_calls + arrivals > state->room_for_calls)
    make_room_for_calls (state, 2 * (state->n_calls + arrivals));
  state->plan->loop (state, arrivals);
}

static void
advance (gpointer replication, guint64 arrivals, GCancellable *cancellable)
{
  LlCallState *state = replication;

  for (guint batch; arrivals > 0 && !g_cancellable_is_cancelled (cancellable); arrivals -= batch)
    run_batch (state, batch = MIN (arrivals, state->plan->batch));
}

static guint
step (gpointer replication, guint arrivals, guint *lost_streams)
{
  LlCallState *state = replication;

  state->lost_streams = lost_streams;
  run_batch (state, arrivals);
  return (guint *) g_steal_pointer (&state->lost_streams) - lost_streams;
}

static void
scale_load (gpointer replication, double factor)
{
  LlCallState *state = replication;

  state->arrival_rate = ll_call_arrival_rate (factor * state->plan->system->mesh->load);
}

static void
reset (gpointer replication)
{
  LlCallState *state = replication;

  state->clock = 0;
  memset (state->counts, 0, state->stream_places.count * sizeof (LlCallCounts));
  memset (state->held, 0, state->path_places.count * sizeof (guint64));
}

static void
tally_links (const LlCallState *state, LlTally *tallies)
{
  const LlCallSystem *system = state->plan->system;
  const LlCandidates *candidates = state->plan->candidates;
  const LlGraph *graph = system->mesh->routing->graph;
  const LlCandidate *path = ll_candidate_at (candidates->table, candidates->streams[0].first);
  g_autofree guint64 *held = g_memdup2 (state->held, candidates->n_paths * sizeof (guint64));
  g_autofree double *busy = g_new0 (double, candidates->n_links + LL_MADE_UP_LINKS);

  for (gsize call = 0; call < state->n_calls; call++)
    held[ll_candidate_at (candidates->table, state->calls[call].path)->index] += state->clock;
  for (guint index = 1; index < candidates->n_paths; index++, path = ll_candidate_next (path))
    for (guint hop = 0; held[index] > 0 && hop < path->n_hops; hop++)
      busy[path->links[hop]] += (double) held[index];
  for (guint arc = 0; arc < graph->n_arcs; arc++)
    {
      guint link = candidates->link_of_arc[arc];
      guint slots =
          ll_mesh_count_arc_wavelengths (system->mesh, arc) * system->timeslots * graph->arcs[arc].fibres;

      if (link != LL_NONE)
        tallies[ll_mesh_arc_tally (system->mesh, 1, arc)] =
            (LlTally){ busy[link] / slots
                           + ll_mesh_get_circuit_share (system->mesh, arc) * (double) state->clock,
                       (double) state->clock };
    }
}

static void
add_calls (gconstpointer shared, guint stream, LlTally calls, LlTally *tallies)
{
  const LlCallPlan *plan = shared;

  ll_tally_add (&tallies[0], calls, 1);
  if (plan->detail)
    ll_tally_add (&tallies[ll_mesh_pair_tally (1, plan->candidates->pairs[stream])], calls, 1);
}

static void
tally (gconstpointer replication, LlTally *tallies)
{
  const LlCallState *state = replication;

  for (guint stream = 0; stream < state->stream_places.count; stream++)
    add_calls (state->plan, stream,
               (LlTally){ (double) state->counts[stream].lost, (double) state->counts[stream].offered },
               tallies);
  if (state->plan->detail)
    tally_links (state, tallies);
}

static LlCallState *
state_new (const LlCallPlan *plan, gboolean detail)
{
  const LlCandidates *candidates = plan->candidates;
  gsize n_links = candidates->n_links + LL_MADE_UP_LINKS, wavelengths = plan->system->mesh->wavelengths;
  LlCallState *state = g_new0 (LlCallState, 1);

  state->plan = plan;
  state->stream_places = ll_count_places (candidates->n_streams, detail);
  state->path_places = ll_count_places (candidates->n_paths, detail);
  state->counts = g_new0 (LlCallCounts, state->stream_places.count);
  state->held = g_new0 (guint64, state->path_places.count);
  state->used = g_new0 (guint64, wavelengths);
  state->usable = g_new0 (guint64, n_links * plan->words);
  state->idle = candidates->slotted ? g_new0 (guint16, n_links * wavelengths) : NULL;
  scale_load (state, 1);
  return state;
}

static void
seed_state (LlCallState *state, const LlRandom *random)
{
  state->random = *random;
  state->next_bits = ll_random_bits (&state->random);
}

static void
empty_link (LlCallState *state, gsize link, guint wavelengths, guint slots)
{
  ll_sets_fill (state->usable + link * state->plan->words, 1, wavelengths);
  for (guint w = 0; state->idle != NULL && w < wavelengths; w++)
    state->idle[link * state->plan->system->mesh->wavelengths + w] = slots;
}

/* A circuit holds every timeslot of its wavelength on one fibre, for good. */
static void
hold_for_circuit (LlCallState *state, const LlPlacedHop *hop)
{
  const LlCallSystem *system = state->plan->system;
  gsize link = state->plan->candidates->link_of_arc[hop->arc];

  state->used[hop->wavelength] += system->timeslots;
  if (link != LL_NONE
      && (state->idle == NULL
          || (state->idle[link * system->mesh->wavelengths + hop->wavelength] -= system->timeslots) == 0))
    ll_set_remove (state->usable + link * state->plan->words, hop->wavelength);
}

static gpointer
start (gconstpointer shared, const LlRandom *random)
{
  const LlCallPlan *plan = shared;
  const LlCandidates *candidates = plan->candidates;
  const LlPlacing *placing = plan->system->mesh->placing;
  LlCallState *state = state_new (plan, plan->detail);

  seed_state (state, random);
  for (guint link = 0; link < candidates->n_links; link++)
    empty_link (state, link, candidates->links[link].wavelengths,
                candidates->links[link].fibres * plan->system->timeslots);
  for (guint spare = LL_LINK_SPARE; spare < LL_MADE_UP_LINKS; spare++)
    empty_link (state, candidates->n_links + spare, plan->system->mesh->wavelengths, G_MAXUINT16);
  for (gsize hop = 0; placing != NULL && hop < placing->n_hops; hop++)
    hold_for_circuit (state, &placing->hops[hop]);
  return state;
}

/* With converters, the copy keeps its own rows, and takes what is in them. */
static void
copy_calls (LlCallState *copy, const LlCallState *state)
{
  gsize max_hops = state->plan->candidates->max_hops;

  if (copy->room_for_calls <= state->n_calls)
    make_room_for_calls (copy, 2 * state->n_calls + 1);
  copy->n_calls = state->n_calls;
  if (state->plan->candidates->ends_stretch == NULL)
    {
      memcpy (copy->calls, state->calls, state->n_calls * sizeof (LlCall));
      return;
    }
  for (gsize call = 0; call < state->n_calls; call++)
    {
      copy->calls[call].path = state->calls[call].path;
      memcpy (copy->hop_wavelengths + copy->calls[call].place * max_hops,
              state->hop_wavelengths + state->calls[call].place * max_hops, max_hops * sizeof (guint16));
    }
}

static gpointer
copy_state (gpointer spare, gconstpointer replication, const LlRandom *random)
{
  const LlCallState *state = replication;
  const LlCallPlan *plan = state->plan;
  gsize n_links = plan->candidates->n_links + LL_MADE_UP_LINKS, wavelengths = plan->system->mesh->wavelengths;
  LlCallState *copy = spare != NULL ? spare : state_new (plan, FALSE);

  seed_state (copy, random);
  copy_calls (copy, state);
  memcpy (copy->usable, state->usable, n_links * plan->words * sizeof (guint64));
  if (plan->candidates->slotted)
    memcpy (copy->idle, state->idle, n_links * wavelengths * sizeof (guint16));
  if (plan->system->mesh->most_used)
    memcpy (copy->used, state->used, wavelengths * sizeof (guint64));
  return copy;
}

static void
free_replication (gpointer replication)
{
  LlCallState *state = replication;

  g_free (state->usable);
  g_free (state->idle);
  g_free (state->used);
  g_free (state->calls);
  g_free (state->hop_wavelengths);
  g_free (state->counts);
  g_free (state->held);
  g_free (state);
}

/* The spare links of the padding count down from G_MAXUINT16, once for each call on a wavelength. */
static gboolean
can_pad (const LlCallPlan *plan)
{
  double most_calls = 0;

  for (guint link = 0; plan->candidates->slotted && link < plan->candidates->n_links; link++)
    most_calls += plan->candidates->links[link].fibres * plan->system->timeslots;
  return most_calls < G_MAXUINT16;
}

void
ll_call_plan_times (const LlMesh *mesh, const LlCandidates *candidates, LlSimulationPlan *run)
{
  run->holding_time = mesh->load;
  run->has_alternates = candidates->has_alternates;
  run->warm_up = (candidates->has_alternates ? WARM_UP_WITH_ALTERNATES : WARM_UP) * (mesh->load + 1.0);
}

gboolean
ll_call_runs_paired (const LlMesh *mesh, const LlContext *context)
{
  return context->study->simulation.paired && mesh->load <= MOST_PAIRED_LOAD;
}

static void
describe_run (const LlCallPlan *plan, LlSimulationPlan *run)
{
  const LlMesh *mesh = plan->system->mesh;
  const LlCandidates *candidates = plan->candidates;
  guint most_slots = mesh->wavelengths;
  double all_slots = 0.0, call_bytes = sizeof (LlCall);

  for (const LlMeshLink *link = candidates->links; link < candidates->links + candidates->n_links; link++)
    {
      guint slots = mesh->wavelengths * link->fibres * plan->system->timeslots;

      most_slots = MAX (most_slots, slots);
      all_slots += slots;
    }
  if (candidates->ends_stretch != NULL)
    call_bytes += (double) candidates->max_hops * sizeof (guint16);

  ll_call_plan_times (mesh, candidates, run);
  run->loss_burst = ll_mesh_loss_burst (most_slots);
  run->bytes = (double) candidates->n_links * mesh->wavelengths * sizeof (guint16)
               + 2.0 * ((plan->paired ? mesh->load : MIN (mesh->load, all_slots)) + plan->batch) * call_bytes
               + plan->detail
                     * ((double) candidates->n_streams * sizeof (LlCallCounts)
                        + (double) candidates->n_paths * sizeof (guint64));
  ll_mesh_plan_rows (mesh, plan->detail, ll_call_metrics, candidates->link_of_arc, run);
}

static gpointer
plan_simulation (gconstpointer problem, LlContext *context, LlSimulationPlan *run, GError **error)
{
  const LlCallSystem *system = problem;

  if (system->mesh->routing->n_routes == 0)
    {
      ll_fail (error, LL_ERROR_NOTHING_TO_SOLVE,
               _ ("The study has only circuits, so there are no calls to simulate."));
      return NULL;
    }

  LlCandidates *candidates = ll_candidates_new (system, context, error);

  if (candidates == NULL)
    return NULL;

  LlCallPlan *plan = g_new (LlCallPlan, 1);
  double work = (double) system->mesh->wavelengths * (candidates->max_hops * system->n_paths + 1.0);

  *plan = (LlCallPlan){
    .system = system,
    .candidates = candidates,
    .batch = (guint) CLAMP (WORK_IN_A_BATCH / work, 1, MAX_BATCH),
    .words = ll_set_count_words (system->mesh->wavelengths),
    .detail = context->detail,
    .paired = ll_call_runs_paired (system->mesh, context),
  };
  plan->pads = can_pad (plan);
  plan->loop = ll_call_loop_for (plan);
  ll_alias_table_init (&plan->stream_table, candidates->shares, candidates->n_streams);
  describe_run (plan, run);
  return plan;
}

static void
free_shared (gpointer shared)
{
  LlCallPlan *plan = shared;

  ll_alias_table_clear (&plan->stream_table);
  ll_candidates_free (plan->candidates);
  g_free (plan->groups);
  g_free (plan->counts_wavelengths);
  g_free (plan);
}

static const LlSplitter splitter = {
  .plan = ll_call_gauges_plan,
  .copy = copy_state,
  .step = step,
  .read_gauges = ll_call_gauges_read,
  .add_calls = add_calls,
};

const LlSimulator ll_call_simulator = {
  .plan = plan_simulation,
  .free_shared = free_shared,
  .start = start,
  .free_replication = free_replication,
  .advance = advance,
  .reset = reset,
  .tally = tally,
  .scale_load = scale_load,
  .splitter = &splitter,
};

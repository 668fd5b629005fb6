/* The simulator of a flexible grid: its plan, its states and their tallies. */
#include "core/mesh/spectrum/ll-spectrum-gauges.h"

#define MAX_BATCH 2048
#define WORK_IN_A_BATCH 2e6 /* words that are searched: some milliseconds */

/* A reading looks at every word and call. It may take this many of them for each arrival. */
#define READING_WORK 2
#define LEAST_SPACING 16

#define BYTES_FOR_A_GAUGE 9
#define LEAST_BYTES_FOR_A_FIBRE 320 /* in all replications */

static void
make_room_for_calls (LlSpectrumState *state, gsize count)
{
  if (count <= state->room_for_calls)
    return;
  state->room_for_calls = 2 * count;
  state->calls = g_renew (LlSpectrumHold, state->calls, state->room_for_calls * state->plan->record);
}

static void
run_batch (LlSpectrumState *state, guint arrivals)
{
  make_room_for_calls (state, state->n_calls + arrivals);
  state->plan->loop (state, arrivals);
}

static void
advance (gpointer replication, guint64 arrivals, GCancellable *cancellable)
{
  LlSpectrumState *state = replication;

  for (guint batch; arrivals > 0 && !g_cancellable_is_cancelled (cancellable); arrivals -= batch)
    run_batch (state, batch = MIN (arrivals, state->plan->batch));
}

static guint
step (gpointer replication, guint arrivals, guint *lost_streams)
{
  LlSpectrumState *state = replication;

  state->lost_streams = lost_streams;
  run_batch (state, arrivals);
  return (guint *) g_steal_pointer (&state->lost_streams) - lost_streams;
}

static void
scale_load (gpointer replication, double factor)
{
  LlSpectrumState *state = replication;

  state->arrival_rate = ll_call_arrival_rate (factor * state->plan->system->calls.mesh->load);
}

static gsize
count_counts (const LlSpectrumState *state)
{
  return (gsize) state->stream_places.count * state->plan->kind_table.count;
}

static void
reset (gpointer replication)
{
  LlSpectrumState *state = replication;

  memset (state->counts, 0, count_counts (state) * sizeof (LlCallCounts));
  memset (state->losses, 0, sizeof state->losses);
  memset (state->idle_sums, 0, state->plan->system->candidates->n_links * sizeof (guint64));
  state->n_readings = state->until_reading = 0;
  state->gbps_sum = 0;
}

/* @stream is named as a lost call is. */
static void
add_calls (gconstpointer shared, guint stream, LlTally calls, LlTally *tallies)
{
  const LlSpectrumPlan *plan = shared;
  guint kind = stream % plan->kind_table.count, rest = stream / plan->kind_table.count;

  ll_spectrum_tally_kind (plan->system, plan->detail, kind, calls, tallies);
  if (plan->detail)
    ll_spectrum_tally_route (plan->system, rest % plan->stream_table.count, kind, calls, tallies);
  tallies[LL_TALLY_LOSSES + rest / plan->stream_table.count].part += calls.part;
  for (LlLoss cause = 0; cause < LL_N_LOSSES; cause++)
    tallies[LL_TALLY_LOSSES + cause].whole += calls.whole;
}

static void
tally_readings (const LlSpectrumState *state, double arrivals, LlTally *tallies)
{
  const LlSpectrumSystem *system = state->plan->system;
  const LlCandidates *candidates = system->candidates;
  g_autofree double *busy = g_new (double, candidates->n_links);
  double n_readings = (double) MAX (state->n_readings, 1);

  for (guint link = 0; link < candidates->n_links; link++)
    busy[link] =
        (double) (state->n_readings * system->calls.mesh->wavelengths * candidates->links[link].fibres
                  - state->idle_sums[link])
        / n_readings;
  ll_spectrum_tally_links (system, state->plan->detail, busy, arrivals, tallies);
  tallies[LL_TALLY_CARRIED] = (LlTally){ state->gbps_sum / n_readings / 1000 * arrivals, arrivals };
}

static void
tally (gconstpointer replication, LlTally *tallies)
{
  const LlSpectrumState *state = replication;
  const LlSpectrumPlan *plan = state->plan;

  for (guint kind = 0; kind < plan->kind_table.count; kind++)
    {
      LlTally of_kind = { 0 };

      for (gsize stream = 0; stream < state->stream_places.count; stream++)
        {
          LlCallCounts counts = state->counts[stream * plan->kind_table.count + kind];
          LlTally calls = { (double) counts.lost, (double) counts.offered };

          ll_tally_add (&of_kind, calls, 1);
          if (plan->detail)
            ll_spectrum_tally_route (plan->system, stream, kind, calls, tallies);
        }
      ll_spectrum_tally_kind (plan->system, plan->detail, kind, of_kind, tallies);
    }
  for (LlLoss cause = 0; cause < LL_N_LOSSES; cause++)
    tallies[LL_TALLY_LOSSES + cause] = (LlTally){ (double) state->losses[cause], tallies[0].whole };
  tally_readings (state, tallies[0].whole, tallies);
}

static gsize
count_all_words (const LlSpectrumPlan *plan)
{
  return (gsize) plan->first_fibre[plan->system->candidates->n_links + LL_MADE_UP_LINKS] * plan->words;
}

static LlSpectrumState *
state_new (const LlSpectrumPlan *plan, gboolean detail)
{
  LlSpectrumState *state = g_new0 (LlSpectrumState, 1);

  state->plan = plan;
  state->stream_places = ll_count_places (plan->stream_table.count, detail);
  state->counts = g_new0 (LlCallCounts, count_counts (state));
  state->idle = g_new0 (guint64, count_all_words (plan));
  scale_load (state, 1);
  return state;
}

static void
seed_state (LlSpectrumState *state, const LlRandom *random)
{
  state->random = *random;
  state->next_bits = ll_random_bits (&state->random);
}

static void
hold_for_circuit (LlSpectrumState *state, const LlPlacedHop *hop)
{
  const LlSpectrumPlan *plan = state->plan;
  guint link = plan->system->candidates->link_of_arc[hop->arc];

  if (link != LL_NONE)
    ll_spectrum_change (state->idle + (gsize) (plan->first_fibre[link] + hop->fibre) * plan->words,
                        hop->wavelength, hop->width, TRUE);
}

static gpointer
start (gconstpointer shared, const LlRandom *random)
{
  const LlSpectrumPlan *plan = shared;
  const LlPlacing *placing = plan->system->calls.mesh->placing;
  guint n_links = plan->system->candidates->n_links;
  LlSpectrumState *state = state_new (plan, plan->detail);

  seed_state (state, random);
  state->idle_sums = g_new0 (guint64, n_links + 1);
  for (gsize fibre = 0; fibre < plan->first_fibre[n_links]; fibre++)
    ll_sets_fill (state->idle + fibre * plan->words, 1, plan->system->calls.mesh->wavelengths);
  for (gsize hop = 0; placing != NULL && hop < placing->n_hops; hop++)
    hold_for_circuit (state, &placing->hops[hop]);
  return state;
}

static gpointer
copy_state (gpointer spare, gconstpointer replication, const LlRandom *random)
{
  const LlSpectrumState *state = replication;
  LlSpectrumState *copy = spare != NULL ? spare : state_new (state->plan, FALSE);

  seed_state (copy, random);
  make_room_for_calls (copy, state->n_calls + 1);
  copy->n_calls = state->n_calls;
  if (copy->calls != NULL)
    memcpy (copy->calls, state->calls, state->n_calls * state->plan->record * sizeof (LlSpectrumHold));
  memcpy (copy->idle, state->idle, count_all_words (state->plan) * sizeof (guint64));
  return copy;
}

static void
free_replication (gpointer replication)
{
  LlSpectrumState *state = replication;

  g_free (state->idle);
  g_free (state->calls);
  g_free (state->counts);
  g_free (state->idle_sums);
  g_free (state);
}

static void
free_shared (gpointer shared)
{
  LlSpectrumPlan *plan = shared;

  ll_alias_table_clear (&plan->stream_table);
  ll_alias_table_clear (&plan->kind_table);
  g_free (plan->first_fibre);
  g_free (plan->groups);
  g_free (plan);
}

/* Returns the most fibres of a link. */
static guint
number_fibres (LlSpectrumPlan *plan)
{
  const LlCandidates *candidates = plan->system->candidates;
  guint most = 1;

  plan->first_fibre = g_new0 (guint, candidates->n_links + LL_MADE_UP_LINKS + 1);
  for (guint link = 0; link < candidates->n_links + LL_MADE_UP_LINKS; link++)
    {
      guint fibres = link < candidates->n_links ? candidates->links[link].fibres : 1;

      plan->first_fibre[link + 1] = plan->first_fibre[link] + fibres;
      most = MAX (most, fibres);
    }
  return most;
}

static void
describe_run (LlSpectrumPlan *plan, guint most_fibres, LlSimulationPlan *run)
{
  const LlCallSystem *calls = &plan->system->calls;
  const LlCandidates *candidates = plan->system->candidates;
  double load = calls->mesh->load, all_words = (double) count_all_words (plan);
  double n_calls = plan->paired ? load : MIN (load, 64 * all_words);
  double work = (double) plan->words * most_fibres * candidates->max_hops * calls->n_paths;

  plan->batch = (guint) CLAMP (WORK_IN_A_BATCH / work, 1, MAX_BATCH);
  plan->spacing = (guint) MAX ((all_words + n_calls) / READING_WORK, LEAST_SPACING);
  ll_call_plan_times (calls->mesh, candidates, run);
  run->loss_burst = ll_mesh_loss_burst (calls->mesh->wavelengths * most_fibres);
  run->bytes =
      all_words * sizeof (guint64) + 2 * (n_calls + plan->batch) * plan->record * sizeof (LlSpectrumHold)
      + plan->detail * (double) candidates->n_streams * plan->kind_table.count * sizeof (LlCallCounts);
  ll_spectrum_plan_rows (plan->system, plan->detail, run);
}

/* Before the gauges and the fibres are numbered, since too many would not fit in 32 bits. */
static gboolean
check_size (const LlSpectrumSystem *system, GError **error)
{
  const LlCandidates *candidates = system->candidates;
  double n_fibres = 0;

  for (guint link = 0; link < candidates->n_links; link++)
    n_fibres += candidates->links[link].fibres;
  return ll_check_memory ((double) candidates->n_streams * system->widths->n_kinds * BYTES_FOR_A_GAUGE
                              + n_fibres * LEAST_BYTES_FOR_A_FIBRE,
                          error);
}

static gpointer
plan_simulation (gconstpointer problem, LlContext *context, LlSimulationPlan *run, GError **error)
{
  const LlSpectrumSystem *system = problem;
  const LlCandidates *candidates = system->candidates;
  double kind_shares[LL_MAX_CLASSES];

  if (candidates->n_streams == 0)
    {
      ll_fail (error, LL_ERROR_NOTHING_TO_SOLVE,
               _ ("The study has only circuits, so there are no calls to simulate."));
      return NULL;
    }
  if (!check_size (system, error))
    return NULL;

  LlSpectrumPlan *plan = g_new (LlSpectrumPlan, 1);

  *plan = (LlSpectrumPlan){
    .system = system,
    .words = ll_spectrum_loop_count_words (system->calls.mesh->wavelengths),
    .is_plain = candidates->ends_stretch == NULL && !candidates->slotted && !system->calls.least_loaded,
    .detail = context->detail,
    .paired = ll_call_runs_paired (system->calls.mesh, context),
  };
  plan->record = plan->is_plain ? 1 : 1 + candidates->max_hops;
  plan->loop = ll_spectrum_loop_for (plan);
  for (guint kind = 0; kind < system->widths->n_kinds; kind++)
    kind_shares[kind] = system->widths->kinds[kind].share;
  ll_alias_table_init (&plan->kind_table, kind_shares, system->widths->n_kinds);
  ll_alias_table_init (&plan->stream_table, candidates->shares, candidates->n_streams);
  describe_run (plan, number_fibres (plan), run);
  return plan;
}

static const LlSplitter splitter = {
  .plan = ll_spectrum_gauges_plan,
  .copy = copy_state,
  .step = step,
  .read_gauges = ll_spectrum_gauges_read,
  .add_calls = add_calls,
  .find_cause = ll_spectrum_gauges_find_cause,
};

const LlSimulator ll_spectrum_simulator = {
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

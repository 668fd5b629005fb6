/* The simulator for one fixed path and one wavelength all along it. */
#include "core/models/otdm/ll-otdm-events.h"

/* While no route is longer, all are padded to this many hops, so that no branch depends on a route. */
#define SHORT_HOPS 4

typedef struct Replication Replication;

typedef struct
{
  guint first_hop, n_hops;
} Path;

typedef struct
{
  const LlOtdm *otdm;
  gboolean detail;
  LlCountPlaces places;
  guint batch; /* arrivals between looks at the cancellable and at the room for calls */
  void (*run) (Replication *replication, guint arrivals);
  guint words;
  gboolean slotted; /* some wavelength has more than one slot */
  gboolean padded;
  guint64 arrival_rate;
  LlAliasTable route_table;
  Path *paths; /* by route */
  guint *hops; /* links; a demand with no path has one hop, on a link after the last that is always full */
} Shared;

typedef struct
{
  guint route, wavelength;
} Call;

typedef struct
{
  guint64 offered, lost;
  guint64 held; /* the clock at each call's end less that at its start, modulo 2^64 */
} RouteCounts;

struct Replication
{
  const Shared *shared;
  LlRandom random;
  guint64 clock;   /* arrivals since the reset */
  guint64 *usable; /* a set for each link */
  guint16 *idle;   /* if slotted: for each link, each wavelength's idle slots */
  Call *calls;
  gsize n_calls, room_for_calls;
  RouteCounts *counts;
};

/* What is constant in one compiled form of the inner loop. */
typedef struct
{
  guint words;
  gboolean padded, slotted, first_fit, bit_instructions;
} Form;

LL_SPECIALISED const guint *
find_links (const Shared *shared, Form form, guint route, guint *n_hops)
{
  *n_hops = form.padded ? SHORT_HOPS : shared->paths[route].n_hops;
  return shared->hops + (form.padded ? (gsize) route * SHORT_HOPS : shared->paths[route].first_hop);
}

LL_SPECIALISED void
end_call (const Shared *shared, Replication *state, Form form, gsize index)
{
  Call call = state->calls[index];
  guint n_hops;
  const guint *links = find_links (shared, form, call.route, &n_hops);

  state->calls[index] = state->calls[--state->n_calls];
  state->counts[call.route & shared->places.mask].held += state->clock;
  for (guint hop = 0; hop < n_hops; hop++)
    {
      ll_set_add (state->usable + (gsize) links[hop] * form.words, call.wavelength);
      if (form.slotted)
        state->idle[(gsize) links[hop] * shared->otdm->mesh->wavelengths + call.wavelength]++;
    }
}

LL_SPECIALISED void
offer_call (const Shared *shared, Replication *state, Form form, guint route)
{
  guint n_hops, wavelength;
  const guint *links = find_links (shared, form, route, &n_hops);
  RouteCounts *counts = &state->counts[route & shared->places.mask];
  guint64 common[LL_SET_MAX_WORDS], any = 0;

  state->clock++;
  counts->offered++;
  for (guint word = 0; word < form.words; word++)
    common[word] = G_MAXUINT64;
  for (guint hop = 0; hop < n_hops; hop++)
    for (guint word = 0; word < form.words; word++)
      common[word] &= state->usable[(gsize) links[hop] * form.words + word];
  for (guint word = 0; word < form.words; word++)
    any |= common[word];
  if (any == 0)
    {
      counts->lost++;
      return;
    }

  if (form.first_fit)
    wavelength = ll_set_pick_first (common, form.words);
  else if (form.slotted)
    wavelength = ll_otdm_pick_by_idle_slots (state->idle, shared->otdm->mesh->wavelengths, links, n_hops,
                                             common, ll_random_bits (&state->random));
  else
    wavelength =
        ll_set_pick_random (common, form.words, ll_random_bits (&state->random), form.bit_instructions);

  state->calls[state->n_calls++] = (Call){ route, wavelength };
  counts->held -= state->clock;
  for (guint hop = 0; hop < n_hops; hop++)
    {
      guint64 filled =
          !form.slotted
          || --state->idle[(gsize) links[hop] * shared->otdm->mesh->wavelengths + wavelength] == 0;

      state->usable[(gsize) links[hop] * form.words + wavelength / 64] &= ~(filled << (wavelength % 64));
    }
}

LL_SPECIALISED void
run_form (Replication *replication, guint arrivals, Form form)
{
  /* Copies can stay in registers, as no store can reach them. */
  const Shared shared = *replication->shared;
  Replication state = *replication;
  guint64 end = state.clock + arrivals;

  while (state.clock < end)
    {
      guint64 bits = ll_random_bits (&state.random);
      gsize index = ll_otdm_draw_event (bits, state.n_calls, shared.arrival_rate);

      if (index < state.n_calls)
        end_call (&shared, &state, form, index);
      else
        offer_call (&shared, &state, form, ll_otdm_draw_route (bits, &shared.route_table));
    }
  *replication = state;
}

LL_SPECIALISED void
run_plain_wdm (Replication *replication, guint arrivals, guint words, gboolean bit_instructions)
{
  gboolean first_fit = replication->shared->otdm->mesh->first_fit;

  if (replication->shared->padded && first_fit)
    run_form (replication, arrivals, (Form){ words, .padded = TRUE, .first_fit = TRUE });
  else if (replication->shared->padded)
    run_form (replication, arrivals, (Form){ words, .padded = TRUE, .bit_instructions = bit_instructions });
  else
    run_form (replication, arrivals,
              (Form){ words, .first_fit = first_fit, .bit_instructions = bit_instructions });
}

LL_SPECIALISED void
run_any (Replication *replication, guint arrivals, gboolean bit_instructions)
{
  const Shared *shared = replication->shared;
  gboolean first_fit = shared->otdm->mesh->first_fit;

  if (shared->slotted && shared->words == 1)
    run_form (replication, arrivals, (Form){ 1, .slotted = TRUE, .first_fit = first_fit });
  else if (shared->slotted)
    run_form (replication, arrivals, (Form){ shared->words, .slotted = TRUE, .first_fit = first_fit });
  else if (shared->words == 1)
    run_plain_wdm (replication, arrivals, 1, bit_instructions);
  else if (shared->words == 2)
    run_plain_wdm (replication, arrivals, 2, bit_instructions);
  else
    run_plain_wdm (replication, arrivals, shared->words, bit_instructions);
}

static void
run_portably (Replication *replication, guint arrivals)
{
  run_any (replication, arrivals, FALSE);
}

LL_BIT_INSTRUCTIONS static void
run_with_bit_instructions (Replication *replication, guint arrivals)
{
  run_any (replication, arrivals, TRUE);
}

static void
advance (gpointer data, guint64 arrivals, GCancellable *cancellable)
{
  Replication *replication = data;

  while (arrivals > 0 && !g_cancellable_is_cancelled (cancellable))
    {
      guint batch = MIN (arrivals, replication->shared->batch);

      if (replication->n_calls + batch > replication->room_for_calls)
        {
          replication->room_for_calls = 2 * replication->n_calls + LL_OTDM_MAX_BATCH;
          replication->calls = g_renew (Call, replication->calls, replication->room_for_calls);
        }
      replication->shared->run (replication, batch);
      arrivals -= batch;
    }
}

static void
reset (gpointer data)
{
  Replication *replication = data;

  replication->clock = 0;
  memset (replication->counts, 0, replication->shared->places.count * sizeof (RouteCounts));
}

static void
tally_links (const Replication *replication, LlTally *tallies)
{
  const LlOtdm *otdm = replication->shared->otdm;
  const LlMesh *mesh = otdm->mesh;
  const LlRouting *routing = mesh->routing;
  g_autofree guint64 *held = g_new0 (guint64, routing->n_routes);
  g_autofree double *busy = g_new0 (double, mesh->n_links + 1);

  for (gsize call = 0; call < replication->n_calls; call++)
    held[replication->calls[call].route] += replication->clock;
  for (guint r = 0; r < routing->n_routes; r++)
    {
      double time = (double) (held[r] + replication->counts[r].held);

      for (guint hop = 0; time > 0.0 && hop < routing->routes[r].n_hops; hop++)
        busy[ll_mesh_hop (mesh, &routing->routes[r], hop)] += time;
    }
  ll_otdm_tally_arcs (otdm, mesh->link_of_arc, busy, replication->clock, tallies);
}

static void
tally (gconstpointer data, LlTally *tallies)
{
  const Replication *replication = data;
  const Shared *shared = replication->shared;
  const LlMesh *mesh = shared->otdm->mesh;

  tallies[0].whole = (double) replication->clock;
  for (guint r = 0; r < shared->places.count; r++)
    {
      const RouteCounts *counts = &replication->counts[r];

      tallies[0].part += (double) counts->lost;
      if (shared->detail)
        {
          tallies[ll_mesh_route_tally (mesh, 1, r)].part += (double) counts->lost;
          tallies[ll_mesh_route_tally (mesh, 1, r)].whole += (double) counts->offered;
        }
    }
  if (shared->detail)
    tally_links (replication, tallies);
}

static gpointer
start (gconstpointer data, const LlRandom *random)
{
  const Shared *shared = data;
  const LlMesh *mesh = shared->otdm->mesh;
  Replication *replication = g_new0 (Replication, 1);

  replication->shared = shared;
  replication->random = *random;
  replication->counts = g_new0 (RouteCounts, shared->places.count);
  replication->usable = g_new0 (guint64, (gsize) (mesh->n_links + 1) * shared->words);
  for (guint link = 0; link < mesh->n_links; link++)
    ll_sets_fill (replication->usable + (gsize) link * shared->words, 1, mesh->links[link].wavelengths);
  if (shared->slotted)
    {
      replication->idle = g_new (guint16, (gsize) mesh->n_links * mesh->wavelengths);
      for (guint link = 0; link < mesh->n_links; link++)
        for (guint w = 0; w < mesh->wavelengths; w++)
          replication->idle[(gsize) link * mesh->wavelengths + w] = shared->otdm->slots[link];
    }
  return replication;
}

static void
free_replication (gpointer data)
{
  Replication *replication = data;

  g_free (replication->usable);
  g_free (replication->idle);
  g_free (replication->calls);
  g_free (replication->counts);
  g_free (replication);
}

/* Padding repeats the last hop: taking or freeing a whole wavelength twice does no harm. */
static void
lay_out_paths (Shared *shared)
{
  const LlMesh *mesh = shared->otdm->mesh;
  const LlRouting *routing = mesh->routing;
  guint n_hops = 0;

  shared->paths = g_new (Path, routing->n_routes);
  for (guint r = 0; r < routing->n_routes; r++)
    {
      shared->paths[r] = (Path){ n_hops, shared->padded ? SHORT_HOPS : MAX (routing->routes[r].n_hops, 1) };
      n_hops += shared->paths[r].n_hops;
    }
  shared->hops = g_new (guint, n_hops);
  for (guint r = 0; r < routing->n_routes; r++)
    {
      const LlRoute *route = &routing->routes[r];

      for (guint hop = 0; hop < shared->paths[r].n_hops; hop++)
        shared->hops[shared->paths[r].first_hop + hop] =
            route->n_hops == 0 ? mesh->n_links : ll_mesh_hop (mesh, route, MIN (hop, route->n_hops - 1));
    }
}

static gpointer
plan_simulation (gconstpointer problem, LlContext *context, LlSimulationPlan *plan, GError **error)
{
  const LlOtdm *otdm = problem;
  const LlMesh *mesh = otdm->mesh;
  Shared *shared = g_new0 (Shared, 1);
  guint most_slots = mesh->wavelengths;
  double all_slots = 0.0;

  for (guint link = 0; link < mesh->n_links; link++)
    {
      guint slots = mesh->wavelengths * otdm->slots[link];

      most_slots = MAX (most_slots, slots);
      all_slots += slots;
    }

  shared->otdm = otdm;
  shared->detail = context->detail;
  shared->places = ll_mesh_count_places (mesh, context->detail);
  shared->batch = ll_otdm_count_batch (mesh, mesh->routing->max_hops);
  shared->run = ll_has_bit_instructions () ? run_with_bit_instructions : run_portably;
  shared->words = ll_set_count_words (mesh->wavelengths);
  shared->slotted = most_slots > mesh->wavelengths;
  shared->padded = !shared->slotted && mesh->routing->max_hops <= SHORT_HOPS;
  shared->arrival_rate = ll_otdm_arrival_rate (mesh);
  ll_alias_table_init (&shared->route_table, mesh->route_shares, mesh->routing->n_routes);
  lay_out_paths (shared);

  plan->warm_up = ceil (LL_OTDM_WARM_UP_HOLDING_TIMES * (mesh->load + 1.0));
  plan->loss_burst = ll_mesh_loss_burst (most_slots);
  plan->bytes = (double) shared->places.count * sizeof (RouteCounts)
                + (double) mesh->n_links * mesh->wavelengths * sizeof (guint16)
                + (2.0 * MIN (mesh->load, all_slots) + LL_OTDM_MAX_BATCH) * sizeof (Call);
  ll_mesh_plan_rows (mesh, context->detail, ll_otdm_route_metrics, plan);
  return shared;
}

static void
free_shared (gpointer data)
{
  Shared *shared = data;

  ll_alias_table_clear (&shared->route_table);
  g_free (shared->paths);
  g_free (shared->hops);
  g_free (shared);
}

const LlSimulator ll_otdm_fixed_simulator = {
  .plan = plan_simulation,
  .free_shared = free_shared,
  .start = start,
  .free_replication = free_replication,
  .advance = advance,
  .reset = reset,
  .tally = tally,
};

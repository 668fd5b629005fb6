#include "core/mesh/calls/ll-call-room.h"

/* A product of the idle slots of this many links cannot overflow. */
#define HOPS_BETWEEN_RESCALING 64

guint
ll_call_count_through_slots (const LlCallState *state, const guint *links, guint n_hops)
{
  guint wavelengths = state->plan->system->mesh->wavelengths, count = 0;
  gint16 fewest[LL_MESH_MAX_WAVELENGTHS];

  memcpy (fewest, state->idle + (gsize) links[0] * wavelengths, wavelengths * sizeof (guint16));
  for (guint hop = 1; hop < n_hops; hop++)
    {
      const gint16 *idle = (const gint16 *) state->idle + (gsize) links[hop] * wavelengths;

      for (guint w = 0; w < wavelengths; w++)
        fewest[w] = MIN (fewest[w], idle[w]);
    }
  for (guint w = 0; w < wavelengths; w++)
    count += fewest[w];
  return count;
}

LL_SPECIALISED gboolean
is_open (const LlCallState *state, LlCallForm form, const LlCandidate *path, guint64 *common)
{
  guint64 any = 0;

  if (form.converting)
    return ll_call_count_usable (state, form, path, common) > 0;
  ll_call_find_common (state, form, path->links, path->n_hops, common);
  for (guint word = 0; word < form.words; word++)
    any |= common[word];
  return any != 0;
}

/* NULL if no path has room. Without converters, @common is left with the path's usable wavelengths. */
LL_SPECIALISED const LlCandidate *
choose_path (const LlCallState *state, LlCallForm form, LlCallStream stream, guint64 *common)
{
  const LlCandidate *path = ll_candidate_at (form.table, stream.first), *best = NULL;
  guint most_room = 0;

  if (!form.least_loaded)
    for (guint rank = 0;; path = ll_candidate_next (path))
      {
        if (G_LIKELY (is_open (state, form, path, common)
                      && (rank == 0 || ll_call_count_unreserved (state, form, path) > 0)))
          return path;
        if (form.is_short || ++rank == stream.n_paths)
          return NULL;
      }
  for (guint rank = 0; rank < stream.n_paths; rank++, path = ll_candidate_next (path))
    {
      guint room = rank == 0 || ll_call_count_unreserved (state, form, path) > 0
                       ? ll_call_count_room (state, form, path)
                       : 0;

      best = room > most_room ? path : best;
      most_room = MAX (most_room, room);
    }
  if (best != NULL && !form.converting)
    ll_call_find_common (state, form, best->links, best->n_hops, common);
  return best;
}

/* The lowest of the busiest. */
LL_SPECIALISED guint
pick_most_used (const guint64 *used, const guint64 *common, guint words)
{
  const guint last = LL_MESH_MAX_WAVELENGTHS - 1;
  guint64 best = 0;

  for (guint word = 0; word < words; word++)
    for (guint64 left = common[word]; left != 0; left &= left - 1)
      {
        guint wavelength = 64 * word + __builtin_ctzll (left);
        guint64 merit = used[wavelength] * LL_MESH_MAX_WAVELENGTHS + (last - wavelength);

        best = MAX (best, merit);
      }
  return last - best % LL_MESH_MAX_WAVELENGTHS;
}

/* A wavelength in proportion to the product of its idle slots on @links. */
static guint
pick_by_idle_slots (const guint16 *idle_slots, guint wavelengths, const guint *links, guint n_hops,
                    guint64 random_bits)
{
  guint picked = 0;
  double weights[LL_MESH_MAX_WAVELENGTHS], total = 0.0, target;

  for (guint w = 0; w < wavelengths; w++)
    weights[w] = idle_slots[(gsize) links[0] * wavelengths + w];
  for (guint hop = 1; hop < n_hops; hop++)
    {
      const guint16 *idle = idle_slots + (gsize) links[hop] * wavelengths;
      double largest = 1.0;

      for (guint w = 0; w < wavelengths; w++)
        weights[w] *= idle[w];
      if ((hop + 1) % HOPS_BETWEEN_RESCALING != 0)
        continue;
      for (guint w = 0; w < wavelengths; w++)
        largest = MAX (largest, weights[w]);
      for (guint w = 0; w < wavelengths; w++)
        weights[w] /= largest;
    }

  for (guint w = 0; w < wavelengths; w++)
    weights[w] = total += weights[w];
  target = (double) (gint64) (random_bits >> 12) * 0x1p-52 * total;
  for (guint w = 0; w + 1 < wavelengths; w++)
    picked += weights[w] <= target;
  return picked;
}

LL_SPECIALISED guint
pick_wavelength (const LlCallPlan *plan, LlCallState *state, LlCallForm form, const guint *links,
                 guint n_hops, const guint64 *common)
{
  if (form.first_fit)
    return ll_set_pick_first (common, form.words);
  if (form.most_used)
    return pick_most_used (state->used, common, form.words);

  guint64 bits = G_UNLIKELY (plan->paired) ? state->next_bits = ll_random_scramble (state->next_bits)
                                           : ll_random_bits (&state->random);

  if (form.slotted)
    return pick_by_idle_slots (state->idle, form.wavelengths, links, n_hops, bits);
  return ll_set_pick_random (common, form.words, bits, form.bit_instructions);
}

LL_SPECIALISED guint16 *
hop_wavelengths_of (const LlCallPlan *plan, const LlCallState *state, LlCall call)
{
  return state->hop_wavelengths + (gsize) call.place * plan->candidates->max_hops;
}

/* Every stretch picks from the state that the call found. */
LL_SPECIALISED void
pick_for_stretches (const LlCallPlan *plan, LlCallState *state, LlCallForm form, const LlCandidate *path,
                    guint16 *wavelengths)
{
  guint64 common[LL_SET_MAX_WORDS];

  for (guint first = 0, end; first < path->n_hops; first = end)
    {
      end = ll_call_end_of_stretch (form, path, first);
      ll_call_find_common (state, form, path->links + first, end - first, common);

      guint wavelength = pick_wavelength (plan, state, form, path->links + first, end - first, common);

      for (guint hop = first; hop < end; hop++)
        wavelengths[hop] = wavelength;
    }
}

LL_SPECIALISED void
change_slot (LlCallState *state, LlCallForm form, guint link, guint wavelength, gboolean taking)
{
  guint64 *usable = state->usable + (gsize) link * form.words;
  guint64 filled = G_MAXUINT64, bit = ll_set_bit (wavelength), in_second = -(guint64) (wavelength / 64);
  LlTwoWords bits = { bit & ~in_second, bit & in_second };

  if (form.slotted)
    filled = -(guint64) ((state->idle[(gsize) link * form.wavelengths + wavelength] += taking ? -1 : 1) == 0);
  if (LL_IS_TWO (form.words) && taking)
    *(LlTwoWords *) usable &= ~(bits & filled);
  else if (LL_IS_TWO (form.words))
    *(LlTwoWords *) usable |= bits;
  else if (taking)
    usable[form.words > 1 ? wavelength / 64 : 0] &= ~(bit & filled);
  else
    usable[form.words > 1 ? wavelength / 64 : 0] |= bit;
}

/* Takes or frees a slot on each of @call's links. */
LL_SPECIALISED void
change_slots (const LlCallPlan *plan, LlCallState *state, LlCallForm form, LlCall call, gboolean taking)
{
  const LlCandidate *path = ll_candidate_at (form.table, call.path);
  guint n_hops = form.is_short ? LL_HOP_GROUP : path->n_hops;
  guint64 change = taking ? 1 : G_MAXUINT64;

  state->held[path->index & state->path_places.mask] -= change * state->clock;
  for (guint hop = 0; form.converting && hop < n_hops; hop++)
    {
      guint wavelength = hop_wavelengths_of (plan, state, call)[hop];

      change_slot (state, form, path->links[hop], wavelength, taking);
      if (form.most_used)
        state->used[wavelength] += change;
    }
  if (form.converting)
    return;
  for (const guint *group = path->links; group < path->links + n_hops; group += form.group)
    for (guint hop = 0; hop < form.group; hop++)
      change_slot (state, form, group[hop], call.place, taking);
  if (form.most_used)
    state->used[call.place] += change * n_hops;
}

LL_SPECIALISED void
end_call (const LlCallPlan *plan, LlCallState *state, LlCallForm form, gsize index)
{
  LlCall call = state->calls[index];

  state->calls[index] = state->calls[--state->n_calls];
  if (form.converting)
    state->calls[state->n_calls] = call;
  change_slots (plan, state, form, call, FALSE);
}

LL_SPECIALISED void
offer_call (const LlCallPlan *plan, LlCallState *state, LlCallForm form, const LlCallStream *streams)
{
  guint stream = ll_alias_table_draw (&plan->stream_table, state->next_bits << 32 | state->next_bits >> 32);
  LlCallCounts *counts = &state->counts[stream & state->stream_places.mask];
  guint64 common[LL_SET_MAX_WORDS];
  LlCallStream paths =
      form.is_short ? (LlCallStream){ (stream + 1) * ll_candidate_length (1), 1 } : streams[stream];
  const LlCandidate *path = choose_path (state, form, paths, common);
  LlCall call = { 0, form.converting ? state->calls[state->n_calls].place : 0 };

  state->clock++;
  counts->offered++;
  if (G_UNLIKELY (path == NULL))
    {
      counts->lost++;
      if (state->lost_streams != NULL)
        *state->lost_streams++ = stream;
      if (plan->paired)
        state->calls[state->n_calls++] = call;
      return;
    }
  call.path = (const guint *) path - form.table;
  if (form.converting)
    pick_for_stretches (plan, state, form, path, hop_wavelengths_of (plan, state, call));
  else
    call.place = pick_wavelength (plan, state, form, path->links, path->n_hops, common);
  state->calls[state->n_calls++] = call;
  change_slots (plan, state, form, call, TRUE);
}

/* The high half of one random word picks the event, and the low half an arrival's stream. */
LL_SPECIALISED void
run_form (LlCallState *lasting, guint arrivals, LlCallForm form)
{
  /* Copies can stay in registers, as no store can reach them. */
  const LlCallPlan plan = *lasting->plan;
  const LlCallStream *streams = plan.candidates->streams;
  LlCallState state = *lasting;
  guint64 end = state.clock + arrivals;

  g_assert (form.words > 0);
  for (gsize index = G_MAXSIZE;;)
    {
      if (index < state.n_calls)
        end_call (&plan, &state, form, index);
      else if (state.clock < end)
        offer_call (&plan, &state, form, streams);
      else
        break;
      state.next_bits = ll_random_bits (&state.random);
      index = ll_call_draw_event (state.next_bits, state.n_calls, state.arrival_rate);
    }
  *lasting = state;
}

static void
run_portably (LlCallState *state, guint arrivals)
{
  run_form (state, arrivals, ll_call_form_of (state->plan));
}

/* What a form takes for granted, beside its words and whether it is slotted. */
enum
{
  CONVERTING,
  ANY_POLICY,
  FIRST_FIT, /* in order, with no reserve */
  SHORT_FIRST_FIT,
  SHORT_RANDOM,
  N_KINDS,
};

/* @words 0 means any number. */
LL_SPECIALISED void
run_kind (LlCallState *state, guint arrivals, guint kind, gboolean slotted, guint words)
{
  LlCallForm form = ll_call_form_of (state->plan);

  form.words = words > 0 ? words : form.words;
  form.slotted = slotted;
  form.converting = kind == CONVERTING;
  form.group = form.converting ? 1 : LL_HOP_GROUP;
  form.is_short = kind >= SHORT_FIRST_FIT;
  form.bit_instructions = TRUE;
  if (kind >= FIRST_FIT)
    {
      form.first_fit = kind != SHORT_RANDOM;
      form.most_used = form.least_loaded = form.reserve = 0;
    }
  run_form (state, arrivals, form);
}

#define EACH_SIZE(X, kind, slotted) X (kind, slotted, 0) X (kind, slotted, 1) X (kind, slotted, 2)
#define EACH_FORM(X)                                                                                         \
  EACH_SIZE (X, CONVERTING, 0)                                                                               \
  X (CONVERTING, 1, 0)                                                                                       \
  X (CONVERTING, 1, 1)                                                                                       \
  EACH_SIZE (X, ANY_POLICY, 0)                                                                               \
  X (ANY_POLICY, 1, 0)                                                                                       \
  X (ANY_POLICY, 1, 1)                                                                                       \
  EACH_SIZE (X, FIRST_FIT, 0)                                                                                \
  EACH_SIZE (X, FIRST_FIT, 1) EACH_SIZE (X, SHORT_FIRST_FIT, 0) EACH_SIZE (X, SHORT_RANDOM, 0)

#define DEFINE_LOOP(kind, slotted, words)                                                                    \
  LL_BIT_INSTRUCTIONS static void run_##kind##slotted##words (LlCallState *state, guint arrivals)            \
  {                                                                                                          \
    run_kind (state, arrivals, kind, slotted, words);                                                        \
  }
EACH_FORM (DEFINE_LOOP)

#define LIST_LOOP(kind, slotted, words) [kind][slotted][words] = run_##kind##slotted##words,
static const LlCallLoop loops[N_KINDS][2][3] = { EACH_FORM (LIST_LOOP) };

static guint
choose_kind (const LlCallPlan *plan)
{
  const LlCandidates *candidates = plan->candidates;
  LlCallForm form = ll_call_form_of (plan);

  if (form.converting)
    return CONVERTING;
  if (form.most_used || (candidates->has_alternates && (form.least_loaded || form.reserve > 0)))
    return ANY_POLICY;
  if (!form.slotted && !candidates->has_alternates && candidates->max_hops <= LL_HOP_GROUP)
    return form.first_fit ? SHORT_FIRST_FIT : SHORT_RANDOM;
  return form.first_fit ? FIRST_FIT : ANY_POLICY;
}

LlCallLoop
ll_call_loop_for (const LlCallPlan *plan)
{
  const LlCallLoop *sizes = loops[choose_kind (plan)][plan->candidates->slotted];

  if (!ll_has_bit_instructions () || !plan->pads)
    return run_portably;
  return plan->words <= 2 && sizes[plan->words] != NULL ? sizes[plan->words] : sizes[0];
}

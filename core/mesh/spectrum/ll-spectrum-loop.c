#include "core/mesh/spectrum/ll-spectrum-room.h"

/* The loop is compiled for each even number of words up to this, which holds the C band. */
#define MOST_FIXED_WORDS 6

LL_SPECIALISED guint
pick_start (LlSpectrumForm form, const guint64 *starts, guint64 random_bits)
{
  guint64 copy[LL_SPECTRUM_MAX_WORDS]; /* which lets @starts stay in registers */

  if (G_LIKELY (form.system->fit == LL_FIT_FIRST))
    return ll_set_pick_first (starts, form.words);
  memcpy (copy, starts, form.words * sizeof (guint64));
  return ll_spectrum_pick (copy, form.words, form.system->fit, ll_random_scramble (random_bits));
}

/* The lowest of @link that has the block idle. */
LL_SPECIALISED guint
find_fibre (LlSpectrumForm form, guint link, guint start, guint width)
{
  guint fibre = form.first_fibre[link];

  while (fibre + 1 < form.first_fibre[link + 1]
         && !ll_spectrum_has_block (ll_form_fibre (form, fibre), start, width))
    fibre++;
  return fibre;
}

/* Writes to @call the blocks that it would hold on @path, if it fits there. It takes none of them. */
LL_SPECIALISED gboolean
fit_call (LlSpectrumForm form, const LlCandidate *path, guint kind, guint64 random_bits, LlSpectrumHold *call)
{
  guint64 starts[LL_SPECTRUM_MAX_WORDS];
  guint first = 0;

  do
    {
      guint width = ll_form_width (form, path, first, &form.system->widths->kinds[kind]);
      guint end = ll_form_end_of_stretch (form, path, first);

      if (G_UNLIKELY (width == 0))
        return FALSE;
      ll_form_find_starts (form, path->links + first, end - first, width, starts);
      if (G_UNLIKELY (ll_spectrum_is_empty (starts, form.words)))
        return FALSE;

      guint start = pick_start (form, starts, random_bits + first);

      *call = (LlSpectrumHold){ (const guint *) path - form.table, start, width, kind };
      for (; !form.is_plain && first < end; first++)
        call[1 + first] =
            (LlSpectrumHold){ find_fibre (form, path->links[first], start, width), start, width };
    }
  while (!form.is_plain && first < path->n_hops);
  return TRUE;
}

/* Narrows @stream to its path with most room, the first of equals. */
LL_SPECIALISED LlCallStream
choose_least_loaded (LlSpectrumForm form, LlCallStream stream, guint kind)
{
  const LlCandidate *path = ll_candidate_at (form.table, stream.first), *best = path;
  guint most_room = 0;

  for (guint rank = 0; rank < stream.n_paths; rank++, path = ll_candidate_next (path))
    {
      guint room = ll_form_count_room (form, path, &form.system->widths->kinds[kind], TRUE);

      best = room > most_room ? path : best;
      most_room = MAX (most_room, room);
    }
  return (LlCallStream){ (const guint *) best - form.table, 1 };
}

LL_SPECIALISED gboolean
route_call (LlSpectrumForm form, LlCallStream stream, guint kind, guint64 random_bits, LlSpectrumHold *call)
{
  if (!form.is_plain && form.system->calls.least_loaded)
    stream = choose_least_loaded (form, stream, kind);
  for (const LlCandidate *path = ll_candidate_at (form.table, stream.first);; path = ll_candidate_next (path))
    {
      if (G_LIKELY (fit_call (form, path, kind, random_bits, call)))
        return TRUE;
      if (--stream.n_paths == 0)
        return FALSE;
    }
}

/* Changes @count words from @word on, on every link of a plain @path. Its padding repeats a link, which does
 * no harm. */
LL_SPECIALISED void
change_words (LlSpectrumForm form, const LlCandidate *path, guint word, const guint64 *masks, guint count,
              gboolean taking)
{
  for (const guint *group = path->links, *end = group + path->n_hops; group < end; group += LL_HOP_GROUP)
    for (guint hop = 0; hop < LL_HOP_GROUP; hop++)
      for (guint64 *set = ll_form_fibre (form, group[hop]) + word, i = 0; i < count; i++)
        set[i] = taking ? set[i] & ~masks[i] : set[i] | masks[i];
}

/* Takes or frees what @call holds. */
LL_SPECIALISED void
change_slots (LlSpectrumForm form, const LlSpectrumHold *call, gboolean taking)
{
  const LlCandidate *path = ll_candidate_at (form.table, call->place);
  guint start = call->start, width = call->width;

  if (!form.is_plain)
    for (const LlSpectrumHold *hold = call + 1; hold <= call + path->n_hops; hold++)
      ll_spectrum_change (ll_form_fibre (form, hold->place), hold->start, hold->width, taking);
  else if (form.words == 2)
    {
      unsigned __int128 mask = ~(unsigned __int128) 0 >> (128 - width) << start;

      change_words (form, path, 0, (guint64[]){ (guint64) mask, (guint64) (mask >> 64) }, 2, taking);
    }
  else
    for (guint word = start / 64; word <= (start + width - 1) / 64; word++)
      change_words (form, path, word, (guint64[]){ ll_spectrum_mask (start, width, word) }, 1, taking);
}

LL_SPECIALISED LlSpectrumHold *
call_at (const LlSpectrumPlan *plan, const LlSpectrumState *state, LlSpectrumForm form, gsize index)
{
  return state->calls + (form.is_plain ? index : index * plan->record);
}

LL_SPECIALISED void
end_call (const LlSpectrumPlan *plan, LlSpectrumState *state, LlSpectrumForm form, gsize index)
{
  LlSpectrumHold *call = call_at (plan, state, form, index),
                 *last = call_at (plan, state, form, --state->n_calls);

  change_slots (form, call, FALSE);
  memmove (call, last, (form.is_plain ? 1 : plan->record) * sizeof (LlSpectrumHold));
}

/* Every arrival takes one more draw, whatever becomes of it, so that paired runs stay in step. */
LL_SPECIALISED void
offer_call (const LlSpectrumPlan *plan, LlSpectrumState *state, LlSpectrumForm form,
            const LlCallStream *streams)
{
  guint64 bits = ll_random_bits (&state->random);
  guint stream = ll_alias_table_draw (&plan->stream_table, state->next_bits << 32 | state->next_bits >> 32);
  guint kind = ll_alias_table_draw (&plan->kind_table, bits), n_kinds = plan->kind_table.count;
  LlCallCounts *counts = &state->counts[(gsize) (stream & state->stream_places.mask) * n_kinds + kind];
  LlSpectrumHold *call = call_at (plan, state, form, state->n_calls);

  counts->offered++;
  if (G_LIKELY (route_call (form, streams[stream], kind, bits, call)))
    {
      change_slots (form, call, TRUE);
      state->n_calls++;
      return;
    }

  LlLoss cause = ll_form_find_cause (form, streams[stream], &form.system->widths->kinds[kind]);

  counts->lost++;
  state->losses[cause]++;
  if (state->lost_streams != NULL)
    *state->lost_streams++ = (cause * plan->stream_table.count + stream) * n_kinds + kind;
  *call = (LlSpectrumHold){ .width = 1 };
  state->n_calls += plan->paired;
}

/* The high half of one random word picks the event, and the low half an arrival's stream. */
LL_SPECIALISED void
run_events (LlSpectrumState *lasting, guint arrivals, LlSpectrumForm form)
{
  /* Copies can stay in registers, as no store can reach them. */
  const LlSpectrumPlan plan = *lasting->plan;
  const LlCallStream *streams = plan.system->candidates->streams;
  LlSpectrumState state = *lasting;

  for (gsize index = G_MAXSIZE;;)
    {
      if (index < state.n_calls)
        end_call (&plan, &state, form, index);
      else if (arrivals-- > 0)
        offer_call (&plan, &state, form, streams);
      else
        break;
      state.next_bits = ll_random_bits (&state.random);
      index = ll_call_draw_event (state.next_bits, state.n_calls, state.arrival_rate);
    }
  *lasting = state;
}

LL_SPECIALISED void
take_reading (LlSpectrumState *state, LlSpectrumForm form)
{
  const LlSpectrumPlan *plan = state->plan;
  double gbps = 0;

  for (guint link = 0; link < plan->system->candidates->n_links; link++)
    for (guint fibre = ll_form_first_fibre (form, link); fibre < ll_form_first_fibre (form, link + 1);
         fibre++)
      state->idle_sums[link] += ll_set_count (ll_form_fibre (form, fibre), form.words);
  for (gsize index = 0; index < state->n_calls; index++)
    {
      const LlSpectrumHold *call = call_at (plan, state, form, index);

      gbps += (call->place != 0) * plan->system->widths->kinds[call->kind].gbps;
    }
  state->gbps_sum += gbps;
  state->n_readings++;
  state->until_reading = plan->spacing;
}

LL_SPECIALISED void
run_form (LlSpectrumState *state, guint arrivals, LlSpectrumForm form)
{
  g_assert (form.words > 0);
  for (guint count = arrivals; arrivals > 0; arrivals -= count)
    {
      if (state->idle_sums != NULL)
        {
          if (state->until_reading == 0)
            take_reading (state, form);
          count = MIN (arrivals, state->until_reading);
          state->until_reading -= count;
        }
      run_events (state, count, form);
    }
}

static void
run_portably (LlSpectrumState *state, guint arrivals)
{
  run_form (state, arrivals, ll_spectrum_form_of (state));
}

/* @size 0 means any number of words. */
#define EACH_SIZE(X, plain) X (plain, 0) X (plain, 2) X (plain, 4) X (plain, 6)
#define EACH_FORM(X) EACH_SIZE (X, 0) EACH_SIZE (X, 1)

#define DEFINE_LOOP(plain, size)                                                                             \
  LL_BIT_INSTRUCTIONS static void run_##plain##size (LlSpectrumState *state, guint arrivals)                 \
  {                                                                                                          \
    LlSpectrumForm form = ll_spectrum_form_of (state);                                                       \
                                                                                                             \
    form.is_plain = plain;                                                                                   \
    form.words = (size) > 0 ? (size) : form.words;                                                           \
    run_form (state, arrivals, form);                                                                        \
  }
EACH_FORM (DEFINE_LOOP)

#define LIST_LOOP(plain, size) [plain][size] = run_##plain##size,
static const LlSpectrumLoop loops[2][MOST_FIXED_WORDS + 1] = { EACH_FORM (LIST_LOOP) };

guint
ll_spectrum_loop_count_words (guint slots)
{
  return (ll_set_count_words (slots) + 1) / 2 * 2;
}

LlSpectrumLoop
ll_spectrum_loop_for (const LlSpectrumPlan *plan)
{
  if (!ll_has_bit_instructions ())
    return run_portably;
  return loops[plan->is_plain][plan->words <= MOST_FIXED_WORDS ? plan->words : 0];
}

#include "core/models/otdm/ll-otdm-policy-calls.h"

/* Constant through a batch. The first four are also constant in one compiled form of the loop. */
typedef struct
{
  guint words;
  gboolean slotted, converting, bit_instructions;

  gboolean first_fit, most_used, least_loaded;
  guint wavelengths, max_hops;
  const LlOtdmPath *paths;
  const guint *hops;
  const guint8 *ends_stretch;
} Form;

/* Where the stretch of @path that starts at hop @first ends. */
LL_SPECIALISED guint
end_of_stretch (Form form, LlOtdmPath path, guint first)
{
  if (!form.converting)
    return path.n_hops;
  while (!form.ends_stretch[path.first_hop + first])
    first++;
  return first + 1;
}

/* Padded paths go a group of hops at a time, so that few branches depend on the path. */
LL_SPECIALISED guint
hops_at_a_time (Form form)
{
  return form.slotted || form.converting ? 1 : LL_OTDM_HOP_GROUP;
}

LL_SPECIALISED void
find_common (const LlPolicyState *state, Form form, const guint *links, guint n_hops, guint64 *common)
{
  for (guint word = 0; word < form.words; word++)
    common[word] = G_MAXUINT64;
  for (const guint *group = links; group < links + n_hops; group += hops_at_a_time (form))
    for (guint hop = 0; hop < hops_at_a_time (form); hop++)
      for (guint word = 0; word < form.words; word++)
        common[word] &= state->usable[(gsize) group[hop] * form.words + word];
}

LL_SPECIALISED guint
count_members (const guint64 *set, guint words)
{
  guint count = 0;

  for (guint word = 0; word < words; word++)
    count += __builtin_popcountll (set[word]);
  return count;
}

/* The fewest wavelengths that a stretch of @path has usable all along. A stretch's set only shrinks, so it
 * can be counted at every hop, and no branch depends on where the converters are. */
LL_SPECIALISED guint
count_usable (const LlPolicyState *state, Form form, LlOtdmPath path, guint64 *common)
{
  guint64 restart = G_MAXUINT64;
  guint fewest = G_MAXUINT;

  if (!form.converting)
    {
      find_common (state, form, form.hops + path.first_hop, path.n_hops, common);
      return count_members (common, form.words);
    }
  for (guint word = 0; word < form.words; word++)
    common[word] = 0;
  for (guint hop = path.first_hop; hop < path.first_hop + path.n_hops; hop++)
    {
      for (guint word = 0; word < form.words; word++)
        common[word] = (common[word] | restart) & state->usable[(gsize) form.hops[hop] * form.words + word];

      guint count = count_members (common, form.words);

      fewest = MIN (fewest, count);
      restart = -(guint64) form.ends_stretch[hop];
    }
  return fewest;
}

/* How many more calls a stretch could carry. */
static guint
count_through_slots (const guint16 *idle_slots, guint wavelengths, const guint *links, guint n_hops)
{
  guint count = 0;

  for (guint w = 0; w < wavelengths; w++)
    {
      guint fewest = G_MAXUINT;

      for (guint hop = 0; hop < n_hops; hop++)
        fewest = MIN (fewest, idle_slots[(gsize) links[hop] * wavelengths + w]);
      count += fewest;
    }
  return count;
}

/* How many more calls @path could carry. */
LL_SPECIALISED guint
count_room (const LlPolicyState *state, Form form, LlOtdmPath path)
{
  guint64 common[LL_SET_MAX_WORDS];
  guint room = G_MAXUINT;

  if (!form.slotted)
    return count_usable (state, form, path, common);
  for (guint first = 0, end; first < path.n_hops; first = end)
    {
      end = end_of_stretch (form, path, first);

      guint slots = count_through_slots (state->idle, form.wavelengths, form.hops + path.first_hop + first,
                                         end - first);

      room = MIN (room, slots);
    }
  return room;
}

/* LL_NONE if no path has room. Without converters, @common is left with the path's usable wavelengths. */
LL_SPECIALISED guint
choose_path (const LlPolicyState *state, Form form, LlOtdmStream stream, guint64 *common)
{
  guint end = stream.first_path + stream.n_paths, best = LL_NONE, most_room = 0;

  if (!form.least_loaded)
    {
      for (guint path = stream.first_path; path < end; path++)
        if (count_usable (state, form, form.paths[path], common) > 0)
          return path;
      return LL_NONE;
    }
  for (guint path = stream.first_path; path < end; path++)
    {
      guint room = count_room (state, form, form.paths[path]);

      best = room > most_room ? path : best;
      most_room = MAX (most_room, room);
    }
  if (best != LL_NONE && !form.converting)
    count_usable (state, form, form.paths[best], common);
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

LL_SPECIALISED guint
pick_wavelength (LlPolicyState *state, Form form, const guint *links, guint n_hops, const guint64 *common)
{
  if (form.first_fit)
    return ll_set_pick_first (common, form.words);
  if (form.most_used)
    return pick_most_used (state->used, common, form.words);
  if (form.slotted)
    return ll_otdm_pick_by_idle_slots (state->idle, form.wavelengths, links, n_hops, common,
                                       ll_random_bits (&state->random));
  return ll_set_pick_random (common, form.words, ll_random_bits (&state->random), form.bit_instructions);
}

/* Every stretch picks from the state that the call found. */
LL_SPECIALISED void
pick_for_stretches (LlPolicyState *state, Form form, LlOtdmPath path, guint16 *wavelengths)
{
  const guint *links = form.hops + path.first_hop;
  guint64 common[LL_SET_MAX_WORDS];

  g_assert (form.words > 0);
  for (guint first = 0, end; first < path.n_hops; first = end)
    {
      end = end_of_stretch (form, path, first);
      find_common (state, form, links + first, end - first, common);

      guint wavelength = pick_wavelength (state, form, links + first, end - first, common);

      for (guint hop = first; hop < end; hop++)
        wavelengths[hop] = wavelength;
    }
}

LL_SPECIALISED void
change_slot (LlPolicyState *state, Form form, guint link, guint wavelength, gboolean taking)
{
  guint64 *usable = state->usable + (gsize) link * form.words;
  guint64 filled = TRUE;

  if (form.slotted)
    filled = (state->idle[(gsize) link * form.wavelengths + wavelength] += taking ? -1 : 1) == 0;
  if (taking)
    usable[form.words > 1 ? wavelength / 64 : 0] &= ~(filled << (wavelength % 64));
  else
    usable[form.words > 1 ? wavelength / 64 : 0] |= ll_set_bit (wavelength);
}

/* Takes or frees a slot on each of @call's links. */
LL_SPECIALISED void
change_slots (LlPolicyState *state, Form form, LlPolicyCall call, gboolean taking)
{
  LlOtdmPath path = form.paths[call.path];
  const guint *links = form.hops + path.first_hop;
  guint64 change = taking ? 1 : G_MAXUINT64;

  if (form.converting)
    {
      const guint16 *wavelengths = state->hop_wavelengths + (gsize) call.place * form.max_hops;

      for (guint hop = 0; hop < path.n_hops; hop++)
        {
          change_slot (state, form, links[hop], wavelengths[hop], taking);
          if (form.most_used)
            state->used[wavelengths[hop]] += change;
        }
      return;
    }
  for (const guint *group = links; group < links + path.n_hops; group += hops_at_a_time (form))
    for (guint hop = 0; hop < hops_at_a_time (form); hop++)
      change_slot (state, form, group[hop], call.place, taking);
  if (form.most_used)
    state->used[call.place] += change * path.n_hops;
}

LL_SPECIALISED void
end_call (const LlPolicyPlan *plan, LlPolicyState *state, Form form, gsize index)
{
  LlPolicyCall call = state->calls[index];

  state->calls[index] = state->calls[--state->n_calls];
  if (form.converting)
    state->calls[state->n_calls] = call;
  state->held[call.path & plan->path_places.mask] += state->clock;
  change_slots (state, form, call, FALSE);
}

LL_SPECIALISED void
offer_call (const LlPolicyPlan *plan, LlPolicyState *state, Form form, guint stream)
{
  LlPolicyCounts *counts = &state->counts[stream & plan->stream_places.mask];
  guint64 common[LL_SET_MAX_WORDS];
  LlPolicyCall call = { choose_path (state, form, plan->paths->streams[stream], common) };

  state->clock++;
  counts->offered++;
  if (call.path == LL_NONE)
    {
      counts->lost++;
      return;
    }

  LlOtdmPath path = form.paths[call.path];

  if (form.converting)
    {
      call.place = state->calls[state->n_calls].place;
      pick_for_stretches (state, form, path, state->hop_wavelengths + (gsize) call.place * form.max_hops);
    }
  else
    call.place = pick_wavelength (state, form, form.hops + path.first_hop, path.n_hops, common);
  state->calls[state->n_calls++] = call;
  state->held[call.path & plan->path_places.mask] -= state->clock;
  change_slots (state, form, call, TRUE);
}

LL_SPECIALISED void
run_form (LlPolicyState *lasting, guint arrivals, Form form)
{
  /* Copies can stay in registers, as no store can reach them. */
  const LlPolicyPlan plan = *lasting->plan;
  LlPolicyState state = *lasting;
  guint64 end = state.clock + arrivals;

  form.first_fit = plan.otdm->mesh->first_fit;
  form.most_used = plan.otdm->mesh->most_used;
  form.least_loaded = plan.otdm->least_loaded;
  form.wavelengths = plan.otdm->mesh->wavelengths;
  form.max_hops = plan.paths->max_hops;
  form.paths = plan.paths->paths;
  form.hops = plan.paths->hops;
  form.ends_stretch = plan.paths->ends_stretch;
  while (state.clock < end)
    {
      guint64 bits = ll_random_bits (&state.random);
      gsize index = ll_otdm_draw_event (bits, state.n_calls, plan.arrival_rate);

      if (index < state.n_calls)
        end_call (&plan, &state, form, index);
      else
        offer_call (&plan, &state, form, ll_otdm_draw_route (bits, &plan.stream_table));
    }
  *lasting = state;
}

LL_SPECIALISED void
run_sized (LlPolicyState *state, guint arrivals, gboolean converting, gboolean bit_instructions)
{
  guint words = state->plan->words;
  gboolean slotted = state->plan->paths->slotted;

  if (slotted && words == 1)
    run_form (state, arrivals, (Form){ 1, TRUE, converting, bit_instructions });
  else if (slotted)
    run_form (state, arrivals, (Form){ words, TRUE, converting, bit_instructions });
  else if (words == 1)
    run_form (state, arrivals, (Form){ 1, FALSE, converting, bit_instructions });
  else if (words == 2)
    run_form (state, arrivals, (Form){ 2, FALSE, converting, bit_instructions });
  else
    run_form (state, arrivals, (Form){ words, FALSE, converting, bit_instructions });
}

LL_SPECIALISED void
run_any (LlPolicyState *state, guint arrivals, gboolean bit_instructions)
{
  if (state->plan->paths->ends_stretch != NULL)
    run_sized (state, arrivals, TRUE, bit_instructions);
  else
    run_sized (state, arrivals, FALSE, bit_instructions);
}

LL_BIT_INSTRUCTIONS static void
run_with_bit_instructions (LlPolicyState *state, guint arrivals)
{
  run_any (state, arrivals, TRUE);
}

void
ll_policy_state_run (LlPolicyState *state, guint arrivals)
{
  if (ll_has_bit_instructions ())
    run_with_bit_instructions (state, arrivals);
  else
    run_any (state, arrivals, FALSE);
}

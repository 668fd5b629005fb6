#include "core/mesh/calls/ll-call-gauges.h"

#include "core/mesh/calls/ll-call-room.h"

/* Counting bits is far quicker than counting slots, and as good for a stream that has a single-slot link on
 * each path. */
static gboolean
has_single_slots (const LlCallPlan *plan, LlCallStream stream)
{
  const LlCandidates *candidates = plan->candidates;
  const LlCandidate *path = ll_candidate_at (candidates->table, stream.first);

  for (guint rank = 0; candidates->slotted && rank < stream.n_paths; rank++, path = ll_candidate_next (path))
    {
      guint hop = 0;

      while (hop < path->n_hops && path->links[hop] < candidates->n_links
             && candidates->links[path->links[hop]].fibres * plan->system->timeslots > 1)
        hop++;
      if (hop == path->n_hops)
        return FALSE;
    }
  return TRUE;
}

void
ll_call_gauges_plan (gpointer shared, LlGauges *gauges)
{
  LlCallPlan *plan = shared;
  const LlCandidates *candidates = plan->candidates;
  const LlMesh *mesh = plan->system->mesh;

  gauges->n_streams = gauges->n_exact = candidates->n_streams;
  gauges->count = candidates->n_streams + (candidates->has_alternates ? 0 : candidates->n_links);
  gauges->shares = g_new (double, gauges->count);
  gauges->step = 2 * mesh->load / (mesh->wavelengths * plan->system->timeslots);
  memcpy (gauges->shares, candidates->shares, candidates->n_streams * sizeof (double));
  for (guint link = 0; link < gauges->count - candidates->n_streams; link++)
    gauges->shares[candidates->n_streams + link] =
        mesh->links[mesh->link_of_arc[candidates->links[link].arc]].share;

  plan->groups = ll_candidates_group_paths (candidates);
  plan->counts_wavelengths = g_new (guint8, candidates->n_streams);
  for (guint s = 0; s < candidates->n_streams; s++)
    {
      LlCallStream stream = candidates->streams[s];

      plan->counts_wavelengths[s] = plan->pads && candidates->ends_stretch == NULL
                                    && (plan->system->reserve == 0 || stream.n_paths == 1)
                                    && has_single_slots (plan, stream);
    }
}

/* The wavelengths that are usable on some path of a group, summed over the groups. */
LL_SPECIALISED guint
count_wavelengths (const LlCallState *state, LlCallForm form, LlCallStream stream)
{
  const LlCandidate *path = ll_candidate_at (form.table, stream.first);
  guint64 usable[LL_CALLS_MAX_PATHS * LL_SET_MAX_WORDS], common[LL_SET_MAX_WORDS];
  guint n_groups = 0;

  for (guint rank = 0; rank < stream.n_paths; rank++, path = ll_candidate_next (path))
    {
      guint group = state->plan->groups[path->index];

      ll_call_find_common (state, form, path->links, path->n_hops, common);
      for (guint word = 0; word < form.words; word++)
        usable[group * form.words + word] =
            (group < n_groups ? usable[group * form.words + word] : 0) | common[word];
      n_groups += group == n_groups;
    }
  return ll_set_count (usable, n_groups * form.words);
}

/* The calls that the roomiest path of a group could take, summed over the groups. */
LL_SPECIALISED guint
count_calls (const LlCallState *state, LlCallForm form, LlCallStream stream)
{
  const LlCandidate *path = ll_candidate_at (form.table, stream.first);
  guint most[LL_CALLS_MAX_PATHS] = { 0 }, sum = 0;

  for (guint rank = 0; rank < stream.n_paths; rank++, path = ll_candidate_next (path))
    {
      guint group = state->plan->groups[path->index], room = ll_call_count_room (state, form, path);
      guint allowed = rank > 0 ? ll_call_count_unreserved (state, form, path) : room;

      room = MAX (most[group], MIN (room, allowed));
      sum += room - most[group];
      most[group] = room;
    }
  return sum;
}

/* @words 0 means any number. */
LL_SPECIALISED void
read_gauges (const LlCallState *state, const guint *gauges, guint count, guint *distances, guint words)
{
  const LlCandidates *candidates = state->plan->candidates;
  LlCallForm form = ll_call_form_of (state->plan), padded;

  form.words = words > 0 ? words : form.words;
  padded = form;
  padded.group = LL_HOP_GROUP;
  g_assert (form.words > 0);
  for (guint i = 0; i < count; i++)
    if (gauges[i] >= candidates->n_streams)
      distances[i] = ll_call_count_idle (state, form, gauges[i] - candidates->n_streams);
    else if (state->plan->counts_wavelengths[gauges[i]])
      distances[i] = count_wavelengths (state, padded, candidates->streams[gauges[i]]);
    else
      distances[i] = count_calls (state, form, candidates->streams[gauges[i]]);
}

LL_BIT_INSTRUCTIONS static void
read_with_bit_instructions (const LlCallState *state, const guint *gauges, guint count, guint *distances)
{
  if (state->plan->words == 1)
    read_gauges (state, gauges, count, distances, 1);
  else if (state->plan->words == 2)
    read_gauges (state, gauges, count, distances, 2);
  else
    read_gauges (state, gauges, count, distances, 0);
}

void
ll_call_gauges_read (gconstpointer replication, const guint *gauges, guint count, guint *distances)
{
  if (ll_has_bit_instructions ())
    read_with_bit_instructions (replication, gauges, count, distances);
  else
    read_gauges (replication, gauges, count, distances, 0);
}

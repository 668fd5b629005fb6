#include "core/mesh/spectrum/ll-spectrum-gauges.h"

#include "core/mesh/spectrum/ll-spectrum-room.h"

/* Of a call on its first path, by the slots that it holds: wide calls make most of a link's swings. */
static double
find_usual_width (const LlSpectrumSystem *system, const double *shares)
{
  const LlCandidates *candidates = system->candidates;
  double slots = 0, squares = 0;

  for (guint stream = 0; stream < candidates->n_streams; stream++)
    for (guint kind = 0; kind < system->widths->n_kinds; kind++, shares++)
      {
        const LlCandidate *path = ll_candidate_at (candidates->table, candidates->streams[stream].first);
        double width = ll_spectrum_widest (system, path, &system->widths->kinds[kind]);
        double held = width <= system->calls.mesh->wavelengths ? *shares * width : 0;

        slots += held;
        squares += held * width;
      }
  return slots > 0 ? squares / slots : 1;
}

void
ll_spectrum_gauges_plan (gpointer shared, LlGauges *gauges)
{
  LlSpectrumPlan *plan = shared;
  const LlSpectrumSystem *system = plan->system;
  const LlMesh *mesh = system->calls.mesh;
  guint n_kinds = system->widths->n_kinds;

  gauges->count = gauges->n_streams = gauges->n_exact = system->candidates->n_streams * n_kinds;
  gauges->shares = g_new0 (double, gauges->count);
  for (guint gauge = 0; gauge < gauges->count; gauge++)
    gauges->shares[gauge] =
        system->candidates->shares[gauge / n_kinds] * system->widths->kinds[gauge % n_kinds].share;
  gauges->jump = find_usual_width (system, gauges->shares);
  gauges->step = 2 * mesh->load * gauges->jump / mesh->wavelengths;
  plan->groups = ll_candidates_group_paths (system->candidates);
}

LL_SPECIALISED guint
read_gauge (const LlSpectrumPlan *plan, LlSpectrumForm form, LlCallStream stream, const LlCallKind *kind)
{
  const LlCandidate *path = ll_candidate_at (form.table, stream.first);
  guint most[LL_CALLS_MAX_PATHS] = { 0 }, sum = 0;

  for (guint rank = 0; rank < stream.n_paths; rank++, path = ll_candidate_next (path))
    {
      guint group = plan->groups[path->index], room = ll_form_count_room (form, path, kind, FALSE);

      room = MAX (room, most[group]);
      sum += room - most[group];
      most[group] = room;
    }
  return sum;
}

/* @words 0 means any number. */
LL_SPECIALISED void
read_gauges (const LlSpectrumState *state, const guint *gauges, guint count, guint *distances, guint words)
{
  LlSpectrumForm form = ll_spectrum_form_of (state);
  const LlWidths *widths = form.system->widths;

  form.words = words > 0 ? words : form.words;
  g_assert (form.words > 0);
  for (guint i = 0; i < count; i++)
    distances[i] =
        read_gauge (state->plan, form, form.system->candidates->streams[gauges[i] / widths->n_kinds],
                    &widths->kinds[gauges[i] % widths->n_kinds]);
}

LL_BIT_INSTRUCTIONS static void
read_with_bit_instructions (const LlSpectrumState *state, const guint *gauges, guint count, guint *distances)
{
  if (state->plan->words == 2)
    read_gauges (state, gauges, count, distances, 2);
  else if (state->plan->words == 6)
    read_gauges (state, gauges, count, distances, 6);
  else
    read_gauges (state, gauges, count, distances, 0);
}

void
ll_spectrum_gauges_read (gconstpointer replication, const guint *gauges, guint count, guint *distances)
{
  if (ll_has_bit_instructions ())
    read_with_bit_instructions (replication, gauges, count, distances);
  else
    read_gauges (replication, gauges, count, distances, 0);
}

guint
ll_spectrum_gauges_find_cause (gconstpointer replication, guint gauge)
{
  LlSpectrumForm form = ll_spectrum_form_of (replication);
  const LlWidths *widths = form.system->widths;

  g_assert (form.words > 0);
  return ll_form_find_cause (form, form.system->candidates->streams[gauge / widths->n_kinds],
                             &widths->kinds[gauge % widths->n_kinds]);
}

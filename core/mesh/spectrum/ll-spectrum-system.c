#include "core/mesh/spectrum/ll-spectrum-system.h"

double
ll_link_fibre_km (const LlNetwork *network, const LlLink *link, double length_factor)
{
  double km = ll_network_link_length (network, link);

  if (isnan (km))
    return 0;
  return isnan (link->length_km) ? km * length_factor : km;
}

/* In millimetres, by the candidates' links. A two-way call must reach by the longer direction. */
static double *
measure_links (const LlSpectrumSystem *self, double length_factor)
{
  const LlMesh *mesh = self->calls.mesh;
  const LlGraph *graph = mesh->routing->graph;
  double *lengths = g_new0 (double, self->candidates->n_links + LL_MADE_UP_LINKS);

  for (guint arc = 0; arc < graph->n_arcs; arc++)
    {
      const LlLink *own = ll_network_link (mesh->network, graph->arcs[arc].link);
      guint link = self->candidates->link_of_arc[arc];

      if (link != LL_NONE)
        lengths[link] =
            fmax (lengths[link], ll_millimetres (ll_link_fibre_km (mesh->network, own, length_factor)));
    }
  return lengths;
}

static void
find_tiers (LlSpectrumSystem *self, double length_factor)
{
  const LlCandidates *candidates = self->candidates;
  const LlCandidate *path = ll_candidate_at (candidates->table, ll_candidate_length (1));
  g_autofree double *lengths = measure_links (self, length_factor);

  self->tiers = g_new0 (guint8, candidates->table_length);
  for (guint index = 1; index < candidates->n_paths; index++, path = ll_candidate_next (path))
    for (guint first = 0, end; first < path->n_hops && path->links[0] < candidates->n_links; first = end)
      {
        double length = 0;

        end = ll_spectrum_end_of_stretch (self, path, first);
        for (guint hop = first; hop < end; hop++)
          length += lengths[path->links[hop]];
        memset (self->tiers + (path->links + first - candidates->table),
                (int) ll_widths_find_tier (self->widths, length), end - first);
      }
}

LlSpectrumSystem *
ll_spectrum_system_new (LlContext *context, GError **error)
{
  g_autoptr (LlSpectrumSystem) self = g_new0 (LlSpectrumSystem, 1);
  LlCallSystem *calls = &self->calls;

  self->widths = ll_widths_read (context, error);
  if (self->widths == NULL)
    return NULL;
  self->fit = ll_context_get_count (context, "assignment");
  calls->timeslots = 1;
  calls->n_paths = ll_study_has_only_circuits (context->study) ? 1 : ll_context_get_count (context, "paths");
  calls->least_loaded =
      calls->n_paths > 1 && ll_context_get_count (context, "route_choice") == LL_ROUTE_LEAST_LOADED;
  calls->mesh = ll_mesh_new (context, error);
  self->candidates = calls->mesh != NULL ? ll_candidates_new (calls, context, error) : NULL;
  if (self->candidates == NULL)
    return NULL;
  find_tiers (self, ll_context_get_number (context, "length_factor"));
  return g_steal_pointer (&self);
}

void
ll_spectrum_system_free (LlSpectrumSystem *self)
{
  ll_mesh_free (self->calls.mesh);
  g_clear_pointer (&self->candidates, ll_candidates_free);
  g_clear_pointer (&self->widths, ll_widths_free);
  g_free (self->tiers);
  g_free (self);
}

/* A mesh on a flexible grid. The mesh's wavelengths are its slots, and its converters are regenerators, which
 * cut each path into *stretches*. A call holds one block of adjacent slots along each stretch. */
#pragma once

#include "core/mesh/ll-candidates.h"
#include "core/mesh/spectrum/ll-widths.h"

typedef struct
{
  LlCallSystem calls; /* with one timeslot, and without `slots` */
  LlFit fit;
  LlWidths *widths;
  LlCandidates *candidates;
  guint8 *tiers; /* beside each hop in the candidates' table: that of its stretch */
} LlSpectrumSystem;

/* From the keys of ll_mesh_new and ll_widths_read, `paths`, `route_choice` and `length_factor`. `assignment`
 * has the choices ll_spectrum_fits. */
LlSpectrumSystem *ll_spectrum_system_new (LlContext *context, GError **error);
void ll_spectrum_system_free (LlSpectrumSystem *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlSpectrumSystem, ll_spectrum_system_free)

/* What counts towards reach: the stated length, else @length_factor times the great circle, else 0. */
double ll_link_fibre_km (const LlNetwork *network, const LlLink *link, double length_factor);

/* Its problem is an LlSpectrumSystem. */
extern const LlSimulator ll_spectrum_simulator;

/* The slots that circuits hold on @arc. */
static inline guint
ll_spectrum_count_fixed (const LlSpectrumSystem *self, guint arc)
{
  return self->calls.mesh->placing != NULL ? self->calls.mesh->placing->arcs[arc].used : 0;
}

/* The slots that @kind needs on @path's @hop; 0 if that stretch is out of reach, or there is no path. */
static inline guint
ll_spectrum_width (const LlSpectrumSystem *self, const LlCandidate *path, guint hop, const LlCallKind *kind)
{
  return kind->widths[self->tiers[path->links + hop - self->candidates->table]];
}

/* The widest of them; 0 if any is. */
static inline guint
ll_spectrum_widest (const LlSpectrumSystem *self, const LlCandidate *path, const LlCallKind *kind)
{
  guint widest = 0;

  for (guint hop = 0; hop < path->n_hops; hop++)
    {
      guint width = ll_spectrum_width (self, path, hop, kind);

      if (width == 0)
        return 0;
      widest = MAX (widest, width);
    }
  return widest;
}

/* One past the last hop of the stretch of @path that starts at hop @first. */
static inline guint
ll_spectrum_end_of_stretch (const LlSpectrumSystem *self, const LlCandidate *path, guint first)
{
  const LlCandidates *candidates = self->candidates;

  if (candidates->ends_stretch == NULL)
    return path->n_hops;
  while (!candidates->ends_stretch[path->links + first - candidates->table])
    first++;
  return first + 1;
}

/* A wavelength-routed mesh with timeslot switching, after Zhou, He and von Bochmann. */
#pragma once

#include "core/models/mesh/ll-mesh-rows.h"

#define LL_OTDM_MAX_SLOTS 16384 /* on one direction of a link */

typedef struct
{
  LlMesh *mesh;
  guint timeslots;
} LlOtdm;

extern const LlModel ll_otdm_model;
extern const LlRouteMetric ll_otdm_route_metrics[];
extern const LlSimulator ll_otdm_simulator;

/* The slots that each wavelength has on @link, over all its fibres. */
static inline guint
ll_otdm_slots_per_wavelength (const LlOtdm *otdm, guint link)
{
  return otdm->timeslots * ll_mesh_arc (otdm->mesh, link)->fibres;
}

gboolean ll_otdm_solve_published (gconstpointer problem, LlContext *context, GError **error);

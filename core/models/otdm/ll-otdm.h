/* A wavelength-routed mesh with timeslot switching, after Zhou, He and von Bochmann. */
#pragma once

#include "core/mesh/ll-mesh-rows.h"

#define LL_OTDM_MAX_SLOTS 16384 /* on one direction of a link */
#define LL_OTDM_MAX_PATHS 16

typedef struct
{
  LlMesh *mesh;
  guint *slots; /* by link: those of each wavelength, over all fibres */
  guint timeslots;
  guint n_paths;         /* that a call may try; the mesh's routes are the first of them */
  gboolean least_loaded; /* it takes the one with most room, and not the first that fits. Never with one. */
} LlOtdm;

extern const LlModel ll_otdm_model;
extern const LlRouteMetric ll_otdm_route_metrics[];
extern const LlSimulator ll_otdm_simulator;

void ll_otdm_note_left_out (gconstpointer problem, LlNotices *notices);
double ll_otdm_estimate_refined (gconstpointer problem, guint n_threads);
gboolean ll_otdm_solve_refined (gconstpointer problem, LlContext *context, GError **error);
gboolean ll_otdm_solve_published (gconstpointer problem, LlContext *context, GError **error);

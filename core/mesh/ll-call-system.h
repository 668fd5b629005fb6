/* A mesh whose calls are set up at once, with the rules by which they find their way. */
#pragma once

#include "core/mesh/ll-mesh-rows.h"

#define LL_CALLS_MAX_PATHS 16

/* The choices of the key `route_choice`. */
enum
{
  LL_ROUTE_IN_ORDER,
  LL_ROUTE_LEAST_LOADED,
};
extern const LlChoice ll_route_choices[];

typedef struct
{
  LlMesh *mesh;
  guint *slots; /* by link: those of each wavelength, over all fibres */
  guint timeslots;
  guint n_paths;         /* that a call may try; the mesh's routes are the first of them */
  gboolean least_loaded; /* it takes the one with most room, and not the first that fits. Never with one. */
  guint reserve;         /* an alternate is open only while each of its links has more idle slots than this */
} LlCallSystem;

/* The one metric of its routes, their blocking. */
extern const LlRouteMetric ll_call_metrics[];

/* Its problem is an LlCallSystem. */
extern const LlSimulator ll_call_simulator;

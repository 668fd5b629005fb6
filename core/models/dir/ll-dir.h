/* Path switching with destination-initiated reservation, after Alparslan, Arakawa and Murata. */
#pragma once

#include "core/mesh/ll-mesh-rows.h"

/* Times are in mean holding times. */
typedef struct
{
  LlMesh *mesh;
  double *delays; /* by link, one way */
  double longest_round_trip;
} LlDir;

/* Positions in ll_dir_route_metrics. */
enum
{
  LL_DIR_BLOCKING,
  LL_DIR_FORWARD,
  LL_DIR_BACKWARD,
  LL_DIR_N_METRICS,
};

extern const LlModel ll_dir_model;
extern const LlRouteMetric ll_dir_route_metrics[];
extern const LlSimulator ll_dir_simulator;

double ll_dir_estimate_refined (gconstpointer problem, guint n_threads);
gboolean ll_dir_solve_refined (gconstpointer problem, LlContext *context, GError **error);
gboolean ll_dir_solve_published (gconstpointer problem, LlContext *context, GError **error);

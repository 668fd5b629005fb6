/* The rows of a mesh model: `all`, then with detail each route:A>B and each link:A>B. */
#pragma once

#include "core/mesh/ll-mesh.h"
#include "core/method/ll-simulator.h"

/* Digits are lost to underflow below this, so smaller results are given as 0, with a notice. */
#define LL_MESH_LEAST_RESULT 1e-280

/* For a share that is above 0 in exact arithmetic. @noted starts as FALSE, and spares the notice's repeats.
 */
double ll_mesh_tidy_result (LlContext *context, double value, gboolean *noted);

/* A metric of `all` and of the routes. Lists end with an entry whose name is NULL. */
typedef struct
{
  const char *name;
  double without_path;       /* its value for a demand with no path */
  gboolean needs_second_hop; /* it is exactly 0 on a route of one hop, and may be on others */
} LlRouteMetric;

/* An analysis's rows. @values holds each metric in turn for every route, and @utilization is by link. */
void ll_mesh_add_rows (const LlMesh *mesh, LlContext *context, const LlRouteMetric *metrics,
                       const double *values, const double *utilization);

/* Names a simulation's tallies. No call holds an arc whose @link_of_arc is LL_NONE. */
void ll_mesh_plan_rows (const LlMesh *mesh, gboolean detail, const LlRouteMetric *metrics,
                        const guint *link_of_arc, LlSimulationPlan *plan);

/* A simulator keeps its counts by `route & mask`. Without detail all routes share one place, which saves a
 * large network's replications hundreds of megabytes and costs no branch. */
typedef struct
{
  guint mask, count;
} LlCountPlaces;

static inline LlCountPlaces
ll_count_places (guint count, gboolean detail)
{
  return detail ? (LlCountPlaces){ G_MAXUINT, count } : (LlCountPlaces){ 0, 1 };
}

static inline LlCountPlaces
ll_mesh_count_places (const LlMesh *mesh, gboolean detail)
{
  return ll_count_places (mesh->routing->n_routes, detail);
}

/* Where the tallies are, for a list of @n_metrics: the first of a pair's, a route's, an arc's, and a one-way
 * link's. */
static inline gsize
ll_mesh_pair_tally (guint n_metrics, guint pair)
{
  return (gsize) n_metrics * (1 + pair);
}

static inline gsize
ll_mesh_route_tally (const LlMesh *mesh, guint n_metrics, guint route)
{
  return ll_mesh_pair_tally (n_metrics, mesh->routing->routes[route].pair);
}

static inline gsize
ll_mesh_arc_tally (const LlMesh *mesh, guint n_metrics, guint arc)
{
  return (gsize) n_metrics * (1 + mesh->routing->n_pairs) + arc;
}

static inline gsize
ll_mesh_link_tally (const LlMesh *mesh, guint n_metrics, guint link)
{
  return ll_mesh_arc_tally (mesh, n_metrics, mesh->links[link].arc);
}

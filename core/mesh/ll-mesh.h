/* A routed network under wavelength continuity: what the mesh models have in common. */
#pragma once

#include "core/mesh/circuits/ll-placing.h"

#define LL_MESH_MAX_WAVELENGTHS 1024
#define LL_MESH_MAX_LOAD 1e9

/* The least ratio whose logarithm a solver takes. */
#define LL_MESH_TINY 1e-300

/* Positions among the choices of the key `assignment`. */
enum
{
  LL_ASSIGNMENT_RANDOM,
  LL_ASSIGNMENT_FIRST_FIT,
  LL_ASSIGNMENT_MOST_USED,
};

/* The first two. */
extern const LlChoice ll_mesh_assignments[];

/* What a call takes a wavelength from: one direction of a link. Two-way calls keep both directions in the
 * same state, so for them it is the two together, with what both have, and routes cross it either way. */
typedef struct
{
  guint arc;    /* of two, the first */
  double share; /* of the network's load that is offered to it, > 0 */
  guint fibres;
  guint wavelengths; /* it has the lowest this many of the mesh's */
} LlMeshLink;

typedef struct
{
  const LlNetwork *network;
  const LlRouting *routing;
  LlItems *items;
  guint wavelengths;
  double load;                   /* Erlangs */
  gboolean first_fit, most_used; /* neither: random assignment */
  gboolean heeds_link_wavelengths;
  gboolean *converters; /* by node; NULL if there is none, or the model has no use for them */
  LlPlacing *placing;   /* of the circuits, on a graph with the routing's arcs; NULL likewise */

  double *route_shares; /* of the load, > 0 */
  guint n_links;
  LlMeshLink *links;  /* those that some route uses */
  guint *link_of_arc; /* LL_NONE for an arc on no route */

  LlRouting no_calls; /* the routing of a study that has only circuits */
} LlMesh;

/* From the keys `load` and `assignment`, and those in the roles of wavelengths and of converters. It
 * borrows the context's study and routing. */
LlMesh *ll_mesh_new (LlContext *context, GError **error);
void ll_mesh_free (LlMesh *mesh);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlMesh, ll_mesh_free)

/* The link of @route's @hop, which counts from 0. */
static inline guint
ll_mesh_hop (const LlMesh *mesh, const LlRoute *route, guint hop)
{
  return mesh->link_of_arc[mesh->routing->hops[route->first_hop + hop]];
}

static inline const LlArc *
ll_mesh_arc (const LlMesh *mesh, guint link)
{
  return &mesh->routing->graph->arcs[mesh->links[link].arc];
}

/* Whether a call may change its wavelength just before @route's @hop, which is 1 or more. */
static inline gboolean
ll_mesh_converts_before (const LlMesh *mesh, const LlRoute *route, guint hop)
{
  return mesh->converters != NULL
         && mesh->converters[mesh->routing->graph->arcs[mesh->routing->hops[route->first_hop + hop]].from];
}

/* The link that the open @arc is part of, without its share, whether or not a route uses it. */
LlMeshLink ll_mesh_describe_link (const LlMesh *mesh, guint arc);

/* The wavelengths that @arc itself has on each fibre. */
guint ll_mesh_count_arc_wavelengths (const LlMesh *mesh, guint arc);

/* The share of @arc's own capacity that circuits hold. */
double ll_mesh_get_circuit_share (const LlMesh *mesh, guint arc);

/* For a simulation's plan: a link that fills now and then stays nearly full for about the square root of its
 * @channels in arrivals. */
static inline double
ll_mesh_loss_burst (guint channels)
{
  return 1.0 + sqrt (channels);
}

/* For an analysis: says that it assumes random assignment, if the study does not. */
void ll_mesh_note_assignment (const LlMesh *mesh, LlNotices *notices);

/* How many of the context's threads are worth waking for @work multiplications. */
guint ll_mesh_count_threads (const LlContext *context, double work);

/* For the LlDimension of the load: it refuses a study that has only circuits. */
gboolean ll_mesh_narrow_load (const LlStudy *study, LlDimensionRange *range, LlNotices *notices,
                              GError **error);

#pragma once

#include "core/method/ll-context.h"
#include "core/plan/forecast/ll-sketch.h"

#define LL_SKETCH_FAR_ABOVE 10 /* times the target, where a guess need not settle */

/* The channels of one arc, or for two-way traffic those that both directions have. */
typedef struct
{
  double wavelengths; /* over its fibres */
  double held;        /* of those, by circuits */
  double channels;    /* that calls can use */
  double offered;     /* Erlangs */
  double full;        /* the probability */
  double blame;

  double next_offered, suspect; /* within a round */
} LlPool;

struct _LlSketch
{
  LlStudy *design;
  LlGraph *graph;
  guint *pool_of_arc;
  LlPool *pools; /* by the first of their arcs */
  double *arc_wavelengths, *fibre_wavelengths;
  double timeslots, target;

  /* Without calls these are NULL, and so are the alternates with one path. */
  LlContext *context;
  const LlRouting *calls;
  const LlAlternates *alternates;
  double *shares; /* of the load, by route. A two-way route stands for its reverse too. */
  double load, efficiency;
  gboolean is_fitted;

  LlStudy *circuit_study; /* with the circuits as its demands */
  LlRouting *circuits;    /* NULL if there are none */
  guint *circuit_order;   /* routes: the pinned ones, and then the shortest first */
};

static inline LlPool *
ll_sketch_pool (const LlSketch *sketch, guint arc)
{
  return &sketch->pools[sketch->pool_of_arc[arc]];
}

/* Sets `held` and `blame`, and returns how many do not fit. */
double ll_sketch_place_circuits (LlSketch *sketch, double ease);

/* Sets the rest, adds to `blame`, and returns the blocking. */
double ll_sketch_offer_calls (LlSketch *sketch, double ease);

/* For ll-grooming-refined.c and ll-grooming-bursts.c alone. docs/models/grooming.md has the equations. */
#pragma once

#include "core/models/grooming/ll-grooming-relief.h"

#define LEAST_DIVISOR 1e-100

typedef struct
{
  double offered;   /* Erlangs x units */
  double blamed;    /* its share of what the paths through it turn away, likewise */
  double call_size; /* the mean, in units */
  double overflow;  /* the share of the offered bandwidth that an earlier path has refused */
  double variety;   /* of the sizes: 0 if they are equal, and below 1 */
  double variance;  /* of the offered bandwidth */
  double full;      /* the blocking of a call of the mean size */
  double burst;     /* the units that leave it together with a call that it refuses... */
  double inherited; /* ...and the mean of those that came together with such a call */
  double load;      /* in calls of the mean size: on the equivalent group that ends with it... */
  double servers;   /* ...and that group's size */
} Lightpath;

typedef struct
{
  double blame;               /* its share of what its attempt turns away */
  double blamed;              /* that, in Erlangs x units */
  double own_excess;          /* the part of its excess that is calls of its own stream */
  double excess, last_excess; /* units that come together with one of its calls: now, and a round ago */
  double spread;              /* the standard deviation of its offered bandwidth */
} Visit;

typedef struct
{
  LlGrooming aligned; /* the problem with its bundles in one order; it owns only `visited` */
  LlDecomposition parts;
  LlRelief relief;
  gboolean started; /* the lightpaths that are not coupled have been solved */
  Lightpath *lightpaths;
  Visit *visits;
  double *alone;   /* by visit and class: the blocking before lightpaths are taken to fill together */
  double *effects; /* by relief pair: the relative rise in blocking that the source's bursts bring */
  double *scratch; /* by lightpath; all 0 between uses */
} Solver;

static inline gboolean
is_first_path (const Solver *solver, guint visit)
{
  return solver->parts.problem->first_visit[solver->relief.attempt[visit]]
         == solver->relief.stream_start[visit];
}

static inline double
divide (double numerator, double divisor)
{
  return numerator / MAX (divisor, LEAST_DIVISOR);
}

/* A lightpath's visits end where those of the next begin. */
static inline const guint *
first_visitor (const Solver *solver, guint lightpath)
{
  return solver->parts.visitors + solver->parts.first_visitor[lightpath];
}

static inline void
scale_odds (const Solver *solver, gsize visit, double factor, const double *from, double *to)
{
  gsize n_classes = solver->parts.problem->n_classes;

  for (gsize at = visit * n_classes; at < (visit + 1) * n_classes; at++)
    to[at] = factor * from[at] / (factor * from[at] + (1 - from[at]));
}

/* Sums up what its visits are offered. Do that for all lightpaths before solving any. */
void ll_bursts_sum_offered (Solver *solver, guint index);

/* From that and the bursts of its sources, writes the lightpath's blocking alone, its
 * effects and its visits' excesses. */
void ll_bursts_solve_lightpath (Solver *solver, guint index);

/* The units that leave a solved lightpath together with a call that it refuses. @blocking is by visit. */
double ll_bursts_find_size (Solver *solver, guint index, const double *blocking);

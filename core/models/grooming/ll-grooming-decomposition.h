/* What the analyses share that solve each lightpath by itself. Their unknowns begin with the blocking of each
 * class at each visit. Arrays of doubles "by visit" have n_classes values for each. */
#pragma once

#include "core/models/grooming/ll-grooming-occupancy.h"
#include "core/models/grooming/ll-grooming-problem.h"

#define LL_DECOMPOSITION_RESOLUTION 1e-27 /* the least blocking that is right to three digits */

typedef struct
{
  const LlGrooming *problem;
  GCancellable *cancellable;
  LlOccupancy *occupancy;
  guint *first_visitor, *visitors; /* lightpath l's visits are visitors[first_visitor[l]] up to the next's */
  gboolean *coupled;               /* by lightpath: its traffic depends on the unknowns */
  double *bandwidth;               /* by visit: Erlangs x units */
  double *visit_blocking;          /* by visit: the result of the latest step */

  /* The method's: its step, as LlFixedPoint takes it, and how many more unknowns it has. Those lie in 0..1,
   * and start at 1. */
  void (*step) (const double *unknowns, double *next, double *watched, gpointer data);
  gpointer data;
  gsize n_more_unknowns;
  gboolean bound_by_pools; /* see ll-grooming-pooling.h */
  gboolean accelerate;     /* only where overflow cannot spread */
} LlDecomposition;

/* Fills all but the method's part. It refuses a problem too large for the memory, where the method needs
 * @more_bytes of its own. Clear it either way. */
gboolean ll_decomposition_init (LlDecomposition *parts, const LlGrooming *problem, double more_bytes,
                                GCancellable *cancellable, GError **error);
void ll_decomposition_clear (LlDecomposition *parts);

/* The chance that some visit of @attempt blocks the class. */
double ll_decomposition_attempt_blocking (const LlGrooming *problem, const double *visit_blocking,
                                          guint attempt, guint call_class);

/* Each visit gets @bandwidth, thinned by the blocking of the attempt's other visits. */
void ll_decomposition_offer (LlDecomposition *parts, const double *visit_blocking, guint attempt,
                             guint call_class, double bandwidth);

/* Settles from an empty network, to the tolerance @relative. Returns n_classes values for each stream. */
double *ll_decomposition_solve (LlDecomposition *parts, double relative, GError **error);

/* Whether some lightpath both takes overflow and sheds it, so that congestion could feed itself. */
gboolean ll_grooming_overflow_can_spread (const LlGrooming *problem);

/* Solves again, roughly, from a crowded network. Returns the blocking of `all` if that stays well above
 * @overall, the one from an empty network, and otherwise 0. */
double ll_decomposition_find_congestion (LlDecomposition *parts, double overall);

/* Adds the rows of a solution and the notice of a congested state, and sets the blocking of `all`. */
gboolean ll_decomposition_report (LlDecomposition *parts, double relative, LlContext *context,
                                  double *overall, GError **error);

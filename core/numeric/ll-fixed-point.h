/* The one fixed-point driver: damping, acceleration, convergence and cancellation. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  gsize n_unknowns;
  double *unknowns;    /* the start; afterwards, the input of the last step */
  double lower, upper; /* no unknown is taken outside these */

  /* Writes the image of @unknowns to @next, and to @watched the results that must settle. What it leaves in
   * @data on its last call belongs to the answer. A long step may return early when cancelled. */
  void (*step) (const double *unknowns, double *next, double *watched, gpointer data);
  gpointer data;

  /* Settled: a full, undamped step moves no watched value by more than relative x value + absolute.
   * With n_watched 0, the unknowns themselves are watched and @watched is NULL. */
  gsize n_watched;
  double relative, absolute;

  double damping;   /* the share of a step to take at first; 0 means 1. It shrinks if the steps oscillate. */
  gboolean plain;   /* no Anderson acceleration */
  guint max_rounds; /* 0 means 2000 */

  guint rounds; /* out: steps taken */
} LlFixedPoint;

/* Fails with LL_ERROR_NO_CONVERGENCE if it does not settle or a step gives what is not finite. */
gboolean ll_fixed_point_solve (LlFixedPoint *problem, GCancellable *cancellable, GError **error);

/* The memory that solving takes, the unknowns included. */
double ll_fixed_point_count_bytes (const LlFixedPoint *problem);

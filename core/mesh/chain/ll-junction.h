/* How the wavelengths that are usable on a link carry over to the next.
 *
 * The calls that go on hold the same wavelengths on both links, and the others make the *pool*. Each link's
 * usable wavelengths lie uniformly in the pool, and the links are independent given its size.
 *
 * A *state* is a matrix. Its row is the number of wavelengths usable on every hop so far, and its column the
 * number usable on the latest. Only entries with row <= column mean anything. Every sum has positive terms.
 */
#pragma once

#include "core/numeric/ll-vector.h"

/* A matrix's rows and columns come in aligned blocks of this many, which is the widest vector. */
#define LL_JUNCTION_BLOCK 8

typedef struct _LlJunctionKernel LlJunctionKernel;

/* Sizes and constants that all junctions share. */
typedef struct
{
  guint wavelengths;
  gsize stride; /* of a matrix's rows */
  gsize size;   /* of a matrix */

  /* Private. */
  const LlJunctionKernel *kernel;
  double *inverses;       /* of 0, 1, 2... */
  double *ways, *per_way; /* matrices: C(column, row) and its inverse; 0 below the diagonal */
} LlJunctionShape;

void ll_junction_shape_init (LlJunctionShape *shape, guint wavelengths);
void ll_junction_shape_clear (LlJunctionShape *shape);

/* The numbers in a matrix. */
gsize ll_junction_matrix_size (guint wavelengths);

/* @count matrices in a row, all zero. Free them with g_aligned_free. */
double *ll_junction_new_matrices (const LlJunctionShape *shape, gsize count);

/* One of the two links. */
typedef struct
{
  const double *law;    /* of its usable wavelengths */
  guint most;           /* more usable than this is too rare to matter */
  const double *shares; /* by usable wavelengths: the chance that a busy one is held on the other link too */
} LlJunctionSide;

#define LL_JUNCTION_MATRICES 2
#define LL_JUNCTION_SCRATCH_MATRICES 3

typedef struct
{
  double *matrices; /* the caller's room for LL_JUNCTION_MATRICES */
  guint most_before, most_after;
} LlJunction;

/* @scratch, here and below, is LL_JUNCTION_SCRATCH_MATRICES. O(wavelengths^2). */
void ll_junction_update (LlJunction *junction, const LlJunctionShape *shape, const LlJunctionSide *before,
                         const LlJunctionSide *after, double *scratch);

/* Writes the chances of the states on the second link from those on the first, in rows 0 to @last_row.
 * O(wavelengths^3). */
void ll_junction_forward (const LlJunction *junction, const LlJunctionShape *shape, guint last_row,
                          const double *before, double *after, double *scratch);

/* Writes the mean, from each state on the first link, of the values @after on the second. */
void ll_junction_backward (const LlJunction *junction, const LlJunctionShape *shape, guint last_row,
                           const double *after, double *before, double *scratch);

/* The same for the number usable on one link alone, in O(wavelengths^2). Each array is an aligned row, and so
 * is @scratch. The first takes a law on to the second link, and the second takes values back from it. */
void ll_junction_carry_law (const LlJunction *junction, const LlJunctionShape *shape, const double *before,
                            double *after, double *scratch);
void ll_junction_average (const LlJunction *junction, const LlJunctionShape *shape, const double *after,
                          double *before, double *scratch);

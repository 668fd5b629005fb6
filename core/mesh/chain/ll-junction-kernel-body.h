/* For ll-junction-kernel-N.c alone, which defines LANES, SLOWNESS, and KERNEL as the attributes of each
 * function.
 *
 * Taking one wavelength at random from a pool of n leaves k of a route's usable ones with a chance that is a
 * mix of those of k and k + 1. Divided by C(n, k), the ways to place them, that mix is a plain sum, as in
 * Pascal's triangle. A pass over the rows makes LANES such steps, in registers. */
#include "core/mesh/chain/ll-junction-kernel.h"

#define UNROLLED _Pragma ("GCC unroll 8")
#define INLINED KERNEL __attribute__ ((always_inline)) static inline

/* A tile of a product has enough sums that no addition waits for the last. */
#define TILE_ROWS MIN (LANES, 4)
#define TILE_VECTORS (LL_JUNCTION_BLOCK / LANES)

/* A factor on chances, so that they do not underflow when divided by as many as 2^wavelengths ways. */
#define LIFT 0x1p960

typedef double Vector __attribute__ ((vector_size (LANES * sizeof (double)), may_alias));

INLINED Vector
load (const double *aligned)
{
  return *(const Vector *) aligned;
}

INLINED Vector
load_column (const double *top, gsize stride)
{
  Vector column = { 0 };

  UNROLLED
  for (guint lane = 0; lane < LANES; lane++)
    column[lane] = top[lane * stride];
  return column;
}

/* One block of columns of @product: @state's columns @from to @to, times a row of @panel for each. */
INLINED void
multiply (gsize stride, guint last_row, const double *state, gsize from, gsize to, const double *panel,
          gsize panel_stride, double *product)
{
  for (gsize row = 0; row <= last_row; row += TILE_ROWS)
    {
      Vector sums[TILE_ROWS][TILE_VECTORS] = { 0 };

      for (gsize column = MAX (from, row); column <= to; column++)
        {
          UNROLLED
          for (gsize i = 0; i < TILE_ROWS * TILE_VECTORS; i++)
            sums[i / TILE_VECTORS][i % TILE_VECTORS] +=
                state[(row + i / TILE_VECTORS) * stride + column]
                * load (panel + column * panel_stride + i % TILE_VECTORS * LANES);
        }
      UNROLLED
      for (gsize i = 0; i < TILE_ROWS * TILE_VECTORS; i++)
        ((Vector *) (product + (row + i / TILE_VECTORS) * stride))[i % TILE_VECTORS] =
            sums[i / TILE_VECTORS][i % TILE_VECTORS];
    }
}

/* A pass reads LANES columns, so those lie together: a vector for each row, down to the diagonal. */
INLINED gsize
find_strip (gsize column)
{
  return column * (column + LANES) / 2;
}

/* Writes @from x @factor x @by in strips, up to @last_column. */
INLINED void
cut_strips (gsize stride, guint last_row, guint last_column, const double *from, double factor,
            const double *by, double *strips)
{
  for (gsize column = 0; column <= last_column; column += LANES)
    for (gsize row = 0; row <= MIN (last_row, column + LANES - 1); row++)
      ((Vector *) (strips + find_strip (column)))[row] =
          load (from + row * stride + column) * factor * load (by + row * stride + column);
}

/* One row of a pass. Each step adds the @neighbours, which it then replaces for the next row, and lets in one
 * of the @entries by its @weights. Lane n of @diagonal is taken after the step of entry n. */
INLINED Vector
pass_row (Vector sum, Vector *neighbours, const double *entries, const Vector *weights, gboolean downwards,
          Vector *diagonal)
{
  UNROLLED
  for (guint step = 0; step < LANES; step++)
    {
      guint index = downwards ? LANES - 1 - step : step;
      Vector added = neighbours[step] + entries[index] * weights[index];

      neighbours[step] = sum;
      sum += added;
      (*diagonal)[index] = sum[index];
    }
  return sum;
}

/* The second link's calls take wavelengths from the pool one at a time. As in Horner's rule, each smaller
 * pool joins in on the way down. Each lane makes one column of @after, which is ready when the pool has
 * shrunk to it. */
INLINED void
thin (const LlJunction *junction, const LlJunctionShape *shape, guint last_row, const double *pooled,
      gsize column, double *after, Vector *sums)
{
  gsize stride = shape->stride;
  const double *chances = junction->matrices + shape->size + column * stride;

  memset (sums, 0, (last_row + 2) * sizeof (Vector));
  for (gsize pool = MAX (shape->wavelengths / LANES * LANES, column);; pool -= LANES)
    {
      gsize rows = MIN (pool + LANES - 1, last_row) + 1;
      const double *entries = pooled + find_strip (pool);
      Vector weights[LANES], above[LANES] = { sums[rows] }, ready = { 0 };

      UNROLLED
      for (guint i = 0; i < LANES; i++)
        weights[i] = load_column (chances + pool + i, stride);
      if (pool > column)
        {
          for (gsize row = rows; row-- > 0;)
            sums[row] = pass_row (sums[row], above, entries + row * LANES, weights, TRUE, &ready);
          continue;
        }
      for (gsize row = rows; row-- > 0;)
        {
          gsize at = row * stride + pool;

          pass_row (sums[row], above, entries + row * LANES, weights, TRUE, &ready);
          *(Vector *) (after + at) = ready * load (shape->ways + at) * (1.0 / LIFT);
        }
      /* Readers take whole blocks, below the diagonal too. */
      for (gsize row = rows; row <= (column | (LL_JUNCTION_BLOCK - 1)); row++)
        *(Vector *) (after + row * stride + column) = (Vector){ 0 };
      return;
    }
}

KERNEL static void
forward (const LlJunction *junction, const LlJunctionShape *shape, guint last_row, const double *before,
         double *after, double *scratch)
{
  gsize stride = shape->stride;
  double *strips = scratch + 2 * shape->size;

  for (guint pool = 0; pool <= shape->wavelengths; pool += LL_JUNCTION_BLOCK)
    multiply (stride, MIN (last_row, pool + LL_JUNCTION_BLOCK - 1), before, 0,
              MIN (junction->most_before, pool + LL_JUNCTION_BLOCK - 1), junction->matrices + pool, stride,
              scratch + pool);
  cut_strips (stride, last_row, shape->wavelengths | (LL_LANES - 1), scratch, LIFT, shape->per_way, strips);
  for (guint column = 0; column <= (junction->most_after | (LL_LANES - 1)); column += LANES)
    thin (junction, shape, last_row, strips, column, after, (Vector *) scratch);
}

/* The transpose of thin (). Each lane makes the column of @pooled for one pool. */
INLINED void
thicken (const LlJunction *junction, const LlJunctionShape *shape, guint last_row, const double *after,
         gsize pool, double *pooled, Vector *sums)
{
  gsize stride = shape->stride;
  const double *chances = junction->matrices + shape->size + pool;

  memset (sums, 0, (last_row + 1) * sizeof (Vector));
  for (gsize usable = 0; usable <= pool; usable += LANES)
    {
      gsize rows = MIN (usable + LANES - 1, last_row) + 1;
      gboolean matters = usable <= junction->most_after;
      const double *entries =
          matters ? after + find_strip (usable) : shape->per_way; /* any numbers do for no weight */
      Vector weights[LANES], below[LANES] = { 0 }, ready = { 0 };

      UNROLLED
      for (guint i = 0; i < LANES; i++)
        weights[i] = matters ? load (chances + (usable + i) * stride) : (Vector){ 0 };
      if (usable < pool)
        {
          for (gsize row = 0; row < rows; row++)
            sums[row] = pass_row (sums[row], below, entries + row * LANES, weights, FALSE, &ready);
          continue;
        }
      for (gsize row = 0; row < rows; row++)
        {
          pass_row (sums[row], below, entries + row * LANES, weights, FALSE, &ready);
          *(Vector *) (pooled + row * stride + pool) = ready * load (shape->per_way + row * stride + pool);
        }
    }
}

KERNEL static void
backward (const LlJunction *junction, const LlJunctionShape *shape, guint last_row, const double *after,
          double *before, double *scratch)
{
  gsize stride = shape->stride;
  double *panel = scratch + shape->size, *strips = scratch + 2 * shape->size;

  cut_strips (stride, last_row, junction->most_after, after, 1.0, shape->ways, strips);
  for (guint pool = 0; pool <= shape->wavelengths; pool += LANES)
    thicken (junction, shape, last_row, strips, pool, scratch, (Vector *) panel);
  for (guint column = 0; column <= junction->most_before; column += LL_JUNCTION_BLOCK)
    {
      for (gsize pool = column; pool <= shape->wavelengths; pool++)
        for (gsize lane = 0; lane < LL_JUNCTION_BLOCK; lane += LANES)
          *(Vector *) (panel + pool * LL_JUNCTION_BLOCK + lane) =
              load_column (junction->matrices + (column + lane) * stride + pool, stride);
      multiply (stride, MIN (last_row, column + LL_JUNCTION_BLOCK - 1), scratch, column, shape->wavelengths,
                panel, LL_JUNCTION_BLOCK, before + column);
    }
}

const LlJunctionKernel G_PASTE (ll_junction_kernel_, LANES) = { forward, backward, SLOWNESS };

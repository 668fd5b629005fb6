/* Both matrices have a row for each number of usable wavelengths and a column for each size of the pool. The
 * first is the chance of the pool given the first link; the second, of the second link given the pool. */
#include "core/mesh/chain/ll-junction.h"

#include "core/mesh/chain/ll-junction-kernel.h"
#include "core/mesh/ll-mesh.h"

#define BALANCING_PASSES 2
#define MOST_IMBALANCE 1e6 /* beyond it, a pool is too rare for either link to be believed */

static gsize
find_stride (guint wavelengths)
{
  return (wavelengths / LL_JUNCTION_BLOCK + 1) * LL_JUNCTION_BLOCK;
}

/* The kernels work on whole blocks of rows and of columns, so a matrix is square. */
gsize
ll_junction_matrix_size (guint wavelengths)
{
  return find_stride (wavelengths) * find_stride (wavelengths);
}

double *
ll_junction_new_matrices (const LlJunctionShape *shape, gsize count)
{
  return g_aligned_alloc0 (MAX (count, 1), shape->size * sizeof (double),
                           LL_JUNCTION_BLOCK * sizeof (double));
}

const LlJunctionKernel *
ll_junction_find_kernel (guint most_lanes)
{
#ifdef __x86_64__
  if (most_lanes >= 8 && __builtin_cpu_supports ("avx512f"))
    return &ll_junction_kernel_8;
  if (most_lanes >= 4 && __builtin_cpu_supports ("fma"))
    return &ll_junction_kernel_4;
#endif
  return &ll_junction_kernel_2;
}

void
ll_junction_shape_init (LlJunctionShape *shape, guint wavelengths)
{
  gsize stride = shape->stride = find_stride (wavelengths);
  double *ways;

  shape->wavelengths = wavelengths;
  shape->size = ll_junction_matrix_size (wavelengths);
  shape->kernel = ll_junction_find_kernel (LL_JUNCTION_BLOCK);
  shape->inverses = g_new0 (double, wavelengths + 1);
  shape->ways = ways = ll_junction_new_matrices (shape, 2);
  shape->per_way = ways + shape->size;
  for (guint count = 1; count <= wavelengths; count++)
    shape->inverses[count] = 1.0 / count;
  for (gsize row = 0; row <= wavelengths; row++)
    for (gsize at = row * stride + row; at <= row * stride + wavelengths; at++)
      {
        ways[at] = row == 0 ? 1.0 : ways[at - 1] + ways[at - stride - 1];
        shape->per_way[at] = 1.0 / ways[at];
      }
}

void
ll_junction_shape_clear (LlJunctionShape *shape)
{
  g_free (shape->inverses);
  g_aligned_free (shape->ways);
}

/* The binomial law of how many of @busy wavelengths stay in the pool, outwards from its peak. */
static void
fill_binomial (const LlJunctionShape *shape, guint busy, double share, double *law)
{
  guint peak = MIN ((guint) ((busy + 1) * (1.0 - share)), busy);
  double odds = (1.0 - share) / MAX (share, LL_MESH_TINY), inverse_odds = 1.0 / MAX (odds, LL_MESH_TINY);
  double total = 1.0, term = 1.0;

  law[peak] = 1.0;
  for (guint count = peak; count < busy; count++)
    total += law[count + 1] = term *= odds * (busy - count) * shape->inverses[count + 1];
  term = 1.0;
  for (guint count = peak; count > 0; count--)
    total += law[count - 1] = term *= inverse_odds * count * shape->inverses[busy - count + 1];
  total = 1.0 / total;
  for (guint count = 0; count <= busy; count++)
    law[count] *= total;
}

static void
fill_side (const LlJunctionShape *shape, const LlJunctionSide *side, double *matrix)
{
  memset (matrix, 0, find_stride (side->most) * shape->stride * sizeof (double));
  for (guint usable = 0; usable <= side->most; usable++)
    fill_binomial (shape, shape->wavelengths - usable, side->shares[usable],
                   matrix + usable * shape->stride + usable);
}

/* The law of the pool, from @weights for the rows. */
LL_VECTORISED static void
sum_rows (const LlJunctionShape *shape, const double *matrix, guint most, const double *weights, double *sum)
{
  memset (sum, 0, shape->stride * sizeof (double));
  for (guint row = 0; row <= most; row++)
    for (gsize block = row / LL_LANES; block < shape->stride / LL_LANES; block++)
      ((LlLanes *) sum)[block] += weights[row] * ((const LlLanes *) (matrix + row * shape->stride))[block];
}

/* Writes the @weights with which each row, its columns multiplied by @factors, adds up to its @target. */
LL_VECTORISED static void
fit_rows (const LlJunctionShape *shape, const double *matrix, guint most, const double *factors,
          const double *targets, double *weights)
{
  for (guint row = 0; row <= most; row++)
    {
      LlLanes sums = { 0 };

      for (gsize block = row / LL_LANES; block < shape->stride / LL_LANES; block++)
        sums +=
            ((const LlLanes *) factors)[block] * ((const LlLanes *) (matrix + row * shape->stride))[block];
      weights[row] = targets[row] / MAX (ll_lanes_sum (&sums), LL_MESH_TINY);
    }
}

LL_VECTORISED static void
scale (const LlJunctionShape *shape, double *matrix, guint most, const double *by_row,
       const double *by_column)
{
  for (guint row = 0; row <= most; row++)
    for (gsize block = row / LL_LANES; block < shape->stride / LL_LANES; block++)
      {
        LlLanes *entries = (LlLanes *) (matrix + row * shape->stride) + block;

        *entries = *entries * by_row[row] * ((const LlLanes *) by_column)[block];
      }
}

/* The two links disagree a little on the law of the pool, as each knows only its own blocking. Each pass
 * moves both to the geometric mean, and keeps each link's own law. */
static void
balance (const LlJunctionShape *shape, const LlJunctionSide *const sides[2], double *matrices,
         double *scratch)
{
  double *pools[2] = { scratch, scratch + shape->stride };
  double *factors[2] = { scratch + 2 * shape->stride, scratch + 3 * shape->stride };
  double *weights[2] = { scratch + 4 * shape->stride, scratch + 5 * shape->stride };
  double *ones = scratch + 6 * shape->stride;

  for (gsize i = 0; i < shape->stride; i++)
    ones[i] = factors[0][i] = factors[1][i] = 1.0;
  for (guint side = 0; side < 2; side++)
    memcpy (weights[side], sides[side]->law, (sides[side]->most + 1) * sizeof (double));

  for (guint pass = 0; pass < BALANCING_PASSES; pass++)
    {
      for (guint side = 0; side < 2; side++)
        sum_rows (shape, matrices + side * shape->size, sides[side]->most, weights[side], pools[side]);
      for (guint pool = 0; pool <= shape->wavelengths; pool++)
        {
          double ratio = (pools[1][pool] + LL_MESH_TINY) / (pools[0][pool] + LL_MESH_TINY);

          factors[0][pool] = sqrt (CLAMP (ratio, 1.0 / MOST_IMBALANCE, MOST_IMBALANCE));
          factors[1][pool] = 1.0 / factors[0][pool];
        }
      for (guint side = 0; side < 2; side++)
        fit_rows (shape, matrices + side * shape->size, sides[side]->most, factors[side], sides[side]->law,
                  weights[side]);
    }

  fit_rows (shape, matrices, sides[0]->most, factors[0], ones, weights[0]);
  scale (shape, matrices, sides[0]->most, weights[0], factors[0]);
  sum_rows (shape, matrices + shape->size, sides[1]->most, weights[1], pools[1]);
  for (guint pool = 0; pool <= shape->wavelengths; pool++)
    factors[1][pool] = pools[1][pool] > LL_MESH_TINY ? 1.0 / pools[1][pool] : 0.0;
  scale (shape, matrices + shape->size, sides[1]->most, weights[1], factors[1]);

  /* The second link can think a pool impossible that the first does not. It then leaves all that it can. */
  for (guint pool = 0; pool <= shape->wavelengths; pool++)
    if (factors[1][pool] == 0.0)
      matrices[shape->size + MIN (pool, sides[1]->most) * shape->stride + pool] = 1.0;
}

void
ll_junction_update (LlJunction *junction, const LlJunctionShape *shape, const LlJunctionSide *before,
                    const LlJunctionSide *after, double *scratch)
{
  fill_side (shape, before, junction->matrices);
  fill_side (shape, after, junction->matrices + shape->size);
  balance (shape, (const LlJunctionSide *const[]){ before, after }, junction->matrices, scratch);
  junction->most_before = before->most;
  junction->most_after = after->most;
}

void
ll_junction_forward (const LlJunction *junction, const LlJunctionShape *shape, guint last_row,
                     const double *before, double *after, double *scratch)
{
  shape->kernel->forward (junction, shape, last_row, before, after, scratch);
}

void
ll_junction_backward (const LlJunction *junction, const LlJunctionShape *shape, guint last_row,
                      const double *after, double *before, double *scratch)
{
  shape->kernel->backward (junction, shape, last_row, after, before, scratch);
}

/* Writes each row's sum, weighted by @by_pool, and zeros after the last. */
LL_VECTORISED static void
weigh_rows (const LlJunctionShape *shape, const double *matrix, guint most, const double *by_pool,
            double *by_row)
{
  memset (by_row, 0, shape->stride * sizeof (double));
  for (guint row = 0; row <= most; row++)
    {
      LlLanes sums = { 0 };

      for (gsize block = row / LL_LANES; block < shape->stride / LL_LANES; block++)
        sums +=
            ((const LlLanes *) by_pool)[block] * ((const LlLanes *) (matrix + row * shape->stride))[block];
      by_row[row] = ll_lanes_sum (&sums);
    }
}

void
ll_junction_carry_law (const LlJunction *junction, const LlJunctionShape *shape, const double *before,
                       double *after, double *scratch)
{
  sum_rows (shape, junction->matrices, junction->most_before, before, scratch);
  weigh_rows (shape, junction->matrices + shape->size, junction->most_after, scratch, after);
}

void
ll_junction_average (const LlJunction *junction, const LlJunctionShape *shape, const double *after,
                     double *before, double *scratch)
{
  sum_rows (shape, junction->matrices + shape->size, junction->most_after, after, scratch);
  weigh_rows (shape, junction->matrices, junction->most_before, scratch, before);
}

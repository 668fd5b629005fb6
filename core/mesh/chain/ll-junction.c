/* Both matrices have a row for each number of usable wavelengths and a column for each size of the pool. The
 * first is the chance of the pool given the first link; the second, of the second link given the pool. */
#include "core/mesh/chain/ll-junction.h"

#include "core/mesh/ll-mesh.h"
#include "core/numeric/ll-vector.h"

#define ROWS_AT_ONCE 4 /* independent sums, so that no addition waits for the last */
#define BALANCING_PASSES 2
#define MOST_IMBALANCE 1e6 /* beyond it, a pool is too rare for either link to be believed */

static gsize
find_stride (guint wavelengths)
{
  return (wavelengths / LL_LANES + 1) * LL_LANES;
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
  return g_aligned_alloc0 (MAX (count, 1), shape->size * sizeof (double), sizeof (LlLanes));
}

void
ll_junction_shape_init (LlJunctionShape *shape, guint wavelengths)
{
  shape->wavelengths = wavelengths;
  shape->stride = find_stride (wavelengths);
  shape->size = ll_junction_matrix_size (wavelengths);
  shape->inverses = g_new0 (double, wavelengths + 1);
  shape->fractions = g_new0 (double, (wavelengths + 2) * shape->stride + 1);
  for (guint whole = 1; whole <= wavelengths; whole++)
    {
      shape->inverses[whole] = 1.0 / whole;
      for (guint part = 0; part <= whole; part++)
        shape->fractions[whole * shape->stride + part] = (double) part / whole;
    }
}

void
ll_junction_shape_clear (LlJunctionShape *shape)
{
  g_free (shape->inverses);
  g_free (shape->fractions);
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
  memset (matrix, 0, (side->most / LL_LANES + 1) * LL_LANES * shape->stride * sizeof (double));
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

/* One block of columns of @product: @state's columns @from to @to, times a row of @panel for each. */
static inline void
multiply (gsize stride, guint last_row, const double *state, guint from, guint to, const LlLanes *panel,
          gsize panel_stride, double *product)
{
  for (guint row = 0; row <= last_row; row += ROWS_AT_ONCE)
    {
      const double *entries = state + row * stride;
      LlLanes sums[ROWS_AT_ONCE] = { 0 };

      for (guint column = MAX (from, row); column <= to; column++)
        for (guint i = 0; i < ROWS_AT_ONCE; i++)
          sums[i] += entries[i * stride + column] * panel[column * panel_stride];
      for (guint i = 0; i < ROWS_AT_ONCE; i++)
        *(LlLanes *) (product + (row + i) * stride) = sums[i];
    }
}

static inline void
gather (const double *column, gsize stride, LlLanes *lanes)
{
  *lanes = (LlLanes){ column[0],          column[stride],     column[2 * stride], column[3 * stride],
                      column[4 * stride], column[5 * stride], column[6 * stride], column[7 * stride] };
}

/* Zeroes a @block of columns, in all the rows that multiply () reads. */
static inline void
clear_rows (gsize stride, guint last_row, double *block)
{
  for (guint row = 0; row <= (last_row | (ROWS_AT_ONCE - 1)); row++)
    *(LlLanes *) (block + row * stride) = (LlLanes){ 0 };
}

/* The second link's calls take wavelengths from the pool one at a time. As in Horner's rule, each smaller
 * pool joins in on the way down. Each lane makes one column of @after, which is ready when the pool has
 * shrunk to it. */
static inline void
thin (const LlJunction *junction, const LlJunctionShape *shape, guint last_row, const double *pooled,
      guint first_column, double *after, LlLanes *restrict sums)
{
  gsize stride = shape->stride;
  const double *chances = junction->matrices + shape->size + first_column * stride;

  memset (sums, 0, (last_row + 2) * sizeof (LlLanes));
  clear_rows (stride, last_row, after + first_column);
  for (guint pool = shape->wavelengths + 1; pool-- > first_column;)
    {
      const double *fractions = shape->fractions + (pool + 1) * stride;
      guint rows = MIN (pool, last_row) + 1;
      LlLanes weights, here = sums[0];

      gather (chances + pool, stride, &weights);
      for (guint row = 0; row < rows; row++)
        {
          LlLanes above = sums[row + 1];

          sums[row] = fractions[pool + 1 - row] * here + fractions[row + 1] * above
                      + pooled[row * stride + pool] * weights;
          here = above;
        }
      for (guint row = 0; pool < first_column + LL_LANES && row < rows; row++)
        after[row * stride + pool] = sums[row][pool - first_column];
    }
}

LL_VECTORISED void
ll_junction_forward (const LlJunction *junction, const LlJunctionShape *shape, guint last_row,
                     const double *before, double *after, double *scratch)
{
  gsize stride = shape->stride;

  for (guint pool = 0; pool <= shape->wavelengths; pool += LL_LANES)
    multiply (stride, MIN (last_row, pool + LL_LANES - 1), before, 0,
              MIN (junction->most_before, pool + LL_LANES - 1), (const LlLanes *) (junction->matrices + pool),
              stride / LL_LANES, scratch + pool);
  for (guint column = 0; column <= junction->most_after; column += LL_LANES)
    thin (junction, shape, last_row, scratch, column, after, (LlLanes *) (scratch + shape->size));
}

/* The transpose of thin (). Each lane makes the column of @pooled for one pool. */
static inline void
thicken (const LlJunction *junction, const LlJunctionShape *shape, guint last_row, const double *after,
         guint first_pool, double *pooled, LlLanes *restrict sums)
{
  gsize stride = shape->stride;
  const double *chances = junction->matrices + shape->size + first_pool;

  memset (sums, 0, (last_row + 1) * sizeof (LlLanes));
  clear_rows (stride, last_row, pooled + first_pool);
  for (guint usable = 0; usable <= MIN (first_pool + LL_LANES - 1, shape->wavelengths); usable++)
    {
      const double *fractions = shape->fractions + usable * stride;
      guint rows = MIN (usable, last_row) + 1;
      LlLanes weights = { 0 }, below = { 0 };

      if (usable <= junction->most_after)
        weights = *(const LlLanes *) (chances + usable * stride);
      for (guint row = 0; row < rows; row++)
        {
          LlLanes here = sums[row];

          sums[row] = fractions[usable - row] * here + fractions[row] * below
                      + after[row * stride + usable] * weights;
          below = here;
        }
      for (guint row = 0; usable >= first_pool && row < rows; row++)
        pooled[row * stride + usable] = sums[row][usable - first_pool];
    }
}

LL_VECTORISED void
ll_junction_backward (const LlJunction *junction, const LlJunctionShape *shape, guint last_row,
                      const double *after, double *before, double *scratch)
{
  gsize stride = shape->stride;
  LlLanes *panel = (LlLanes *) (scratch + shape->size);

  for (guint pool = 0; pool <= shape->wavelengths; pool += LL_LANES)
    thicken (junction, shape, last_row, after, pool, scratch, panel);
  for (guint column = 0; column <= junction->most_before; column += LL_LANES)
    {
      for (guint pool = column; pool <= shape->wavelengths; pool++)
        gather (junction->matrices + column * stride + pool, stride, &panel[pool]);
      multiply (stride, MIN (last_row, column + LL_LANES - 1), scratch, column, shape->wavelengths, panel, 1,
                before + column);
    }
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

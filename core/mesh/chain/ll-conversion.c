#include "core/mesh/chain/ll-conversion.h"

#include "core/mesh/ll-mesh.h"
#include "core/numeric/ll-vector.h"

/* Adds each state's chance to @open or to @blocked, by usable on the last link. Returns the sum of @open. */
LL_VECTORISED static double
split_chances (const LlJunctionShape *shape, const LlStretchEnd *end, guint last_column, double *open,
               double *blocked)
{
  double total = 0.0;

  for (guint row = 0; row <= MIN (end->last_row, last_column); row++)
    {
      const double *chances = end->chances + row * shape->stride + row;

      ll_add_scaled (open + row, 1.0 - end->stopped[row], chances, last_column - row + 1);
      if (end->stopped[row] > 0.0)
        ll_add_scaled (blocked + row, end->stopped[row], chances, last_column - row + 1);
    }
  for (guint usable = 0; usable <= last_column; usable++)
    total += open[usable];
  return total;
}

void
ll_conversion_forward (const LlJunction *junction, const LlJunctionShape *shape, const LlStretchEnd *end,
                       const LlEarlierStretches *earlier, double *after, LlEarlierStretches *next,
                       double *scratch)
{
  double *open = scratch, *blocked = open + shape->stride, *law = blocked + shape->stride;
  double *spare = law + shape->stride, total;

  memset (open, 0, 2 * shape->stride * sizeof (double));
  total = split_chances (shape, end, junction->most_before, open, blocked);
  for (guint usable = 0; usable <= junction->most_before; usable++)
    {
      /* As an overload grows, an open stretch comes to have a single wavelength. */
      open[usable] = total > LL_MESH_TINY ? open[usable] / total : usable == 1;
      blocked[usable] = earlier->blocked[usable] + earlier->open * blocked[usable];
    }
  next->open = earlier->open * total;
  ll_junction_carry_law (junction, shape, blocked, next->blocked, spare);
  ll_junction_carry_law (junction, shape, open, law, spare);

  memset (after, 0, shape->size * sizeof (double));
  for (guint usable = 0; usable <= junction->most_after; usable++)
    after[usable * shape->stride + usable] = law[usable];
}

LL_VECTORISED void
ll_conversion_backward (const LlJunction *junction, const LlJunctionShape *shape, const LlStretchEnd *end,
                        guint last_row_after, const double *after, double *before, double *scratch)
{
  double *values = scratch, *means = values + shape->stride;

  for (guint usable = 0; usable <= junction->most_after; usable++)
    values[usable] = after[MIN (usable, last_row_after) * (shape->stride + 1)];
  ll_junction_average (junction, shape, values, means, means + shape->stride);
  for (guint row = 0; row <= end->last_row; row++)
    for (guint block = row / LL_LANES; block <= junction->most_before / LL_LANES; block++)
      ((LlLanes *) (before + row * shape->stride))[block] =
          (1.0 - end->stopped[row]) * ((const LlLanes *) means)[block];
}

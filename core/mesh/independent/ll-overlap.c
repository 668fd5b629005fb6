#include "core/mesh/independent/ll-overlap.h"

#include "core/mesh/ll-mesh.h"
#include "core/numeric/ll-vector.h"

/* Doubles in the widest vector. Loops run over whole multiples of it, so they need no tail. */
#define LANES 8

static inline gsize
round_up (gsize count)
{
  return (count + LANES - 1) / LANES * LANES;
}

double *
ll_overlap_new_laws (const LlOverlap *overlap, gsize count)
{
  return g_aligned_alloc0 (MAX (count, 1), overlap->stride * sizeof (double), LANES * sizeof (double));
}

/* The second set grows by one wavelength at a time, and may hit the first at each step. */
static void
fill_chances (guint wavelengths, guint size, double *miss, double *meet)
{
  miss[0] = 1.0;
  for (guint other = 0; other < wavelengths; other++)
    {
      double left = wavelengths - other;
      double next = miss[other] * (left - size) / left;

      miss[other + 1] = next >= G_MINDOUBLE ? next : 0.0;
      meet[other + 1] = meet[other] + miss[other] * size / left;
    }
}

LlOverlap *
ll_overlap_new (guint wavelengths)
{
  LlOverlap *overlap;

  g_return_val_if_fail (wavelengths <= LL_MESH_MAX_WAVELENGTHS, NULL);

  overlap = g_new0 (LlOverlap, 1);
  overlap->wavelengths = wavelengths;
  overlap->stride = round_up (wavelengths + 1);
  overlap->sizes = ll_overlap_new_laws (overlap, 1);
  overlap->miss = ll_overlap_new_laws (overlap, wavelengths + 1);
  overlap->meet = ll_overlap_new_laws (overlap, wavelengths + 1);
  for (guint size = 0; size <= wavelengths; size++)
    {
      overlap->sizes[size] = size;
      fill_chances (wavelengths, size, overlap->miss + size * overlap->stride,
                    overlap->meet + size * overlap->stride);
    }
  return overlap;
}

void
ll_overlap_free (LlOverlap *overlap)
{
  if (overlap == NULL)
    return;
  g_aligned_free (overlap->sizes);
  g_aligned_free (overlap->miss);
  g_aligned_free (overlap->meet);
  g_free (overlap);
}

/* `row` is the law of how many of `given` wavelengths are in the first set. It starts as that set's own law,
 * and dropping one given wavelength at random makes the next row. Making each row as it is needed is several
 * times faster than fetching it from a matrix kept for each link. */
LL_VECTORISED void
ll_overlap_add_common (const LlOverlap *overlap, const double *first, const double *second,
                       double *restrict common)
{
  const double *restrict sizes = overlap->sizes;
  _Alignas(LANES * sizeof (double)) double row[LL_MESH_MAX_WAVELENGTHS + 2 * LANES];

  memcpy (row, first, overlap->stride * sizeof (double));
  row[overlap->stride] = 0.0;
  for (guint given = overlap->wavelengths; given > 0; given--)
    {
      gsize length = round_up (given + 1);
      double count = given, each = 1.0 / count, weight = second[given];

      for (gsize k = 0; k < length; k++)
        {
          common[k] += weight * row[k];
          row[k] = ((count - sizes[k]) * row[k] + (sizes[k] + 1.0) * row[k + 1]) * each;
        }
    }
  common[0] += second[0] * row[0];
}

static inline void
add_scaled (gsize length, double weight, const double *restrict values, double *restrict sum)
{
  ll_add_scaled (sum, weight, values, round_up (length));
}

LL_VECTORISED void
ll_overlap_miss (const LlOverlap *overlap, const double *law, double *chances)
{
  memset (chances, 0, overlap->stride * sizeof (double));
  for (guint size = 0; size <= overlap->wavelengths; size++)
    add_scaled (overlap->wavelengths - size + 1, law[size], overlap->miss + size * overlap->stride, chances);
}

LL_VECTORISED void
ll_overlap_meet (const LlOverlap *overlap, const double *law, double *chances)
{
  memset (chances, 0, overlap->stride * sizeof (double));
  for (guint size = 1; size <= overlap->wavelengths; size++)
    add_scaled (overlap->stride, law[size], overlap->meet + size * overlap->stride, chances);
}

LL_VECTORISED double
ll_overlap_mean (const LlOverlap *overlap, const double *law, const double *values)
{
  double sums[LANES] = { 0 };

  for (gsize k = 0; k < overlap->stride; k += LANES)
    for (guint lane = 0; lane < LANES; lane++)
      sums[lane] += law[k + lane] * values[k + lane];
  return ((sums[0] + sums[1]) + (sums[2] + sums[3])) + ((sums[4] + sums[5]) + (sums[6] + sums[7]));
}

LL_VECTORISED void
ll_overlap_add (const LlOverlap *overlap, double weight, const double *law, double *sum)
{
  add_scaled (overlap->stride, weight, law, sum);
}

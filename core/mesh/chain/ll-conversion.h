/* The chain of ll-junction.h across a wavelength converter.
 *
 * A route that is open so far starts afresh with all that the next link has usable. The calls that go on
 * still load both links, so the junction's law of the one's number usable, given the other's, holds as
 * before.
 *
 * Past a converter, a state's chance is given that the earlier stretches are open. So a stretch's own
 * blocking keeps its digits however small it is beside theirs. @scratch is as for a junction, and all is
 * O(wavelengths^2). */
#pragma once

#include "core/mesh/chain/ll-junction.h"

/* What became of the earlier stretches. */
typedef struct
{
  double open;     /* the chance that all are */
  double *blocked; /* an aligned row, by usable on the latest link: the chance of that, and that one is not */
} LlEarlierStretches;

/* The end of a stretch. */
typedef struct
{
  guint last_row;
  const double *chances; /* a matrix */
  const double *stopped; /* by row: the share of the calls that get no further */
} LlStretchEnd;

/* Writes the chances of the states on the link after a converter, and takes @earlier on to @next. */
void ll_conversion_forward (const LlJunction *junction, const LlJunctionShape *shape, const LlStretchEnd *end,
                            const LlEarlierStretches *earlier, double *after, LlEarlierStretches *next,
                            double *scratch);

/* Writes the mean, from each state before the converter, of the values @after it, of which rows 0 to
 * @last_row_after count. */
void ll_conversion_backward (const LlJunction *junction, const LlJunctionShape *shape,
                             const LlStretchEnd *end, guint last_row_after, const double *after,
                             double *before, double *scratch);

/* The two cubic steps of ll-junction.h, built once for each width of the processor's vectors. */
#pragma once

#include "core/mesh/chain/ll-junction.h"

typedef void LlJunctionStep (const LlJunction *junction, const LlJunctionShape *shape, guint last_row,
                             const double *from, double *to, double *scratch);

struct _LlJunctionKernel
{
  LlJunctionStep *forward, *backward;
  double slowness; /* of a whole analysis, beside one with 4 lanes */
};

extern const LlJunctionKernel ll_junction_kernel_2, ll_junction_kernel_4, ll_junction_kernel_8;

/* The widest that this processor runs, of at most @most_lanes. */
const LlJunctionKernel *ll_junction_find_kernel (guint most_lanes);

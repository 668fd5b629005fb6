/* Two-way calls on the two links of a turn can meet on a third link at the same node, and then never hold the
 * same wavelength. One-way calls cannot, as one would be leaving the node and the other coming in. */
#pragma once

#include "core/mesh/chain/ll-segments.h"

typedef struct _LlTurnRivals LlTurnRivals;

/* For two calls that do not make a turn, one on each of its links. */
typedef struct
{
  double meet;  /* the chance that they meet on a third link */
  double apart; /* that, less the pull to one wavelength of two calls that go on to different links */
} LlRivalry;

/* It borrows @segments, of two-way calls. @slots is by link. */
LlTurnRivals *ll_turn_rivals_new (const LlSegments *segments, const guint *slots, guint n_links,
                                  guint wavelengths);
void ll_turn_rivals_free (LlTurnRivals *rivals);

/* From @loads, by segment, returns each turn's. Only links of one slot count. It returns early when
 * cancelled. */
const LlRivalry *ll_turn_rivals_update (LlTurnRivals *rivals, const double *loads, GCancellable *cancellable);

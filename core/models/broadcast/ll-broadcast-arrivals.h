/* Draws the wait for a source's next packet directly, in a time that grows only with its logarithm. Stepping
 * through the empty slots, or through the source's changes of state, would take ever longer at light load. */
#pragma once

#include "core/models/broadcast/ll-broadcast-problem.h"
#include "core/numeric/ll-random.h"

/* An arrival slot that no run reaches. */
#define LL_BROADCAST_NEVER (G_GUINT64_CONSTANT (1) << 62)

/* What a source does in a span of 2^k slots, by its state at the start. */
typedef struct
{
  double emits[2];     /* it makes at least one packet */
  double silent[2][2]; /* it makes none, and ends in the second state */
} LlBroadcastSpan;

typedef struct
{
  LlBroadcastSource source;
  LlBroadcastSpan *spans;
  guint longest; /* the first k at which a packet is likely */
} LlBroadcastArrivals;

void ll_broadcast_arrivals_init (LlBroadcastArrivals *arrivals, const LlBroadcastSource *source);
void ll_broadcast_arrivals_clear (LlBroadcastArrivals *arrivals);

/* The slot of the first packet from @slot on, when the source is in *state. That becomes its state in the
 * slot after the packet. */
guint64 ll_broadcast_arrivals_draw (const LlBroadcastArrivals *arrivals, guint64 slot, guint *state,
                                    LlRandom *random);

/* Draws the wait for a source's next packet directly, one hexadecimal digit at a time. Stepping through the
 * empty slots, or through the source's changes of state, would take ever longer at light load. */
#pragma once

#include "core/models/broadcast/ll-broadcast-problem.h"
#include "core/numeric/ll-random.h"

/* An arrival slot that no run reaches. */
#define LL_BROADCAST_NEVER (G_GUINT64_CONSTANT (1) << 62)

#define LL_BROADCAST_DIGIT_BITS 4
#define LL_BROADCAST_RADIX (1 << LL_BROADCAST_DIGIT_BITS)

/* A span of 16^(k + 1) slots has 16 parts. From the source's state at its start, the table of digit k draws
 * 2 * part + state: the part that holds the first packet, and the state at that part's start (for digit 0,
 * after the packet). The lower digits take it as given that their span holds a packet. The top one may draw
 * part 16 instead, which passes over the whole span. */
typedef struct
{
  LlAliasTable *tables; /* tables[2 * digit + state] */
  guint n_digits;
} LlBroadcastArrivals;

void ll_broadcast_arrivals_init (LlBroadcastArrivals *arrivals, const LlBroadcastSource *source);
void ll_broadcast_arrivals_clear (LlBroadcastArrivals *arrivals);

/* The slot of the first packet from @slot on, when the source is in *state. That becomes its state in the
 * slot after the packet. */
static inline guint64
ll_broadcast_arrivals_draw (const LlBroadcastArrivals *arrivals, guint64 slot, guint *state, LlRandom *random)
{
  for (guint digit = arrivals->n_digits; digit > 0 && slot < LL_BROADCAST_NEVER;)
    {
      guint outcome =
          ll_alias_table_draw (&arrivals->tables[2 * (digit - 1) + *state], ll_random_bits (random));

      slot += (guint64) (outcome / 2) << (LL_BROADCAST_DIGIT_BITS * (digit - 1));
      *state = outcome % 2;
      if (outcome / 2 < LL_BROADCAST_RADIX)
        digit--;
    }
  return MIN (slot, LL_BROADCAST_NEVER);
}

#include "core/models/broadcast/ll-broadcast-arrivals.h"

#define MAX_DIGITS 15
#define N_PACKET_OUTCOMES (2 * LL_BROADCAST_RADIX)
#define LIKELY 0.75 /* the chance of a packet that makes a span long enough to be the top one */

/* What a source does in a span of slots, from the state at its start to the state that a draw then gives. */
typedef struct
{
  double emits[2][2];  /* it makes a packet */
  double silent[2][2]; /* it makes none */
} Span;

static Span
describe_slot (const LlBroadcastSource *source)
{
  Span slot;

  for (guint from = 0; from < 2; from++)
    for (guint to = 0; to < 2; to++)
      {
        double move = from == to ? 1.0 - source->leave[from] : source->leave[from];

        slot.emits[from][to] = source->emit[from] * move;
        slot.silent[from][to] = (1.0 - source->emit[from]) * move;
      }
  return slot;
}

/* Fills @outcomes for 16 of @part in a row, entered in state @from, and the same row of their @whole. */
static void
weigh_outcomes (const Span *part, guint from, double *outcomes, Span *whole)
{
  double silent[2] = { from == 0, from == 1 }; /* no packet so far, and now in this state */
  double emits = 0.0, total;

  for (guint i = 0; i < LL_BROADCAST_RADIX; i++)
    {
      const double before[2] = { silent[0], silent[1] };

      for (guint to = 0; to < 2; to++)
        {
          outcomes[2 * i + to] = before[0] * part->emits[0][to] + before[1] * part->emits[1][to];
          silent[to] = before[0] * part->silent[0][to] + before[1] * part->silent[1][to];
          emits += outcomes[2 * i + to];
        }
    }

  /* Without scaling, the rounding error would grow 16-fold with each digit. */
  total = emits + silent[0] + silent[1];
  whole->emits[from][from] = emits / total;
  whole->emits[from][1 - from] = 0.0;
  for (guint to = 0; to < 2; to++)
    {
      outcomes[N_PACKET_OUTCOMES + to] = silent[to];
      whole->silent[from][to] = silent[to] / total;
    }
}

void
ll_broadcast_arrivals_init (LlBroadcastArrivals *arrivals, const LlBroadcastSource *source)
{
  LlAliasTable tables[2 * MAX_DIGITS];
  Span span = describe_slot (source);
  gboolean is_top = FALSE;
  guint digit;

  for (digit = 0; !is_top; digit++)
    {
      double outcomes[2][N_PACKET_OUTCOMES + 2];
      const Span part = span;

      weigh_outcomes (&part, 0, outcomes[0], &span);
      weigh_outcomes (&part, 1, outcomes[1], &span);
      is_top = digit + 1 == MAX_DIGITS || fmin (span.emits[0][0], span.emits[1][1]) >= LIKELY;

      /* A table needs some weight, even where a packet's chance underflows and it is never drawn from. */
      for (guint state = 0; state < 2; state++)
        ll_alias_table_init (&tables[2 * digit + state], outcomes[state],
                             N_PACKET_OUTCOMES + (is_top || span.emits[state][state] == 0.0 ? 2 : 0));
    }
  arrivals->n_digits = digit;
  arrivals->tables = g_memdup2 (tables, 2 * digit * sizeof *tables);
}

void
ll_broadcast_arrivals_clear (LlBroadcastArrivals *arrivals)
{
  for (guint i = 0; i < 2 * arrivals->n_digits; i++)
    ll_alias_table_clear (&arrivals->tables[i]);
  g_free (arrivals->tables);
}

#include "core/models/broadcast/ll-broadcast-arrivals.h"

#define MAX_SPANS 61
#define LIKELY 0.75

static LlBroadcastSpan
double_span (const LlBroadcastSpan *half)
{
  LlBroadcastSpan whole;

  for (guint from = 0; from < 2; from++)
    {
      const double *middle = half->silent[from];
      double total;

      whole.emits[from] = half->emits[from] + middle[0] * half->emits[0] + middle[1] * half->emits[1];
      for (guint to = 0; to < 2; to++)
        whole.silent[from][to] = middle[0] * half->silent[0][to] + middle[1] * half->silent[1][to];

      /* Each doubling would double the rounding error too. */
      total = whole.emits[from] + whole.silent[from][0] + whole.silent[from][1];
      whole.emits[from] /= total;
      whole.silent[from][0] /= total;
      whole.silent[from][1] /= total;
    }
  return whole;
}

void
ll_broadcast_arrivals_init (LlBroadcastArrivals *arrivals, const LlBroadcastSource *source)
{
  LlBroadcastSpan spans[MAX_SPANS];
  guint longest = 0;

  for (guint state = 0; state < 2; state++)
    {
      spans[0].emits[state] = source->emit[state];
      spans[0].silent[state][state] = (1.0 - source->emit[state]) * (1.0 - source->leave[state]);
      spans[0].silent[state][1 - state] = (1.0 - source->emit[state]) * source->leave[state];
    }
  for (; longest + 1 < MAX_SPANS && fmin (spans[longest].emits[0], spans[longest].emits[1]) < LIKELY;
       longest++)
    spans[longest + 1] = double_span (&spans[longest]);

  arrivals->source = *source;
  arrivals->spans = g_memdup2 (spans, (longest + 1) * sizeof *spans);
  arrivals->longest = longest;
}

void
ll_broadcast_arrivals_clear (LlBroadcastArrivals *arrivals)
{
  g_clear_pointer (&arrivals->spans, g_free);
}

/* The source's state, 0 or 1, by two weights. */
static inline guint
draw_state (double first, double second, LlRandom *random)
{
  return ll_random_uniform (random) * (first + second) >= first;
}

/* Passes over whole longest spans until one holds a packet. Returns where, within the chance of that, the
 * draw fell. */
static inline double
skip_silent_spans (const LlBroadcastArrivals *arrivals, guint64 *slot, guint *state, LlRandom *random)
{
  const LlBroadcastSpan *span = &arrivals->spans[arrivals->longest];
  double draw = ll_random_uniform (random);

  while (draw >= span->emits[*state] && *slot < LL_BROADCAST_NEVER)
    {
      *state = draw >= span->emits[*state] + span->silent[*state][0];
      *slot += G_GUINT64_CONSTANT (1) << arrivals->longest;
      draw = ll_random_uniform (random);
    }
  return draw;
}

guint64
ll_broadcast_arrivals_draw (const LlBroadcastArrivals *arrivals, guint64 slot, guint *state, LlRandom *random)
{
  const LlBroadcastSource *source = &arrivals->source;
  double draw = skip_silent_spans (arrivals, &slot, state, random);
  double silent[2] = { *state == 0, *state == 1 }; /* no packet so far, and now in this state */
  guint emitting;

  /* Inverts the wait's distribution by halves. */
  for (guint level = arrivals->longest; level-- > 0;)
    {
      const LlBroadcastSpan *span = &arrivals->spans[level];
      double emits = silent[0] * span->emits[0] + silent[1] * span->emits[1];

      if (draw >= emits)
        {
          double first = silent[0] * span->silent[0][0] + silent[1] * span->silent[1][0];

          silent[1] = silent[0] * span->silent[0][1] + silent[1] * span->silent[1][1];
          silent[0] = first;
          draw -= emits;
          slot += G_GUINT64_CONSTANT (1) << level;
        }
    }

  emitting = draw_state (silent[0] * source->emit[0], silent[1] * source->emit[1], random);
  *state = emitting ^ (ll_random_uniform (random) < source->leave[emitting]);
  return MIN (slot, LL_BROADCAST_NEVER);
}

/* Grassmann, Taksar and Heyman's elimination, inside the band that holds the moves. It never subtracts, so
 * every probability keeps its relative accuracy. */
#include "core/numeric/chain/ll-chain-level.h"

/* The rates between each state and the states from its `lowest` up to itself. */
typedef struct
{
  guint *lowest;
  gsize *start;
  LlWide *down, *up; /* to and from the lower state */
} Band;

/* The lowest state that each state can be joined to, once those above it are eliminated. */
static guint *
find_lowest (const LlChainLevel *level)
{
  guint *lowest = g_new (guint, level->n_states);

  for (guint state = 0; state < level->n_states; state++)
    lowest[state] = state;
  for (guint state = 0; state < level->n_states; state++)
    for (guint move = level->first_move[state]; move < level->first_move[state + 1]; move++)
      {
        guint high = MAX (state, level->source[move]);

        lowest[high] = MIN (lowest[high], MIN (state, level->source[move]));
      }
  for (guint state = level->n_states; state-- > 1;)
    lowest[state - 1] = MIN (lowest[state - 1], lowest[state]);
  return lowest;
}

double
ll_chain_level_elimination_cost (const LlChainLevel *level)
{
  g_autofree guint *lowest = find_lowest (level);
  double cost = 0;

  for (guint state = 0; state < level->n_states; state++)
    cost += (double) (state - lowest[state]) * (state - lowest[state]);
  return cost;
}

static gsize
band_index (const Band *band, guint high, guint low)
{
  return band->start[high] + (low - band->lowest[high]);
}

static void
band_init (Band *band, const LlChainLevel *level)
{
  gsize size = 0;

  band->lowest = find_lowest (level);
  band->start = g_new (gsize, level->n_states);
  for (guint state = 0; state < level->n_states; state++)
    {
      band->start[state] = size;
      size += state - band->lowest[state];
    }
  band->down = g_new (LlWide, 2 * size + 1);
  band->up = band->down + size;
  for (gsize i = 0; i < 2 * size; i++)
    band->down[i] = LL_WIDE_ZERO;

  for (guint state = 0; state < level->n_states; state++)
    for (guint move = level->first_move[state]; move < level->first_move[state + 1]; move++)
      {
        guint source = level->source[move];
        LlWide *entry = source > state ? &band->down[band_index (band, source, state)]
                                       : &band->up[band_index (band, state, source)];

        *entry = ll_wide_add (*entry, level->rate[move]);
      }
}

static void
add_multiple (LlWide *sums, const LlWide *terms, LlWide factor, guint count)
{
  if (factor.mantissa > 0)
    for (guint i = 0; i < count; i++)
      sums[i] = ll_wide_add_product (sums[i], terms[i], factor);
}

/* Turns the paths through @state into moves between the states below it, and leaves the rates up to it
 * divided by its rate of going down. */
static void
eliminate_state (Band *band, guint state)
{
  guint lowest = band->lowest[state], width = state - lowest;
  const LlWide *down = band->down + band->start[state];
  LlWide *up = band->up + band->start[state];
  LlWide leaving = LL_WIDE_ZERO;

  for (guint i = 0; i < width; i++)
    leaving = ll_wide_add (leaving, down[i]);
  for (guint i = 0; i < width; i++)
    up[i] = ll_wide_divide (up[i], leaving);
  for (guint i = 1; i < width; i++)
    {
      gsize index = band_index (band, lowest + i, lowest);

      add_multiple (band->down + index, down, up[i], i);
      add_multiple (band->up + index, up, down[i], i);
    }
}

static void
substitute (const Band *band, LlChainLevel *level)
{
  level->weight[0] = LL_WIDE_ONE;
  for (guint state = 1; state < level->n_states; state++)
    {
      LlWide sum = LL_WIDE_ZERO;

      for (guint low = band->lowest[state]; low < state; low++)
        sum = ll_wide_add_product (sum, level->weight[low], band->up[band_index (band, state, low)]);
      level->weight[state] = sum;
    }
}

void
ll_chain_level_eliminate (LlChainLevel *level, GCancellable *cancellable)
{
  guint state = level->n_states - 1;
  Band band;

  band_init (&band, level);
  for (; state > 0 && !g_cancellable_is_cancelled (cancellable); state--)
    eliminate_state (&band, state);
  if (state == 0)
    substitute (&band, level);

  g_free (band.lowest);
  g_free (band.start);
  g_free (band.down);
}

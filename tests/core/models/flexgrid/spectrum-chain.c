#include "tests/core/models/flexgrid/spectrum-chain.h"

#include <math.h>
#include <string.h>

#define MOST_CALLS 16
#define MOST_SLOTS 16
#define CARRIED 4 /* in place of a cause */

/* Falling, and then zeros. */
typedef struct
{
  guint64 calls[MOST_CALLS];
} State;

typedef struct
{
  guint from, to;
  double rate;
} Move;

typedef struct
{
  const ChainNetwork *network;
  GArray *states, *moves;
  GHashTable *numbers;
} Chain;

static guint64
held_in (const State *state)
{
  guint64 held = 0;

  for (guint i = 0; i < MOST_CALLS; i++)
    held |= state->calls[i];
  return held;
}

static guint64
block_of (const ChainNetwork *network, guint link, guint fibre, guint start, guint width)
{
  for (guint earlier = 0; earlier < link; earlier++)
    fibre += network->fibres[earlier];
  return (((guint64) 1 << width) - 1) << (fibre * network->slots + start);
}

/* What a call would hold at @start, or 0. */
static guint64
try_start (const ChainNetwork *network, guint64 held, ChainStretch stretch, guint start)
{
  guint64 taken = 0;

  if (start + stretch.width > network->slots)
    return 0;
  for (const char *digit = stretch.links; *digit != '\0'; digit++)
    {
      guint link = *digit - '0', fibre = 0;

      while (fibre < network->fibres[link]
             && (held & block_of (network, link, fibre, start, stretch.width)) != 0)
        fibre++;
      if (fibre == network->fibres[link])
        return 0;
      taken |= block_of (network, link, fibre, start, stretch.width);
    }
  return taken;
}

/* @runs gets the length of the run of usable starts that begins at each slot, or 0. Returns the room. */
static guint
find_runs (const ChainNetwork *network, guint64 held, ChainStretch stretch, guint *runs)
{
  guint room = 0;

  memset (runs, 0, MOST_SLOTS * sizeof (guint));
  for (guint start = 0; start < network->slots; start += runs[start] + 1)
    {
      while (try_start (network, held, stretch, start + runs[start]) != 0)
        runs[start]++;
      room += (runs[start] + stretch.width - 1) / stretch.width;
    }
  return room;
}

/* The starts that the assignment takes, each as likely. */
static guint
list_starts (const ChainNetwork *network, guint64 held, ChainStretch stretch, guint *starts)
{
  guint runs[MOST_SLOTS], count = 0, shortest;

  find_runs (network, held, stretch, runs);
  for (guint start = 0; start < network->slots; start++)
    if (try_start (network, held, stretch, start) != 0)
      starts[count++] = start;
  g_assert (count > 0);
  shortest = starts[0];
  for (guint start = 0; start < network->slots; start++)
    if (runs[start] > 0 && runs[start] < runs[shortest])
      shortest = start;
  if (g_str_equal (network->assignment, "last-fit"))
    starts[0] = starts[count - 1];
  if (g_str_equal (network->assignment, "best-fit")
      || (g_str_equal (network->assignment, "exact-fit") && runs[shortest] == 1))
    starts[0] = shortest;
  return g_str_equal (network->assignment, "random") ? count : 1;
}

static guint
test_link (const ChainNetwork *network, guint64 held, char digit, guint width)
{
  guint runs[MOST_SLOTS], link = digit - '0';

  if (find_runs (network, held, (ChainStretch){ width, (char[]){ digit, '\0' } }, runs) > 0)
    return 3;
  for (guint fibre = 0; fibre < network->fibres[link]; fibre++)
    if ((guint) __builtin_popcountll (~held & block_of (network, link, fibre, 0, network->slots)) >= width)
      return 2;
  return 1;
}

/* The cause, or CARRIED with @chosen set. */
static guint
route (const ChainNetwork *network, guint64 held, const ChainStream *stream, const ChainStretch **chosen)
{
  guint runs[MOST_SLOTS], cause = 0, most_room = 0;

  for (guint p = 0; p < CHAIN_MAX && stream->paths[p][0].width > 0; p++)
    {
      guint room = G_MAXUINT, own = 3;

      for (const ChainStretch *stretch = stream->paths[p]; stretch->width > 0; stretch++)
        {
          room = MIN (room, find_runs (network, held, *stretch, runs));
          for (const char *digit = stretch->links; *digit != '\0'; digit++)
            own = MIN (own, test_link (network, held, *digit, stretch->width));
        }
      cause = MAX (cause, own);
      if (room > most_room && (most_room == 0 || network->least_loaded))
        {
          most_room = room;
          *chosen = stream->paths[p];
        }
    }
  return most_room > 0 ? CARRIED : cause;
}

static int
compare_calls (const void *a, const void *b)
{
  return (*(const guint64 *) a < *(const guint64 *) b) - (*(const guint64 *) a > *(const guint64 *) b);
}

static guint
number_state (Chain *chain, State state)
{
  qsort (state.calls, MOST_CALLS, sizeof (guint64), compare_calls);

  g_autoptr (GBytes) key = g_bytes_new (&state, sizeof state);

  if (!g_hash_table_contains (chain->numbers, key))
    {
      g_hash_table_insert (chain->numbers, g_bytes_ref (key), GUINT_TO_POINTER (chain->states->len));
      g_array_append_val (chain->states, state);
    }
  return GPOINTER_TO_UINT (g_hash_table_lookup (chain->numbers, key));
}

/* Puts @call in place of the state's call number @place. */
static void
add_move (Chain *chain, guint from, guint place, guint64 call, double rate)
{
  State state = g_array_index (chain->states, State, from);

  state.calls[place] = call;

  Move move = { from, number_state (chain, state), rate };

  g_array_append_val (chain->moves, move);
}

static void
add_arrivals (Chain *chain, guint from, guint64 held, const ChainStretch *stretch, guint64 call, double rate)
{
  guint starts[MOST_SLOTS];

  if (stretch->width == 0)
    {
      add_move (chain, from, MOST_CALLS - 1, call, rate);
      return;
    }
  for (guint i = 0, count = list_starts (chain->network, held, *stretch, starts); i < count; i++)
    add_arrivals (chain, from, held, stretch + 1,
                  call | try_start (chain->network, held, *stretch, starts[i]), rate / count);
}

static void
explore (Chain *chain)
{
  number_state (chain, (State){ { 0 } });
  for (guint from = 0; from < chain->states->len; from++)
    {
      State state = g_array_index (chain->states, State, from);
      const ChainStretch *path = NULL;

      g_assert (state.calls[MOST_CALLS - 1] == 0);
      for (guint i = 0; state.calls[i] != 0; i++)
        add_move (chain, from, i, 0, 1);
      for (const ChainStream *stream = chain->network->streams; stream->erlangs > 0; stream++)
        if (route (chain->network, held_in (&state), stream, &path) == CARRIED && path != NULL)
          add_arrivals (chain, from, held_in (&state), path, 0, stream->erlangs);
    }
}

static int
compare_moves (gconstpointer a, gconstpointer b)
{
  return (int) ((const Move *) a)->to - (int) ((const Move *) b)->to;
}

/* Gauss and Seidel's method, which keeps the digits of small chances. They do not sum to 1. */
static double *
find_weights (Chain *chain)
{
  guint count = chain->states->len;
  g_autofree double *leaving = g_new0 (double, count);
  double *weights = g_new0 (double, count), change = 1;
  const Move *moves = (Move *) chain->moves->data, *end = moves + chain->moves->len;

  g_array_sort (chain->moves, compare_moves);
  for (const Move *move = moves; move < end; move++)
    {
      leaving[move->from] += move->rate;
      weights[move->from] = 1;
    }
  while (change > 1e-8)
    {
      const Move *move = moves;

      change = 0;
      for (guint state = 0; state < count; state++)
        {
          double inflow = 0;

          for (; move < end && move->to == state; move++)
            inflow += weights[move->from] * move->rate;
          change = fmax (change, fabs (inflow / leaving[state] / weights[state] - 1));
          weights[state] = (weights[state] + 9 * inflow / leaving[state]) / 10;
        }
    }
  return weights;
}

static void
add_state (const ChainNetwork *network, guint64 held, double chance, ChainResult *result)
{
  const ChainStretch *path = NULL;
  double load = 0;

  for (const ChainStream *stream = network->streams; stream->erlangs > 0; stream++)
    load += stream->erlangs;
  for (const ChainStream *stream = network->streams; stream->erlangs > 0; stream++)
    {
      guint cause = route (network, held, stream, &path);

      if (cause == CARRIED)
        continue;
      result->of_stream[stream - network->streams] += chance;
      result->causes[cause] += chance * stream->erlangs / load;
      result->blocking += chance * stream->erlangs / load;
    }
  for (guint link = 0; link < CHAIN_MAX && network->fibres[link] > 0; link++)
    {
      guint all = network->fibres[link] * network->slots;

      result->utilization[link] +=
          chance * __builtin_popcountll (held & block_of (network, link, 0, 0, all)) / all;
    }
}

ChainResult
chain_solve (const ChainNetwork *network)
{
  g_autoptr (GArray) states = g_array_new (FALSE, FALSE, sizeof (State));
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (Move));
  g_autoptr (GHashTable) numbers =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  Chain chain = { network, states, moves, numbers };
  ChainResult result = { 0 };
  double total = 0;

  explore (&chain);

  g_autofree double *weights = find_weights (&chain);

  for (guint state = 0; state < states->len; state++)
    total += weights[state];
  for (guint state = 0; state < states->len; state++)
    add_state (network, held_in (&g_array_index (states, State, state)), weights[state] / total, &result);
  g_test_message ("%u states, blocking %g", states->len, result.blocking);
  return result;
}

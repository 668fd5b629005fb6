#include "core/mesh/spectrum/ll-spectrum.h"

const LlChoice ll_spectrum_fits[] = {
  [LL_FIT_FIRST] = { "first-fit", N_ ("First fit") }, [LL_FIT_LAST] = { "last-fit", N_ ("Last fit") },
  [LL_FIT_BEST] = { "best-fit", N_ ("Best fit") },    [LL_FIT_EXACT] = { "exact-fit", N_ ("Exact fit") },
  [LL_FIT_RANDOM] = { "random", N_ ("Random") },      { NULL },
};

typedef struct
{
  guint first, end;
} Run;

/* The lowest place from @from on that is in @set, or with @flip all ones is not; 64 x @words for none. */
static inline guint
find_next (const guint64 *set, guint words, guint from, guint64 flip)
{
  guint64 allowed = G_MAXUINT64 << from % 64;

  for (guint word = from / 64; word < words; word++, allowed = G_MAXUINT64)
    if (((set[word] ^ flip) & allowed) != 0)
      return 64 * word + __builtin_ctzll ((set[word] ^ flip) & allowed);
  return 64 * words;
}

/* Moves @run, which starts as zeros, to the next one. */
static inline gboolean
next_run (const guint64 *set, guint words, Run *run)
{
  run->first = find_next (set, words, run->end, 0);
  run->end = find_next (set, words, run->first, G_MAXUINT64);
  return run->first < run->end;
}

static Run
find_shortest_run (const guint64 *starts, guint words)
{
  Run best = { 0, G_MAXUINT };

  for (Run run = { 0 }; best.end - best.first > 1 && next_run (starts, words, &run);)
    if (run.end - run.first < best.end - best.first)
      best = run;
  return best;
}

static guint
pick_last (const guint64 *starts, guint words)
{
  while (starts[words - 1] == 0)
    words--;
  return 64 * words - 1 - __builtin_clzll (starts[words - 1]);
}

static guint
pick_random (const guint64 *starts, guint words, guint64 random_bits)
{
  guint rank = (guint) ((random_bits >> 32) * ll_set_count (starts, words) >> 32), word = 0;

  for (guint count; rank >= (count = __builtin_popcountll (starts[word])); word++)
    rank -= count;
  return 64 * word + ll_word_select (starts[word], rank, FALSE);
}

guint
ll_spectrum_pick (const guint64 *starts, guint words, LlFit fit, guint64 random_bits)
{
  if (fit == LL_FIT_LAST)
    return pick_last (starts, words);
  if (fit == LL_FIT_RANDOM)
    return pick_random (starts, words, random_bits);
  if (fit == LL_FIT_FIRST)
    return ll_set_pick_first (starts, words);

  Run shortest = find_shortest_run (starts, words);

  return fit == LL_FIT_BEST || shortest.end - shortest.first == 1 ? shortest.first
                                                                  : ll_set_pick_first (starts, words);
}

guint
ll_spectrum_count_room (const guint64 *starts, guint words, guint width)
{
  guint room = 0;

  for (Run run = { 0 }; next_run (starts, words, &run);)
    room += (run.end - run.first + width - 1) / width;
  return room;
}

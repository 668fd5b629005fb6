/* One fibre's spectrum as the set of its idle slots, 64 to a word, and the blocks of adjacent slots in it. */
#pragma once

#include "core/mesh/ll-wavelength-set.h"

#define LL_SPECTRUM_MAX_SLOTS 4096
#define LL_SPECTRUM_MAX_WORDS (LL_SPECTRUM_MAX_SLOTS / 64)

/* Which usable start a block takes. A run is a longest row of usable starts. */
typedef enum
{
  LL_FIT_FIRST,
  LL_FIT_LAST,
  LL_FIT_BEST,  /* the first of the shortest run */
  LL_FIT_EXACT, /* the lowest run of one, or else the lowest start */
  LL_FIT_RANDOM,
} LlFit;

/* By LlFit. */
extern const LlChoice ll_spectrum_fits[];

LL_SPECIALISED gboolean
ll_spectrum_is_empty (const guint64 *set, guint words)
{
  guint64 any = 0;

  for (guint word = 0; word < words; word++)
    any |= set[word];
  return any == 0;
}

/* Keeps the members that have another @shift above them, which is 0 to 63. */
LL_SPECIALISED void
ll_spectrum_erode (guint64 *set, guint words, guint shift)
{
  for (guint word = 0; word + 1 < words; word++)
    set[word] &= (guint64) (((unsigned __int128) set[word + 1] << 64 | set[word]) >> shift % 64);
  set[words - 1] &= set[words - 1] >> shift % 64;
}

/* Turns idle slots into the starts of idle blocks of @width, which is 1 or more, by doubling the length that
 * is known to be idle. Blocks of up to 16 slots cost no branch. */
LL_SPECIALISED void
ll_spectrum_keep_starts (guint64 *set, guint words, guint width)
{
  guint known = 1;

#pragma GCC unroll 4
  for (guint goal = 2; goal <= 16; goal *= 2)
    {
      ll_spectrum_erode (set, words, MIN (goal, width) - known);
      known = MIN (goal, width);
    }
  for (guint shift; known < width; known += shift)
    {
      shift = MIN (known, 63);
      shift = MIN (shift, width - known);
      ll_spectrum_erode (set, words, shift);
    }
}

/* The part of a block that lies in @word, which it reaches. */
LL_SPECIALISED guint64
ll_spectrum_mask (guint start, guint width, guint word)
{
  guint last = start + width - 1;

  return G_MAXUINT64 << (word == start / 64 ? start % 64 : 0)
         & G_MAXUINT64 >> (word == last / 64 ? 63 - last % 64 : 0);
}

LL_SPECIALISED gboolean
ll_spectrum_has_block (const guint64 *set, guint start, guint width)
{
  guint64 missing = 0;

  for (guint word = start / 64; word <= (start + width - 1) / 64; word++)
    missing |= ll_spectrum_mask (start, width, word) & ~set[word];
  return missing == 0;
}

/* Takes a block out of the idle slots, or puts it back. */
LL_SPECIALISED void
ll_spectrum_change (guint64 *set, guint start, guint width, gboolean taking)
{
  for (guint word = start / 64; word <= (start + width - 1) / 64; word++)
    set[word] = taking ? set[word] & ~ll_spectrum_mask (start, width, word)
                       : set[word] | ll_spectrum_mask (start, width, word);
}

/* One of @starts, which is not empty. */
guint ll_spectrum_pick (const guint64 *starts, guint words, LlFit fit, guint64 random_bits);

/* How many blocks of @width fit side by side at its usable @starts. */
guint ll_spectrum_count_room (const guint64 *starts, guint words, guint width);

/* Sets of wavelengths as bits, 64 to a word, for the simulators. */
#pragma once

#include "core/mesh/ll-mesh.h"

#define LL_SET_MAX_WORDS (LL_MESH_MAX_WAVELENGTHS / 64)

/* For a simulator's inner loop, which is compiled several times with constant sizes and flags. */
#define LL_SPECIALISED static inline __attribute__ ((always_inline))

/* A function marked LL_BIT_INSTRUCTIONS may run only if ll_has_bit_instructions (). It then passes TRUE as
 * @bit_instructions below. */
#ifdef __x86_64__
#define LL_BIT_INSTRUCTIONS __attribute__ ((target ("popcnt,bmi,bmi2")))
#else
#define LL_BIT_INSTRUCTIONS
#endif

static inline gboolean
ll_has_bit_instructions (void)
{
#ifdef __x86_64__
  return __builtin_cpu_supports ("popcnt") && __builtin_cpu_supports ("bmi")
         && __builtin_cpu_supports ("bmi2");
#else
  return FALSE;
#endif
}

static inline guint
ll_set_count_words (guint wavelengths)
{
  return (wavelengths + 63) / 64;
}

static inline guint64
ll_set_bit (guint wavelength)
{
  return (guint64) 1 << (wavelength % 64);
}

static inline gboolean
ll_set_has (const guint64 *set, guint wavelength)
{
  return (set[wavelength / 64] & ll_set_bit (wavelength)) != 0;
}

static inline void
ll_set_add (guint64 *set, guint wavelength)
{
  set[wavelength / 64] |= ll_set_bit (wavelength);
}

static inline void
ll_set_remove (guint64 *set, guint wavelength)
{
  set[wavelength / 64] &= ~ll_set_bit (wavelength);
}

LL_SPECIALISED guint
ll_set_count (const guint64 *set, guint words)
{
  guint count = 0;

  for (guint word = 0; word < words; word++)
    count += __builtin_popcountll (set[word]);
  return count;
}

/* Makes each of @count sets in a row hold every wavelength. */
static inline void
ll_sets_fill (guint64 *sets, gsize count, guint wavelengths)
{
  guint words = ll_set_count_words (wavelengths);

  for (gsize i = 0; i < count * words; i++)
    sets[i] = G_MAXUINT64 >> (i % words == words - 1 ? 64 * words - wavelengths : 0);
}

/* The position of the set bit of @word that has @rank others below it. */
LL_SPECIALISED guint
ll_word_select (guint64 word, guint64 rank, gboolean bit_instructions)
{
#ifdef __x86_64__
  if (bit_instructions)
    {
      guint64 bit;

      /* The intrinsic cannot be inlined into a function that is also compiled without it. */
      __asm__("pdep %2, %1, %0" : "=r"(bit) : "r"((guint64) 1 << rank), "r"(word));
      return __builtin_ctzll (bit);
    }
#endif
  for (; rank > 0; rank--)
    word &= word - 1;
  return __builtin_ctzll (word);
}

/* These two pick a member of a set that is not empty, with no branch that depends on the set. */
LL_SPECIALISED guint
ll_set_pick_first (const guint64 *set, guint words)
{
  guint index = 0, all_empty = 1;

  for (guint i = 0; i + 1 < words; i++)
    {
      all_empty &= set[i] == 0;
      index += all_empty;
    }
  return 64 * index + __builtin_ctzll (set[index]);
}

LL_SPECIALISED guint
ll_set_pick_random (const guint64 *set, guint words, guint64 random_bits, gboolean bit_instructions)
{
  guint64 below[LL_SET_MAX_WORDS], count = 0, rank;
  guint index = 0;

  for (guint i = 0; i < words; i++)
    {
      below[i] = count;
      count += __builtin_popcountll (set[i]);
    }
  rank = (random_bits >> 11) * count >> 53;
  for (guint i = 1; i < words; i++)
    index += rank >= below[i];
  return 64 * index + ll_word_select (set[index], rank - below[index], bit_instructions);
}

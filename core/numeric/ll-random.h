/* Random streams: Blackman and Vigna's xoshiro256++. It is inline because a call through GRand or GSL would
 * cost a simulator as much as the event itself. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct
{
  guint64 state[4];
} LlRandom;

/* Each pair of @seed and @stream gives an independent sequence. */
void ll_random_init (LlRandom *random, guint64 seed, guint64 stream);

static inline guint64
ll_random_bits (LlRandom *random)
{
  guint64 *s = random->state;
  guint64 sum = s[0] + s[3];
  guint64 result = ((sum << 23) | (sum >> 41)) + s[0];
  guint64 shifted = s[1] << 17;

  s[2] ^= s[0];
  s[3] ^= s[1];
  s[1] ^= s[2];
  s[0] ^= s[3];
  s[2] ^= shifted;
  s[3] = (s[3] << 45) | (s[3] >> 19);
  return result;
}

#define LL_SCRAMBLE_STEP G_GUINT64_CONSTANT (0x9e3779b97f4a7c15)

/* A word that seems unrelated to @bits: one step of Steele, Lea and Flood's SplitMix64. */
static inline guint64
ll_random_scramble (guint64 bits)
{
  bits += LL_SCRAMBLE_STEP;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

/* In [0, 1). */
static inline double
ll_random_uniform (LlRandom *random)
{
  return (double) (gint64) (ll_random_bits (random) >> 11) * 0x1p-53;
}

/* In 0 .. count - 1. */
static inline guint
ll_random_below (LlRandom *random, guint count)
{
  return (guint) (((unsigned __int128) ll_random_bits (random) * count) >> 64);
}

/* With mean 1. */
static inline double
ll_random_exponential (LlRandom *random)
{
  return -log (1.0 - ll_random_uniform (random));
}

/* Walker's alias table: draws an index by weight in constant time, from one random word. */
typedef struct
{
  guint64 threshold;
  guint alias;
} LlAliasCell;

typedef struct
{
  guint count;
  LlAliasCell *cells;
} LlAliasTable;

/* The @count weights are >= 0, and not all 0. */
void ll_alias_table_init (LlAliasTable *table, const double *weights, guint count);
void ll_alias_table_clear (LlAliasTable *table);

static inline guint
ll_alias_table_draw (const LlAliasTable *table, guint64 bits)
{
  unsigned __int128 scaled = (unsigned __int128) bits * table->count;
  guint index = (guint) (scaled >> 64);
  guint alias = table->cells[index].alias;

  return (guint64) scaled < table->cells[index].threshold ? index : alias;
}

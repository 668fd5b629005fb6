#include "core/numeric/ll-random.h"

void
ll_random_init (LlRandom *random, guint64 seed, guint64 stream)
{
  guint64 counter = ll_random_scramble (ll_random_scramble (seed) + stream);

  for (guint i = 0; i < G_N_ELEMENTS (random->state); i++)
    random->state[i] = ll_random_scramble (counter + i * LL_SCRAMBLE_STEP);
}

/* Vose's construction: each cell below its fair share is topped up from one above it. O(count). */
void
ll_alias_table_init (LlAliasTable *table, const double *weights, guint count)
{
  g_autofree double *share = g_new (double, count);
  g_autofree guint *poor = g_new (guint, count), *rich = g_new (guint, count);
  guint n_poor = 0, n_rich = 0;
  double total = 0;

  table->count = count;
  table->cells = g_new (LlAliasCell, count);
  for (guint i = 0; i < count; i++)
    total += weights[i];
  for (guint i = 0; i < count; i++)
    {
      table->cells[i] = (LlAliasCell){ G_MAXUINT64, i };
      share[i] = weights[i] / total * count;
      if (share[i] < 1)
        poor[n_poor++] = i;
      else
        rich[n_rich++] = i;
    }
  while (n_poor > 0 && n_rich > 0)
    {
      guint taker = poor[--n_poor], giver = rich[n_rich - 1];

      table->cells[taker] = (LlAliasCell){ (guint64) (share[taker] * 0x1p64), giver };
      share[giver] = MAX (share[giver] + share[taker] - 1, 0);
      if (share[giver] < 1)
        poor[n_poor++] = rich[--n_rich];
    }
}

void
ll_alias_table_clear (LlAliasTable *table)
{
  g_clear_pointer (&table->cells, g_free);
}

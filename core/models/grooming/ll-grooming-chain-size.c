/* Knuth's estimate of the size of a tree: fill the pools in turn at random, and average the reciprocal of
 * each filling's probability. */
#include "core/models/grooming/ll-grooming-chain-size.h"

#include "core/numeric/ll-random.h"

#define MAX_SAMPLES 1000
#define WORK_BUDGET 2000000 /* pools and calls drawn, after which no sample is begun */

/* For each pool, how many pools from it onwards want the most contested of its lightpaths. */
static guint *
count_rivals (const LlGrooming *problem, const GArray *pools)
{
  g_autoptr (GHashTable) users = g_hash_table_new (NULL, NULL);
  guint *rivals = g_new0 (guint, pools->len);

  for (guint i = pools->len; i-- > 0;)
    {
      guint attempt = g_array_index (pools, LlCallPool, i).attempt;

      for (guint visit = problem->first_visit[attempt]; visit < problem->first_visit[attempt + 1]; visit++)
        {
          gpointer lightpath = GUINT_TO_POINTER (problem->visited[visit]);
          guint count = GPOINTER_TO_UINT (g_hash_table_lookup (users, lightpath)) + 1;

          g_hash_table_insert (users, lightpath, GUINT_TO_POINTER (count));
          rivals[i] = MAX (rivals[i], count);
        }
    }
  return rivals;
}

/* Draws one pool's share of @room calls as if every way of sharing them among @rivals were equally likely.
 * That makes the estimate exact for one lightpath with calls of one size, and keeps its variance low
 * otherwise. */
static guint
draw_calls (LlRandom *random, guint room, guint rivals, double *log_probability)
{
  double probability = 1;

  for (guint calls = 0;; calls++)
    {
      double another = (double) (room - calls) / (room - calls + rivals);

      if (ll_random_uniform (random) >= another)
        {
          *log_probability += log (probability * (1 - another));
          return calls;
        }
      probability *= another;
    }
}

double
ll_subsystem_estimate_log_states (const LlGrooming *problem, const LlSubsystem *subsystem, guint *free_units)
{
  const LlCallPool *pools = (const LlCallPool *) subsystem->pools->data;
  guint n_pools = subsystem->pools->len, n_samples = 0;
  g_autofree guint *rivals = count_rivals (problem, subsystem->pools);
  g_autofree guint *calls = g_new (guint, n_pools);
  double log_sum = -INFINITY;
  LlRandom random;

  ll_random_init (&random, 1, 0);
  for (guint64 work = 0; n_samples < MAX_SAMPLES && work < WORK_BUDGET; n_samples++)
    {
      double log_probability = 0;

      for (guint i = 0; i < n_pools; i++)
        {
          guint room = ll_attempt_free_units (problem, pools[i].attempt, free_units)
                       / problem->classes[pools[i].call_class].demand;

          calls[i] = draw_calls (&random, room, rivals[i], &log_probability);
          ll_call_pool_occupy (problem, &pools[i], (int) calls[i], free_units);
          work += 1 + calls[i];
        }
      for (guint i = 0; i < n_pools; i++)
        ll_call_pool_occupy (problem, &pools[i], -(int) calls[i], free_units);
      log_sum = MAX (log_sum, -log_probability) + log1p (exp (-fabs (log_sum + log_probability)));
    }
  return (log_sum - log (n_samples)) / G_LN10;
}

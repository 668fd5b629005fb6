#include "core/models/grooming/ll-grooming-relief.h"

double
ll_relief_count_visit_pairs (const LlGrooming *problem)
{
  double count = 0;

  for (guint s = 0; s < problem->n_streams; s++)
    {
      double n_visits = problem->first_visit[problem->first_attempt[s + 1]]
                        - problem->first_visit[problem->first_attempt[s]];

      count += n_visits * (n_visits - 1) / 2;
    }
  return count;
}

static void
index_visits (LlRelief *relief, const LlGrooming *problem)
{
  g_autofree guint *after_last = g_new0 (guint, problem->n_lightpaths); /* its latest visit, plus 1 */

  for (guint s = 0; s < problem->n_streams; s++)
    for (guint attempt = problem->first_attempt[s]; attempt < problem->first_attempt[s + 1]; attempt++)
      {
        guint start = problem->first_visit[problem->first_attempt[s]];

        relief->largest_call[attempt] = G_MAXUINT;
        for (guint visit = problem->first_visit[attempt]; visit < problem->first_visit[attempt + 1]; visit++)
          {
            guint lightpath = problem->visited[visit];

            relief->attempt[visit] = attempt;
            relief->stream_start[visit] = start;
            relief->repeats[visit] = after_last[lightpath] > start ? after_last[lightpath] - 1 : LL_NONE;
            relief->largest_call[attempt] = MIN (relief->largest_call[attempt], problem->units[lightpath]);
            after_last[lightpath] = visit + 1;
          }
      }
}

static int
compare_sources (gconstpointer a, gconstpointer b)
{
  guint one = ((const LlReliefPair *) a)->source, other = ((const LlReliefPair *) b)->source;

  return (one > other) - (one < other);
}

/* @listed_for has, for each source, the last lightpath whose list took it, plus 1. */
static void
list_sources (LlRelief *relief, const LlDecomposition *parts, guint lightpath, guint *listed_for)
{
  const LlGrooming *problem = parts->problem;
  guint first = relief->pairs->len;

  for (guint i = parts->first_visitor[lightpath]; i < parts->first_visitor[lightpath + 1]; i++)
    {
      guint visit = parts->visitors[i];

      for (guint earlier = relief->stream_start[visit];
           earlier < problem->first_visit[relief->attempt[visit]]; earlier++)
        {
          LlReliefPair pair = { problem->visited[earlier], LL_NONE };

          if (pair.source != lightpath && listed_for[pair.source] != lightpath + 1)
            g_array_append_val (relief->pairs, pair);
          listed_for[pair.source] = lightpath + 1;
        }
    }
  if (relief->pairs->len > first)
    qsort (ll_relief_pair (relief, first), relief->pairs->len - first, sizeof (LlReliefPair),
           compare_sources);
}

static void
find_reverses (LlRelief *relief, guint lightpath)
{
  for (guint i = relief->first_pair[lightpath]; i < relief->first_pair[lightpath + 1]; i++)
    {
      LlReliefPair *pair = ll_relief_pair (relief, i), wanted = { lightpath };
      guint first = relief->first_pair[pair->source];
      const LlReliefPair *found =
          bsearch (&wanted, ll_relief_pair (relief, first), relief->first_pair[pair->source + 1] - first,
                   sizeof wanted, compare_sources);

      relief->partnered[lightpath] |= found != NULL;
      if (found != NULL)
        pair->reverse = (guint) (found - ll_relief_pair (relief, 0));
    }
}

void
ll_relief_init (LlRelief *relief, const LlDecomposition *parts)
{
  const LlGrooming *problem = parts->problem;
  g_autofree guint *listed_for = g_new0 (guint, problem->n_lightpaths);

  *relief = (LlRelief){
    .attempt = g_new0 (guint, problem->n_visits),
    .stream_start = g_new0 (guint, problem->n_visits),
    .repeats = g_new0 (guint, problem->n_visits),
    .largest_call = g_new0 (guint, problem->n_attempts),
    .first_pair = g_new0 (guint, problem->n_lightpaths + 1),
    .partnered = g_new0 (guint8, problem->n_lightpaths),
    .pairs = g_array_new (FALSE, FALSE, sizeof (LlReliefPair)),
  };
  index_visits (relief, problem);
  for (guint lightpath = 0; lightpath < problem->n_lightpaths; lightpath++)
    {
      if (!g_cancellable_is_cancelled (parts->cancellable))
        list_sources (relief, parts, lightpath, listed_for);
      relief->first_pair[lightpath + 1] = relief->pairs->len;
    }
  for (guint i = 0; i < problem->n_lightpaths && !g_cancellable_is_cancelled (parts->cancellable); i++)
    find_reverses (relief, i);
}

void
ll_relief_clear (LlRelief *relief)
{
  g_free (relief->attempt);
  g_free (relief->stream_start);
  g_free (relief->repeats);
  g_free (relief->largest_call);
  g_free (relief->first_pair);
  g_free (relief->partnered);
  g_clear_pointer (&relief->pairs, g_array_unref);
}

gboolean
ll_relief_is_mutual (const LlRelief *relief)
{
  for (guint i = 0; i < relief->pairs->len; i++)
    if (ll_relief_pair (relief, i)->reverse != LL_NONE)
      return TRUE;
  return FALSE;
}

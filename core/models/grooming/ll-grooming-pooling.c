#include "core/models/grooming/ll-grooming-pooling.h"

#include "core/models/grooming/ll-grooming-occupancy.h"

#define MOST_POOLED_UNITS 4e6 /* each takes 28 bytes */

/* The lightpaths from one node to another. */
typedef struct
{
  gint64 ends;
  guint last_attempt; /* the latest that takes one, as all before it in its stream did */
  GArray *streams;    /* of guint: those that have no path without one */
} Pool;

static void
free_pool (gpointer data)
{
  Pool *pool = data;

  g_array_unref (pool->streams);
  g_free (pool);
}

/* Writes each lightpath's pool to @pool_of, and returns them in the order of their first lightpaths. */
static GPtrArray *
find_pools (const LlGrooming *problem, Pool **pool_of)
{
  GPtrArray *pools = g_ptr_array_new_with_free_func (free_pool);
  g_autoptr (GHashTable) by_ends = g_hash_table_new (g_int64_hash, g_int64_equal);
  gint64 n_nodes = problem->design->network->nodes->len;

  for (guint i = 0; i < problem->n_lightpaths; i++)
    {
      const GArray *nodes = ll_design_lightpath (problem->design, i)->nodes;
      gint64 ends = g_array_index (nodes, guint, 0) * n_nodes + g_array_index (nodes, guint, nodes->len - 1);

      if ((pool_of[i] = g_hash_table_lookup (by_ends, &ends)) != NULL)
        continue;
      pool_of[i] = g_new (Pool, 1);
      *pool_of[i] = (Pool){ ends, LL_NONE, g_array_new (FALSE, FALSE, sizeof (guint)) };
      g_hash_table_insert (by_ends, &pool_of[i]->ends, pool_of[i]);
      g_ptr_array_add (pools, pool_of[i]);
    }
  return pools;
}

static void
enrol_stream (const LlGrooming *problem, guint stream, Pool **pool_of)
{
  guint first = problem->first_attempt[stream], end = problem->first_attempt[stream + 1];

  for (guint attempt = first; attempt < end; attempt++)
    for (guint visit = problem->first_visit[attempt]; visit < problem->first_visit[attempt + 1]; visit++)
      {
        Pool *pool = pool_of[problem->visited[visit]];

        if (pool->last_attempt == attempt || (attempt > first && pool->last_attempt != attempt - 1))
          continue;
        pool->last_attempt = attempt;
        if (attempt + 1 == end)
          g_array_append_val (pool->streams, stream);
      }
}

/* Of the lightpaths that the pool's streams use, or 0 if that is only one. Takes those out of @pool_of. */
static double
count_units (const LlGrooming *problem, const Pool *pool, Pool **pool_of)
{
  double units = 0;
  guint count = 0;

  for (guint i = 0; i < pool->streams->len; i++)
    {
      guint stream = g_array_index (pool->streams, guint, i);

      for (guint visit = problem->first_visit[problem->first_attempt[stream]];
           visit < problem->first_visit[problem->first_attempt[stream + 1]]; visit++)
        if (pool_of[problem->visited[visit]] == pool)
          {
            pool_of[problem->visited[visit]] = NULL;
            units += problem->units[problem->visited[visit]];
            count++;
          }
    }
  return count > 1 ? units : 0;
}

/* Of the calls that could be carried, in Erlangs x units. */
static double
find_bandwidth (const LlGrooming *problem, guint stream, guint call_class)
{
  const LlCallClass *calls = &problem->classes[call_class];

  return ll_grooming_can_carry (problem, stream, call_class)
             ? problem->weights[stream] * calls->load * calls->demand
             : 0;
}

/* What is missing falls on each class as in the pool. */
static void
raise_pool (const LlGrooming *problem, const GArray *streams, guint units, double *blocking,
            GCancellable *cancellable)
{
  LlOccupancy *occupancy = ll_occupancy_new (units);
  const guint *first = &g_array_index (streams, guint, 0), *end = first + streams->len;
  double pooled[LL_GROOMING_MAX_CLASSES] = { 0 }, missing = 0, room = 0;
  gsize n_classes = problem->n_classes;

  ll_occupancy_begin (occupancy, units);
  for (const guint *stream = first; stream < end; stream++)
    for (guint r = 0; r < n_classes; r++)
      ll_occupancy_offer (occupancy, find_bandwidth (problem, *stream, r), problem->classes[r].demand);
  ll_occupancy_solve (occupancy, cancellable);
  for (guint r = 0; r < n_classes; r++)
    pooled[r] = ll_occupancy_blocking (occupancy, problem->classes[r].demand);
  ll_occupancy_free (occupancy);

  for (const guint *stream = first; stream < end; stream++)
    for (guint r = 0; r < n_classes; r++)
      {
        missing += find_bandwidth (problem, *stream, r) * (pooled[r] - blocking[*stream * n_classes + r]);
        room += find_bandwidth (problem, *stream, r) * pooled[r] * (1 - blocking[*stream * n_classes + r]);
      }
  for (const guint *stream = first; stream < end && missing > 0 && room > 0; stream++)
    for (guint r = 0; r < n_classes; r++)
      {
        double *value = &blocking[*stream * n_classes + r];

        *value += MIN (1, missing / room) * pooled[r] * (1 - *value);
      }
}

void
ll_pooling_raise_to_bound (const LlGrooming *problem, double *blocking, GCancellable *cancellable)
{
  g_autofree Pool **pool_of = g_new (Pool *, problem->n_lightpaths);
  g_autoptr (GPtrArray) pools = find_pools (problem, pool_of);

  for (guint stream = 0; stream < problem->n_streams; stream++)
    enrol_stream (problem, stream, pool_of);
  for (guint i = 0; i < pools->len && !g_cancellable_is_cancelled (cancellable); i++)
    {
      const Pool *pool = g_ptr_array_index (pools, i);
      double units = count_units (problem, pool, pool_of);

      if (units > 0 && units <= MOST_POOLED_UNITS)
        raise_pool (problem, pool->streams, (guint) units, blocking, cancellable);
    }
}

#include "core/base/ll-parallel.h"

#include <stdatomic.h>

typedef struct
{
  LlParallelFunc func;
  gpointer data;
  guint count;
  atomic_uint next_index, next_worker;
} Loop;

static gpointer
work (gpointer data)
{
  Loop *loop = data;
  guint worker = atomic_fetch_add (&loop->next_worker, 1);

  for (guint index; (index = atomic_fetch_add (&loop->next_index, 1)) < loop->count;)
    loop->func (index, worker, loop->data);
  return NULL;
}

void
ll_parallel_for (guint n_threads, guint count, LlParallelFunc func, gpointer data)
{
  Loop loop = { func, data, count };
  guint n_others = MAX (MIN (n_threads, count), 1) - 1;
  g_autofree GThread **others = g_new (GThread *, n_others);

  /* If the system refuses a thread, the rest do its share. */
  for (guint i = 0; i < n_others; i++)
    others[i] = g_thread_try_new ("solver", work, &loop, NULL);
  work (&loop);
  for (guint i = 0; i < n_others; i++)
    if (others[i] != NULL)
      g_thread_join (others[i]);
}

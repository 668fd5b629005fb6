#include "core/models/grooming/ll-grooming-subsystem.h"

#include "core/base/ll-union-find.h"

guint
ll_attempt_free_units (const LlGrooming *problem, guint attempt, const guint *free_units)
{
  guint fewest = G_MAXUINT;

  for (guint visit = problem->first_visit[attempt]; visit < problem->first_visit[attempt + 1]; visit++)
    fewest = MIN (fewest, free_units[problem->visited[visit]]);
  return fewest;
}

void
ll_call_pool_occupy (const LlGrooming *problem, const LlCallPool *pool, int calls, guint *free_units)
{
  int units = calls * (int) problem->classes[pool->call_class].demand;

  for (guint visit = problem->first_visit[pool->attempt]; visit < problem->first_visit[pool->attempt + 1];
       visit++)
    free_units[problem->visited[visit]] -= units;
}

/* A union-find forest in which the lightpaths of each stream share a root. */
static guint *
join_lightpaths (const LlGrooming *problem)
{
  guint *parents = g_new (guint, problem->n_lightpaths);

  for (guint lightpath = 0; lightpath < problem->n_lightpaths; lightpath++)
    parents[lightpath] = lightpath;
  for (guint s = 0; s < problem->n_streams; s++)
    for (guint visit = problem->first_visit[problem->first_attempt[s]] + 1;
         visit < problem->first_visit[problem->first_attempt[s + 1]]; visit++)
      {
        guint root = ll_find_root (parents, problem->visited[visit - 1]);

        parents[ll_find_root (parents, problem->visited[visit])] = root;
      }
  return parents;
}

/* @first_with_path holds attempts by the bytes of their paths. */
static void
assign_pools (const LlGrooming *problem, guint attempt, GHashTable *first_with_path, GArray *pools,
              guint *pool_of)
{
  guint first = problem->first_visit[attempt], length = problem->first_visit[attempt + 1] - first;
  g_autoptr (GBytes) path = g_bytes_new_static (&problem->visited[first], length * sizeof (guint));
  guint narrowest = ll_attempt_free_units (problem, attempt, problem->units);
  gsize n_classes = problem->n_classes;
  gpointer twin;

  if (g_hash_table_lookup_extended (first_with_path, path, NULL, &twin))
    {
      memcpy (&pool_of[attempt * n_classes], &pool_of[GPOINTER_TO_UINT (twin) * n_classes],
              n_classes * sizeof (guint));
      return;
    }
  g_hash_table_insert (first_with_path, g_steal_pointer (&path), GUINT_TO_POINTER (attempt));
  for (guint call_class = 0; call_class < n_classes; call_class++)
    {
      LlCallPool pool = { attempt, call_class };
      gboolean fits = problem->classes[call_class].demand <= narrowest;

      pool_of[attempt * n_classes + call_class] = fits ? pools->len : LL_NONE;
      if (fits)
        g_array_append_val (pools, pool);
    }
}

static void
clear_subsystem (gpointer data)
{
  LlSubsystem *subsystem = data;

  g_array_unref (subsystem->streams);
  g_array_unref (subsystem->pools);
}

LlSubsystems *
ll_subsystems_new (const LlGrooming *problem)
{
  LlSubsystems *subsystems = g_new (LlSubsystems, 1);
  GArray *list = subsystems->list = g_array_new (FALSE, FALSE, sizeof (LlSubsystem));
  g_autofree guint *parents = join_lightpaths (problem);
  g_autofree guint *numbers = g_new0 (guint, problem->n_lightpaths); /* each root's subsystem, from 1 */
  g_autoptr (GHashTable) first_with_path =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);

  g_array_set_clear_func (list, clear_subsystem);
  subsystems->pool_of = g_new (guint, (gsize) problem->n_attempts * problem->n_classes);
  for (guint s = 0; s < problem->n_streams; s++)
    {
      guint first = problem->first_attempt[s], end = problem->first_attempt[s + 1];

      if (first == end)
        continue;

      guint root = ll_find_root (parents, problem->visited[problem->first_visit[first]]);

      if (numbers[root] == 0)
        {
          LlSubsystem fresh = { g_array_new (FALSE, FALSE, sizeof (guint)),
                                g_array_new (FALSE, FALSE, sizeof (LlCallPool)) };

          numbers[root] = g_array_append_val (list, fresh)->len;
        }

      LlSubsystem *subsystem = &g_array_index (list, LlSubsystem, numbers[root] - 1);

      g_array_append_val (subsystem->streams, s);
      for (guint attempt = first; attempt < end; attempt++)
        assign_pools (problem, attempt, first_with_path, subsystem->pools, subsystems->pool_of);
    }
  return subsystems;
}

void
ll_subsystems_free (LlSubsystems *subsystems)
{
  g_array_unref (subsystems->list);
  g_free (subsystems->pool_of);
  g_free (subsystems);
}

#include "core/models/grooming/ll-grooming-bundles.h"

/* Lightpaths of one kind are paths of the same streams. */
typedef struct
{
  guint size;         /* in lightpaths */
  guint split_by;     /* the latest stream to use any of them, from 1 */
  guint successor;    /* the kind that those have become */
  guint first_visit;  /* of the first stream to try them in a row, or LL_NONE */
  gboolean scattered; /* they are no bundle */
} Kind;

/* Each stream splits every kind into the lightpaths that it uses and the rest. Writes @kind_of. */
static Kind *
sort_into_kinds (const LlGrooming *problem, guint *kind_of)
{
  Kind *kinds = g_new0 (Kind, problem->n_visits + 1);
  guint n_kinds = 1;

  for (guint s = 0; s < problem->n_streams; s++)
    for (guint attempt = problem->first_attempt[s]; attempt < problem->first_attempt[s + 1]; attempt++)
      for (guint visit = problem->first_visit[attempt]; visit < problem->first_visit[attempt + 1]; visit++)
        {
          Kind *kind = &kinds[kind_of[problem->visited[visit]]];
          gboolean whole_path = problem->first_visit[attempt + 1] - problem->first_visit[attempt] == 1;

          if (!whole_path || kind->split_by != s + 1)
            kinds[n_kinds++].first_visit = LL_NONE;
          if (whole_path && kind->split_by != s + 1)
            *kind = (Kind){ .split_by = s + 1, .successor = n_kinds - 1, .first_visit = LL_NONE };
          kind_of[problem->visited[visit]] = whole_path ? kind->successor : n_kinds - 1;
        }
  for (guint lightpath = 0; lightpath < problem->n_lightpaths; lightpath++)
    kinds[kind_of[lightpath]].size++;
  return kinds;
}

/* A kind is a bundle if its visits come only in runs of its size. */
static void
find_runs (const LlGrooming *problem, const guint *kind_of, Kind *kinds)
{
  for (guint s = 0; s < problem->n_streams; s++)
    for (guint visit = problem->first_visit[problem->first_attempt[s]],
               end = problem->first_visit[problem->first_attempt[s + 1]];
         visit < end;)
      {
        guint start = visit, kind = kind_of[problem->visited[start]];

        while (visit < end && kind_of[problem->visited[visit]] == kind)
          visit++;
        kinds[kind].scattered |= visit - start != kinds[kind].size;
        kinds[kind].first_visit = MIN (kinds[kind].first_visit, start);
      }
}

guint *
ll_bundles_align (const LlGrooming *problem)
{
  g_autofree guint *kind_of = g_new0 (guint, problem->n_lightpaths);
  g_autofree Kind *kinds = sort_into_kinds (problem, kind_of);
  guint *visited = g_memdup2 (problem->visited, problem->n_visits * sizeof (guint));

  find_runs (problem, kind_of, kinds);
  for (guint visit = 0; visit < problem->n_visits;)
    {
      const Kind *kind = &kinds[kind_of[problem->visited[visit]]];

      if (!kind->scattered)
        memcpy (visited + visit, problem->visited + kind->first_visit, kind->size * sizeof (guint));
      visit += kind->scattered ? 1 : kind->size;
    }
  return visited;
}

gboolean
ll_bundles_hold_all (const LlGrooming *problem)
{
  g_autofree guint *kind_of = g_new0 (guint, problem->n_lightpaths);
  g_autofree Kind *kinds = sort_into_kinds (problem, kind_of);

  for (guint s = 0; s < problem->n_streams; s++)
    {
      guint first = problem->first_visit[problem->first_attempt[s]];
      guint end = problem->first_visit[problem->first_attempt[s + 1]];

      for (guint visit = first; visit < end; visit++)
        if (kind_of[problem->visited[visit]] != kind_of[problem->visited[first]])
          return FALSE;
    }
  return TRUE;
}

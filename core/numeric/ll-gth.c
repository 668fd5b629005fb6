#include "core/numeric/ll-gth.h"

static gboolean *
find_reachable (const double *moves, gsize n_states)
{
  gboolean *reachable = g_new0 (gboolean, n_states);
  g_autofree gsize *pending = g_new0 (gsize, n_states);
  gsize n_pending = 1;

  reachable[0] = TRUE;
  while (n_pending > 0)
    {
      const double *row = moves + pending[--n_pending] * n_states;

      for (gsize to = 0; to < n_states; to++)
        if (row[to] > 0.0 && !reachable[to])
          {
            reachable[to] = TRUE;
            pending[n_pending++] = to;
          }
    }
  return reachable;
}

/* Takes @state out of the chain on 0..state, passing its visits on to where they lead. Returns the weight of
 * its moves to lower states. */
static double
eliminate (double *moves, gsize n_states, gsize state)
{
  double *restrict exits = moves + state * n_states;
  double pivot = 0.0;
  gsize first = 0;

  while (first < state && exits[first] == 0.0)
    first++;
  for (gsize to = first; to < state; to++)
    pivot += exits[to];

  /* The row is divided, not the column: these ratios cannot overflow. */
  for (gsize to = first; to < state; to++)
    exits[to] /= pivot;

  for (gsize from = 0; from < state; from++)
    {
      double *restrict row = moves + from * n_states;
      double entering = row[state];

      if (entering > 0.0)
        for (gsize to = first; to < state; to++)
          row[to] += entering * exits[to];
    }
  return pivot;
}

/* The largest weight is kept at 1, since the weights may span more than a double's range. */
static void
substitute_back (const double *moves, gsize n_states, const double *pivots, gsize lowest, double *law)
{
  double total = 0.0;

  memset (law, 0, n_states * sizeof *law);
  law[lowest] = 1.0;
  for (gsize state = lowest + 1; state < n_states; state++)
    {
      double entering = 0.0;

      for (gsize from = lowest; from < state; from++)
        entering += law[from] * moves[from * n_states + state];

      if (entering > pivots[state])
        {
          double scale = pivots[state] / entering;

          for (gsize from = lowest; from < state; from++)
            law[from] *= scale;
          law[state] = 1.0;
        }
      else if (entering > 0.0)
        law[state] = entering / pivots[state];
    }

  for (gsize state = lowest; state < n_states; state++)
    total += law[state];
  for (gsize state = lowest; state < n_states; state++)
    law[state] /= total;
}

gboolean
ll_gth_solve (double *moves, gsize n_states, double *law, GCancellable *cancellable)
{
  g_autofree gboolean *reachable = NULL;
  g_autofree double *pivots = NULL;
  gsize lowest;

  g_return_val_if_fail (n_states > 0, FALSE);

  reachable = find_reachable (moves, n_states);
  pivots = g_new0 (double, n_states);
  for (lowest = n_states - 1; lowest > 0; lowest--)
    {
      if (g_cancellable_is_cancelled (cancellable))
        return FALSE;
      if (!reachable[lowest])
        continue;

      /* With no way down from here, the lower states are transient. */
      pivots[lowest] = eliminate (moves, n_states, lowest);
      if (pivots[lowest] == 0.0)
        break;
    }

  substitute_back (moves, n_states, pivots, lowest, law);
  return TRUE;
}

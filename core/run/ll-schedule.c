#include "core/run/ll-schedule.h"

#include "core/base/ll-number.h"

/* How many halvings reach @step: 0 for the ends. */
static int
depth_of (guint step, guint n_steps)
{
  guint low = 0, high = n_steps - 1;
  int depth = 0;

  for (; step != low && step != high; depth++)
    {
      guint middle = low + (high - low) / 2;

      if (step < middle)
        high = middle;
      else
        low = middle;
    }
  return depth;
}

/* The lower comes first. */
static int
turn_of (const LlStudy *study, const GPtrArray *sweeps, guint point)
{
  gboolean is_own = TRUE;
  int depth = 0;

  for (guint s = 0; s < sweeps->len; s++)
    {
      const LlSweep *sweep = sweeps->pdata[s];
      guint step = ll_sweeps_step_at (sweeps, point, s);

      depth = MAX (depth, depth_of (step, sweep->n_steps));
      for (guint k = 0; is_own && k < sweep->n_keys; k++)
        is_own = sweep->values[step * sweep->n_keys + k] == ll_study_get_number (study, sweep->keys[k]);
    }
  return is_own ? -1 : depth;
}

static int
compare_turns (gconstpointer a, gconstpointer b, gpointer turns)
{
  return ((const int *) turns)[*(const guint *) a] - ((const int *) turns)[*(const guint *) b];
}

GArray *
ll_schedule_points (const LlStudy *study, const GPtrArray *sweeps)
{
  guint n_points = ll_sweeps_count_points (sweeps);
  g_autofree int *turns = g_new (int, n_points);
  GArray *points = g_array_sized_new (FALSE, FALSE, sizeof (guint), n_points);

  for (guint point = 0; point < n_points; point++)
    {
      turns[point] = turn_of (study, sweeps, point);
      g_array_append_val (points, point);
    }
  g_array_sort_with_data (points, compare_turns, turns);
  return points;
}

double
ll_schedule_guess_rest (const double *seconds, guint n_points, double otherwise)
{
  double rest = 0;

  for (guint first = 0, end; first < n_points; first = end + 1)
    {
      for (end = first; end < n_points && seconds[end] <= 0;)
        end++;

      double before = first > 0 ? seconds[first - 1] : end < n_points ? seconds[end] : otherwise;
      double after = end < n_points ? seconds[end] : before;

      /* The time of a simulation changes by a factor from one point to the next, as its blocking does. */
      for (guint point = first; point < end; point++)
        if (seconds[point] == LL_SCHEDULE_PENDING)
          rest += before * pow (after / before, (point - first + 1.0) / (end - first + 1));
    }
  return rest;
}

char *
ll_schedule_describe_rest (double seconds, gboolean at_least)
{
  double unit = seconds < 100 ? 1 : seconds < 6000 ? 60 : 3600;
  g_autofree char *time = g_strdup_printf (unit == 1    ? _ ("%s s")
                                           : unit == 60 ? _ ("%s min")
                                                        : _ ("%s h"),
                                           ll_number_rounded (round (seconds / unit), 2).text);

  return g_strdup_printf (at_least ? _ ("at least %s left") : _ ("about %s left"), time);
}

/* Positions 1 to w are the wavelengths, and 0 and w + 1 are walls, which count as free. A run is named by the
 * free positions on its left and right, and may be empty. Tables are indexed [left * size + right]. */
#include "core/models/obs/ll-obs-runs.h"

#include "core/numeric/ll-fixed-point.h"
#include "core/numeric/ll-vector.h"

#define STEP_SHARE 0.7 /* whole steps oscillate */
#define TOLERANCE 1e-7
#define ACCELERATED_ROUNDS 100
#define MAX_ROUNDS 5000
#define MAX_POSITIONS (LL_OBS_MAX_WAVELENGTHS + 2)

struct _LlObsRuns
{
  const LlObsSwitch *node;
  gsize size;                 /* positions */
  double overflow;            /* bursts that a busy home sends elsewhere in a mean burst length */
  double *unknowns;           /* each run's chance, up to a factor for its row */
  double *to_left, *to_right; /* a run's homes that overflow to that end, weighed by their idle sources */
  double *stuck;              /* and its other homes */
  double *follows;            /* the chance of the run, given that its left end is free */
  double *pushes;             /* that times the rate at which it overflows to its left end */
  double free[MAX_POSITIONS]; /* the chance that a position is free */
};

/* The homes of a run that are nearest to the free position at its end @to, and can reach it. */
static double
count_donors (const LlObsRuns *runs, gsize from, gsize to)
{
  gsize last = runs->size - 1;
  double length = (double) (MAX (from, to) - MIN (from, to) - 1);

  if (to == 0 || to == last)
    return 0;
  return MIN (from == 0 || from == last ? length : length / 2, runs->node->range);
}

/* The bursts that stuck homes have put on the wavelengths at the right end of their run, less those that came
 * the other way, had each wavelength been filled while the rest of the run was as it is now. */
static double
count_exports (const LlObsRuns *runs, gsize left, gsize right)
{
  gsize range = runs->node->range;
  double home_rate = runs->node->fibres * runs->node->intensity, exports = 0;

  if (right == runs->size - 1 || right - left - 1 <= (left > 0 ? 2 * range : range))
    return 0;

  gsize last_stuck = right - 1 - range;

  for (gsize taken = right - 1; taken > left && taken + range > last_stuck; taken--)
    {
      double from_left = count_donors (runs, left, taken), from_right = count_donors (runs, right, taken);
      double crossing = taken > last_stuck ? MAX (0, from_left - (double) (taken - 1 - last_stuck))
                                           : -MAX (0, from_right - (double) (last_stuck - taken));

      exports += crossing / (home_rate + runs->overflow * (from_left + from_right));
    }
  return runs->overflow * exports;
}

/* A source that holds a converted burst offers no other, so exports move idle sources from the stuck homes to
 * the ends. The run was not always as it is now: by independent wavelengths, one that is busy now was busy
 * when another was filled with a chance that is (1 - busy) / (2 - busy) higher than if it is free now. */
static void
share_out_homes (LlObsRuns *runs)
{
  const LlObsSwitch *node = runs->node;
  gsize size = runs->size, last = size - 1;
  double busy = fmin (1, node->fibres * node->intensity / (1 + node->intensity));
  double homes_per_export = (1 - busy) / (2 - busy) / (node->fibres - 1);

  for (gsize left = 0; left < size; left++)
    for (gsize right = left + 1; right < size; right++)
      {
        double donors =
            count_donors (runs, left, right) + homes_per_export * count_exports (runs, left, right);

        runs->to_right[left * size + right] = donors;
        runs->to_left[(last - right) * size + last - left] = donors;
      }
  for (gsize left = 0; left < size; left++)
    for (gsize right = left + 1, at = left * size + right; right < size; right++, at++)
      runs->stuck[at] = MAX (0, (double) (right - left - 1) - runs->to_left[at] - runs->to_right[at]);
}

LlObsRuns *
ll_obs_runs_new (const LlObsSwitch *node)
{
  LlObsRuns *runs = g_new0 (LlObsRuns, 1);
  gsize size = node->wavelengths + 2, area = size * size;
  double busy = fmin (0.9, node->fibres * node->intensity / (1 + node->intensity));

  runs->node = node;
  runs->size = size;
  runs->unknowns = g_new0 (double, 6 * area);
  runs->to_left = runs->unknowns + area;
  runs->to_right = runs->unknowns + 2 * area;
  runs->stuck = runs->unknowns + 3 * area;
  runs->follows = runs->unknowns + 4 * area;
  runs->pushes = runs->unknowns + 5 * area;

  /* It starts from independent wavelengths. */
  for (gsize left = 0; left < size; left++)
    {
      double all_busy = left > 0 ? 1 - busy : 1;

      for (gsize right = left + 1; right < size; right++)
        {
          runs->unknowns[left * size + right] = right < size - 1 ? all_busy * (1 - busy) : all_busy;
          all_busy *= busy;
        }
    }
  return runs;
}

void
ll_obs_runs_free (LlObsRuns *runs)
{
  g_free (runs->unknowns);
  g_free (runs);
}

/* Reads @unknowns as a Markov chain of free positions from wall to wall, which makes them consistent. */
static void
form_chain (LlObsRuns *runs, const double *unknowns)
{
  gsize size = runs->size;

  memset (runs->free, 0, sizeof runs->free);
  runs->free[0] = 1;
  for (gsize left = 0; left < size - 1; left++)
    {
      gsize first = left * size + left + 1, end = (left + 1) * size;
      double total = 0;

      for (gsize at = first; at < end; at++)
        total += unknowns[at];
      for (gsize at = first; at < end; at++)
        {
          runs->follows[at] = unknowns[at] / total;
          runs->pushes[at] = runs->follows[at] * runs->overflow * runs->to_left[at];
        }
      ll_add_scaled (runs->free + left + 1, runs->free[left], runs->follows + first, end - first);
    }
}

/* The rates at which the runs on the left and on the right of a free position overflow to it. */
static void
find_pressures (const LlObsRuns *runs, double *from_left, double *from_right)
{
  gsize size = runs->size;

  for (gsize left = 0; left < size; left++)
    {
      if (left > 0)
        from_left[left] *= runs->overflow / runs->free[left];
      for (gsize right = left + 1; right < size; right++)
        {
          gsize at = left * size + right;

          from_left[right] += runs->free[left] * runs->follows[at] * runs->to_right[at];
          from_right[left] += runs->pushes[at];
        }
    }
}

/* Adds the rates at which each run from @left is made: by a burst that joins two shorter ones, or by the end
 * of one that splits a longer. @wider holds, for each right end, the runs that start further left. */
static inline void
add_gains (const LlObsRuns *runs, gsize left, double *restrict wider, double *restrict gains)
{
  gsize size = runs->size, row = left * size;
  double home_rate = runs->node->fibres * runs->node->intensity, longer = 0;

  for (gsize gap = size - 1; gap > left; gap--)
    {
      double chance = runs->free[left] * runs->follows[row + gap];
      double filling = chance * (home_rate + runs->overflow * runs->to_right[row + gap]);
      const double *restrict follows = runs->follows + gap * size, *restrict pushes =
                                                                       runs->pushes + gap * size;

      gains[gap] += longer + wider[gap];
      longer += chance;
      wider[gap] += chance;
      for (gsize right = gap + 1; right < size; right++)
        gains[right] += filling * follows[right] + chance * pushes[right];
    }
}

/* Moves each run's chance towards its gain over its rate of ending, and watches the busy and stuck homes. */
LL_VECTORISED static void
step (const double *unknowns, double *next, double *watched, gpointer data)
{
  LlObsRuns *runs = data;
  gsize size = runs->size;
  double home_rate = runs->node->fibres * runs->node->intensity;
  double from_left[MAX_POSITIONS] = { 0 }, from_right[MAX_POSITIONS] = { 0 }, wider[MAX_POSITIONS] = { 0 };
  double n_busy = 0, n_stuck = 0;

  form_chain (runs, unknowns);
  find_pressures (runs, from_left, from_right);
  memset (next, 0, size * size * sizeof *next);
  for (gsize left = 0; left < size - 1; left++)
    {
      add_gains (runs, left, wider, next + left * size);
      for (gsize right = left + 1; right < size; right++)
        {
          gsize at = left * size + right;
          double chance = runs->free[left] * runs->follows[at], length = (double) (right - left - 1);
          double ending = length + runs->overflow * (runs->to_left[at] + runs->to_right[at])
                          + (left > 0 ? home_rate + from_left[left] : 0)
                          + (right < size - 1 ? home_rate + from_right[right] : 0);

          next[at] = (1 - STEP_SHARE) * chance + STEP_SHARE * next[at] / ending;
          n_busy += chance * length;
          n_stuck += chance * runs->stuck[at];
        }
    }
  watched[0] = n_busy;
  watched[1] = n_stuck;
}

gboolean
ll_obs_runs_solve (LlObsRuns *runs, double converter_free, GCancellable *cancellable, GError **error)
{
  LlFixedPoint iteration = {
    .n_unknowns = runs->size * runs->size,
    .unknowns = runs->unknowns,
    .upper = INFINITY,
    .step = step,
    .data = runs,
    .n_watched = 2,
    .relative = TOLERANCE,
    .absolute = LL_OBS_RESOLUTION * TOLERANCE,
    .max_rounds = ACCELERATED_ROUNDS,
  };

  runs->overflow = converter_free * (runs->node->fibres - 1) * runs->node->intensity;
  share_out_homes (runs);
  if (ll_fixed_point_solve (&iteration, cancellable, NULL))
    return TRUE;

  /* Acceleration heeds only the likely runs, and can keep the rare, long ones from settling. */
  iteration.plain = TRUE;
  iteration.max_rounds = MAX_ROUNDS;
  return ll_fixed_point_solve (&iteration, cancellable, error);
}

/* A forward pass. The tables are indexed [position * size + busy wavelengths before it]. */
LL_VECTORISED static void
count_along_fibre (const LlObsRuns *runs, double *chances, double *stuck_sums)
{
  gsize size = runs->size;

  chances[0] = 1;
  for (gsize right = 1; right < size; right++)
    for (gsize left = 0; left < right; left++)
      {
        gsize at = left * size + right, target = right * size + right - left - 1, count = MAX (left, 1);

        ll_add_scaled (chances + target, runs->follows[at], chances + left * size, count);
        ll_add_scaled (stuck_sums + target, runs->follows[at], stuck_sums + left * size, count);
        ll_add_scaled (stuck_sums + target, runs->follows[at] * runs->stuck[at], chances + left * size,
                       count);
      }
}

void
ll_obs_runs_count_stuck (const LlObsRuns *runs, double *n_stuck)
{
  gsize size = runs->size, last_row = (size - 1) * size;
  g_autofree double *chances = g_new0 (double, 2 * size * size);
  double *stuck_sums = chances + size * size;

  count_along_fibre (runs, chances, stuck_sums);
  n_stuck[0] = 0;

  /* A count whose chance underflows is never met, and only needs a value in range. */
  for (gsize n_busy = 1; n_busy < size - 2; n_busy++)
    n_stuck[n_busy] = chances[last_row + n_busy] > 0
                          ? fmin (stuck_sums[last_row + n_busy] / chances[last_row + n_busy], (double) n_busy)
                          : n_stuck[n_busy - 1];
  n_stuck[size - 2] = (double) (size - 2);
}

void
ll_obs_runs_describe_homes (const LlObsRuns *runs, double *stuck, double *converting)
{
  gsize size = runs->size, range = runs->node->range;

  memset (stuck, 0, (size - 2) * sizeof *stuck);
  memset (converting, 0, (size - 2) * sizeof *converting);
  for (gsize left = 0; left < size - 2; left++)
    {
      double beyond[MAX_POSITIONS + 1] = { 0 }; /* the run from here ends at this position or later */

      for (gsize right = size - 1; right > left; right--)
        beyond[right] = beyond[right + 1] + runs->free[left] * runs->follows[left * size + right];
      for (gsize home = left + 1; home < size - 1; home++)
        {
          double covered = left == 0 || left + range < home ? beyond[MIN (home + range + 1, size - 1)] : 0;

          stuck[home - 1] += covered;
          converting[home - 1] += beyond[home + 1] - covered;
        }
    }
}

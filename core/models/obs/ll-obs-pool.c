/* A level is the states with one number of busy wavelengths. The levels are taken out from the top down, each
 * leaving to the one below where it comes back, and what it gathers meanwhile. Nothing is subtracted, so tiny
 * losses keep their accuracy. */
#include "core/models/obs/ll-obs-pool.h"

#include "core/numeric/ll-vector.h"
#include "core/numeric/ll-wide.h"

#define MAX_STATES (LL_OBS_MAX_WAVELENGTHS + 1)

enum
{
  TIME,
  OUT_OF_RANGE,
  NO_CONVERTER,
  CONVERTED,
  N_TOTALS
};

typedef struct
{
  guint n_busy, n_states;
  double at_home[MAX_STATES],
      converting[MAX_STATES];         /* the rates of bursts that start, by converters in use */
  double rates[N_TOTALS][MAX_STATES]; /* at which each total grows */
} Level;

/* From each state of a level until the chain first drops below it. */
typedef struct
{
  gsize stride;
  double *times;                       /* [from * stride + in]: the mean time in each state of the level */
  double totals[N_TOTALS][MAX_STATES]; /* in this level and above, in units of the scale */
  LlWide scales[N_TOTALS];
} Excursion;

static void
describe_level (const LlObsSwitch *node, guint n_busy, double n_stuck, Level *level)
{
  double n_free = node->wavelengths - n_busy, others = node->fibres - 1;

  *level = (Level){ .n_busy = n_busy, .n_states = MIN (n_busy, node->converters) + 1 };
  for (guint in_use = 0; in_use < level->n_states; in_use++)
    {
      /* A converted burst whose home is free again keeps a source of a free home busy, not of a busy one. */
      double displaced = in_use * n_free / (node->wavelengths + n_free);
      double wanting = node->intensity * (others * (n_busy - n_stuck) + displaced);

      level->at_home[in_use] = node->intensity * (node->fibres * n_free - displaced);
      level->converting[in_use] = in_use < node->converters ? wanting : 0;
      level->rates[TIME][in_use] = 1;
      level->rates[OUT_OF_RANGE][in_use] = node->intensity * others * n_stuck;
      level->rates[NO_CONVERTER][in_use] = in_use < node->converters ? 0 : wanting;
      level->rates[CONVERTED][in_use] = level->converting[in_use];
    }
}

/* The rates from state to state of @level by way of those @above, which end when one burst of either kind
 * does. */
static inline void
find_returns (const Level *level, const Excursion *above, double *moves)
{
  for (guint from = 0; from < level->n_states; from++)
    {
      const double *times = above->times + from * above->stride;
      double visited[MAX_STATES + 1] = { 0 };

      ll_add_scaled (visited, level->at_home[from], times, level->n_states + 1);
      ll_add_scaled (visited, level->converting[from], times + above->stride, level->n_states + 1);
      for (guint to = 0; to < level->n_states; to++)
        moves[from * above->stride + to] =
            visited[to] * (level->n_busy + 1 - to) + visited[to + 1] * (to + 1);
    }
}

/* Turns @moves into the mean times in place, by Gauss and Jordan's elimination. Each pivot is the sum of the
 * ways out, and every state leaves for the level below at the rate @n_busy. */
static inline void
invert (double *moves, gsize stride, guint n_states, guint n_busy)
{
  double leaving[MAX_STATES] = { 0 };

  for (guint state = 0; state < n_states; state++)
    leaving[state] = n_busy;
  for (guint state = 0; state < n_states; state++)
    {
      double *row = moves + state * stride, pivot = leaving[state];

      for (guint to = state + 1; to < n_states; to++)
        pivot += row[to];
      row[state] = 1;
      leaving[state] /= pivot;
      for (guint to = 0; to < n_states; to++)
        row[to] /= pivot;
      for (guint from = 0; from < n_states; from++)
        {
          double *other = moves + from * stride, entering = other[state];

          if (from == state || entering == 0)
            continue;
          other[state] = 0;
          leaving[from] += entering * leaving[state];
          ll_add_scaled (other, entering, row, (n_states + 7) / 8 * 8);
        }
    }
}

/* Replaces one total of the level above with that of @level. @times is NULL for the lowest, which has one
 * state and no end. A total can outgrow a double, so the largest is kept at 1. */
static void
gather (const Level *level, const double *times, guint total, Excursion *excursion)
{
  double *totals = excursion->totals[total];
  LlWide rates[MAX_STATES], largest = LL_WIDE_ZERO;
  double scaled[MAX_STATES] = { 0 };

  for (guint state = 0; state < level->n_states; state++)
    {
      double upward = level->at_home[state] * totals[state];

      if (level->converting[state] > 0)
        upward += level->converting[state] * totals[state + 1];
      rates[state] = ll_wide_add_product (ll_wide (level->rates[total][state]), ll_wide (upward),
                                          excursion->scales[total]);
      largest = ll_wide_less (largest, rates[state]) ? rates[state] : largest;
    }
  excursion->scales[total] = largest;
  if (times == NULL || largest.mantissa == 0)
    return;

  for (guint state = 0; state < level->n_states; state++)
    scaled[state] = ll_wide_to_double (ll_wide_divide (rates[state], largest));
  for (guint from = 0; from < level->n_states; from++)
    {
      double sum = 0;

      for (guint state = 0; state < level->n_states; state++)
        sum += times[from * excursion->stride + state] * scaled[state];
      totals[from] = sum;
    }
}

LL_VECTORISED static void
find_times (const Level *level, const Excursion *above, double *times)
{
  memset (times, 0, above->stride * (level->n_states + 1) * sizeof *times);
  find_returns (level, above, times);
  invert (times, above->stride, level->n_states, level->n_busy);
}

static double
find_rate (const Excursion *cycle, guint total)
{
  return ll_wide_to_double (ll_wide_divide (cycle->scales[total], cycle->scales[TIME]));
}

LlObsFlows
ll_obs_solve_pool (const LlObsSwitch *node, const double *n_stuck, GCancellable *cancellable)
{
  /* Rows are whole vectors, with a row and a column of zeros beyond a full pool. */
  gsize stride = (node->converters + 2 + 7) / 8 * 8, area = stride * stride;
  double *memory = g_aligned_alloc0 (2 * area, sizeof (double), 64), *times = memory;
  Excursion excursion = { .stride = stride, .times = memory + area };
  Level level;

  for (guint total = 0; total < N_TOTALS; total++)
    excursion.scales[total] = LL_WIDE_ZERO;
  for (guint n_busy = node->wavelengths; n_busy > 0 && !g_cancellable_is_cancelled (cancellable); n_busy--)
    {
      double *spare = excursion.times;

      describe_level (node, n_busy, n_stuck[n_busy], &level);
      find_times (&level, &excursion, times);
      for (guint total = 0; total < N_TOTALS; total++)
        gather (&level, times, total, &excursion);
      excursion.times = times;
      times = spare;
    }
  describe_level (node, 0, 0, &level);
  for (guint total = 0; total < N_TOTALS; total++)
    gather (&level, NULL, total, &excursion);
  g_aligned_free (memory);
  return (LlObsFlows){ find_rate (&excursion, OUT_OF_RANGE), find_rate (&excursion, NO_CONVERTER),
                       find_rate (&excursion, CONVERTED) };
}

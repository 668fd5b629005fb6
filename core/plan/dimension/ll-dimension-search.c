/* Where blocking falls steadily, the search strides out until the target lies between two values, and closes
 * in by secants on log blocking. Where it may not, it first walks up from the lean end and looks into every
 * dip. Capacity is approached from below, since solving gets slow as it grows. */
#include "core/plan/dimension/ll-dimension-search.h"

#define FIRST_CAPACITY 16
#define WHOLE_STRIDE 2.0 /* the largest factors between one trial and the next */
#define DECIMAL_STRIDE 4.0
#define SHORTEST_STRIDE 0.02 /* doubling each time, so that a curve which flattens is not crept along */
#define NEAR 10              /* the factor from the target within which a hint is trusted */
#define SIMULATED_STEPS 10   /* of a decimal key at a time: one digit fewer */
#define MAX_REFUSALS 6       /* that are stepped round */
#define FIRST_TRIES 12

#define WALK_ALL_TO 8 /* the walk takes every whole value up to here, and then strides by these factors */
#define WHOLE_WALK 1.25
#define DECIMAL_WALK 1.5
#define LEAST_WALKED 0.01
#define NARROWEST_DIP 1.05 /* of a decimal key: the factor across it */
#define RIPPLE 3.0         /* a ripple may be this many times deeper than the deepest that was seen */
#define MAX_WALKED 600     /* trials, after which the walk only strides */

#define TIE 1e-6      /* the share by which one blocking must be below another to be better */
#define SAME 1e-4     /* blockings that differ by less than this share, which solvers do not resolve */
#define REVERSAL 0.01 /* and a share that is more than an approximation's unevenness */

/* The factor in capacity over which blocking must be the same to have levelled off. */
#define LEVEL_SPAN 3.8

/* A probe that was stopped has neither rows nor a refusal. */
static gboolean
is_solved (const LlProbe *probe)
{
  return probe->refusal == NULL && probe->block != NULL;
}

/* What must come down to the target. */
static double
height (const LlProbe *probe)
{
  return isnan (probe->trial.high) ? probe->trial.blocking : probe->trial.high;
}

static double
least_of (const LlProbe *probe)
{
  return isnan (probe->trial.low) ? probe->trial.blocking : probe->trial.low;
}

static const LlProbe *
leanest_meeting (const LlTrials *trials)
{
  for (guint i = 0; i < trials->probes->len; i++)
    if (ll_trials_meets (trials, ll_trials_at (trials, i)))
      return ll_trials_at (trials, i);
  return NULL;
}

/* The nearest probe beyond @step in @direction, which is 1 or -1. */
static const LlProbe *
next_probe (const LlTrials *trials, int step, int direction, gboolean solved_only)
{
  for (guint i = 0, count = trials->probes->len; i < count; i++)
    {
      const LlProbe *probe = ll_trials_at (trials, direction > 0 ? i : count - 1 - i);

      if ((direction > 0 ? probe->step > step : probe->step < step) && (!solved_only || is_solved (probe)))
        return probe;
    }
  return NULL;
}

const LlProbe *
ll_dimension_find_neighbour (const LlTrials *trials, const LlProbe *probe)
{
  return next_probe (trials, probe->step, -1, FALSE);
}

/* The largest factor by which a probe has more blocking than a leaner one; at least 1. */
static double
largest_rise (const LlTrials *trials)
{
  double lowest = INFINITY, rise = 1;

  for (guint i = 0; i < trials->probes->len; i++)
    {
      const LlProbe *probe = ll_trials_at (trials, i);

      /* Far below the target lie the solvers' rounding errors. */
      if (least_of (probe) > trials->request->target * SAME)
        rise = MAX (rise, least_of (probe) / lowest);
      lowest = fmin (lowest, height (probe));
    }
  return rise;
}

gboolean
ll_dimension_saw_reversal (const LlTrials *trials)
{
  return largest_rise (trials) > 1 + REVERSAL;
}

static int
grain (const LlTrials *trials)
{
  return trials->noisy && !trials->steps.whole ? SIMULATED_STEPS : 1;
}

/* The untried step strictly between @low and @high that is nearest to @wish. FALSE if there is none. */
static gboolean
find_untried (const LlTrials *trials, int low, int high, int wish, int *step)
{
  int size = grain (trials);

  wish = (int) ceil ((double) CLAMP (wish, low, high) / size) * size;
  for (int distance = 0; wish - distance > low || wish + distance < high; distance += size)
    for (int side = -1; side <= 1; side += 2)
      {
        *step = wish + side * distance;
        if (*step > low && *step < high && ll_trials_find (trials, *step) == NULL)
          return TRUE;
      }
  return FALSE;
}

static double
log_excess (const LlTrials *trials, const LlProbe *probe)
{
  return log (height (probe) / trials->request->target);
}

/* Where the line through the two probes that are nearest to the target reaches it. Those further than a
 * stride from @near belong to another part of the curve. */
static gboolean
guess_by_secant (const LlTrials *trials, const LlProbe *near, int *step)
{
  const LlProbe *best = NULL, *second = NULL;

  for (guint i = 0; i < trials->probes->len; i++)
    {
      const LlProbe *probe = ll_trials_at (trials, i);
      double distance = fabs (log_excess (trials, probe));

      if (!isfinite (distance) || probe->trial.blocking == 0
          || ll_steps_ratio (&trials->steps, probe->step, near->step) > DECIMAL_STRIDE * 1.01)
        continue;
      if (best == NULL || distance < fabs (log_excess (trials, best)))
        {
          second = best;
          best = probe;
        }
      else if (second == NULL || distance < fabs (log_excess (trials, second)))
        second = probe;
    }
  if (second == NULL || (height (best) - height (second)) * (best->step - second->step) >= 0)
    return FALSE;

  double share = log_excess (trials, best) / (log_excess (trials, best) - log_excess (trials, second));
  double from = best->trial.value, to = second->trial.value;
  double value = trials->steps.whole ? from + share * (to - from) : from * pow (to / from, share);

  if (isnan (value))
    return FALSE;
  *step = ll_steps_find (&trials->steps, value);
  return TRUE;
}

static guint
count_refusals (const LlTrials *trials, int low, int high)
{
  guint count = 0;

  for (guint i = 0; i < trials->probes->len; i++)
    {
      const LlProbe *probe = ll_trials_at (trials, i);

      count += !is_solved (probe) && probe->step > low && probe->step < high;
    }
  return count;
}

/* Narrows the gap below the leanest probe that meets the target, until no value is left in it. */
static void
close_in (LlTrials *trials)
{
  double allowed = INFINITY; /* a gap that shrinks more slowly than this is halved instead */

  while (trials->error == NULL)
    {
      const LlProbe *good = leanest_meeting (trials), *bad = next_probe (trials, good->step, -1, TRUE);
      int step;

      if (bad == NULL || count_refusals (trials, bad->step, good->step) >= MAX_REFUSALS)
        bad = next_probe (trials, good->step, -1, FALSE);
      if (bad == NULL)
        return;

      int gap = good->step - bad->step, wish = bad->step + gap / 2;

      allowed = MIN (allowed * 0.6, 4.0 * gap);
      if (gap <= allowed && guess_by_secant (trials, good, &step) && step >= bad->step && step <= good->step)
        wish = step;
      if (!find_untried (trials, bad->step, good->step, wish, &step))
        return;
      ll_trials_try (trials, step, FALSE);
    }
}

/* The next trial beyond @from, the @count'th in a row. */
static int
stride (const LlTrials *trials, const LlProbe *from, int direction, guint count, gboolean is_near)
{
  const LlSteps *steps = &trials->steps;
  double longest = steps->whole ? WHOLE_STRIDE : DECIMAL_STRIDE;
  double shortest = MIN (1 + SHORTEST_STRIDE * pow (2, count), longest);
  int near = ll_steps_scale (steps, from->step, pow (shortest, direction));
  int far = ll_steps_scale (steps, from->step, pow (longest, direction));
  int step;

  if (!guess_by_secant (trials, from, &step))
    step = is_near && fabs (log (from->trial.blocking / trials->request->target)) < log (NEAR) ? near : far;
  step = CLAMP (step, MIN (near, far), MAX (near, far));
  step = (int) (direction * ceil ((double) direction * step / grain (trials))) * grain (trials);
  return CLAMP (step, steps->first, steps->last);
}

/* Whether blocking has stayed the same while capacity grew several times, up to @top. While an item loses
 * everything, `all` shows whether anything is still changing. */
static gboolean
is_level (const LlTrials *trials, const LlProbe *top)
{
  gboolean by_all = top->trial.blocking >= 1;
  double lowest_high = INFINITY, highest_low = 0;

  if (!ll_trial_misses (&top->trial, trials->request->target)
      || (!trials->steps.is_traffic
          && ll_notices_find_kind (top->block->notices, LL_NOTICE_UNPLACED) != NULL))
    return FALSE;
  for (const LlProbe *probe = top; probe != NULL; probe = next_probe (trials, probe->step, -1, TRUE))
    {
      const LlRow *all = ll_block_overall (probe->block);

      lowest_high = fmin (lowest_high, by_all ? fmax (all->value, all->high) : height (probe));
      highest_low = fmax (highest_low, by_all ? fmin (all->value, all->low) : least_of (probe));
      if (ll_steps_ratio (&trials->steps, probe->step, top->step) >= LEVEL_SPAN)
        {
          double room = MIN (1 - lowest_high, fabs (lowest_high - trials->request->target));

          return probe->trial.value > 0 && lowest_high < 1 && highest_low - lowest_high <= SAME * room;
        }
    }
  return FALSE;
}

/* Strides to more generous values until one meets the target, or none can. */
static void
climb (LlTrials *trials, gboolean is_near)
{
  const LlSteps *steps = &trials->steps;

  for (guint count = 0; trials->error == NULL && leanest_meeting (trials) == NULL; count++)
    {
      const LlProbe *top = next_probe (trials, G_MAXINT, -1, TRUE);
      const LlProbe *refused = next_probe (trials, top->step, 1, FALSE);
      const LlProbe *furthest = next_probe (trials, G_MAXINT, -1, FALSE);
      int step = steps->last;

      if (top->step == steps->last || top->starved)
        return;
      if (is_level (trials, top))
        {
          /* Light traffic is quick to solve, so there the end itself can tell. */
          trials->levels_off = !steps->is_traffic;
          if (trials->levels_off || ll_trials_find (trials, step) != NULL)
            return;
        }
      else if (refused == NULL)
        step = stride (trials, top, 1, count, is_near);
      else if (refused == furthest && refused->step < steps->last
               && refused->refusal->code == LL_ERROR_NO_CONVERGENCE)
        step = ll_steps_scale (steps, refused->step, WHOLE_WALK); /* that is no limit, and may pass */
      else if (!find_untried (trials, top->step, refused->step, top->step + (refused->step - top->step) / 2,
                              &step))
        return;
      ll_trials_try (trials, step, FALSE);
    }
}

/* Strides to leaner values until one does not meet the target. */
static void
descend (LlTrials *trials, gboolean is_near)
{
  for (guint count = 0; trials->error == NULL; count++)
    {
      const LlProbe *bottom = ll_trials_at (trials, 0);

      if (!ll_trials_meets (trials, bottom) || bottom->step == trials->steps.first)
        return;
      ll_trials_try (trials, stride (trials, bottom, -1, count, is_near), FALSE);
    }
}

/* Finds a value that the method takes, on either side of @start. */
static gboolean
begin (LlTrials *trials, int start)
{
  int smaller = trials->steps.is_traffic ? 1 : -1;

  for (guint attempt = 0; attempt < FIRST_TRIES; attempt++)
    {
      double factor = pow (WHOLE_STRIDE, ceil (attempt / 2.0) * (attempt % 2 == 1 ? smaller : -smaller));
      const LlProbe *probe = ll_trials_try (
          trials, attempt == 0 ? start : ll_steps_scale (&trials->steps, start, factor), FALSE);

      if (probe == NULL || is_solved (probe))
        return probe != NULL;
    }
  return FALSE;
}

/* Finds the lowest point between the neighbours of @dip, unless a value that meets the target comes first. */
static void
look_into_dip (LlTrials *trials, const LlProbe *dip)
{
  while (dip != NULL && !ll_trials_meets (trials, dip))
    {
      const LlProbe *before = next_probe (trials, dip->step, -1, FALSE);
      const LlProbe *after = next_probe (trials, dip->step, 1, FALSE);
      const LlProbe *side = dip->step - before->step > after->step - dip->step ? before : after;
      int step;

      if (!trials->steps.whole && ll_steps_ratio (&trials->steps, before->step, after->step) < NARROWEST_DIP)
        return;
      if (!find_untried (trials, MIN (side->step, dip->step), MAX (side->step, dip->step),
                         dip->step + (side->step - dip->step) / 2, &step))
        return;

      const LlProbe *probe = ll_trials_try (trials, step, FALSE);

      if (probe == NULL || height (probe) < height (dip))
        dip = probe;
    }
}

static gboolean
is_dip (const LlProbe *before, const LlProbe *probe, const LlProbe *after)
{
  return before != NULL && height (probe) < height (before) && height (probe) * (1 + TIE) < least_of (after);
}

static gboolean
is_jagged (const LlTrials *trials)
{
  return trials->steps.whole && trials->jagged_to > 0;
}

/* Tries the values between two, from the lean side, wherever a ripple could reach @level. */
static void
fill_in (LlTrials *trials, const LlProbe *from, const LlProbe *to, double level)
{
  if (to->step - from->step < 2 || ll_trials_meets (trials, from)
      || !(fmin (least_of (from), least_of (to)) <= RIPPLE * largest_rise (trials) * level))
    return;
  if (trials->probes->len >= MAX_WALKED)
    {
      trials->passed_over = TRUE;
      return;
    }

  const LlProbe *middle = ll_trials_try (trials, from->step + (to->step - from->step) / 2, FALSE);

  if (middle == NULL)
    return;
  fill_in (trials, from, middle, level);

  const LlProbe *good = leanest_meeting (trials);

  if (good == NULL || good->step > middle->step)
    fill_in (trials, middle, to, level);
}

static int
walk_on (LlTrials *trials, int step)
{
  const LlSteps *steps = &trials->steps;
  double value = ll_steps_value (steps, step);

  if (!steps->whole)
    return steps->is_traffic && value < LEAST_WALKED ? steps->last
                                                     : ll_steps_scale (steps, step, DECIMAL_WALK);

  gboolean jagged = step - steps->first < trials->jagged_to;

  if ((jagged || value < WALK_ALL_TO) && trials->probes->len < MAX_WALKED / 2)
    return step + 1;
  trials->passed_over |= jagged;
  return ll_steps_scale (steps, step, WHOLE_WALK);
}

/* From the lean end, as far as the first value that meets the target. */
static void
walk (LlTrials *trials)
{
  const LlProbe *before = NULL, *last = NULL;

  for (int step = trials->steps.first;; step = walk_on (trials, step))
    {
      const LlProbe *probe = ll_trials_try (trials, step, FALSE);

      if (probe == NULL)
        return;
      if (is_solved (probe))
        {
          if (last != NULL && is_jagged (trials))
            fill_in (trials, last, probe, trials->request->target);
          if (last != NULL && is_dip (before, last, probe))
            look_into_dip (trials, last);
          before = last;
          last = probe;
        }

      const LlProbe *good = leanest_meeting (trials);

      if ((good != NULL && good->step <= step) || step == trials->steps.last || probe->starved)
        return;
      trials->levels_off = good == NULL && !trials->steps.is_traffic && is_solved (probe)
                           && probe->trial.value > LEVEL_SPAN * MAX (trials->jagged_to, 2)
                           && is_level (trials, probe);
      if (trials->levels_off)
        return;
    }
}

/* Of those with the least blocking, the leanest. While an item loses everything, `all` decides. */
static const LlProbe *
find_best (const LlTrials *trials)
{
  const LlProbe *best = NULL;

  for (guint i = 0; i < trials->probes->len; i++)
    {
      const LlProbe *probe = ll_trials_at (trials, i);

      if (is_solved (probe)
          && (best == NULL || height (probe) < height (best) * (1 - TIE)
              || (height (best) >= 1
                  && ll_block_overall (probe->block)->value
                         < ll_block_overall (best->block)->value * (1 - TIE))))
        best = probe;
    }
  return best;
}

static int
choose_start (const LlTrials *trials, double hint)
{
  double own = ll_study_get_number (trials->study, trials->key);

  if (!isnan (hint))
    return ll_steps_find (&trials->steps, hint);
  if (trials->steps.whole && !trials->steps.is_traffic)
    return ll_steps_find (&trials->steps, fmin (own, FIRST_CAPACITY));
  return ll_steps_find (&trials->steps, own > 0 ? own : 1);
}

static void
find_edge (LlTrials *trials, gboolean is_near)
{
  climb (trials, is_near);
  descend (trials, is_near);
  if (leanest_meeting (trials) != NULL)
    close_in (trials);
}

/* A target that is not met is answered with the lowest ripple. */
static void
look_near_best (LlTrials *trials)
{
  const LlProbe *to = next_probe (trials, G_MAXINT, -1, TRUE);

  for (const LlProbe *from;
       leanest_meeting (trials) == NULL && (from = next_probe (trials, to->step, -1, TRUE)) != NULL;
       to = from)
    fill_in (trials, from, to, height (find_best (trials)));
}

static void
walk_to_edge (LlTrials *trials)
{
  walk (trials);
  if (leanest_meeting (trials) == NULL && !trials->levels_off && find_best (trials) != NULL)
    {
      climb (trials, FALSE); /* up to where the method refuses */
      if (is_jagged (trials) && !trials->noisy)
        look_near_best (trials);
    }
  if (leanest_meeting (trials) == NULL)
    return;
  close_in (trials);

  /* Whoever buys one to spare should hear if that is worse. */
  int spare = leanest_meeting (trials)->step + 1;

  if (trials->steps.whole && ll_method_is_quick (trials->method) && spare <= trials->steps.last)
    ll_trials_try (trials, spare, FALSE);
}

const LlProbe *
ll_dimension_search (LlTrials *trials, double hint, GError **error)
{
  gboolean uneven = trials->request->dimension->uneven;
  int start = uneven ? trials->steps.first : choose_start (trials, hint);
  const LlProbe *found = NULL;

  if (!uneven && begin (trials, start))
    find_edge (trials, !isnan (hint));

  /* A key that should be even is not taken on trust. */
  if (uneven || ll_dimension_saw_reversal (trials))
    walk_to_edge (trials);

  /* The answer is simulated at the study's own length, which may then tell otherwise. */
  while (trials->error == NULL)
    {
      found = leanest_meeting (trials) != NULL ? leanest_meeting (trials) : find_best (trials);
      if (found == NULL || !found->screened)
        break;
      ll_trials_try (trials, found->step, TRUE);
      if (!uneven || leanest_meeting (trials) != NULL)
        find_edge (trials, TRUE);
    }
  if (trials->error != NULL)
    {
      g_propagate_error (error, g_error_copy (trials->error));
      return NULL;
    }
  if (found == NULL)
    g_propagate_error (error, g_error_copy (ll_trials_find (trials, start)->refusal));
  return found;
}

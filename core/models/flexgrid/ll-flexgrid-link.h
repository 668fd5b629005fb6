/* One link as a pool of slots, in which the chance that a call is accepted falls with the slots that are
 * busy. That chance is the difference of two hinges, max (0, h - x). Sums taken twice from the top then give,
 * or take in, any number of different ramps at constant cost for each. */
#pragma once

#include <glib.h>

/* The chance is 1 with up to `low` slots busy, and falls in a straight line to 0 at `high`. */
typedef struct
{
  double low, high; /* 0 <= low < high <= the link's slots + 1 */
} LlRamp;

/* The places of a link of @slots in each of the arrays below, for each width where they are by width. */
static inline gsize
ll_link_count_places (guint slots)
{
  return (gsize) slots + 3;
}

/* @excess[k] becomes the mean of max (0, busy - k), from @tails[k], the chance that more than k are busy. */
void ll_link_sum_tails (const double *tails, guint slots, double *excess);

static inline double
ll_link_read_excess (const double *excess, double at)
{
  guint below = (guint) at;

  return excess[below] + (at - below) * (excess[below + 1] - excess[below]);
}

/* The share of calls that @ramp refuses. */
static inline double
ll_link_refuses (const double *excess, LlRamp ramp)
{
  return (ll_link_read_excess (excess, ramp.low) - ll_link_read_excess (excess, ramp.high))
         / (ramp.high - ramp.low);
}

static inline void
ll_link_add_hinge (double *hinges, gsize stride, double at, double weight)
{
  guint below = (guint) at;

  hinges[below * stride] += (below + 1 - at) * weight;
  hinges[(below + 1) * stride] += (at - below) * weight;
}

/* Offers @erlangs to the column of their width, which starts at @hinges in rows of @n_widths. */
static inline void
ll_link_offer (double *hinges, guint n_widths, LlRamp ramp, double erlangs)
{
  double slope = erlangs / (ramp.high - ramp.low);

  ll_link_add_hinge (hinges, n_widths, ramp.high, slope);
  ll_link_add_hinge (hinges, n_widths, ramp.low, -slope);
}

/* Kaufman and Roberts's recursion, with each width's accepted Erlangs at x busy slots in place of its offered
 * ones. It writes @tails, and leaves @hinges as zeros. O(slots x widths). @widths rise. */
void ll_link_solve (double *hinges, const guint *widths, guint n_widths, guint slots, double *tails);

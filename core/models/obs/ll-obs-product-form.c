/* Section 3 of the paper, summed by a sweep over the homes instead of by listing states. All that later homes
 * need to know of earlier ones is which of the 2 x range wavelengths within their reach are taken, and how
 * many converters. The fibre is its own mirror image, so the sweep also serves as the one from the other end.
 * Time is O(wavelengths x converters x 9^range). */
#include "core/models/obs/ll-obs.h"

#include "core/numeric/ll-wide.h"

#define MAX_WINDOW (2 * LL_OBS_MAX_SWEEP_RANGE + 1)

/* Bit b of a home's mask stands for the wavelength home - range + b. A table has a row for each mask, holding
 * the summed weights by the number of converters in use. */
typedef struct
{
  const LlObsSwitch *node;
  guint n_window_masks, n_carried_masks, row_length;
  guint home_bit;
  LlWide *carried; /* a table for each home, of the homes before it; its top bit is always clear */
  LlWide *window;  /* the table of the homes up to and including the one in hand */
  LlWide *at_most; /* one row's running sums */
} Sweep;

static LlWide *
carried_row (const Sweep *sweep, guint home, guint mask)
{
  return sweep->carried + ((gsize) home * sweep->n_carried_masks + mask) * sweep->row_length;
}

static LlWide *
window_row (const Sweep *sweep, guint mask)
{
  return sweep->window + (gsize) mask * sweep->row_length;
}

static void
set_to_zero (LlWide *values, gsize count)
{
  for (gsize i = 0; i < count; i++)
    values[i] = LL_WIDE_ZERO;
}

/* The wavelengths of @home's window that are on the fibre. */
static guint
window_mask (const LlObsSwitch *node, guint home)
{
  guint missing_below = ll_obs_window_first (node, home) + node->range - home;

  return ((1U << ll_obs_window_size (node, home)) - 1) << missing_below;
}

/* The weight of each way for @home to hold n wavelengths: Engset's weight of n bursts, shared evenly over the
 * ways. An arrival sees one source fewer than there are. */
static void
find_burst_weights (const LlObsSwitch *node, guint home, LlWide *weights)
{
  guint size = ll_obs_window_size (node, home);
  double weight = 1;

  for (guint bursts = 0; bursts <= size; bursts++)
    {
      weights[bursts] = ll_wide (weight);
      if (bursts < size)
        weight *= node->intensity * MAX (0.0, node->fibres - 1.0 - bursts) / (size - bursts);
    }
}

/* Fills the window table, by letting @home take each set of the wavelengths that are still free. */
static void
place_bursts (Sweep *sweep, guint home)
{
  const LlObsSwitch *node = sweep->node;
  guint window = window_mask (node, home);
  LlWide weights[MAX_WINDOW + 1] = { 0 };

  find_burst_weights (node, home, weights);
  set_to_zero (sweep->window, (gsize) sweep->n_window_masks * sweep->row_length);
  for (guint before = 0; before < sweep->n_carried_masks; before++)
    for (guint taken = 0; taken < sweep->n_window_masks; taken++)
      {
        if ((before & taken) != 0 || ((before | taken) & ~window) != 0)
          continue;

        LlWide weight = weights[__builtin_popcount (taken)];
        guint converted = __builtin_popcount (taken & ~sweep->home_bit);
        const LlWide *from = carried_row (sweep, home, before);
        LlWide *to = window_row (sweep, before | taken);

        for (guint used = converted; used < sweep->row_length && weight.mantissa > 0; used++)
          to[used] = ll_wide_add_product (to[used], from[used - converted], weight);
      }
}

/* Drops the lowest wavelength, which no home after @home can reach. */
static void
carry_forward (Sweep *sweep, guint home)
{
  set_to_zero (carried_row (sweep, home + 1, 0), (gsize) sweep->n_carried_masks * sweep->row_length);
  for (guint mask = 0; mask < sweep->n_window_masks; mask++)
    {
      const LlWide *from = window_row (sweep, mask);
      LlWide *to = carried_row (sweep, home + 1, mask >> 1);

      for (guint used = 0; used < sweep->row_length; used++)
        to[used] = ll_wide_add (to[used], from[used]);
    }
}

static guint
mirror_mask (guint mask, guint range)
{
  guint mirrored = 0;

  for (guint bit = 0; bit <= 2 * range; bit++)
    mirrored |= ((mask >> bit) & 1) << (2 * range - bit);
  return mirrored;
}

/* The weight of the pairs whose numbers of converters add up to the whole pool. */
static LlWide
convolve_at_pool (const Sweep *sweep, const LlWide *first, const LlWide *second)
{
  LlWide sum = LL_WIDE_ZERO;

  for (guint used = 0; used < sweep->row_length; used++)
    sum = ll_wide_add_product (sum, first[used], second[sweep->row_length - 1 - used]);
  return sum;
}

/* Joins the window table to the homes after @home, which are the mirror image of those before its twin. */
static double
find_blocking (Sweep *sweep, guint home)
{
  const LlObsSwitch *node = sweep->node;
  guint window = window_mask (node, home);
  LlWide total = LL_WIDE_ZERO, blocked = LL_WIDE_ZERO;

  for (guint mirrored = 0; mirrored < sweep->n_carried_masks; mirrored++)
    {
      const LlWide *exactly = carried_row (sweep, node->wavelengths - 1 - home, mirrored);
      guint after = mirror_mask (mirrored, node->range);

      for (guint used = 0; used < sweep->row_length; used++)
        sweep->at_most[used] = used == 0 ? exactly[0] : ll_wide_add (sweep->at_most[used - 1], exactly[used]);
      for (guint mask = 0; mask < sweep->n_window_masks; mask++)
        {
          if ((mask & after) != 0)
            continue;

          LlWide weight = convolve_at_pool (sweep, window_row (sweep, mask), sweep->at_most);

          total = ll_wide_add (total, weight);
          if ((mask | after) == window)
            blocked = ll_wide_add (blocked, weight);
          else if ((mask | after) & sweep->home_bit)
            blocked = ll_wide_add (blocked, convolve_at_pool (sweep, window_row (sweep, mask), exactly));
        }
    }
  return MIN (1, ll_wide_to_double (ll_wide_divide (blocked, total)));
}

gboolean
ll_obs_product_form (const LlObsSwitch *node, double *blocking, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (node->range <= LL_OBS_MAX_SWEEP_RANGE, FALSE);

  guint n_masks = 1U << (2 * node->range), row_length = node->converters + 1;
  gsize table_size = (gsize) n_masks * row_length;
  g_autofree LlWide *carried = g_new0 (LlWide, (node->wavelengths + 1) * table_size);
  g_autofree LlWide *window = g_new0 (LlWide, 2 * table_size);
  g_autofree LlWide *at_most = g_new0 (LlWide, row_length);
  Sweep sweep = { node, 2 * n_masks, n_masks, row_length, 1U << node->range, carried, window, at_most };

  set_to_zero (carried, table_size);
  carried[0] = LL_WIDE_ONE;
  for (guint home = 0; home < node->wavelengths; home++)
    {
      guint twin = node->wavelengths - 1 - home;

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      place_bursts (&sweep, home);
      carry_forward (&sweep, home);
      if (twin <= home)
        blocking[home] = blocking[twin] = find_blocking (&sweep, home);
    }
  return TRUE;
}

gboolean
ll_obs_check_sweep_range (const LlObsSwitch *node, GError **error)
{
  if (node->range <= LL_OBS_MAX_SWEEP_RANGE)
    return TRUE;
  return ll_fail (
      error, LL_ERROR_TOO_LARGE,
      _ ("The range is %u, but the product form and the four-point fit take a range of at most %u. "
         "Use the simulation or the large-scale approximation."),
      node->range, LL_OBS_MAX_SWEEP_RANGE);
}

gboolean
ll_obs_solve_product_form (gconstpointer problem, LlContext *context, GError **error)
{
  const LlObsSwitch *node = problem;
  double blocking[LL_OBS_MAX_WAVELENGTHS];

  if (!ll_obs_check_sweep_range (node, error)
      || !ll_obs_product_form (node, blocking, context->cancellable, error))
    return FALSE;
  if (node->range == 0)
    ll_notices_add (
        context->notices, NULL,
        _ ("The product form is exact here, but only because the range is 0. With conversion it is "
           "far from the truth."));
  else
    ll_notices_add (context->notices, NULL,
                    _ ("Do not plan with the product form. In tests it was mostly too "
                       "low: from 90 times too low to 50 times too high. Use the best analysis."));
  ll_obs_add_rows (node, context, blocking);
  return TRUE;
}

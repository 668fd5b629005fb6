#include "core/models/flexgrid/ll-flexgrid-link.h"

#include "core/mesh/spectrum/ll-spectrum.h"
#include "core/numeric/ll-vector.h"

#define RESCALE_ABOVE 1e100

void
ll_link_sum_tails (const double *tails, guint slots, double *excess)
{
  double sum = 0;

  for (gsize k = ll_link_count_places (slots); k-- > 0;)
    excess[k] = sum += tails[k];
}

/* Turns the hinges into the Erlangs that are accepted at each number of busy slots. */
static void
sum_hinges (double *restrict hinges, guint n_widths, guint slots)
{
  double slopes[LL_SPECTRUM_MAX_SLOTS], values[LL_SPECTRUM_MAX_SLOTS];

  memset (slopes, 0, n_widths * sizeof (double));
  memset (values, 0, n_widths * sizeof (double));
  for (gsize x = ll_link_count_places (slots); x-- > 0;)
    for (double *row = hinges + x * n_widths, *slope = slopes, *value = values; slope < slopes + n_widths;
         row++, slope++, value++)
      {
        *value += *slope;
        *slope += *row;
        *row = MAX (*value, 0);
      }
}

/* @weights become proportional to the chance of each number of busy slots. */
static void
recurse (const double *accepted, const guint *widths, guint n_widths, guint slots, double *weights)
{
  weights[0] = 1;
  for (gsize x = 1, alive = 0; x <= slots; x++)
    {
      double sum = 0;

      /* The narrowest comes last, as it waits for the latest weight. */
      for (guint column = n_widths; column-- > 0;)
        if (widths[column] <= x)
          sum += widths[column] * accepted[(x - widths[column]) * n_widths + column]
                 * weights[x - widths[column]];
      weights[x] = sum * (1.0 / (double) x);
      if (weights[x] < RESCALE_ABOVE)
        continue;
      for (gsize earlier = alive; earlier <= x; earlier++)
        weights[earlier] /= RESCALE_ABOVE;
      while (weights[alive] == 0)
        alive++;
    }
}

LL_VECTORISED void
ll_link_solve (double *hinges, const guint *widths, guint n_widths, guint slots, double *tails)
{
  double total = 0;

  sum_hinges (hinges, n_widths, slots);
  recurse (hinges, widths, n_widths, slots, tails);
  for (gsize k = ll_link_count_places (slots); k-- > 0;)
    {
      double weight = k <= slots ? tails[k] : 0;

      tails[k] = total;
      total += weight;
    }
  for (gsize k = 0; k < slots; k++)
    tails[k] /= total;
  memset (hinges, 0, ll_link_count_places (slots) * n_widths * sizeof (double));
}

#include "core/mesh/chain/ll-turn-shares.h"

#include "core/mesh/ll-mesh.h"

#define MAX_STEPS 100
#define MARGIN 1e-9 /* keeps a load from exactly none or all of its slots */

/* The turning calls balance at each number busy: an arrival adds its share, and a departure takes any call.
 * That is a tridiagonal system, and its elimination is written so that nothing is subtracted. */
void
ll_turn_shares_by_idle (guint wavelengths, const double *rates, const double *turning, double *shares,
                        double *scratch)
{
  double *from_fuller = scratch, settled = 0.0, known = 0.0;

  for (guint idle = wavelengths; idle-- > 0;)
    {
      double others = wavelengths - idle - 1.0, rate = idle > 0 ? rates[idle] : 0.0;
      double kept = 1.0 + others * settled, each = 1.0 / (kept + rate);

      known = (MIN (turning[idle + 1] / MAX (rates[idle + 1], LL_MESH_TINY), 1.0) + others * known) * each;
      settled = kept * each;
      shares[idle] = known;
      from_fuller[idle] = rate * each;
    }
  for (guint idle = 1; idle < wavelengths; idle++)
    shares[idle] += from_fuller[idle] * shares[idle - 1];
  shares[wavelengths] = shares[wavelengths - 1];
}

/* Every choice of slots is equally likely, so n turning calls in a wavelength weigh activity^n / n! x the
 * ways to give them slots on each link. Fills @law, and returns its mean. */
static double
fill_turning_law (const guint slots[2], double activity, double *law, double *variance)
{
  guint most = MIN (slots[0], slots[1]), peak = 0;
  double total = 0.0, mean = 0.0;

  while (peak < most && activity * (slots[0] - peak) * (slots[1] - peak) > peak + 1)
    peak++;
  law[peak] = 1.0;
  for (guint n = peak; n < most; n++)
    law[n + 1] = law[n] * activity * (slots[0] - n) * (slots[1] - n) / (n + 1);
  for (guint n = peak; n > 0; n--)
    law[n - 1] = law[n] * n / (activity * (slots[0] - n + 1) * (slots[1] - n + 1));
  for (guint n = 0; n <= most; n++)
    total += law[n];
  for (guint n = 0; n <= most; n++)
    mean += n * (law[n] /= total);
  *variance = 0.0;
  for (guint n = 0; n <= most; n++)
    *variance += law[n] * (n - mean) * (n - mean);
  return mean;
}

static void
fit_turning_law (const guint slots[2], double turning, double *law)
{
  double activity = turning / ((slots[0] - turning) * (slots[1] - turning));

  for (guint step = 0; step < MAX_STEPS; step++)
    {
      double variance, change = (turning - fill_turning_law (slots, activity, law, &variance));

      change /= MAX (variance, LL_MESH_TINY);
      if (fabs (change) < 1e-11)
        return;
      activity *= exp (CLAMP (change, -1.0, 1.0));
    }
}

/* The other calls fill the slots that the turning ones leave, independently on each link. */
void
ll_turn_shares_of_slots (const guint slots[2], const double loads[2], double turning, double shares[2])
{
  guint most = MIN (slots[0], slots[1]);
  g_autofree double *law = g_new (double, most + 1);
  double busy[2], taken[2], full[2] = { 0 }, covariance = 0.0, both_usable = 0.0;

  for (guint side = 0; side < 2; side++)
    {
      busy[side] = CLAMP (loads[side], 1e-100, slots[side] * (1.0 - MARGIN));
      turning = CLAMP (turning, 1e-100, busy[side]);
    }
  fit_turning_law (slots, turning, law);
  for (guint side = 0; side < 2; side++)
    {
      taken[side] = (busy[side] - turning) / (slots[side] - turning);
      for (guint n = 0; n <= most; n++)
        full[side] += law[n] * pow (taken[side], slots[side] - n);
    }
  for (guint n = 0; n <= most; n++)
    {
      double first = pow (taken[0], slots[0] - n), second = pow (taken[1], slots[1] - n);

      covariance += law[n] * (first - full[0]) * (second - full[1]);
      both_usable += law[n] * (1.0 - first) * (1.0 - second);
    }

  /* A narrower link limits the calls in each wavelength, so a wider one has fewer full than its law says,
   * which spreads calls uniformly. Those too many are put where the narrower link is full, and do no harm. */
  for (guint side = 0; side < 2; side++)
    if (slots[side] > slots[1 - side])
      {
        double uniform = pow (busy[side] / slots[side], slots[side]);

        covariance += (uniform - full[side]) * (1.0 - full[1 - side]);
        full[side] = uniform;
      }
  covariance = MIN (covariance, both_usable * MIN (full[0], full[1]));
  for (guint side = 0; side < 2; side++)
    shares[side] = CLAMP (covariance / MAX (both_usable * full[side], LL_MESH_TINY), 0.0, 1.0);
}

#include "core/mesh/ll-slot-spread.h"

#include "core/mesh/ll-mesh.h"

/* Blocking falls as wavelengths become usable, so leaving out so small a chance of many changes it by no
 * greater a share. The chance of few is what small blocking is made of, and is kept to underflow. */
#define NEGLIGIBLE 1e-20

/* The chances of `fewest` and more usable wavelengths, at one number of idle slots. */
typedef struct
{
  guint start; /* in chances */
  guint fewest, length;
} Band;

struct _LlSlotSpread
{
  guint wavelengths, slots;
  Band *bands;
  GArray *chances; /* of double */
};

/* One more slot falls idle, in a usable wavelength or in another. Unlike the paper's alternating sum, this
 * has positive terms only. @law is 0 below @fewest. */
static void
free_a_slot (guint wavelengths, guint slots_per_wavelength, guint idle, guint fewest, double *law)
{
  double each = 1.0 / (wavelengths * slots_per_wavelength - idle);

  for (guint usable = MIN (idle + 1, wavelengths); usable >= MAX (fewest, 1); usable--)
    {
      double same = law[usable] * ((double) usable * slots_per_wavelength - idle);
      double one_more = law[usable - 1] * (wavelengths - usable + 1) * slots_per_wavelength;

      law[usable] = (same + one_more) * each;
    }
  law[0] = 0.0;
}

LlSlotSpread *
ll_slot_spread_new (guint wavelengths, guint slots_per_wavelength)
{
  LlSlotSpread *spread = g_new (LlSlotSpread, 1);
  g_autofree double *law = g_new0 (double, wavelengths + 1);
  guint fewest = 0;

  spread->wavelengths = wavelengths;
  spread->slots = wavelengths * slots_per_wavelength;
  spread->bands = g_new (Band, spread->slots + 1);
  spread->chances = g_array_new (FALSE, FALSE, sizeof (double));
  law[0] = 1.0;
  for (guint idle = 0; idle <= spread->slots; idle++)
    {
      guint most = MIN (idle, wavelengths);

      while (law[fewest] < LL_MESH_TINY)
        law[fewest++] = 0.0;
      while (law[most] < NEGLIGIBLE)
        most--;
      spread->bands[idle] = (Band){ spread->chances->len, fewest, most - fewest + 1 };
      g_array_append_vals (spread->chances, law + fewest, most - fewest + 1);
      if (idle < spread->slots)
        free_a_slot (wavelengths, slots_per_wavelength, idle, fewest, law);
    }
  return spread;
}

void
ll_slot_spread_free (LlSlotSpread *spread)
{
  if (spread == NULL)
    return;
  g_free (spread->bands);
  g_array_unref (spread->chances);
  g_free (spread);
}

double
ll_slot_spread_count_bytes (const LlSlotSpread *spread)
{
  return (double) (spread->chances->len * sizeof (double) + spread->slots * sizeof (Band));
}

void
ll_slot_spread_average (const LlSlotSpread *spread, const double *by_usable, double *by_idle)
{
  for (guint idle = 0; idle <= spread->slots; idle++)
    {
      const Band *band = &spread->bands[idle];
      const double *chances = &g_array_index (spread->chances, double, band->start);
      const double *values = by_usable + band->fewest;
      double mean = 0.0;

      for (guint i = 0; i < band->length; i++)
        mean += chances[i] * values[i];
      by_idle[idle] = mean;
    }
}

void
ll_slot_spread_convert_law (const LlSlotSpread *spread, const double *idle_law, double *usable_law)
{
  memset (usable_law, 0, (spread->wavelengths + 1) * sizeof (double));
  for (guint idle = 0; idle <= spread->slots; idle++)
    {
      const Band *band = &spread->bands[idle];
      const double *chances = &g_array_index (spread->chances, double, band->start);
      double *sums = usable_law + band->fewest;
      double weight = idle_law[idle];

      if (weight > 0.0)
        for (guint i = 0; i < band->length; i++)
          sums[i] += weight * chances[i];
    }
}

/* How many slots a call needs, by its bit rate and by how far its signal must go. */
#pragma once

#include "core/mesh/spectrum/ll-spectrum.h"

#define LL_MAX_CLASSES 128
#define LL_MAX_FORMATS 32

/* The width of every block that no band can hold. */
#define LL_TOO_WIDE (LL_SPECTRUM_MAX_SLOTS + 1)

typedef struct
{
  double gbps, weight;
} LlRateClass;

/* A modulation format. Its size is the first of these that is above 0: `efficiency`, the carriers, `slots`.
 */
typedef struct
{
  char *id;
  double reach_km;   /* may be INFINITY */
  double efficiency; /* bit/s/Hz */
  double carrier_gbps, carrier_ghz;
  guint slots[LL_MAX_CLASSES]; /* by class; 0 if it cannot carry it */
} LlFormat;

/* Classes that need the same width at every distance behave alike, so methods take them as one kind. */
typedef struct
{
  double share; /* of the calls, > 0 */
  double gbps;  /* the mean */
  guint first_class;

  /* By tier, with the guard. It is 0 where no format can carry the kind. */
  guint16 widths[LL_MAX_FORMATS + 1];
} LlCallKind;

/* The *tier* of a distance is the number of formats that reach so far. */
typedef struct
{
  /* For the caller to fill. */
  guint n_classes, n_formats;
  LlRateClass classes[LL_MAX_CLASSES];
  LlFormat formats[LL_MAX_FORMATS];
  double slot_ghz;
  guint guard_slots;

  /* From ll_widths_finish. */
  guint by_reach[LL_MAX_FORMATS]; /* the formats, farthest first */
  guint n_kinds;
  LlCallKind kinds[LL_MAX_CLASSES];
  guint8 kind_of_class[LL_MAX_CLASSES];
  double most_gbps; /* of a kind */
  double mean_gbps; /* of a call */
} LlWidths;

/* From the keys `slot_width`, `guard_slots`, `classes` and `formats`, or what those two suggest while they
 * are unset. An error names the row. */
LlWidths *ll_widths_read (LlContext *context, GError **error);

/* Only the classes. Returns how many there are. */
guint ll_widths_read_classes (LlContext *context, LlRateClass *classes);

void ll_widths_finish (LlWidths *self);
void ll_widths_free (LlWidths *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlWidths, ll_widths_free)

/* Lengths are compared in whole millimetres, which add up exactly. */
static inline double
ll_millimetres (double km)
{
  return round (km * 1e6);
}

guint ll_widths_find_tier (const LlWidths *self, double millimetres);

/* The width at @tier, as in LlCallKind, of any rate. Slots by class are those of the slowest class that is
 * fast enough. */
guint ll_widths_find_for_rate (const LlWidths *self, double gbps, guint tier);

/* The narrowest format for a class at @tier, and of equals the one that reaches farthest; or NULL. */
const LlFormat *ll_widths_choose_format (const LlWidths *self, guint rate_class, guint tier);

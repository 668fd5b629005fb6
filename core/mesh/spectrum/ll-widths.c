#include "core/mesh/spectrum/ll-widths.h"

/* Far enough from underflow to be multiplied by a route's share. */
#define LEAST_SHARE 1e-80

/* A quotient that should be whole must not be rounded up for its last bit. */
static double
round_up (double count)
{
  return MAX (1, ceil (count - 1e-9));
}

/* Without the guard; 0 if the format cannot carry it. @rate_class may be LL_NONE. */
static double
count_slots (const LlWidths *self, const LlFormat *format, double gbps, guint rate_class)
{
  if (format->efficiency > 0)
    return round_up (gbps / (format->efficiency * self->slot_ghz));
  if (format->carrier_gbps > 0)
    return round_up (round_up (gbps / format->carrier_gbps) * format->carrier_ghz / self->slot_ghz);
  return rate_class != LL_NONE ? format->slots[rate_class] : 0;
}

static guint16
find_width (const LlWidths *self, double gbps, guint rate_class, guint tier)
{
  double fewest = NAN;

  for (guint rank = 0; rank < tier; rank++)
    {
      double slots = count_slots (self, &self->formats[self->by_reach[rank]], gbps, rate_class);

      fewest = slots > 0 ? fmin (fewest, slots) : fewest;
    }
  return isnan (fewest) ? 0 : (guint16) fmin (fewest + self->guard_slots, LL_TOO_WIDE);
}

const LlFormat *
ll_widths_choose_format (const LlWidths *self, guint rate_class, guint tier)
{
  const guint16 *widths = self->kinds[self->kind_of_class[rate_class]].widths;

  if (widths[tier] == 0)
    return NULL;
  while (widths[tier - 1] == widths[tier])
    tier--;
  return &self->formats[self->by_reach[tier - 1]];
}

guint
ll_widths_find_for_rate (const LlWidths *self, double gbps, guint tier)
{
  guint slowest = LL_NONE;

  for (guint c = 0; c < self->n_classes; c++)
    if (self->classes[c].gbps >= gbps
        && (slowest == LL_NONE || self->classes[c].gbps < self->classes[slowest].gbps))
      slowest = c;
  return find_width (self, gbps, slowest, tier);
}

guint
ll_widths_find_tier (const LlWidths *self, double millimetres)
{
  guint tier = 0;

  while (tier < self->n_formats
         && millimetres <= ll_millimetres (self->formats[self->by_reach[tier]].reach_km))
    tier++;
  return tier;
}

static void
sort_by_reach (LlWidths *self)
{
  for (guint format = 0; format < self->n_formats; format++)
    {
      guint rank = format;

      for (; rank > 0 && self->formats[self->by_reach[rank - 1]].reach_km < self->formats[format].reach_km;
           rank--)
        self->by_reach[rank] = self->by_reach[rank - 1];
      self->by_reach[rank] = format;
    }
}

static LlCallKind *
find_kind (LlWidths *self, guint rate_class)
{
  LlCallKind own = { .first_class = rate_class }, *kind = self->kinds;

  for (guint tier = 1; tier <= self->n_formats; tier++)
    own.widths[tier] = find_width (self, self->classes[rate_class].gbps, rate_class, tier);
  while (kind < self->kinds + self->n_kinds && memcmp (kind->widths, own.widths, sizeof own.widths) != 0)
    kind++;
  if (kind == self->kinds + self->n_kinds)
    self->kinds[self->n_kinds++] = own;
  return kind;
}

void
ll_widths_finish (LlWidths *self)
{
  double total = 0, fastest = 0;

  sort_by_reach (self);
  for (guint c = 0; c < self->n_classes; c++)
    {
      total += self->classes[c].weight;
      fastest = fmax (fastest, self->classes[c].gbps);
    }
  for (guint c = 0; c < self->n_classes; c++)
    {
      LlCallKind *kind = find_kind (self, c);
      double share = MAX (self->classes[c].weight / total, LEAST_SHARE);

      kind->share += share;
      kind->gbps += share / kind->share * (self->classes[c].gbps - kind->gbps);
      self->mean_gbps += share * self->classes[c].gbps;
      self->kind_of_class[c] = kind - self->kinds;
    }
  self->mean_gbps = fmin (self->mean_gbps, fastest);
  for (guint kind = 0; kind < self->n_kinds; kind++)
    self->most_gbps = MAX (self->most_gbps, self->kinds[kind].gbps);
}

void
ll_widths_free (LlWidths *self)
{
  for (guint format = 0; format < self->n_formats; format++)
    g_free (self->formats[format].id);
  g_free (self);
}

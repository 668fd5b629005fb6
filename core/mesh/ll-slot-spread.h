/* How a link's idle slots, placed uniformly, spread over its wavelengths. A wavelength is usable while it has
 * an idle slot. Arrays by idle slots and by usable wavelengths both run from 0 to all. */
#pragma once

#include <glib.h>

typedef struct _LlSlotSpread LlSlotSpread;

/* Time and memory are O(slots x wavelengths) at most. */
LlSlotSpread *ll_slot_spread_new (guint wavelengths, guint slots_per_wavelength);
void ll_slot_spread_free (LlSlotSpread *spread);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlSlotSpread, ll_slot_spread_free)

double ll_slot_spread_count_bytes (const LlSlotSpread *spread);

/* The mean of @by_usable at each number of idle slots. */
void ll_slot_spread_average (const LlSlotSpread *spread, const double *by_usable, double *by_idle);

/* The law of the usable wavelengths, from that of the idle slots. */
void ll_slot_spread_convert_law (const LlSlotSpread *spread, const double *idle_law, double *usable_law);

/* The gauges of a flexible grid, for splitting. There is one for each kind of call of each of the candidates'
 * streams, numbered stream x kinds + kind. It reads the usable starts of the roomiest path in each group. */
#pragma once

#include "core/mesh/spectrum/ll-spectrum-loop.h"

void ll_spectrum_gauges_plan (gpointer shared, LlGauges *gauges);
void ll_spectrum_gauges_read (gconstpointer replication, const guint *gauges, guint count, guint *distances);
guint ll_spectrum_gauges_find_cause (gconstpointer replication, guint gauge);

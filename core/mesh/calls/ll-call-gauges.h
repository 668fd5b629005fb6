/* How far the mesh is from losing a call, for splitting. Each stream has a gauge. Without alternates each
 * link has one too, since a route's room shows only its tightest link, which need not be the likeliest to
 * fill. */
#pragma once

#include "core/mesh/calls/ll-call-loop.h"

/* See LlSplitter. */
void ll_call_gauges_plan (gpointer shared, LlGauges *gauges);
void ll_call_gauges_read (gconstpointer replication, const guint *gauges, guint count, guint *distances);

/* Shared by the files that edit the traffic. */
#pragma once

#include "core/traffic/ll-traffic.h"

/* The study's list for @unit, written out if it was implied, and with its weights in that unit. */
GArray *ll_traffic_begin_edit (LlStudy *study, LlTrafficUnit unit, GError **error);

gboolean ll_traffic_check_circuit_count (double count, GError **error);

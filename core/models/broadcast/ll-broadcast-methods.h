/* The parts that the model's descriptor gathers. */
#pragma once

#include "core/run/ll-simulator.h"

extern const LlKey ll_broadcast_keys[];
extern const LlSimulator ll_broadcast_simulator;

gboolean ll_broadcast_solve_published (gconstpointer problem, LlContext *context, GError **error);
gboolean ll_broadcast_solve_exact (gconstpointer problem, LlContext *context, GError **error);

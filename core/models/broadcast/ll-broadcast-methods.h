/* The parts that the model's descriptor gathers. */
#pragma once

#include "core/method/ll-simulator.h"

extern const LlKey ll_broadcast_keys[];
extern const LlSimulator ll_broadcast_simulator;

gboolean ll_broadcast_solve_refined (gconstpointer problem, LlContext *context, GError **error);
gboolean ll_broadcast_solve_published (gconstpointer problem, LlContext *context, GError **error);
gboolean ll_broadcast_solve_exact (gconstpointer problem, LlContext *context, GError **error);

double ll_broadcast_estimate_refined (gconstpointer problem, guint n_threads);
double ll_broadcast_estimate_exact (gconstpointer problem, guint n_threads);

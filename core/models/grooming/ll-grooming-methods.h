#pragma once

#include "core/models/grooming/ll-grooming-problem.h"
#include "core/run/ll-simulator.h"

gboolean ll_grooming_solve_published (gconstpointer data, LlContext *context, GError **error);
gboolean ll_grooming_solve_exact (gconstpointer data, LlContext *context, GError **error);
extern const LlSimulator ll_grooming_simulator;

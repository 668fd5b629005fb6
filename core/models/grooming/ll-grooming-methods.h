#pragma once

#include "core/method/ll-simulator.h"
#include "core/models/grooming/ll-grooming-problem.h"

gboolean ll_grooming_solve_refined (gconstpointer data, LlContext *context, GError **error);
double ll_grooming_estimate_refined (gconstpointer data, guint n_threads);

/* For a simulation: adds a notice if the analysis finds both a free-flowing and a congested state. */
void ll_grooming_note_two_states (const LlGrooming *problem, LlContext *context);

gboolean ll_grooming_solve_published (gconstpointer data, LlContext *context, GError **error);
gboolean ll_grooming_solve_exact (gconstpointer data, LlContext *context, GError **error);
gboolean ll_grooming_exact_is_cheap (gconstpointer data);
extern const LlSimulator ll_grooming_simulator;

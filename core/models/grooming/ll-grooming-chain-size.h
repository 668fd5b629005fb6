#pragma once

#include "core/models/grooming/ll-grooming-subsystem.h"

/* The decimal logarithm of the ways in which the subsystem's pools can hold calls, estimated in milliseconds
 * however many there are. @free_units is scratch space that holds each lightpath's units, before and after.
 */
double ll_subsystem_estimate_log_states (const LlGrooming *problem, const LlSubsystem *subsystem,
                                         guint *free_units);

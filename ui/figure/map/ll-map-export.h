#pragma once

#include "core/run/ll-results.h"

/* Saves what the canvas shows of the study, fitted to the page, as PDF, SVG or PNG: the map, or the model's
 * own picture. @results may be NULL. Safe on any thread. */
gboolean ll_map_export (const LlStudy *study, const LlResults *results, gboolean with_land, GFile *file,
                        GError **error);

/* What the generic editors call: the values in force while a key is unset, and a lightpath from clicks. */
#pragma once

#include "core/study/ll-key.h"

char *ll_grooming_suggest_classes (LlContext *context, GError **error);
char *ll_grooming_suggest_lightpaths (LlContext *context, GError **error);
char *ll_grooming_suggest_streams (LlContext *context, GError **error);

/* Adds a lightpath along @nodes, on the lowest free wavelength, to the design in force, and offers it to the
 * streams between its ends. */
gboolean ll_grooming_add_lightpath (LlStudy *study, const GArray *nodes, GError **error);

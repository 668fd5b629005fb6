/* The one reader of a number that may be followed by its unit. */
#pragma once

#include "core/study/ll-key.h"

/* Reads "450" or "450 Erlangs" for a key in Erlangs, and "0.001" or "0.1%" for a probability or a share. The
 * key's limits are not checked. */
gboolean ll_quantity_parse (const LlKey *key, const char *text, double *value);

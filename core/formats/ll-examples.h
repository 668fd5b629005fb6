/* The studies built into the program. */
#pragma once

#include <gio/gio.h>

/* In the gallery's order, ending with NULL. */
const char *const *ll_example_names (void);

/* A file for ll_open_file; an error lists the names. */
GFile *ll_example_file (const char *name, GError **error);

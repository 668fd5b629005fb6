/* Lists of structs that each start with `const char *name`, and end with a NULL one. @stride is a struct's
 * size. */
#pragma once

#include <glib.h>

/* NULL if there is none. */
gconstpointer ll_names_find (gconstpointer list, gsize stride, const char *name);

/* "a, b, c" */
char *ll_names_join (gconstpointer list, gsize stride);

/* As ll_names_find, with an error of @complaint, the nearest name if one is near, and all the names. */
gconstpointer ll_names_require (gconstpointer list, gsize stride, const char *name, const char *complaint,
                                GError **error);

/* The studies built into the program. */
#pragma once

#include "core/study/ll-study.h"

#define LL_EXAMPLE_PREFIX "example:"

/* In the gallery's order, ending with NULL. */
const char *const *ll_example_names (void);

/* Whether it is a network such as an operator has, and not a study from a model's paper. */
gboolean ll_example_is_realistic (const char *name);

/* A file for ll_open_file; an error lists the names. */
GFile *ll_example_file (const char *name, GError **error);

/* Whether a command's @argument is example:NAME. A file of that name comes first. */
gboolean ll_argument_is_example (const char *argument);

/* The example or the path that a command's @argument names. */
GFile *ll_file_for_argument (const char *argument, GError **error);

/* Puts an example's title and description into the user's language, as ll_example_load does. */
void ll_example_translate (LlStudy *example);

LlStudy *ll_example_load (const char *name, GError **error);

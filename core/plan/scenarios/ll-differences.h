/* What differs between designs, in an engineer's words. Only what can change a result counts, so titles,
 * labels, positions and the choice of chart do not. */
#pragma once

#include "core/study/ll-study.h"

typedef struct
{
  char *key;   /* for scripts: "model", a key's name, "methods", "links" and so on */
  char *label; /* translated, with its unit */
  GStrv cells; /* one line for each design. Lists say how a design differs from the first. */
} LlDifference;

/* A new array of LlDifference, empty if the designs are alike. @decimal_mark is such as ".". The time goes as
 * the size of the networks and demands, unless the designs share them. */
GPtrArray *ll_differences_new (const LlStudy *const *designs, guint n_designs, const char *decimal_mark);

/* A free name for @study as a scenario, from how it differs from its first: such as "Wavelengths 16". */
char *ll_differences_suggest_name (const LlStudy *study, const char *decimal_mark);

/* The same, but with no scenario yet it goes by how @study differs from @original. */
char *ll_differences_name_variant (const LlStudy *study, const LlStudy *original, const char *decimal_mark);

/* Whether two keys, which may be of two models, mean the same. The second gives NULL for no such key. */
gboolean ll_keys_are_alike (const LlKey *a, const LlKey *b);
const LlKey *ll_model_find_like_key (const LlModel *model, const LlKey *key);

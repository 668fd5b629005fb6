/* The cheapest fibres with which every sketch meets the target, by iterated local search. */
#pragma once

#include "core/numeric/ll-random.h"
#include "core/plan/forecast/ll-sketch.h"

typedef struct
{
  GPtrArray *sketches; /* the search puts them in another order */
  guint n_binding;     /* the first this many have missed the target at some time; the others seldom do */
  double target;
  const double *prices;
  const LlKit *most;  /* that may be bought; NULL for no limit */
  GPtrArray *refuted; /* of LlKit: neither these nor any part of them will do, whatever the sketches say */
  LlRandom random;
  GCancellable *cancellable;
} LlKitSearch;

/* It begins at @start, and keeps its converters. NULL if it finds none, or is stopped. */
LlKit *ll_kit_search_run (LlKitSearch *search, const LlKit *start, double ease);

gboolean ll_kit_search_has_refuted (const LlKitSearch *search, const LlKit *kit);

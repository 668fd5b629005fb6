/* The fuzz targets. Each takes any bytes, and aborts if the product breaks a promise on them. */
#pragma once

#include "core/run/ll-results.h"

typedef struct
{
  const char *name;                 /* also its folder in inputs/ */
  gboolean (*read) (GBytes *input); /* TRUE if the product accepted the input */
} LlFuzzTarget;

/* Ends with an entry whose name is NULL. */
extern const LlFuzzTarget ll_fuzz_targets[];

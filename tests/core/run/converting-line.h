/* Three nodes in a line with a converter in the middle, whose law has a product form. */
#pragma once

#include "tests/core/mesh/mesh-support.h"

typedef struct
{
  guint wavelengths[2]; /* of each link */
  double loads[3];      /* 0>1, 1>2, 0>2 */

  double blocking[3], overall; /* out */
} ConvertingLine;

/* Solves @line, and returns its study. */
LlStudy *converting_line_solve (ConvertingLine *line);

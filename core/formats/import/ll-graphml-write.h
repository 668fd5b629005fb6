#pragma once

#include "core/study/ll-study.h"

/* The network with its labels, positions, lengths and fibres. Reading it back gives the same network. */
char *ll_graphml_write (const LlStudy *study);

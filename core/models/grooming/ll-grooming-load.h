/* The network's traffic as one figure, in the same Erlangs as the mesh models have. */
#pragma once

#include "core/study/ll-study.h"

extern const LlDerived ll_grooming_derived[];

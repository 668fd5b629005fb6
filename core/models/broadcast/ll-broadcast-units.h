/* The star's load and times in Gbit/s and microseconds. The methods count in packet times, which the paper
 * calls arrival slots. */
#pragma once

#include "core/study/ll-study.h"

extern const LlDerived ll_broadcast_derived[];

#ifdef __x86_64__
#define LANES 8
#define SLOWNESS 1.0 /* at most; not measured */
#define KERNEL __attribute__ ((target ("avx512f,fma")))
#include "core/mesh/chain/ll-junction-kernel-body.h"
#endif

#ifdef __x86_64__
#define LANES 4
#define SLOWNESS 1.0
#define KERNEL __attribute__ ((target ("avx,fma")))
#include "core/mesh/chain/ll-junction-kernel-body.h"
#endif

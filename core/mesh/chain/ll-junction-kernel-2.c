/* For any processor. */
#define LANES 2
#define SLOWNESS 1.7
#define KERNEL
#include "core/mesh/chain/ll-junction-kernel-body.h"

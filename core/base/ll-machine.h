/* What this process may use of the computer, which under a scheduler or in a container is not all of it. */
#pragma once

#include <glib.h>

/* INFINITY where nothing sets a limit. */
typedef struct
{
  double bytes, cpus;
} LlGroupLimits;

/* The tightest limits of the process's control groups, version 1 or 2, and of those above them. @root is the
 * folder that holds proc and sys: "/" but in tests. */
LlGroupLimits ll_machine_read_group_limits (const char *root);

/* The threads that can work at once, by the affinity mask and the control groups' quota. At least 1. */
guint ll_machine_count_cpus (void);

typedef enum
{
  LL_MEMORY_PHYSICAL,
  LL_MEMORY_GROUP,   /* a control group's limit */
  LL_MEMORY_PROCESS, /* ulimit -v or -d */
} LlMemoryBound;

/* The bytes that a job may ask for: half of the tightest bound, since estimates are rough. */
double ll_machine_allow_memory (LlMemoryBound *bound);

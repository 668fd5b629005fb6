/* Traffic matrices from a few numbers. */
#pragma once

#include "core/base/ll-notices.h"
#include "core/study/ll-study.h"

#define LL_MAX_DISTANCE_POWER 4

typedef enum
{
  LL_PATTERN_UNIFORM,
  LL_PATTERN_GRAVITY,  /* the product of the two nodes' numbers of neighbours, over a power of their distance
                        */
  LL_PATTERN_HOT_SPOT, /* a share of the traffic is to or from one node; each part is even */
} LlPatternKind;

typedef struct
{
  LlPatternKind kind;
  double distance_power; /* gravity: 0 to LL_MAX_DISTANCE_POWER */
  guint hot_node;
  double hot_share; /* 0 to 1 */
} LlPattern;

/* Gives every ordered pair that has a path a weight, with a mean of 1, and removes other demands. The load
 * and pinned routes stay. Distance is along the unpinned route: in km if every link has a length above 0,
 * else in hops, and @notices hears which. */
gboolean ll_traffic_apply_pattern (LlStudy *study, const LlPattern *pattern, LlNotices *notices,
                                   GError **error);

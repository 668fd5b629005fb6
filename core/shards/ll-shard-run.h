#pragma once

#include "core/run/ll-work.h"
#include "core/shards/ll-shard-part.h"

/* Solves the share of @study that falls to @shard. @notices gets what is to be said of the shard itself;
 * those of its results stay in the part. */
LlShardPart *ll_shard_run (const LlStudy *study, const LlShard *shard, const LlWork *work, LlNotices *notices,
                           GError **error);

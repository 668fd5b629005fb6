/* One of the N shares of a run, and the work that falls to it. */
#pragma once

#include "core/run/ll-grid.h"
#include "core/run/ll-sample.h"

#define LL_MAX_SHARDS 100000

typedef struct
{
  guint index, count;
  gboolean detail;     /* the run prints every item */
  gboolean own_values; /* it solves the study's own values too, in detail, as the map needs them */
} LlShard;

/* Reads I/N into the first two members. */
gboolean ll_shard_parse (const char *text, LlShard *shard, GError **error);

typedef struct
{
  guint method, place; /* in the grid */
  guint first, count;  /* of the replications; all of them for an analysis */
} LlTask;

/* The grid of a sharded run of @study. It always has a place for the study's own values. */
LlGrid *ll_shard_grid_new (const LlStudy *study, GError **error);

/* Whether that place has the same numbers as the study's own values. */
gboolean ll_shard_is_own_place (const LlGrid *grid, guint method, guint place);

/* A new array of LlTask, by place. Over all shards, each distinct cell and replication comes once. @n_busy,
 * unless NULL, gets the number of shards that have any work; they are the first ones. Parts are read by this
 * rule, so changing it makes a new version of their format. */
GArray *ll_shard_list_tasks (const LlShard *shard, const LlGrid *grid, guint *n_busy);

/* What one shard found: the content of PART.json. */
#pragma once

#include "core/shards/ll-shard.h"

/* The outcome of one task. */
typedef struct
{
  LlTask task;
  LlBlock *block; /* it lacks the notices of ll_simulation_add_notices, and beside a sample it has no rows */
  LlSample *sample; /* where the task has only some of the replications; else NULL */

  /* An analysis again, in detail, for the map; or NULL. Unlike a simulation's, its notices and its work
   * depend on the detail, so one block cannot serve both. */
  LlBlock *items;
} LlPiece;

typedef struct
{
  LlShard shard;
  char *program;     /* the version that made it */
  GArray *revisions; /* of guint: that version's, for each of the study's methods */
  LlStudy *study;
  GArray *pieces; /* of LlPiece */
} LlShardPart;

/* One of this program's, with no pieces yet. */
LlShardPart *ll_shard_part_new (const LlStudy *study, const LlShard *shard);
void ll_shard_part_free (LlShardPart *part);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlShardPart, ll_shard_part_free)

/* Appends an empty piece, whose members the part will free. */
LlPiece *ll_shard_part_add (LlShardPart *part, const LlTask *task);

/* Whether the two belong to one run. The error tells what differs, with @a's side first. */
gboolean ll_shard_parts_match (const LlShardPart *a, const LlShardPart *b, GError **error);
gboolean ll_shard_studies_match (const LlStudy *a, const LlStudy *b, GError **error);

/* Puts the parts of a sharded run together. Their order does not matter. After an error it can only be freed.
 */
#pragma once

#include "core/base/ll-error.h"
#include "core/shards/ll-shard-part.h"

typedef struct _LlMerge LlMerge;

LlMerge *ll_merge_new (void);
void ll_merge_free (LlMerge *merge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlMerge, ll_merge_free)

/* Each refuses a part that is repeated or of another run, and the error has @name. The first takes @part. */
gboolean ll_merge_add (LlMerge *merge, LlShardPart *part, const char *name, GError **error);
gboolean ll_merge_add_bytes (LlMerge *merge, GBytes *bytes, const char *name, GCancellable *cancellable,
                             GError **error);
gboolean ll_merge_add_file (LlMerge *merge, GFile *file, const char *name, GCancellable *cancellable,
                            GError **error);

/* The other parts in the folder of @file, which is @shard's: the files whose names differ from its own only
 * in the shard's number. None if the folder cannot be read. */
GPtrArray *ll_merge_find_siblings (GFile *file, const LlShard *shard, GCancellable *cancellable);

/* After one part at least. Refuses if any is missing, or if this program's methods are not theirs. What
 * follows needs it to have succeeded. */
gboolean ll_merge_finish (LlMerge *merge, GError **error);

const LlStudy *ll_merge_get_study (const LlMerge *merge);
const LlShard *ll_merge_get_shard (const LlMerge *merge);

/* The table of an unsharded run with these two options, as far as the parts fill it: a block may lack its
 * items, and `current` its blocks. */
LlResults *ll_merge_get_results (const LlMerge *merge, gboolean detail, gboolean with_current);

/* PART.json: see docs/cluster.md. */
#pragma once

#include "core/base/ll-json.h"
#include "core/shards/ll-shard-part.h"

#define LL_SHARD_FORMAT "lightload-part"
#define LL_SHARD_VERSION 1

/* Refuses a part that would be too large to read again. */
char *ll_shard_part_to_text (const LlShardPart *part, GError **error);

/* About the bytes in a file of @rows' names with @n_numbers each, and whether a file can hold @bytes. */
double ll_shard_file_measure (const LlBlock *rows, guint n_numbers);
gboolean ll_shard_file_check_size (double bytes, GError **error);

/* Whether @root says that it is a part, and whether it is the rows that `run` and `merge` print. */
gboolean ll_json_is_shard_part (JsonNode *root);
gboolean ll_json_is_rows (JsonNode *root);

/* Checks the file in itself; whether its pieces are its shard's is the merge's to say. */
LlShardPart *ll_shard_part_from_json (JsonNode *root, GError **error);

/* What the member "checksum" must be. It covers the content, not the spacing or the order of members. */
char *ll_shard_file_checksum (JsonNode *root);

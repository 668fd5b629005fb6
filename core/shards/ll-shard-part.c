#include "core/shards/ll-shard-part.h"

#include "config.h"

static void
piece_clear (gpointer data)
{
  LlPiece *piece = data;

  g_clear_pointer (&piece->block, ll_block_unref);
  g_clear_pointer (&piece->sample, ll_sample_free);
  g_clear_pointer (&piece->items, ll_block_unref);
}

LlShardPart *
ll_shard_part_new (const LlStudy *study, const LlShard *shard)
{
  g_autoptr (GPtrArray) methods = ll_study_list_methods (study);
  LlShardPart *part = g_new (LlShardPart, 1);

  *part = (LlShardPart){ *shard, g_strdup (LL_VERSION), g_array_new (FALSE, FALSE, sizeof (guint)),
                         ll_study_ref (study), g_array_new (FALSE, FALSE, sizeof (LlPiece)) };
  g_array_set_clear_func (part->pieces, piece_clear);
  for (guint m = 0; m < methods->len; m++)
    g_array_append_vals (part->revisions, &((const LlMethod *) methods->pdata[m])->revision, 1);
  return part;
}

void
ll_shard_part_free (LlShardPart *part)
{
  g_free (part->program);
  g_array_unref (part->revisions);
  ll_study_unref (part->study);
  g_array_unref (part->pieces);
  g_free (part);
}

LlPiece *
ll_shard_part_add (LlShardPart *part, const LlTask *task)
{
  g_array_append_val (part->pieces, ((LlPiece){ *task }));
  return &g_array_index (part->pieces, LlPiece, part->pieces->len - 1);
}

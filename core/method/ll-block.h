/* The rows of one method at one point. Once it is in a result table it is immutable, and threads may share
 * it. */
#pragma once

#include "core/base/ll-notices.h"
#include "core/study/ll-model.h"

typedef struct
{
  const char *item, *metric;
  double value;
  double low, high; /* the 95% interval; NAN for an analysis. With no loss seen, value and low are 0. */
} LlRow;

typedef struct
{
  const LlMethod *method;
  char *fingerprint; /* of everything that the numbers depend on */
  GArray *rows;      /* of LlRow */
  LlNotices *notices;
  char *attachment;  /* see ll_context_attach; may be NULL */
  GError *error;     /* why there are no rows, or NULL */
  guint64 arrivals;  /* that a simulation counted */
  gboolean detailed; /* it has the items beyond `all` */
  gboolean partial;  /* a simulation that is still running, or was stopped */
  gboolean restored; /* read from a file: it has no attachment, and a quick method solves it again */
  gboolean kept;     /* a cluster's work: always saved, and not solved again while it holds */

  /* Private. */
  GStringChunk *names;
  GHashTable *index;
} LlBlock;

LlBlock *ll_block_new (const LlMethod *method);
LlBlock *ll_block_ref (const LlBlock *block);
void ll_block_unref (LlBlock *block);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlBlock, ll_block_unref)

/* A copy that may still be changed, with no attachment and no error. Without @detail it has `all` alone. */
LlBlock *ll_block_copy (const LlBlock *block, gboolean detail);

/* The last guard against a wrong number: a fault in a solver becomes an error. */
gboolean ll_block_check (const LlBlock *block, GError **error);

/* Whether it is shown only until its method has solved it again. */
static inline gboolean
ll_block_is_placeholder (const LlBlock *block)
{
  return block->restored && !block->kept && ll_method_is_quick (block->method);
}

/* Copies the names. */
void ll_block_add_row (LlBlock *block, const LlRow *row);

/* NULL if there is none. Constant time, after a first call that indexes a large block. */
const LlRow *ll_block_find (const LlBlock *block, const char *item, const char *metric);

static inline const LlRow *
ll_block_row (const LlBlock *block, guint index)
{
  return &g_array_index (block->rows, LlRow, index);
}

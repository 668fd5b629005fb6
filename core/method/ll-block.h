/* The rows of one method at one point. Once it is in a result table it is immutable, and threads may share
 * it. */
#pragma once

#include "core/base/ll-notices.h"
#include "core/study/ll-item.h"
#include "core/study/ll-model.h"

typedef struct
{
  const char *item, *metric;
  double value;
  double low, high; /* the 95% interval; NAN for an analysis. With no loss seen, value and low are 0. */
} LlRow;

/* Metrics of `all` that only a study with circuits and no calls has. */
#define LL_METRIC_PLACED "circuits_placed"
#define LL_METRIC_UNPLACED "circuits_unplaced"

/* How `auto` found its rows. */
typedef enum
{
  LL_BY_METHOD, /* for every other method */
  LL_BY_EXACT,
  LL_BY_SIMULATION,
  LL_BY_SPLITTING,
  LL_BY_ANALYSIS, /* an estimate that nothing confirms; the interval is the bound that a simulation found */
} LlMeans;

/* By LlMeans, with NULL for the first. The names are those of the member `by`. */
extern const LlChoice ll_means[];

/* FALSE if @name, which may be NULL, is none of them. */
gboolean ll_means_parse (const char *name, LlMeans *means);

typedef struct
{
  const LlMethod *method;
  LlMeans by;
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

  /* Of double: the blocking of `all` in each replication, to compare designs pair by pair. It is NULL unless
   * the block was simulated here. */
  GArray *replicates;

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

/* The blocking of `all`, which is the first row; NULL if there are no rows. */
static inline const LlRow *
ll_block_overall (const LlBlock *block)
{
  return block->rows->len > 0 ? &g_array_index (block->rows, LlRow, 0) : NULL;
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

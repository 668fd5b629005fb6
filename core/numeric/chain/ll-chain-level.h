/* Inside the sparse chain solver: a chain, or a smaller one whose states are groups of a finer one's. */
#pragma once

#include "core/numeric/ll-wide.h"

#include <gio/gio.h>

typedef struct _LlChainLevel LlChainLevel;

struct _LlChainLevel
{
  guint n_states, n_moves;

  /* The moves into state s are first_move[s] .. first_move[s + 1] - 1. None is from s itself. */
  guint *first_move, *source;
  LlWide *rate;

  LlWide *exit_rate;
  LlWide *weight; /* the estimate of each state's probability, up to a common factor */

  LlChainLevel *coarser; /* NULL if this level is solved by elimination */
  guint *group;          /* each state's state in the coarser level */
  guint *coarse_move;    /* each move's move there, or LL_CHAIN_NONE inside a group */
  guint coarse_visits;   /* in each cycle */
};

#define LL_CHAIN_NONE G_MAXUINT

/* With first_move zeroed and the other arrays unset. */
LlChainLevel *ll_chain_level_new (guint n_states, guint n_moves);
void ll_chain_level_free (LlChainLevel *level);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlChainLevel, ll_chain_level_free)

void ll_chain_level_sum_exits (LlChainLevel *level);

/* Builds the coarser levels anew from the present weights. If cancelled, it leaves them unfit for use. */
void ll_chain_level_coarsen (LlChainLevel *level, GCancellable *cancellable);

/* Brings the weights nearer to the stationary law, which it leaves as it is. */
void ll_chain_level_cycle (LlChainLevel *level, GCancellable *cancellable);

/* Sets the weights to the stationary law. The cost, in multiplications, is low when moves join states with
 * nearby numbers. */
void ll_chain_level_eliminate (LlChainLevel *level, GCancellable *cancellable);
double ll_chain_level_elimination_cost (const LlChainLevel *level);

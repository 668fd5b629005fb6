/* The stationary law of a large, sparse, irreducible continuous-time Markov chain. */
#pragma once

#include <gio/gio.h>

typedef struct _LlSparseChain LlSparseChain;

LlSparseChain *ll_sparse_chain_new (void);
void ll_sparse_chain_free (LlSparseChain *chain);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlSparseChain, ll_sparse_chain_free)

/* States count from 0 and exist once named. Repeated moves add up. */
void ll_sparse_chain_add (LlSparseChain *chain, guint from, guint to, double rate);

/* A new array of the @n_states probabilities, each to a relative 1e-9 however small it is, or an error. */
double *ll_sparse_chain_solve (LlSparseChain *chain, guint n_states, GCancellable *cancellable,
                               GError **error);

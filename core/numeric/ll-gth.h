/* The stationary law of a dense Markov chain, by the elimination of Grassmann, Taksar and Heyman. It never
 * subtracts, so every probability keeps its relative accuracy however small it is. */
#pragma once

#include <gio/gio.h>

/* @moves[from * n_states + to] holds probabilities or rates, and is destroyed; its diagonal is not read.
 * Writes to @law where the chain settles from state 0, which must lead to one closed class only: transient
 * states get 0. O(n_states^3), and less for a banded matrix. FALSE only when cancelled. */
gboolean ll_gth_solve (double *moves, gsize n_states, double *law, GCancellable *cancellable);

/* Wavelength continuity over links that share calls. A Markov chain goes along each route, from the laws of
 * the links and the calls that go on at each turn, to the route's blocking and to the traffic that the links
 * take.
 *
 * Arrays "by usable" run from 0 to all the wavelengths. */
#pragma once

#include "core/mesh/chain/ll-turn-rivals.h"

/* The sides of a turn. */
enum
{
  LL_BEFORE,
  LL_AFTER,
  LL_N_SIDES,
};

/* What an update reads. */
typedef struct
{
  const guint *slots; /* by link: in each wavelength */
  double *laws;       /* by link, then by usable */
  double *shares;     /* by turn, by side, then by usable: the chance that a busy wavelength makes the turn */
  double *turn_shares; /* by turn and side: the mean of those */
  double *loads;       /* by segment: the Erlangs of the calls that hold all of it */
} LlChainInput;

/* What it finds. The last three are by segment, and hold for those that routes start with. */
typedef struct
{
  /* By usable: the shares of the network's load that come and find a wavelength along their whole route. */
  double *link_rates; /* by link */
  double *turn_rates; /* by turn, then by side */

  const LlRivalry *rivalry; /* by turn; NULL with one-way calls */

  double *blocked, *open; /* for a segment that is a route */
  double *laws;           /* by usable; for every segment, or NULL, as asked */
} LlChainOutput;

typedef struct _LlLinkChain LlLinkChain;

/* @other_bytes is what the caller will need as well, so that one refusal states the whole. */
LlLinkChain *ll_link_chain_new (const LlMesh *mesh, const LlSegments *segments, const guint *slots,
                                gboolean segment_laws, double other_bytes, const LlContext *context,
                                GError **error);
void ll_link_chain_free (LlLinkChain *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlLinkChain, ll_link_chain_free)

/* For the caller to fill. */
const LlChainInput *ll_link_chain_get_input (LlLinkChain *self);

/* The results do not depend on the number of threads. It returns early when cancelled. */
const LlChainOutput *ll_link_chain_update (LlLinkChain *self);

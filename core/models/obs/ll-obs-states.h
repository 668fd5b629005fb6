/* The states of the exact chain, numbered as they are found. A state and its mirror image are equally likely,
 * so they share a number. */
#pragma once

#include "core/models/obs/ll-obs.h"

#define LL_OBS_FREE (-1)

/* Even with no conversion, a wider fibre has too many states. */
#define LL_OBS_STATE_WAVELENGTHS 24

typedef struct
{
  gint8 home[LL_OBS_STATE_WAVELENGTHS]; /* of the burst on each wavelength, or LL_OBS_FREE */
} LlObsState;

typedef struct
{
  GArray *list;     /* of LlObsState, by number */
  guint n_unfolded; /* counting mirror images apart */

  /* Private. */
  const LlObsSwitch *node;
  guint *numbers; /* by rank; 0 if not yet found, else the number + 1 */
  guint completions[LL_OBS_STATE_WAVELENGTHS + 1][LL_OBS_STATE_WAVELENGTHS + 1];
} LlObsStates;

/* The ways to fill the fibre within the range and the pool. Those that need more sources than there are count
 * too, so this is an upper bound on the states. Its logarithm to base 10, since it can pass 1e600. */
double ll_obs_states_log_bound (const LlObsSwitch *node);

/* Holds the empty state, as number 0. It takes 4 bytes for each state of the bound, which must be below 2^25.
 */
LlObsStates *ll_obs_states_new (const LlObsSwitch *node);
void ll_obs_states_free (LlObsStates *states);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlObsStates, ll_obs_states_free)

/* Appends @state to the list if it is new. */
guint ll_obs_states_number (LlObsStates *states, const LlObsState *state);

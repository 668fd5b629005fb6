/* The state of a simulation under any policies, and the loop that sets up and ends its calls. */
#pragma once

#include "core/models/otdm/ll-otdm-events.h"
#include "core/models/otdm/ll-otdm-paths.h"

/* What the replications share. */
typedef struct
{
  const LlOtdm *otdm;
  LlOtdmPaths *paths;
  LlAliasTable stream_table;
  guint64 arrival_rate;
  guint batch, words;
  gboolean detail;
  LlCountPlaces stream_places, path_places;
} LlPolicyPlan;

typedef struct
{
  guint path;

  /* Its wavelength; or with converters, its row of hop_wavelengths. The entries after the live calls then
   * hold the rows that are free. */
  guint place;
} LlPolicyCall;

typedef struct
{
  guint64 offered, lost;
} LlPolicyCounts;

typedef struct
{
  const LlPolicyPlan *plan;
  LlRandom random;
  guint64 clock; /* arrivals since the reset */

  guint64 *usable; /* a set for each link */
  guint16 *idle;   /* if slotted: for each link, each wavelength's idle slots */
  guint64 *used;   /* for most-used assignment: each wavelength's busy slots, over all links */

  LlPolicyCall *calls;
  gsize n_calls, room_for_calls;
  guint16 *hop_wavelengths; /* with converters: rows of max_hops */

  LlPolicyCounts *counts; /* by stream */
  guint64 *held;          /* by path: the clock at each call's end less that at its start, modulo 2^64 */
} LlPolicyState;

/* Goes on for @arrivals, for each of which there must be room. */
void ll_policy_state_run (LlPolicyState *state, guint arrivals);

/* The state of a simulation of calls, and the one loop that sets them up and ends them. With exponential
 * times no clock is needed: the next event is an arrival or the end of a live call, in proportion to their
 * rates. Poisson arrivals see time averages, so the count of arrivals serves as the time over which
 * utilisation is taken. */
#pragma once

#include "core/mesh/ll-candidates.h"

/* Rates are whole numbers, with this for the rate at which one call ends. */
#define LL_CALL_RATE ((guint64) 1 << 32)

static inline guint64
ll_call_arrival_rate (double load)
{
  return (guint64) ceil (MIN (load, LL_MESH_MAX_LOAD) * (double) LL_CALL_RATE);
}

/* The call that ends next; or for an arrival, @n_calls or more. */
static inline gsize
ll_call_draw_event (guint64 random_bits, gsize n_calls, guint64 arrival_rate)
{
  return (gsize) (((unsigned __int128) random_bits * (n_calls * LL_CALL_RATE + arrival_rate)) >> 64)
         / LL_CALL_RATE;
}

/* For any simulator of such calls: the plan's warm-up and holding time, and whether its runs are paired. */
void ll_call_plan_times (const LlMesh *mesh, const LlCandidates *candidates, LlSimulationPlan *run);
gboolean ll_call_runs_paired (const LlMesh *mesh, const LlContext *context);

typedef struct _LlCallState LlCallState;

/* Goes on for @arrivals, for each of which there must be room, and stops just before the next. */
typedef void (*LlCallLoop) (LlCallState *state, guint arrivals);

/* What the replications share. */
typedef struct
{
  const LlCallSystem *system;
  LlCandidates *candidates;
  LlAliasTable stream_table;
  LlCallLoop loop;
  guint batch; /* arrivals between looks at the cancellable and at the room for calls */
  guint words; /* of a set of wavelengths */
  gboolean detail;
  gboolean pads; /* the padding of the paths may be used */

  /* Lost calls last as long as the others, and wavelengths are picked without a draw of their own. Designs
   * with the same demands then see the same calls. */
  gboolean paired;

  /* For splitting: see ll-call-gauges.h. */
  guint8 *groups;             /* by path */
  guint8 *counts_wavelengths; /* by stream */
} LlCallPlan;

typedef struct
{
  guint path; /* its place in the candidates' table */

  /* Its wavelength; or with converters, its row of hop_wavelengths. The entries after the live calls then
   * hold the rows that are free. */
  guint place;
} LlCall;

typedef struct
{
  guint64 offered, lost;
} LlCallCounts;

struct _LlCallState
{
  const LlCallPlan *plan;
  LlRandom random;
  guint64 next_bits; /* the draw that made the next event an arrival; it also picks its stream */
  guint64 arrival_rate;
  guint64 clock; /* arrivals since the reset */

  guint64 *usable; /* a set for each link */
  guint16 *idle;   /* if slotted: for each link, each wavelength's idle slots */
  guint64 *used;   /* for most-used assignment: each wavelength's busy slots, over all links */

  LlCall *calls;
  gsize n_calls, room_for_calls;
  guint16 *hop_wavelengths; /* with converters: rows of max_hops */

  LlCountPlaces stream_places, path_places;
  LlCallCounts *counts; /* by stream */
  guint64 *held;        /* by path: the clock at each call's end less that at its start, modulo 2^64 */
  guint *lost_streams;  /* unless NULL, where the stream of the next lost call is written */
};

/* The quickest form of the loop that covers @plan on this processor. */
LlCallLoop ll_call_loop_for (const LlCallPlan *plan);

/* The state of a simulation on a flexible grid, and the loop that sets calls up and ends them. Events are
 * drawn by rate, as in ll-call-loop.h. Poisson arrivals see time averages, so what is busy is read off the
 * state at every so many of them, and costs the calls themselves nothing. */
#pragma once

#include "core/mesh/calls/ll-call-loop.h"
#include "core/mesh/spectrum/ll-spectrum-rows.h"

typedef struct _LlSpectrumState LlSpectrumState;

/* Goes on for @arrivals, for each of which there must be room, and stops just before the next. */
typedef void (*LlSpectrumLoop) (LlSpectrumState *state, guint arrivals);

/* What the replications share. */
typedef struct
{
  const LlSpectrumSystem *system;
  LlAliasTable stream_table, kind_table;
  LlSpectrumLoop loop;
  guint batch;   /* arrivals between looks at the cancellable and at the room for calls */
  guint spacing; /* arrivals between readings of what is busy */
  guint words;   /* of a fibre's set of slots */

  /* By link, the made-up ones too, and one more: a link's fibres are from its entry up to the next. */
  guint *first_fibre;

  /* There are no regenerators, each link has one fibre, and paths are tried in order. */
  gboolean is_plain;

  guint record; /* the entries of one call: 1 if it is plain, and else one more for each hop */
  gboolean detail;
  gboolean paired; /* see LlCallPlan */
  guint8 *groups;  /* for splitting: see ll_candidates_group_paths */
} LlSpectrumPlan;

typedef struct
{
  /* In a call's first entry, its path's place in the candidates' table, which is 0 for a lost call that
   * lasts. In the entry of a hop, the fibre. */
  guint32 place;

  guint32 start : 12, width : 13, kind : 7;
} LlSpectrumHold;

struct _LlSpectrumState
{
  const LlSpectrumPlan *plan;
  LlRandom random;
  guint64 next_bits; /* the draw that made the next event an arrival; it also picks its stream */
  guint64 arrival_rate;

  guint64 *idle; /* a set for each fibre */
  LlSpectrumHold *calls;
  gsize n_calls, room_for_calls;

  LlCountPlaces stream_places;
  LlCallCounts *counts; /* by stream, then kind */
  guint64 losses[LL_N_LOSSES];

  /* Unless NULL, where the next lost call is named: as (cause x streams + stream) x kinds + kind. */
  guint *lost_streams;

  /* Sums over the readings. A copy takes none, and has no `idle_sums`. */
  guint64 n_readings, *idle_sums; /* by link */
  double gbps_sum;
  guint until_reading;
};

/* The words for @slots that the loop is quickest with. */
guint ll_spectrum_loop_count_words (guint slots);

/* The quickest form of the loop that covers @plan on this processor. */
LlSpectrumLoop ll_spectrum_loop_for (const LlSpectrumPlan *plan);

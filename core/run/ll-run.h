/* Solves a study: each of its methods at each point of its sweeps. */
#pragma once

#include "core/run/ll-results.h"

typedef enum
{
  LL_DETAIL_NONE,
  LL_DETAIL_IF_SMALL, /* while the whole table stays within a few hundred thousand rows */
  LL_DETAIL_ALL,
} LlDetail;

typedef struct
{
  double fraction;          /* 0 to 1 */
  const LlMethod *method;   /* the one at work */
  guint point, n_points;    /* from 0 */
  guint64 arrivals;         /* so far, at this point */
  const LlResults *results; /* the table so far if it has changed, else NULL */
} LlProgress;

/* Such as "Simulation, point 2 of 7, 1.5 million arrivals". */
char *ll_progress_describe (const LlProgress *progress);

typedef void (*LlProgressFunc) (const LlProgress *progress, gpointer data);

typedef struct
{
  guint n_threads; /* 0: all cores */
  LlDetail detail;
  gboolean with_current; /* fill the table's `current` too */
  gboolean quick_only;   /* leave out what ll_method_is_quick rejects */
  gboolean keep_going;   /* a method's error goes in its block, and does not end the run */

  /* A method that would leave out part of the design fails at once, with LL_ERROR_SIMPLER_DESIGN. */
  gboolean as_it_is;

  /* While a quick method takes long, its stand-in is solved first and shown in the progress. */
  gboolean with_stand_ins;

  /* Blocks of this table that still hold are used again. The others stay, stale, until they are replaced. */
  const LlResults *previous;

  /* Called on the running thread, some ten times a second at most. */
  LlProgressFunc progress;
  gpointer progress_data;

  /* Told before the run of each method that expects to take long. ll_run_async does not take it. */
  void (*expect) (const LlMethod *method, double seconds);
} LlRunOptions;

/* When cancelled it fails with G_IO_ERROR_CANCELLED, or under keep_going returns the table so far. */
LlResults *ll_run (const LlStudy *study, const LlRunOptions *options, GCancellable *cancellable,
                   GError **error);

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
  guint point, n_points;    /* how many points came before this one, and of how many */
  guint64 arrivals;         /* so far, at this point */
  const LlResults *results; /* the table so far if it has changed, else NULL */
  double seconds_left;      /* by the pace so far; NAN while nothing tells */
  gboolean more_to_come;    /* those seconds leave out a method whose pace is not yet known */
  double paths_found;       /* above 0 while alternate paths are sought: the share that is done */
} LlProgress;

/* Such as "Simulation, point 2 of 7, 1.5 million arrivals, about 20 s left". */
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

  /* As the window and the report solve. `auto` stands for a study that names no method. It is also solved at
   * the study's own values, before all that takes time, whichever methods the study names; quick_only does
   * not leave it out. This implies with_current. */
  gboolean with_answer;

  /* Until that answer has a value, the best analysis gives one, if that is instant and of the same design. A
   * slow point of its sweep likewise keeps a provisional value until the others have theirs. It needs
   * keep_going. */
  gboolean with_preview;

  /* Blocks of this table that still hold are used again. The others stay, stale, until they are replaced. */
  const LlResults *previous;

  /* Called on the running thread, some ten times a second at most. */
  LlProgressFunc progress;
  gpointer progress_data;

  /* For a caller that shows no progress; ll_run_async takes neither. The first is told before the run of each
   * method that may take long, and the second between points and while paths are sought, without `results`.
   */
  void (*may_take_long) (const LlMethod *method);
  LlProgressFunc between_points;
} LlRunOptions;

/* When cancelled it fails with G_IO_ERROR_CANCELLED, or under keep_going returns the table so far. */
LlResults *ll_run (const LlStudy *study, const LlRunOptions *options, GCancellable *cancellable,
                   GError **error);

/* Whether ll_run would solve anything that the previous results of @options lack. */
gboolean ll_run_is_needed (const LlStudy *study, const LlRunOptions *options);

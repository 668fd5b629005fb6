/* A long job made of many runs, such as a search or a report: its threads, its Stop and its progress. */
#pragma once

#include "core/run/ll-run.h"

typedef struct
{
  guint n_threads;           /* 0: all cores */
  GCancellable *cancellable; /* may be NULL */

  /* Called on the job's thread; may be NULL. */
  void (*progress) (double fraction, const char *doing, gpointer data);
  gpointer progress_data;

  gboolean as_it_is; /* for each run; see LlRunOptions */

  /* Private: the stretch of the progress bar that this work covers, by what lies before and after it. */
  double before, after;
} LlWork;

/* For a step of @work that goes from the fraction @from to @to of it. */
LlWork ll_work_step (const LlWork *work, double from, double to);

/* @doing is a translated phrase such as "Cutting link 3 of 21". */
void ll_work_report (const LlWork *work, double fraction, const char *doing, ...) G_GNUC_PRINTF (3, 4);

/* ll_run with the threads, Stop and progress of @work. @doing comes before the run's own words; it may be
 * NULL. */
LlResults *ll_work_run (const LlWork *work, const char *doing, const LlStudy *study, LlRunOptions options,
                        GError **error);

/* The rows of one method at the study's own values, whatever its sweeps and methods. */
LlBlock *ll_work_solve (const LlWork *work, const char *doing, const LlStudy *study, const LlMethod *method,
                        gboolean detail, GError **error);

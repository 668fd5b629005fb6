/* When a design first misses the target or cannot place a circuit. */
#pragma once

#include "core/plan/forecast/ll-examiner.h"

/* The study at @time. That is in years where the traffic grows. Before today, and where it does not grow,
 * each unit is a quarter more calls, or more circuits if there are no calls. */
LlStudy *ll_study_at_time (const LlStudy *study, double time, GError **error);

typedef struct
{
  double time; /* -INFINITY if it misses at the earliest, and INFINITY if it lasts to the latest */
  gboolean by_circuits;
} LlRunOut;

/* To about 0.02 years, or twice that for an examiner of half the usual precision. @earliest is 0 or below. */
gboolean ll_find_run_out (const LlExaminer *examiner, const LlStudy *study, double earliest, double latest,
                          LlRunOut *run_out, GError **error);

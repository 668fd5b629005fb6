/* Shared by the benchmarks. They print figures and never fail on a time. */
#pragma once

#include "core/base/ll-init.h"
#include "tests/support/ll-test.h"

/* Of this process, on all its threads. */
double ll_bench_cpu_seconds (void);
double ll_bench_peak_megabytes (void);

typedef struct
{
  double seconds, megabytes; /* NAN if a process failed */
} LlBenchCost;

/* The command line that was built beside the benchmark @program. */
char *ll_bench_find_cli (const char *program);

/* Runs one or two @copies of a program side by side, several times if it is quick, and gives the least time.
 */
LlBenchCost ll_bench_run_quickest (const char *const *words, guint copies);

/* The least wall time of @repeats runs of @method at the study's own values, in seconds. */
double ll_bench_solve_seconds (const LlStudy *study, const char *method, guint repeats);

/* Arrivals counted for each CPU second of a simulation on one thread: the best of three runs. */
double ll_bench_simulation_rate (const LlStudy *study, guint64 arrivals);

/* The same for the baseline simulator that `./dev bench` was given, or NAN without one. */
double ll_bench_baseline_rate (guint wavelengths, double load);

/* Likewise for the baseline flex-grid simulator, on the NSFNET of 22 links. */
double ll_bench_flex_baseline_rate (const char *preset, guint slots, guint paths, double load);

/* The baseline solver's CPU seconds on NSFNET at 128 wavelengths and 1400 Erlangs, or NAN without it. */
double ll_bench_baseline_seconds (void);

/* Prints a time as a share of that one, beside the target share. */
void ll_bench_report_share (const char *what, double seconds, double baseline, double target_share);

/* Each prints one line. A rate is shown as a ratio to @baseline, unless that is NAN, beside the target ratio.
 */
void ll_bench_report_rate (const char *what, double rate, double baseline, double target_ratio);
void ll_bench_report_time (const char *what, double seconds, double target_seconds);

/* Prints the peak memory after a simulation of @arrivals, and its growth after one ten times as long. */
void ll_bench_report_growth (const char *what, const LlStudy *study, guint64 arrivals);

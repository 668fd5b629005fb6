#pragma once

#include "core/run/ll-run.h"

/* g_test_init, after ll_init. */
void ll_test_init (int *argc, char ***argv);

/* An empty folder that lasts until the end of the running test. GLib's G_TEST_OPTION_ISOLATE_DIRS leaks. */
const char *ll_test_folder (void);

/* A study from the members of its file other than format and version, with ' for each ":
 *   ll_test_study ("'model': 'otdm', 'otdm': {'load': %d}", 40) */
LlStudy *ll_test_study (const char *members, ...) G_GNUC_PRINTF (1, 2);
LlStudy *ll_test_example (const char *name);

/* A copy with no sweeps and this one method. */
LlStudy *ll_test_single_run (const LlStudy *study, const char *method, guint64 arrivals);

/* One method's detailed rows at the study's own values. @arrivals is for a simulation. */
LlBlock *ll_test_try (const LlStudy *study, const char *method, guint64 arrivals, GError **error);
LlBlock *ll_test_solve (const LlStudy *study, const char *method, guint64 arrivals);

/* These fail the test if there is no such row. */
const LlRow *ll_test_row (const LlBlock *block, const char *item, const char *metric);
double ll_test_value (const LlBlock *block, const char *item, const char *metric);

/* Of 200 seeds, the share whose simulation of @arrivals has @truth in its interval for @item's blocking. */
double ll_test_coverage (const LlStudy *study, const char *item, guint64 arrivals, double truth);

gboolean ll_test_has_notice (const LlNotices *notices, const char *part);

#define ll_assert_close(value, expected, relative)                                                           \
  g_assert_cmpfloat_with_epsilon ((value), (expected), fabs (expected) * (relative) + G_MINDOUBLE)

/* A simulated row agrees with @expected: within two half-widths, which is about four standard errors. */
#define ll_assert_agrees(row, expected)                                                                      \
  g_assert_cmpfloat_with_epsilon ((row)->value, (expected), (row)->high - (row)->low + 1e-12)

#define ll_assert_contains(text, part)                                                                       \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    if (strstr ((text), (part)) == NULL)                                                                     \
      g_error ("%s: \"%s\" lacks \"%s\"", G_STRLOC, (text), (part));                                         \
  }                                                                                                          \
  G_STMT_END

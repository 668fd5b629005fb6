#pragma once

#include "tests/support/ll-test.h"

/* The start of a study of the line A - B - C - D - E, for ll_test_study. */
#define GROOMED_LINE                                                                                         \
  "'model': 'grooming', 'network': {"                                                                        \
  "'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}, {'id': 'D'}, {'id': 'E'}],"                              \
  "'links': [{'source': 'A', 'target': 'B'}, {'source': 'B', 'target': 'C'},"                                \
  "          {'source': 'C', 'target': 'D'}, {'source': 'D', 'target': 'E'}]}, "

#define DEMAND(source, target) "{'source': '" #source "', 'target': '" #target "'}"

static inline double
erlang_b (double load, guint servers)
{
  double blocking = 1;

  for (guint n = 1; n <= servers; n++)
    blocking = load * blocking / (n + load * blocking);
  return blocking;
}

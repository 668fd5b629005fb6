#pragma once

#include "core/plan/forecast/ll-remedies.h"
#include "tests/core/mesh/mesh-support.h"
#include "tests/support/ll-test.h"

/* Members for forecast_test_study. Their nodes are A, B and so on. */
#define ONE_LINK                                                                                             \
  "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': 'B', 'length_km': "  \
  "100}]}"
#define RING_OF_FOUR                                                                                         \
  "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}, {'id': 'D'}], 'links': [{'source': 'A', "    \
  "'target': 'B'}, {'source': 'B', 'target': 'C'}, {'source': 'C', 'target': 'D'}, {'source': 'D', "         \
  "'target': 'A'}]}"
#define A_TO_B "'demands': [{'source': 'A', 'target': 'B'}]"

/* As ll_test_study, in version 3 of the format. */
LlStudy *forecast_test_study (const char *members, ...) G_GNUC_PRINTF (1, 2);

/* It must succeed. */
gpointer forecast_test_ask (const LlQuestion *question, const LlStudy *study, LlPlanRequest request);

/* The study with @answer in it, after a trip through its file, which must change nothing. */
LlStudy *forecast_test_reopen (const LlStudy *study, gconstpointer answer);

/* The Erlangs at which Erlang B of @servers is @blocking. */
double forecast_test_load_at (double blocking, guint servers);

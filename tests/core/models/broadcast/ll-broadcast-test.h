#pragma once

#include "core/models/broadcast/ll-broadcast-outline.h"
#include "tests/support/ll-test.h"

/* Takes the members of the model's section, as ll_test_study does. */
#define ll_broadcast_test_study(section, ...)                                                                \
  ll_test_study ("'model': 'broadcast', 'broadcast': {" section "}", ##__VA_ARGS__)

/* The rates that the paper states, and bursts that give its trends. */
#define LL_PAPER_TRAFFIC                                                                                     \
  "'node_weights': [0.583, 0.45, 0.3, 0.19, 0.115, 0.075, 0.052, 0.04, 0.034, 0.029, 0.025, 0.022, 0.019, "  \
  "0.017, 0.015, 0.014], 'burstiness': 1.2, 'burst_length': 10"

static inline LlBlock *
ll_broadcast_test_solve (const char *section, const char *method, guint64 arrivals)
{
  g_autoptr (LlStudy) study = ll_broadcast_test_study ("%s", section);

  return ll_test_solve (study, method, arrivals);
}
